//! Sums the cells down each column, and writes the coverage as bytes.

use fearless_simd::prelude::*;

use super::cells::{Band, Cell};
use super::grid::{GRID_BITS, PIXEL};
use super::narrow_lanes::{SHARE_BITS, narrow, narrow_to_bytes, rounded_product, rounded_products};
use super::packed::Piece;
use inkspan_simd::lanes::{MAX_LANES, lanes, load, store};

/// The memory that a bitmap is drawn into. The caller has checked that it is large enough.
pub(crate) struct Target<'a> {
    pub(crate) pixels: &'a mut [u8],
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) stride: usize,
    /// Whether rows are packed, and followed by [`Target::SLACK`] bytes that may be overwritten.
    /// Then a row may spill into the next, and every store is a whole vector.
    pub(crate) may_spill: bool,
}

impl Target<'_> {
    /// The sweep stores at most the widest vector of bytes past the last pixel.
    pub(crate) const SLACK: usize = 64;
}

/// The share that turns a coverage on the grid into a grey value.
const TO_GREY: i16 = 255 << (SHARE_BITS - GRID_BITS);

/// A coverage halfway between two grey values, such as 30%, rounds up. The grid may have rounded it
/// down by part of a grid unit, so one unit is added first. That is 1/64 of a grey value.
const TIE_BREAK: i16 = 1;

/// In a tall bitmap, most rows of a strip of columns have no edge, and repeat the row above. In a
/// shorter one, finding those rows costs more in mispredicted branches than it saves. The widest
/// strips are blank least often.
const fn least_rows_to_skip<S: Simd>() -> usize {
    if lanes::<S>() == MAX_LANES { 128 } else { 64 }
}

/// The plain sweep has narrower strips and more to save, so it gains from skipping sooner.
const LEAST_ROWS_TO_SKIP_PLAINLY: usize = 20;

/// The number of columns that the plain sweep sums side by side. A band's stride is a multiple of
/// it.
pub(super) const PLAIN_RUN: usize = 8;

/// Writes a band's rows, and leaves its cells zero. If another band follows, the first row is left
/// holding the sums so far, from which that band goes on.
pub(super) fn sweep<C: Cell>(band: &mut Band<'_, C>, target: &mut Target<'_>) {
    // The rightmost strip may spill into the start of the next row. It goes first, so that the
    // strips on its left overwrite that.
    let mut left = band.stride;
    while left > 0 {
        left -= PLAIN_RUN;
        let columns = PLAIN_RUN.min(target.width - left);
        let mut sums = [C::TOP_SUM; PLAIN_RUN];
        let mut grey = [0; PLAIN_RUN];
        let mut was_blank = false;
        for row in 0..band.rows {
            let cells = &mut band.cells[row * band.stride + left..][..PLAIN_RUN];
            // An edge covers its own pixel only in part, so the first blank row under it still
            // differs. Only further blank rows repeat the row above.
            let is_blank = band.rows >= LEAST_ROWS_TO_SKIP_PLAINLY && C::are_blank(cells);
            if !(is_blank & was_blank) {
                for column in 0..PLAIN_RUN {
                    grey[column] = to_grey_value(cells[column].coverage(&mut sums[column]));
                }
                cells.fill(C::default());
            }
            was_blank = is_blank;
            let pixels = &mut target.pixels[(band.top + row) * target.stride + left..];
            // A length that is known when compiling makes the copy one store.
            if target.may_spill || columns == PLAIN_RUN {
                pixels[..PLAIN_RUN].copy_from_slice(&grey);
            } else {
                pixels[..columns].copy_from_slice(&grey[..columns]);
            }
        }
        finish_columns(band, target, left, &sums);
    }
}

#[inline(always)]
fn to_grey_value(coverage: i32) -> u8 {
    let coverage = coverage.unsigned_abs().min(PIXEL as u32) as i32;
    rounded_product(coverage + i32::from(TIE_BREAK), TO_GREY.into()) as u8
}

/// Clears the spare row under the columns from `left` on, and hands their `sums` to the next band.
#[inline(always)]
fn finish_columns<C: Cell>(band: &mut Band<'_, C>, target: &Target<'_>, left: usize, sums: &[i32]) {
    band.cells[band.rows * band.stride + left..][..sums.len()].fill(C::default());
    if band.top + band.rows < target.height {
        for (cell, &sum) in band.cells[left..].iter_mut().zip(sums) {
            *cell = C::carrying(sum);
        }
    }
}

/// The vector twin of [`sweep`]. A band's stride is a multiple of two vectors. It may also be one
/// vector, if the band is the whole bitmap and its rows may spill.
#[inline(always)]
pub(super) fn sweep_in_lanes<S: Simd>(
    simd: S,
    band: &mut Band<'_, Piece>,
    target: &mut Target<'_>,
) {
    // Four vectors of cells make one of bytes.
    let strip = 4 * lanes::<S>();
    if band.stride < strip && target.may_spill && band.rows == target.height {
        return if lanes::<S>() == MAX_LANES && band.stride == MAX_LANES {
            sweep_narrow::<S, 1>(simd, band, target)
        } else {
            sweep_narrow::<S, 2>(simd, band, target)
        };
    }
    let mut left = band.stride / strip * strip;
    if left < band.stride {
        sweep_strip::<S, 2>(simd, band, target, left);
    }
    while left > 0 {
        left -= strip;
        sweep_strip::<S, 4>(simd, band, target, left);
    }
}

/// Sweeps a whole bitmap that is only `VECTORS` wide, so that several rows make one vector of bytes.
#[inline(always)]
fn sweep_narrow<S: Simd, const VECTORS: usize>(
    simd: S,
    band: &mut Band<'_, Piece>,
    target: &mut Target<'_>,
) {
    let columns = VECTORS * lanes::<S>();
    let zero = S::i32s::splat(simd, 0);
    let mut sums = [S::i32s::splat(simd, Piece::TOP_SUM); VECTORS];
    let rows_at_once = 4 / VECTORS;
    // In 32 bits, adding a length cannot overflow, which halves the bounds checks.
    let stride = target.stride as u32;
    let pixels = &mut *target.pixels;
    let mut pixel = 0_u32;
    let all_cells = &mut band.cells[..band.rows.next_multiple_of(rows_at_once) * columns];
    for cells in all_cells.chunks_exact_mut(rows_at_once * columns) {
        let mut coverages = [zero; 4];
        for (index, coverage) in coverages.iter_mut().enumerate() {
            let own = load(simd, cells, index * lanes::<S>());
            *coverage = coverages_of::<S>(own, &mut sums[index % VECTORS]);
            store(zero, cells, index * lanes::<S>());
        }
        let bytes = to_bytes(simd, coverages);
        for bytes in bytes.as_slice().chunks_exact(columns) {
            pixels[pixel as usize..pixel as usize + columns].copy_from_slice(bytes);
            pixel += stride;
        }
    }
    band.cells[band.rows * columns..][..columns].fill(0);
}

/// Sweeps `VECTORS` vectors of columns from `left` on, keeping their sums in registers.
#[inline(always)]
fn sweep_strip<S: Simd, const VECTORS: usize>(
    simd: S,
    band: &mut Band<'_, Piece>,
    target: &mut Target<'_>,
    left: usize,
) {
    let columns = VECTORS * lanes::<S>();
    let mut sums = [S::i32s::splat(simd, Piece::TOP_SUM); VECTORS];
    let cells = Strip {
        items: &mut band.cells[left..band.rows * band.stride],
        stride: band.stride,
    };
    let pixels = Strip {
        items: &mut target.pixels[band.top * target.stride + left..],
        stride: target.stride,
    };
    // A length that is known when compiling makes the copy one store.
    let is_whole = target.may_spill || target.width - left >= columns;
    let skips_blanks = band.rows >= least_rows_to_skip::<S>();
    if is_whole && !skips_blanks {
        sweep_rows::<S, VECTORS>(simd, &mut sums, cells, pixels, columns, false);
    } else if is_whole {
        sweep_rows::<S, VECTORS>(simd, &mut sums, cells, pixels, columns, true);
    } else {
        let writable = target.width - left;
        sweep_rows::<S, VECTORS>(simd, &mut sums, cells, pixels, writable, skips_blanks);
    }
    let mut all_sums = [0; 4 * MAX_LANES];
    for (index, sums) in sums.into_iter().enumerate() {
        store(sums, &mut all_sums, index * lanes::<S>());
    }
    finish_columns(band, target, left, &all_sums[..columns]);
}

/// Rows that start `stride` apart.
struct Strip<'a, T> {
    items: &'a mut [T],
    stride: usize,
}

/// Writes the first `writable` pixels of each row of `cells`.
#[inline(always)]
fn sweep_rows<S: Simd, const VECTORS: usize>(
    simd: S,
    sums: &mut [S::i32s; VECTORS],
    cells: Strip<'_, Piece>,
    pixels: Strip<'_, u8>,
    writable: usize,
    skips_blanks: bool,
) {
    let columns = VECTORS * lanes::<S>();
    // In 32 bits, adding a length cannot overflow, which halves the bounds checks.
    let mut cell = 0_u32;
    let mut pixel = 0_usize;
    let mut bytes = S::u8s::splat(simd, 0);
    let mut was_blank = false;
    while let Some(row) = cells.items.get_mut(cell as usize..cell as usize + columns) {
        let mut own = *sums;
        let mut any_bits = S::i32s::splat(simd, 0);
        for (index, own) in own.iter_mut().enumerate() {
            *own = load(simd, row, index * lanes::<S>());
            any_bits |= *own;
        }
        // An edge covers its own pixel only in part, so the first blank row under it still differs.
        // Only further blank rows repeat the row above.
        let is_blank = skips_blanks && any_bits.simd_eq(0).all_true();
        if !(is_blank & was_blank) {
            for index in 0..VECTORS {
                store(S::i32s::splat(simd, 0), row, index * lanes::<S>());
            }
            bytes = next_row(simd, sums, own);
        }
        was_blank = is_blank;
        pixels.items[pixel..][..writable].copy_from_slice(&bytes.as_slice()[..writable]);
        cell += cells.stride as u32;
        pixel = pixel.wrapping_add(pixels.stride);
    }
}

/// Adds a row of `cells` to the running `sums`, and gives that row's bytes.
#[inline(always)]
fn next_row<S: Simd, const VECTORS: usize>(
    simd: S,
    sums: &mut [S::i32s; VECTORS],
    cells: [S::i32s; VECTORS],
) -> S::u8s {
    let mut coverages = cells;
    for index in 0..VECTORS {
        coverages[index] = coverages_of::<S>(cells[index], &mut sums[index]);
    }
    to_bytes(simd, coverages)
}

/// The vector twin of [`Cell::coverage`].
#[inline(always)]
fn coverages_of<S: Simd>(cells: S::i32s, sums: &mut S::i32s) -> S::i32s {
    *sums += cells << 16;
    (*sums - cells) >> 16
}

/// The grey values of two or four vectors of coverages.
#[inline(always)]
fn to_bytes<S: Simd, const VECTORS: usize>(simd: S, coverages: [S::i32s; VECTORS]) -> S::u8s {
    let first = narrow(simd, [coverages[0], coverages[1]]);
    let second = narrow(simd, [coverages[VECTORS - 2], coverages[VECTORS - 1]]);
    narrow_to_bytes(
        simd,
        [to_grey_values(simd, first), to_grey_values(simd, second)],
    )
}

/// The vector twin of [`to_grey_value`].
#[inline(always)]
fn to_grey_values<S: Simd>(simd: S, coverages: S::i16s) -> S::i16s {
    let coverages = coverages
        .abs()
        .cast_unsigned()
        .min(PIXEL as u16)
        .cast_signed();
    rounded_products(simd, coverages + TIE_BREAK, S::i16s::splat(simd, TO_GREY))
}
