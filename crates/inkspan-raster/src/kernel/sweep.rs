//! Sums the cells down each column, and writes the coverage as bytes.

use fearless_simd::prelude::*;

use super::cells::{Band, Cell, run_length};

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
    let zero = C::run::<S>(S::i32s::splat(simd, 0), S::i32s::splat(simd, 0));
    let writable = if target.may_spill { columns } else { columns.min(target.width - left) };
    let (cells, cell_stride, pixels, pixel_stride) =
        (&mut *band.cells, band.stride, &mut *target.pixels, target.stride);
    let mut pixel = band.top * pixel_stride + left;
    let mut sums = [zero; RUNS];
    let mut rest = &mut *cells;
    for _ in 0..band.rows {
        let row;
        (row, rest) = rest.split_at_mut(cell_stride);
        let bytes = next_row::<S, C, RUNS>(simd, &mut sums, &mut row[left..][..columns], zero);
        // A length that is known when compiling makes the copy one store.
        if writable == columns {
            pixels[pixel..][..columns].copy_from_slice(&bytes.as_slice()[..columns]);
        } else {
            let copy = bytes;
            pixels[pixel..][..writable].copy_from_slice(&copy.as_slice()[..writable]);
        }
        pixel = pixel.wrapping_add(pixel_stride);
    }
    next_row::<S, C, RUNS>(simd, &mut sums, &mut rest[left..][..columns], zero);
    if band.top + band.rows < target.height {
        for (index, sum) in sums.into_iter().enumerate() {
            C::store::<S>(sum, cells, left + index * run);
        }
    }
}

/// Moves the contents of `cells` into `sums`, and gives the bytes of their row.
#[inline(always)]
fn next_row<S: Simd, C: Cell, const RUNS: usize>(
    simd: S,
    sums: &mut [C::Run<S>; RUNS],
    cells: &mut [C],
    zero: C::Run<S>,
) -> S::u8s {
    for (index, sum) in sums.iter_mut().enumerate() {
        *sum = C::sum(simd, *sum, cells, index * run_length::<S>());
        C::store::<S>(zero, cells, index * run_length::<S>());
    }
    to_levels::<S>(C::coverage::<S>(sums[0]))
        .saturating_narrow(to_levels::<S>(C::coverage::<S>(sums[RUNS - 1])))
}

/// `coverage` × 255/4096, rounded to the nearest with halves up, in 16 bits throughout.
#[inline(always)]
fn to_levels<S: Simd>(coverage: S::i16s) -> S::u16s {
    (coverage + 7 - ((coverage - 1) >> 8)).cast_unsigned() >> 4
}
