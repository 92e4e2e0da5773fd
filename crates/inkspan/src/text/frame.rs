//! The picture of a layout: how large it is, and what surrounds the text.

use super::Layout;
use super::canvas::Canvas;
use super::ink::{Extent, Ink};
use crate::baseline::Baseline;
use crate::error::check_limit;
use crate::limits::text::{MAX_DRAWN_PIXELS, MAX_SIDE};
use crate::render::image::Header;
use crate::render::offset::Offset;
use crate::{Bitmap, Bounds, Error, Outline, PixelFormat, Renderer, Style};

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

    /// The red, green, blue and straight alpha behind text in [`PixelFormat::Rgba`].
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
    /// # Errors
    ///
    /// The first glyph's that cannot be drawn. [`LimitExceeded`](crate::ErrorKind::LimitExceeded),
    /// before the picture is allocated, if it would have more than [`Style::max_pixels`], or a side
    /// of more than 2²⁴, or would take too much work.
    pub fn render(&self, renderer: &mut Renderer, frame: &Frame) -> Result<Bitmap, Error> {
        let style = self.strikes[0].style();
        let offset = Offset::new(frame.offset)?;
        let shift = (
            f64::from(offset.fraction().x),
            f64::from(-offset.fraction().y),
        );
        let paper = self.turned_box(shift).grown(frame.margin.map(f64::from));
        pixel_bounds(paper, style)?;

        let ink = Ink::gather(self, renderer, shift)?;
        let inked = ink
            .groups
            .iter()
            .map(|group| group.extent.grown(reach(style)));
        let bounds = pixel_bounds(inked.clone().fold(paper, Extent::union), style)?;
        let drawn: f64 = inked.map(|extent| extent.size().0 * extent.size().1).sum();
        check_limit(
            "the area of all the glyphs",
            drawn as u64,
            MAX_DRAWN_PIXELS,
            "pixels",
        )?;

        let mut canvas = Canvas::new(style, bounds);
        let (shape_style, mut outline) = (canvas.shape_style(), Outline::new());
        for group in &ink.groups {
            let (x, y) = ink.trace(group, &mut outline);
            canvas.add(renderer.fill(&outline, &shape_style)?, (x as i64, y as i64));
        }
        let header = Header {
            bounds: offset.place(bounds),
            advance: self.width() as f32,
            format: style.format,
            is_hinted: ink.is_hinted(),
            hinting_failed: ink.hinting_failed(),
        };
        Ok(Bitmap::new(header, canvas.finish(frame.background)))
    }

    fn turned_box(&self, (right, down): (f64, f64)) -> Extent {
        let (baseline, width, height) =
            (Baseline::of(&self.strikes[0]), self.width(), self.height());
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

/// How far the effects put ink beyond an outline, on each side.
fn reach(style: &Style) -> [f64; 4] {
    let (sideways, upward) = match style.format {
        PixelFormat::Distance => (style.distance_range / 2.0, style.distance_range / 2.0),
        PixelFormat::LcdRgb | PixelFormat::LcdBgr => (1.0, 0.0),
        _ => (0.0, 0.0),
    };
    [upward, sideways, upward, sideways].map(|pixels| f64::from(pixels + style.border))
}

/// `extent` is in whole pixels and holds the origin, so its size also bounds its position.
fn pixel_bounds(extent: Extent, style: &Style) -> Result<Bounds, Error> {
    let (width, height) = (extent.size().0 as u64, extent.size().1 as u64);
    check_limit("the width of the picture", width, MAX_SIDE, "pixels")?;
    check_limit("the height of the picture", height, MAX_SIDE, "pixels")?;
    let picture = format_args!("a picture of {width} × {height}");
    check_limit(
        picture,
        width * height,
        style.max_pixels.min(isize::MAX as u64 / 4),
        "pixels",
    )?;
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
