//! The cells: for each pixel, how its coverage differs from that of the pixel above.

use fearless_simd::prelude::*;

use super::vertices::Span;
use super::visits::Visit;
use super::{GRID_BITS, PIXEL};
use crate::lanes::{lane_numbers, lanes, load, store};

/// The number of cells that are handled at once.
#[inline(always)]
pub(super) const fn run_length<S: Simd>() -> usize {
    S::i16s::LEN
}

/// The integer in a cell. Sums wrap, so only the final coverage has to fit: `i16` holds winding
/// numbers within ±7 at half the memory traffic, and `i32` holds all.
pub(super) trait Cell: Copy + Default {
    /// [`run_length`] cells.
    type Run<S: Simd>: Copy;

    fn plus(self, value: i32) -> Self;
    fn run<S: Simd>(low: S::i32s, high: S::i32s) -> Self::Run<S>;
    /// Adds `run` to the cells from `at` on, without storing the result.
    fn sum<S: Simd>(simd: S, run: Self::Run<S>, cells: &[Self], at: usize) -> Self::Run<S>;
    fn store<S: Simd>(run: Self::Run<S>, cells: &mut [Self], at: usize);
    /// The absolute values, of which those over a full pixel may be clamped.
    fn coverage<S: Simd>(run: Self::Run<S>) -> S::i16s;
}

impl Cell for i16 {
    type Run<S: Simd> = S::i16s;

    #[inline(always)]
    fn plus(self, value: i32) -> Self {
        self.wrapping_add(value as i16)
    }

    #[inline(always)]
    fn run<S: Simd>(low: S::i32s, high: S::i32s) -> S::i16s {
        low.saturating_narrow(high)
    }

    #[inline(always)]
    fn sum<S: Simd>(simd: S, run: S::i16s, cells: &[Self], at: usize) -> S::i16s {
        run + load::<S, S::i16s>(simd, cells, at)
    }

    #[inline(always)]
    fn store<S: Simd>(run: S::i16s, cells: &mut [Self], at: usize) {
        store(run, cells, at);
    }

    #[inline(always)]
    fn coverage<S: Simd>(run: S::i16s) -> S::i16s {
        run.abs()
    }
}

impl Cell for i32 {
    type Run<S: Simd> = [S::i32s; 2];

    #[inline(always)]
    fn plus(self, value: i32) -> Self {
        self.wrapping_add(value)
    }

    #[inline(always)]
    fn run<S: Simd>(low: S::i32s, high: S::i32s) -> [S::i32s; 2] {
        [low, high]
    }

    #[inline(always)]
    fn sum<S: Simd>(simd: S, [low, high]: [S::i32s; 2], cells: &[Self], at: usize) -> [S::i32s; 2] {
        [low + load::<S, S::i32s>(simd, cells, at), high + load::<S, S::i32s>(simd, cells, at + lanes::<S>())]
    }

    #[inline(always)]
    fn store<S: Simd>([low, high]: [S::i32s; 2], cells: &mut [Self], at: usize) {
        store(low, cells, at);
        store(high, cells, at + lanes::<S>());
    }

    #[inline(always)]
    fn coverage<S: Simd>([low, high]: [S::i32s; 2]) -> S::i16s {
        low.abs().min(PIXEL).saturating_narrow(high.abs().min(PIXEL))
    }
}

/// Consecutive rows of cells, followed by [`Band::SPARE_ROWS`].
pub(super) struct Band<'a, C> {
    pub(super) cells: &'a mut [C],
    /// A multiple of [`run_length`].
    pub(super) stride: usize,
    /// The bitmap's row that the band starts at.
    pub(super) top: usize,
    pub(super) rows: usize,
}

impl<C: Cell> Band<'_, C> {
    /// One takes what the last row hands down. Edges on the bitmap's right and bottom borders add
    /// zeros to two more.
    pub(super) const SPARE_ROWS: usize = 3;

    /// Gives a function that adds a visit to this band. Its `top` is passed so that a zero costs nothing.
    #[inline(always)]
    pub(super) fn visit_adder(&mut self, top: usize) -> impl FnMut(Visit) + '_ {
        let cells = core::cell::Cell::from_mut(&mut *self.cells).as_slice_of_cells();
        let (upper, lower) = (&cells[..cells.len() - self.stride], &cells[self.stride..]);
        let first_cell = top * self.stride;
        #[inline(always)]
        move |visit| {
            let (index, (own, below)) = (visit.cell as usize - first_cell, visit.shares());
            upper[index].set(upper[index].get().plus(own));
            lower[index].set(lower[index].get().plus(below));
        }
    }

    /// Adds a horizontal line, if it lies in this band.
    #[inline(always)]
    pub(super) fn add_span<S: Simd>(&mut self, simd: S, span: Span) {
        let row = ((span.y >> GRID_BITS) as usize).wrapping_sub(self.top);
        if row >= self.rows {
            return;
        }
        let (run, stride) = (run_length::<S>(), self.stride);
        // Small glyphs are one run wide, which leaves nothing to work out.
        if stride == run {
            let (upper, lower) = self.cells[row * run..][..2 * run].split_at_mut(run);
            return add_run(simd, span, 0, upper, lower);
        }
        let first = (span.from.min(span.to) >> GRID_BITS) as usize / run * run;
        let end = (span.from.max(span.to) + (PIXEL - 1)) as usize >> GRID_BITS;
        let (upper, lower) = self.cells[row * stride..][..2 * stride].split_at_mut(stride);
        let runs = upper[first..].chunks_exact_mut(run).zip(lower[first..].chunks_exact_mut(run));
        for (column, (upper, lower)) in (first..end).step_by(run).zip(runs) {
            add_run(simd, span, column, upper, lower);
        }
    }
}

/// Adds a horizontal line to the run of cells from `column` on, and to the run below.
#[inline(always)]
fn add_run<S: Simd, C: Cell>(simd: S, span: Span, column: usize, upper: &mut [C], lower: &mut [C]) {
    let depth = span.y & (PIXEL - 1);
    let (low, high) = (widths(simd, span, column), widths(simd, span, column + lanes::<S>()));
    let (low_below, high_below) = (share::<S>(low, depth), share::<S>(high, depth));
    C::store::<S>(C::sum(simd, C::run::<S>(low - low_below, high - high_below), upper, 0), upper, 0);
    C::store::<S>(C::sum(simd, C::run::<S>(low_below, high_below), lower, 0), lower, 0);
}

/// The signed width of `span` within each column from `first` on.
#[inline(always)]
fn widths<S: Simd>(simd: S, span: Span, first: usize) -> S::i32s {
    let left = (lane_numbers(simd) + first as i32) << GRID_BITS;
    let right = left + PIXEL;
    left.max(span.to).min(right) - left.max(span.from).min(right)
}

#[inline(always)]
fn share<S: Simd>(width: S::i32s, depth: i32) -> S::i32s {
    (width * depth + PIXEL / 2) >> GRID_BITS
}
