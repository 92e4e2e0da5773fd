//! The geometry of the interpreter: positions, unit vectors and lines, all in fixed point.

use crate::Fixed;
use crate::read::fixed::mul_div;

/// The x and y of a position in 26.6 or in font units, or of a unit vector in 2.14.
pub(crate) type Vector = [i32; 2];

/// The number of fractional bits in a component of a unit vector.
pub(super) const UNIT_BITS: u32 = 14;

/// The length of a unit vector.
pub(super) const UNIT: i32 = 1 << UNIT_BITS;

/// One pixel in 26.6.
pub(super) const PIXEL: i32 = 64;

/// An axis of the pixel grid. As a number, it is an index into a [`Vector`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum GridAxis {
    X,
    Y,
}

impl GridAxis {
    /// Returns the axis that the lowest bit of an opcode names.
    #[inline(always)]
    pub(super) fn of(opcode: u8) -> Self {
        if (opcode & 1) == 1 { Self::X } else { Self::Y }
    }

    #[inline(always)]
    pub(super) fn unit_vector(self) -> Vector {
        match self {
            Self::X => [UNIT, 0],
            Self::Y => [0, UNIT],
        }
    }
}

#[inline(always)]
pub(super) fn sum(a: Vector, b: Vector) -> Vector {
    [a[0].wrapping_add(b[0]), a[1].wrapping_add(b[1])]
}

#[inline(always)]
pub(super) fn difference(a: Vector, b: Vector) -> Vector {
    [a[0].wrapping_sub(b[0]), a[1].wrapping_sub(b[1])]
}

/// Converts a component of a unit vector from 2.14 to 16.16.
#[inline(always)]
pub(super) fn to_fixed(component: i32) -> Fixed {
    Fixed(component * (Fixed::ONE.0 / UNIT))
}

/// Returns how far `vector` goes along the unit vector `direction`. Halves round away from zero,
/// so that opposite vectors have opposite projections.
#[inline(always)]
pub(super) fn project_onto(vector: Vector, direction: Vector) -> i32 {
    let from_x = i64::from(vector[0]) * i64::from(direction[0]);
    let from_y = i64::from(vector[1]) * i64::from(direction[1]);
    let exact = from_x + from_y;
    let half = i64::from(UNIT / 2) - i64::from(exact < 0);
    ((exact + half) >> UNIT_BITS) as i32
}

/// Returns the vector that goes `distance` along the unit vector `direction`.
#[inline(always)]
pub(super) fn along(direction: Vector, distance: i32) -> Vector {
    [
        to_fixed(direction[0]).times(distance),
        to_fixed(direction[1]).times(distance),
    ]
}

/// Returns `vector` divided by its length, or `None` for the zero vector.
///
/// A component c becomes c / √(x² + y²), whose magnitude is √(c² / (x² + y²)). That form needs
/// only integers, and rounding the quotient down does not change the whole part of its root. The
/// result is therefore the exact unit vector, truncated towards zero. The specification leaves the
/// rounding open, and truncation is the choice that gives FreeType's points.
pub(super) fn unit_vector(vector: Vector) -> Option<Vector> {
    // Most lines in a glyph are horizontal or vertical, and those need no root.
    if vector.contains(&0) {
        return (vector != [0, 0]).then(|| vector.map(|component| component.signum() * UNIT));
    }
    let square = |component: i32| u128::from(component.unsigned_abs()).pow(2);
    let length_squared = square(vector[0]) + square(vector[1]);
    Some(vector.map(|component| {
        // The quotient is at most UNIT², which fits in 32 bits.
        let quotient = (square(component) * square(UNIT) / length_squared) as u32;
        component.signum() * quotient.isqrt() as i32
    }))
}

/// Multiplies two numbers in 26.6, as the instruction MUL does.
#[inline(always)]
pub(super) fn multiply(a: i32, b: i32) -> i32 {
    mul_div(a, b, PIXEL)
}

/// Returns |u| |v| sin θ in 26.6, where θ is the angle from `u` to `v`.
fn cross(u: Vector, v: Vector) -> i32 {
    multiply(u[0], v[1]).wrapping_sub(multiply(u[1], v[0]))
}

/// Returns |u| |v| cos θ in 26.6, where θ is the angle from `u` to `v`.
fn dot(u: Vector, v: Vector) -> i32 {
    multiply(u[0], v[0]).wrapping_add(multiply(u[1], v[1]))
}

/// The straight line through two positions in 26.6.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub start: Vector,
    pub end: Vector,
}

impl Line {
    fn span(self) -> Vector {
        difference(self.end, self.start)
    }

    /// Returns the point where two lines meet, or `None` if they are parallel.
    ///
    /// Let this line be a + t·u, and let the other pass through b along v. A point p lies on the
    /// other line if (p − b) × v = 0. Putting p = a + t·u gives (a − b) × v + t·(u × v) = 0, and so
    ///
    /// ```text
    /// t = ((b − a) × v) / (u × v)
    /// ```
    ///
    /// The specification gives no precision. Each product is rounded to 26.6, which is FreeType's
    /// precision and shows in the hinted points.
    pub(super) fn intersection(self, other: Self) -> Option<Vector> {
        if self.is_parallel_to(other) {
            return None;
        }
        let numerator = cross(difference(other.start, self.start), other.span());
        let denominator = cross(self.span(), other.span());
        let times_t = |component| mul_div(component, numerator, denominator);
        Some(sum(self.start, self.span().map(times_t)))
    }

    /// Lines that are almost parallel meet far away, at a point that rounding errors decide, so
    /// they count as parallel. So does a line of no length.
    fn is_parallel_to(self, other: Self) -> bool {
        /// The threshold is FreeType's. It is an angle of about three degrees.
        const LEAST_COTANGENT: i64 = 19;
        // The cotangent is the dot product over the cross product, since the lengths cancel.
        let sine = i64::from(cross(self.span(), other.span()));
        let cosine = i64::from(dot(self.span(), other.span()));
        cosine.abs() >= LEAST_COTANGENT * sine.abs()
    }

    /// Returns the point halfway between the midpoints of two lines, which is the mean of their
    /// four ends.
    pub(super) fn midway_to(self, other: Self) -> Vector {
        let total = sum(sum(self.start, self.end), sum(other.start, other.end));
        total.map(|component| component / 4)
    }
}

#[cfg(test)]
mod tests {
    use super::{UNIT, unit_vector};

    #[test]
    fn a_unit_vector_is_exact_and_truncated_towards_zero() {
        // 3/5 and 4/5 of 16,384 are 9,830.4 and 13,107.2, and 16,384 / √2 is 11,585.2.
        assert_eq!(unit_vector([3, -4]), Some([9830, -13107]));
        assert_eq!(unit_vector([i32::MIN; 2]), Some([-11585; 2]));
        assert_eq!(unit_vector([i32::MAX, 1]), Some([UNIT - 1, 0]));
        assert_eq!(unit_vector([0, -7]), Some([0, -UNIT]));
        assert_eq!(unit_vector([0, 0]), None);
    }
}
