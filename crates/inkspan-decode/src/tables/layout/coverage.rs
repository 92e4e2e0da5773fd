//! The coverage table, which lists the glyphs that a subtable applies to and numbers them.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2#coverage-table>

use super::glyph_range::GlyphRange;
use crate::GlyphId;
use crate::read::cursor::{Array, Cursor};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Coverage<'a> {
    /// Format 1.
    Glyphs(Array<'a, u16>),
    /// Format 2.
    Ranges(Array<'a, GlyphRange>),
}

impl<'a> Coverage<'a> {
    /// Returns `None` if the format is unknown or the data is cut short.
    pub(crate) fn parse(data: &'a [u8]) -> Option<Self> {
        let mut cursor = Cursor::new(data);
        match cursor.read::<u16>().ok()? {
            1 => cursor.counted_array().ok().map(Self::Glyphs),
            2 => cursor.counted_array().ok().map(Self::Ranges),
            _ => None,
        }
    }

    /// The coverage index of `glyph`, which is its position among the covered glyphs.
    #[inline]
    pub(crate) fn index(&self, glyph: GlyphId) -> Option<usize> {
        let glyph = glyph.to_u16()?;
        match *self {
            Self::Glyphs(glyphs) => {
                let (index, found) = glyphs.search(|other| other < glyph)?;
                (found == glyph).then_some(index)
            }
            Self::Ranges(ranges) => {
                let range = GlyphRange::find(ranges, glyph)?;
                Some(usize::from(range.value) + usize::from(glyph - range.first))
            }
        }
    }
}
