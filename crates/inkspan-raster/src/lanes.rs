//! Small tools for code that works in vector lanes.
//!
//! Everything that handles vectors is `#[inline(always)]` and avoids closures, because only code
//! inlined into [`dispatch!`] is compiled for the chosen instructions.

use core::hint::select_unpredictable;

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

/// The number of 32-bit lanes.
#[inline(always)]
pub(crate) const fn lanes<S: Simd>() -> usize {
    S::f32s::LEN
}

#[inline(always)]
pub(crate) fn load<S: Simd, V: SimdBase<S>>(simd: S, values: &[V::Element], at: usize) -> V {
    V::from_slice(simd, &values[at..][..V::LEN])
}

#[inline(always)]
pub(crate) fn store<S: Simd, V: SimdBase<S>>(vector: V, values: &mut [V::Element], at: usize) {
    vector.store_slice(&mut values[at..][..V::LEN]);
}

/// Each lane's own number.
#[inline(always)]
pub(crate) fn lane_numbers<S: Simd>(simd: S) -> S::i32s {
    load(simd, &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 0)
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

/// The positions of the set bits, lowest first.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

/// One vector's worth of a contour's items.
#[derive(Clone, Copy)]
pub(crate) struct Chunk {
    /// The item in the first lane.
    pub(crate) at: usize,
    /// The contour's first item.
    pub(crate) start: usize,
    /// One past the contour's last item.
    pub(crate) end: usize,
    pub(crate) ends_contour: bool,
}

/// Walks every contour a vector at a time. It is one flat loop, since a loop per contour would
/// mispredict once per contour.
pub(crate) struct Chunks<'a> {
    contour_ends: &'a [u32],
    lanes: usize,
    contour: usize,
    start: usize,
    at: usize,
}

impl<'a> Chunks<'a> {
    #[inline(always)]
    pub(crate) fn new<S: Simd>(contour_ends: &'a [u32]) -> Self {
        Self { contour_ends, lanes: lanes::<S>(), contour: 0, start: 0, at: 0 }
    }
}

impl Iterator for Chunks<'_> {
    type Item = Chunk;

    #[inline(always)]
    fn next(&mut self) -> Option<Chunk> {
        let end = *self.contour_ends.get(self.contour)? as usize;
        let ends_contour = self.at + self.lanes >= end;
        let chunk = Chunk { at: self.at, start: self.start, end, ends_contour };
        self.at = end.min(self.at + self.lanes);
        self.start = select_unpredictable(ends_contour, end, self.start);
        self.contour += usize::from(ends_contour);
        Some(chunk)
    }
}
