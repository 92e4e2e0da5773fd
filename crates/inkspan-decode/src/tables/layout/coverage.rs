//! The coverage table, which lists the glyphs that a subtable applies to and numbers them.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2#coverage-table>

use super::glyph_range::GlyphRange;
use crate::GlyphId;
use crate::read::cursor::{Array, Cursor, Field, U24};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Coverage<'a> {
    /// Format 1.
    Glyphs(Array<'a, u16>),
    /// Format 2.
    Ranges(Array<'a, GlyphRange<u16, u16>>),
    /// Format 3, which is format 1 in 24 bits.
    WideGlyphs(Array<'a, U24>),
    /// Format 4, which is format 2 in 24 bits.
    WideRanges(Array<'a, GlyphRange<U24, U24>>),
}

impl<'a> Coverage<'a> {
    /// Returns `None` if the format is unknown or the data is cut short.
    pub(crate) fn parse(data: &'a [u8]) -> Option<Self> {
        let mut cursor = Cursor::new(data);
        match cursor.read::<u16>().ok()? {
            1 => cursor.counted_array().ok().map(Self::Glyphs),
            2 => cursor.counted_array().ok().map(Self::Ranges),
            3 => cursor.u24_counted_array().ok().map(Self::WideGlyphs),
            4 => cursor.u24_counted_array().ok().map(Self::WideRanges),
            _ => None,
        }
    }

    /// The number of glyphs or ranges that are stored.
    #[cfg(feature = "hinting")]
    pub(crate) fn record_count(&self) -> usize {
        match *self {
            Self::Glyphs(glyphs) => glyphs.len(),
            Self::Ranges(ranges) => ranges.len(),
            Self::WideGlyphs(glyphs) => glyphs.len(),
            Self::WideRanges(ranges) => ranges.len(),
        }
    }

    /// The covered glyphs, in the order of their coverage indices.
    #[cfg(feature = "hinting")]
    pub(crate) fn glyphs(self) -> impl Iterator<Item = GlyphId> + use<'a> {
        let only = |glyph: u32| glyph..glyph + 1;
        let record = move |index| match self {
            Self::Glyphs(glyphs) => glyphs.get(index).map(|glyph| only(glyph.into())),
            Self::Ranges(ranges) => ranges.get(index).map(GlyphRange::glyphs),
            Self::WideGlyphs(glyphs) => glyphs.get(index).map(|glyph| only(glyph.into())),
            Self::WideRanges(ranges) => ranges.get(index).map(GlyphRange::glyphs),
        };
        (0..).map_while(record).flatten().map(GlyphId::new)
    }

    /// The coverage index of `glyph`, which is its position among the covered glyphs.
    #[inline]
    pub(crate) fn index(&self, glyph: GlyphId) -> Option<usize> {
        let glyph = glyph.get();
        match *self {
            Self::Glyphs(glyphs) => index_in_list(glyphs, glyph),
            Self::Ranges(ranges) => index_in_ranges(ranges, glyph),
            Self::WideGlyphs(glyphs) => index_in_list(glyphs, glyph),
            Self::WideRanges(ranges) => index_in_ranges(ranges, glyph),
        }
    }
}

#[inline]
fn index_in_list<T: Field + Into<u32>>(glyphs: Array<'_, T>, glyph: u32) -> Option<usize> {
    let (index, found) = glyphs.search(|other| other.into() < glyph)?;
    (found.into() == glyph).then_some(index)
}

#[inline]
fn index_in_ranges<T: Field + Into<u32>>(
    ranges: Array<'_, GlyphRange<T, T>>,
    glyph: u32,
) -> Option<usize> {
    let (first_index, position) = GlyphRange::find(ranges, glyph)?;
    Some(first_index.into() as usize + position as usize)
}
