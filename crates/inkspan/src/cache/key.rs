use super::Steps;
use crate::render::offset::Offset;
use crate::{Error, GlyphId, Strike};

/// What decides a glyph's pixels.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    strike: usize,
    glyph: u32,
    /// Quarters of a pixel: to the right in the low two bits, and down in the next two.
    quarters: u8,
}

impl Key {
    /// The key, and the whole pixel from which its fraction is measured.
    #[inline]
    pub(super) fn new(
        strike: &Strike,
        glyph: GlyphId,
        position: (f32, f32),
        steps: (Steps, Steps),
    ) -> Result<(Self, (i32, i32)), Error> {
        Offset::check(position)?;
        let (x, y) = (
            nearest_step(position.0, steps.0),
            nearest_step(position.1, steps.1),
        );
        let key = Self {
            strike: strike.address(),
            glyph: glyph.get(),
            quarters: (x & 3 | (y & 3) << 2) as u8,
        };
        Ok((key, ((x >> 2) as i32, (y >> 2) as i32)))
    }

    pub(super) fn glyph(self) -> GlyphId {
        GlyphId::new(self.glyph)
    }

    pub(super) fn fraction(self) -> (f32, f32) {
        (
            f32::from(self.quarters & 3) / 4.0,
            f32::from(self.quarters >> 2) / 4.0,
        )
    }
}

/// In quarters of a pixel. Halves go up on both sides of zero, so that all steps are equally wide.
#[inline]
fn nearest_step(position: f32, steps: Steps) -> i64 {
    let eighths = position * 8.0;
    let floor = eighths as i64 - i64::from(eighths < eighths as i64 as f32);
    match steps {
        Steps::One => (floor + 4) >> 3 << 2,
        Steps::Four => (floor + 1) >> 1,
    }
}
