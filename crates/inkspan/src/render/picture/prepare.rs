//! Takes a glyph's picture from its font to the painter, and says how far it advances.

use alloc::vec::Vec;

use inkspan_decode::GlyphId;
use inkspan_decode::color::eblc::Stored;
use inkspan_decode::limits::Budget;
use inkspan_outline::Point;
#[cfg(feature = "color-png")]
use inkspan_outline::Transform;
use inkspan_paint::Enlarging;
use inkspan_raster::Bounds;

use super::find::{Finder, Picture};
use super::graph::{self, Tools, WalkMemory};
use super::{embedded, trace};
use crate::render::header::Header;
use crate::render::loader::Loader;
use crate::render::offset::Offset;
use crate::render::painter::{Job, Painter};
use crate::render::source::to_pixels;
use crate::strike::PictureSettings;
use crate::{Error, Strike};

/// The memory in which pictures are read.
#[derive(Default)]
pub(in crate::render) struct PictureLoader {
    finder: Finder,
    walk: WalkMemory,
    /// The bytes of a bitmap, before they become pixels.
    samples: Vec<u8>,
}

/// One glyph of a strike that draws pictures.
#[derive(Clone, Copy)]
struct Request<'a> {
    strike: &'a Strike,
    settings: &'a PictureSettings,
    glyph: GlyphId,
}

impl PictureLoader {
    /// Has `painter` prepare a glyph, or returns `None` if the strike draws its outline.
    #[inline(never)]
    pub(in crate::render) fn prepare<'a>(
        &mut self,
        loader: &mut Loader,
        painter: &mut Painter,
        strike: &'a Strike,
        glyph: GlyphId,
        offset: Offset,
    ) -> Result<Option<(Header, Job<'a>)>, Error> {
        self.with_picture(loader, strike, glyph, |this, loader, request, picture| {
            let advance = advance(request, &picture, loader)?;
            let shift = offset.fraction();
            let is_color = !matches!(picture, Picture::GrayBitmap(_));
            let (job, style) = if let Picture::GrayBitmap(stored) = picture {
                let job = this.prepare_gray(strike, &stored, shift, loader, painter)?;
                (job, strike.resolved_style())
            } else {
                let bounds = this.prepare_color(request, picture, shift, loader, painter)?;
                let style = &request.settings.color_style;
                (Job::picture(bounds, true, style), style)
            };
            let header = Header {
                bounds: offset.place(job.bounds),
                advance,
                format: style.format,
                is_color,
                ..Header::default()
            };
            Ok((header, job))
        })
    }

    /// Returns a glyph's advance, or `None` if the strike draws its outline.
    pub(in crate::render) fn advance(
        &mut self,
        loader: &mut Loader,
        strike: &Strike,
        glyph: GlyphId,
    ) -> Result<Option<f32>, Error> {
        self.with_picture(loader, strike, glyph, |_, loader, request, picture| {
            advance(request, &picture, loader)
        })
    }

    /// Returns the kind of picture that the strike draws for a glyph. A picture that cannot even be
    /// looked up has the font's kind, so that drawing it reports the damage.
    #[cfg(any(
        feature = "atlas",
        feature = "gly",
        feature = "text",
        feature = "tiles"
    ))]
    pub(in crate::render) fn kind(
        &mut self,
        loader: &mut Loader,
        strike: &Strike,
        glyph: GlyphId,
    ) -> Option<crate::GlyphKind> {
        self.with_picture(loader, strike, glyph, |_, _, _, picture| Ok(picture.kind()))
            .unwrap_or_else(|_| Some(strike.font().glyph_kind(glyph)))
    }

    /// Does `work` on the picture that the strike draws for a glyph, if there is one, and names the
    /// glyph in any error.
    fn with_picture<'a, T>(
        &mut self,
        loader: &mut Loader,
        strike: &'a Strike,
        glyph: GlyphId,
        work: impl FnOnce(&mut Self, &mut Loader, Request<'a>, Picture<'a>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let Some(settings) = strike.pictures() else {
            return Ok(None);
        };
        let request = Request {
            strike,
            settings,
            glyph,
        };
        self.finder
            .find(strike, settings, glyph, loader)
            .and_then(|found| {
                found
                    .map(|picture| work(self, loader, request, picture))
                    .transpose()
            })
            .map_err(|error| error.in_glyph(glyph))
    }

    /// Puts a colour glyph on the canvas, moved by `shift` pixels with y up.
    fn prepare_color(
        &mut self,
        request: Request<'_>,
        picture: Picture<'_>,
        shift: Point,
        loader: &mut Loader,
        painter: &mut Painter,
    ) -> Result<Bounds, Error> {
        let Request {
            strike,
            settings,
            glyph,
        } = request;
        let style = strike.resolved_style();
        let (canvas, rasterizer) = painter.canvas();
        let placement = match picture {
            Picture::Layers(root) => {
                canvas.scene.clear(style.max_pixels);
                let tools = Tools {
                    scratch: &mut loader.scratch,
                    outline: &mut loader.outline,
                    rasterizer,
                    scene: &mut canvas.scene,
                    memory: &mut self.walk,
                };
                let transform = to_pixels(pixels_per_unit(strike), shift, style);
                graph::record(
                    strike.font().face(),
                    settings,
                    (glyph, root),
                    transform,
                    tools,
                )?;
                return Ok(canvas.prepare_scene()?);
            }
            #[cfg(feature = "color-svg")]
            Picture::Svg(element) => {
                let transform = to_pixels(pixels_per_unit(strike), shift, style);
                let resampler = &mut canvas.resampler;
                let place = super::svg::load(
                    &element,
                    strike.font(),
                    settings,
                    transform,
                    style.max_pixels,
                    resampler,
                )?;
                return Ok(canvas.prepare_bitmap(place, Enlarging::Sharp, style.max_pixels)?);
            }
            #[cfg(feature = "color-png")]
            Picture::Sbix(picture) => {
                let height = super::png::load(
                    picture.png,
                    picture.is_flipped,
                    &mut self.samples,
                    &mut canvas.resampler,
                )?;
                let top = picture.bottom as f32 + height as f32;
                let scale = strike.size() / f32::from(picture.size);
                Transform::translate(picture.left as f32, -top)
                    .then(Transform::scale(scale, -scale))
            }
            Picture::ColorBitmap(stored) | Picture::GrayBitmap(stored) => {
                embedded::load(&stored, &mut self.samples, &mut canvas.resampler)?;
                embedded::placement(&stored, strike.size())?
            }
        };
        let transform = placement.then(to_pixels(1.0, shift, style));
        Ok(canvas.prepare_bitmap(transform, Enlarging::Smooth, style.max_pixels)?)
    }

    /// Prepares a grey bitmap in the strike's own style.
    fn prepare_gray<'a>(
        &mut self,
        strike: &'a Strike,
        stored: &Stored<'_>,
        shift: Point,
        loader: &mut Loader,
        painter: &mut Painter,
    ) -> Result<Job<'a>, Error> {
        let style = strike.resolved_style();
        let placement = embedded::placement(stored, strike.size())?;
        if style.takes_coverage {
            let (canvas, _) = painter.canvas();
            embedded::load(stored, &mut self.samples, &mut canvas.resampler)?;
            let transform = placement.then(to_pixels(1.0, shift, style));
            let bounds = canvas.prepare_bitmap(transform, Enlarging::Sharp, style.max_pixels)?;
            return Ok(Job::picture(bounds, false, style));
        }
        stored.unpack(&mut self.samples)?;
        let width = stored.read_metrics()?.width;
        trace::trace(&mut self.samples, width.into(), &mut loader.outline);
        loader.outline.transform(placement);
        Ok(painter.prepare_in_place(&mut loader.outline, 1.0, shift, style)?)
    }
}

/// Returns a picture's advance. One `hmtx` cannot fit all the sizes of a bitmap font, so a grey
/// bitmap has its own.
fn advance(request: Request<'_>, picture: &Picture<'_>, loader: &mut Loader) -> Result<f32, Error> {
    let Request {
        strike,
        settings,
        glyph,
    } = request;
    let pixels = if let Picture::GrayBitmap(stored) = picture {
        embedded::advance(stored, strike.size())?
    } else {
        let budget = &mut Budget::new();
        let units =
            settings
                .unhinted
                .advance(strike.font().face(), glyph, &mut loader.scratch, budget)?;
        units * pixels_per_unit(strike)
    };
    Ok(strike.style().advance(pixels))
}

fn pixels_per_unit(strike: &Strike) -> f32 {
    strike.size() / f32::from(strike.font().units_per_em())
}
