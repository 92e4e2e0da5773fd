//! Edits the segments in place so that only the boundary is left, all in one direction.
//!
//! The kernel takes segments in any order, so whole ones stay where they are, and the kept parts of
//! cut ones are appended.

use core::ops::Range;

use inkspan_outline::Point;

use super::arrangement::{Arrangement, Side};
use crate::FillRule;
use crate::bezier::{points_of, subcurve};
use crate::segments::{Hull, Segments};

/// Tells whether anything had to change.
#[inline]
pub(super) fn prune<const N: usize>(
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
        let (mut next, mut winding) = (contour.segments.start, contour.winding);
        for cuts in arrangement.cuts[contour.cuts.clone()].chunk_by(|a, b| a.segment == b.segment) {
            let segment = cuts[0].segment;
            pruner.treat_whole(next..segment, winding);
            let hull = pruner.segments.get(segment);
            let mut from = (0.0, Point::new(hull.x[0], hull.y[0]));
            for cut in cuts {
                pruner.add_part(hull, from, (cut.t, cut.point), winding);
                (from, winding) = ((cut.t, cut.point), cut.winding);
            }
            pruner.add_part(
                hull,
                from,
                (1.0, Point::new(hull.x[N - 1], hull.y[N - 1])),
                winding,
            );
            pruner.erase(segment);
            next = segment + 1;
        }
        pruner.treat_whole(next..contour.segments.end, winding);
    }
    pruner.has_changed
}

struct Pruner<'a, const N: usize> {
    segments: &'a mut Segments,
    rule: FillRule,
    /// The side on which all that is kept gets its ink.
    ink: Side,
    has_changed: bool,
}

impl<const N: usize> Pruner<'_, N> {
    #[inline(always)]
    fn treat_whole(&mut self, segments: Range<usize>, winding: i32) {
        let ink = Side::of_ink(self.rule, winding);
        if ink == Some(self.ink) {
            return;
        }
        self.has_changed = true;
        for segment in segments {
            match ink {
                Some(_) => self
                    .segments
                    .set(segment, self.segments.get::<N>(segment).reversed()),
                None => self.erase(segment),
            }
        }
    }

    #[inline(always)]
    fn add_part(
        &mut self,
        whole: Hull<f32, N>,
        from: (f64, Point),
        to: (f64, Point),
        winding: i32,
    ) {
        let Some(ink) = Side::of_ink(self.rule, winding) else {
            return;
        };
        let mut points = subcurve(&points_of(whole), from.0, to.0).map(|point| point.to_point());
        (points[0], points[N - 1]) = (from.1, to.1);
        let hull = Hull {
            x: points.map(|point| point.x),
            y: points.map(|point| point.y),
        };
        self.segments.push(if ink == self.ink {
            hull
        } else {
            hull.reversed()
        });
    }

    /// The kernel skips a segment without width.
    #[inline(always)]
    fn erase(&mut self, segment: usize) {
        self.segments.set(
            segment,
            Hull {
                x: [0.0; N],
                y: [0.0; N],
            },
        );
    }
}
