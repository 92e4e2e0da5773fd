//! Asks for memory ahead of its use.

/// The number of bytes that memory delivers at once.
pub const CACHE_LINE: usize = 64;

/// Starts to bring byte `at` of `data` into the cache, if there is such a byte. A glyph's data lies
/// in several tables, and this lets the waits for them overlap with each other and with work.
#[inline(always)]
pub fn prefetch(data: &[u8], at: usize) {
    #[cfg(target_arch = "x86_64")]
    if let Some(token) = fearless_simd::Level::baseline().as_sse2() {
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
