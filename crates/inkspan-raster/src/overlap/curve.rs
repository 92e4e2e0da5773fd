//! Curves in `f64`, each standing for one fixed polyline.
//!
//! A curve is halved a set number of times, and is exactly the chords of the halves that result.
//! Every question about it gets an answer for that same polyline, so answers never contradict each
//! other, as those about true curves would near a tangent.

use core::ops::{Add, Mul, Sub};

use inkspan_outline::Point;

use crate::segments::Hull;

/// Halving further would gain nothing over the rounding of `f32` coordinates.
const MAX_DEPTH: u32 = 14;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Vector {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Vector {
    #[inline(always)]
    pub(super) const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    #[inline(always)]
    pub(super) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The larger of the two magnitudes.
    #[inline(always)]
    pub(super) fn size(self) -> f64 {
        greater(self.x.abs(), self.y.abs())
    }

    #[inline(always)]
    pub(super) fn towards(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    #[inline(always)]
    pub(super) fn to_point(self) -> Point {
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

/// Unlike `f64::max`, which has NaN to mind, this is one instruction.
#[inline(always)]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The least and the greatest of `measure` over `points`.
#[inline(always)]
pub(super) fn range<const N: usize>(
    points: &[Vector; N],
    measure: impl Fn(Vector) -> f64,
) -> (f64, f64) {
    let first = measure(points[0]);
    let widen = |(low, high), value| (if low < value { low } else { value }, greater(high, value));
    points[1..]
        .iter()
        .map(|&point| measure(point))
        .fold((first, first), widen)
}

#[inline(always)]
pub(super) fn points_of<const N: usize>(hull: Hull<f32, N>) -> [Vector; N] {
    core::array::from_fn(|k| Point::new(hull.x[k], hull.y[k]).into())
}

/// A bound on how far a curve strays from its chord, along either axis.
#[inline(always)]
pub(super) fn sag<const N: usize>(points: &[Vector; N]) -> f64 {
    let bend = |k: usize| (points[k] - points[k + 1] * 2.0 + points[k + 2]).size();
    if N == 3 {
        bend(0) * 0.25
    } else {
        greater(bend(0), bend(N - 3)) * 0.75
    }
}

/// The control points of the part of a curve from `from` to `to`.
#[inline]
pub(super) fn part<const N: usize>(points: &[Vector; N], from: f64, to: f64) -> [Vector; N] {
    // Each is de Casteljau's construction with `to` at some of the steps and `from` at the rest.
    core::array::from_fn(|steps_at_end| {
        let mut points = *points;
        for step in 0..N - 1 {
            for k in 0..N - 1 - step {
                points[k] =
                    points[k].towards(points[k + 1], if step < steps_at_end { to } else { from });
            }
        }
        points[0]
    })
}

/// A segment, or one of the parts that halving it gives.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve<const N: usize> {
    pub(super) points: [Vector; N],
    /// Where it starts on its segment, from 0 to 1.
    pub(super) t: f64,
    /// Its share of its segment.
    pub(super) share: f64,
    /// The halvings that are left. At zero it stands for its chord.
    pub(super) depth: u32,
}

impl<const N: usize> Curve<N> {
    /// A whole segment, to be halved until it strays no more than 1 / `fineness` from its chords.
    #[inline(always)]
    pub(super) fn new(points: [Vector; N], fineness: f64) -> Self {
        // Each halving quarters the sag, so the depth is half the exponent of the excess.
        let exponent = ((sag(&points) * fineness).to_bits() >> 52 & 0x7FF) as u32;
        Self {
            points,
            t: 0.0,
            share: 1.0,
            depth: (exponent.saturating_sub(1021) / 2).min(MAX_DEPTH),
        }
    }

    #[inline(always)]
    pub(super) fn start(&self) -> Vector {
        self.points[0]
    }

    #[inline(always)]
    pub(super) fn end(&self) -> Vector {
        self.points[N - 1]
    }

    #[inline(always)]
    pub(super) fn chord(&self) -> Vector {
        self.end() - self.start()
    }

    #[inline(always)]
    pub(super) fn halves(&self) -> [Self; 2] {
        let (mut first, mut second) = (self.points, self.points);
        for (step, point) in first.iter_mut().enumerate().skip(1) {
            for k in 0..N - step {
                second[k] = (second[k] + second[k + 1]) * 0.5;
            }
            *point = second[0];
        }
        let (share, depth) = (self.share * 0.5, self.depth - 1);
        [
            Self {
                points: first,
                t: self.t,
                share,
                depth,
            },
            Self {
                points: second,
                t: self.t + share,
                share,
                depth,
            },
        ]
    }

    /// The chord on which `t` falls.
    pub(super) fn chord_at(mut self, t: f64) -> Self {
        while self.depth > 0 {
            let [first, second] = self.halves();
            self = if t < second.t { first } else { second };
        }
        self
    }

    pub(super) fn for_each_chord(&self, take: &mut impl FnMut(Vector, Vector)) {
        match self.depth {
            0 => take(self.start(), self.end()),
            _ => self
                .halves()
                .iter()
                .for_each(|half| half.for_each_chord(take)),
        }
    }
}
