//! Pixels and their formats.

use inkspan::{Bounds, Image, PixelFormat};

use crate::arguments::unknown;
use crate::failure::Result;

/// What the bytes of an image mean: one of INKSPAN_FORMAT_*.
pub type inkspan_format = u32;

/// One byte: 255 times the share of the pixel that is inked.
pub const INKSPAN_FORMAT_GRAY: inkspan_format = 0;
/// One byte, 0 or 255.
pub const INKSPAN_FORMAT_MONO: inkspan_format = 1;
/// One bit, with the leftmost pixel in a byte's highest. Rows are padded to whole bytes.
pub const INKSPAN_FORMAT_MONO_BITS: inkspan_format = 2;
/// Three bytes: the coverage of red, green and blue, on a screen with red on the left.
pub const INKSPAN_FORMAT_LCD_RGB: inkspan_format = 3;
/// Three bytes: the coverage of red, green and blue, on a screen with blue on the left.
pub const INKSPAN_FORMAT_LCD_BGR: inkspan_format = 4;
/// One byte: 255 * (0.5 + distance / range), with distances in pixels and positive inside.
pub const INKSPAN_FORMAT_DISTANCE: inkspan_format = 5;
/// Two bytes: the coverage of the glyph, then that of the glyph and its border together.
pub const INKSPAN_FORMAT_FILL_AND_BORDER: inkspan_format = 6;
/// Four bytes: red, green, blue and straight alpha.
pub const INKSPAN_FORMAT_RGBA: inkspan_format = 7;
/// Three bytes: a multi-channel distance field. Their median is on the scale of
/// INKSPAN_FORMAT_DISTANCE, and keeps corners sharp when it is magnified.
pub const INKSPAN_FORMAT_MSDF: inkspan_format = 8;
/// Four bytes: those of INKSPAN_FORMAT_MSDF, and then that of INKSPAN_FORMAT_DISTANCE.
pub const INKSPAN_FORMAT_MTSDF: inkspan_format = 9;
/// Four bytes: red, green and blue, each multiplied by alpha, and then alpha.
pub const INKSPAN_FORMAT_RGBA_PREMULTIPLIED: inkspan_format = 10;

/// Each format with its number.
const FORMATS: [(inkspan_format, PixelFormat); 11] = [
    (INKSPAN_FORMAT_GRAY, PixelFormat::Gray),
    (INKSPAN_FORMAT_MONO, PixelFormat::Mono),
    (INKSPAN_FORMAT_MONO_BITS, PixelFormat::MonoBits),
    (INKSPAN_FORMAT_LCD_RGB, PixelFormat::LcdRgb),
    (INKSPAN_FORMAT_LCD_BGR, PixelFormat::LcdBgr),
    (INKSPAN_FORMAT_DISTANCE, PixelFormat::Distance),
    (INKSPAN_FORMAT_FILL_AND_BORDER, PixelFormat::FillAndBorder),
    (INKSPAN_FORMAT_RGBA, PixelFormat::Rgba),
    (INKSPAN_FORMAT_MSDF, PixelFormat::Msdf),
    (INKSPAN_FORMAT_MTSDF, PixelFormat::Mtsdf),
    (
        INKSPAN_FORMAT_RGBA_PREMULTIPLIED,
        PixelFormat::RgbaPremultiplied,
    ),
];

pub(crate) fn pixel_format(number: inkspan_format) -> Result<PixelFormat> {
    let found = FORMATS.into_iter().find(|&(other, _)| other == number);
    Ok(found.ok_or_else(|| unknown("pixel format", number))?.1)
}

/// Returns the number of a format. C can ask for no format that lacks one.
pub(crate) fn format_number(format: PixelFormat) -> inkspan_format {
    let found = FORMATS.into_iter().find(|&(_, other)| other == format);
    found.unwrap_or_default().0
}

/// A glyph's bitmap. One without ink, such as a space, has a width and a height of 0.
#[repr(C)]
#[derive(Default)]
pub struct inkspan_image {
    /// `height` rows from the top, with nothing between them. It is null from inkspan_prepare.
    pub pixels: *const u8,
    /// The bytes in one row.
    pub row_bytes: usize,
    /// The distance from the pen to the left edge.
    pub x: i32,
    /// The distance from the baseline down to the top edge: -12 for a capital 12 pixels tall.
    pub y: i32,
    /// The number of columns.
    pub width: u32,
    /// The number of rows.
    pub height: u32,
    /// How far the pen moves along the baseline after this glyph.
    pub advance: f32,
    /// Whether the font's hints were asked for but are broken, so that the glyph is unhinted.
    pub hinting_failed: bool,
    /// Whether this is a colour glyph, which is not to be tinted.
    pub is_color: bool,
    /// What the bytes mean: the strike's format, or RGBA for a colour glyph.
    pub format: inkspan_format,
}

impl inkspan_image {
    /// Describes a glyph that is prepared but not drawn, so its `pixels` are null.
    pub(crate) fn undrawn(
        bounds: Bounds,
        row_bytes: usize,
        advance: f32,
        hinting_failed: bool,
        is_color: bool,
        format: PixelFormat,
    ) -> Self {
        let Bounds {
            x,
            y,
            width,
            height,
        } = bounds;
        Self {
            pixels: std::ptr::null(),
            row_bytes,
            x,
            y,
            width,
            height,
            advance,
            hinting_failed,
            is_color,
            format: format_number(format),
        }
    }

    /// Points into the pixels of `image`, which the caller has to keep in place.
    pub(crate) fn new(image: Image<'_>) -> Self {
        let undrawn = Self::undrawn(
            image.bounds(),
            image.row_bytes(),
            image.advance(),
            image.hinting_failed(),
            image.is_color(),
            image.format(),
        );
        Self {
            pixels: image.pixels().as_ptr(),
            ..undrawn
        }
    }
}
