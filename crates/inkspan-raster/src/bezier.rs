//! Vectors and Bézier curves in `f64`, for the stages that cut segments.

use core::ops::{Add, Mul, Sub};

use inkspan_outline::Point;

use crate::float::greater;
use crate::segments::Hull;

/// A position or a displacement.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

impl Vector {
    #[inline(always)]
    pub(crate) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    #[inline(always)]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The larger of the two magnitudes.
    #[inline(always)]
    pub(crate) fn size(self) -> f64 {
        greater(self.x.abs(), self.y.abs())
    }

    #[inline(always)]
    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    #[inline(always)]
    pub(crate) fn to_point(self) -> Point {
        Point::new(self.x as f32, self.y as f32)
    }
}

impl From<Point> for Vector {
    #[inline(always)]
    fn from(point: Point) -> Self {
        Self::new(f64::from(point.x), f64::from(point.y))
    }
}

impl Add for Vector {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Vector {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// The least and the greatest of `measure` over `points`.
#[inline(always)]
pub(crate) fn range<const N: usize>(
    points: &[Vector; N],
    measure: impl Fn(Vector) -> f64,
) -> (f64, f64) {
    let first = measure(points[0]);
    let mut least = first;
    let mut greatest = first;
    for &point in &points[1..] {
        let value = measure(point);
        least = if least < value { least } else { value };
        greatest = greater(greatest, value);
    }
    (least, greatest)
}

#[inline(always)]
pub(crate) fn points_of<const N: usize>(hull: Hull<f32, N>) -> [Vector; N] {
    core::array::from_fn(|k| Point::new(hull.x[k], hull.y[k]).into())
}

/// Rounds control points to `f32`.
#[inline(always)]
pub(crate) fn hull_of<const N: usize>(points: [Vector; N]) -> Hull<f32, N> {
    Hull {
        x: points.map(|point| point.x as f32),
        y: points.map(|point| point.y as f32),
    }
}

/// A bound on how far a curve strays from its chord, along either axis.
#[inline(always)]
pub(crate) fn sag<const N: usize>(points: &[Vector; N]) -> f64 {
    let bend = |k: usize| (points[k] - points[k + 1] * 2.0 + points[k + 2]).size();
    if N == 3 {
        bend(0) * 0.25
    } else {
        greater(bend(0), bend(N - 3)) * 0.75
    }
}

/// The control points of the piece of a curve from the parameter `from` to `to`.
#[inline]
pub(crate) fn subcurve<const N: usize>(points: &[Vector; N], from: f64, to: f64) -> [Vector; N] {
    core::array::from_fn(|k| blossom(*points, |step| if step < k { to } else { from }))
}

/// The point of a curve at the parameter `t`.
#[inline]
pub(crate) fn point_at<const N: usize>(points: &[Vector; N], t: f64) -> Vector {
    blossom(*points, |_| t)
}

/// De Casteljau's construction, with a parameter of its own for each step.
#[inline(always)]
fn blossom<const N: usize>(mut points: [Vector; N], parameter: impl Fn(usize) -> f64) -> Vector {
    for step in 0..N - 1 {
        for k in 0..N - 1 - step {
            points[k] = points[k].towards(points[k + 1], parameter(step));
        }
    }
    points[0]
}
