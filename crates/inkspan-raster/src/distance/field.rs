//! Finds the bounds of a distance field, and draws it band by band.

use fearless_simd::prelude::*;
use inkspan_outline::{Outline, Point};
use inkspan_simd::lanes::MAX_LANES;
use inkspan_simd::{CpuToken, dispatch};

use super::band::Band;
use super::chords::{Chord, Chords};
use crate::{Bounds, Error, SimdLevel, bounds};

/// How far a chord may stray from its curve, in grey values. Rounding to a byte adds another half.
const TOLERANCE: f32 = 0.4;

/// The cells in a band, at 8 bytes each.
const BAND_CELLS: usize = 1 << 15;

/// Draws signed distance fields. It owns its scratch memory, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct DistanceField {
    /// The chords are measured from the centre of the top left pixel.
    chords: Chords,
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
        self.bounds = Bounds::default();
        self.range = range;
        let tolerance = TOLERANCE * range / 255.0;
        self.chords.flatten(cleaned, tolerance, range.max(8.0))?;
        let Some((min, max)) = self.chords.bounding_box() else {
            return Ok(self.bounds);
        };
        let reach = Point::new(range, range) * 0.5;
        let bounds = bounds::enclose(min - reach, max + reach, max_pixels)?;
        self.chords.check_work(range)?;
        let origin = Point::new(bounds.x as f32 + 0.5, bounds.y as f32 + 0.5);
        for chord in &mut self.chords.list {
            *chord = Chord {
                from: chord.from - origin,
                to: chord.to - origin,
            };
        }
        self.bounds = bounds;
        Ok(bounds)
    }

    /// The prepared chords, measured from the centre of the top left pixel.
    pub(super) fn chords(&self) -> &Chords {
        &self.chords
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
        let width = self.bounds.width as usize;
        let height = self.bounds.height as usize;
        let reach = self.range * 0.5;
        // Every chord is looked at once per band, so even the widest field gets several rows.
        let band_height = (BAND_CELLS / (width + MAX_LANES)).max(16);
        self.band.start_field(width);
        for top in (0..height).step_by(band_height) {
            self.band.start(top..height.min(top + band_height), reach);
            for &chord in &self.chords.list {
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
