//! Owns the kernel's scratch memory, and runs its passes on the chosen instruction set.

use inkspan_simd::{Buffer, CpuToken, dispatch};

use super::bands::{Bands, InLanes, Plain};
use super::dense::{DenseCells, is_dense};
use super::grid::Grid;
use super::sweep::Target;
use super::vertices::Vertices;
use crate::placement::Placement;
use crate::segments::Columns;
use crate::{Bounds, Error};

/// The kernel's scratch memory. To draw an outline, [`start`](Self::start) on it, [`add`](Self::add)
/// its segments in any order, and [`draw`](Self::draw).
#[derive(Clone, Debug, Default)]
pub(crate) struct Kernel {
    grid: Grid,
    is_dense: bool,
    vertices: Vertices,
    bands: Bands,
    cells: Buffer<i16>,
    deep_cells: Buffer<i32>,
    dense_cells: DenseCells,
}

impl Kernel {
    /// Starts on an outline of `segment_count` segments, which `placement` puts within `bounds`.
    #[inline(always)]
    pub(crate) fn start(&mut self, placement: Placement, bounds: Bounds, segment_count: usize) {
        self.grid = Grid::new(placement, bounds);
        self.is_dense = is_dense(segment_count, bounds);
        self.vertices.clear();
        if self.is_dense {
            self.dense_cells.clear(bounds);
        }
    }

    /// Cuts some segments into chords.
    pub(crate) fn add(&mut self, cpu: CpuToken, segments: Columns<'_>) -> Result<(), Error> {
        if segments.are_cubic {
            self.add_degree::<4>(cpu, segments)
        } else {
            self.add_degree::<3>(cpu, segments)
        }
    }

    #[inline(always)]
    fn add_degree<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: Columns<'_>,
    ) -> Result<(), Error> {
        let Self { vertices, grid, .. } = self;
        if self.is_dense {
            self.dense_cells.add::<N>(segments, *grid);
            return Ok(());
        }
        dispatch!(
            cpu,
            simd => vertices.add_in_lanes::<_, N>(simd, segments, *grid),
            plain => vertices.add::<N>(segments, *grid)
        )
    }

    /// Draws the chords. If they `may_overlap`, it uses cells that hold any winding number.
    #[inline]
    pub(crate) fn draw(&mut self, cpu: CpuToken, target: Target<'_>, may_overlap: bool) {
        let Self {
            vertices,
            bands,
            cells,
            deep_cells,
            ..
        } = self;
        if self.is_dense {
            return self.dense_cells.draw(target);
        }
        vertices.pad();
        if may_overlap {
            dispatch!(
                cpu,
                simd => bands.draw(InLanes(simd), vertices, deep_cells, target),
                plain => bands.draw(Plain, vertices, deep_cells, target)
            );
        } else {
            dispatch!(
                cpu,
                simd => bands.draw(InLanes(simd), vertices, cells, target),
                plain => bands.draw(Plain, vertices, cells, target)
            );
        }
    }
}
