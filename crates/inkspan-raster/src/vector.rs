//! The little geometry in `f32` that effects and distance fields share.

use inkspan_outline::{Outline, Point, RawPoints, Segment};

use crate::float::{greater, lesser};

/// A control point is taken to lie on an end if it is nearer than this share of the curve's length.
/// Rounding gives such a handle a direction by chance, and it bends the curve too little to show.
pub(crate) const RETRACTED: f32 = 1.0 / 1024.0;

#[inline(always)]
pub(crate) fn cross(a: Point, b: Point) -> f32 {
    a.x * b.y - a.y * b.x
}

#[inline(always)]
pub(crate) fn dot(a: Point, b: Point) -> f32 {
    a.x * b.x + a.y * b.y
}

#[inline(always)]
pub(crate) fn length(vector: Point) -> f32 {
    libm::sqrtf(dot(vector, vector))
}

/// The unit vector along `vector`, unless that is too short to have a direction.
#[inline]
pub(crate) fn unit(vector: Point) -> Option<Point> {
    let length = length(vector);
    (length > 1e-15).then(|| Point::new(vector.x / length, vector.y / length))
}

/// The unit vectors along which the curve with these control points starts and ends. A curve that
/// is a point has none.
pub(crate) fn headings(points: &[Point]) -> Option<[Point; 2]> {
    let start = *points.first()?;
    let end = *points.last()?;
    let size = |step: Point| step.x.abs() + step.y.abs();
    let whole: f32 = points.windows(2).map(|leg| size(leg[1] - leg[0])).sum();
    let counts = |step: &Point| size(*step) > whole * RETRACTED;
    let leaving = points.iter().map(|&point| point - start).find(counts)?;
    let arriving = points.iter().rev().map(|&point| end - point).find(counts)?;
    Some([unit(leaving)?, unit(arriving)?])
}

/// The signed area that the line from `origin` sweeps along `segment`. It is positive anticlockwise.
pub(crate) fn swept_area(segment: Segment, origin: Point) -> f32 {
    let start = segment.start();
    let chord = segment.end() - start;
    // The bulge is the area between the segment and its chord.
    let bulge = match segment {
        Segment::Quadratic([_, control, _]) => cross(control - start, chord) / 3.0,
        Segment::Cubic([_, first, second, _]) => {
            let first = first - start;
            let second = second - start;
            0.15 * (cross(first, second) + cross(first, chord) + 2.0 * cross(second, chord))
        }
        _ => 0.0,
    };
    cross(start - origin, chord) / 2.0 + bulge
}

/// An upright box.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Extent {
    pub(crate) fn at(point: Point) -> Self {
        Self {
            min: point,
            max: point,
        }
    }

    /// The box round a segment's control points.
    pub(crate) fn of_segment(segment: &Segment) -> Self {
        let points = segment.points()[1..].iter().map(|&point| Self::at(point));
        points.fold(Self::at(segment.start()), Self::union)
    }

    /// The box round an outline's points, if it has any.
    pub(crate) fn of_outline(outline: &Outline) -> Option<Self> {
        let points = outline.points().x.iter().zip(&outline.points().y);
        points
            .map(|(&x, &y)| Self::at(Point::new(x, y)))
            .reduce(Self::union)
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(
                lesser(self.min.x, other.min.x),
                lesser(self.min.y, other.min.y),
            ),
            max: Point::new(
                greater(self.max.x, other.max.x),
                greater(self.max.y, other.max.y),
            ),
        }
    }

    pub(crate) fn grown(self, margin: f32) -> Self {
        Self {
            min: self.min - Point::new(margin, margin),
            max: self.max + Point::new(margin, margin),
        }
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        (self.min.x <= point.x)
            & (point.x <= self.max.x)
            & (self.min.y <= point.y)
            & (point.y <= self.max.y)
    }

    /// The longer side.
    pub(crate) fn size(self) -> f32 {
        greater(self.max.x - self.min.x, self.max.y - self.min.y)
    }

    /// The magnitude of the largest coordinate.
    pub(crate) fn reach(self) -> f32 {
        greater(
            greater(-self.min.x, self.max.x),
            greater(-self.min.y, self.max.y),
        )
    }
}
