//! Owns the kernel's scratch memory, and runs its passes on the chosen instruction set.

use inkspan_simd::{Buffer, CpuToken, dispatch};

use super::bands::Bands;
use super::contributions::Contributions;
use super::sweep::Target;
use super::vertices::Vertices;
use crate::segments::Segments;
use crate::{Bounds, Error};

/// The kernel's scratch memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kernel {
    vertices: Vertices,
    contributions: Contributions,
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
            contributions,
            bands,
            cells,
            ..
        } = self;
        dispatch!(cpu, simd => bands.draw(simd, vertices, contributions, cells, target));
    }

    /// Draws the chords, however deeply they overlap.
    pub(crate) fn draw_deep(&mut self, cpu: CpuToken, target: Target<'_>) {
        let Self {
            vertices,
            contributions,
            bands,
            deep_cells,
            ..
        } = self;
        dispatch!(cpu, simd => bands.draw(simd, vertices, contributions, deep_cells, target));
    }
}
