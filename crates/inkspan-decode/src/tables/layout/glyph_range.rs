//! The range records of coverage tables and class definitions, which have one layout.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2>

use crate::read::cursor::{Array, Cursor, Field, Truncated};

/// A run of consecutive glyphs. The format decides how wide an `Id` and a `Value` are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct GlyphRange<Id, Value> {
    first: Id,
    last: Id,
    /// The class of all these glyphs, or the coverage index of the first one.
    value: Value,
}

impl<Id: Field, Value: Field> Field for GlyphRange<Id, Value> {
    const SIZE: usize = 2 * Id::SIZE + Value::SIZE;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        Ok(Self {
            first: cursor.read()?,
            last: cursor.read()?,
            value: cursor.read()?,
        })
    }
}

impl<Id: Field + Into<u32>, Value: Field> GlyphRange<Id, Value> {
    #[cfg(feature = "hinting")]
    pub(crate) fn glyphs(self) -> core::ops::Range<u32> {
        self.first.into()..self.last.into() + 1
    }

    /// Finds the range that holds `glyph` among `ranges`, which ascend. Returns the range's value,
    /// and the position of `glyph` within the range.
    #[inline]
    pub(crate) fn find(ranges: Array<'_, Self>, glyph: u32) -> Option<(Value, u32)> {
        let (_, range) = ranges.search(|range| range.last.into() < glyph)?;
        Some((range.value, glyph.checked_sub(range.first.into())?))
    }
}
