//! Arithmetic in 16-bit lanes, and the ways into and out of them, where the portable vector types
//! lack an instruction that the SIMD levels have.

#[cfg(target_arch = "aarch64")]
use core::arch::aarch64;
#[cfg(target_feature = "simd128")]
use core::arch::wasm32;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as x86;

#[allow(unused_imports, reason = "some targets have no vectors")]
use fearless_simd::Level;
use fearless_simd::prelude::*;

/// The bits after the point in a share.
pub(super) const SHARE_BITS: u32 = 15;

/// `value` × `share` / 2¹⁵, rounded to the nearest with halves up. `share` is not negative.
#[inline(always)]
pub(super) fn rounded_product(value: i32, share: i32) -> i32 {
    (value * share + (1 << (SHARE_BITS - 1))) >> SHARE_BITS
}

/// Evaluates `$work` with the intrinsics of the level that `$token` proves. Each of the `$input`s
/// becomes that level's `$from` vector, and the `$to` vector that results becomes an `$output`.
#[allow(unused_macros, reason = "some targets have no vectors")]
macro_rules! native {
    (
        $simd:ident, $token:ident: $level:ident,
        ($($input:ident),+): $from:ident -> $to:ident as $output:ident,
        $work:expr
    ) => {{
        fearless_simd::kernel!(
            #[inline(always)]
            fn apply(
                token: $level,
                $($input: fearless_simd::$from<fearless_simd::$level>),+
            ) -> fearless_simd::$to<fearless_simd::$level> {
                $(let $input = $input.into();)+
                $work.simd_into(token)
            }
        );
        let result = apply($token, $(SimdBase::from_slice($token, $input.as_slice())),+);
        S::$output::from_slice($simd, result.as_slice())
    }};
}

/// The vector twin of [`rounded_product`].
#[inline(always)]
pub(super) fn rounded_products<S: Simd>(simd: S, a: S::i16s, b: S::i16s) -> S::i16s {
    match (simd.level(), S::i16s::LEN) {
        #[cfg(target_arch = "x86_64")]
        (Level::Avx512(token), 32) => native!(
            simd, token: Avx512, (a, b): i16x32 -> i16x32 as i16s, x86::_mm512_mulhrs_epi16(a, b)
        ),
        #[cfg(target_arch = "x86_64")]
        (Level::Avx2(token), 16) => native!(
            simd, token: Avx2, (a, b): i16x16 -> i16x16 as i16s, x86::_mm256_mulhrs_epi16(a, b)
        ),
        #[cfg(target_arch = "x86_64")]
        (Level::Sse4_2(token), 8) => native!(
            simd, token: Sse4_2, (a, b): i16x8 -> i16x8 as i16s, x86::_mm_mulhrs_epi16(a, b)
        ),
        #[cfg(target_arch = "aarch64")]
        (Level::Neon(token), 8) => native!(
            simd, token: Neon, (a, b): i16x8 -> i16x8 as i16s, aarch64::vqrdmulhq_s16(a, b)
        ),
        #[cfg(target_feature = "simd128")]
        (Level::WasmSimd128(token), 8) => native!(
            simd, token: WasmSimd128, (a, b): i16x8 -> i16x8 as i16s, wasm32::i16x8_q15mulr_sat(a, b)
        ),
        _ => S::i16s::from_fn(simd, |lane| {
            rounded_product(a[lane].into(), b[lane].into()) as i16
        }),
    }
}

/// Narrows two vectors into one, saturating. The lanes may come out of order, and [`widen_pairs`]
/// puts them back. That spares AVX2 and AVX-512 a slow shuffle each way.
#[inline(always)]
pub(super) fn narrow<S: Simd>(simd: S, [a, b]: [S::i32s; 2]) -> S::i16s {
    match (simd.level(), S::i16s::LEN) {
        #[cfg(target_arch = "x86_64")]
        (Level::Avx512(token), 32) => native!(
            simd, token: Avx512, (a, b): i32x16 -> i16x32 as i16s, x86::_mm512_packs_epi32(a, b)
        ),
        #[cfg(target_arch = "x86_64")]
        (Level::Avx2(token), 16) => native!(
            simd, token: Avx2, (a, b): i32x8 -> i16x16 as i16s, x86::_mm256_packs_epi32(a, b)
        ),
        _ => a.saturating_narrow(b),
    }
}

/// Does what [`narrow`] does, for numbers from 0 to 2¹⁶ − 1. Those from 2¹⁵ on become negative.
#[inline(always)]
pub(super) fn narrow_unsigned<S: Simd>(simd: S, [a, b]: [S::i32s; 2]) -> S::i16s {
    match (simd.level(), S::i16s::LEN) {
        #[cfg(target_arch = "x86_64")]
        (Level::Avx512(token), 32) => native!(
            simd, token: Avx512, (a, b): i32x16 -> i16x32 as i16s, x86::_mm512_packus_epi32(a, b)
        ),
        #[cfg(target_arch = "x86_64")]
        (Level::Avx2(token), 16) => native!(
            simd, token: Avx2, (a, b): i32x8 -> i16x16 as i16s, x86::_mm256_packus_epi32(a, b)
        ),
        // The portable types use shuffles for WebAssembly, which has an instruction for this.
        #[cfg(target_feature = "simd128")]
        (Level::WasmSimd128(token), 8) => native!(
            simd, token: WasmSimd128, (a, b): i32x4 -> i16x8 as i16s, wasm32::u16x8_narrow_i32x4(a, b)
        ),
        _ => a
            .cast_unsigned()
            .relaxed_narrow(b.cast_unsigned())
            .cast_signed(),
    }
}

/// Undoes [`narrow`] for two vectors at once. The first becomes the lower half of each lane, and
/// the second the upper half.
#[inline(always)]
pub(super) fn widen_pairs<S: Simd>(simd: S, a: S::i16s, b: S::i16s) -> [S::i32s; 2] {
    match (simd.level(), S::i16s::LEN) {
        #[cfg(target_arch = "x86_64")]
        (Level::Avx512(token), 32) => [
            native!(simd, token: Avx512, (a, b): i16x32 -> i32x16 as i32s, x86::_mm512_unpacklo_epi16(a, b)),
            native!(simd, token: Avx512, (a, b): i16x32 -> i32x16 as i32s, x86::_mm512_unpackhi_epi16(a, b)),
        ],
        #[cfg(target_arch = "x86_64")]
        (Level::Avx2(token), 16) => [
            native!(simd, token: Avx2, (a, b): i16x16 -> i32x8 as i32s, x86::_mm256_unpacklo_epi16(a, b)),
            native!(simd, token: Avx2, (a, b): i16x16 -> i32x8 as i32s, x86::_mm256_unpackhi_epi16(a, b)),
        ],
        _ => {
            let (first, second) = a.interleave(b);
            [first.bitcast(), second.bitcast()]
        }
    }
}

/// Narrows two results of [`narrow`] to bytes, in their right order. Each lane must fit a byte.
#[inline(always)]
pub(super) fn narrow_to_bytes<S: Simd>(simd: S, [a, b]: [S::i16s; 2]) -> S::u8s {
    match (simd.level(), S::i16s::LEN) {
        #[cfg(target_arch = "x86_64")]
        (Level::Avx512(token), 32) => native!(
            simd, token: Avx512, (a, b): i16x32 -> u8x64 as u8s,
            x86::_mm512_permutexvar_epi32(
                x86::_mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15),
                x86::_mm512_packus_epi16(a, b),
            )
        ),
        #[cfg(target_arch = "x86_64")]
        (Level::Avx2(token), 16) => native!(
            simd, token: Avx2, (a, b): i16x16 -> u8x32 as u8s,
            x86::_mm256_permutevar8x32_epi32(
                x86::_mm256_packus_epi16(a, b),
                x86::_mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7),
            )
        ),
        #[cfg(target_feature = "simd128")]
        (Level::WasmSimd128(token), 8) => native!(
            simd, token: WasmSimd128, (a, b): i16x8 -> u8x16 as u8s, wasm32::u8x16_narrow_i16x8(a, b)
        ),
        _ => a.cast_unsigned().relaxed_narrow(b.cast_unsigned()),
    }
}
