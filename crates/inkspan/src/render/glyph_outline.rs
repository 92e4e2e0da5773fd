//! A glyph's contours and advance, as a renderer hands them out.

use crate::Outline;
use crate::strike::Loaded;

/// A glyph's contours in a [`Renderer`](crate::Renderer)'s memory, which last until its next call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GlyphOutline<'a> {
    outline: &'a Outline,
    advance: f32,
    is_hinted: bool,
    hinting_failed: bool,
}

impl<'a> GlyphOutline<'a> {
    pub(crate) fn new(outline: &'a Outline, loaded: &Loaded) -> Self {
        Self {
            outline,
            advance: loaded.advance,
            is_hinted: loaded.is_hinted,
            hinting_failed: loaded.hinting_failed,
        }
    }

    /// The contours, with y up and the pen at the origin.
    pub fn outline(&self) -> &'a Outline {
        self.outline
    }

    /// How far the pen moves along the baseline after this glyph, in the outline's units.
    pub fn advance(&self) -> f32 {
        self.advance
    }

    /// Returns whether the glyph was hinted. [`Strike::is_hinted`](crate::Strike::is_hinted) says
    /// where hinting applies.
    pub fn is_hinted(&self) -> bool {
        self.is_hinted
    }

    /// Returns whether the outline is unhinted because its hints are broken, or it is too dense to
    /// autohint.
    pub fn hinting_failed(&self) -> bool {
        self.hinting_failed
    }
}
