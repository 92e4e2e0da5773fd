//! Tells which strikes have the same outlines.

use alloc::sync::Arc;

use inkspan_decode::{Fixed, Scaler};

use super::hinting::Hinting;
use crate::{Font, FontId};

/// Bytecode can run at any size from one pixel per em up to this many pixels to a font unit.
const LARGEST_HINTED_SCALE: f32 = 256.0;

/// All that decides a strike's outlines before its scale and style apply. It keeps no font alive.
#[derive(Clone)]
pub(crate) struct Identity {
    font: FontId,
    /// The place on each axis, unless all are at their defaults.
    location: Option<Arc<[Fixed]>>,
    /// The bits of the size, the hinting mode and whether stems are darkened, where outlines may
    /// depend on those.
    fitting: Option<(u32, Hinting, bool)>,
    hash: u32,
}

impl Identity {
    pub(super) fn new(
        font: &Font,
        scaler: &Scaler,
        size: f32,
        hinting: Hinting,
        darkens_stems: bool,
    ) -> Self {
        // Some fonts have their bytecode run unasked. If it is broken, their strikes are unhinted and
        // report the failure, except at the extreme sizes at which it is never run.
        let largest_size = LARGEST_HINTED_SCALE * f32::from(font.units_per_em());
        let is_usual_size = (1.0..=largest_size).contains(&size);
        let font = font.id();
        let coords = scaler.location().unrounded_coords();
        let is_varied = coords.iter().any(|&coord| coord != Fixed::ZERO);
        let may_be_hinted = hinting != Hinting::None || scaler.is_hinted() || !is_usual_size;
        let fitting =
            (may_be_hinted || darkens_stems).then_some((size.to_bits(), hinting, darkens_stems));

        let mut hash = mix(0, font.get() as u32);
        for coord in coords {
            hash = mix(hash, coord.0 as u32);
        }
        if let Some((size, hinting, _)) = fitting {
            hash = mix(mix(hash, size), hinting as u32);
        }
        Self {
            font,
            location: is_varied.then(|| coords.into()),
            fitting,
            hash,
        }
    }

    /// Returns a hash of this identity and a glyph's id. Its high bits are the well mixed ones.
    #[inline(always)]
    pub(crate) fn hash_with(&self, glyph: u32) -> u32 {
        mix(self.hash, glyph)
    }

    /// Returns the most heap that a clone can keep from being freed.
    pub(crate) fn heap_bytes(&self) -> usize {
        let location = self.location.as_deref();
        let reference_counts = size_of::<[usize; 2]>();
        location.map_or(0, |coords| reference_counts + size_of_val(coords))
    }
}

impl PartialEq for Identity {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.font == other.font && self.fitting == other.fitting && self.location == other.location
    }
}

/// Multiplying by 2³² over the golden ratio spreads consecutive values evenly over the high bits.
#[inline(always)]
fn mix(hash: u32, value: u32) -> u32 {
    hash.rotate_left(16)
        .wrapping_add(value)
        .wrapping_mul(0x9E37_79B9)
}
