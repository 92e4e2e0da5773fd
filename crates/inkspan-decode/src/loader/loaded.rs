//! The hinting that a load is asked for, and what the load reports.

use crate::Error;

/// Whether, and by what means, outlines are fitted to the pixel grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Hinting {
    /// Outlines stay as they were designed.
    #[default]
    None,
    /// Bytecode fits outlines for grey pixels.
    Normal,
    /// Bytecode fits outlines for black and white pixels.
    Mono,
    /// The font's own hints fit heights, and the autohinter does where there are none.
    Light,
    /// The autohinter fits heights.
    Auto,
}

#[cfg(feature = "hinting")]
impl Hinting {
    pub(crate) fn fits_only_heights(self) -> bool {
        matches!(self, Self::Light | Self::Auto)
    }
}

/// The unit of a loaded outline and its advance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    /// Font units: the glyph is unhinted.
    Font,
    /// Pixels: the glyph is hinted.
    Pixels,
}

/// What is known of a glyph besides its outline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loaded {
    /// How far the pen moves to the right.
    pub advance: f32,
    /// The unit of the outline and the advance.
    pub units: Units,
    /// Why hinting was given up, if it was. The glyph is then unhinted.
    pub hinting_error: Option<Error>,
}

impl Loaded {
    #[inline]
    pub(crate) fn unhinted(advance: f32) -> Self {
        Self {
            advance,
            units: Units::Font,
            hinting_error: None,
        }
    }
}
