//! A finished atlas: its pages, its characters and its kerning pairs.

use super::{Baker, Page};
use crate::baseline::LineBox;
use crate::{Bounds, GlyphId, Strike};

/// The character of an entry whose glyph has none.
pub(super) const NO_CHARACTER: char = '\0';

/// Pages of glyphs and all that is needed to draw text with them. It is keyed by character if it
/// comes from [`Baker::bake`], and by glyph id if from [`Baker::bake_glyphs`].
#[derive(Clone, Debug)]
pub struct Atlas {
    pub(super) settings: Baker,
    pub(super) strike: Strike,
    pub(super) entries: Vec<Entry>,
    pub(super) is_keyed_by_glyph: bool,
    pub(super) kerning: Vec<KerningPair>,
    pub(super) glyph_kerning: Vec<GlyphPair>,
    pub(super) pages: Vec<Page>,
    pub(super) used_pixels: u64,
    pub(super) left_out: Vec<char>,
    pub(super) left_out_glyphs: Vec<GlyphId>,
    pub(super) unhinted: Vec<GlyphId>,
}

/// A character in an [`Atlas`]. Characters that share a glyph share its rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// The character. In an atlas that is keyed by glyph id, it is the first that leads to the
    /// glyph, or U+0000 if none does.
    pub character: char,
    /// The glyph, in the font that supplied it. It is 0 for a space that no font has.
    pub glyph: GlyphId,
    /// The page that holds its rectangle.
    pub page: usize,
    /// The distance from the page's left edge to the rectangle's. Without ink, it is that of a
    /// clear pixel.
    pub x: u32,
    /// The distance from the page's top edge to the rectangle's.
    pub y: u32,
    /// The size of the rectangle, padding included, and where it goes from the pen. It is empty
    /// without ink.
    pub bounds: Bounds,
    /// How far the pen moves, in pixels and not rounded.
    pub advance: f32,
}

/// Two characters that are set closer together or further apart than their advances say.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct KerningPair {
    /// The character on the left, also in a script that is read from the right.
    pub left: char,
    /// The character on the right.
    pub right: char,
    /// What to add to the pen between them, in pixels and not rounded.
    pub amount: f32,
}

/// The kerning of a left and a right glyph, in an atlas that is keyed by glyph id.
#[derive(Clone, Copy, Debug)]
pub(super) struct GlyphPair {
    pub(super) glyphs: (GlyphId, GlyphId),
    pub(super) amount: f32,
}

impl Atlas {
    /// Returns the entries, in ascending order of their keys.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Returns one character, if the atlas is keyed by character and has it.
    pub fn entry(&self, character: char) -> Option<&Entry> {
        if self.is_keyed_by_glyph {
            return None;
        }
        let index = self
            .entries
            .binary_search_by_key(&character, |entry| entry.character)
            .ok()?;
        Some(&self.entries[index])
    }

    /// Returns one glyph, if the atlas is keyed by glyph id and has it.
    pub fn glyph_entry(&self, glyph: GlyphId) -> Option<&Entry> {
        let found = self
            .entries
            .binary_search_by_key(&glyph, |entry| entry.glyph);
        Some(&self.entries[found.ok().filter(|_| self.is_keyed_by_glyph)?])
    }

    /// Returns what to add to the pen between two glyphs, in pixels, if the atlas is keyed by glyph
    /// id. A shaper has added it already.
    pub fn glyph_kerning(&self, left: GlyphId, right: GlyphId) -> f32 {
        let pairs = &self.glyph_kerning;
        let found = pairs.binary_search_by_key(&(left, right), |pair| pair.glyphs);
        found.map_or(0.0, |index| pairs[index].amount)
    }

    /// Returns the pairs of characters that kern, in ascending order.
    pub fn kerning_pairs(&self) -> &[KerningPair] {
        &self.kerning
    }

    /// Returns what to add to the pen between two characters, in pixels.
    pub fn kerning(&self, left: char, right: char) -> f32 {
        let found = self
            .kerning
            .binary_search_by_key(&(left, right), |pair| (pair.left, pair.right));
        found.map_or(0.0, |index| self.kerning[index].amount)
    }

    /// Returns the pages, which are all of one size. There is at least one.
    pub fn pages(&self) -> &[Page] {
        &self.pages
    }

    /// Returns the distance from the top of a line to its baseline, in pixels: BMFont's `base`.
    pub fn ascent(&self) -> u32 {
        LineBox::of(&self.strike).above as u32
    }

    /// Returns the distance from one baseline to the next, in pixels.
    pub fn line_height(&self) -> u32 {
        LineBox::of(&self.strike).pitch as u32
    }

    /// Returns the share of the pages, from 0 to 1, that lies within rectangles. Spacing counts as
    /// empty.
    pub fn fullness(&self) -> f32 {
        let all_pixels: f64 = self
            .pages
            .iter()
            .map(|page| f64::from(page.width()) * f64::from(page.height()))
            .sum();
        (self.used_pixels as f64 / all_pixels) as f32
    }

    /// Returns the characters that every font lacks, or has only in colour.
    pub fn left_out(&self) -> &[char] {
        &self.left_out
    }

    /// Returns the glyphs that were asked for by id, and cannot be drawn in the strike's style
    /// because they exist only in colour.
    pub fn left_out_glyphs(&self) -> &[GlyphId] {
        &self.left_out_glyphs
    }

    /// Returns the glyphs that are unhinted because their font's hints for them are broken.
    pub fn unhinted(&self) -> &[GlyphId] {
        &self.unhinted
    }
}
