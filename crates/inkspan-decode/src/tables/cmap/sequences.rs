//! Format 14: characters followed by a variation selector.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/cmap>

use crate::read::cursor::{Array, Cursor, Field, Truncated, follow, read_at};

/// A code point in three bytes.
#[derive(Clone, Copy, Debug)]
struct Code(u32);

impl Field for Code {
    const SIZE: usize = 3;

    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        cursor.uint(Self::SIZE).map(Self)
    }
}

/// What a listed sequence is drawn with.
pub(super) enum Variant {
    /// The glyph that the character has by itself.
    Default,
    Glyph(u16),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sequences<'a> {
    data: &'a [u8],
    /// Each record has a selector, the offset of the characters that keep their default glyph with
    /// it, and the offset of those that take another.
    selectors: Array<'a, (Code, u32, u32)>,
}

impl<'a> Sequences<'a> {
    pub(super) fn parse(data: &'a [u8]) -> Option<Self> {
        const SELECTORS_FIELD: u32 = 6;
        if read_at(data, 0) != Ok(14_u16) {
            return None;
        }
        Some(Self {
            data,
            selectors: list(data, SELECTORS_FIELD)?,
        })
    }

    pub(super) fn find(&self, character: u32, selector: u32) -> Option<Variant> {
        let (_, record) = self.selectors.search(|(Code(code), ..)| code < selector)?;
        let (Code(found), default_offset, mappings_offset) = record;
        if found != selector {
            return None;
        }
        // A range has its first character, and the number of those that follow.
        let ranges: Array<(Code, u8)> = list(self.data, default_offset).unwrap_or_default();
        let range = ranges.search(|(Code(first), more)| first + u32::from(more) < character);
        if range.is_some_and(|(_, (Code(first), _))| first <= character) {
            return Some(Variant::Default);
        }
        let mappings: Array<(Code, u16)> = list(self.data, mappings_offset)?;
        let (_, (Code(found), glyph)) = mappings.search(|(Code(code), _)| code < character)?;
        (found == character).then_some(Variant::Glyph(glyph))
    }
}

/// Reads a 32-bit count and that many values. An offset of 0 means that there is no list.
fn list<T: Field>(data: &[u8], offset: u32) -> Option<Array<'_, T>> {
    Cursor::new(follow(data, offset)?).long_counted_array().ok()
}
