//! Draws a bitmap in bands of rows, so that the cells stay in the cache at any size.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{MAX_LANES, lanes};
use inkspan_simd::{Buffer, outlined};

use super::cells::{Band, Cell, DeepCell};
use super::contributions::{Contributions, UNROLL};
use super::packed::{Piece, cell_of, place, row_of};
use super::spans::Spans;
use super::sweep::{PLAIN_RUN, Target, sweep, sweep_in_lanes};
use super::vertices::{PADDING, Vertices};

/// The most cells in a band, since a contribution names its cell in 16 bits. Glyphs of up to about
/// 300 px need only one band, and so no sorting.
const BAND_CELLS: usize = 1 << u16::BITS;

/// The passes that have a plain and a vector twin, for cells of type `C`.
pub(super) trait Passes<C>: Copy {
    /// The number of cells that a band's stride must be a multiple of.
    const RUN: usize;

    /// The number of cells to a row.
    #[inline(always)]
    fn stride(target: &Target<'_>) -> usize {
        target.width.next_multiple_of(Self::RUN)
    }

    /// Cuts the chords into `list`. It may add contributions from the front of that list to `cells`
    /// on the way, and returns how many.
    fn cut(
        self,
        vertices: &mut Vertices,
        stride: usize,
        list: &mut Contributions,
        cells: Option<&mut [C]>,
    ) -> usize;
    fn add_spans(self, band: &mut Band<'_, C>, spans: &Spans);
    fn sweep(self, band: &mut Band<'_, C>, target: &mut Target<'_>);
}

/// The plain loops.
#[derive(Clone, Copy)]
pub(super) struct Plain;

impl<C: Cell> Passes<C> for Plain {
    const RUN: usize = PLAIN_RUN;

    fn cut(
        self,
        vertices: &mut Vertices,
        stride: usize,
        list: &mut Contributions,
        _: Option<&mut [C]>,
    ) -> usize {
        vertices.pad(1);
        list.cut(vertices, stride, C::WRAPS);
        0
    }

    fn add_spans(self, band: &mut Band<'_, C>, spans: &Spans) {
        band.add_spans(spans);
    }

    fn sweep(self, band: &mut Band<'_, C>, target: &mut Target<'_>) {
        sweep(band, target);
    }
}

/// The vector passes, on the instructions of `S`.
#[derive(Clone, Copy)]
pub(super) struct InLanes<S>(pub(super) S);

impl<S: Simd> Passes<Piece> for InLanes<S> {
    const RUN: usize = 2 * lanes::<S>();

    #[inline(always)]
    fn stride(target: &Target<'_>) -> usize {
        // The widest vector holds a whole row of most small glyphs.
        let is_small = target.width <= MAX_LANES && target.height < BAND_CELLS / MAX_LANES;
        if lanes::<S>() == MAX_LANES && is_small && target.may_spill {
            MAX_LANES
        } else {
            target.width.next_multiple_of(2 * lanes::<S>())
        }
    }

    #[inline(always)]
    fn cut(
        self,
        vertices: &mut Vertices,
        stride: usize,
        list: &mut Contributions,
        cells: Option<&mut [Piece]>,
    ) -> usize {
        vertices.pad(S::i16s::LEN);
        // The widest vectors cut in too few turns for adding on the way to gain anything.
        let cells = cells.filter(|_| lanes::<S>() < MAX_LANES);
        outlined(
            self.0,
            #[inline(always)]
            || list.cut_in_lanes(self.0, vertices, stride, cells),
        )
    }

    #[inline(always)]
    fn add_spans(self, band: &mut Band<'_, Piece>, spans: &Spans) {
        band.add_spans_in_lanes(self.0, spans);
    }

    #[inline(always)]
    fn sweep(self, band: &mut Band<'_, Piece>, target: &mut Target<'_>) {
        outlined(
            self.0,
            #[inline(always)]
            || sweep_in_lanes(self.0, band, target),
        );
    }
}

/// Deep cells are too rare to have vector passes of their own, so only the chords are cut in lanes.
impl<S: Simd> Passes<DeepCell> for InLanes<S> {
    const RUN: usize = PLAIN_RUN;

    #[inline(always)]
    fn cut(
        self,
        vertices: &mut Vertices,
        stride: usize,
        list: &mut Contributions,
        _: Option<&mut [DeepCell]>,
    ) -> usize {
        Passes::<Piece>::cut(self, vertices, stride, list, None)
    }

    fn add_spans(self, band: &mut Band<'_, DeepCell>, spans: &Spans) {
        band.add_spans(spans);
    }

    fn sweep(self, band: &mut Band<'_, DeepCell>, target: &mut Target<'_>) {
        sweep(band, target);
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
    pub(super) fn draw<P: Passes<C>, C: Cell>(
        &mut self,
        passes: P,
        vertices: &mut Vertices,
        spans: &Spans,
        cells: &mut Buffer<C>,
        target: &mut Target<'_>,
    ) {
        let stride = P::stride(target);
        // An edge along the bottom border adds to a row below the bitmap.
        let is_banded = stride * (target.height + 1) > BAND_CELLS;
        let row_bits = if is_banded {
            (BAND_CELLS / stride).ilog2()
        } else {
            0
        };
        let rows = if is_banded {
            1 << row_bits
        } else {
            target.height
        };
        // The vertices that pad the chords add zeros to the first few cells. The padding also holds
        // what the sweep of a narrow bitmap reads past the spare rows.
        let cells = cells.reserve((rows + Band::<C>::SPARE_ROWS) * stride + PADDING);
        let only_band = (!is_banded).then_some(&mut *cells);
        let added = passes.cut(vertices, stride, &mut self.contributions, only_band);
        if is_banded {
            self.sort(stride, target.height, row_bits);
        }
        let mut band = Band {
            cells,
            stride,
            top: 0,
            rows,
        };
        while band.top < target.height {
            band.rows = rows.min(target.height - band.top);
            passes.add_spans(&mut band, spans);
            if is_banded {
                band.add_contributions(&self.sorted, self.ranges[band.top / rows].clone());
            } else {
                band.add_contributions(&self.contributions, added..self.contributions.len);
            }
            passes.sweep(&mut band, target);
            band.top += rows;
        }
    }

    /// Sorts the contributions by band, by counting. A band has 2 to the power of `row_bits` rows.
    fn sort(&mut self, stride: usize, height: usize, row_bits: u32) {
        let list = &self.contributions;
        let all = list.places[..list.len].iter().zip(&list.pieces[..list.len]);
        // What lies below the bitmap changes no pixel.
        let within = all.filter(|&(&place, _)| row_of(place) < height);

        self.ranges.clear();
        self.ranges.resize(height.div_ceil(1 << row_bits), 0..0);
        for (&place, _) in within.clone() {
            self.ranges[row_of(place) >> row_bits].end += 1;
        }
        let mut total = 0;
        for range in &mut self.ranges {
            let count = range.end;
            *range = total..total;
            total += count + UNROLL;
        }

        let mut sorted = self.sorted.writer(total);
        for (&in_bitmap, &piece) in within {
            let band = row_of(in_bitmap) >> row_bits;
            let first_cell = (band << row_bits) * stride;
            let next = &mut self.ranges[band].end;
            sorted.places[*next] = place(0, cell_of(in_bitmap).wrapping_sub(first_cell as u16));
            sorted.pieces[*next] = piece;
            *next += 1;
        }
        for range in &self.ranges {
            sorted.add_nothing_at(range.end);
        }
    }
}
