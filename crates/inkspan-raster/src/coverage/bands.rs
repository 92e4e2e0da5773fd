//! Draws a bitmap in bands of rows, so that the cells stay in the cache at any size.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;

use super::cells::{Band, Cell, run_length};
use super::sweep::{Target, sweep};
use super::vertices::Vertices;
use super::visits::{STEP, Visits};
use inkspan_simd::Buffer;
use inkspan_simd::outlined;

/// The cells in a band. Glyphs of up to about 400 px need only one, and so no sorting.
const BAND_CELLS: usize = 1 << 17;

/// The visits of a large bitmap, sorted by band. Each counts its cell from its band's first.
#[derive(Clone, Debug, Default)]
pub(super) struct Bands {
    sorted: Visits,
    /// For each band, where its visits lie.
    ranges: Vec<Range<usize>>,
}

impl Bands {
    /// Draws `vertices`, with `cells` that are all zero before and after.
    #[inline(always)]
    pub(super) fn draw<S: Simd, C: Cell>(
        &mut self,
        simd: S,
        vertices: &Vertices,
        visits: &mut Visits,
        cells: &mut Buffer<C>,
        mut target: Target<'_>,
    ) {
        let stride = target.width.next_multiple_of(run_length::<S>());
        let count = visits.fill(simd, vertices, stride);
        let is_banded = stride * target.height > BAND_CELLS;
        let rows = if is_banded {
            BAND_CELLS / stride
        } else {
            target.height
        };
        if is_banded {
            self.sort(visits, count, rows * stride, target.height.div_ceil(rows));
        }
        let cells = cells.reserve((rows + Band::<C>::SPARE_ROWS) * stride);
        let mut band = Band {
            cells,
            stride,
            top: 0,
            rows,
        };
        while band.top < target.height {
            band.rows = rows.min(target.height - band.top);
            band.add_spans(simd, vertices);
            match is_banded {
                true => band.add_visits(&self.sorted, self.ranges[band.top / rows].clone()),
                false => band.add_visits(visits, 0..count),
            }
            outlined(
                simd,
                #[inline(always)]
                || sweep(simd, &mut band, &mut target),
            );
            band.top += rows;
        }
    }

    fn sort(&mut self, visits: &Visits, count: usize, band_cells: usize, bands: usize) {
        let band_of = |cell: i32| ((cell as u32 / band_cells as u32) as usize).min(bands - 1);
        self.ranges.clear();
        self.ranges.resize(bands, 0..0);
        visits.cells[..count]
            .iter()
            .for_each(|&cell| self.ranges[band_of(cell)].end += 1);
        let mut total = 0;
        for range in &mut self.ranges {
            (*range, total) = (total..total, total + range.end + STEP);
        }
        let (cells, shares) = (
            self.sorted.cells.reserve(total),
            self.sorted.shares.reserve(total),
        );
        for (&cell, &share) in visits.cells[..count].iter().zip(visits.shares.iter()) {
            let band = band_of(cell);
            let next = &mut self.ranges[band].end;
            (cells[*next], shares[*next]) = (cell - (band * band_cells) as i32, share);
            *next += 1;
        }
        for range in &self.ranges {
            cells[range.end..][..STEP].fill(0);
            shares[range.end..][..STEP].fill(0);
        }
    }
}
