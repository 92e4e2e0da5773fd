//! The range records of coverage tables and class definitions, which have one layout.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2>

use crate::read::cursor::{Array, Cursor, Field, Truncated};

/// A run of consecutive glyphs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GlyphRange {
    pub first: u16,
    pub last: u16,
    /// The class of all these glyphs, or the coverage index of the first one.
    pub value: u16,
}

impl Field for GlyphRange {
    const SIZE: usize = 6;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        Ok(Self {
            first: cursor.read()?,
            last: cursor.read()?,
            value: cursor.read()?,
        })
    }
}

impl GlyphRange {
    /// Finds the range that holds `glyph` among `ranges`, which ascend.
    #[inline]
    pub(crate) fn find(ranges: Array<'_, Self>, glyph: u16) -> Option<Self> {
        let (_, range) = ranges.search(|range| range.last < glyph)?;
        (range.first <= glyph).then_some(range)
    }
}
