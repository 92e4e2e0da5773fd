//! Takes an outline through a style's effects to pixels. It knows nothing of fonts.

use alloc::vec::Vec;

use inkspan_outline::{Outline, Point, Transform};
use inkspan_raster::{Bounds, Fill, FillRule, MonoRasterizer, Rasterizer, SimdLevel, check_buffer};
use inkspan_raster::{DistanceField, Lcd};

use inkspan_raster::offset::{Cleaner, Grower, Region};

use crate::effects::Layers;
use crate::render::image::Header;
use crate::{Error, PixelFormat, Style};

/// An outline before any style is applied.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) outline: &'a Outline,
    /// From the outline's units to pixels.
    pub(crate) scale: f32,
    /// Added after the style's transform, with y up.
    pub(crate) shift: Point,
}

impl<'a> Source<'a> {
    #[inline(always)]
    fn transformed(self, style: &Style) -> Region<'a> {
        let Self {
            outline,
            scale,
            shift,
        } = self;
        let Transform {
            xx,
            yx,
            xy,
            yy,
            dx,
            dy,
        } = style.transform;
        let (xx, yx, xy, yy) = (xx * scale, yx * scale, xy * scale, yy * scale);
        let transform = Transform {
            xx,
            yx,
            xy,
            yy,
            dx: dx + shift.x,
            dy: dy + shift.y,
        };
        Region {
            outline,
            transform,
            rule: style.fill_rule,
        }
    }

    /// With the effects that change the glyph itself: bold and the transform.
    fn styled(
        self,
        style: &Style,
        bold: &'a mut Grower,
        cleaner: &mut Cleaner,
        rasterizer: &mut Rasterizer,
    ) -> Result<Region<'a>, Error> {
        if style.bold == 0.0 {
            return Ok(self.transformed(style));
        }
        let half = style.bold * 0.5;
        let transform =
            Transform::scale(self.scale, self.scale).then(Transform::translate(half, half));
        let cleaned = cleaner.clean(
            Region {
                outline: self.outline,
                transform,
                rule: style.fill_rule,
            },
            rasterizer,
        )?;
        let source = Source {
            outline: bold.embolden(cleaned, half)?,
            scale: 1.0,
            ..self
        };
        Ok(Region {
            rule: FillRule::NonZero,
            ..source.transformed(style)
        })
    }
}

/// The scratch memory of every stage after decoding. `draw` takes the style that `prepare` had.
#[derive(Default)]
pub(crate) struct Painter {
    rasterizer: Rasterizer,
    /// Of the prepared bitmap; not kept on the plain path, where the rasterizer has them.
    bounds: Bounds,
    cleaner: Cleaner,
    bold: Grower,
    #[cfg(feature = "borders")]
    border: Grower,
    distance: DistanceField,
    lcd: Lcd,
    mono: MonoRasterizer,
    layers: Layers,
}

/// Whether the style needs nothing but the rasterizer.
#[inline(always)]
pub(crate) fn is_plain(style: &Style) -> bool {
    style.format == PixelFormat::Gray && style.bold + style.border == 0.0 && style.gamma.is_linear()
}

impl Painter {
    pub(crate) fn new(rasterizer: Rasterizer) -> Self {
        Self {
            rasterizer,
            ..Self::default()
        }
    }

    pub(crate) fn simd(&self) -> SimdLevel {
        self.rasterizer.simd()
    }

    pub(crate) fn outline(&mut self, source: Source<'_>, style: &Style) -> Result<&Outline, Error> {
        let shape = source.styled(
            style,
            &mut self.bold,
            &mut self.cleaner,
            &mut self.rasterizer,
        )?;
        Ok(self.cleaner.place(shape)?)
    }

    pub(crate) fn clean_outline(
        &mut self,
        source: Source<'_>,
        style: &Style,
    ) -> Result<&Outline, Error> {
        let shape = source.styled(
            style,
            &mut self.bold,
            &mut self.cleaner,
            &mut self.rasterizer,
        )?;
        Ok(self.cleaner.clean(shape, &mut self.rasterizer)?)
    }

    #[inline(always)]
    pub(crate) fn prepare(&mut self, source: Source<'_>, style: &Style) -> Result<Bounds, Error> {
        if !is_plain(style) {
            return self.prepare_with_effects(source, style);
        }
        Ok(self
            .rasterizer
            .prepare(source.outline, fill(source.transformed(style), style))?)
    }

    /// Like [`prepare`](Self::prepare), but faster for being free to spoil the outline.
    #[inline(always)]
    pub(crate) fn prepare_in_place(
        &mut self,
        outline: &mut Outline,
        scale: f32,
        shift: Point,
        style: &Style,
    ) -> Result<Bounds, Error> {
        let source = Source {
            outline,
            scale,
            shift,
        };
        if !is_plain(style) {
            return self.prepare_with_effects(source, style);
        }
        let fill = fill(source.transformed(style), style);
        Ok(self.rasterizer.prepare_in_place(outline, fill)?)
    }

    #[inline(always)]
    pub(crate) fn draw(
        &mut self,
        style: &Style,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        if !is_plain(style) {
            return self.draw_with_effects(style, pixels, stride);
        }
        Ok(self.rasterizer.draw(pixels, stride)?)
    }

    /// Draws at the start of `buffer`, which only ever grows.
    #[inline(always)]
    pub(crate) fn draw_packed<'a>(
        &mut self,
        style: &Style,
        header: &Header,
        buffer: &'a mut Vec<u8>,
    ) -> Result<&'a [u8], Error> {
        if is_plain(style) {
            return Ok(self.rasterizer.draw_packed(buffer));
        }
        buffer.resize(buffer.len().max(header.byte_count()), 0);
        let pixels = &mut buffer[..header.byte_count()];
        self.draw_with_effects(style, pixels, header.row_bytes())?;
        Ok(pixels)
    }

    fn prepare_with_effects(&mut self, source: Source<'_>, style: &Style) -> Result<Bounds, Error> {
        let Self {
            rasterizer,
            cleaner,
            ..
        } = self;
        let shape = source.styled(style, &mut self.bold, cleaner, rasterizer)?;
        #[cfg(feature = "borders")]
        let shape = match style.border > 0.0 {
            true => Region::in_pixels(
                self.border
                    .add_border(cleaner.clean(shape, rasterizer)?, style.border)?,
            ),
            false => shape,
        };
        self.bounds = match style.format {
            PixelFormat::Mono | PixelFormat::MonoBits => {
                self.mono.prepare(shape.outline, fill(shape, style))?
            }
            PixelFormat::Gray | PixelFormat::FillAndBorder | PixelFormat::Rgba => {
                rasterizer.prepare(shape.outline, fill(shape, style))?
            }
            PixelFormat::LcdRgb | PixelFormat::LcdBgr => {
                self.lcd
                    .prepare(rasterizer, shape.outline, fill(shape, style))?
            }
            PixelFormat::Distance => self.distance.prepare(
                cleaner.clean(shape, rasterizer)?,
                style.distance_range,
                style.max_pixels,
            )?,
        };
        Ok(self.bounds)
    }

    fn draw_with_effects(
        &mut self,
        style: &Style,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        let Self {
            rasterizer, bounds, ..
        } = self;
        let (row_bytes, height) = (style.format.row_bytes(bounds.width), bounds.height as usize);
        check_buffer(row_bytes, height, stride, pixels.len())?;
        if bounds.is_empty() {
            return Ok(());
        }
        match style.format {
            PixelFormat::Gray => rasterizer.draw(pixels, stride)?,
            PixelFormat::Mono => self.mono.draw(pixels, stride)?,
            PixelFormat::MonoBits => self.mono.draw_bits(pixels, stride)?,
            PixelFormat::LcdRgb | PixelFormat::LcdBgr => {
                self.lcd.draw(rasterizer, pixels, stride)?
            }
            PixelFormat::Distance => self.distance.draw(rasterizer.simd(), pixels, stride)?,
            PixelFormat::FillAndBorder | PixelFormat::Rgba => {
                let inside_border = (style.border > 0.0).then(|| self.cleaner.cleaned());
                self.layers
                    .draw(rasterizer, *bounds, inside_border, &style.gamma)?;
            }
        }
        for (index, row) in pixels.chunks_mut(stride).take(height).enumerate() {
            self.finish_row(style, index, &mut row[..row_bytes]);
        }
        Ok(())
    }

    fn finish_row(&self, style: &Style, index: usize, row: &mut [u8]) {
        match style.format {
            PixelFormat::Mono | PixelFormat::MonoBits | PixelFormat::Distance => {}
            PixelFormat::Gray | PixelFormat::LcdRgb => style.gamma.apply(row),
            PixelFormat::LcdBgr => {
                style.gamma.apply(row);
                row.chunks_exact_mut(3).for_each(|pixel| pixel.swap(0, 2));
            }
            PixelFormat::FillAndBorder => self.layers.interleave(index, row),
            PixelFormat::Rgba => self.layers.paint(index, style, row),
        }
    }
}

#[inline(always)]
fn fill(shape: Region<'_>, style: &Style) -> Fill {
    Fill {
        transform: shape.transform,
        rule: shape.rule,
        max_pixels: style.max_pixels,
        ..Fill::default()
    }
}
