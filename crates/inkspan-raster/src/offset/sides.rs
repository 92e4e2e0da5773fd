//! Moves the pieces of a contour to their left, away from the ink.
//!
//! A piece, its moved copy and the two normals between them bound a strip. No strip may fold over,
//! as that of a curve does if it bends to the left more tightly than the distance. But a disc of
//! that radius cannot enter such a bend either, so the corner of the curve's control polygon grows
//! into the very same shape, and takes its place.

use alloc::vec::Vec;

use inkspan_outline::Point;

use super::pieces::Piece;
use crate::vector::{RETRACTED, cross, dot, length, unit};

/// A curve is halved at most this many times, and is then taken for a line.
const MAX_HALVINGS: u32 = 12;

/// A curve is moved whole only if the cosine of its turn is above this, which is a turn of 46°.
const GENTLE_COSINE: f32 = 0.69;

/// Pieces are merged into a line only if there are at least so many, and if the slope between them and
/// the piece before is at most this, which is 3.6°.
const SHORTEST_FLAT_RUN: usize = 3;
const STEEPEST_FLAT_SLOPE: f32 = 1.0 / 16.0;

/// How far a contour moves, and how exactly.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) distance: f32,
    pub(super) tolerance: f32,
}

impl Step {
    /// Returns the way from a point of the contour to its moved place.
    pub(super) fn left(self, heading: Point) -> Point {
        Point::new(-heading.y, heading.x) * self.distance
    }

    /// Returns the way from a corner to where the moved lines on either side of it meet.
    pub(super) fn mitre(self, before: Point, after: Point) -> Point {
        self.left(before + after) * (1.0 / (1.0 + dot(before, after)))
    }
}

/// One end of a [`Side`].
#[derive(Clone, Copy, Debug)]
pub(super) struct End {
    /// The point of the contour.
    pub(super) source: Point,
    /// The unit vector along the contour.
    pub(super) heading: Point,
    /// How far the side runs straight from here, to its control point or its other end.
    pub(super) leg: f32,
}

/// A moved line or quadratic. Its ends lie on the normals at the ends of its source.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub(super) start: End,
    pub(super) end: End,
    /// The moved control point, which a line lacks.
    pub(super) control: Option<Point>,
    pub(super) starts_segment: bool,
}

/// Replaces `sides` by those of the contour of `pieces`.
pub(super) fn move_left(pieces: &[Piece], step: Step, sides: &mut Vec<Side>) {
    sides.clear();
    let mut mover = Mover {
        sides,
        step,
        starts_segment: false,
    };
    let mut index = 0;
    while let Some(piece) = pieces.get(index) {
        mover.starts_segment |= piece.starts_segment;
        let run = (index.checked_sub(1)).map_or(0, |before| {
            flat_run(&pieces[before], &pieces[index..], step.tolerance)
        });
        if run >= SHORTEST_FLAT_RUN {
            index += run;
            mover.line(piece.points[0], pieces[index].points[0]);
        } else {
            index += 1;
            mover.curve(piece.points, 0);
        }
    }
}

/// Counts the first `pieces` that go straight on from `before`, and stay within half of `tolerance` of
/// one line. The last such piece is not counted, so that a corner after it keeps its directions.
///
/// Where two curves nearly coincide, their boundary is hundreds of tiny pieces. In a tight bend, the
/// strip of each would cross those of all the others.
fn flat_run(before: &Piece, pieces: &[Piece], tolerance: f32) -> usize {
    let Some(heading) = unit(before.points[2] - before.points[0]) else {
        return 0;
    };
    let mut travelled = 0.0;
    let mut steepest = 0.0_f32;
    let stays_flat = |piece: &&Piece| {
        let [start, control, end] = piece.points;
        [control - start, end - control].into_iter().all(|leg| {
            let ahead = dot(heading, leg);
            travelled += ahead;
            steepest = steepest.max(cross(heading, leg).abs() / ahead.max(f32::MIN_POSITIVE));
            ahead >= 0.0 && steepest <= STEEPEST_FLAT_SLOPE && travelled * steepest <= tolerance
        })
    };
    let count = pieces.iter().take_while(stays_flat).count();
    count.saturating_sub(1)
}

struct Mover<'a> {
    sides: &'a mut Vec<Side>,
    step: Step,
    /// Whether the next side is the first of a segment.
    starts_segment: bool,
}

/// A quadratic's control polygon.
#[derive(Clone, Copy)]
struct Bend {
    legs: [f32; 2],
    /// The cosine of the turn.
    cosine: f32,
    /// The sine of the turn, which is positive to the left.
    sine: f32,
}

impl Bend {
    /// By how much moving the polygon lengthens each of its legs.
    fn gain(self, distance: f32) -> f32 {
        -distance * self.sine / (1.0 + self.cosine)
    }

    /// How far the moved polygon's curve is from the true offset, where both have made half of
    /// their turn. That is near the greatest error, since they agree at both ends.
    fn error(self, distance: f32) -> f32 {
        let [first, second] = self.legs;
        let gain = self.gain(distance);
        let half_cosine = libm::sqrtf((1.0 + self.cosine) * 0.5);
        let half_sine = -self.sine / (2.0 * half_cosine);
        // This is how far a quadratic with these legs gets to the left of its start.
        let height = |first: f32, second: f32| half_sine * first * first / (first + second);
        let moved = distance * half_cosine + height(first + gain, second + gain);
        (moved - distance - height(first, second)).abs()
    }
}

impl Mover<'_> {
    fn curve(&mut self, [start, control, end]: [Point; 3], halvings: u32) {
        let legs = [length(control - start), length(end - control)];
        let shorter = legs[0].min(legs[1]);
        let longer = legs[0].max(legs[1]);
        let headings = unit(control - start).zip(unit(end - control));
        let is_curved = shorter > longer * RETRACTED && halvings < MAX_HALVINGS;
        let Some((leaving, arriving)) = headings.filter(|_| is_curved) else {
            return self.line(start, end);
        };
        let bend = Bend {
            legs,
            cosine: dot(leaving, arriving),
            sine: cross(leaving, arriving),
        };
        let Step {
            distance,
            tolerance,
        } = self.step;
        let gain = bend.gain(distance);
        let is_gentle = bend.cosine > GENTLE_COSINE && shorter + gain > 0.0;
        if is_gentle && bend.error(distance) <= tolerance * 0.75 {
            let end_at = |source, heading, leg: f32| End {
                source,
                heading,
                leg: leg + gain,
            };
            let control = control + self.step.mitre(leaving, arriving);
            let start = end_at(start, leaving, legs[0]);
            return self.push(start, Some(control), end_at(end, arriving, legs[1]));
        }
        let bends_left = bend.sine > 0.0 && bend.cosine >= 0.0;
        let is_tight = longer + gain <= 0.0;
        let is_flat = shorter * bend.sine <= 2.0 * tolerance;
        if bends_left && (is_tight || is_flat) {
            self.line(start, control);
            return self.line(control, end);
        }
        let before = (start + control) * 0.5;
        let after = (control + end) * 0.5;
        let middle = (before + after) * 0.5;
        self.curve([start, before, middle], halvings + 1);
        self.curve([middle, after, end], halvings + 1);
    }

    fn line(&mut self, start: Point, end: Point) {
        if let Some(heading) = unit(end - start) {
            let leg = length(end - start);
            let end_at = |source| End {
                source,
                heading,
                leg,
            };
            self.push(end_at(start), None, end_at(end));
        }
    }

    fn push(&mut self, start: End, control: Option<Point>, end: End) {
        self.sides.push(Side {
            start,
            end,
            control,
            starts_segment: core::mem::take(&mut self.starts_segment),
        });
    }
}
