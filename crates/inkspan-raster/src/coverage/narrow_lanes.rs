//! Arithmetic in 16-bit lanes, and the ways into and out of them, where the portable vector types
//! lack an instruction that the SIMD levels have.

#[cfg(target_feature = "simd128")]
use core::arch::wasm32::{self, v128};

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

/// Narrows two vectors into one, saturating. The lanes may come out of order, and [`widen_pairs`]
/// puts them back. That spares AVX2 a slow shuffle each way.
#[inline(always)]
pub(super) fn narrow<S: Simd>(simd: S, vectors: [S::i32s; 2]) -> S::i16s {
    narrow_on_avx2(simd, vectors, false).unwrap_or(vectors[0].saturating_narrow(vectors[1]))
}

/// Does what [`narrow`] does, for numbers from 0 to 2¹⁶ − 1. Those from 2¹⁵ on become negative.
#[inline(always)]
pub(super) fn narrow_unsigned<S: Simd>(simd: S, vectors: [S::i32s; 2]) -> S::i16s {
    #[cfg(target_feature = "simd128")]
    if let Some(narrowed) = narrow_on_wasm(simd, vectors, |a, b| wasm32::u16x8_narrow_i32x4(a, b)) {
        return narrowed.bitcast();
    }
    let in_order = vectors[0]
        .cast_unsigned()
        .relaxed_narrow(vectors[1].cast_unsigned());
    narrow_on_avx2(simd, vectors, true).unwrap_or(in_order.cast_signed())
}

#[inline(always)]
#[allow(unused_variables, reason = "only some targets need the token")]
fn narrow_on_avx2<S: Simd>(simd: S, vectors: [S::i32s; 2], is_unsigned: bool) -> Option<S::i16s> {
    #[cfg(target_arch = "x86_64")]
    if let (fearless_simd::Level::Avx2(token), 16) = (simd.level(), S::i16s::LEN) {
        use core::arch::x86_64::{_mm256_packs_epi32, _mm256_packus_epi32};
        use fearless_simd::{Avx2, i16x16, i32x8};
        fearless_simd::kernel!(
            #[inline(always)]
            fn pack(
                token: Avx2,
                first: i32x8<Avx2>,
                second: i32x8<Avx2>,
                is_unsigned: bool,
            ) -> i16x16<Avx2> {
                if is_unsigned {
                    _mm256_packus_epi32(first.into(), second.into()).simd_into(token)
                } else {
                    _mm256_packs_epi32(first.into(), second.into()).simd_into(token)
                }
            }
        );
        let first = i32x8::from_slice(token, vectors[0].as_slice());
        let second = i32x8::from_slice(token, vectors[1].as_slice());
        return Some(S::i16s::from_slice(
            simd,
            pack(token, first, second, is_unsigned).as_slice(),
        ));
    }
    None
}

/// Undoes [`narrow`] for two vectors at once, which become the lower and upper halves of the lanes.
#[inline(always)]
#[allow(unused_variables, reason = "only some targets need the token")]
pub(super) fn widen_pairs<S: Simd>(simd: S, lower: S::i16s, upper: S::i16s) -> [S::i32s; 2] {
    #[cfg(target_arch = "x86_64")]
    if let (fearless_simd::Level::Avx2(token), 16) = (simd.level(), S::i16s::LEN) {
        use core::arch::x86_64::{_mm256_unpackhi_epi16, _mm256_unpacklo_epi16};
        use fearless_simd::{Avx2, i16x16, i32x8};
        fearless_simd::kernel!(
            #[inline(always)]
            fn unpack(token: Avx2, lower: i16x16<Avx2>, upper: i16x16<Avx2>) -> [i32x8<Avx2>; 2] {
                [
                    _mm256_unpacklo_epi16(lower.into(), upper.into()).simd_into(token),
                    _mm256_unpackhi_epi16(lower.into(), upper.into()).simd_into(token),
                ]
            }
        );
        let lower = i16x16::from_slice(token, lower.as_slice());
        let upper = i16x16::from_slice(token, upper.as_slice());
        let [first, second] = unpack(token, lower, upper);
        return [
            S::i32s::from_slice(simd, first.as_slice()),
            S::i32s::from_slice(simd, second.as_slice()),
        ];
    }
    let (first, second) = lower.interleave(upper);
    [first.bitcast(), second.bitcast()]
}

/// Narrows two results of [`narrow`] to bytes, in their right order. Each lane must fit a byte.
#[inline(always)]
#[allow(unused_variables, reason = "only some targets need the token")]
pub(super) fn narrow_to_bytes<S: Simd>(simd: S, [first, second]: [S::i16s; 2]) -> S::u8s {
    #[cfg(target_arch = "x86_64")]
    if let (fearless_simd::Level::Avx2(token), 16) = (simd.level(), S::i16s::LEN) {
        use core::arch::x86_64::{
            _mm256_packus_epi16, _mm256_permutevar8x32_epi32, _mm256_setr_epi32,
        };
        use fearless_simd::{Avx2, i16x16, u8x32};
        fearless_simd::kernel!(
            #[inline(always)]
            fn pack(token: Avx2, first: i16x16<Avx2>, second: i16x16<Avx2>) -> u8x32<Avx2> {
                let bytes = _mm256_packus_epi16(first.into(), second.into());
                _mm256_permutevar8x32_epi32(bytes, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))
                    .simd_into(token)
            }
        );
        let first = i16x16::from_slice(token, first.as_slice());
        let second = i16x16::from_slice(token, second.as_slice());
        return S::u8s::from_slice(simd, pack(token, first, second).as_slice());
    }
    #[cfg(target_feature = "simd128")]
    if let Some(bytes) = narrow_on_wasm(simd, [first, second], |a, b| {
        wasm32::u8x16_narrow_i16x8(a, b)
    }) {
        return bytes;
    }
    first.cast_unsigned().relaxed_narrow(second.cast_unsigned())
}

/// Applies one of WebAssembly's narrowing instructions, for which the portable types use shuffles.
#[cfg(target_feature = "simd128")]
#[inline(always)]
fn narrow_on_wasm<S: Simd, V: SimdBase<S, ByteVector = S::u8s>>(
    simd: S,
    [first, second]: [V; 2],
    instruction: impl Fn(v128, v128) -> v128,
) -> Option<S::u8s> {
    use fearless_simd::u8x16;
    let token = simd.level().as_wasm_simd128()?;
    let first = u8x16::from_slice(token, first.to_bytes().as_slice());
    let second = u8x16::from_slice(token, second.to_bytes().as_slice());
    let narrowed: u8x16<_> = instruction(first.into(), second.into()).simd_into(token);
    Some(S::u8s::from_slice(simd, narrowed.as_slice()))
}
