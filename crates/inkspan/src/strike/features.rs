//! What a strike's OpenType features do to characters and to pairs of glyphs.

use inkspan_decode::GlyphId;

use super::scaled_font::Strike;
#[cfg(feature = "opentype")]
use crate::opentype::{Rules, Setup, Writing};

impl Strike {
    /// Returns the glyph that shows `character` when it stands alone, or `None` if the font lacks
    /// it.
    ///
    /// It is [`Font::glyph`](crate::Font::glyph), after the features that replace one glyph by
    /// another: those that a shaper turns on, such as `rvrn` for the heavy forms of a variable
    /// font, and those from [`StrikeBuilder::feature`](crate::StrikeBuilder::feature).
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// assert_eq!(font.strike(16.0).build()?.glyph('a'), font.glyph('a'));
    /// # #[cfg(feature = "opentype")]
    /// assert_ne!(font.strike(16.0).feature("salt", 1).build()?.glyph('a'), font.glyph('a'));
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        let glyph = self.font().glyph(character)?;
        #[cfg(feature = "opentype")]
        let glyph = self
            .rules()
            .substitute(self.setup(), glyph, Writing::of(character));
        Some(glyph)
    }

    /// Applies the features of [`glyph`](Self::glyph) to a glyph that was found in another way, such
    /// as by its name. Returns the glyph itself if none replaces it.
    pub fn substitute(&self, glyph: GlyphId) -> GlyphId {
        #[cfg(feature = "opentype")]
        let glyph = self
            .rules()
            .substitute(self.setup(), glyph, self.writing_of(glyph));
        glyph
    }

    /// What to add to the advance of `left` when `right` is on its right, in pixels along the
    /// baseline. That order also holds in a script that is read from the right.
    ///
    /// It is what a shaper gives for these two glyphs alone, from `GPOS` or else from `kern`, at
    /// this strike's variations and with its features. Kerning that depends on a third glyph takes
    /// a shaper. Without the crate's feature `opentype`, it is
    /// [`Font::kerning`](crate::Font::kerning) in pixels.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// let strike = font.strike(1024.0).build()?;
    /// let [a, v] = ['A', 'V'].map(|character| strike.glyph(character).unwrap());
    /// assert_eq!(strike.kerning(a, v), -65.5);
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn kerning(&self, left: GlyphId, right: GlyphId) -> f32 {
        #[cfg(feature = "opentype")]
        let units = self.rules().kerning(self.setup(), [left, right]);
        #[cfg(not(feature = "opentype"))]
        let units = self.font().kerning(left, right) as f32;
        units * self.0.scale * self.0.style.stretch
    }
}

#[cfg(feature = "opentype")]
impl Strike {
    pub(crate) fn rules(&self) -> &Rules {
        &self.0.rules
    }

    pub(crate) fn setup(&self) -> Setup<'_> {
        Setup {
            face: self.font().face(),
            location: self.0.scaler.location(),
            features: &self.0.features,
        }
    }

    pub(crate) fn writing_of(&self, glyph: GlyphId) -> Writing {
        self.rules().writing_of(self.setup(), glyph)
    }
}
