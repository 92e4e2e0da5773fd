//! The control points of one segment, or of a vector of segments.

use fearless_simd::prelude::*;
use inkspan_simd::FloatLanes;

use crate::float::{unpredictable_max, unpredictable_min};

/// The control points of a quadratic (`N` = 3) or a cubic (`N` = 4), as scalars or in lanes. The
/// curve lies within their convex hull.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hull<T, const N: usize> {
    pub(crate) x: [T; N],
    pub(crate) y: [T; N],
}

/// A segment in each lane.
pub(crate) type Hulls<S, const N: usize> = Hull<<S as Simd>::f32s, N>;

impl<T: Copy, const N: usize> Hull<T, N> {
    /// A segment whose coordinates are all `value`.
    #[inline(always)]
    pub(crate) fn filled(value: T) -> Self {
        Self {
            x: [value; N],
            y: [value; N],
        }
    }

    /// The same segment, run from its end to its start.
    #[inline(always)]
    pub(crate) fn reversed(self) -> Self {
        let mut reversed = self;
        for k in 0..N {
            reversed.x[k] = self.x[N - 1 - k];
            reversed.y[k] = self.y[N - 1 - k];
        }
        reversed
    }
}

/// The least and the greatest of some values.
#[inline(always)]
pub(crate) fn extent<const N: usize>(values: [f32; N]) -> (f32, f32) {
    let mut least = values[0];
    let mut greatest = values[0];
    for &value in &values[1..] {
        least = unpredictable_min(least, value);
        greatest = unpredictable_max(greatest, value);
    }
    (least, greatest)
}

/// The vector twin of [`extent`].
#[inline(always)]
pub(crate) fn extents<S: Simd, const N: usize>(values: [S::f32s; N]) -> (S::f32s, S::f32s) {
    let mut least = values[0];
    let mut greatest = values[0];
    for &value in &values[1..] {
        least = least.lesser(value);
        greatest = greatest.greater(value);
    }
    (least, greatest)
}

/// Whether one coordinate is the same for all control points, as a vertical line's x is.
#[inline(always)]
pub(crate) fn is_constant<const N: usize>(values: [f32; N]) -> bool {
    (values[0] == values[1]) & (values[0] == values[2]) & (values[0] == values[N - 1])
}

/// The vector twin of [`is_constant`].
#[inline(always)]
pub(crate) fn all_equal<S: Simd, const N: usize>(values: [S::f32s; N]) -> S::mask32s {
    let mut equal = values[0].simd_eq(values[1]);
    for &value in &values[2..] {
        equal &= values[0].simd_eq(value);
    }
    equal
}
