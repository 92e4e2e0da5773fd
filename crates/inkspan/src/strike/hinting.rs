//! The choice of hinting.

#[cfg(feature = "hinting")]
use crate::Font;
use crate::{Error, ErrorKind};

/// Whether, and by what means, outlines are fitted to the pixel grid, which makes small text sharper.
///
/// [`Light`](Self::Light) suits nearly all grey and LCD text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hinting {
    /// Outlines and advances stay as they were designed, and are never rounded.
    #[default]
    None,
    /// Runs TrueType bytecode for grey and LCD pixels. It fits heights, and rounds advances to whole
    /// pixels. A font may ask to fit widths too.
    Normal,
    /// Runs TrueType bytecode for [`PixelFormat::Mono`](crate::PixelFormat::Mono). It fits both
    /// directions, and rounds advances to whole pixels.
    Mono,
    /// Fits heights in any font, and leaves x and advances as they were designed. It uses the font's
    /// CFF hints or TrueType bytecode, and the autohinter for a glyph that has neither.
    Light,
    /// Works like [`Light`](Self::Light), but ignores the font's hints and always uses the autohinter.
    Auto,
}

impl Hinting {
    /// Returns the decoder's name for this choice, or an error if this build cannot hint.
    pub(super) fn for_decoder(self) -> Result<inkspan_decode::Hinting, Error> {
        if self != Self::None && !cfg!(feature = "hinting") {
            let message = "hinting needs the `hinting` feature of inkspan";
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        Ok(match self {
            Self::None => inkspan_decode::Hinting::None,
            Self::Normal => inkspan_decode::Hinting::Normal,
            Self::Mono => inkspan_decode::Hinting::Mono,
            Self::Light => inkspan_decode::Hinting::Light,
            Self::Auto => inkspan_decode::Hinting::Auto,
        })
    }
}

#[cfg(feature = "hinting")]
impl Font {
    /// Returns whether any glyph has TrueType bytecode. Without it, [`Hinting::Normal`] and
    /// [`Hinting::Mono`] fit no outline. This may have to look at every glyph.
    pub fn has_bytecode(&self) -> bool {
        self.face().has_bytecode()
    }
}
