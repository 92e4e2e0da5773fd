//! The scalar subdivider: cuts a Bézier curve into equal steps of its parameter.
//!
//! The caller chooses the number of steps, because each use has its own measure of error. It also
//! chooses between [`Polynomial`] and [`de_casteljau`], which round differently.

use crate::{Point, Segment};

/// The far end of each of the `count` chords of a curve whose point at `t` is `point_at(t)`.
///
/// The last is `end` itself, so that rounding never opens a gap before the next segment.
#[inline]
pub fn chord_ends(
    count: u32,
    end: Point,
    point_at: impl Fn(f32) -> Point,
) -> impl Iterator<Item = Point> {
    (0..count).map(move |chord| {
        if chord + 1 == count {
            end
        } else {
            point_at((chord + 1) as f32 / count as f32)
        }
    })
}

/// A segment in the power basis: `cubic`·t³ + `quadratic`·t² + `linear`·t + `start`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Polynomial {
    /// The coefficient of t³.
    pub cubic: Point,
    /// The coefficient of t².
    pub quadratic: Point,
    /// The coefficient of t.
    pub linear: Point,
    /// The point at t = 0.
    pub start: Point,
}

impl Polynomial {
    /// The polynomial that traces `segment` as t goes from 0 to 1.
    #[inline]
    pub fn new(segment: Segment) -> Self {
        match segment {
            Segment::Line([start, end]) => Self {
                linear: end - start,
                start,
                ..Self::default()
            },
            Segment::Quadratic([start, control, end]) => Self {
                quadratic: (end - control) - (control - start),
                linear: (control - start) * 2.0,
                start,
                ..Self::default()
            },
            Segment::Cubic([start, first, second, end]) => Self {
                cubic: (end - start) + (first - second) * 3.0,
                quadratic: ((second - first) - (first - start)) * 3.0,
                linear: (first - start) * 3.0,
                start,
            },
        }
    }

    /// The point at `t`, by Horner's rule.
    #[inline]
    pub fn at(&self, t: f32) -> Point {
        ((self.cubic * t + self.quadratic) * t + self.linear) * t + self.start
    }
}

/// The point of `segment` at `t`, by repeated interpolation between its control points.
#[inline]
pub fn de_casteljau(segment: Segment, t: f32) -> Point {
    let line = |a: Point, b: Point| a + (b - a) * t;
    let quadratic = |a, b, c| line(line(a, b), line(b, c));
    match segment {
        Segment::Line([a, b]) => line(a, b),
        Segment::Quadratic([a, b, c]) => quadratic(a, b, c),
        Segment::Cubic([a, b, c, d]) => line(quadratic(a, b, c), quadratic(b, c, d)),
    }
}

/// `segment` with each of its points moved by `place`.
#[inline]
pub fn map_points(segment: Segment, place: impl Fn(Point) -> Point) -> Segment {
    match segment {
        Segment::Line(points) => Segment::Line(points.map(place)),
        Segment::Quadratic(points) => Segment::Quadratic(points.map(place)),
        Segment::Cubic(points) => Segment::Cubic(points.map(place)),
    }
}
