//! The key of a cache entry, and how a pen's position is rounded to make one.

use super::Steps;
use crate::render::offset::Offset;
use crate::{Error, GlyphId, Strike, StrikeId};

/// Everything that decides a glyph's pixels.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Key {
    strike: StrikeId,
    glyph: u32,
    fraction: Fraction,
}

/// A position within a pixel, in quarters. Bits 0 and 1 count to the right, and bits 2 and 3 down.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Fraction(u8);

impl Fraction {
    /// Takes the fraction of a position that is given in quarters of a pixel.
    #[inline]
    fn of(x: i64, y: i64) -> Self {
        let right = (x & 3) as u8;
        let down = (y & 3) as u8;
        Self(right | (down << 2))
    }

    fn to_pixels(self) -> (f32, f32) {
        let right = self.0 & 3;
        let down = self.0 >> 2;
        (f32::from(right) / 4.0, f32::from(down) / 4.0)
    }
}

impl Key {
    /// Returns the key, and the whole pixel from which its fraction is measured.
    #[inline]
    pub(super) fn new(
        strike: &Strike,
        glyph: GlyphId,
        position: (f32, f32),
        steps: (Steps, Steps),
    ) -> Result<(Self, (i32, i32)), Error> {
        Offset::check(position)?;
        let x = nearest_step(position.0, steps.0);
        let y = nearest_step(position.1, steps.1);
        let key = Self {
            strike: strike.id(),
            glyph: glyph.get(),
            fraction: Fraction::of(x, y),
        };
        let whole_pixel = ((x >> 2) as i32, (y >> 2) as i32);
        Ok((key, whole_pixel))
    }

    pub(super) fn glyph(self) -> GlyphId {
        GlyphId::new(self.glyph)
    }

    pub(super) fn fraction(self) -> (f32, f32) {
        self.fraction.to_pixels()
    }
}

/// Rounds a position to the nearest step, and returns it in quarters of a pixel. Halves round up on
/// both sides of zero, so that all steps are equally wide.
#[inline]
fn nearest_step(position: f32, steps: Steps) -> i64 {
    let eighths = position * 8.0;
    // `f32::floor` needs `std`, so the cast, which truncates, is corrected below zero.
    let truncated = eighths as i64;
    let floor = truncated - i64::from(eighths < truncated as f32);
    match steps {
        Steps::One => ((floor + 4) >> 3) * 4,
        Steps::Four => (floor + 1) >> 1,
    }
}
