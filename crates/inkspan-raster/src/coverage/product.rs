//! The rounded product of 16-bit fractions. Every SIMD level has an instruction for it, but the
//! portable vector types do not offer it.

use fearless_simd::prelude::*;

/// The bits after the point in a share.
pub(super) const SHARE_BITS: u32 = 15;

/// `value` × `share` / 2¹⁵, rounded to the nearest with halves up. `share` is not negative.
#[inline(always)]
pub(super) fn rounded_product(value: i32, share: i32) -> i32 {
    (value * share + (1 << (SHARE_BITS - 1))) >> SHARE_BITS
}

/// The vector twin of [`rounded_product`].
#[inline(always)]
pub(super) fn rounded_products<S: Simd>(simd: S, values: S::i16s, shares: S::i16s) -> S::i16s {
    /// Applies an instruction of the level that `$token` proves, to vectors of that level's type.
    #[allow(unused_macros, reason = "some targets have no vectors")]
    macro_rules! native {
        ($token:ident: $level:ident, $vector:ident, $instruction:path) => {{
            use fearless_simd::{$level, $vector};
            fearless_simd::kernel!(
                #[inline(always)]
                fn apply(
                    token: $level,
                    values: $vector<$level>,
                    shares: $vector<$level>,
                ) -> $vector<$level> {
                    $instruction(values.into(), shares.into()).simd_into(token)
                }
            );
            let product = apply(
                $token,
                $vector::from_slice($token, values.as_slice()),
                $vector::from_slice($token, shares.as_slice()),
            );
            S::i16s::from_slice(simd, product.as_slice())
        }};
    }
    match simd.level() {
        #[cfg(target_arch = "x86_64")]
        fearless_simd::Level::Avx512(token) if S::i16s::LEN == 32 => {
            native!(token: Avx512, i16x32, core::arch::x86_64::_mm512_mulhrs_epi16)
        }
        #[cfg(target_arch = "x86_64")]
        fearless_simd::Level::Avx2(token) if S::i16s::LEN == 16 => {
            native!(token: Avx2, i16x16, core::arch::x86_64::_mm256_mulhrs_epi16)
        }
        #[cfg(target_arch = "x86_64")]
        fearless_simd::Level::Sse4_2(token) if S::i16s::LEN == 8 => {
            native!(token: Sse4_2, i16x8, core::arch::x86_64::_mm_mulhrs_epi16)
        }
        #[cfg(target_arch = "aarch64")]
        fearless_simd::Level::Neon(token) if S::i16s::LEN == 8 => {
            native!(token: Neon, i16x8, core::arch::aarch64::vqrdmulhq_s16)
        }
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        fearless_simd::Level::WasmSimd128(token) if S::i16s::LEN == 8 => {
            native!(token: WasmSimd128, i16x8, core::arch::wasm32::i16x8_q15mulr_sat)
        }
        _ => S::i16s::from_fn(simd, |lane| {
            rounded_product(values[lane].into(), shares[lane].into()) as i16
        }),
    }
}
