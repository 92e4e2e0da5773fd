//! The choice of hinting.

use crate::{Error, ErrorKind};

/// Whether, and for what kind of pixels, a font's bytecode fits outlines to the grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hinting {
    /// Outlines and advances stay as they were designed, and are never rounded.
    #[default]
    None,
    /// Fits heights and leaves widths alone, for grey and LCD pixels.
    Normal,
    /// Fits both directions, for [`PixelFormat::Mono`](crate::PixelFormat::Mono).
    Mono,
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
        })
    }
}
