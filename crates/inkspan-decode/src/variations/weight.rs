//! The two number types in which deltas are weighted and summed.

use core::fmt::Debug;
use core::ops::{Add, Sub};

use crate::read::fixed::mul_div;
use crate::{F2Dot14, Fixed};

/// Unhinted outlines are weighted in floats, and hinted ones in 16.16. Instructions can turn a
/// difference in the last bit into a whole pixel, so they must see the numbers that other
/// rasterizers give them.
pub(crate) trait Weight:
    Copy + Debug + Default + PartialEq + Add<Output = Self> + Sub<Output = Self>
{
    /// A normalized axis value.
    type Coord: Copy + Debug + Into<Fixed>;

    const ZERO: Self;
    const ONE: Self;

    fn scaled(self, factor: i32) -> Self;

    fn times_ratio(self, numerator: i32, denominator: i32) -> Self;

    /// The change per font unit, of a delta that changes by `self` over a `distance` above 0.
    fn slope(self, distance: i32) -> Self;
}

impl Weight for f32 {
    type Coord = F2Dot14;

    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    #[inline(always)]
    fn scaled(self, factor: i32) -> Self {
        self * factor as f32
    }

    #[inline]
    fn times_ratio(self, numerator: i32, denominator: i32) -> Self {
        self * (numerator as f32 / denominator as f32)
    }

    #[inline(always)]
    fn slope(self, distance: i32) -> Self {
        self / distance as f32
    }
}

impl Weight for Fixed {
    type Coord = Self;

    const ZERO: Self = Self::ZERO;
    const ONE: Self = Self::ONE;

    #[inline(always)]
    fn scaled(self, factor: i32) -> Self {
        Self(self.0.wrapping_mul(factor))
    }

    #[inline]
    fn times_ratio(self, numerator: i32, denominator: i32) -> Self {
        Self(mul_div(self.0, numerator, denominator))
    }

    /// This rounds the factor by which the distance is stretched, and then subtracts 1. It does not
    /// round the slope itself.
    #[inline]
    fn slope(self, distance: i32) -> Self {
        let distance = Self::ONE.scaled(distance);
        Self::ratio((distance + self).0, distance.0) - Self::ONE
    }
}
