//! Draws a bitmap in bands of rows, so that the cells stay in the cache at any size.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::{Buffer, outlined};

use super::cells::{Band, Cell, run_length};
use super::contributions::{Contributions, STEP};
use super::sweep::{PLAIN_RUN, Target, sweep, sweep_in_lanes};
use super::vertices::{Spans, Vertices};

/// The cells in a band, which are as many as a contribution can number. Glyphs of up to about
/// 300 px need only one band, and so no sorting.
const BAND_CELLS: usize = 1 << u16::BITS;

/// The passes that have a plain and a vector twin.
pub(super) trait Passes: Copy {
    /// The number of cells that a band's stride must be a multiple of.
    const RUN: usize;

    fn cut<C: Cell>(
        self,
        vertices: &Vertices,
        stride: usize,
        needs_rows: bool,
        list: &mut Contributions,
    );
    fn add_spans<C: Cell>(self, band: &mut Band<'_, C>, spans: &Spans);
    fn sweep<C: Cell>(self, band: &mut Band<'_, C>, target: &mut Target<'_>);
}

/// The plain loops.
#[derive(Clone, Copy)]
pub(super) struct Plain;

impl Passes for Plain {
    const RUN: usize = PLAIN_RUN;

    fn cut<C: Cell>(self, vertices: &Vertices, stride: usize, _: bool, list: &mut Contributions) {
        list.cut(vertices, stride, C::WRAPS);
    }

    fn add_spans<C: Cell>(self, band: &mut Band<'_, C>, spans: &Spans) {
        band.add_spans(spans);
    }

    fn sweep<C: Cell>(self, band: &mut Band<'_, C>, target: &mut Target<'_>) {
        sweep(band, target);
    }
}

/// The vector passes, on the instructions of `S`.
#[derive(Clone, Copy)]
pub(super) struct InLanes<S>(pub(super) S);

impl<S: Simd> Passes for InLanes<S> {
    const RUN: usize = run_length::<S>();

    #[inline(always)]
    fn cut<C: Cell>(
        self,
        vertices: &Vertices,
        stride: usize,
        needs_rows: bool,
        list: &mut Contributions,
    ) {
        outlined(
            self.0,
            #[inline(always)]
            || list.cut_in_lanes(self.0, vertices, stride, needs_rows),
        );
    }

    #[inline(always)]
    fn add_spans<C: Cell>(self, band: &mut Band<'_, C>, spans: &Spans) {
        band.add_spans_in_lanes(self.0, spans);
    }

    #[inline(always)]
    fn sweep<C: Cell>(self, band: &mut Band<'_, C>, target: &mut Target<'_>) {
        outlined(
            self.0,
            #[inline(always)]
            || sweep_in_lanes(self.0, band, target),
        );
    }
}

/// The scratch memory for drawing.
#[derive(Clone, Debug, Default)]
pub(super) struct Bands {
    contributions: Contributions,
    /// The contributions to a large bitmap, sorted by band. Each counts its cell from its band's
    /// first.
    sorted: Contributions,
    /// For each band, where its contributions lie in `sorted`.
    ranges: Vec<Range<usize>>,
}

impl Bands {
    /// Draws `vertices`, with `cells` that are all zero before and after.
    #[inline(always)]
    pub(super) fn draw<P: Passes, C: Cell>(
        &mut self,
        passes: P,
        vertices: &Vertices,
        cells: &mut Buffer<C>,
        mut target: Target<'_>,
    ) {
        let stride = target.width.next_multiple_of(P::RUN);
        // An edge along the bottom border adds to a row below the bitmap.
        let is_banded = stride * (target.height + 1) > BAND_CELLS;
        passes.cut::<C>(vertices, stride, is_banded, &mut self.contributions);
        let rows = if is_banded {
            self.sort(stride, target.height)
        } else {
            target.height
        };
        let mut band = Band {
            cells: cells.reserve((rows + Band::<C>::SPARE_ROWS) * stride),
            stride,
            top: 0,
            rows,
        };
        while band.top < target.height {
            band.rows = rows.min(target.height - band.top);
            passes.add_spans(&mut band, &vertices.spans);
            if is_banded {
                band.add_contributions(&self.sorted, self.ranges[band.top / rows].clone());
            } else {
                band.add_contributions(&self.contributions, 0..self.contributions.len);
            }
            passes.sweep(&mut band, &mut target);
            band.top += rows;
        }
    }

    /// Sorts the contributions by band, by counting, and returns the number of rows in a band.
    fn sort(&mut self, stride: usize, height: usize) -> usize {
        let row_bits = (BAND_CELLS / stride).ilog2();
        let list = &self.contributions;
        // What lies below the bitmap changes no pixel.
        let rows = list.row[..list.len].iter().map(|&row| usize::from(row));
        let bands = rows.enumerate().filter(|&(_, row)| row < height);
        let bands = bands.map(|(index, row)| (index, row >> row_bits));

        self.ranges.clear();
        self.ranges.resize(height.div_ceil(1 << row_bits), 0..0);
        for (_, band) in bands.clone() {
            self.ranges[band].end += 1;
        }
        let mut total = 0;
        for range in &mut self.ranges {
            let count = range.end;
            *range = total..total;
            total += count + STEP;
        }

        let mut sorted = self.sorted.writer(total, stride);
        let (cells, own, below) = (
            &list.cell[..list.len],
            &list.own[..list.len],
            &list.below[..list.len],
        );
        for (index, band) in bands {
            let next = &mut self.ranges[band].end;
            let first_cell = (band << row_bits) * stride;
            sorted.cell[*next] = cells[index].wrapping_sub(first_cell as u16);
            sorted.own[*next] = own[index];
            sorted.below[*next] = below[index];
            *next += 1;
        }
        for range in &self.ranges {
            sorted.add_nothing_at(range.end);
        }
        1 << row_bits
    }
}
