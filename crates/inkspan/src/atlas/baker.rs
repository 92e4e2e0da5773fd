//! The settings of an atlas, and the check that they go together.

use super::format::Format;
use super::pack::Size;
use crate::error::check_limit;
use crate::limits::atlas::{DEFAULT_MAX_PIXELS, MAX_SIDE};
use crate::{Error, PixelFormat, Strike, Style};

/// Draws characters into an [`Atlas`](super::Atlas), on all cores where that pays. The same
/// settings and characters always give the same bytes.
#[derive(Clone, Debug)]
#[must_use]
pub struct Baker {
    pub(super) format: Format,
    pub(super) padding: [u8; 4],
    pub(super) spacing: [u8; 2],
    pub(super) page_size: Option<Size>,
    pub(super) power_of_two: bool,
    pub(super) max_pixels: u64,
    pub(super) offset: (f32, f32),
    pub(super) background: [u8; 4],
    pub(super) kerning: bool,
    pub(super) fallbacks: Vec<Strike>,
}

impl Default for Baker {
    fn default() -> Self {
        Self::new()
    }
}

impl Baker {
    /// Makes a baker of BMFont text with kerning, on the smallest single page that the packer
    /// finds.
    pub fn new() -> Self {
        Self {
            format: Format::Text,
            padding: [0; 4],
            spacing: [1; 2],
            page_size: None,
            power_of_two: false,
            max_pixels: DEFAULT_MAX_PIXELS,
            offset: (0.0, 0.0),
            background: [0; 4],
            kerning: true,
            fallbacks: Vec::new(),
        }
    }

    /// Sets the kind of descriptor, and with it the kind of PNG. The default is [`Format::Text`].
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Sets the clear pixels inside each rectangle: above, on the right, below and on the left. The
    /// default is none; msdf-atlas-gen's formats have at least 1, since their quads end in
    /// mid-pixel.
    pub fn padding(self, padding: [u8; 4]) -> Self {
        Self { padding, ..self }
    }

    /// Sets the clear pixels between rectangles, across and down. The default, 1, suits bilinear
    /// filtering.
    pub fn spacing(self, spacing: [u8; 2]) -> Self {
        Self { spacing, ..self }
    }

    /// Uses as many pages of this size as it takes, up to 256. A side is from 1 to 16,384 pixels.
    pub fn page_size(self, width: u32, height: u32) -> Self {
        Self {
            page_size: Some(Size { width, height }),
            ..self
        }
    }

    /// Sets whether both sides of a page must be powers of two. By default they need not be.
    pub fn power_of_two(self, power_of_two: bool) -> Self {
        Self {
            power_of_two,
            ..self
        }
    }

    /// Sets whether to find the pairs that kern, in `GPOS` or else in `kern`. It is on by default.
    pub fn kerning(self, kerning: bool) -> Self {
        Self { kerning, ..self }
    }

    /// Adds a font for the characters that the earlier ones lack, or have only in colour. It must
    /// have the same pixel format.
    pub fn fallback(mut self, strike: &Strike) -> Self {
        self.fallbacks.push(strike.clone());
        self
    }

    /// Moves every glyph right and down, as [`Renderer::render_at`](crate::Renderer::render_at)
    /// does.
    pub fn offset(self, offset: (f32, f32)) -> Self {
        Self { offset, ..self }
    }

    /// Sets the red, green, blue and straight alpha behind the glyphs in a BMFont PNG. The default
    /// is clear.
    pub fn background(self, background: [u8; 4]) -> Self {
        Self { background, ..self }
    }

    /// Refuses an atlas with more pixels than this on all its pages, before any is allocated.
    /// The default is 2²⁸.
    pub fn max_pixels(self, max_pixels: u64) -> Self {
        Self { max_pixels, ..self }
    }

    /// Checks the settings against one another and against a strike's `style`, as
    /// [`bake`](Self::bake) does first.
    ///
    /// # Errors
    ///
    /// It fails for a page size out of range, and for pixels that the format cannot hold.
    pub fn check(&self, style: &Style) -> Result<(), Error> {
        let refuse = |message: &'static str| Err(Error::invalid_argument(message));
        let pixels = style.format;
        if pixels == PixelFormat::MonoBits {
            return refuse("an atlas has whole bytes for pixels: use Mono, not MonoBits");
        }
        if self
            .fallbacks
            .iter()
            .any(|fallback| fallback.style().format != pixels)
        {
            return refuse("a fallback font must have the pixel format of the first font");
        }
        if matches!(pixels, PixelFormat::Msdf | PixelFormat::Mtsdf) && self.background[3] != 0 {
            return refuse(
                "the channels of a multi-channel field are data, so it has no background",
            );
        }
        if !self.format.is_bmfont() && pixels.bits_per_pixel() != 8 && !pixels.is_distance_field() {
            return refuse(
                "msdf-atlas-gen's format holds coverage or distances, not colours or LCD pixels",
            );
        }
        if pixels == PixelFormat::RgbaPremultiplied && self.background[3] != 0 {
            return refuse("premultiplied pages have no background");
        }
        let Some(Size { width, height }) = self.page_size else {
            return Ok(());
        };
        for side in [width, height] {
            check_limit("a side of a page", side.into(), MAX_SIDE.into(), "pixels")?;
            if side == 0 {
                return refuse("a side of a page must be at least 1 pixel");
            }
            if self.power_of_two && !side.is_power_of_two() {
                return Err(Error::invalid_argument(format!(
                    "a page's side of {side} is not a power of two"
                )));
            }
        }
        Ok(())
    }

    /// Returns whether the pages can hold colour glyphs. Distances are data for a shader, which would
    /// misread colours.
    pub(super) fn takes_color(&self, style: &Style) -> bool {
        self.format.is_bmfont() && !style.format.is_distance_field()
    }
}
