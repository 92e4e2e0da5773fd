//! Small tools for the plain twins of the vector passes.

use core::ops::{Add, Mul, Sub};

/// A float, or a vector of them. Arithmetic that needs no comparison is written once for both.
pub(crate) trait Number:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<f32, Output = Self>
    + Mul<f32, Output = Self>
{
}

impl<T> Number for T where
    T: Copy
        + Add<Output = T>
        + Sub<Output = T>
        + Mul<Output = T>
        + Add<f32, Output = T>
        + Mul<f32, Output = T>
{
}

/// The greater of two numbers. Unlike `f32::max`, which has NaN to mind, this is one instruction.
#[inline(always)]
pub(crate) fn greater<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

/// The lesser of two numbers, likewise in one instruction.
#[inline(always)]
pub(crate) fn lesser<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}

/// The greater of two floats that are not NaN, where either is as likely to be it.
///
/// WebAssembly engines choose between floats by a branch, which would then be mispredicted half the
/// time. They choose between integers without one.
#[inline(always)]
pub(crate) fn unpredictable_max(a: f32, b: f32) -> f32 {
    if cfg!(target_arch = "wasm32") {
        from_ordered(to_ordered(a).max(to_ordered(b)))
    } else {
        greater(a, b)
    }
}

/// The lesser of two such floats.
#[inline(always)]
pub(crate) fn unpredictable_min(a: f32, b: f32) -> f32 {
    if cfg!(target_arch = "wasm32") {
        from_ordered(to_ordered(a).min(to_ordered(b)))
    } else {
        lesser(a, b)
    }
}

/// The greater of two floats that are not negative, whose bits are in order as they stand.
#[inline(always)]
pub(crate) fn greater_magnitude(a: f32, b: f32) -> f32 {
    if cfg!(target_arch = "wasm32") {
        f32::from_bits(a.to_bits().max(b.to_bits()))
    } else {
        greater(a, b)
    }
}

/// An integer that sorts as the float does. Negative floats count upwards away from zero, so all
/// their bits but the sign are flipped.
#[inline(always)]
fn to_ordered(value: f32) -> i32 {
    flip_if_negative(value.to_bits().cast_signed())
}

#[inline(always)]
fn from_ordered(ordered: i32) -> f32 {
    f32::from_bits(flip_if_negative(ordered).cast_unsigned())
}

#[inline(always)]
fn flip_if_negative(bits: i32) -> i32 {
    bits ^ ((bits >> 31) & i32::MAX)
}

#[cfg(test)]
mod tests {
    use super::{from_ordered, to_ordered};

    #[test]
    fn ordered_integers_sort_as_their_floats_do() {
        let ascending = [f32::MIN, -2.5, -1e-40, 0.0, 1e-40, 1.0, f32::MAX];
        assert!(ascending.map(to_ordered).is_sorted_by(|a, b| a < b));
        assert_eq!(ascending.map(to_ordered).map(from_ordered), ascending);
    }
}
