//! How the hinters that fit heights get at glyphs, without depending on the loader that calls them.

use inkspan_outline::Outline;

use crate::limits::Budget;
use crate::{Error, F2Dot14, GlyphId};

/// The glyphs of one strike.
pub(crate) trait Source {
    /// Returns the strike's location.
    fn coords(&self) -> &[F2Dot14];

    /// Replaces `outline` with `glyph` in font units, and returns its advance.
    fn load_unhinted(
        &mut self,
        glyph: GlyphId,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<f32, Error>;

    /// Replaces `outline` with `glyph` in pixels, as the font's own hints fit it. Returns false if
    /// the strike does not use such hints, or if the glyph has none that work.
    fn load_with_own_hints(
        &mut self,
        glyph: GlyphId,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> bool;
}
