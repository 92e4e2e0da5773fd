//! Finds a glyph in the tables of scalable pictures. Pictures are never drawn, but a glyph that has
//! nothing else must not pass for a space.
//!
//! Specifications: <https://learn.microsoft.com/typography/opentype/spec/colr> and
//! <https://learn.microsoft.com/typography/opentype/spec/svg>

use crate::read::cursor::{Array, Cursor, Truncated, read_at};

/// Returns whether version 0 of `COLR` gives the glyph any layer.
pub(super) fn has_layers(colr: &[u8], glyph: u16) -> Result<bool, Truncated> {
    let count: u16 = read_at(colr, 2)?;
    // A record holds a glyph, its first layer and its number of layers.
    let records: Array<(u16, u16, u16)> = follow(colr, 4)?.array(count.into())?;
    let found = records.search(|(base, ..)| base < glyph);
    Ok(found.is_some_and(|(_, (base, _, layer_count))| base == glyph && layer_count > 0))
}

/// Returns whether version 1 of `COLR` gives the glyph a paint graph.
pub(super) fn has_paint(colr: &[u8], glyph: u16) -> Result<bool, Truncated> {
    let version: u16 = read_at(colr, 0)?;
    if version == 0 {
        return Ok(false);
    }
    let mut list = follow(colr, 14)?;
    let count: u32 = list.read()?;
    // A record holds a glyph and the offset of its paint.
    let records: Array<(u16, u32)> = list.array(count as usize)?;
    let found = records.search(|(base, _)| base < glyph);
    Ok(found.is_some_and(|(_, (base, _))| base == glyph))
}

/// Returns whether a document of `SVG ` covers the glyph.
pub(super) fn has_document(svg: &[u8], glyph: u16) -> Result<bool, Truncated> {
    // A record holds the first glyph, the last glyph, and the document's offset and length.
    let records: Array<(u16, u16, (u32, u32))> = follow(svg, 2)?.counted_array()?;
    let found = records.search(|(_, last, _)| last < glyph);
    Ok(found.is_some_and(|(_, (first, ..))| first <= glyph))
}

/// Returns the bytes that the 32-bit offset at `field` leads to. An offset of 0 leads to none.
fn follow(table: &[u8], field: usize) -> Result<Cursor<'_>, Truncated> {
    match read_at::<u32>(table, field)? {
        0 => Ok(Cursor::default()),
        offset => Cursor::at(table, offset as usize),
    }
}
