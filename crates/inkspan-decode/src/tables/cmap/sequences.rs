//! Format 14: characters followed by a variation selector.

use crate::read::cursor::{Array, Cursor, Field, Truncated};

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
    Usual,
    Glyph(u16),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sequences<'a> {
    data: &'a [u8],
    /// A selector, the offset of its usual characters, and that of its characters with own glyphs.
    selectors: Array<'a, (Code, u32, u32)>,
}

impl<'a> Sequences<'a> {
    pub(super) fn parse(data: &'a [u8]) -> Option<Self> {
        Some(Self {
            data,
            selectors: list(data, 6)?,
        })
        .filter(|_| data.starts_with(&[0, 14]))
    }

    pub(super) fn find(&self, character: u32, selector: u32) -> Option<Variant> {
        let (_, (Code(found), usual, own)) =
            self.selectors.search(|(Code(code), ..)| code < selector)?;
        if found != selector {
            return None;
        }
        let usual: Array<(Code, u8)> = list(self.data, usual).unwrap_or_default();
        let range = usual.search(|(Code(first), more)| first + u32::from(more) < character);
        if range.is_some_and(|(_, (Code(first), _))| first <= character) {
            return Some(Variant::Usual);
        }
        let own: Array<(Code, u16)> = list(self.data, own)?;
        let (_, (Code(found), glyph)) = own.search(|(Code(code), _)| code < character)?;
        (found == character).then_some(Variant::Glyph(glyph))
    }
}

/// A 32-bit count and that many values. An offset of 0 means that there is no list.
fn list<T: Field>(data: &[u8], offset: u32) -> Option<Array<'_, T>> {
    let mut cursor = Cursor::at(data, offset as usize)
        .ok()
        .filter(|_| offset != 0)?;
    cursor
        .read()
        .and_then(|count: u32| cursor.array(count as usize))
        .ok()
}
