//! `GSUB` and `GPOS`, which share their lists of scripts, features and lookups.

use super::Table;

/// A table whose only feature has all of `lookups`, for one script in its default language.
pub fn layout_table(script: &[u8; 4], feature: &[u8; 4], lookups: Vec<Table>) -> Table {
    Table::new()
        .u32(0x1_0000)
        .offsets(2, layout_lists(script, feature, lookups, 2))
}

/// The lists of scripts, features and lookups of a [`layout_table`]. The offset of each lookup has
/// `offset_size` bytes.
pub fn layout_lists(
    script: &[u8; 4],
    feature: &[u8; 4],
    lookups: Vec<Table>,
    offset_size: usize,
) -> [Table; 3] {
    let language = Table::new().u16s([0, 0xFFFF, 1, 0]);
    let scripts = Table::new()
        .u16(1)
        .bytes(*script)
        .offset(2, Table::new().offset(2, language).u16(0));
    let count = lookups.len() as u16;
    let features = Table::new()
        .u16(1)
        .bytes(*feature)
        .offset(2, Table::new().u16s([0, count]).u16s(0..count));
    let lookups = Table::new().u16(count).offsets(offset_size, lookups);
    [scripts, features, lookups]
}

/// A lookup of the given type, without flags.
pub fn lookup(kind: u16, subtables: Vec<Table>) -> Table {
    Table::new()
        .u16s([kind, 0, subtables.len() as u16])
        .offsets(2, subtables)
}

/// A coverage table of ascending glyphs.
pub fn coverage(glyphs: &[u16]) -> Table {
    Table::new()
        .u16s([1, glyphs.len() as u16])
        .u16s(glyphs.iter().copied())
}

/// A class definition with the class of each glyph from 0 on.
pub fn classes(by_glyph: &[u16]) -> Table {
    Table::new()
        .u16s([1, 0, by_glyph.len() as u16])
        .u16s(by_glyph.iter().copied())
}

/// A `COLR` by which `glyph`, if it has no outline, exists only in colour.
pub fn color_glyph(glyph: u16) -> Table {
    let (base, layer) = (Table::new().u16s([glyph, 0, 1]), Table::new().u16s([0, 0]));
    Table::new()
        .u16s([0, 1])
        .offset(4, base)
        .offset(4, layer)
        .u16(1)
}
