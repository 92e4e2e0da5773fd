//! The size and the kind of pixels that glyphs are hinted for.

use super::vector::PIXEL;
use crate::{F26Dot6, Face, Fixed};

/// The facts that a program can find out about the strike.
#[derive(Clone, Copy, Debug)]
pub(super) struct Environment {
    /// The size is rounded to whole pixels per em.
    pub ppem: i32,
    /// This factor converts font units to 26.6.
    pub scale: Fixed,
    /// This is true if the glyphs are for grey pixels. Fonts are then told that ClearType is on.
    pub is_smooth: bool,
}

impl Environment {
    /// Returns `None` for a size that rounds to no pixel, or at which the scale overflows.
    pub(super) fn new(face: &Face<'_>, size: f32, is_smooth: bool) -> Option<Self> {
        /// This flag of `head` asks for the size to be rounded before scaling.
        const WHOLE_SIZES_ONLY: u16 = 1 << 3;
        let exact = F26Dot6::from_f32(size);
        let size = if (face.head().flags & WHOLE_SIZES_ONLY) != 0 {
            exact.round()
        } else {
            exact
        };
        let ppem = exact.round().0 / PIXEL;
        let units = i32::from(face.units_per_em());
        let fits = (1..=0xFFFF).contains(&ppem) && size.0 / units < i32::from(i16::MAX);
        fits.then(|| Self {
            ppem,
            scale: Fixed::ratio(size.0, units),
            is_smooth,
        })
    }
}
