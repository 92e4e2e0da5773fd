//! One texture of an atlas, and its PNG.

use std::fmt;
use std::io::{self, Write};

use super::Baker;
use super::bleed::bleed;
use super::pack::Size;
use crate::style::palette::{Color, Palette, over};
use crate::style::resolved::Channels;
use crate::{Bitmap, PixelFormat, Strike};

/// Above this many pixels, thorough compression would take longer than all the rest of the baking.
const MOST_WELL_COMPRESSED_PIXELS: u64 = 1 << 20;

/// One texture of an [`Atlas`](super::Atlas), in its strike's pixel format, or in RGBA if the atlas
/// has colour glyphs.
#[derive(Clone, PartialEq)]
pub struct Page {
    size: Size,
    format: PixelFormat,
    pixels: Vec<u8>,
    channels: Channels,
    /// The colours of the PNG, or `None` if it holds the page's own bytes.
    paint: Option<Paint>,
    /// What the strike's glyphs hold, if the page is RGBA only for the sake of colour glyphs.
    glyph_channels: Option<Channels>,
}

#[derive(Clone, Copy, PartialEq)]
struct Paint {
    ink: Color,
    background: Color,
}

impl Page {
    pub(super) fn blank(settings: &Baker, strike: &Strike, size: Size, has_color: bool) -> Self {
        let style = strike.resolved_style();
        let own_channels = style.rules.channels;
        let glyph_channels = (has_color && own_channels != Channels::Color).then_some(own_channels);
        let (format, channels) = match glyph_channels {
            Some(_) => (PixelFormat::Rgba, Channels::Color),
            None => (style.format, own_channels),
        };
        let pixels = if channels == Channels::Color {
            style.paint(0, 0).repeat(size.area() as usize)
        } else {
            vec![0; format.row_bytes(size.width) * size.height as usize]
        };
        let paint = Paint {
            ink: strike.style().color,
            background: settings.background,
        };
        let is_data = matches!(channels, Channels::Distances { .. });
        Self {
            size,
            format,
            glyph_channels,
            pixels,
            channels,
            paint: (settings.format.is_bmfont() && !is_data).then_some(paint),
        }
    }

    /// Copies `bitmap` onto the page, with its top left corner at `x`, `y`.
    pub(super) fn paste(&mut self, bitmap: &Bitmap, x: u32, y: u32) {
        let stride = self.format.row_bytes(self.size.width);
        let start = self.format.row_bytes(x);
        let targets = self.pixels[y as usize * stride..].chunks_mut(stride);
        let width = bitmap.width() as usize;
        if let Some((channels, paint)) = self
            .glyph_channels
            .zip(self.paint)
            .filter(|_| !bitmap.is_color())
        {
            // The background is left to the PNG, as it is on every RGBA page.
            let paint = Paint {
                background: [0; 4],
                ..paint
            };
            let ramp = paint.ramp();
            for (target, row) in targets.zip(bitmap.rows()) {
                paint.row(
                    channels,
                    &ramp,
                    row,
                    &mut target[start..].as_chunks_mut().0[..width],
                );
            }
            return;
        }
        for (target, row) in targets.zip(bitmap.rows()) {
            target[start..][..row.len()].copy_from_slice(row);
        }
        if bitmap.is_color() && self.format == PixelFormat::Rgba {
            let columns = x as usize..x as usize + width;
            let rows = y as usize..(y + bitmap.height()) as usize;
            bleed(
                self.pixels.as_chunks_mut().0,
                self.size.width as usize,
                columns,
                rows,
            );
        }
    }

    /// The number of columns.
    pub fn width(&self) -> u32 {
        self.size.width
    }

    /// The number of rows.
    pub fn height(&self) -> u32 {
        self.size.height
    }

    /// What the bytes of [`pixels`](Self::pixels) mean.
    pub fn format(&self) -> PixelFormat {
        self.format
    }

    /// Every row from the top, with nothing between rows: ready to upload as a texture.
    pub fn pixels(&self) -> &[u8] {
        &self.pixels
    }

    /// Writes the PNG that the descriptor refers to.
    ///
    /// For BMFont it is RGBA: the style's colour, with coverage or distance as straight alpha.
    /// For msdf-atlas-gen's formats it is grey. In every format, a multi-channel field keeps its
    /// own three or four channels.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_png(&self, out: impl Write) -> io::Result<()> {
        self.encode(out).map_err(|error| match error {
            png::EncodingError::IoError(error) => error,
            other => io::Error::other(other),
        })
    }

    fn encode(&self, out: impl Write) -> Result<(), png::EncodingError> {
        let mut encoder = png::Encoder::new(out, self.size.width, self.size.height);
        encoder.set_color(match (self.paint, self.format) {
            (Some(_), _) | (None, PixelFormat::Mtsdf) => png::ColorType::Rgba,
            (None, PixelFormat::Msdf) => png::ColorType::Rgb,
            (None, _) => png::ColorType::Grayscale,
        });
        if self.size.area() > MOST_WELL_COMPRESSED_PIXELS {
            encoder.set_compression(png::Compression::Fast);
            encoder.set_filter(png::Filter::Up);
        }
        let mut writer = encoder.write_header()?;
        let mut stream = writer.stream_writer_with_size(1 << 16)?;
        let ramp = self.paint.map(Paint::ramp);
        let mut painted = vec![[0; 4]; self.size.width as usize];
        for row in self.pixels.chunks(self.format.row_bytes(self.size.width)) {
            match self.paint.zip(ramp.as_ref()) {
                Some((paint, ramp)) => {
                    paint.row(self.channels, ramp, row, &mut painted);
                    stream.write_all(painted.as_flattened())?;
                }
                None => stream.write_all(row)?,
            }
        }
        stream.finish()?;
        writer.finish()
    }

    /// Returns BMFont's codes for the contents of alpha, red, green and blue.
    pub(super) fn channel_contents(&self) -> [u8; 4] {
        const GLYPH: u8 = 0;
        const OUTLINE: u8 = 1;
        const FULL: u8 = 4;
        let is_white = self
            .paint
            .is_some_and(|paint| paint.ink[..3] == [255; 3] && paint.background[3] == 0);
        match self.channels {
            Channels::FillAndBorder => [OUTLINE, GLYPH, GLYPH, GLYPH],
            Channels::Single if is_white => [GLYPH, FULL, FULL, FULL],
            _ => [GLYPH; 4],
        }
    }
}

impl Paint {
    /// Returns the colour for each value of a single channel.
    fn ramp(self) -> [Color; 256] {
        let palette = Palette::new(self.ink, None);
        std::array::from_fn(|value| over(palette.paint(value as u8, value as u8), self.background))
    }

    /// Writes a row of a page as RGBA on the background.
    fn row(self, channels: Channels, ramp: &[Color; 256], row: &[u8], painted: &mut [Color]) {
        let on_background = |color| over(color, self.background);
        match channels {
            // `Baker::check` refuses packed bits, and a multi-channel field is never painted.
            Channels::Bit | Channels::Single | Channels::Distances { .. } => {
                convert(row, painted, |[value]| ramp[usize::from(value)]);
            }
            Channels::FillAndBorder => convert(row, painted, |[fill, whole]| {
                on_background([fill, fill, fill, whole])
            }),
            Channels::Subpixels { .. } => convert(row, painted, |[red, green, blue]| {
                on_background([red, green, blue, red.max(green).max(blue)])
            }),
            Channels::Color => convert(row, painted, on_background),
        }
    }
}

/// Writes the `color` of each pixel of `row`, which has `N` bytes to a pixel.
fn convert<const N: usize>(row: &[u8], painted: &mut [Color], color: impl Fn([u8; N]) -> Color) {
    for (target, &pixel) in painted.iter_mut().zip(row.as_chunks().0) {
        *target = color(pixel);
    }
}

impl fmt::Debug for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Page")
            .field("size", &self.size)
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}
