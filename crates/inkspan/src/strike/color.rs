//! A strike's settings for colour and bitmap glyphs, and what it works out from them.

use alloc::format;

#[cfg(feature = "color")]
use inkspan_decode::color::{eblc, paint::PaintWeights};
#[cfg(feature = "color")]
use inkspan_decode::{Hinting, Scaler};

#[cfg(feature = "color")]
use crate::style::resolved::ResolvedStyle;
use crate::{Error, ErrorKind, Font};
#[cfg(feature = "color")]
use crate::{PixelFormat, Style};

/// The settings as the caller gives them.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(not(feature = "color"), allow(dead_code))]
pub(super) struct ColorSettings {
    pub(super) is_on: bool,
    pub(super) prefers_outlines: bool,
    pub(super) palette: u16,
    pub(super) foreground: Option<[u8; 4]>,
    pub(super) is_premultiplied: bool,
}

impl ColorSettings {
    pub(super) fn check(&self, font: &Font) -> Result<(), Error> {
        if self.is_on && !cfg!(feature = "color") {
            let message = "colour glyphs need the `color` feature of inkspan";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        if self.palette > 0 && self.palette >= font.palette_count() {
            return Err(Error::invalid_argument(format!(
                "there is no palette {}: the font has {}, counted from 0",
                self.palette,
                font.palette_count()
            )));
        }
        Ok(())
    }
}

/// What the pictures of a strike share. A strike has this only if it draws them and its font has any.
#[cfg(feature = "color")]
pub(crate) struct PictureSettings {
    pub(crate) prefers_outlines: bool,
    pub(crate) palette: u16,
    pub(crate) foreground: [u8; 4],
    /// The plain style of the format in which colour glyphs come.
    pub(crate) color_style: ResolvedStyle,
    /// The ascent and the descent of a bitmap font's lines, if it stores this size. One `hhea` cannot
    /// fit all of its sizes.
    pub(crate) line: Option<(f32, f32)>,
    /// This loads layers. Hints would move each by itself, and open gaps between them.
    pub(crate) unhinted: Scaler,
    /// The weights of the variations in `COLR`. If those are damaged, only its glyphs fail.
    pub(crate) weights: Result<PaintWeights, inkspan_decode::Error>,
}

#[cfg(feature = "color")]
impl PictureSettings {
    pub(super) fn new(
        settings: ColorSettings,
        font: &Font,
        size: f32,
        scaler: &Scaler,
        style: &Style,
    ) -> Result<Option<Self>, Error> {
        let face = font.face();
        if !settings.is_on || !face.has_pictures() {
            return Ok(None);
        }
        let format = if settings.is_premultiplied || style.format == PixelFormat::RgbaPremultiplied
        {
            PixelFormat::RgbaPremultiplied
        } else {
            PixelFormat::Rgba
        };
        let fits = |strike: &eblc::Strike<'_>| {
            f32::from(strike.size) == size && strike.ascent > 0 && !strike.is_color()
        };
        let bitmaps = eblc::strikes(face)
            .find(fits)
            .filter(|_| face.outline_format().is_none());
        Ok(Some(Self {
            // Fonts disagree on the sign of the descent.
            line: bitmaps.map(|strike| (strike.ascent.into(), -f32::from(strike.descent).abs())),
            prefers_outlines: settings.prefers_outlines,
            palette: settings.palette,
            foreground: settings.foreground.unwrap_or(style.color),
            color_style: ResolvedStyle::new(&Style::new().format(format))?,
            // At a size of 0, not even a font that is always hinted has its bytecode run.
            unhinted: Scaler::new(face, 0.0, scaler.location().clone(), Hinting::None)?,
            weights: PaintWeights::new(face, scaler.location()),
        }))
    }
}
