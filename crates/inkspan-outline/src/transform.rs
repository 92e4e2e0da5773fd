//! Affine transforms of the plane.

use crate::Point;

/// An affine transform of outlines, with y up.
///
/// A point goes to `(xx·x + xy·y + dx, yx·x + yy·y + dy)`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    /// How much of x goes into the new x.
    pub xx: f32,
    /// How much of x goes into the new y.
    pub yx: f32,
    /// How much of y goes into the new x.
    pub xy: f32,
    /// How much of y goes into the new y.
    pub yy: f32,
    /// Added to x last.
    pub dx: f32,
    /// Added to y last.
    pub dy: f32,
}

impl Transform {
    /// Changes nothing.
    pub const IDENTITY: Self = Self::scale(1.0, 1.0);

    /// Scales about the origin.
    #[inline]
    pub const fn scale(x: f32, y: f32) -> Self {
        Self {
            xx: x,
            yx: 0.0,
            xy: 0.0,
            yy: y,
            dx: 0.0,
            dy: 0.0,
        }
    }

    /// Moves right and up.
    #[inline]
    pub const fn translate(dx: f32, dy: f32) -> Self {
        Self {
            dx,
            dy,
            ..Self::IDENTITY
        }
    }

    /// Turns counter-clockwise about the origin.
    pub fn rotate(radians: f32) -> Self {
        // The `libm` crate gives the same bits on every platform, unlike the system's.
        let (sin, cos) = libm::sincosf(radians);
        Self {
            xx: cos,
            yx: sin,
            xy: -sin,
            yy: cos,
            dx: 0.0,
            dy: 0.0,
        }
    }

    /// Leans upright stems to the right by `x_radians`, and lifts the baseline by `y_radians`.
    pub fn skew(x_radians: f32, y_radians: f32) -> Self {
        Self {
            xy: libm::tanf(x_radians),
            yx: libm::tanf(y_radians),
            ..Self::IDENTITY
        }
    }

    /// This transform, followed by `next`.
    #[inline]
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        let origin = next.apply(Point::new(self.dx, self.dy));
        Self {
            xx: next.xx * self.xx + next.xy * self.yx,
            yx: next.yx * self.xx + next.yy * self.yx,
            xy: next.xx * self.xy + next.xy * self.yy,
            yy: next.yx * self.xy + next.yy * self.yy,
            dx: origin.x,
            dy: origin.y,
        }
    }

    /// Where `point` goes.
    #[inline]
    pub fn apply(self, point: Point) -> Point {
        Point::new(
            self.xx * point.x + self.xy * point.y + self.dx,
            self.yx * point.x + self.yy * point.y + self.dy,
        )
    }
}

impl Default for Transform {
    fn default() -> Self {
        Self::IDENTITY
    }
}
