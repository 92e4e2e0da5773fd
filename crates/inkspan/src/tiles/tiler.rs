//! The settings of tiles, and the check that they go together.

use crate::error::{check_limit, check_range};
use crate::limits::MAX_SIZE;
use crate::limits::tiles::MAX_SIDE;
use crate::{Error, PixelFormat, Style};

/// How glyphs are scaled and placed.
///
/// The *room* is the tile less the padding on each side. A glyph's *ink box* lies tight round its
/// curves, and includes bold, the transform, the border and the reach of a distance field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fit {
    /// The glyphs share one size and one baseline, so `o` stays smaller than `O`. The size is the
    /// greatest at which they all fit the room. Each ink box is centred across.
    #[default]
    Font,
    /// Each glyph is as large as fits the room, with its ink box centred both ways.
    Glyph,
    /// The em is as tall as the room. The advance is centred across, and the span from ascent to
    /// descent is centred down. Icon fonts are designed for this, but a letter may be clipped.
    ///
    /// As in a text, the glyph has the [adjustment](crate::Strike::adjustment) of its character.
    Em,
}

/// The size of tiles, and how glyphs are put on them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Tiler {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) padding: u32,
    pub(super) fit: Fit,
    pub(super) em_size: Option<f32>,
    pub(super) invert: bool,
    pub(super) background: Option<[u8; 4]>,
}

impl Tiler {
    /// Makes tiles of this many pixels, from 1 to 4,096 a side.
    pub fn new(width: u32, height: u32) -> Self {
        Self {
            width,
            height,
            padding: 0,
            fit: Fit::Font,
            em_size: None,
            invert: false,
            background: None,
        }
    }

    /// Sets the pixels on each side that the fit leaves clear. The default is 0.
    pub fn padding(self, padding: u32) -> Self {
        Self { padding, ..self }
    }

    /// Sets how glyphs are scaled and placed. The default is [`Fit::Font`].
    pub fn fit(self, fit: Fit) -> Self {
        Self { fit, ..self }
    }

    /// Sets the pixels per em of [`Fit::Em`], in place of the height of the room.
    pub fn em_size(self, pixels: f32) -> Self {
        Self {
            em_size: Some(pixels),
            ..self
        }
    }

    /// Sets whether every value is subtracted from 255, so that grey ink is black on white. Alpha
    /// stays as it is.
    pub fn invert(self, invert: bool) -> Self {
        Self { invert, ..self }
    }

    /// Makes the tiles RGBA, on this red, green, blue and straight alpha. Grey pixels take the
    /// style's [colour](Style::color).
    ///
    /// A colour glyph keeps its colours only on an RGBA tile. On any other, its ink is as much as it
    /// would darken white paper.
    pub fn background(self, background: [u8; 4]) -> Self {
        Self {
            background: Some(background),
            ..self
        }
    }

    /// Returns what the bytes of a tile mean when its glyph is drawn in `style`.
    pub fn format(&self, style: &Style) -> PixelFormat {
        match self.background {
            Some(_) => PixelFormat::Rgba,
            None => style.format,
        }
    }

    /// Returns the width and the height of the tile less its padding.
    pub(super) fn room(&self) -> [f32; 2] {
        [self.width, self.height].map(|side| (side - 2 * self.padding) as f32)
    }

    /// Refuses settings that are out of range, or that do not go with one another or with `style`.
    pub(super) fn check(&self, style: &Style) -> Result<(), Error> {
        let refuse = |message: &'static str| Err(Error::invalid_argument(message));
        for side in [self.width, self.height] {
            check_limit("a side of a tile", side.into(), MAX_SIDE.into(), "pixels")?;
            if side == 0 {
                return refuse("a side of a tile must be at least 1 pixel");
            }
            if self.padding.saturating_mul(2) >= side {
                return Err(Error::invalid_argument(format!(
                    "a padding of {} on each side leaves no room in a tile of {} × {}",
                    self.padding, self.width, self.height
                )));
            }
        }
        if let Some(size) = self.em_size {
            check_range("the size", size, 0.0..=MAX_SIZE)?;
            if self.fit != Fit::Em {
                return refuse("a size goes only with the fit 'em'; the other fits choose theirs");
            }
        }
        if style.format == PixelFormat::MonoBits {
            return refuse("a tile has whole bytes for pixels: use Mono, not MonoBits");
        }
        if style.format == PixelFormat::RgbaPremultiplied {
            return refuse("a tile has straight alpha: use Rgba, not RgbaPremultiplied");
        }
        let takes_color = style.format == PixelFormat::Rgba || style.format.bits_per_pixel() == 8;
        if self.background.is_some() && !takes_color {
            return refuse("only grey and RGBA pixels can be coloured on a tile");
        }
        Ok(())
    }
}
