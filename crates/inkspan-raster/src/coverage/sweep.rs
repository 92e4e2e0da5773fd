//! Sums the cells down each column, and writes the coverage as bytes.

use fearless_simd::prelude::*;

use super::cells::{Band, Cell, run_length};
use super::grid::GRID_BITS;
use super::product::rounded_product;

/// The memory that a bitmap is drawn into. It is large enough.
pub(crate) struct Target<'a> {
    pub(crate) pixels: &'a mut [u8],
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) stride: usize,
    /// Whether rows are packed, and followed by [`Target::SLACK`] bytes of no value. Then a row may
    /// spill into the next, and every store is a whole vector.
    pub(crate) may_spill: bool,
}

impl Target<'_> {
    pub(crate) const SLACK: usize = 32;
}

/// Writes a band's rows, and leaves its cells zero but for the first row, which then starts the
/// next band.
#[inline(always)]
pub(super) fn sweep<S: Simd, C: Cell>(simd: S, band: &mut Band<'_, C>, target: &mut Target<'_>) {
    // Right to left, so that whatever a row spills into the next is then overwritten.
    let pair = 2 * run_length::<S>();
    let mut left = band.stride / pair * pair;
    if left < band.stride {
        sweep_strip::<S, C, 1>(simd, band, target, left);
    }
    while left > 0 {
        left -= pair;
        sweep_strip::<S, C, 2>(simd, band, target, left);
    }
}

/// Sweeps `RUNS` runs of columns from `left` on, keeping their sums in registers.
#[inline(always)]
fn sweep_strip<S: Simd, C: Cell, const RUNS: usize>(
    simd: S,
    band: &mut Band<'_, C>,
    target: &mut Target<'_>,
    left: usize,
) {
    let (run, columns) = (run_length::<S>(), RUNS * run_length::<S>());
    let writable = if target.may_spill {
        columns
    } else {
        columns.min(target.width - left)
    };
    let mut sums = [C::run::<S>(S::i16s::splat(simd, 0)); RUNS];
    let (rows, spare) = band.cells.split_at_mut(band.rows * band.stride);
    let cells = Strip {
        items: &mut rows[left..],
        stride: band.stride,
    };
    let pixels = Strip {
        items: &mut target.pixels[band.top * target.stride + left..],
        stride: target.stride,
    };
    // A length that is known when compiling makes the copy one store.
    match writable == columns {
        true => sweep_rows::<S, C, RUNS>(simd, &mut sums, cells, pixels, columns),
        false => sweep_rows::<S, C, RUNS>(simd, &mut sums, cells, pixels, writable),
    }
    next_row::<S, C, RUNS>(simd, &mut sums, &mut spare[left..left + columns]);
    if band.top + band.rows < target.height {
        for (index, sum) in sums.into_iter().enumerate() {
            C::store::<S>(sum, rows, left + index * run);
        }
    }
}

/// Rows that start `stride` apart.
struct Strip<'a, T> {
    items: &'a mut [T],
    stride: usize,
}

/// Writes the first `writable` pixels of each row of `cells`.
#[inline(always)]
fn sweep_rows<S: Simd, C: Cell, const RUNS: usize>(
    simd: S,
    sums: &mut [C::Run<S>; RUNS],
    cells: Strip<'_, C>,
    pixels: Strip<'_, u8>,
    writable: usize,
) {
    let columns = RUNS * run_length::<S>();
    // In 32 bits, adding a length cannot overflow, which halves the bounds checks.
    let (mut cell, mut pixel) = (0_u32, 0_usize);
    while let Some(row) = cells.items.get_mut(cell as usize..cell as usize + columns) {
        let bytes = next_row::<S, C, RUNS>(simd, sums, row);
        pixels.items[pixel..][..writable].copy_from_slice(&bytes.as_slice()[..writable]);
        (cell, pixel) = (
            cell + cells.stride as u32,
            pixel.wrapping_add(pixels.stride),
        );
    }
}

/// Moves the contents of `cells` into `sums`, and gives the bytes of their row.
#[inline(always)]
fn next_row<S: Simd, C: Cell, const RUNS: usize>(
    simd: S,
    sums: &mut [C::Run<S>; RUNS],
    cells: &mut [C],
) -> S::u8s {
    for (index, sum) in sums.iter_mut().enumerate() {
        *sum = C::sum(simd, *sum, cells, index * run_length::<S>());
        C::store::<S>(
            C::run::<S>(S::i16s::splat(simd, 0)),
            cells,
            index * run_length::<S>(),
        );
    }
    to_grey_values(simd, C::coverage::<S>(sums[0]))
        .saturating_narrow(to_grey_values(simd, C::coverage::<S>(sums[RUNS - 1])))
}

/// `coverage` × 255/4096, rounded to the nearest with halves up.
#[inline(always)]
fn to_grey_values<S: Simd>(simd: S, coverage: S::i16s) -> S::u16s {
    rounded_product(simd, coverage, 255 << (15 - GRID_BITS)).cast_unsigned()
}
