//! Signed distance fields.
//!
//! A field saturates at half its range from the outline, so each piece of the outline matters only
//! to the pixels near it. The outline is flattened into chords that stay within a fraction of a
//! level of it. Each chord lowers the squared distances in its own small box, a vector of pixels at
//! a time, and marks where it crosses the centre of each column. One pass down the rows then sums
//! those marks into winding numbers, which give the sign, and takes the square roots.
//!
//! Rows are done in bands, which stay in the cache and bound the scratch memory.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_outline::{Outline, Point};
use inkspan_simd::CpuToken;
use inkspan_simd::dispatch;

mod chords;

use self::chords::Chord;
use crate::{Bounds, Error, SimdLevel, bounds, limits};

/// How far a chord may stray from its curve, in levels. Rounding to a byte adds half a level.
const TOLERANCE: f32 = 0.4;

/// The lanes of the widest vector. Each row has this much slack, so that no vector is partial.
const MAX_LANES: usize = 16;

/// The cells in a band, at 8 bytes each.
const BAND_CELLS: usize = 1 << 15;

/// Draws signed distance fields. It owns its scratch memory, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct DistanceField {
    /// Relative to the centre of the top left pixel.
    chords: Vec<Chord>,
    bounds: Bounds,
    range: f32,
    band: Band,
}

impl DistanceField {
    /// Takes in an outline in pixels, with y up and no overlaps, and gives the bounds of its field.
    ///
    /// `range` is the distance from byte 0, outside, to byte 255, inside. It must be positive.
    pub fn prepare(
        &mut self,
        cleaned: &Outline,
        range: f32,
        max_pixels: u64,
    ) -> Result<Bounds, Error> {
        (self.bounds, self.range) = (Bounds::default(), range);
        chords::flatten(
            cleaned,
            TOLERANCE * range / 255.0,
            range.max(8.0),
            &mut self.chords,
        )?;
        let Some((min, max)) = chords::bounding_box(&self.chords) else {
            return Ok(self.bounds);
        };
        if min.x == max.x || min.y == max.y {
            return Ok(self.bounds);
        }
        let reach = Point::new(range, range) * 0.5;
        let bounds = bounds::enclose(min - reach, max + reach, max_pixels)?;
        self.check_work()?;
        let origin = Point::new(bounds.x as f32 + 0.5, bounds.y as f32 + 0.5);
        for chord in &mut self.chords {
            *chord = Chord {
                from: chord.from - origin,
                to: chord.to - origin,
            };
        }
        self.bounds = bounds;
        Ok(bounds)
    }

    fn check_work(&self) -> Result<(), Error> {
        let tests = |chord: &Chord| {
            let size = chord.max() - chord.min();
            (size.x + self.range + MAX_LANES as f32) as u64 * (size.y + self.range + 1.0) as u64
        };
        let limit = limits::MAX_DISTANCE_TESTS;
        if self.chords.iter().map(tests).sum::<u64>() > u64::from(limit) {
            return Err(Error::TooComplex {
                what: "distance tests",
                limit,
            });
        }
        Ok(())
    }

    /// Writes every pixel of the prepared bounds, with rows `stride` bytes apart.
    pub fn draw(
        &mut self,
        level: SimdLevel,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        bounds::check_buffer(
            self.bounds.width as usize,
            self.bounds.height as usize,
            stride,
            pixels.len(),
        )?;
        if !self.bounds.is_empty() {
            let cpu = CpuToken::new(level).unwrap_or_default();
            dispatch!(cpu, simd => self.draw_bands(simd, pixels, stride));
        }
        Ok(())
    }

    #[inline(always)]
    fn draw_bands<S: Simd>(&mut self, simd: S, pixels: &mut [u8], stride: usize) {
        let (width, height) = (self.bounds.width as usize, self.bounds.height as usize);
        let reach = self.range * 0.5;
        // Every chord is looked at once per band, so even the widest field gets several rows.
        let band_height = (BAND_CELLS / (width + MAX_LANES)).max(16);
        self.band.start_field(width);
        for top in (0..height).step_by(band_height) {
            self.band.start(top..height.min(top + band_height), reach);
            for &chord in &self.chords {
                if self.band.measure(simd, chord, reach) {
                    self.band.mark_crossings(chord);
                }
            }
            self.band.write(
                simd,
                255.0 / self.range,
                &mut pixels[top * stride..],
                stride,
            );
        }
    }
}

/// Some rows of a field. Pixel centres are at whole coordinates.
#[derive(Clone, Debug, Default)]
struct Band {
    rows: Range<usize>,
    width: usize,
    /// For each pixel, the least squared distance so far.
    squares: Vec<f32>,
    /// For each pixel, how its winding number differs from that of the pixel above.
    crossings: Vec<i32>,
    /// The winding numbers of the last row written, which carry over to the next band.
    windings: Vec<i32>,
    /// One row of results, before it is narrowed to bytes.
    levels: Vec<i32>,
}

impl Band {
    #[inline(always)]
    fn pitch(&self) -> usize {
        self.width + MAX_LANES
    }

    fn start_field(&mut self, width: usize) {
        self.width = width;
        let pitch = self.pitch();
        refill(&mut self.windings, pitch, 0);
        refill(&mut self.levels, pitch, 0);
    }

    #[inline(always)]
    fn start(&mut self, rows: Range<usize>, reach: f32) {
        let cells = rows.len() * self.pitch();
        self.rows = rows;
        refill(&mut self.squares, cells, reach * reach);
        refill(&mut self.crossings, cells, 0);
    }

    /// Lowers the distances of the pixels within `reach` of `chord`. False if it is too far from
    /// the band to matter, even as a crossing above the first row.
    #[inline(always)]
    fn measure<S: Simd>(&mut self, simd: S, chord: Chord, reach: f32) -> bool {
        let (min, max) = (chord.min(), chord.max());
        if max.y + reach + 1.0 < self.rows.start as f32 || min.y - reach > self.rows.end as f32 {
            return false;
        }
        let top = ceil(min.y - reach).max(self.rows.start);
        let bottom = ceil(max.y + reach).min(self.rows.end);
        let (left, right) = (ceil(min.x - reach), ceil(max.x + reach).min(self.width));

        let along = chord.to - chord.from;
        // The dot product with this gives a point's place along the chord, from 0 to 1.
        let gauge = along * (1.0 / (along.x * along.x + along.y * along.y).max(1e-20));
        let lanes = S::f32s::from_fn(simd, |lane| lane as f32);
        let pitch = self.pitch();
        for column in (left..right).step_by(S::f32s::LEN) {
            let x = lanes + column as f32 - chord.from.x;
            let place = x * gauge.x;
            for row in top..bottom {
                let y = row as i32 as f32 - chord.from.y;
                let t = (place + y * gauge.y).max(0.0).min(1.0);
                let (dx, dy) = (t * along.x - x, t * along.y - y);
                let cells =
                    &mut self.squares[(row - self.rows.start) * pitch + column..][..S::f32s::LEN];
                (dx * dx + dy * dy)
                    .min(S::f32s::from_slice(simd, cells))
                    .store_slice(cells);
            }
        }
        true
    }

    /// Where `chord` passes the centre of a column, changes the winding of the pixels below.
    #[inline(always)]
    fn mark_crossings(&mut self, chord: Chord) {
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

    #[inline(always)]
    fn write<S: Simd>(&mut self, simd: S, levels_per_pixel: f32, pixels: &mut [u8], stride: usize) {
        let pitch = self.pitch();
        let cells = self
            .squares
            .chunks_exact(pitch)
            .zip(self.crossings.chunks_exact(pitch));
        for ((squares, crossings), row) in cells.zip(pixels.chunks_mut(stride)) {
            for column in (0..self.width).step_by(S::f32s::LEN) {
                let lanes = column..column + S::f32s::LEN;
                let winding = S::i32s::from_slice(simd, &self.windings[lanes.clone()])
                    + S::i32s::from_slice(simd, &crossings[lanes.clone()]);
                winding.store_slice(&mut self.windings[lanes.clone()]);
                let distance =
                    S::f32s::from_slice(simd, &squares[lanes.clone()]).sqrt() * levels_per_pixel;
                // The outline is at 127.5, and the other half rounds. `reach` keeps this in a byte.
                let level = winding.simd_eq(0).select(-distance, distance) + 128.0;
                level
                    .to_int::<S::i32s>()
                    .store_slice(&mut self.levels[lanes]);
            }
            for (pixel, &level) in row[..self.width].iter_mut().zip(&self.levels) {
                *pixel = level as u8;
            }
        }
    }
}

#[inline(always)]
fn refill<T: Copy>(cells: &mut Vec<T>, length: usize, value: T) {
    cells.clear();
    cells.resize(length, value);
}

/// The first index at or after `position`.
#[inline(always)]
fn ceil(position: f32) -> usize {
    let whole = position as i32;
    (whole + i32::from((whole as f32) < position)).max(0) as usize
}
