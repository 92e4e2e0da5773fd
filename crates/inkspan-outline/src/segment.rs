//! The lines and curves of which a contour is made.

use crate::Point;

/// One piece of a contour: its start, any control points, and its end.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Segment {
    /// A straight line.
    Line([Point; 2]),
    /// A quadratic Bézier curve.
    Quadratic([Point; 3]),
    /// A cubic Bézier curve.
    Cubic([Point; 4]),
}

impl Segment {
    /// The start, any control points, and the end.
    #[inline]
    pub fn points(&self) -> &[Point] {
        match self {
            Self::Line(points) => points,
            Self::Quadratic(points) => points,
            Self::Cubic(points) => points,
        }
    }

    /// Where the segment starts.
    #[inline]
    pub fn start(&self) -> Point {
        self.points()[0]
    }

    /// Where the segment ends.
    #[inline]
    pub fn end(&self) -> Point {
        let points = self.points();
        points[points.len() - 1]
    }
}
