//! Holds a prepared picture, and writes it in the format that was asked for.

use inkspan_outline::Transform;
use inkspan_paint::{Alpha, Enlarging, Resampler, Scene};
use inkspan_raster::{Bounds, Error};
use inkspan_simd::CpuToken;

use crate::PixelFormat;
use crate::style::resolved::ResolvedStyle;

/// The memory in which pictures are painted and scaled.
#[derive(Default)]
pub(in crate::render) struct Canvas {
    pub(super) scene: Scene,
    pub(super) resampler: Resampler,
    /// Whether the scene holds the prepared picture. Otherwise the resampler does.
    is_scene: bool,
}

impl Canvas {
    /// Takes the scene that was recorded as the picture, and returns its bounds.
    pub(super) fn prepare_scene(&mut self) -> Result<Bounds, Error> {
        self.is_scene = true;
        self.scene.finish()
    }

    /// Takes what was loaded into the resampler as the picture, and returns its bounds.
    pub(super) fn prepare_bitmap(
        &mut self,
        transform: Transform,
        enlarging: Enlarging,
        max_pixels: u64,
    ) -> Result<Bounds, Error> {
        self.is_scene = false;
        self.resampler.prepare(transform, enlarging, max_pixels)
    }

    /// Returns the work on pictures since the last call, in the steps of decoding and of overlaps.
    #[cfg(feature = "text")]
    pub(in crate::render) fn take_steps(&mut self) -> u64 {
        (self.scene.take_steps() + self.resampler.take_steps())
            / inkspan_paint::limits::cost::GEOMETRY
    }

    /// Draws the picture in its own colours if it `is_color`, and otherwise as coverage.
    pub(in crate::render) fn draw(
        &mut self,
        cpu: CpuToken,
        is_color: bool,
        style: &ResolvedStyle,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        if !is_color {
            self.draw_coverage(cpu, style, pixels, stride);
            return Ok(());
        }
        let picture = if self.is_scene {
            self.scene.paint(cpu)
        } else {
            self.resampler.draw(cpu)
        };
        let alpha = match style.format {
            PixelFormat::RgbaPremultiplied => Alpha::Premultiplied,
            _ => Alpha::Straight,
        };
        picture.write(cpu, alpha, pixels, stride)
    }

    /// Draws a bitmap's alpha as the coverage of a glyph, in a style that
    /// [takes coverage](ResolvedStyle::takes_coverage).
    fn draw_coverage(
        &mut self,
        cpu: CpuToken,
        style: &ResolvedStyle,
        pixels: &mut [u8],
        stride: usize,
    ) {
        let pixel_bytes = style.format.row_bytes(1);
        for (source, row) in self
            .resampler
            .draw(cpu)
            .rows()
            .zip(pixels.chunks_mut(stride))
        {
            for (pixel, target) in source.iter().zip(row.chunks_exact_mut(pixel_bytes)) {
                let [.., alpha] = pixel.to_le_bytes();
                let mut coverage = [alpha];
                style.gamma.apply(&mut coverage);
                match <&mut [u8; 4]>::try_from(&mut *target) {
                    Ok(color) => *color = style.paint(coverage[0], coverage[0]),
                    Err(_) => target.fill(coverage[0]),
                }
            }
        }
    }
}
