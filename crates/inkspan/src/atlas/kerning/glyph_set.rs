//! The way back from a glyph to the characters of the atlas that it draws.

use crate::GlyphId;

/// The glyphs of the atlas in ascending order, each with the index of its character. A glyph may
/// serve several characters.
pub(super) struct GlyphSet(Vec<(GlyphId, usize)>);

impl GlyphSet {
    pub(super) fn new(glyphs: impl Iterator<Item = GlyphId>) -> Self {
        let mut entries: Vec<_> = glyphs.zip(0..).collect();
        entries.sort_unstable();
        Self(entries)
    }

    pub(super) fn entries(&self) -> &[(GlyphId, usize)] {
        &self.0
    }

    pub(super) fn characters_of(&self, glyph: GlyphId) -> impl Iterator<Item = usize> {
        let start = self.0.partition_point(|&(other, _)| other < glyph);
        self.0[start..]
            .iter()
            .take_while(move |&&(other, _)| other == glyph)
            .map(|&(_, character)| character)
    }
}
