//! Puts a glyph's pixels on a tile.

use super::tiler::Tiler;
use crate::style::palette::{Color, Palette, over};
use crate::style::resolved::ResolvedStyle;
use crate::{Error, ErrorKind, Image, PixelFormat, Prepared, Style};

/// The layout of a tile's bytes, and how a glyph's pixels become those.
#[derive(Clone, Debug)]
pub(super) struct Canvas {
    tiler: Tiler,
    format: PixelFormat,
    palette: Palette,
}

impl Tiler {
    /// Returns the bytes of a tile without ink, which stands in for a glyph that a font lacks.
    /// Every tile in `style` has as many bytes.
    ///
    /// # Errors
    ///
    /// It fails for settings that are out of range or do not go together, as
    /// [`arrange`](Self::arrange) does.
    pub fn blank(&self, style: &Style) -> Result<Vec<u8>, Error> {
        let canvas = Canvas::new(*self, style)?;
        let mut pixels = vec![0; canvas.byte_count()];
        canvas.clear(&mut pixels);
        canvas.finish(&mut pixels);
        Ok(pixels)
    }
}

impl Canvas {
    pub(super) fn new(tiler: Tiler, style: &Style) -> Result<Self, Error> {
        tiler.check(style)?;
        let has_layers = style.format == PixelFormat::Rgba;
        let palette = ResolvedStyle::new(style)?.palette;
        Ok(Self {
            tiler,
            format: tiler.format(style),
            // Other formats show a glyph and its border as one shape, in the glyph's colour.
            palette: if has_layers {
                palette
            } else {
                Palette::new(style.color, None)
            },
        })
    }

    /// Returns the part of `pixels` that one tile takes.
    pub(super) fn tile<'a>(&self, pixels: &'a mut [u8]) -> Result<&'a mut [u8], Error> {
        let (needed, given) = (self.byte_count(), pixels.len());
        pixels.get_mut(..needed).ok_or_else(|| {
            let message = format!("a tile takes {needed} bytes, but the buffer has {given}");
            Error::new(ErrorKind::BufferTooSmall, message)
        })
    }

    pub(super) fn clear(&self, tile: &mut [u8]) {
        match self.format {
            PixelFormat::Rgba => tile.as_chunks_mut().0.fill(self.palette.paint(0, 0)),
            _ => tile.fill(0),
        }
    }

    /// Draws a glyph whose position counts from the top left corner of a clear tile.
    pub(super) fn draw(&self, glyph: Prepared<'_>, tile: &mut [u8]) -> Result<(), Error> {
        let fits = |start: i32, length: u32, side: u32| {
            start >= 0 && i64::from(start) + i64::from(length) <= side.into()
        };
        let is_inside = fits(glyph.x(), glyph.width(), self.tiler.width)
            && fits(glyph.y(), glyph.height(), self.tiler.height);
        if is_inside && glyph.format() == self.format {
            let stride = self.stride();
            let start = glyph.y() as usize * stride + self.format.row_bytes(glyph.x() as u32);
            return glyph.draw(&mut tile[start..], stride);
        }
        self.paste(glyph.into_bitmap()?.as_image(), tile);
        Ok(())
    }

    /// Returns whether a tile that is not yet finished has any ink.
    pub(super) fn has_ink(&self, tile: &[u8]) -> bool {
        match self.format {
            PixelFormat::Rgba => tile
                .as_chunks()
                .0
                .iter()
                .any(|&[.., alpha]: &Color| alpha > 0),
            // A row is folded without a branch, so that the compiler can do it in vectors.
            _ => tile
                .chunks(self.stride())
                .any(|row| row.iter().fold(0, |all, value| all | value) > 0),
        }
    }

    /// Adds the background, and inverts.
    pub(super) fn finish(&self, tile: &mut [u8]) {
        if let Some(background) = self.tiler.background {
            for pixel in tile.as_chunks_mut().0 {
                *pixel = over(*pixel, background);
            }
        }
        match (self.tiler.invert, self.format) {
            (false, _) => {}
            (true, PixelFormat::Rgba) => {
                tile.chunks_mut(4).for_each(|pixel| invert(&mut pixel[..3]))
            }
            (true, _) => invert(tile),
        }
    }

    /// Copies the part of `image` that lies on the tile.
    fn paste(&self, image: Image<'_>, tile: &mut [u8]) {
        let left = i64::from(image.x()).clamp(0, self.tiler.width.into());
        let right = i64::from(image.x()) + i64::from(image.width());
        let right = right.clamp(0, self.tiler.width.into());
        if left == right {
            return;
        }
        let bytes = |format: PixelFormat, first: i64| {
            let start = format.row_bytes((left - first) as u32);
            start..format.row_bytes((right - first) as u32)
        };
        let from = bytes(image.format(), image.x().into());
        let to = bytes(self.format, 0);
        let rows = image.rows().skip(image.y().min(0).unsigned_abs() as usize);
        let tile_rows = tile
            .chunks_mut(self.stride())
            .skip(image.y().max(0) as usize);
        for (row, tile_row) in rows.zip(tile_rows) {
            self.convert(image, &row[from.clone()], &mut tile_row[to.clone()]);
        }
    }

    /// Copies some pixels of `image` into the tile's format.
    fn convert(&self, image: Image<'_>, from: &[u8], to: &mut [u8]) {
        if image.format() == self.format {
            to.copy_from_slice(from);
        } else if image.is_color() {
            let pixels = to.chunks_mut(self.format.row_bytes(1));
            for (&color, pixel) in from.as_chunks().0.iter().zip(pixels) {
                pixel.fill(self.ink_of(color));
            }
        } else {
            for (&coverage, pixel) in from.iter().zip(to.as_chunks_mut().0) {
                *pixel = self.palette.paint(coverage, coverage);
            }
        }
    }

    /// Returns how much a colour darkens white paper. Alpha alone would make a disc of every face.
    fn ink_of(&self, color: Color) -> u8 {
        let [red, green, blue, alpha] = color.map(u32::from);
        let luma = (77 * red + 150 * green + 29 * blue + 128) / 256;
        let ink = (((255 - luma) * alpha + 127) / 255) as u8;
        match self.format {
            PixelFormat::Mono if ink < 128 => 0,
            PixelFormat::Mono => 255,
            _ => ink,
        }
    }

    fn stride(&self) -> usize {
        self.format.row_bytes(self.tiler.width)
    }

    fn byte_count(&self) -> usize {
        self.stride() * self.tiler.height as usize
    }
}

fn invert(values: &mut [u8]) {
    values.iter_mut().for_each(|value| *value = !*value);
}
