//! The two numbers that a piece of an edge adds to its pixel's cell, packed in one integer.
//!
//! Adding one 32-bit integer to memory is three times as fast as adding two of 16 bits.

use fearless_simd::prelude::*;

use super::narrow_lanes::{rounded_product, rounded_products, widen_pairs};

/// A piece of an edge within one pixel, or the sum of several.
///
/// It is `width + 2¹⁶ × above`. The *width* is how far the piece runs to the right, and *above* is
/// the area between the piece and the pixel's top, which has the width's sign. Sums of pieces are
/// sums of these integers, and may wrap round on the way.
pub(super) type Piece = i32;

/// The piece with this width, whose two ends' depths below the pixel's top sum to `depths`. A share
/// has one more bit than the grid, so that sum is also the mean depth as a share of the pixel.
#[inline(always)]
pub(super) fn piece(width: i32, depths: i32) -> Piece {
    width + (rounded_product(width, depths) << 16)
}

/// The vector twin of [`piece`], from one vector of 16-bit lanes to two of 32.
#[inline(always)]
pub(super) fn pieces<S: Simd>(simd: S, widths: S::i16s, depths: S::i16s) -> [S::i32s; 2] {
    // A negative width borrows one from the upper half.
    widen_pairs(
        simd,
        widths,
        rounded_products(simd, widths, depths) + (widths >> 15),
    )
}

/// The width of a piece, and the area above it.
#[inline(always)]
pub(super) fn unpack(piece: Piece) -> (i32, i32) {
    let width = i32::from(piece as i16);
    (width, piece.wrapping_sub(width) >> 16)
}

/// A pixel's place: its row in the upper half, and the number of its cell modulo 2¹⁶ in the lower.
pub(super) type Place = i32;

#[inline(always)]
pub(super) fn place(row: u16, cell: u16) -> Place {
    (i32::from(row) << 16) | i32::from(cell)
}

#[inline(always)]
pub(super) fn row_of(place: Place) -> usize {
    (place.cast_unsigned() >> 16) as usize
}

#[inline(always)]
pub(super) fn cell_of(place: Place) -> u16 {
    place as u16
}
