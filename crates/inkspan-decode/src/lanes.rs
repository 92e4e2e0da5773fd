//! What the vector code of the decoder shares.
//!
//! A glyph has a few dozen points, so a loop that ends on the exact count spends most of its time
//! in mispredicted branches. Vector code here reads and writes whole vectors past the end, and cuts
//! the result to length afterwards.

use alloc::vec::Vec;

use fearless_simd::Level;
use fearless_simd::prelude::*;

/// The vector instructions to use: by default, the best that the CPU has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vectors(pub Level);

impl Default for Vectors {
    fn default() -> Self {
        Self(Level::try_detect().unwrap_or(Level::baseline()))
    }
}

/// The plainest level in the build, for work that is too rare to compile for each one.
#[cfg(feature = "hinting")]
pub(crate) fn plainest() -> impl Simd {
    #[cfg(target_feature = "simd128")]
    return Level::baseline()
        .as_wasm_simd128()
        .expect("the build has simd128");
    #[cfg(not(target_feature = "simd128"))]
    fearless_simd::Fallback::new()
}

/// Whether the level can shuffle bytes. Without that, plain loops are faster.
#[inline(always)]
pub(crate) fn can_shuffle<S: Simd>(simd: S) -> bool {
    match simd.level() {
        #[cfg(not(target_feature = "simd128"))]
        Level::Fallback(_) => false,
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Sse2(_) => false,
        _ => true,
    }
}

/// The bytes of `data` from `position` on. Data that runs on to the end of the file has enough for
/// all but its last few glyphs, and those are left to plain code.
#[inline(always)]
pub(crate) fn load<S: Simd, V: SimdBase<S, Element = u8>>(
    simd: S,
    data: &[u8],
    position: usize,
) -> Option<V> {
    Some(V::from_slice(
        simd,
        data.get(position..position.wrapping_add(V::LEN))?,
    ))
}

/// The bytes that memory delivers at once.
pub(crate) const CACHE_LINE: usize = 64;

/// Starts to bring byte `at` into the cache, if there is one. A glyph's data lies in several tables,
/// and this lets the waits for them overlap with each other and with work.
#[inline(always)]
pub(crate) fn prefetch(data: &[u8], at: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(token) = Level::baseline().as_sse2() {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        fearless_simd::kernel!(
            #[inline(always)]
            fn hint(token: Sse2, address: *const u8) {
                _mm_prefetch::<_MM_HINT_T0>(address.cast());
            }
        );
        hint(token, data.as_ptr().wrapping_add(at));
    }
    #[cfg(not(target_arch = "x86_64"))]
    core::hint::black_box(data.get(at).copied());
}

/// A mask of the first `count` lanes, of which there is at least one.
#[inline(always)]
pub(crate) fn first_lanes(count: usize) -> u64 {
    u64::MAX >> 64_usize.saturating_sub(count)
}

/// Grows a buffer whose old contents do not matter to at least `length`.
#[inline(always)]
pub(crate) fn make_room<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) {
    if buffer.len() < length {
        grow(buffer, length);
    }
}

#[cold]
#[inline(never)]
fn grow<T: Clone + Default>(buffer: &mut Vec<T>, length: usize) {
    buffer.resize(length.next_power_of_two(), T::default());
}
