//! The picture of a layout: how large it is, and what surrounds the text.

use super::Layout;
use super::extent::Extent;
use crate::baseline::Baseline;
use crate::error::check_limit;
use crate::limits::text::MAX_SIDE;
use crate::style::resolved::ResolvedStyle;
use crate::{Bounds, Error};

/// What surrounds a text in its picture. By default, nothing does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[must_use]
pub struct Frame {
    margin: [u32; 4],
    pub(super) offset: (f32, f32),
    pub(super) background: [u8; 4],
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

    /// Sets the red, green, blue and straight alpha behind a text that comes as RGBA.
    pub fn background(self, background: [u8; 4]) -> Self {
        Self { background, ..self }
    }

    /// Returns the whole pixels of a text's box with its margins, once that box is turned and moved.
    pub(super) fn around(&self, layout: &Layout, (right, down): (f64, f64)) -> Extent {
        let baseline = Baseline::of(&layout.strikes[0]);
        let width = layout.width();
        let height = layout.height();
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
            .grown(self.margin.map(f64::from))
    }
}

/// Checks the size of a picture and returns its bounds. `extent` is in whole pixels and holds the
/// origin, so its size also bounds its position.
pub(super) fn pixel_bounds(extent: Extent, style: &ResolvedStyle) -> Result<Bounds, Error> {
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
