//! Marks where a glyph starts in a buffer that it shares with the components before it.

use inkspan_outline::Points;

/// The indices of a glyph's first point and first contour.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Start {
    pub point: usize,
    pub contour: usize,
}

impl Start {
    /// Returns the start of a glyph that is about to be appended to `points`.
    #[inline(always)]
    pub(super) fn at_end_of(points: &Points<f32>) -> Self {
        Self {
            point: points.len(),
            contour: points.contour_ends.len(),
        }
    }
}
