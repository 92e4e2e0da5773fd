//! Measures a glyph for a caller who has no renderer at hand.

use inkspan_decode::Scratch;

use super::renderer::Renderer;
use crate::{Bounds, Error, GlyphId, Outline, Strike};

impl Strike {
    /// Returns the advance that the glyph's image would have, in pixels. It needs no [`Renderer`],
    /// so a layout engine can call it from any thread.
    ///
    /// It reads only the font's tables of metrics, and allocates nothing, except where the advance
    /// depends on the outline: with hinting, with colour glyphs, and in a variable font without `HVAR`.
    /// Then it decodes the glyph in memory of its own, which [`Renderer::advance`] avoids.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// let strike = font.strike(16.0).build()?;
    /// let advances = font.glyphs("Hello").flatten().map(|glyph| strike.advance(glyph));
    /// assert_eq!(advances.sum::<Result<f32, _>>()?.round(), 41.0);
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Renderer::advance`].
    pub fn advance(&self, glyph: GlyphId) -> Result<f32, Error> {
        #[cfg(feature = "color")]
        if self.pictures().is_some() {
            return Renderer::new().advance(self, glyph);
        }
        self.advance_with(glyph, &mut Scratch::default(), &mut Outline::new())
    }

    /// Returns the bounds that the glyph's image would have, without drawing it.
    ///
    /// The box that a font stores cannot be trusted, so this decodes the glyph, in memory of its
    /// own. To measure many glyphs, or to draw them next, [`Renderer::prepare`] is faster.
    ///
    /// # Errors
    ///
    /// As for [`Renderer::render`].
    pub fn bounds(&self, glyph: GlyphId) -> Result<Bounds, Error> {
        Ok(Renderer::new().prepare(self, glyph, (0.0, 0.0))?.bounds())
    }
}
