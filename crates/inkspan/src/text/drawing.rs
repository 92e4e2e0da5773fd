//! Draws a layout: first its outlines and grey bitmaps, and then its colour glyphs over those.

use super::canvas::{Canvas, group_style};
use super::extent::Extent;
use super::frame::{Frame, pixel_bounds};
use super::ink::Ink;
use super::layout::Layout;
use super::pictures::{Gallery, Pictures, Placed};
use super::work::{self, Measures, Work};
use crate::error::check_limit;
use crate::limits::text::MAX_DRAWN_PIXELS;
use crate::render::header::Header;
use crate::render::offset::Offset;
use crate::style::palette::premultiply;
use crate::style::resolved::ResolvedStyle;
use crate::{Bitmap, Bounds, Error, Outline, PixelFormat, Renderer};

impl Layout {
    /// Draws the text in the first font's style. No border covers a glyph.
    ///
    /// The bitmap holds the text's box with its margins, and grows for ink that lies beyond them. Its
    /// `x` and `y` count from the box's top left corner, and its advance is the box's width.
    ///
    /// A text with a [colour glyph](crate::StrikeBuilder::color_glyphs) comes as RGBA whatever the
    /// style's format is, and [`is_color`](Bitmap::is_color) says so. Its other glyphs then have the
    /// style's [`color`](crate::Style::color), as plain coverage unless the format is a 1-bit one.
    ///
    /// Each different glyph is loaded once in a call. If `renderer` has an
    /// [outline cache](Renderer::set_outline_cache), later calls neither decode nor hint it again.
    /// This call never turns that cache on or changes its budget.
    ///
    /// # Errors
    ///
    /// The error of the first glyph that cannot be drawn, and
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a multi-channel field.
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded), before the picture is allocated, if it
    /// would have more than [`Style::max_pixels`](crate::Style::max_pixels), or a side of more than
    /// 2²⁴. The same, as soon as it shows, if the text takes too much work in all. A glyph that is
    /// found in the outline cache takes none to load.
    pub fn render(&self, renderer: &mut Renderer, frame: &Frame) -> Result<Bitmap, Error> {
        let strike = &self.strikes[0];
        let asked = strike.style().format;
        if matches!(asked, PixelFormat::Msdf | PixelFormat::Mtsdf) {
            // The channels of neighbouring glyphs would clash, and draw lines between them.
            return Err(Error::invalid_argument(
                "a multi-channel field holds one glyph, not a text: bake an atlas, or use a plain distance field",
            ));
        }
        let offset = Offset::new(frame.offset)?;
        let shift = (
            f64::from(offset.fraction().x),
            f64::from(-offset.fraction().y),
        );
        let paper = frame.around(self, shift);
        // A picture that is too large even without ink is refused before any glyph is loaded.
        pixel_bounds(paper, strike.resolved_style())?;

        let work = &mut self.work.clone();
        // What the renderer did before is no work of this text.
        renderer.take_steps();
        let pictures = Pictures::find(self, renderer, work)?;
        let has_color = pictures.has_color();
        let (canvas_format, format) = formats(asked, has_color);
        let style = strike.style().clone().format(canvas_format);
        let resolved = &ResolvedStyle::new(&style)?;
        let group_style = group_style(style, resolved);
        let ink = Ink::gather(self, &pictures, renderer, shift, work)?;
        let mut gallery = Gallery::new(self, group_style.clone());
        let placed = gallery.place(&pictures, renderer, shift, work)?;
        let bounds = plan(paper, &ink, &placed, resolved, work)?;

        let mut canvas = Canvas::new(resolved, bounds);
        let mut outline = Outline::new();
        for group in &ink.groups {
            let (x, y) = ink.trace(group, &mut outline);
            canvas.add(renderer.fill(&outline, &group_style)?, (x as i64, y as i64));
            work.spend(renderer.take_steps())?;
        }
        for gray in placed.iter().filter(|picture| !picture.is_color) {
            canvas.add(gallery.draw(renderer, gray)?, gray.origin);
            work.spend(renderer.take_steps())?;
        }
        canvas.finish(frame.background, has_color);
        for color in placed.iter().filter(|picture| picture.is_color) {
            canvas.add_color(gallery.draw(renderer, color)?, color.origin);
            work.spend(renderer.take_steps())?;
        }
        let mut pixels = canvas.into_pixels();
        if format == PixelFormat::RgbaPremultiplied {
            for pixel in pixels.as_chunks_mut().0 {
                *pixel = premultiply(*pixel);
            }
        }
        let header = Header {
            bounds: offset.place(bounds),
            advance: self.width() as f32,
            format,
            is_color: has_color,
            is_hinted: ink.is_hinted(),
            hinting_failed: ink.hinting_failed(),
        };
        Ok(Bitmap::new(header, pixels))
    }
}

/// Returns the format in which the glyphs without colours of their own are drawn, and that of the
/// finished picture.
fn formats(asked: PixelFormat, has_color: bool) -> (PixelFormat, PixelFormat) {
    match asked {
        PixelFormat::RgbaPremultiplied => (PixelFormat::Rgba, asked),
        _ if !has_color => (asked, asked),
        PixelFormat::Mono | PixelFormat::MonoBits => (PixelFormat::Mono, PixelFormat::Rgba),
        _ => (PixelFormat::Rgba, PixelFormat::Rgba),
    }
}

/// Returns the bounds of the picture, and accounts for all the work that can be told beforehand.
fn plan(
    paper: Extent,
    ink: &Ink<'_>,
    pictures: &[Placed],
    style: &ResolvedStyle,
    work: &mut Work,
) -> Result<Bounds, Error> {
    // The format and the border put ink this far beyond an outline.
    let sideways = f64::from(style.rules.margin_x + style.border);
    let upward = f64::from(style.rules.margin_y + style.border);
    let reach = [upward, sideways, upward, sideways];
    let groups = ink.groups.iter().map(|group| group.extent.grown(reach));
    let inked = groups.chain(pictures.iter().map(|picture| picture.extent));
    let bounds = pixel_bounds(inked.clone().fold(paper, Extent::union), style)?;
    let drawn: f64 = inked.map(Extent::area).sum();
    check_limit(
        "the area of all the glyphs",
        drawn as u64,
        MAX_DRAWN_PIXELS,
        "pixels",
    )?;
    for group in &ink.groups {
        let shape = Measures {
            points: group.points,
            length: group.length,
            area: group.extent.grown(reach).area(),
        };
        work.spend(work::drawing(&shape, style))?;
    }
    for picture in pictures {
        work.spend(work::pasting(picture.extent.area()))?;
    }
    Ok(bounds)
}
