//! Small tools for code that works in vector lanes.
//!
//! Everything that handles vectors is `#[inline(always)]` and avoids closures, because only code
//! inlined into [`dispatch!`] is compiled for the chosen instructions.

use core::ops::Range;

use fearless_simd::prelude::*;

/// The most 32-bit lanes that any level has. Buffers end in this much slack, so that no loop has a tail.
pub(crate) const MAX_LANES: usize = 16;

/// Runs `$work` compiled for `$level`. Unlike the library's macro, it leaves out SSE2, which is not
/// one of our levels.
macro_rules! dispatch {
    ($level:expr, $simd:ident => $work:expr) => {
        match $level {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Avx512($simd) => $crate::lanes::dispatch!(@on $simd => $work),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Avx2($simd) => $crate::lanes::dispatch!(@on $simd => $work),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            fearless_simd::Level::Sse4_2($simd) => $crate::lanes::dispatch!(@on $simd => $work),
            #[cfg(target_arch = "aarch64")]
            fearless_simd::Level::Neon($simd) => $crate::lanes::dispatch!(@on $simd => $work),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            fearless_simd::Level::WasmSimd128($simd) => $crate::lanes::dispatch!(@on $simd => $work),
            #[cfg(target_feature = "simd128")]
            _ => unreachable!("a build with simd128 has no other level"),
            #[cfg(not(target_feature = "simd128"))]
            _ => {
                let $simd = fearless_simd::Fallback::new();
                $crate::lanes::dispatch!(@on $simd => $work)
            }
        }
    };
    (@on $simd:ident => $work:expr) => {
        fearless_simd::Simd::vectorize($simd, #[inline(always)] || $work)
    };
}
pub(crate) use dispatch;

/// Runs `work` as a function of its own, so that its loops have all the registers.
#[inline(never)]
pub(crate) fn apart<S: Simd, R>(simd: S, work: impl FnOnce() -> R) -> R {
    simd.vectorize(work)
}

/// The number of 32-bit lanes.
#[inline(always)]
pub(crate) const fn lanes<S: Simd>() -> usize {
    S::f32s::LEN
}

#[inline(always)]
pub(crate) fn load<S: Simd, V: SimdBase<S>>(simd: S, values: &[V::Element], at: usize) -> V {
    V::from_slice(simd, &values[at..at + V::LEN])
}

#[inline(always)]
pub(crate) fn store<S: Simd, V: SimdBase<S>>(vector: V, values: &mut [V::Element], at: usize) {
    vector.store_slice(&mut values[at..at + V::LEN]);
}

/// The index at which each vector of `items` starts. Unlike `step_by`, it takes no division to set up.
#[inline(always)]
pub(crate) fn vectors<S: Simd>(mut items: Range<usize>) -> impl Iterator<Item = usize> {
    core::iter::from_fn(
        #[inline(always)]
        move || {
            let at = items.start;
            items.start += lanes::<S>();
            (at < items.end).then_some(at)
        },
    )
}

/// Each lane's own number.
#[inline(always)]
pub(crate) fn lane_numbers<S: Simd>(simd: S) -> S::i32s {
    load(
        simd,
        &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
        0,
    )
}

/// The first `count` lanes, or all if there are fewer.
#[inline(always)]
pub(crate) fn first_lanes<S: Simd>(simd: S, count: usize) -> S::mask32s {
    lane_numbers(simd).simd_lt(count as i32)
}

#[inline(always)]
pub(crate) fn count_lanes<S: Simd>(mask: S::mask32s) -> usize {
    mask.to_bitmask().count_ones() as usize
}

/// For each lane of `own`, the lane before it, where `before` is the vector that precedes it.
#[inline(always)]
pub(crate) fn previous<S: Simd, V: SimdBase<S>>(before: V, own: V) -> V {
    match V::LEN {
        4 => before.slide::<3>(own),
        8 => before.slide::<7>(own),
        _ => before.slide::<15>(own),
    }
}

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
