//! Operations on vectors of floats that are slow in WebAssembly in their portable form.
//!
//! WebAssembly fixes what `min`, `max` and conversion give for NaN and for values out of range, and
//! an x86 engine takes about eight instructions to honour that. These take one to three.

#[cfg(target_feature = "simd128")]
use core::arch::wasm32::{self, v128};

use fearless_simd::prelude::*;

/// The least value that [`FloatLanes::small_to_int`] cannot convert.
pub const SMALL_LIMIT: f32 = (1 << 22) as f32;

/// Faster forms of some operations, for lanes in which NaN does not occur or does not matter.
pub trait FloatLanes<S: Simd>: SimdFloat<S, Element = f32> {
    /// The lesser of each pair of lanes.
    #[inline(always)]
    fn lesser(self, other: impl SimdInto<Self, S>) -> Self {
        #[cfg(target_feature = "simd128")]
        return by_blocks(self, other.simd_into(self.token()), |a, b| {
            wasm32::f32x4_pmin(a, b)
        });
        #[cfg(not(target_feature = "simd128"))]
        self.min(other)
    }

    /// The greater of each pair of lanes.
    #[inline(always)]
    fn greater(self, other: impl SimdInto<Self, S>) -> Self {
        #[cfg(target_feature = "simd128")]
        return by_blocks(self, other.simd_into(self.token()), |a, b| {
            wasm32::f32x4_pmax(a, b)
        });
        #[cfg(not(target_feature = "simd128"))]
        self.max(other)
    }

    /// Truncates values that are not negative, and below [`SMALL_LIMIT`].
    #[inline(always)]
    fn small_to_int<I>(self) -> I
    where
        I: SimdInt<S, Element = i32, ByteVector = Self::ByteVector> + SimdCvtTruncate<Self>,
    {
        /// Adding this to a small whole number leaves that number in the low bits.
        const SHIFTER: f32 = (1 << 23) as f32;
        if cfg!(target_feature = "simd128") {
            (self.floor() + SHIFTER).bitcast::<I>() - SHIFTER.to_bits().cast_signed()
        } else {
            self.to_int()
        }
    }
}

impl<S: Simd, F: SimdFloat<S, Element = f32>> FloatLanes<S> for F {}

/// Applies an instruction to each block of four lanes.
#[cfg(target_feature = "simd128")]
#[inline(always)]
fn by_blocks<S: Simd, F: SimdFloat<S, Element = f32>>(
    mut first: F,
    second: F,
    instruction: impl Fn(v128, v128) -> v128,
) -> F {
    use fearless_simd::{Level, f32x4};
    let token = Level::baseline()
        .as_wasm_simd128()
        .expect("the build has simd128");
    for block in 0..F::LEN / 4 {
        let lanes = 4 * block..4 * block + 4;
        let a = f32x4::from_slice(token, &first.as_slice()[lanes.clone()]);
        let b = f32x4::from_slice(token, &second.as_slice()[lanes.clone()]);
        let result: f32x4<_> = instruction(a.into(), b.into()).simd_into(token);
        result.store_slice(&mut first.as_mut_slice()[lanes]);
    }
    first
}
