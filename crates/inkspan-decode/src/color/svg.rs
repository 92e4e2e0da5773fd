//! `SVG `: finds the document that holds a glyph.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/svg>

use crate::read::cursor::{Array, Cursor, follow, read_at};
use crate::{Face, GlyphId, Tag};

/// The table's tag.
pub const TAG: Tag = Tag::new(b"SVG ");

/// Returns the document that covers a glyph, which may be gzipped. A damaged list counts as empty,
/// and a document is cut short if the table is.
pub fn document<'a>(face: &Face<'a>, glyph: GlyphId) -> Option<&'a [u8]> {
    let glyph = glyph.to_u16()?;
    let table = face.table(TAG)?;
    let list = follow(table, read_at(table, 2).ok()?)?;
    // A record holds the first glyph, the last glyph, and the document's offset and length.
    let records: Array<(u16, u16, (u32, u32))> = Cursor::new(list).counted_array().ok()?;
    let (_, (first, _, (offset, length))) = records.search(|(_, last, _)| last < glyph)?;
    let onwards = list.get(offset as usize..).unwrap_or_default();
    (first <= glyph).then(|| &onwards[..onwards.len().min(length as usize)])
}
