//! Marks where a glyph starts in a buffer that it shares with the components before it.

use inkspan_outline::Points;

use crate::variations::inferred::StoredPoints;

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

    /// Returns the glyph that lies in `points` from here on.
    #[inline(always)]
    pub(super) fn stored_points(self, points: &Points<f32>) -> StoredPoints<'_> {
        StoredPoints {
            x: &points.x[self.point..],
            y: &points.y[self.point..],
            contour_ends: &points.contour_ends[self.contour..],
            first_point: self.point,
        }
    }
}
