//! The cells, each of which sums the pieces of edges that lie in its pixel.

use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{MAX_LANES, lane_numbers, lanes, load, store};

use super::contributions::{Contributions, UNROLL};
use super::grid::{GRID_BITS, PIXEL};
use super::narrow_lanes::rounded_products;
use super::packed::{Piece, cell_of, piece, unpack};
use super::spans::{Span, Spans};

/// The sum of some pieces.
pub(super) trait Cell: Copy + Default {
    /// Whether the sums wrap round as those of [`Piece`]s do.
    const WRAPS: bool;

    /// The running sum of the widths at the top of a column.
    const TOP_SUM: i32;

    fn add(&mut self, piece: Piece);

    /// Whether all these cells are zero.
    fn are_blank(cells: &[Self]) -> bool;

    /// Adds the cell's width to the running `sum` of its column, and gives its pixel's coverage.
    fn coverage(self, sum: &mut i32) -> i32;

    /// A cell that takes a column from [`TOP_SUM`](Self::TOP_SUM) to `sum`.
    fn carrying(sum: i32) -> Self;
}

/// The usual cell, which serves while the winding number stays within ±1. Its running sum has the
/// widths in its upper 16 bits, and 2¹⁵ in its lower. Subtracting a whole cell then takes the area
/// from the upper bits, while the cell's width neither borrows from them nor carries into them.
impl Cell for Piece {
    const WRAPS: bool = true;
    const TOP_SUM: i32 = 1 << 15;

    #[inline(always)]
    fn add(&mut self, piece: Piece) {
        *self = self.wrapping_add(piece);
    }

    #[inline(always)]
    fn are_blank(cells: &[Self]) -> bool {
        cells.iter().fold(0, |bits, cell| bits | cell) == 0
    }

    #[inline(always)]
    fn coverage(self, sum: &mut i32) -> i32 {
        *sum = sum.wrapping_add(self << 16);
        sum.wrapping_sub(self) >> 16
    }

    #[inline(always)]
    fn carrying(sum: i32) -> Self {
        sum >> 16
    }
}

/// A cell for overlaps of any depth. It has 32 bits for each sum, where a [`Piece`] has 16.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct DeepCell {
    width: i32,
    above: i32,
}

impl Cell for DeepCell {
    const WRAPS: bool = false;
    const TOP_SUM: i32 = 0;

    #[inline(always)]
    fn add(&mut self, piece: Piece) {
        let (width, above) = unpack(piece);
        self.width = self.width.wrapping_add(width);
        self.above = self.above.wrapping_add(above);
    }

    #[inline(always)]
    fn are_blank(cells: &[Self]) -> bool {
        cells
            .iter()
            .fold(0, |bits, cell| bits | cell.width | cell.above)
            == 0
    }

    #[inline(always)]
    fn coverage(self, sum: &mut i32) -> i32 {
        *sum = sum.wrapping_add(self.width);
        sum.wrapping_sub(self.above)
    }

    #[inline(always)]
    fn carrying(sum: i32) -> Self {
        Self {
            width: sum,
            above: 0,
        }
    }
}

/// Consecutive rows of cells, followed by [`Band::SPARE_ROWS`].
pub(super) struct Band<'a, C> {
    pub(super) cells: &'a mut [C],
    /// The number of cells to a row, which is the bitmap's width rounded up so that the sweep can
    /// take whole vectors.
    pub(super) stride: usize,
    /// The bitmap's row at which the band starts.
    pub(super) top: usize,
    pub(super) rows: usize,
}

impl<C: Cell> Band<'_, C> {
    /// One spare row takes the edges along the bitmap's bottom border. A vertex in the bottom right
    /// corner can lie past that row's end, and adds a zero to the second.
    pub(super) const SPARE_ROWS: usize = 2;

    /// Adds the contributions in `range`, whose cells count from the first of this band. The range
    /// must be followed by [`UNROLL`] contributions that add nothing.
    ///
    /// This pass has no vector twin, because several lanes could name the same cell.
    #[inline(always)]
    pub(super) fn add_contributions(&mut self, list: &Contributions, range: Range<usize>) {
        let range = range.start..range.end + UNROLL - 1;
        let places = list.places[range.clone()].as_chunks::<UNROLL>().0;
        let pieces = list.pieces[range].as_chunks::<UNROLL>().0;
        add_pieces(self.cells, places, pieces);
    }

    /// The row of cells in which `span` lies, if it lies in this band.
    #[inline(always)]
    fn row_of(&mut self, span: Span, stride: usize) -> Option<&mut [C]> {
        let row = (span.y.cast_unsigned() >> GRID_BITS).wrapping_sub(self.top as u32) as usize;
        if row >= self.rows {
            return None;
        }
        Some(&mut self.cells[row * stride..][..stride])
    }

    /// Adds the horizontal lines that lie in this band.
    pub(super) fn add_spans(&mut self, spans: &Spans) {
        for span in spans.iter() {
            let Some(row) = self.row_of(span, self.stride) else {
                continue;
            };
            let columns = columns_of(span);
            let piece_in = |column: usize| {
                let left = (column as i32) << GRID_BITS;
                let width = (span.to - left).clamp(0, PIXEL) - (span.from - left).clamp(0, PIXEL);
                piece(width, depths_of(span))
            };
            match &mut row[columns.clone()] {
                [] => {}
                [only] => only.add(piece_in(columns.start)),
                [first, between @ .., last] => {
                    first.add(piece_in(columns.start));
                    last.add(piece_in(columns.end - 1));
                    let whole_width = if span.to > span.from { PIXEL } else { -PIXEL };
                    let whole = piece(whole_width, depths_of(span));
                    for cell in between {
                        cell.add(whole);
                    }
                }
            }
        }
    }
}

/// This loop is a function of its own, so that it has all the registers, and the compiler knows
/// that its slices do not alias.
#[inline(never)]
fn add_pieces<C: Cell>(cells: &mut [C], places: &[[i32; UNROLL]], pieces: &[[Piece; UNROLL]]) {
    for (places, pieces) in places.iter().zip(pieces) {
        for index in 0..UNROLL {
            cells[usize::from(cell_of(places[index]))].add(pieces[index]);
        }
    }
}

impl Band<'_, Piece> {
    /// The vector twin of [`add_spans`](Self::add_spans).
    #[inline(always)]
    pub(super) fn add_spans_in_lanes<S: Simd>(&mut self, simd: S, spans: &Spans) {
        // In a narrow bitmap, adding to whole rows is faster than finding the columns that matter.
        let run = 2 * lanes::<S>();
        if lanes::<S>() == MAX_LANES && self.stride == MAX_LANES {
            return self.add_spans_to_whole_rows::<S, 1>(simd, spans);
        } else if self.stride == run {
            return self.add_spans_to_whole_rows::<S, 2>(simd, spans);
        } else if self.stride == 2 * run {
            return self.add_spans_to_whole_rows::<S, 4>(simd, spans);
        }
        for span in spans.iter() {
            let Some(row) = self.row_of(span, self.stride) else {
                continue;
            };
            let columns = columns_of(span);
            let mut column = columns.start / run * run;
            while column < columns.end {
                add_to_cells(simd, span, column, row);
                add_to_cells(simd, span, column + lanes::<S>(), row);
                column += run;
            }
        }
    }

    #[inline(always)]
    fn add_spans_to_whole_rows<S: Simd, const VECTORS: usize>(&mut self, simd: S, spans: &Spans) {
        for span in spans.iter() {
            if let Some(row) = self.row_of(span, VECTORS * lanes::<S>()) {
                for vector in 0..VECTORS {
                    add_to_cells(simd, span, vector * lanes::<S>(), row);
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

/// The sum of the depths of a span's two ends below the top of its row.
#[inline(always)]
fn depths_of(span: Span) -> i32 {
    2 * (span.y & (PIXEL - 1))
}

/// Adds a horizontal line to a vector of cells from `column` on.
#[inline(always)]
fn add_to_cells<S: Simd>(simd: S, span: Span, column: usize, row: &mut [Piece]) {
    let lefts = (lane_numbers(simd) + column as i32) << GRID_BITS;
    let rights = lefts + PIXEL;
    let widths = lefts.max(span.to).min(rights) - lefts.max(span.from).min(rights);
    // The areas are worked out in the upper halves of the lanes, which is where a piece has them.
    let depths = S::i16s::splat(simd, depths_of(span) as i16);
    let areas: S::i32s = rounded_products(simd, (widths << 16).bitcast(), depths).bitcast();
    store(
        load::<S, S::i32s>(simd, row, column) + widths + areas,
        row,
        column,
    );
}
