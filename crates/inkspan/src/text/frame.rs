//! The picture of a layout: how large it is, and what surrounds the text.

use super::Layout;
use super::canvas::Canvas;
use super::ink::{Extent, Ink};
use super::work::{self, Measures};
use crate::baseline::Baseline;
use crate::error::check_limit;
use crate::limits::text::{MAX_DRAWN_PIXELS, MAX_SIDE};
use crate::render::header::Header;
use crate::render::offset::Offset;
use crate::style::resolved::ResolvedStyle;
use crate::{Bitmap, Bounds, Error, Outline, Renderer};

/// What surrounds a text in its picture. By default, nothing does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Frame {
    margin: [u32; 4],
    offset: (f32, f32),
    background: [u8; 4],
}

impl Frame {
    /// No margin and no background.
    pub fn new() -> Self {
        Self::default()
    }

    /// The pixels to leave round the text's box: above, on the right, below and on the left.
    pub fn margin(self, margin: [u32; 4]) -> Self {
        Self { margin, ..self }
    }

    /// Moves the text right and down, by up to 2³⁰ pixels. Only the fraction affects the pixels.
    pub fn offset(self, offset: (f32, f32)) -> Self {
        Self { offset, ..self }
    }

    /// The red, green, blue and straight alpha behind text in [`PixelFormat::Rgba`](crate::PixelFormat::Rgba).
    pub fn background(self, background: [u8; 4]) -> Self {
        Self { background, ..self }
    }
}

impl Layout {
    /// Draws the text in the first font's style. No border covers a glyph.
    ///
    /// The bitmap holds the text's box with its margins, and grows for ink that lies beyond them. Its
    /// `x` and `y` count from the box's top left corner, and its advance is the box's width.
    ///
    /// Each different glyph is loaded once in a call. If `renderer` has an
    /// [outline cache](Renderer::set_outline_cache), later calls neither decode nor hint it again.
    /// This call never turns that cache on or changes its budget.
    ///
    /// # Errors
    ///
    /// The error of the first glyph that cannot be drawn.
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded),
    /// before the picture is allocated, if it would have more than
    /// [`Style::max_pixels`](crate::Style::max_pixels), or a side of more than 2²⁴. The same, as soon
    /// as it shows, if the text takes too much work in all. A glyph that is found in the outline cache
    /// takes none to load.
    pub fn render(&self, renderer: &mut Renderer, frame: &Frame) -> Result<Bitmap, Error> {
        let strike = &self.strikes[0];
        let style = strike.resolved_style();
        if matches!(
            style.format,
            crate::PixelFormat::Msdf | crate::PixelFormat::Mtsdf
        ) {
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
        let paper = self.turned_box(shift).grown(frame.margin.map(f64::from));
        // A picture that is too large even without ink is refused before any glyph is loaded.
        pixel_bounds(paper, style)?;

        let mut work = self.work;
        // What the renderer did before is no work of this text.
        renderer.take_steps();
        let ink = Ink::gather(self, renderer, shift, &mut work)?;
        let inked = ink
            .groups
            .iter()
            .map(|group| group.extent.grown(reach(style)));
        let bounds = pixel_bounds(inked.clone().fold(paper, Extent::union), style)?;
        let drawn: f64 = inked
            .clone()
            .map(|extent| extent.width() * extent.height())
            .sum();
        check_limit(
            "the area of all the glyphs",
            drawn as u64,
            MAX_DRAWN_PIXELS,
            "pixels",
        )?;
        for (group, extent) in ink.groups.iter().zip(inked) {
            let shape = Measures {
                points: group.points,
                length: group.length,
                area: extent.width() * extent.height(),
            };
            work.spend(work::drawing(&shape, style))?;
        }

        let mut canvas = Canvas::new(strike, bounds);
        let group_style = canvas.group_style();
        let mut outline = Outline::new();
        for group in &ink.groups {
            let (x, y) = ink.trace(group, &mut outline);
            canvas.add(renderer.fill(&outline, &group_style)?, (x as i64, y as i64));
            work.spend(renderer.take_steps())?;
        }
        let header = Header {
            bounds: offset.place(bounds),
            advance: self.width() as f32,
            format: style.format,
            is_color: false,
            is_hinted: ink.is_hinted(),
            hinting_failed: ink.hinting_failed(),
        };
        Ok(Bitmap::new(header, canvas.finish(frame.background)))
    }

    /// Returns the box round the text's own box, once that is turned and moved.
    fn turned_box(&self, (right, down): (f64, f64)) -> Extent {
        let baseline = Baseline::of(&self.strikes[0]);
        let width = self.width();
        let height = self.height();
        let corners =
            [(width, 0.0), (0.0, height), (width, height)].map(|(x, y)| baseline.turn(x, y));
        let origin = Extent {
            left: right,
            top: down,
            right,
            bottom: down,
        };
        Extent::around(corners.map(|(x, y)| (x + right, y + down)))
            .into_iter()
            .fold(origin, Extent::union)
    }
}

/// Returns how far the format and the border put ink beyond an outline: above, on the right, below
/// and on the left.
fn reach(style: &ResolvedStyle) -> [f64; 4] {
    let sideways = f64::from(style.rules.margin_x + style.border);
    let upward = f64::from(style.rules.margin_y + style.border);
    [upward, sideways, upward, sideways]
}

/// Checks the size of a picture and returns its bounds. `extent` is in whole pixels and holds the
/// origin, so its size also bounds its position.
fn pixel_bounds(extent: Extent, style: &ResolvedStyle) -> Result<Bounds, Error> {
    let width = extent.width() as u64;
    let height = extent.height() as u64;
    check_limit("the width of the picture", width, MAX_SIDE, "pixels")?;
    check_limit("the height of the picture", height, MAX_SIDE, "pixels")?;
    let picture = format_args!("a picture of {width} × {height}");
    // At four bytes to a pixel, the picture must still fit one allocation.
    let most_pixels = style.max_pixels.min(isize::MAX as u64 / 4);
    check_limit(picture, width * height, most_pixels, "pixels")?;
    if width * height == 0 {
        return Ok(Bounds::default());
    }
    Ok(Bounds {
        x: extent.left as i32,
        y: extent.top as i32,
        width: width as u32,
        height: height as u32,
    })
}
