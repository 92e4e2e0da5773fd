//! Flattens an outline into the short chords from which distances are measured.

use alloc::vec::Vec;

use inkspan_outline::flatten::{Polynomial, chord_ends};
use inkspan_outline::{Outline, Point, Segment};

use crate::{Error, limits};

/// A straight piece of a contour, with y down.
#[derive(Clone, Copy, Debug)]
pub(super) struct Chord {
    pub(super) from: Point,
    pub(super) to: Point,
}

impl Chord {
    #[inline(always)]
    pub(super) fn min(self) -> Point {
        Point::new(self.from.x.min(self.to.x), self.from.y.min(self.to.y))
    }

    #[inline(always)]
    pub(super) fn max(self) -> Point {
        Point::new(self.from.x.max(self.to.x), self.from.y.max(self.to.y))
    }
}

/// Replaces `chords` with ones that stay within `tolerance` of `outline`, and whose boxes are at
/// most about `longest` in the shorter direction, so that a diagonal does not claim a large box.
pub(super) fn flatten(
    outline: &Outline,
    tolerance: f32,
    longest: f32,
    chords: &mut Vec<Chord>,
) -> Result<(), Error> {
    let flip = |point: Point| Point::new(point.x, -point.y);
    chords.clear();
    for segment in outline.contours().flatten() {
        let is_finite = |point: &Point| point.x.is_finite() && point.y.is_finite();
        if !segment.points().iter().all(is_finite) {
            return Err(Error::NotFinite);
        }
        let curve = Polynomial::new(segment);
        let count = chord_count(segment, &curve, tolerance, longest);
        if count > limits::MAX_DISTANCE_CHORDS - chords.len() as u32 {
            return Err(Error::TooComplex {
                what: "chords in a distance field",
                limit: limits::MAX_DISTANCE_CHORDS,
            });
        }
        let mut from = flip(segment.start());
        for to in chord_ends(count, segment.end(), |t| curve.at(t)).map(flip) {
            chords.push(Chord { from, to });
            from = to;
        }
    }
    Ok(())
}

/// The corners of the box round `chords`, which form closed contours. There is none without chords.
pub(super) fn bounding_box(chords: &[Chord]) -> Option<(Point, Point)> {
    let first = chords.first()?;
    let mut min = first.min();
    let mut max = first.max();
    // Each chord's start is the end of another.
    for Chord { to, .. } in chords {
        min = Point::new(min.x.min(to.x), min.y.min(to.y));
        max = Point::new(max.x.max(to.x), max.y.max(to.y));
    }
    Some((min, max))
}

/// The number of chords that `segment` needs, by the rules of [`flatten`].
fn chord_count(segment: Segment, curve: &Polynomial, tolerance: f32, longest: f32) -> u32 {
    // A chord over 1/n of a curve strays from it by at most the greatest second derivative over
    // 8n². That derivative is linear, and so is greatest at an end.
    let length = |vector: Point| libm::sqrtf(vector.x * vector.x + vector.y * vector.y);
    let at_start = length(curve.quadratic);
    let at_end = length(curve.cubic * 3.0 + curve.quadratic);
    let second_derivative = 2.0 * at_start.max(at_end);
    let for_accuracy = libm::sqrtf(second_derivative / (8.0 * tolerance));

    let span = segment.end() - segment.start();
    let for_small_boxes = span.x.abs().min(span.y.abs()) / longest;
    (for_accuracy.max(for_small_boxes) as u32).saturating_add(1)
}
