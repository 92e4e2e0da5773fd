//! What welding needs to know of single segments.

use inkspan_outline::flatten::de_casteljau;
use inkspan_outline::{Point, Segment};

use crate::bezier::{Vector, subcurve};
use crate::vector::{Extent, cross, dot, length, unit};

/// A curve is halved at most this often, which makes any curve flatter than the grain.
const MAX_HALVINGS: u32 = 10;

/// Returns the piece of `segment` between two parameters.
pub(super) fn part(segment: Segment, from: f32, to: f32) -> Segment {
    fn cut<const N: usize>(points: [Point; N], from: f32, to: f32) -> [Point; N] {
        subcurve(&points.map(Vector::from), from.into(), to.into()).map(Vector::to_point)
    }
    match segment {
        Segment::Quadratic(points) => Segment::Quadratic(cut(points, from, to)),
        Segment::Cubic(points) => Segment::Cubic(cut(points, from, to)),
        _ => Segment::Line(cut([segment.start(), segment.end()], from, to)),
    }
}

/// Returns `segment` with new ends. Handles move with their ends, and so keep their directions.
pub(super) fn with_ends(segment: Segment, start: Point, end: Point) -> Segment {
    let at_start = start - segment.start();
    let at_end = end - segment.end();
    match segment {
        Segment::Quadratic([old_start, control, old_end]) => {
            let before = length(control - old_start);
            let share = before / (before + length(old_end - control)).max(f32::MIN_POSITIVE);
            let shift = at_start + (at_end - at_start) * share;
            Segment::Quadratic([start, control + shift, end])
        }
        Segment::Cubic([_, first, second, _]) => {
            Segment::Cubic([start, first + at_start, second + at_end, end])
        }
        _ => Segment::Line([start, end]),
    }
}

/// Returns a parameter at which `segment` passes within about `radius` of `point`, if it does.
pub(super) fn passes_near(segment: Segment, point: Point, radius: f32) -> Option<f32> {
    search(segment, point, radius, 0).map(|(_, t)| t)
}

/// Whether each of two segments with the same ends stays within about `radius` of the other.
pub(super) fn run_together(first: Segment, second: Segment, radius: f32) -> bool {
    let follows = |own, other| {
        let is_beside = |t| passes_near(other, de_casteljau(own, t), radius).is_some();
        [0.25, 0.5, 0.75].into_iter().all(is_beside)
    };
    follows(first, second) && follows(second, first)
}

/// Returns the least distance, if it is within `radius`, and its parameter.
fn search(segment: Segment, point: Point, radius: f32, halvings: u32) -> Option<(f32, f32)> {
    let points = segment.points();
    let start = segment.start();
    let chord = segment.end() - start;
    let t = (dot(point - start, chord) / dot(chord, chord).max(f32::MIN_POSITIVE)).clamp(0.0, 1.0);
    let distance = length(start + chord * t - point);
    // The curve strays from its chord by no more than this.
    let bends = points
        .windows(3)
        .map(|three| length((three[0] - three[1]) + (three[2] - three[1])));
    let sag = bends.fold(0.0, f32::max) * if points.len() == 3 { 0.25 } else { 0.75 };
    if distance > radius + sag {
        return None;
    } else if sag <= radius / 8.0 || halvings == MAX_HALVINGS {
        return Some((distance, t));
    }
    let in_half = |from: f32| {
        let half = part(segment, from, from + 0.5);
        let (distance, t) = search(half, point, radius, halvings + 1)?;
        Some((distance, from + 0.5 * t))
    };
    match (in_half(0.0), in_half(0.5)) {
        (Some(first), Some(second)) if second.0 < first.0 => Some(second),
        (first, second) => first.or(second),
    }
}

/// If `segment` is a curve that runs out and back along a line, returns the line between its ends.
pub(super) fn without_needle(segment: Segment, grain: f32) -> Option<Segment> {
    let points = segment.points();
    let start = segment.start();
    let chord = segment.end() - start;
    let legs = || points.windows(2).map(|leg| leg[1] - leg[0]);
    if points.len() == 2 || legs().all(|leg| dot(leg, chord) >= 0.0) && length(chord) > grain {
        return None;
    }
    let longer = |a: Point, b: Point| if dot(a, a) < dot(b, b) { b } else { a };
    let axis = unit(legs().fold(Point::default(), longer))?;
    let is_on_axis = |&point: &Point| cross(axis, point - start).abs() <= grain;
    (points.iter().all(is_on_axis)).then_some(Segment::Line([start, segment.end()]))
}

/// Whether all of `segment` fits in a box with sides of `size`.
pub(super) fn is_within(segment: Segment, size: f32) -> bool {
    Extent::of_segment(&segment).size() <= size
}
