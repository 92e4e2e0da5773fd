//! The options for drawing one outline.

use inkspan_outline::Transform;

use crate::{Bounds, limits};

/// Which parts of the plane count as inside an outline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FillRule {
    /// Wherever the contours wind round at all. Fonts mean this.
    #[default]
    NonZero,
    /// Wherever the contours wind round an odd number of times.
    EvenOdd,
    /// The signed areas are added, as in most rasterizers. It skips the treatment of overlaps, so
    /// edge pixels count twice where contours overlap.
    Sum,
}

/// Whether a place with the given winding number is inside.
#[inline]
pub(crate) fn is_inside(rule: FillRule, winding: i32) -> bool {
    let counted_bits = if rule == FillRule::EvenOdd { 1 } else { !0 };
    (winding & counted_bits) != 0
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
    /// The only pixels to draw, if not all. The bitmap then lies within this box, and the limits on
    /// its size apply after clipping. [`MonoRasterizer`](crate::MonoRasterizer) ignores the box.
    pub clip: Option<Bounds>,
    /// The caller's promise that the winding number is everywhere 0 or 1, or everywhere 0 or −1,
    /// which saves the search for overlaps. A false promise gives wrong pixels, and no worse.
    pub is_overlap_free: bool,
}

impl Default for Fill {
    fn default() -> Self {
        Self {
            transform: Transform::IDENTITY,
            rule: FillRule::NonZero,
            max_pixels: limits::DEFAULT_MAX_PIXELS,
            clip: None,
            is_overlap_free: false,
        }
    }
}
