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
