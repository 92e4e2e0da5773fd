//! Draws a multi-channel field band by band, on top of the true distances.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_outline::Outline;
use inkspan_simd::lanes::MAX_LANES;
use inkspan_simd::{CpuToken, dispatch};

use super::edges::Edges;
use super::planes::Planes;
use super::repair::{Repair, Texel, Texels, median};
use crate::distance::field::DistanceField;
use crate::{Bounds, Error, SimdLevel, bounds};

/// An edge counts for texels up to this share of the range away. The channels saturate at a half,
/// but beyond a right-angled corner a continuation is √2 times nearer than its edge.
const REACH_PER_RANGE: f32 = 0.72;

/// An edge counts for texels at least this far away, so that every cell near a corner sees both of
/// its edges.
const LEAST_REACH: f32 = 2.5;

/// The texels in a band, at 32 bytes each.
const BAND_TEXELS: usize = 1 << 14;

/// Draws multi-channel fields. It owns its scratch memory, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct MultiChannelField {
    /// The true distances say which texels are inside, guide the repair, and serve as alpha.
    true_field: DistanceField,
    distances: Vec<u8>,
    edges: Edges,
    planes: Planes,
    repair: Repair,
    bounds: Bounds,
    range: f32,
}

impl MultiChannelField {
    /// Takes in an outline in pixels, with y up, no overlaps and the ink on its right, and gives
    /// the bounds of its field. They and `range` are as for [`DistanceField::prepare`].
    pub fn prepare(
        &mut self,
        cleaned: &Outline,
        range: f32,
        max_pixels: u64,
    ) -> Result<Bounds, Error> {
        self.bounds = Bounds::default();
        self.range = range;
        let bounds = self.true_field.prepare(cleaned, range, max_pixels)?;
        if !bounds.is_empty() {
            self.true_field.chords().check_work(2.0 * self.reach())?;
            self.edges.find(cleaned, self.true_field.chords());
        }
        self.bounds = bounds;
        Ok(bounds)
    }

    fn reach(&self) -> f32 {
        (self.range * REACH_PER_RANGE).max(LEAST_REACH)
    }

    /// Writes every pixel of the prepared bounds, with rows `stride` bytes apart. A pixel is red,
    /// green and blue, and then the true distance if it `has_alpha`.
    pub fn draw(
        &mut self,
        level: SimdLevel,
        has_alpha: bool,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        let width = self.bounds.width as usize;
        let height = self.bounds.height as usize;
        let texel_bytes = if has_alpha { 4 } else { 3 };
        bounds::check_buffer(width * texel_bytes, height, stride, pixels.len())?;
        if self.bounds.is_empty() {
            return Ok(());
        }
        self.distances.resize(self.bounds.area(), 0);
        self.true_field.draw(level, &mut self.distances, width)?;

        // Every chord is looked at once per band, so even the widest field gets several rows.
        let band_height = (BAND_TEXELS / (width + MAX_LANES)).max(16);
        let tops = (0..height).step_by(band_height);
        let bands = tops.map(|top| top..height.min(top + band_height));
        let cpu = CpuToken::new(level).unwrap_or_default();
        for rows in bands.clone() {
            let distances = &self.distances[rows.start * width..rows.end * width];
            self.planes.start(rows.clone(), distances, self.reach());
            dispatch!(cpu, simd => self.draw_band(simd, rows, has_alpha, pixels, stride));
        }
        let mut texels = Texels {
            pixels,
            stride,
            texel_bytes,
            distances: &self.distances,
            width,
            height,
        };
        let chords = &self.true_field.chords().list;
        for rows in bands {
            self.repair
                .run(&mut texels, rows, chords, 255.0 / self.range);
        }
        Ok(())
    }

    #[inline(always)]
    fn draw_band<S: Simd>(
        &mut self,
        simd: S,
        rows: Range<usize>,
        has_alpha: bool,
        pixels: &mut [u8],
        stride: usize,
    ) {
        for run in &self.edges.runs {
            for &chord in &self.true_field.chords().list[run.chords.clone()] {
                self.planes.measure_chord(simd, chord, run.color);
            }
        }
        for &line in &self.edges.continuations {
            self.planes.measure_continuation(simd, line);
        }
        for row in rows {
            let channels = self.planes.row(simd, row, 255.0 / self.range);
            let distances = &self.distances[row * channels.len()..];
            let target = &mut pixels[row * stride..];
            if has_alpha {
                write_row::<4>(channels, distances, target);
            } else {
                write_row::<3>(channels, distances, target);
            }
        }
    }
}

/// Writes texels of `N` bytes, of which a fourth is the true distance.
fn write_row<const N: usize>(channels: &[i32], distances: &[u8], target: &mut [u8]) {
    let texels = channels.iter().zip(distances);
    for (target, (channels, &distance)) in target.as_chunks_mut::<N>().0.iter_mut().zip(texels) {
        let [red, green, blue, _] = channels.to_le_bytes();
        let [red, green, blue] = on_true_side([red, green, blue], distance);
        target.copy_from_slice(&[red, green, blue, distance][..N]);
    }
}

/// Gives up on the channels if their median contradicts the true distance, which the continuation
/// of a very short edge can cause.
fn on_true_side(texel: Texel, distance: u8) -> Texel {
    let middle = median(texel);
    if (middle >= 128) != (distance >= 128) && middle.abs_diff(distance) > 1 {
        [distance; 3]
    } else {
        texel
    }
}
