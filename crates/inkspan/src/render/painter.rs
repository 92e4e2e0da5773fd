//! Takes an outline through a style's effects to pixels. It knows nothing of fonts.
//!
//! Drawing has two steps. `prepare` hands the outline to one of the engines and returns a [`Job`],
//! which has the bitmap's bounds and names that engine. `draw` consumes the job. A new way to make
//! pixels is a new [`Engine`], with an arm in `prepare_with_effects` and in `draw_with_effects`.

use alloc::vec::Vec;

use inkspan_outline::{Outline, Point};
use inkspan_raster::offset::{Cleaner, Grower, Region};
use inkspan_raster::{
    Boundary, Bounds, DistanceField, Error, Fill, Lcd, MonoRasterizer, Rasterizer, SimdLevel,
    check_buffer,
};
use inkspan_simd::FAVORS_SIZE;

use super::layers::Layers;
#[cfg(feature = "color")]
use super::picture::Canvas;
use super::source::{Source, to_pixels};
use crate::style::resolved::{Channels, Method, ResolvedStyle};

/// An outline that one of a painter's engines holds, ready to be drawn.
///
/// A job is good only for the painter that made it, and only until that painter's next call.
#[must_use]
pub(super) struct Job<'a> {
    /// The bounds of the bitmap, without the whole pixels of any offset.
    pub(super) bounds: Bounds,
    engine: Engine,
    style: &'a ResolvedStyle,
}

#[cfg(feature = "color")]
impl<'a> Job<'a> {
    /// Returns the job for the picture that the painter's canvas holds. A colour glyph takes only its
    /// format from `style`.
    pub(super) fn picture(bounds: Bounds, is_color: bool, style: &'a ResolvedStyle) -> Self {
        Self {
            bounds,
            engine: Engine::Picture { is_color },
            style,
        }
    }
}

/// The part of a painter that holds a prepared outline.
#[derive(Clone, Copy, PartialEq)]
enum Engine {
    /// The rasterizer holds it, and its coverage is the finished picture.
    Plain,
    /// The rasterizer holds it, and its coverage is still to be finished.
    Coverage,
    /// The rasterizer holds it, and its coverage serves as both layers.
    Layers,
    /// The rasterizer holds the border, and the layers hold the glyph inside it.
    #[cfg(feature = "borders")]
    BorderedLayers,
    /// The rasterizer holds it at three times its width, for the LCD filter.
    Lcd,
    /// The monochrome rasterizer holds it.
    Mono,
    /// The canvas holds a colour glyph, or a bitmap whose alpha is the coverage.
    #[cfg(feature = "color")]
    Picture { is_color: bool },
    /// The distance field holds it.
    Distance,
    /// The multi-channel field holds it.
    MultiChannelDistance,
}

/// The scratch memory of every stage after decoding.
#[derive(Default)]
pub(super) struct Painter {
    rasterizer: Rasterizer,
    cleaner: Cleaner,
    bold: Grower,
    #[cfg(feature = "borders")]
    border: Grower,
    distance: DistanceField,
    multi_channel: inkspan_raster::MultiChannelField,
    lcd: Lcd,
    mono: MonoRasterizer,
    layers: Layers,
    #[cfg(feature = "color")]
    canvas: Canvas,
}

impl Painter {
    pub(super) fn new(rasterizer: Rasterizer) -> Self {
        Self {
            rasterizer,
            ..Self::default()
        }
    }

    pub(super) fn simd(&self) -> SimdLevel {
        self.rasterizer.simd()
    }

    #[cfg(feature = "text")]
    pub(super) fn take_steps(&mut self) -> u64 {
        let steps = self.rasterizer.take_steps();
        #[cfg(feature = "color")]
        let steps = steps + self.canvas.take_steps();
        steps
    }

    /// Lends the canvas, and the rasterizer that draws its layers, to prepare a picture.
    #[cfg(feature = "color")]
    pub(super) fn canvas(&mut self) -> (&mut Canvas, &mut Rasterizer) {
        (&mut self.canvas, &mut self.rasterizer)
    }

    /// Returns the outline in pixels, with the style's bold and transform.
    pub(super) fn outline(
        &mut self,
        source: Source<'_>,
        style: &ResolvedStyle,
    ) -> Result<&Outline, Error> {
        let region = source.styled(style, &mut self.bold, &mut self.rasterizer)?;
        if style.bold > 0.0 {
            // Growing leaves loops inside the ink, which are of no use to a caller.
            return self.cleaner.clean(region, &mut self.rasterizer);
        }
        self.cleaner.place(region)
    }

    /// Returns the same as [`outline`](Self::outline), but without overlaps.
    pub(super) fn clean_outline(
        &mut self,
        source: Source<'_>,
        style: &ResolvedStyle,
    ) -> Result<&Outline, Error> {
        let region = source.styled(style, &mut self.bold, &mut self.rasterizer)?;
        self.cleaner.clean(region, &mut self.rasterizer)
    }

    /// Writes the same as [`clean_outline`](Self::clean_outline) to `traced`, but keeps the slivers and
    /// specks, which belong in the coverage of a glyph without effects.
    #[cfg(feature = "text")]
    pub(super) fn trace_exactly(
        &mut self,
        source: Source<'_>,
        style: &ResolvedStyle,
        traced: &mut Outline,
    ) -> Result<(), Error> {
        use inkspan_raster::FillRule;
        // A sum of signed areas has no boundary of its own.
        let rule = match style.fill_rule {
            FillRule::Sum => FillRule::NonZero,
            rule => rule,
        };
        let placed = self.cleaner.place(source.transformed(style))?;
        self.rasterizer.remove_overlaps(placed, rule, traced)
    }

    /// Prepares an outline that must stay as it is, such as a caller's.
    #[inline(always)]
    pub(super) fn prepare<'a>(
        &mut self,
        source: Source<'_>,
        style: &'a ResolvedStyle,
    ) -> Result<Job<'a>, Error> {
        if !style.is_plain {
            return self.prepare_with_effects(source, style);
        }
        let fill = fill(source.transformed(style), style);
        Ok(Job {
            bounds: self.rasterizer.prepare(source.outline, fill)?,
            engine: Engine::Plain,
            style,
        })
    }

    /// Does the same as [`prepare`](Self::prepare), but saves a copy by spoiling the outline.
    #[inline(always)]
    pub(super) fn prepare_in_place<'a>(
        &mut self,
        outline: &mut Outline,
        scale: f32,
        shift: Point,
        style: &'a ResolvedStyle,
    ) -> Result<Job<'a>, Error> {
        let source = Source {
            outline,
            scale,
            shift,
        };
        if !style.is_plain {
            return self.prepare_with_effects(source, style);
        }
        let fill = fill(source.transformed(style), style);
        Ok(Job {
            bounds: self.rasterizer.prepare_in_place(outline, fill)?,
            engine: Engine::Plain,
            style,
        })
    }

    /// Returns the boundary of the outline that was just prepared in a style that
    /// [fills one](ResolvedStyle::fills_boundary).
    pub(super) fn boundary(&self) -> Option<Boundary> {
        self.rasterizer.boundary()
    }

    /// Prepares a boundary in place of its outline, in a style that fills one. It returns `None` if
    /// this boundary does not serve. It also does after an error, which the outline then repeats.
    #[inline(always)]
    pub(super) fn prepare_boundary<'a>(
        &mut self,
        boundary: &Boundary,
        scale: f32,
        shift: Point,
        style: &'a ResolvedStyle,
    ) -> Option<Job<'a>> {
        let fill = Fill {
            transform: to_pixels(scale, shift, style),
            rule: style.fill_rule,
            max_pixels: style.max_pixels,
            ..Fill::default()
        };
        let engine = match style.rules.method {
            _ if style.is_plain => Engine::Plain,
            Method::Layers => Engine::Layers,
            _ => Engine::Coverage,
        };
        Some(Job {
            bounds: self.rasterizer.prepare_boundary(boundary, fill)?.ok()?,
            engine,
            style,
        })
    }

    /// Writes every pixel of the job's bounds, with rows `stride` bytes apart, and no other byte.
    #[inline(always)]
    pub(super) fn draw(
        &mut self,
        job: Job<'_>,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        if job.engine == Engine::Plain {
            return self.rasterizer.draw(pixels, stride);
        }
        self.draw_with_effects(job, pixels, stride)
    }

    /// Draws with nothing between rows at the start of `buffer`, which only ever grows.
    #[inline(always)]
    pub(super) fn draw_packed<'a>(
        &mut self,
        job: Job<'_>,
        buffer: &'a mut Vec<u8>,
    ) -> Result<&'a [u8], Error> {
        if job.engine == Engine::Plain {
            return Ok(self.rasterizer.draw_packed(buffer));
        }
        let row_bytes = job.style.format.row_bytes(job.bounds.width);
        let length = row_bytes.saturating_mul(job.bounds.height as usize);
        buffer.resize(buffer.len().max(length), 0);
        let pixels = &mut buffer[..length];
        self.draw_with_effects(job, pixels, row_bytes)?;
        Ok(pixels)
    }

    fn prepare_with_effects<'a>(
        &mut self,
        source: Source<'_>,
        style: &'a ResolvedStyle,
    ) -> Result<Job<'a>, Error> {
        let rasterizer = &mut self.rasterizer;
        let cleaner = &mut self.cleaner;
        let region = source.styled(style, &mut self.bold, rasterizer)?;
        #[cfg(feature = "borders")]
        let region = if style.border > 0.0 {
            let glyph = cleaner.clean(region, rasterizer)?;
            self.border.add_border(glyph, style.border, rasterizer)?
        } else {
            region
        };
        let outline = region.outline;
        let whole = fill(region, style);
        let (engine, bounds) = match style.rules.method {
            Method::Coverage => (Engine::Coverage, rasterizer.prepare(outline, whole)?),
            #[cfg(feature = "borders")]
            Method::Layers if style.border > 0.0 => {
                let bounds = rasterizer.prepare(outline, whole)?;
                if !bounds.is_empty() {
                    let glyph = Region::in_pixels(cleaner.cleaned());
                    self.layers.prepare_glyph(
                        rasterizer.simd(),
                        glyph.outline,
                        fill(glyph, style),
                    )?;
                }
                (Engine::BorderedLayers, bounds)
            }
            Method::Layers => (Engine::Layers, rasterizer.prepare(outline, whole)?),
            Method::Lcd => (Engine::Lcd, self.lcd.prepare(rasterizer, outline, whole)?),
            Method::Mono => (Engine::Mono, self.mono.prepare(outline, whole)?),
            Method::Distance => {
                let cleaned = cleaner.clean(region, rasterizer)?;
                let bounds =
                    self.distance
                        .prepare(cleaned, style.distance_range, style.max_pixels)?;
                (Engine::Distance, bounds)
            }
            Method::MultiChannelDistance if FAVORS_SIZE => unreachable!("the style was refused"),
            Method::MultiChannelDistance => {
                let cleaned = cleaner.clean(region, rasterizer)?;
                let bounds =
                    self.multi_channel
                        .prepare(cleaned, style.distance_range, style.max_pixels)?;
                (Engine::MultiChannelDistance, bounds)
            }
        };
        Ok(Job {
            bounds,
            engine,
            style,
        })
    }

    fn draw_with_effects(
        &mut self,
        Job {
            bounds,
            engine,
            style,
        }: Job<'_>,
        pixels: &mut [u8],
        stride: usize,
    ) -> Result<(), Error> {
        let row_bytes = style.format.row_bytes(bounds.width);
        let height = bounds.height as usize;
        check_buffer(row_bytes, height, stride, pixels.len())?;
        if bounds.is_empty() {
            return Ok(());
        }
        let rasterizer = &mut self.rasterizer;
        match engine {
            Engine::Plain | Engine::Coverage => rasterizer.draw(pixels, stride)?,
            Engine::Layers => self.layers.draw(rasterizer, bounds, &style.gamma)?,
            #[cfg(feature = "borders")]
            Engine::BorderedLayers => {
                self.layers
                    .draw_bordered(rasterizer, bounds, &style.gamma)?
            }
            #[cfg(feature = "color")]
            Engine::Picture { is_color } => {
                return self
                    .canvas
                    .draw(rasterizer.cpu(), is_color, style, pixels, stride);
            }
            Engine::Lcd => self.lcd.draw(rasterizer, pixels, stride)?,
            Engine::Mono if style.rules.channels == Channels::Bit => {
                self.mono.draw_bits(pixels, stride)?
            }
            Engine::Mono => self.mono.draw(pixels, stride)?,
            Engine::Distance => self.distance.draw(rasterizer.simd(), pixels, stride)?,
            Engine::MultiChannelDistance if FAVORS_SIZE => unreachable!("the style was refused"),
            Engine::MultiChannelDistance => {
                let has_alpha = style.rules.channels == Channels::Distances { has_alpha: true };
                self.multi_channel
                    .draw(rasterizer.simd(), has_alpha, pixels, stride)?
            }
        }
        for (index, row) in pixels.chunks_mut(stride).take(height).enumerate() {
            self.finish_row(style, index, &mut row[..row_bytes]);
        }
        Ok(())
    }

    /// Turns the engine's samples for one row into the format's channels.
    fn finish_row(&self, style: &ResolvedStyle, index: usize, row: &mut [u8]) {
        match style.rules.channels {
            Channels::Bit | Channels::Distances { .. } => {}
            Channels::Single => style.gamma.apply(row),
            Channels::Subpixels { is_blue_on_left } => {
                style.gamma.apply(row);
                if is_blue_on_left {
                    row.chunks_exact_mut(3).for_each(|pixel| pixel.swap(0, 2));
                }
            }
            Channels::FillAndBorder => self.layers.interleave(index, row),
            Channels::Color => self.layers.paint(index, style, row),
        }
    }
}

#[inline(always)]
fn fill(region: Region<'_>, style: &ResolvedStyle) -> Fill {
    Fill {
        transform: region.transform,
        rule: region.rule,
        max_pixels: style.max_pixels,
        ..Fill::default()
    }
}
