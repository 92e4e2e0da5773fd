//! The one kind of segment that bold and borders work on, and the little geometry that they share.

use inkspan_outline::Point;

/// A quadratic's start, control point and end. A line has its control point at its start.
pub(super) type Piece = [Point; 3];

/// Lengths below this, in pixels, are too short to show or to have a direction.
pub(super) const NEGLIGIBLE: f32 = 1.0 / 512.0;

pub(super) fn cross(a: Point, b: Point) -> f32 {
    a.x * b.y - a.y * b.x
}

pub(super) fn dot(a: Point, b: Point) -> f32 {
    a.x * b.x + a.y * b.y
}

pub(super) fn length(vector: Point) -> f32 {
    libm::sqrtf(dot(vector, vector))
}

/// Returns the unit vector from one point towards another, unless they are too close.
pub(super) fn direction(from: Point, to: Point) -> Option<Point> {
    let step = to - from;
    let length = length(step);
    (length > NEGLIGIBLE).then(|| Point::new(step.x / length, step.y / length))
}
