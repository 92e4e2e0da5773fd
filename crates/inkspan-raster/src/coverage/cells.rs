//! The cells: for each pixel, how its coverage differs from that of the pixel above.

use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{lane_numbers, lanes, load, store};

use super::contributions::{Contributions, STEP};
use super::grid::{GRID_BITS, PIXEL};
use super::product::rounded_product;
use super::vertices::{Span, Vertices};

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

    fn plus(self, value: i16) -> Self;
    fn run<S: Simd>(values: S::i16s) -> Self::Run<S>;
    /// Adds `run` to the cells from `at` on, without storing the result.
    fn sum<S: Simd>(simd: S, run: Self::Run<S>, cells: &[Self], at: usize) -> Self::Run<S>;
    fn store<S: Simd>(run: Self::Run<S>, cells: &mut [Self], at: usize);
    /// The absolute values, of which those over a full pixel may be clamped.
    fn coverage<S: Simd>(run: Self::Run<S>) -> S::i16s;
}

impl Cell for i16 {
    type Run<S: Simd> = S::i16s;

    #[inline(always)]
    fn plus(self, value: i16) -> Self {
        self.wrapping_add(value)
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
    fn coverage<S: Simd>(run: S::i16s) -> S::i16s {
        run.abs()
    }
}

impl Cell for i32 {
    type Run<S: Simd> = [S::i32s; 2];

    #[inline(always)]
    fn plus(self, value: i16) -> Self {
        self.wrapping_add(value.into())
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
    fn coverage<S: Simd>([low, high]: [S::i32s; 2]) -> S::i16s {
        low.abs()
            .min(PIXEL)
            .saturating_narrow(high.abs().min(PIXEL))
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

    /// Adds contributions that all lie in this band, and whose cells count from its first.
    #[inline(never)]
    pub(super) fn add_contributions(&mut self, contributions: &Contributions, range: Range<usize>) {
        let cells = core::cell::Cell::from_mut(&mut *self.cells).as_slice_of_cells();
        let lower = &cells[self.stride..];
        let upper = &cells[..lower.len()];
        for (places, shares) in contributions.steps(range) {
            for index in 0..STEP {
                let (place, shares) = (places[index].cast_unsigned() as usize, shares[index]);
                upper[place].set(upper[place].get().plus(shares as i16));
                lower[place].set(lower[place].get().plus((shares >> 16) as i16));
            }
        }
    }

    /// Adds the horizontal lines that lie in this band.
    #[inline(always)]
    pub(super) fn add_spans<S: Simd>(&mut self, simd: S, vertices: &Vertices) {
        let (run, stride, top, rows) = (run_length::<S>(), self.stride, self.top, self.rows);
        // Small glyphs are one run wide, which leaves nothing to work out.
        if stride == run {
            let cells = &mut self.cells[..(rows + 1) * run];
            return vertices.for_each_span(
                #[inline(always)]
                |span| {
                    let row =
                        (span.y.cast_unsigned() >> GRID_BITS).wrapping_sub(top as u32) as usize;
                    if row < rows {
                        let (upper, lower) = cells[row * run..(row + 2) * run].split_at_mut(run);
                        add_run(simd, span, 0, upper, lower);
                    }
                },
            );
        }
        vertices.for_each_span(
            #[inline(always)]
            |span| {
                let row = ((span.y >> GRID_BITS) as usize).wrapping_sub(top);
                if row >= rows {
                    return;
                }
                let mut column =
                    (span.from.min(span.to).cast_unsigned() >> GRID_BITS) as usize / run * run;
                let end =
                    ((span.from.max(span.to) + (PIXEL - 1)).cast_unsigned() >> GRID_BITS) as usize;
                let (upper, lower) =
                    self.cells[row * stride..(row + 2) * stride].split_at_mut(stride);
                while column < end {
                    add_run(
                        simd,
                        span,
                        column,
                        &mut upper[column..column + run],
                        &mut lower[column..column + run],
                    );
                    column += run;
                }
            },
        );
    }
}

/// Adds a horizontal line to the run of cells from `column` on, and to the run below.
#[inline(always)]
fn add_run<S: Simd, C: Cell>(simd: S, span: Span, column: usize, upper: &mut [C], lower: &mut [C]) {
    let widths =
        widths(simd, span, column).saturating_narrow(widths(simd, span, column + lanes::<S>()));
    let below = rounded_product(
        simd,
        widths,
        ((span.y & (PIXEL - 1)) << (15 - GRID_BITS)) as i16,
    );
    C::store::<S>(
        C::sum(simd, C::run::<S>(widths - below), upper, 0),
        upper,
        0,
    );
    C::store::<S>(C::sum(simd, C::run::<S>(below), lower, 0), lower, 0);
}

/// The signed width of `span` within each column from `first` on.
#[inline(always)]
fn widths<S: Simd>(simd: S, span: Span, first: usize) -> S::i32s {
    let left = (lane_numbers(simd) + first as i32) << GRID_BITS;
    let right = left + PIXEL;
    left.max(span.to).min(right) - left.max(span.from).min(right)
}
