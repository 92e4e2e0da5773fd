//! Owns the kernel's scratch memory, and runs its passes on the chosen instruction set.

use alloc::boxed::Box;

use inkspan_simd::{Buffer, CpuToken, dispatch};

use super::bands::{Bands, InLanes, Plain};
use super::cells::DeepCell;
use super::dense::{DenseCells, is_dense};
use super::edges::{EdgePage, Edges};
use super::grid::{GRID_BITS, Grid};
use super::packed::Piece;
use super::spans::Spans;
use super::sweep::Target;
use super::vertices::Vertices;
use crate::placement::Placement;
use crate::segments::Segments;
use crate::{Bounds, Error};

/// The kernel's scratch memory. To draw an outline, [`start`](Self::start) on it, add
/// its segments or its edges, and [`draw`](Self::draw).
#[derive(Clone, Debug, Default)]
pub(crate) struct Kernel {
    edge_page: Box<EdgePage>,
    flattened: Flattened,
    bands: Bands,
    cells: Buffer<Piece>,
    deep_cells: Buffer<DeepCell>,
}

/// The edges that have been added so far.
#[derive(Clone, Debug, Default)]
struct Flattened {
    grid: Grid,
    spans: Spans,
    vertices: Vertices,
    /// Whether the edges go straight to `dense_cells` instead.
    is_dense: bool,
    dense_cells: DenseCells,
}

impl Flattened {
    #[inline(always)]
    fn add(&mut self, cpu: CpuToken, edges: &Edges<'_>) -> Result<(), Error> {
        if edges.slanted.are_cubic {
            self.add_degree::<4>(cpu, edges)
        } else {
            self.add_degree::<3>(cpu, edges)
        }
    }

    fn add_degree<const N: usize>(
        &mut self,
        cpu: CpuToken,
        edges: &Edges<'_>,
    ) -> Result<(), Error> {
        if self.is_dense {
            self.dense_cells.add::<N>(cpu, edges, self.grid);
            return Ok(());
        }
        dispatch!(
            cpu,
            simd => {
                self.spans.add_in_lanes(simd, edges, self.grid);
                self.vertices.add_in_lanes::<_, N>(simd, edges.slanted, self.grid)
            },
            plain => {
                self.spans.add(edges, self.grid);
                self.vertices.add::<N>(edges.slanted, self.grid)
            }
        )
    }
}

impl Kernel {
    /// Starts on an outline of `segment_count` segments, which `placement` puts within `bounds`.
    #[inline(always)]
    pub(crate) fn start(&mut self, placement: Placement, bounds: Bounds, segment_count: usize) {
        let flattened = &mut self.flattened;
        flattened.grid = Grid::new(placement, bounds);
        flattened.is_dense = is_dense(segment_count, bounds);
        flattened.vertices.clear();
        flattened.spans.clear();
        if flattened.is_dense {
            flattened.dense_cells.clear(bounds);
        }
    }

    /// Sorts segments into edges, and adds those.
    #[inline(always)]
    pub(crate) fn add_segments(&mut self, cpu: CpuToken, segments: &Segments) -> Result<(), Error> {
        for (page, len) in segments.filled_pages() {
            let edges = self.edge_page.sort_on(cpu, page, len, segments.are_cubic);
            self.flattened.add(cpu, &edges)?;
        }
        Ok(())
    }

    /// Adds edges that were sorted before.
    #[inline(always)]
    pub(crate) fn add_edges(&mut self, cpu: CpuToken, edges: &Edges<'_>) -> Result<(), Error> {
        self.flattened.add(cpu, edges)
    }

    /// The work of drawing the edges that were added, counted in chords.
    pub(crate) fn chord_count(&self, segment_count: usize, bounds: Bounds) -> u64 {
        /// So many pixels of a span take about as long as one chord.
        const SPAN_PIXELS_PER_CHORD: u32 = 8;
        let flattened = &self.flattened;
        if flattened.is_dense {
            // That kernel keeps no count, so each segment is taken to cross the bitmap.
            return segment_count as u64 * u64::from(bounds.width.max(bounds.height));
        }
        let lengths = flattened
            .spans
            .iter()
            .map(|span| span.from.abs_diff(span.to) >> GRID_BITS);
        let span_chords = lengths.map(|length| u64::from(length / SPAN_PIXELS_PER_CHORD));
        flattened.vertices.len as u64 + span_chords.sum::<u64>()
    }

    /// Draws the edges that were added. If their contours `may_overlap`, it uses [`DeepCell`]s,
    /// which hold any winding number.
    #[inline]
    pub(crate) fn draw(&mut self, cpu: CpuToken, target: &mut Target<'_>, may_overlap: bool) {
        let Self {
            flattened,
            bands,
            cells,
            deep_cells,
            ..
        } = self;
        if flattened.is_dense {
            return flattened.dense_cells.draw(target);
        }
        let Flattened {
            vertices, spans, ..
        } = flattened;
        if may_overlap {
            dispatch!(
                cpu,
                simd => bands.draw(InLanes(simd), vertices, spans, deep_cells, target),
                plain => bands.draw(Plain, vertices, spans, deep_cells, target)
            );
        } else {
            dispatch!(
                cpu,
                simd => bands.draw(InLanes(simd), vertices, spans, cells, target),
                plain => bands.draw(Plain, vertices, spans, cells, target)
            );
        }
    }
}
