//! The cells: for each pixel, how its coverage differs from that of the pixel above.

use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{lane_numbers, lanes, load, store};

use super::contributions::{Contributions, STEP};
use super::grid::{GRID_BITS, PIXEL};
use super::product::{SHARE_BITS, rounded_product, rounded_products};
use super::vertices::{Span, Spans};

/// The number of cells in a *run*, which is what the vector passes handle at once.
#[inline(always)]
pub(super) const fn run_length<S: Simd>() -> usize {
    S::i16s::LEN
}

/// The integer in a cell. Sums wrap, so only the final coverage has to fit: `i16` holds an
/// outline without overlaps at half the memory traffic, and `i32` holds any winding number.
pub(super) trait Cell: Copy + Default {
    /// Whether sums wrap round at 16 bits.
    const WRAPS: bool;

    /// [`run_length`] cells.
    type Run<S: Simd>: Copy;

    fn plus(self, value: i16) -> Self;
    fn plus_cell(self, other: Self) -> Self;
    /// The absolute value, clamped to a full pixel.
    fn coverage(self) -> i32;

    fn run<S: Simd>(values: S::i16s) -> Self::Run<S>;
    /// Adds `run` to the cells from `at` on, without storing the result.
    fn sum<S: Simd>(simd: S, run: Self::Run<S>, cells: &[Self], at: usize) -> Self::Run<S>;
    fn store<S: Simd>(run: Self::Run<S>, cells: &mut [Self], at: usize);
    /// The absolute values, of which those over a full pixel may or may not be clamped.
    fn coverages<S: Simd>(run: Self::Run<S>) -> S::i16s;
}

impl Cell for i16 {
    const WRAPS: bool = true;

    type Run<S: Simd> = S::i16s;

    #[inline(always)]
    fn plus(self, value: i16) -> Self {
        self.wrapping_add(value)
    }

    #[inline(always)]
    fn plus_cell(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn coverage(self) -> i32 {
        i32::from(self.wrapping_abs().cast_unsigned().min(PIXEL as u16))
    }

    #[inline(always)]
    fn run<S: Simd>(values: S::i16s) -> S::i16s {
        values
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
    fn coverages<S: Simd>(run: S::i16s) -> S::i16s {
        run.abs()
    }
}

impl Cell for i32 {
    const WRAPS: bool = false;

    type Run<S: Simd> = [S::i32s; 2];

    #[inline(always)]
    fn plus(self, value: i16) -> Self {
        self.wrapping_add(value.into())
    }

    #[inline(always)]
    fn plus_cell(self, other: Self) -> Self {
        self.wrapping_add(other)
    }

    #[inline(always)]
    fn coverage(self) -> i32 {
        self.unsigned_abs().min(PIXEL as u32) as i32
    }

    #[inline(always)]
    fn run<S: Simd>(values: S::i16s) -> [S::i32s; 2] {
        values.widen().into()
    }

    #[inline(always)]
    fn sum<S: Simd>(simd: S, [low, high]: [S::i32s; 2], cells: &[Self], at: usize) -> [S::i32s; 2] {
        [
            low + load::<S, S::i32s>(simd, cells, at),
            high + load::<S, S::i32s>(simd, cells, at + lanes::<S>()),
        ]
    }

    #[inline(always)]
    fn store<S: Simd>([low, high]: [S::i32s; 2], cells: &mut [Self], at: usize) {
        store(low, cells, at);
        store(high, cells, at + lanes::<S>());
    }

    #[inline(always)]
    fn coverages<S: Simd>([low, high]: [S::i32s; 2]) -> S::i16s {
        low.abs()
            .min(PIXEL)
            .saturating_narrow(high.abs().min(PIXEL))
    }
}

/// Consecutive rows of cells, followed by [`Band::SPARE_ROWS`].
pub(super) struct Band<'a, C> {
    pub(super) cells: &'a mut [C],
    /// The number of cells to a row, which is a whole number of runs.
    pub(super) stride: usize,
    /// The bitmap's row at which the band starts.
    pub(super) top: usize,
    pub(super) rows: usize,
}

impl<C: Cell> Band<'_, C> {
    /// One spare row takes what the last row hands down. Edges on the bitmap's right and bottom
    /// borders add zeros to two more.
    pub(super) const SPARE_ROWS: usize = 3;

    /// Adds the contributions in `range`, whose cells count from the first of this band. The range
    /// must be followed by a [`STEP`] of contributions that add nothing.
    ///
    /// This pass has no vector twin, because several lanes could name the same cell.
    #[inline(never)]
    pub(super) fn add_contributions(&mut self, list: &Contributions, range: Range<usize>) {
        let cells = core::cell::Cell::from_mut(&mut *self.cells).as_slice_of_cells();
        let lower = &cells[self.stride..];
        let upper = &cells[..lower.len()];
        let range = range.start..range.end + STEP - 1;
        let places = list.cell[range.clone()].as_chunks::<STEP>().0;
        let own = list.own[range.clone()].as_chunks::<STEP>().0;
        let below = list.below[range].as_chunks::<STEP>().0;
        for ((places, own), below) in places.iter().zip(own).zip(below) {
            for index in 0..STEP {
                let place = usize::from(places[index]);
                upper[place].set(upper[place].get().plus(own[index]));
                lower[place].set(lower[place].get().plus(below[index]));
            }
        }
    }

    /// The row of cells in which `span` lies and the row below, if it lies in this band.
    #[inline(always)]
    fn rows_of(&mut self, span: Span, stride: usize) -> Option<(&mut [C], &mut [C])> {
        let row = (span.y.cast_unsigned() >> GRID_BITS).wrapping_sub(self.top as u32) as usize;
        if row >= self.rows {
            return None;
        }
        Some(self.cells[row * stride..][..2 * stride].split_at_mut(stride))
    }

    /// Adds the horizontal lines that lie in this band.
    pub(super) fn add_spans(&mut self, spans: &Spans) {
        for span in spans.iter() {
            let Some((upper, lower)) = self.rows_of(span, self.stride) else {
                continue;
            };
            let columns = columns_of(span);
            let mut left = (columns.start as i32) << GRID_BITS;
            for (own, below) in upper[columns.clone()].iter_mut().zip(&mut lower[columns]) {
                let width = (span.to - left).clamp(0, PIXEL) - (span.from - left).clamp(0, PIXEL);
                let handed_down = rounded_product(width, depth_of(span).into());
                *own = own.plus((width - handed_down) as i16);
                *below = below.plus(handed_down as i16);
                left += PIXEL;
            }
        }
    }

    /// The vector twin of [`add_spans`](Self::add_spans).
    #[inline(always)]
    pub(super) fn add_spans_in_lanes<S: Simd>(&mut self, simd: S, spans: &Spans) {
        let run = run_length::<S>();
        // In a narrow bitmap, adding to whole rows is faster than finding the runs that matter.
        if self.stride == run {
            return self.add_spans_to_whole_rows::<S, 1>(simd, spans);
        } else if self.stride == 2 * run {
            return self.add_spans_to_whole_rows::<S, 2>(simd, spans);
        }
        for span in spans.iter() {
            let Some((upper, lower)) = self.rows_of(span, self.stride) else {
                continue;
            };
            let columns = columns_of(span);
            let mut column = columns.start / run * run;
            while column < columns.end {
                add_to_run(simd, span, column, upper, lower);
                column += run;
            }
        }
    }

    #[inline(always)]
    fn add_spans_to_whole_rows<S: Simd, const RUNS: usize>(&mut self, simd: S, spans: &Spans) {
        for span in spans.iter() {
            if let Some((upper, lower)) = self.rows_of(span, RUNS * run_length::<S>()) {
                for run in 0..RUNS {
                    add_to_run(simd, span, run * run_length::<S>(), upper, lower);
                }
            }
        }
    }
}

/// The columns that a span passes through.
#[inline(always)]
fn columns_of(span: Span) -> Range<usize> {
    let left = span.from.min(span.to).cast_unsigned();
    let right = span.from.max(span.to).cast_unsigned();
    (left >> GRID_BITS) as usize..((right + (PIXEL as u32 - 1)) >> GRID_BITS) as usize
}

/// How far a span lies below the top of its row, as a share of the row.
#[inline(always)]
fn depth_of(span: Span) -> i16 {
    ((span.y & (PIXEL - 1)) << (SHARE_BITS - GRID_BITS)) as i16
}

/// Adds a horizontal line to the run of cells from `column` on, and to the run below.
#[inline(always)]
fn add_to_run<S: Simd, C: Cell>(
    simd: S,
    span: Span,
    column: usize,
    upper: &mut [C],
    lower: &mut [C],
) {
    let widths = widths_left_of(simd, span.to, column) - widths_left_of(simd, span.from, column);
    let below = rounded_products(simd, widths, S::i16s::splat(simd, depth_of(span)));
    C::store::<S>(
        C::sum(simd, C::run::<S>(widths - below), upper, column),
        upper,
        column,
    );
    C::store::<S>(
        C::sum(simd, C::run::<S>(below), lower, column),
        lower,
        column,
    );
}

/// How much of each column of a run lies left of `x`.
#[inline(always)]
fn widths_left_of<S: Simd>(simd: S, x: i32, first_column: usize) -> S::i16s {
    let lefts = (lane_numbers(simd) + first_column as i32) << GRID_BITS;
    let first_half = S::i32s::splat(simd, x) - lefts;
    let second_half = first_half - ((lanes::<S>() as i32) << GRID_BITS);
    first_half
        .saturating_narrow(second_half)
        .max(0)
        .min(PIXEL as i16)
}
