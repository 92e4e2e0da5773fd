//! The three shapes of gradient. Each gives every pixel a position `t`, which `ramp` colours.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/colr#gradients>

use alloc::vec::Vec;
use core::f32::consts::TAU;

use fearless_simd::prelude::*;
use inkspan_outline::{Point, Transform};
use inkspan_simd::lanes::lane_numbers;

use crate::area::from_pixel_centres;
use crate::block::Lanes;
use crate::pixel::Pixel;
use crate::ramp::{Extend, Ramp, Segment, Stop};

/// A pixel whose `t` is not within this of 0 stays clear. That catches infinities and NaN, on which
/// SIMD levels do not agree.
const FARTHEST: f32 = 1e18;

/// The change of `t` in one turn of a sweep whose angles are equal. It makes a hard edge.
const STEEPEST_SWEEP: f32 = 1e12;

/// The arc tangent on 0..=1 as a polynomial in odd powers, highest first. It is formula 4.4.47 of
/// Abramowitz and Stegun, and is right to within two millionths of a turn.
const ARC_TANGENT: [f32; 5] = [0.020_835_1, -0.085_133, 0.180_141, -0.330_299_5, 0.999_866];

/// One end of a radial gradient.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    /// The centre.
    pub center: Point,
    /// The radius, which may be negative.
    pub radius: f32,
}

/// The shape of a gradient, with y up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gradient {
    /// `t` is 0 at the first point and 1 at the second. Lines of equal colour are parallel to the
    /// line from the first point to the third.
    Linear([Point; 3]),
    /// `t` is 0 on the first circle and 1 on the second. A point takes the largest `t` whose circle
    /// passes through it, and has a radius that is not negative.
    Radial([Circle; 2]),
    /// `t` goes with a point's angle, from 0 to 1 turn counter-clockwise from the x axis.
    Sweep {
        /// The point round which angles are measured.
        center: Point,
        /// The angle at which `t` is 0, in turns.
        start: f32,
        /// The angle at which `t` is 1, in turns.
        end: f32,
    },
}

/// What is left of a [`Gradient`] once its first point is the origin.
#[derive(Clone, Copy, Debug)]
enum Shape {
    /// `t` is the dot product of a point and this vector.
    Linear(Point),
    Radial(Cone),
    /// `t` is `(angle − start) × rate`.
    Sweep {
        start: f32,
        rate: f32,
    },
}

/// The circle of `t` has its centre at `t × motion`, and a radius of `radius + t × growth`.
#[derive(Clone, Copy, Debug)]
struct Cone {
    motion: Point,
    radius: f32,
    growth: f32,
}

/// A gradient in the form that colours pixels.
#[derive(Clone, Debug)]
pub(crate) struct Shader {
    /// From a pixel's column and row to the shape's coordinates.
    from_pixels: Transform,
    shape: Shape,
    pub(crate) ramp: Ramp,
}

impl Shader {
    /// Returns `None` if the gradient paints nothing.
    pub(crate) fn new(
        gradient: Gradient,
        transform: Transform,
        stops: &[Stop],
        extend: Extend,
        segments: &mut Vec<Segment>,
    ) -> Option<Self> {
        let between = |from: Point, to: Point| Point::new(to.x - from.x, to.y - from.y);
        let (origin, shape) = match gradient {
            Gradient::Linear([start, end, third]) => {
                let along = between(start, end);
                let level = between(start, third);
                let span = f64::from(along.x) * f64::from(level.y)
                    - f64::from(along.y) * f64::from(level.x);
                if span == 0.0 {
                    return None;
                }
                let normal = Point::new(level.y / span as f32, -level.x / span as f32);
                (start, Shape::Linear(normal))
            }
            Gradient::Radial([first, second]) => {
                let cone = Cone {
                    motion: between(first.center, second.center),
                    radius: first.radius,
                    growth: second.radius - first.radius,
                };
                (first.center, Shape::Radial(cone))
            }
            Gradient::Sweep { center, start, end } => {
                let rate = match extend {
                    _ if start != end => 1.0 / (end - start),
                    Extend::Pad => STEEPEST_SWEEP,
                    Extend::Repeat | Extend::Reflect => return None,
                };
                (center, Shape::Sweep { start, rate })
            }
        };
        let to_pixels = Transform::translate(origin.x, origin.y).then(transform);
        Some(Self {
            from_pixels: from_pixel_centres(to_pixels)?,
            shape,
            ramp: Ramp::new(stops, extend, segments)?,
        })
    }

    /// Returns the colour of one pixel.
    pub(crate) fn color(&self, column: i32, row: i32, segments: &[Segment]) -> Pixel {
        let row_start = self.from_pixels.apply(Point::new(0.0, row as f32));
        let x = column as f32 * self.from_pixels.xx + row_start.x;
        let y = column as f32 * self.from_pixels.yx + row_start.y;
        let t = match self.shape {
            Shape::Linear(normal) => x * normal.x + y * normal.y,
            Shape::Radial(cone) => cone.position(x, y),
            Shape::Sweep { start, rate } => (turns(x, y) - start) * rate,
        };
        if t.abs() < FARTHEST {
            self.ramp.color(t, segments)
        } else {
            0
        }
    }

    /// The vector twin of [`color`](Self::color), for the pixels from `column` on.
    #[inline(always)]
    pub(crate) fn colors<S: Simd>(
        &self,
        simd: S,
        column: i32,
        row: i32,
        segments: &[Segment],
    ) -> Lanes<S> {
        let columns: S::f32s = (lane_numbers(simd) + column).to_float();
        let row_start = self.from_pixels.apply(Point::new(0.0, row as f32));
        let x = columns * self.from_pixels.xx + row_start.x;
        let y = columns * self.from_pixels.yx + row_start.y;
        let t = match self.shape {
            Shape::Linear(normal) => x * normal.x + y * normal.y,
            Shape::Radial(cone) => cone.positions(simd, x, y),
            Shape::Sweep { start, rate } => (turns_in_lanes(simd, x, y) - start) * rate,
        };
        let is_painted = t.abs().simd_lt(FARTHEST);
        let t = is_painted.select(t, S::f32s::splat(simd, 0.0));
        is_painted.select(
            self.ramp.colors(simd, t, segments),
            Lanes::<S>::splat(simd, 0),
        )
    }
}

impl Cone {
    /// Solves `a t² − 2 b t + c = 0` for the circles through a point, and returns the largest `t`
    /// that counts. A point on no circle gets `−FARTHEST`.
    fn position(self, x: f32, y: f32) -> f32 {
        let Self {
            motion,
            radius,
            growth,
        } = self;
        let a = motion.x * motion.x + motion.y * motion.y - growth * growth;
        let b = x * motion.x + y * motion.y + radius * growth;
        let c = x * x + y * y - radius * radius;
        // This form of the roots loses no precision where the circles touch, and `a` is nearly 0.
        let root = libm::sqrtf(b * b - c * a);
        let sum = if b < 0.0 { b - root } else { b + root };
        let mut largest = -FARTHEST;
        for t in [sum * (1.0 / a), c / sum] {
            if t > largest && t < FARTHEST && t * growth + radius >= 0.0 {
                largest = t;
            }
        }
        largest
    }

    #[inline(always)]
    fn positions<S: Simd>(self, simd: S, x: S::f32s, y: S::f32s) -> S::f32s {
        let Self {
            motion,
            radius,
            growth,
        } = self;
        let a = motion.x * motion.x + motion.y * motion.y - growth * growth;
        let b = x * motion.x + y * motion.y + radius * growth;
        let c = x * x + y * y - radius * radius;
        let root = (b * b - c * a).sqrt();
        let sum = b.simd_lt(0.0).select(b - root, b + root);
        let mut largest = S::f32s::splat(simd, -FARTHEST);
        for t in [sum * (1.0 / a), c / sum] {
            let counts =
                t.simd_gt(largest) & t.simd_lt(FARTHEST) & (t * growth + radius).simd_ge(0.0);
            largest = counts.select(t, largest);
        }
        largest
    }
}

/// Returns a point's angle, from 0 to 1 turn.
fn turns(x: f32, y: f32) -> f32 {
    let is_steep = y.abs() > x.abs();
    let (shorter, longer) = if is_steep { (x, y) } else { (y, x) };
    let ratio = shorter.abs() / (longer.abs() + f32::MIN_POSITIVE);
    let term = |sum: f32, coefficient: f32| sum * (ratio * ratio) + coefficient / TAU;
    let in_octant = ARC_TANGENT.into_iter().fold(0.0, term) * ratio;
    let in_quadrant = if is_steep {
        0.25 - in_octant
    } else {
        in_octant
    };
    let in_half = if x < 0.0 {
        0.5 - in_quadrant
    } else {
        in_quadrant
    };
    if y < 0.0 { 1.0 - in_half } else { in_half }
}

#[inline(always)]
fn turns_in_lanes<S: Simd>(simd: S, x: S::f32s, y: S::f32s) -> S::f32s {
    let is_steep = y.abs().simd_gt(x.abs());
    let shorter = is_steep.select(x, y);
    let longer = is_steep.select(y, x);
    let ratio = shorter.abs() / (longer.abs() + f32::MIN_POSITIVE);
    let mut sum = S::f32s::splat(simd, 0.0);
    for coefficient in ARC_TANGENT {
        sum = sum * (ratio * ratio) + coefficient / TAU;
    }
    let in_octant = sum * ratio;
    let in_quadrant = is_steep.select(-in_octant + 0.25, in_octant);
    let in_half = x.simd_lt(0.0).select(-in_quadrant + 0.5, in_quadrant);
    y.simd_lt(0.0).select(-in_half + 1.0, in_half)
}
