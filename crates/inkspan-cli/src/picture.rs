//! Pixels on their way to a PNG file, and colouring them.

use std::borrow::Cow;
use std::io::{self, Write};
use std::iter;

use anyhow::{Context, Result, bail};
use inkspan::PixelFormat;
use tiny_skia::{Color, ColorU8, IntSize, Mask, Paint, Pixmap, PixmapPaint, Rect, Transform};

/// What each pixel holds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Channels {
    /// Coverage.
    Gray,
    /// The coverage of red, of green and of blue, or the three distances of a multi-channel field.
    Lcd,
    /// Colour and alpha, not premultiplied.
    Rgba,
}

impl Channels {
    pub(crate) fn of(format: PixelFormat) -> Result<Self> {
        Ok(match format {
            PixelFormat::Gray | PixelFormat::Mono | PixelFormat::Distance => Self::Gray,
            PixelFormat::LcdRgb | PixelFormat::LcdBgr | PixelFormat::Msdf => Self::Lcd,
            PixelFormat::Rgba | PixelFormat::Mtsdf => Self::Rgba,
            format => bail!("{format:?} pixels cannot be written as a PNG"),
        })
    }
}

/// Tightly packed rows of 8-bit channels, top row first.
pub(crate) struct Picture<'a> {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) channels: Channels,
    pub(crate) pixels: Cow<'a, [u8]>,
}

#[derive(Clone, Copy)]
pub(crate) struct Colors {
    pub(crate) ink: Color,
    pub(crate) background: Color,
}

/// How hard a PNG is compressed.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    /// This suits a file per glyph, where it takes a twentieth of the time and adds a sixth to the size.
    Quick,
    /// This suits pages, which it shrinks to a third of their size.
    Thorough,
}

impl Picture<'_> {
    pub(crate) fn is_empty(&self) -> bool {
        self.pixels.is_empty()
    }

    /// Whether any pixel is not clear.
    pub(crate) fn has_ink(&self) -> bool {
        match self.channels {
            Channels::Rgba => self
                .pixels
                .as_chunks()
                .0
                .iter()
                .any(|&[_, _, _, alpha]| alpha != 0),
            _ => self.pixels.iter().any(|&value| value != 0),
        }
    }

    /// Whether all pixels are alike, so that nothing shows against the background.
    pub(crate) fn is_uniform(&self) -> bool {
        let count = self.width as usize * self.height as usize;
        let pixel_size = self.pixels.len().checked_div(count).unwrap_or(0);
        self.pixels[pixel_size..] == self.pixels[..self.pixels.len() - pixel_size]
    }

    /// Writes a PNG that is worth making small.
    pub(crate) fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_png_with(Effort::Thorough, out)
    }

    pub(crate) fn write_png_with(&self, effort: Effort, out: &mut dyn Write) -> io::Result<()> {
        let mut writer = png_writer(out, self.width, self.height, self.channels, effort)?;
        writer.write_image_data(&self.pixels)?;
        Ok(writer.finish()?)
    }

    /// Returns the picture with every value taken from 255. Alpha stays as it is.
    pub(crate) fn inverted(&self) -> Picture<'static> {
        let is_alpha = |index: usize| self.channels == Channels::Rgba && index % 4 == 3;
        let values = self.pixels.iter().enumerate();
        let pixels = values.map(|(index, &value)| if is_alpha(index) { value } else { !value });
        Picture {
            pixels: pixels.collect(),
            ..*self
        }
    }

    /// Returns the picture with each pixel made a square of `zoom` by `zoom`.
    pub(crate) fn enlarged(&self, zoom: u32) -> Picture<'_> {
        let mut pixels = Cow::Borrowed(&*self.pixels);
        if zoom > 1 && !self.is_empty() {
            let row_size = self.pixels.len() / self.height as usize;
            let pixel_size = row_size / self.width as usize;
            let enlarge_row = |row: &[u8]| {
                let squares = row
                    .chunks(pixel_size)
                    .flat_map(|pixel| iter::repeat_n(pixel, zoom as usize));
                squares.collect::<Vec<_>>().concat().repeat(zoom as usize)
            };
            pixels = self.pixels.chunks(row_size).flat_map(enlarge_row).collect();
        }
        Picture {
            width: self.width * zoom,
            height: self.height * zoom,
            channels: self.channels,
            pixels,
        }
    }

    /// Returns the picture in RGBA, on its background.
    pub(crate) fn painted(&self, colors: Colors) -> Result<Picture<'static>> {
        // Blending premultiplies, which loses the colour of clear and faint pixels, and a filtered
        // texture would then show a dark fringe. Without a background, nothing needs blending.
        let has_background = colors.background.alpha() > 0.0;
        let pixels = match self.channels {
            Channels::Rgba if !has_background => self.pixels.to_vec(),
            Channels::Gray if !has_background => {
                let ink = colors.ink.to_color_u8();
                let paint = |&coverage: &u8| {
                    let alpha = (u16::from(ink.alpha()) * u16::from(coverage) + 127) / 255;
                    [ink.red(), ink.green(), ink.blue(), alpha as u8]
                };
                self.pixels.iter().flat_map(paint).collect()
            }
            Channels::Gray | Channels::Lcd | Channels::Rgba => {
                let mut pixmap = self
                    .to_pixmap(colors)
                    .context("the picture is too large to colour")?;
                demultiply(&mut pixmap);
                pixmap.take()
            }
        };
        Ok(Picture {
            width: self.width,
            height: self.height,
            channels: Channels::Rgba,
            pixels: pixels.into(),
        })
    }

    /// Lays the picture over `target`, with its top left corner at `x`, `y`.
    pub(crate) fn draw_on(&self, target: &mut Pixmap, x: i32, y: i32, ink: Color) {
        if self.channels == Channels::Lcd {
            self.blend_lcd(target, x, y, ink);
        } else if let Some(layer) = self.to_pixmap(Colors {
            ink,
            background: Color::TRANSPARENT,
        }) {
            target.draw_pixmap(
                x,
                y,
                layer.as_ref(),
                &PixmapPaint::default(),
                Transform::identity(),
                None,
            );
        }
    }

    fn to_pixmap(&self, colors: Colors) -> Option<Pixmap> {
        let size = IntSize::from_wh(self.width, self.height)?;
        let mut pixmap = Pixmap::new(self.width, self.height)?;
        pixmap.fill(colors.background);
        match self.channels {
            Channels::Gray => {
                let mask = Mask::from_vec(self.pixels.to_vec(), size)?;
                let whole = size.to_int_rect(0, 0).to_rect();
                fill(&mut pixmap, whole, colors.ink, Some(&mask));
            }
            Channels::Lcd => self.blend_lcd(&mut pixmap, 0, 0, colors.ink),
            Channels::Rgba => {
                let mut layer = Pixmap::new(self.width, self.height)?;
                for (pixel, &[red, green, blue, alpha]) in
                    layer.pixels_mut().iter_mut().zip(self.pixels.as_chunks().0)
                {
                    *pixel = ColorU8::from_rgba(red, green, blue, alpha).premultiply();
                }
                pixmap.draw_pixmap(
                    0,
                    0,
                    layer.as_ref(),
                    &PixmapPaint::default(),
                    Transform::identity(),
                    None,
                );
            }
        }
        Some(pixmap)
    }

    /// Blends each channel by its own coverage, which tiny-skia's masks cannot do.
    fn blend_lcd(&self, target: &mut Pixmap, left: i32, top: i32, ink: Color) {
        let columns = i64::from(target.width());
        let rows = i64::from(target.height());
        let width = i64::from(self.width);
        let pixels = target.data_mut().as_chunks_mut::<4>().0;
        for (index, &[red, green, blue]) in (0..).zip(self.pixels.as_chunks().0) {
            let x = i64::from(left) + index % width;
            let y = i64::from(top) + index / width;
            if !(0..columns).contains(&x) || !(0..rows).contains(&y) {
                continue;
            }
            let shares = [
                (red, ink.red()),
                (green, ink.green()),
                (blue, ink.blue()),
                (red.max(green).max(blue), 1.0),
            ];
            for (below, (coverage, value)) in
                pixels[(y * columns + x) as usize].iter_mut().zip(shares)
            {
                let share = f32::from(coverage) / 255.0 * ink.alpha();
                *below = (f32::from(*below) * (1.0 - share) + 255.0 * value * share + 0.5) as u8;
            }
        }
    }
}

/// Fills whole pixels, through `mask` if there is one.
pub(crate) fn fill(pixmap: &mut Pixmap, area: Rect, color: Color, mask: Option<&Mask>) {
    let mut paint = Paint {
        anti_alias: false,
        ..Paint::default()
    };
    paint.set_color(color);
    pixmap.fill_rect(area, &paint, Transform::identity(), mask);
}

/// Turns the bytes of a pixmap into those of a PNG, after which it cannot be drawn on.
pub(crate) fn demultiply(pixmap: &mut Pixmap) {
    for index in 0..pixmap.pixels().len() {
        let color = pixmap.pixels()[index].demultiply();
        pixmap.data_mut().as_chunks_mut().0[index] =
            [color.red(), color.green(), color.blue(), color.alpha()];
    }
}

/// Starts a PNG file.
pub(crate) fn png_writer<W: Write>(
    out: W,
    width: u32,
    height: u32,
    channels: Channels,
    effort: Effort,
) -> io::Result<png::Writer<W>> {
    let mut encoder = png::Encoder::new(out, width, height);
    encoder.set_color(match channels {
        Channels::Gray => png::ColorType::Grayscale,
        Channels::Lcd => png::ColorType::Rgb,
        Channels::Rgba => png::ColorType::Rgba,
    });
    match effort {
        Effort::Quick => {
            encoder.set_compression(png::Compression::Fast);
            encoder.set_filter(png::Filter::Paeth);
        }
        Effort::Thorough => encoder.set_compression(png::Compression::Balanced),
    }
    Ok(encoder.write_header()?)
}
