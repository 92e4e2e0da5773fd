//! Sums the cells down each column, and writes the coverage as bytes.

use fearless_simd::prelude::*;

use super::cells::{Band, Cell, run_length};
use super::grid::GRID_BITS;
use super::product::{SHARE_BITS, rounded_product, rounded_products};

/// The memory that a bitmap is drawn into. The caller has checked that it is large enough.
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

/// The share that turns a coverage on the grid into a grey value.
const TO_GREY: i16 = 255 << (SHARE_BITS - GRID_BITS);

/// A coverage halfway between two grey values, such as 30%, rounds up. The grid may have rounded it
/// down by part of a step, so one step is added first. That is 1/64 of a grey value.
const TIE_BREAK: i16 = 1;

/// The number of columns that the plain sweep sums side by side. A band's stride is a multiple.
pub(super) const PLAIN_RUN: usize = 8;

/// Writes a band's rows, and leaves its cells zero. If another band follows, the first row is left
/// holding the sums so far, from which that band goes on.
pub(super) fn sweep<C: Cell>(band: &mut Band<'_, C>, target: &mut Target<'_>) {
    let has_next_band = band.top + band.rows < target.height;
    // Going from right to left overwrites whatever a row spills into the next.
    for left in (0..band.stride / PLAIN_RUN)
        .rev()
        .map(|run| run * PLAIN_RUN)
    {
        let mut sums = [C::default(); PLAIN_RUN];
        let mut take_row = |row: usize| {
            let cells = &mut band.cells[row * band.stride + left..][..PLAIN_RUN];
            for column in 0..PLAIN_RUN {
                sums[column] = sums[column].plus_cell(cells[column]);
            }
            cells.fill(C::default());
            sums
        };
        let columns = PLAIN_RUN.min(target.width - left);
        for row in 0..band.rows {
            let sums = take_row(row);
            let mut grey = [0; PLAIN_RUN];
            for column in 0..PLAIN_RUN {
                grey[column] = rounded_product(
                    sums[column].coverage() + i32::from(TIE_BREAK),
                    TO_GREY.into(),
                ) as u8;
            }
            let pixels = &mut target.pixels[(band.top + row) * target.stride + left..];
            // A length that is known when compiling makes the copy one store.
            if target.may_spill || columns == PLAIN_RUN {
                pixels[..PLAIN_RUN].copy_from_slice(&grey);
            } else {
                pixels[..columns].copy_from_slice(&grey[..columns]);
            }
        }
        let carried = take_row(band.rows);
        if has_next_band {
            band.cells[left..left + PLAIN_RUN].copy_from_slice(&carried);
        }
    }
}

/// The vector twin of [`sweep`].
#[inline(always)]
pub(super) fn sweep_in_lanes<S: Simd, C: Cell>(
    simd: S,
    band: &mut Band<'_, C>,
    target: &mut Target<'_>,
) {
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
    let run = run_length::<S>();
    let columns = RUNS * run;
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
    if writable == columns {
        sweep_rows::<S, C, RUNS>(simd, &mut sums, cells, pixels, columns);
    } else {
        sweep_rows::<S, C, RUNS>(simd, &mut sums, cells, pixels, writable);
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
    let mut cell = 0_u32;
    let mut pixel = 0_usize;
    while let Some(row) = cells.items.get_mut(cell as usize..cell as usize + columns) {
        let bytes = next_row::<S, C, RUNS>(simd, sums, row);
        pixels.items[pixel..][..writable].copy_from_slice(&bytes.as_slice()[..writable]);
        cell += cells.stride as u32;
        pixel = pixel.wrapping_add(pixels.stride);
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
    to_grey_values(simd, C::coverages::<S>(sums[0]))
        .saturating_narrow(to_grey_values(simd, C::coverages::<S>(sums[RUNS - 1])))
}

/// A value over 255 is clamped when it is narrowed to a byte.
#[inline(always)]
fn to_grey_values<S: Simd>(simd: S, coverage: S::i16s) -> S::u16s {
    rounded_products(simd, coverage + TIE_BREAK, S::i16s::splat(simd, TO_GREY)).cast_unsigned()
}
