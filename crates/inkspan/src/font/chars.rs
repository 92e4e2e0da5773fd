//! From characters to glyphs.

use core::iter;
use core::ops::RangeInclusive;

use super::open::Font;
use crate::GlyphId;

impl Font {
    /// The glyph of `character`, or `None` if the font lacks it. Glyph 0 is the usual stand-in.
    ///
    /// In a symbol font, the glyph at U+F041 is also found as `A`.
    #[inline]
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        self.face().cmap().glyph(character)
    }

    /// The glyph of `character` followed by a variation `selector`, such as U+FE0F or U+E0100.
    ///
    /// It is `None` if the font does not list that sequence; text then falls back on [`Font::glyph`].
    pub fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        self.face().cmap().variant_glyph(character, selector)
    }

    /// The glyph of each character of `text`, one for one. This is no shaping: there are no ligatures.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// let covered = font.glyphs("Smørrebrød").all(|glyph| glyph.is_some());
    /// assert!(covered);
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn glyphs(&self, text: &str) -> impl Iterator<Item = Option<GlyphId>> {
        text.chars().map(|character| self.glyph(character))
    }

    /// Every character that the font has, with its glyph, in ascending order.
    pub fn chars(&self) -> impl Iterator<Item = (char, GlyphId)> {
        self.face().cmap().mappings()
    }

    /// The runs of consecutive characters that the font has, in ascending order.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// assert_eq!(font.char_ranges().next(), Some(' '..='~'));
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    pub fn char_ranges(&self) -> impl Iterator<Item = RangeInclusive<char>> {
        let mut chars = self.chars().map(|(character, _)| character).peekable();
        iter::from_fn(move || {
            let first = chars.next()?;
            let mut last = first;
            while let Some(next) = chars.next_if(|&next| u32::from(next) == u32::from(last) + 1) {
                last = next;
            }
            Some(first..=last)
        })
    }
}
