//! The true shape, sampled finely between the texels.

use alloc::vec::Vec;
use core::ops::Range;

use crate::distance::chords::Chord;
use crate::distance::grid::{ceil, refill};

/// The samples along each side of a cell, which is the square between four texel centres.
pub(super) const SIDE: usize = 8;

/// Which samples lie in the ink, for some rows of cells. A cell is numbered as its top left texel.
#[derive(Clone, Debug, Default)]
pub(super) struct Samples {
    rows: Range<usize>,
    width: usize,
    /// Each byte of a cell is a row of samples, with the leftmost in its lowest bit.
    cells: Vec<[u8; SIDE]>,
}

impl Samples {
    /// Samples the shape that `chords` enclose. They have no overlaps, so each one that a row of
    /// samples crosses turns the ink on or off.
    pub(super) fn take(&mut self, chords: &[Chord], rows: Range<usize>, width: usize) {
        refill(&mut self.cells, rows.len() * width, [0; SIDE]);
        let lines = rows.start * SIDE..rows.end * SIDE;
        self.rows = rows;
        self.width = width;
        let in_samples = |coordinate: f32| coordinate * SIDE as f32 - 0.5;
        for chord in chords {
            let top = ceil(in_samples(chord.min().y)).max(lines.start);
            let bottom = ceil(in_samples(chord.max().y)).min(lines.end);
            if top >= bottom {
                continue;
            }
            let slope = (chord.to.x - chord.from.x) / (chord.to.y - chord.from.y);
            let from_x = in_samples(chord.from.x);
            let from_y = in_samples(chord.from.y);
            for line in top..bottom {
                let x = from_x + (line as i32 as f32 - from_y) * slope;
                let sample = ceil(x).min(width * SIDE - 1);
                let cell = (line - lines.start) / SIDE * width + sample / SIDE;
                self.cells[cell][line % SIDE] ^= u8::MAX << (sample % SIDE);
            }
        }
        for row in self.cells.chunks_mut(width) {
            // The last sample of each line carries on through the next cell.
            let mut carried = 0;
            for cell in row {
                let bits = u64::from_le_bytes(*cell) ^ carried;
                *cell = bits.to_le_bytes();
                carried = ((bits >> 7) & 0x0101_0101_0101_0101) * 0xFF;
            }
        }
    }

    pub(super) fn cell(&self, column: usize, row: usize) -> [u8; SIDE] {
        self.cells[(row - self.rows.start) * self.width + column]
    }
}
