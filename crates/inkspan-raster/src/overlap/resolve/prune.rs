//! Edits the segments in place so that only the boundary is left, all in one direction.
//!
//! The kernel takes segments in any order, so whole ones stay where they are, and the kept pieces
//! of cut ones are appended.

use core::ops::Range;

use inkspan_outline::Point;

use super::arrangement::{Arrangement, Side};
use super::crossings::Cut;
use crate::FillRule;
use crate::bezier::{hull_of, points_of, subcurve};
use crate::segments::{Hull, Segments, is_constant};

/// Leaves only the boundary in `segments`, and tells whether anything had to change.
#[inline]
pub(crate) fn prune<const N: usize>(
    arrangement: &Arrangement,
    rule: FillRule,
    segments: &mut Segments,
) -> bool {
    // Following the first contour saves turning most outlines round.
    let ink = if arrangement.contours[0].winding > 0 {
        Side::Left
    } else {
        Side::Right
    };
    let mut pruner = Pruner::<N> {
        segments,
        rule,
        ink,
        has_changed: !arrangement.cuts.is_empty(),
    };
    for contour in &arrangement.contours {
        let mut next = contour.segments.start;
        let mut winding = contour.winding;
        let contour_cuts = &arrangement.cuts[contour.cuts.clone()];
        for cuts in contour_cuts.chunk_by(|a, b| a.segment == b.segment) {
            let segment = cuts[0].segment;
            pruner.prune_uncut(next..segment, winding);
            winding = pruner.prune_cut(segment, cuts, winding);
            next = segment + 1;
        }
        pruner.prune_uncut(next..contour.segments.end, winding);
    }
    pruner.has_changed
}

/// Where a piece of a segment starts or ends.
#[derive(Clone, Copy)]
struct PieceEnd {
    t: f64,
    point: Point,
}

struct Pruner<'a, const N: usize> {
    segments: &'a mut Segments,
    rule: FillRule,
    /// The side on which all that is kept gets its ink.
    ink: Side,
    has_changed: bool,
}

impl<const N: usize> Pruner<'_, N> {
    /// Keeps, reverses or erases a run of whole segments that have `winding` on their left.
    #[inline(always)]
    fn prune_uncut(&mut self, segments: Range<usize>, winding: i32) {
        let ink = Side::of_ink(self.rule, winding);
        if ink == Some(self.ink) {
            return;
        }
        self.has_changed = true;
        for segment in segments {
            if ink.is_some() {
                let hull = self.segments.get::<N>(segment);
                self.segments.set(segment, hull.reversed());
            } else {
                self.segments.erase::<N>(segment);
            }
        }
    }

    /// Replaces a segment by those of its pieces that are boundary. Given the `winding` number at
    /// the segment's start, it returns that at its end.
    #[inline(always)]
    fn prune_cut(&mut self, segment: usize, cuts: &[Cut], mut winding: i32) -> i32 {
        let hull = self.segments.get::<N>(segment);
        // The kernel skips a vertical line, whole or in pieces.
        if is_constant(hull.x) {
            return cuts.last().map_or(winding, |cut| cut.winding);
        }
        let mut from = PieceEnd {
            t: 0.0,
            point: Point::new(hull.x[0], hull.y[0]),
        };
        for cut in cuts {
            let to = PieceEnd {
                t: cut.t,
                point: cut.point,
            };
            self.add_piece(hull, from, to, winding);
            from = to;
            winding = cut.winding;
        }
        let end = PieceEnd {
            t: 1.0,
            point: Point::new(hull.x[N - 1], hull.y[N - 1]),
        };
        self.add_piece(hull, from, end, winding);
        self.segments.erase::<N>(segment);
        winding
    }

    /// Appends a piece of `whole`, if it is boundary.
    #[inline(always)]
    fn add_piece(&mut self, whole: Hull<f32, N>, from: PieceEnd, to: PieceEnd, winding: i32) {
        let Some(ink) = Side::of_ink(self.rule, winding) else {
            return;
        };
        let mut hull = hull_of(subcurve(&points_of(whole), from.t, to.t));
        // Pieces that meet at a crossing share its point exactly, so that the boundary closes.
        (hull.x[0], hull.y[0]) = (from.point.x, from.point.y);
        (hull.x[N - 1], hull.y[N - 1]) = (to.point.x, to.point.y);
        self.segments.push(if ink == self.ink {
            hull
        } else {
            hull.reversed()
        });
    }
}
