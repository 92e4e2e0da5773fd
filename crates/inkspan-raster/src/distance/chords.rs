//! Flattens an outline into the short chords from which distances are measured.

use alloc::vec::Vec;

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
        if !segment
            .points()
            .iter()
            .all(|point| point.x.is_finite() && point.y.is_finite())
        {
            return Err(Error::NotFinite);
        }
        let count = chord_count(&segment, tolerance, longest);
        if count > limits::MAX_DISTANCE_CHORDS as usize - chords.len() {
            let limit = limits::MAX_DISTANCE_CHORDS;
            return Err(Error::TooComplex {
                what: "chords in a distance field",
                limit,
            });
        }
        let [a, b, c] = coefficients(&segment);
        let mut from = flip(segment.start());
        for step in 1..count {
            let t = step as f32 / count as f32;
            let to = flip(((a * t + b) * t + c) * t + segment.start());
            chords.push(Chord { from, to });
            from = to;
        }
        chords.push(Chord {
            from,
            to: flip(segment.end()),
        });
    }
    Ok(())
}

/// The segment as a·t³ + b·t² + c·t, from its start.
fn coefficients(segment: &Segment) -> [Point; 3] {
    let zero = Point::default();
    match *segment {
        Segment::Quadratic([p0, p1, p2]) => [zero, (p2 - p1) - (p1 - p0), (p1 - p0) * 2.0],
        Segment::Cubic([p0, p1, p2, p3]) => [
            (p3 - p0) - (p2 - p1) * 3.0,
            ((p2 - p1) - (p1 - p0)) * 3.0,
            (p1 - p0) * 3.0,
        ],
        _ => [zero, zero, segment.end() - segment.start()],
    }
}

/// A chord over 1/n of a curve strays from it by at most the greatest second derivative over 8n².
fn chord_count(segment: &Segment, tolerance: f32, longest: f32) -> usize {
    let length = |vector: Point| libm::sqrtf(vector.x * vector.x + vector.y * vector.y);
    let [a, b, _] = coefficients(segment);
    let bend = 2.0 * length(b).max(length(a * 3.0 + b));
    let span = segment.end() - segment.start();
    let count = libm::sqrtf(bend / (8.0 * tolerance)).max(span.x.abs().min(span.y.abs()) / longest);
    (count as usize).saturating_add(1)
}
