//! Measures, signs and writes some rows of a distance field.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::MAX_LANES;

use super::chords::Chord;
use super::grid::{ceil, refill};

/// Some rows of a field. Pixel centres are at whole coordinates.
#[derive(Clone, Debug, Default)]
pub(super) struct Band {
    rows: Range<usize>,
    width: usize,
    /// For each pixel, the least squared distance so far.
    squared_distances: Vec<f32>,
    /// For each pixel, how its winding number differs from that of the pixel above.
    crossings: Vec<i32>,
    /// The winding numbers of the last row written, which carry over to the next band.
    windings: Vec<i32>,
    /// One row of results, before it is narrowed to bytes.
    grey_values: Vec<i32>,
}

impl Band {
    /// The cells in a row. The slack of one vector means that no vector is ever partial.
    #[inline(always)]
    fn pitch(&self) -> usize {
        self.width + MAX_LANES
    }

    /// Prepares for the first band of a field that is `width` pixels wide.
    pub(super) fn start_field(&mut self, width: usize) {
        self.width = width;
        let pitch = self.pitch();
        refill(&mut self.windings, pitch, 0);
        refill(&mut self.grey_values, pitch, 0);
    }

    /// Moves on to `rows`, and puts every pixel at the saturating distance `reach`.
    #[inline(always)]
    pub(super) fn start(&mut self, rows: Range<usize>, reach: f32) {
        let cells = rows.len() * self.pitch();
        self.rows = rows;
        refill(&mut self.squared_distances, cells, reach * reach);
        refill(&mut self.crossings, cells, 0);
    }

    /// Lowers the distances of the pixels within `reach` of `chord`. Returns false if the chord
    /// is too far from the band to matter, even as a crossing above the first row.
    #[inline(always)]
    pub(super) fn measure<S: Simd>(&mut self, simd: S, chord: Chord, reach: f32) -> bool {
        let min = chord.min();
        let max = chord.max();
        if max.y + reach + 1.0 < self.rows.start as f32 || min.y - reach > self.rows.end as f32 {
            return false;
        }
        let top = ceil(min.y - reach).max(self.rows.start);
        let bottom = ceil(max.y + reach).min(self.rows.end);
        let left = ceil(min.x - reach);
        let right = ceil(max.x + reach).min(self.width);

        let along = chord.to - chord.from;
        // The dot product with `projector` gives a point's place along the chord, from 0 to 1.
        let projector = along * (1.0 / (along.x * along.x + along.y * along.y).max(1e-20));
        let lanes = S::f32s::from_fn(simd, |lane| lane as f32);
        let pitch = self.pitch();
        for column in (left..right).step_by(S::f32s::LEN) {
            let x = lanes + column as f32 - chord.from.x;
            let place = x * projector.x;
            for row in top..bottom {
                let y = row as i32 as f32 - chord.from.y;
                let t = (place + y * projector.y).max(0.0).min(1.0);
                let dx = t * along.x - x;
                let dy = t * along.y - y;
                let cells = &mut self.squared_distances[(row - self.rows.start) * pitch + column..]
                    [..S::f32s::LEN];
                (dx * dx + dy * dy)
                    .min(S::f32s::from_slice(simd, cells))
                    .store_slice(cells);
            }
        }
        true
    }

    /// Where `chord` passes the centre of a column, changes the winding of the pixels below.
    #[inline(always)]
    pub(super) fn mark_crossings(&mut self, chord: Chord) {
        let Chord { from, to } = chord;
        let step = if from.x < to.x { 1 } else { -1 };
        let pitch = self.pitch();
        for column in ceil(chord.min().x)..ceil(chord.max().x).min(self.width) {
            let t = (column as i32 as f32 - from.x) / (to.x - from.x);
            let row = ceil(from.y + (to.y - from.y) * t);
            if self.rows.contains(&row) {
                self.crossings[(row - self.rows.start) * pitch + column] += step;
            }
        }
    }

    /// Writes the band's rows, with the distances outside the ink as negative.
    #[inline(always)]
    pub(super) fn write<S: Simd>(
        &mut self,
        simd: S,
        grey_per_pixel: f32,
        pixels: &mut [u8],
        stride: usize,
    ) {
        let pitch = self.pitch();
        let cells = self
            .squared_distances
            .chunks_exact(pitch)
            .zip(self.crossings.chunks_exact(pitch));
        for ((squared_distances, crossings), row) in cells.zip(pixels.chunks_mut(stride)) {
            for column in (0..self.width).step_by(S::f32s::LEN) {
                let lanes = column..column + S::f32s::LEN;
                let winding = S::i32s::from_slice(simd, &self.windings[lanes.clone()])
                    + S::i32s::from_slice(simd, &crossings[lanes.clone()]);
                winding.store_slice(&mut self.windings[lanes.clone()]);
                let distance = S::f32s::from_slice(simd, &squared_distances[lanes.clone()]).sqrt()
                    * grey_per_pixel;
                // The outline lies at 127.5, and adding another half makes the truncation round. No
                // distance exceeds the reach, so the result fits in a byte.
                let grey_value = winding.simd_eq(0).select(-distance, distance) + 128.0;
                grey_value
                    .to_int::<S::i32s>()
                    .store_slice(&mut self.grey_values[lanes]);
            }
            for (pixel, &grey_value) in row[..self.width].iter_mut().zip(&self.grey_values) {
                *pixel = grey_value as u8;
            }
        }
    }
}
