//! Small tools for code that works in vector lanes.
//!
//! A glyph has only a few dozen points, so a loop that ends on the exact count spends most of its
//! time in mispredicted branches. Vector code therefore reads and writes whole vectors past the end
//! of its data, and cuts the result to length afterwards.

use core::ops::Range;

use fearless_simd::{f32x4, prelude::*};

/// The most 32-bit lanes that any level has. Buffers end in this much slack, so that no loop has a tail.
pub const MAX_LANES: usize = 16;

/// The number of 32-bit lanes.
#[inline(always)]
pub const fn lanes<S: Simd>() -> usize {
    S::f32s::LEN
}

/// Reads a vector from `values`, starting at index `at`.
#[inline(always)]
pub fn load<S: Simd, V: SimdBase<S>>(simd: S, values: &[V::Element], at: usize) -> V {
    V::from_slice(simd, &values[at..at + V::LEN])
}

/// Reads a vector of bytes starting at index `at`, if `data` is long enough. A slice that runs on to
/// the end of the font is long enough for all but the last few glyphs, which plain code decodes.
#[inline(always)]
pub fn try_load<S: Simd, V: SimdBase<S, Element = u8>>(
    simd: S,
    data: &[u8],
    at: usize,
) -> Option<V> {
    Some(V::from_slice(simd, data.get(at..at.wrapping_add(V::LEN))?))
}

/// Writes a vector to `values`, starting at index `at`.
#[inline(always)]
pub fn store<S: Simd, V: SimdBase<S>>(vector: V, values: &mut [V::Element], at: usize) {
    vector.store_slice(&mut values[at..at + V::LEN]);
}

/// The index at which each vector of `items` starts. Unlike `step_by`, it takes no division to set up.
#[inline(always)]
pub fn vectors<S: Simd>(mut items: Range<usize>) -> impl Iterator<Item = usize> {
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
pub fn lane_numbers<S: Simd>(simd: S) -> S::i32s {
    load(
        simd,
        &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
        0,
    )
}

/// The first `count` lanes, or all if there are fewer.
#[inline(always)]
pub fn first_lanes<S: Simd>(simd: S, count: usize) -> S::mask32s {
    lane_numbers(simd).simd_lt(count as i32)
}

/// The lowest `count` bits, or all 64 if there are fewer. `count` is at least one.
#[inline(always)]
pub fn first_bits(count: usize) -> u64 {
    u64::MAX >> 64_usize.saturating_sub(count)
}

/// The number of lanes that are set in `mask`.
#[inline(always)]
pub fn count_lanes<S: Simd>(mask: S::mask32s) -> usize {
    mask.to_bitmask().count_ones() as usize
}

/// For each lane of `own`, the lane before it, where `before` is the vector that precedes it.
#[inline(always)]
pub fn previous<S: Simd, V: SimdBase<S>>(before: V, own: V) -> V {
    match V::LEN {
        4 => before.slide::<3>(own),
        8 => before.slide::<7>(own),
        _ => before.slide::<15>(own),
    }
}

/// Interleaves each block of four lanes of `a` with the same block of `b`. The first vector has the
/// lower two lanes of each, and the second the upper two.
#[inline(always)]
pub fn interleave_blocks<S: Simd>(simd: S, a: S::f32s, b: S::f32s) -> (S::f32s, S::f32s) {
    // The portable types interleave only whole vectors, which takes AVX2 twice the shuffles.
    #[cfg(target_arch = "x86_64")]
    if let (fearless_simd::Level::Avx2(token), 8) = (simd.level(), lanes::<S>()) {
        use core::arch::x86_64::{_mm256_unpackhi_ps, _mm256_unpacklo_ps};
        use fearless_simd::{Avx2, f32x8};
        fearless_simd::kernel!(
            #[inline(always)]
            fn unpack(token: Avx2, a: f32x8<Avx2>, b: f32x8<Avx2>) -> [f32x8<Avx2>; 2] {
                [
                    _mm256_unpacklo_ps(a.into(), b.into()).simd_into(token),
                    _mm256_unpackhi_ps(a.into(), b.into()).simd_into(token),
                ]
            }
        );
        let (a, b) = (load(token, a.as_slice(), 0), load(token, b.as_slice(), 0));
        let [low, high] = unpack(token, a, b);
        return (
            load(simd, low.as_slice(), 0),
            load(simd, high.as_slice(), 0),
        );
    }
    let (mut low, mut high) = (a, b);
    for block in 0..lanes::<S>() / 4 {
        let own: f32x4<S> = load(simd, a.as_slice(), 4 * block);
        let (own_low, own_high) =
            own.interleave(load::<S, f32x4<S>>(simd, b.as_slice(), 4 * block));
        store(own_low, low.as_mut_slice(), 4 * block);
        store(own_high, high.as_mut_slice(), 4 * block);
    }
    (low, high)
}

/// A choice of 32-bit lanes from two vectors in a row. It takes one instruction only with
/// [`MAX_LANES`].
#[derive(Clone, Copy)]
pub struct Shuffle<S: Simd>(S::u8s);

impl<S: Simd> Shuffle<S> {
    /// Chooses the lanes with these numbers, modulo the length of two vectors.
    #[inline(always)]
    pub fn new(numbers: S::i32s) -> Self {
        let numbers = numbers & (2 * lanes::<S>() as i32 - 1);
        // Lane `n` is the four bytes from `4n` on.
        Self((numbers * 0x0404_0404 + 0x0302_0100).bitcast())
    }

    /// The chosen lanes, of which `high` has those after the last of `low`.
    #[inline(always)]
    pub fn apply<V: SimdBase<S, ByteVector = S::u8s>>(self, low: V, high: V) -> V {
        low.to_bytes()
            .concat_swizzle_dyn(high.to_bytes(), self.0)
            .bitcast()
    }
}

/// The positions of the set bits, lowest first.
#[inline(always)]
pub fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (bits != 0).then_some(bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}
