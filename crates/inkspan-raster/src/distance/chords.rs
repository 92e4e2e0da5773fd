//! Flattens an outline into the short chords from which distances are measured.

use alloc::vec::Vec;

use inkspan_outline::flatten::{Polynomial, chord_ends};
use inkspan_outline::{Outline, Point, Segment};
use inkspan_simd::lanes::MAX_LANES;

use crate::vector::length;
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

/// A flattened outline.
#[derive(Clone, Debug, Default)]
pub(super) struct Chords {
    pub(super) list: Vec<Chord>,
    /// For each segment of the outline, one past its last chord.
    pub(super) segment_ends: Vec<u32>,
}

impl Chords {
    /// Takes chords that stay within `tolerance` of `outline`, and whose boxes are at most about
    /// `longest` in the shorter direction, so that a diagonal does not claim a large box.
    pub(super) fn flatten(
        &mut self,
        outline: &Outline,
        tolerance: f32,
        longest: f32,
    ) -> Result<(), Error> {
        let flip = |point: Point| Point::new(point.x, -point.y);
        self.list.clear();
        self.segment_ends.clear();
        for segment in outline.contours().flatten() {
            let is_finite = |point: &Point| point.x.is_finite() && point.y.is_finite();
            if !segment.points().iter().all(is_finite) {
                return Err(Error::NotFinite);
            }
            let curve = Polynomial::new(segment);
            let count = chord_count(segment, &curve, tolerance, longest);
            if count > limits::MAX_DISTANCE_CHORDS - self.list.len() as u32 {
                return Err(Error::TooComplex {
                    what: "chords in a distance field",
                    limit: limits::MAX_DISTANCE_CHORDS,
                });
            }
            let mut from = flip(segment.start());
            for to in chord_ends(count, segment.end(), |t| curve.at(t)).map(flip) {
                self.list.push(Chord { from, to });
                from = to;
            }
            self.segment_ends.push(self.list.len() as u32);
        }
        Ok(())
    }

    /// The corners of the box round the chords. There is none without chords.
    pub(super) fn bounding_box(&self) -> Option<(Point, Point)> {
        let first = self.list.first()?;
        let mut min = first.min();
        let mut max = first.max();
        // Each chord's start is the end of another.
        for Chord { to, .. } in &self.list {
            min = Point::new(min.x.min(to.x), min.y.min(to.y));
            max = Point::new(max.x.max(to.x), max.y.max(to.y));
        }
        Some((min, max))
    }

    /// Refuses to measure too many pixels, if each chord's box grows by `margins` in all.
    pub(super) fn check_work(&self, margins: f32) -> Result<(), Error> {
        let tests = |chord: &Chord| {
            let size = chord.max() - chord.min();
            let columns = size.x + margins + MAX_LANES as f32;
            let rows = size.y + margins + 1.0;
            u64::from(columns as u32) * u64::from(rows as u32)
        };
        let limit = limits::MAX_DISTANCE_TESTS;
        if self.list.iter().map(tests).sum::<u64>() > u64::from(limit) {
            return Err(Error::TooComplex {
                what: "distance tests",
                limit,
            });
        }
        Ok(())
    }
}

/// The number of chords that `segment` needs, by the rules of [`Chords::flatten`].
fn chord_count(segment: Segment, curve: &Polynomial, tolerance: f32, longest: f32) -> u32 {
    // A chord over 1/n of a curve strays from it by at most the greatest second derivative over
    // 8n². That derivative is linear, and so is greatest at an end.
    let at_start = length(curve.quadratic);
    let at_end = length(curve.cubic * 3.0 + curve.quadratic);
    let second_derivative = 2.0 * at_start.max(at_end);
    let for_accuracy = libm::sqrtf(second_derivative / (8.0 * tolerance));

    let span = segment.end() - segment.start();
    let for_small_boxes = span.x.abs().min(span.y.abs()) / longest;
    (for_accuracy.max(for_small_boxes) as u32).saturating_add(1)
}
