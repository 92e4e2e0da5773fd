//! Coverage for each third of a pixel, filtered against colour fringes.

use alloc::vec::Vec;

use inkspan_outline::{Outline, Point, Transform};

use crate::{Bounds, Error, Fill, Rasterizer, bounds};

/// Weights in 256ths, as in FreeType's default filter. Taps three apart add up to nearly the same
/// for each colour, so ink anywhere stays grey on the whole.
const FILTER: [u16; 5] = [8, 77, 86, 77, 8];

/// How many subpixels the filter spreads ink by, to either side.
const SPREAD: i32 = FILTER.len() as i32 / 2;

/// Draws three bytes per pixel. It owns its scratch memory, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct Lcd {
    bounds: Bounds,
    /// The unfiltered ink, with x in subpixels.
    ink: Bounds,
    subpixels: Vec<u8>,
}

impl Lcd {
    /// Prepares `rasterizer` with `outline`, and gives bounds with room for the filter.
    pub fn prepare(
        &mut self,
        rasterizer: &mut Rasterizer,
        outline: &Outline,
        fill: Fill,
    ) -> Result<Bounds, Error> {
        self.bounds = Bounds::default();
        let transform = fill.transform.then(Transform::scale(3.0, 1.0));
        let ink = rasterizer.prepare(
            outline,
            Fill {
                transform,
                max_pixels: u64::MAX,
                ..fill
            },
        )?;
        if !ink.is_empty() {
            let left = (ink.x - SPREAD).div_euclid(3);
            let right = (ink.x + ink.width as i32 + SPREAD + 2).div_euclid(3);
            let bottom = ink.y + ink.height as i32;
            let (min, max) = (
                Point::new(left as f32, ink.y as f32),
                Point::new(right as f32, bottom as f32),
            );
            self.bounds = bounds::enclose(min, max, fill.max_pixels)?;
        }
        self.ink = ink;
        Ok(self.bounds)
    }

    /// Writes every pixel of the prepared bounds, each as its subpixels from left to right.
    pub fn draw(
        &mut self,
        rasterizer: &mut Rasterizer,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        let (row_bytes, height) = (self.bounds.width as usize * 3, self.bounds.height as usize);
        bounds::check_buffer(row_bytes, height, stride, pixels.len())?;
        if self.bounds.is_empty() {
            return Ok(());
        }
        let pitch = row_bytes + FILTER.len() - 1;
        self.subpixels.clear();
        self.subpixels.resize(pitch * height, 0);
        let indent = (self.ink.x - self.bounds.x * 3 + SPREAD) as usize;
        rasterizer.draw(&mut self.subpixels[indent..], pitch)?;
        for (source, row) in self
            .subpixels
            .chunks_exact(pitch)
            .zip(pixels.chunks_mut(stride))
        {
            for (filtered, window) in row.iter_mut().zip(source.windows(FILTER.len())) {
                let sum: u16 = window
                    .iter()
                    .zip(FILTER)
                    .map(|(&ink, weight)| u16::from(ink) * weight)
                    .sum();
                *filtered = ((sum + 128) >> 8) as u8;
            }
        }
        Ok(())
    }
}
