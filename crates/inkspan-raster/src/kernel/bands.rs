//! Draws a bitmap in bands of rows, so that the cells stay in the cache at any size.

use alloc::vec::Vec;

use fearless_simd::prelude::*;

use super::cells::{Band, Cell, run_length};
use super::sweep::{Target, sweep};
use super::vertices::Vertices;
use super::visits::{Visit, Visits};
use crate::column::Column;

/// The cells in a band. Glyphs of up to about 400 px need only one, and so no sorting.
const BAND_CELLS: usize = 1 << 17;

/// The visits of a large bitmap, sorted by band.
#[derive(Clone, Debug, Default)]
pub(super) struct Bands {
    sorted: Column<Visit>,
    /// For each band, one past its last visit.
    ends: Vec<usize>,
}

impl Bands {
    /// Draws `vertices`, with `cells` that are all zero before and after.
    #[inline(always)]
    pub(super) fn draw<S: Simd, C: Cell>(
        &mut self,
        simd: S,
        vertices: &Vertices,
        visits: &mut Visits,
        cells: &mut Column<C>,
        mut target: Target<'_>,
    ) {
        let stride = target.width.next_multiple_of(run_length::<S>());
        visits.fill(simd, vertices, stride);
        let is_banded = stride * target.height > BAND_CELLS;
        let rows = if is_banded { BAND_CELLS / stride } else { target.height };
        if is_banded {
            self.sort(visits, rows * stride, target.height.div_ceil(rows));
        }
        let cells = cells.room((rows + Band::<C>::SPARE_ROWS) * stride);
        let mut band = Band { cells, stride, top: 0, rows };
        while band.top < target.height {
            band.rows = rows.min(target.height - band.top);
            for span in vertices.spans.iter() {
                band.add_span(simd, span);
            }
            if is_banded {
                self.of_band(band.top / rows).iter().copied().for_each(band.visit_adder(band.top));
            } else {
                visits.iter().for_each(band.visit_adder(0));
            }
            sweep(simd, &mut band, &mut target);
            band.top += rows;
        }
    }

    fn sort(&mut self, visits: &Visits, band_cells: usize, bands: usize) {
        let band_of = |visit: Visit| (visit.cell as usize / band_cells).min(bands - 1);
        self.ends.clear();
        self.ends.resize(bands, 0);
        visits.iter().for_each(|visit| self.ends[band_of(visit)] += 1);
        let mut total = 0;
        for next in &mut self.ends {
            total += core::mem::replace(next, total);
        }
        let sorted = self.sorted.room(total);
        visits.iter().for_each(|visit| {
            let next = &mut self.ends[band_of(visit)];
            sorted[*next] = visit;
            *next += 1;
        });
    }

    fn of_band(&self, band: usize) -> &[Visit] {
        &self.sorted[band.checked_sub(1).map_or(0, |above| self.ends[above])..self.ends[band]]
    }
}
