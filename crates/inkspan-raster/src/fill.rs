use inkspan_outline::Transform;

use crate::limits;

/// Which parts of the plane count as inside an outline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Wherever the contours wind round at all. Fonts mean this.
    #[default]
    NonZero,
    /// Wherever the contours wind round an odd number of times.
    EvenOdd,
    /// The signed areas are added, as in other rasterizers. It skips the treatment of overlaps, so
    /// edge pixels count twice where contours overlap.
    Sum,
}

/// Whether a place with the given winding number is inside.
#[inline]
pub(crate) fn is_inside(rule: FillRule, winding: i32) -> bool {
    winding & if rule == FillRule::EvenOdd { 1 } else { -1 } != 0
}

/// How to fill an outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fill {
    /// From the outline's units to pixels, with y still up.
    pub transform: Transform,
    /// What is inside.
    pub rule: FillRule,
    /// A larger bitmap is refused.
    pub max_pixels: u64,
}

impl Default for Fill {
    fn default() -> Self {
        Self {
            transform: Transform::IDENTITY,
            rule: FillRule::NonZero,
            max_pixels: limits::DEFAULT_MAX_PIXELS,
        }
    }
}
