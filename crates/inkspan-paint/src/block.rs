//! The arithmetic of `pixel`, in lanes.
//!
//! Rows are padded to whole *blocks*, so that no loop has a tail. A block is as long as the widest
//! vector, and narrower SIMD levels take it in parts.

use fearless_simd::{prelude::*, u8x16};
use inkspan_simd::lanes::{MAX_LANES, load};

/// The number of pixels in a block.
pub(crate) const BLOCK: usize = MAX_LANES;

/// A vector of pixels.
pub(crate) type Lanes<S> = <S as Simd>::u32s;

/// For each pixel of a vector, a number from 0 to 255, in both halves of the pixel's lane.
pub(crate) type Shares<S> = <S as Simd>::u16s;

/// Returns the red and blue of each pixel, and its green and alpha, in 16-bit lanes.
#[inline(always)]
pub(crate) fn split<S: Simd>(pixels: Lanes<S>) -> [S::u16s; 2] {
    let pairs: S::u16s = pixels.bitcast();
    [pairs & 0xFF, pairs >> 8]
}

/// Undoes [`split`] for lanes that hold their results in the high bytes.
#[inline(always)]
pub(crate) fn join_high_bytes<S: Simd>(red_blue: S::u16s, green_alpha: S::u16s) -> Lanes<S> {
    ((red_blue >> 8) | (green_alpha & 0xFF00)).bitcast()
}

#[inline(always)]
pub(crate) fn scale<S: Simd>(pixels: Lanes<S>, shares: Shares<S>) -> Lanes<S> {
    let [red_blue, green_alpha] = split::<S>(pixels);
    let red_blue = red_blue * shares + 128;
    let green_alpha = green_alpha * shares + 128;
    join_high_bytes::<S>(red_blue + (red_blue >> 8), green_alpha + (green_alpha >> 8))
}

#[inline(always)]
pub(crate) fn over<S: Simd>(source: Lanes<S>, backdrop: Lanes<S>) -> Lanes<S> {
    source + scale::<S>(backdrop, alphas::<S>(source) ^ 255)
}

#[inline(always)]
pub(crate) fn alphas<S: Simd>(pixels: Lanes<S>) -> Shares<S> {
    let alpha = pixels >> 24;
    (alpha | (alpha << 16)).bitcast()
}

/// Spreads a block's `coverage` over the lanes of the vector that starts at its pixel `first`.
#[inline(always)]
pub(crate) fn shares<S: Simd>(simd: S, coverage: [u8; BLOCK], first: usize) -> Shares<S> {
    const PIXEL_OF_BYTE: [u8; 4 * BLOCK] = {
        let mut indices = [0; 4 * BLOCK];
        let mut byte = 0;
        while byte < indices.len() {
            indices[byte] = (byte / 4) as u8;
            byte += 1;
        }
        indices
    };
    let indices: S::u8s = load(simd, &PIXEL_OF_BYTE, 4 * first);
    let spread =
        S::u8s::block_splat(u8x16::load_array(simd, coverage)).swizzle_dyn_within_blocks(indices);
    spread.bitcast::<S::u16s>() >> 8
}

/// Returns one channel of each pixel, counted from red.
#[inline(always)]
pub(crate) fn channel<S: Simd>(pixels: Lanes<S>, index: u32) -> S::f32s {
    ((pixels >> (8 * index)) & 0xFF)
        .bitcast::<S::i32s>()
        .to_float()
}

/// Rounds a channel from 0 to 255, and puts it in its place in each pixel.
#[inline(always)]
pub(crate) fn to_channel<S: Simd>(values: S::f32s, index: u32) -> Lanes<S> {
    ((values + crate::pixel::ROUNDER).bitcast::<Lanes<S>>() & 0xFF) << (8 * index)
}
