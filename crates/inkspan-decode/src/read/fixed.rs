//! The fixed-point numbers of TrueType. Arithmetic wraps, since fonts choose the operands, and
//! products and quotients round half away from zero, as hinted fonts expect.

use core::ops::{Add, AddAssign, Neg, Sub, SubAssign};

macro_rules! fixed_point {
    ($(#[$docs:meta])* $name:ident, $bits:ty, $fraction_bits:literal) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub $bits);

        impl $name {
            /// The number 0.
            pub const ZERO: Self = Self(0);
            /// The number 1.
            pub const ONE: Self = Self(1 << $fraction_bits);

            /// The nearest number to `value`. A value out of range saturates, and NaN gives 0.
            #[inline]
            pub fn from_f32(value: f32) -> Self {
                Self(libm::roundf(value * Self::ONE.0 as f32) as $bits)
            }

            /// The nearest float.
            #[inline]
            pub const fn to_f32(self) -> f32 {
                self.0 as f32 / Self::ONE.0 as f32
            }

            /// The nearest whole number, with halves going up.
            #[inline]
            pub const fn round(self) -> Self {
                Self(self.0.wrapping_add(Self::ONE.0 / 2) & -Self::ONE.0)
            }
        }

        impl Add for $name {
            type Output = Self;

            #[inline]
            fn add(self, other: Self) -> Self {
                Self(self.0.wrapping_add(other.0))
            }
        }

        impl Sub for $name {
            type Output = Self;

            #[inline]
            fn sub(self, other: Self) -> Self {
                Self(self.0.wrapping_sub(other.0))
            }
        }

        impl Neg for $name {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                Self(self.0.wrapping_neg())
            }
        }

        impl AddAssign for $name {
            #[inline]
            fn add_assign(&mut self, other: Self) {
                *self = *self + other;
            }
        }

        impl SubAssign for $name {
            #[inline]
            fn sub_assign(&mut self, other: Self) {
                *self = *self - other;
            }
        }
    };
}

fixed_point! {
    /// A number from -2 to just under 2, in 16384ths: a matrix entry or a normalized axis value.
    F2Dot14, i16, 14
}

fixed_point! {
    /// A number in 65536ths.
    Fixed, i32, 16
}

fixed_point! {
    /// A distance in 64ths of a pixel, the unit of hinting.
    F26Dot6, i32, 6
}

impl F2Dot14 {
    /// The same number, with more bits.
    #[inline]
    pub const fn to_fixed(self) -> Fixed {
        Fixed(self.0 as i32 * 4)
    }
}

impl From<F2Dot14> for Fixed {
    #[inline]
    fn from(value: F2Dot14) -> Self {
        value.to_fixed()
    }
}

impl Fixed {
    /// `numerator / denominator`, for two numbers in the same unit.
    #[inline]
    pub const fn ratio(numerator: i32, denominator: i32) -> Self {
        Self(mul_div(numerator, Self::ONE.0, denominator))
    }

    /// The nearest F2Dot14, with halves going up. The number must be in its range.
    #[inline]
    pub const fn to_f2dot14(self) -> F2Dot14 {
        F2Dot14((self.0.wrapping_add(2) >> 2) as i16)
    }

    /// This number times `value`, in the unit of `value`.
    #[inline]
    pub const fn times(self, value: i32) -> i32 {
        let product = self.0 as i64 * value as i64;
        // A tie rounds away from zero. The shift rounds down, so a negative product must get just
        // under a half.
        let half = if product < 0 { 0x7FFF } else { 0x8000 };
        ((product + half) >> 16) as i32
    }
}

/// Computes `a × b / c` without overflow on the way, rounded to the nearest with ties away from
/// zero. Division by zero gives the largest number with the sign of `a × b`, which is FreeType's
/// result.
#[inline]
pub(crate) const fn mul_div(a: i32, b: i32, c: i32) -> i32 {
    if c == 0 {
        return if (a < 0) == (b < 0) {
            i32::MAX
        } else {
            -i32::MAX
        };
    }
    let product = a as i64 * b as i64;
    // Division truncates towards zero, so half the divisor is first added away from zero.
    let half = (c as i64).abs() / 2 * product.signum();
    ((product + half) / c as i64) as i32
}
