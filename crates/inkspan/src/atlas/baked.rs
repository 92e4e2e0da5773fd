//! A finished atlas: its pages, its characters and its kerning pairs.

use super::{Baker, Page};
use crate::baseline::LineBox;
use crate::{Bounds, GlyphId, Strike};

/// Pages of glyphs and all that is needed to draw text with them, from [`Baker::bake`].
#[derive(Clone, Debug)]
pub struct Atlas {
    pub(super) settings: Baker,
    pub(super) strike: Strike,
    pub(super) entries: Vec<Entry>,
    pub(super) kerning: Vec<KerningPair>,
    pub(super) pages: Vec<Page>,
    pub(super) used_pixels: u64,
    pub(super) left_out: Vec<char>,
    pub(super) unhinted: Vec<GlyphId>,
}

/// A character in an [`Atlas`]. Characters that share a glyph share its rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// The character.
    pub character: char,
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

impl Atlas {
    /// Returns the characters, in ascending order.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// Returns one character, if the atlas has it.
    pub fn entry(&self, character: char) -> Option<&Entry> {
        let index = self
            .entries
            .binary_search_by_key(&character, |entry| entry.character)
            .ok()?;
        Some(&self.entries[index])
    }

    /// Returns the pairs that kern, in ascending order.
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

    /// Returns the glyphs that are unhinted because their font's hints for them are broken.
    pub fn unhinted(&self) -> &[GlyphId] {
        &self.unhinted
    }
}
