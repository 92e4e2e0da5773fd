//! Draws a bitmap in bands of rows, so that the cells stay in the cache at any size.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::Buffer;
use inkspan_simd::outlined;

use super::cells::{Band, Cell, run_length};
use super::contributions::{Contributions, STEP};
use super::sweep::{Target, sweep};
use super::vertices::Vertices;

/// The cells in a band. Glyphs of up to about 400 px need only one, and so no sorting.
const BAND_CELLS: usize = 1 << 17;

/// The contributions of a large bitmap, sorted by band. Each counts its cell from its band's first.
#[derive(Clone, Debug, Default)]
pub(super) struct Bands {
    sorted: Contributions,
    /// For each band, where its contributions lie.
    ranges: Vec<Range<usize>>,
}

impl Bands {
    /// Draws `vertices`, with `cells` that are all zero before and after.
    #[inline(always)]
    pub(super) fn draw<S: Simd, C: Cell>(
        &mut self,
        simd: S,
        vertices: &Vertices,
        contributions: &mut Contributions,
        cells: &mut Buffer<C>,
        mut target: Target<'_>,
    ) {
        let stride = target.width.next_multiple_of(run_length::<S>());
        let count = contributions.fill(simd, vertices, stride);
        let is_banded = stride * target.height > BAND_CELLS;
        let rows = if is_banded {
            BAND_CELLS / stride
        } else {
            target.height
        };
        if is_banded {
            self.sort(
                contributions,
                count,
                rows * stride,
                target.height.div_ceil(rows),
            );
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
                true => band.add_contributions(&self.sorted, self.ranges[band.top / rows].clone()),
                false => band.add_contributions(contributions, 0..count),
            }
            outlined(
                simd,
                #[inline(always)]
                || sweep(simd, &mut band, &mut target),
            );
            band.top += rows;
        }
    }

    fn sort(
        &mut self,
        contributions: &Contributions,
        count: usize,
        band_cells: usize,
        bands: usize,
    ) {
        let band_of = |cell: i32| ((cell as u32 / band_cells as u32) as usize).min(bands - 1);
        self.ranges.clear();
        self.ranges.resize(bands, 0..0);
        contributions.cells[..count]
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
        for (&cell, &share) in contributions.cells[..count]
            .iter()
            .zip(contributions.shares.iter())
        {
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
