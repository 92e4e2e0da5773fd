//! One texture of an atlas, and its PNG.

use std::fmt;
use std::io::{self, Write};

use super::Baker;
use super::pack::Size;
use crate::effects::over;
use crate::{Bitmap, PixelFormat, Style};

/// Above this many pixels, thorough compression would take longer than all the rest of the baking.
const MOST_WELL_COMPRESSED_PIXELS: u64 = 1 << 20;

/// One texture of an [`Atlas`](super::Atlas), in its strike's pixel format.
#[derive(Clone, PartialEq)]
pub struct Page {
    size: Size,
    format: PixelFormat,
    pixels: Vec<u8>,
    /// `None` for a grey PNG.
    paint: Option<Paint>,
}

#[derive(Clone, Copy, PartialEq)]
struct Paint {
    ink: [u8; 4],
    background: [u8; 4],
}

impl Page {
    pub(super) fn blank(settings: &Baker, style: &Style, size: Size) -> Self {
        let pixels = match style.format {
            PixelFormat::Rgba => style.clear_color().repeat(size.area() as usize),
            format => vec![0; format.row_bytes(size.width) * size.height as usize],
        };
        let paint = Paint {
            ink: style.color,
            background: settings.background,
        };
        Self {
            size,
            format: style.format,
            pixels,
            paint: settings.format.is_bmfont().then_some(paint),
        }
    }

    pub(super) fn paste(&mut self, bitmap: &Bitmap, x: u32, y: u32) {
        let (stride, start) = (
            self.format.row_bytes(self.size.width),
            self.format.row_bytes(x),
        );
        for (target, row) in self.pixels[y as usize * stride..]
            .chunks_mut(stride)
            .zip(bitmap.rows())
        {
            target[start..][..row.len()].copy_from_slice(row);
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
    /// For msdf-atlas-gen's formats it is grey.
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
        encoder.set_color(if self.paint.is_some() {
            png::ColorType::Rgba
        } else {
            png::ColorType::Grayscale
        });
        if self.size.area() > MOST_WELL_COMPRESSED_PIXELS {
            encoder.set_compression(png::Compression::Fast);
            encoder.set_filter(png::Filter::Up);
        }
        let mut writer = encoder.write_header()?;
        let mut stream = writer.stream_writer_with_size(1 << 16)?;
        let palette = self.paint.map(Paint::palette);
        let mut painted = vec![[0; 4]; self.size.width as usize];
        for row in self.pixels.chunks(self.format.row_bytes(self.size.width)) {
            match self.paint.zip(palette.as_ref()) {
                Some((paint, palette)) => {
                    paint.row(self.format, palette, row, &mut painted);
                    stream.write_all(painted.as_flattened())?;
                }
                None => stream.write_all(row)?,
            }
        }
        stream.finish()?;
        writer.finish()
    }

    /// What BMFont calls the contents of alpha, red, green and blue.
    pub(super) fn channel_contents(&self) -> [u8; 4] {
        const GLYPH: u8 = 0;
        const OUTLINE: u8 = 1;
        const FULL: u8 = 4;
        let is_white = self
            .paint
            .is_some_and(|paint| paint.ink[..3] == [255; 3] && paint.background[3] == 0);
        match self.format {
            PixelFormat::FillAndBorder => [OUTLINE, GLYPH, GLYPH, GLYPH],
            format if format.bits_per_pixel() == 8 && is_white => [GLYPH, FULL, FULL, FULL],
            _ => [GLYPH; 4],
        }
    }
}

impl Paint {
    /// The colour of each level of a single channel.
    fn palette(self) -> [[u8; 4]; 256] {
        let [red, green, blue, alpha] = self.ink;
        std::array::from_fn(|level| {
            over(
                [red, green, blue, scaled(alpha, level as u8)],
                self.background,
            )
        })
    }

    fn row(
        self,
        format: PixelFormat,
        palette: &[[u8; 4]; 256],
        row: &[u8],
        painted: &mut [[u8; 4]],
    ) {
        if format.bits_per_pixel() == 8 {
            return painted
                .iter_mut()
                .zip(row)
                .for_each(|(pixel, &level)| *pixel = palette[usize::from(level)]);
        }
        for (pixel, channels) in painted
            .iter_mut()
            .zip(row.chunks_exact(format.row_bytes(1)))
        {
            let color = match *channels {
                [fill, whole] => [fill, fill, fill, whole],
                [red, green, blue] => [red, green, blue, red.max(green).max(blue)],
                _ => std::array::from_fn(|channel| channels[channel]),
            };
            *pixel = over(color, self.background);
        }
    }
}

fn scaled(alpha: u8, level: u8) -> u8 {
    ((u16::from(alpha) * u16::from(level) + 127) / 255) as u8
}

impl fmt::Debug for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Page")
            .field("size", &self.size)
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}
