//! Coverage for each third of a pixel, filtered against colour fringes.

use alloc::vec::Vec;

use inkspan_outline::{Outline, Point, Transform};

use crate::{Bounds, Error, Fill, Rasterizer, bounds, limits};

/// The weights are in 256ths, and are FreeType's defaults. Taps three apart add up to nearly the
/// same for each colour, so ink anywhere stays grey on the whole.
const FILTER: [u16; 5] = [8, 77, 86, 77, 8];

/// How many subpixels the filter spreads ink by, to either side.
const SPREAD: i32 = FILTER.len() as i32 / 2;

/// Draws three bytes per pixel. It owns its scratch memory, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct Lcd {
    bounds: Bounds,
    /// The bounds of the unfiltered ink, with x in subpixels.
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
        let in_subpixels = Fill {
            transform: fill.transform.then(Transform::scale(3.0, 1.0)),
            // The limit counts whole pixels, so it is checked below.
            max_pixels: u64::MAX,
            clip: fill.clip.map(subpixels_that_reach),
            ..fill
        };
        let ink = rasterizer.prepare(outline, in_subpixels)?;
        if !ink.is_empty() {
            let left = (ink.x - SPREAD).div_euclid(3);
            let right = (ink.x + ink.width as i32 + SPREAD + 2).div_euclid(3);
            let bottom = ink.y + ink.height as i32;
            let min = Point::new(left as f32, ink.y as f32);
            let max = Point::new(right as f32, bottom as f32);
            self.bounds = bounds::enclose_clipped(min, max, fill.clip, fill.max_pixels)?;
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
        let row_bytes = self.bounds.width as usize * 3;
        let height = self.bounds.height as usize;
        bounds::check_buffer(row_bytes, height, stride, pixels.len())?;
        if self.bounds.is_empty() {
            return Ok(());
        }
        // Each unfiltered row has a margin of `SPREAD` subpixels on both sides.
        let pitch = row_bytes + FILTER.len() - 1;
        self.subpixels.clear();
        self.subpixels.resize(pitch * height, 0);
        let indent = (self.ink.x - self.bounds.x * 3 + SPREAD) as usize;
        rasterizer.draw(&mut self.subpixels[indent..], pitch)?;
        let unfiltered_rows = self.subpixels.chunks_exact(pitch);
        for (unfiltered, row) in unfiltered_rows.zip(pixels.chunks_mut(stride)) {
            for (subpixel, window) in row.iter_mut().zip(unfiltered.windows(FILTER.len())) {
                *subpixel = filter(window);
            }
        }
        Ok(())
    }
}

/// The weighted mean of the subpixels in `window`, rounded to the nearest.
#[inline(always)]
fn filter(window: &[u8]) -> u8 {
    let taps = window.iter().zip(FILTER);
    let sum: u16 = taps.map(|(&ink, weight)| u16::from(ink) * weight).sum();
    ((sum + 128) >> 8) as u8
}

/// The subpixels whose ink the filter carries into `clip`.
fn subpixels_that_reach(clip: Bounds) -> Bounds {
    if clip.is_empty() {
        return Bounds::default();
    }
    // No ink lies beyond the limit on coordinates, and stopping there prevents overflow.
    let limit = limits::MAX_COORDINATE as i64;
    let to_subpixels = |x: i64| x.clamp(-limit, limit) as i32 * 3;
    let left = to_subpixels(clip.x.into()) - SPREAD;
    let right = to_subpixels(i64::from(clip.x) + i64::from(clip.width)) + SPREAD;
    Bounds {
        x: left,
        width: right.abs_diff(left),
        ..clip
    }
}
