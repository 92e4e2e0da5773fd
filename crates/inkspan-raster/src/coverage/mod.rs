//! The kernel: segments to coverage by accumulation, in flat passes with almost no branch that
//! depends on the glyph.
//!
//! An edge that runs a width `w` through a pixel, at a mean depth `d` below the pixel's top, covers
//! `w·(1 − d)` of that pixel and `w` of every pixel under it. So the edge adds `w·(1 − d)` to the
//! pixel's cell and `w·d` to the cell below, and a running sum down each column gives the coverage.
//! Summing down the columns, not along the rows, makes that sum one vector addition per row, makes
//! vertical lines free, and makes a horizontal line a run of adjacent cells.
//!
//! 1. [`plan`] gives each segment a polynomial and a number of chords, each under a pixel long.
//! 2. [`vertices`] evaluates them, onto a grid of 1/4096 pixel.
//! 3. [`visits`] cuts the chords at pixel borders, and sums each stay in a pixel.
//! 4. [`cells`] adds the visits and the horizontal lines to the cells, a band of rows at a time.
//! 5. [`sweep`] sums the columns, writes the bytes, and leaves the cells zero.
//!
//! From the grid on, all sums are of integers. So widths cancel exactly below the outline, and the
//! bytes depend neither on the order of the sums nor on the width of the vectors.

mod bands;
mod cells;
mod plan;
mod product;
mod sweep;
mod vertices;
mod visits;

use inkspan_simd::CpuToken;

use self::bands::Bands;
pub(crate) use self::sweep::Target;
use self::vertices::Vertices;
use self::visits::Visits;
use crate::segments::Segments;
use crate::{Bounds, Error};
use inkspan_simd::Buffer;
use inkspan_simd::dispatch;

/// The bits of a grid coordinate that lie within a pixel.
const GRID_BITS: u32 = 12;
/// A pixel's width on the grid, and the coverage of a full pixel.
const PIXEL: i32 = 1 << GRID_BITS;

/// The kernel's scratch memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kernel {
    vertices: Vertices,
    visits: Visits,
    bands: Bands,
    cells: Buffer<i16>,
    deep_cells: Buffer<i32>,
}

impl Kernel {
    /// Cuts `segments` into chords, for a bitmap with the given bounds.
    #[inline]
    pub(crate) fn flatten(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        bounds: Bounds,
    ) -> Result<(), Error> {
        if segments.are_cubic {
            dispatch!(cpu, simd => self.vertices.fill::<_, 4>(simd, segments, bounds))
        } else {
            dispatch!(cpu, simd => self.vertices.fill::<_, 3>(simd, segments, bounds))
        }
    }

    /// Draws the chords, whose winding number must stay within ±7.
    #[inline]
    pub(crate) fn draw(&mut self, cpu: CpuToken, target: Target<'_>) {
        let Self {
            vertices,
            visits,
            bands,
            cells,
            ..
        } = self;
        dispatch!(cpu, simd => bands.draw(simd, vertices, visits, cells, target));
    }

    /// Draws the chords, however deeply they overlap.
    pub(crate) fn draw_deep(&mut self, cpu: CpuToken, target: Target<'_>) {
        let Self {
            vertices,
            visits,
            bands,
            deep_cells,
            ..
        } = self;
        dispatch!(cpu, simd => bands.draw(simd, vertices, visits, deep_cells, target));
    }
}
