//! Whole font files.

use std::collections::BTreeMap;

use inkspan::Font;

use super::{Glyph, Table};

/// A TrueType font with 1,000 units to the em. Glyph 0 is empty, and added glyphs count from 1.
///
/// It makes `head`, `maxp`, `hhea`, `hmtx`, `cmap`, `loca` and `glyf`; each can be replaced or left out.
#[derive(Clone, Debug)]
pub struct FontBuilder {
    version: [u8; 4],
    units_per_em: u16,
    has_long_loca: bool,
    glyphs: Vec<Glyph>,
    chars: BTreeMap<char, u16>,
    overrides: BTreeMap<[u8; 4], Option<Vec<u8>>>,
}

impl Default for FontBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl FontBuilder {
    /// A font with only glyph 0.
    pub fn new() -> Self {
        Self {
            version: [0, 1, 0, 0],
            units_per_em: 1000,
            has_long_loca: true,
            glyphs: vec![Glyph::empty()],
            chars: BTreeMap::new(),
            overrides: BTreeMap::new(),
        }
    }

    /// An `OTTO` font with metrics for `glyph_count` glyphs, to be given a `CFF` or `CFF2` table.
    pub fn postscript(glyph_count: usize) -> Self {
        Self::new()
            .version(b"OTTO")
            .glyphs(vec![Glyph::empty(); glyph_count - 1])
            .without(b"glyf")
            .without(b"loca")
    }

    /// Sets the file's first four bytes.
    pub fn version(self, version: &[u8; 4]) -> Self {
        Self {
            version: *version,
            ..self
        }
    }

    /// Sets the units to the em.
    pub fn units_per_em(self, units_per_em: u16) -> Self {
        Self {
            units_per_em,
            ..self
        }
    }

    /// Stores `loca` in 16 bits.
    pub fn short_loca(self) -> Self {
        Self {
            has_long_loca: false,
            ..self
        }
    }

    /// Adds a glyph.
    pub fn glyph(self, glyph: Glyph) -> Self {
        self.glyphs([glyph])
    }

    /// Adds glyphs.
    pub fn glyphs(mut self, glyphs: impl IntoIterator<Item = Glyph>) -> Self {
        self.glyphs.extend(glyphs);
        self
    }

    /// Maps a character to a glyph.
    pub fn map(mut self, character: char, glyph: u16) -> Self {
        self.chars.insert(character, glyph);
        self
    }

    /// Adds a table, or replaces one.
    pub fn table(mut self, tag: &[u8; 4], data: impl Into<Vec<u8>>) -> Self {
        self.overrides.insert(*tag, Some(data.into()));
        self
    }

    /// Changes the bytes of a table as they now stand.
    pub fn edit(self, tag: &[u8; 4], edit: impl FnOnce(&mut Vec<u8>)) -> Self {
        let mut data = self.tables().remove(tag).expect("the table exists");
        edit(&mut data);
        self.table(tag, data)
    }

    /// Leaves a table out.
    pub fn without(mut self, tag: &[u8; 4]) -> Self {
        self.overrides.insert(*tag, None);
        self
    }

    /// The file, with its tables in the order of their tags.
    pub fn build(&self) -> Vec<u8> {
        self.build_at(0)
    }

    /// The file, opened.
    pub fn font(&self) -> Font {
        Font::new(self.build()).expect("the built font opens")
    }

    /// A collection of `faces`.
    pub fn collection(faces: &[Self]) -> Vec<u8> {
        let (mut header, mut data) = (
            Table::new()
                .bytes(b"ttcf")
                .u16(1)
                .u16(0)
                .uint(4, faces.len()),
            Vec::new(),
        );
        for face in faces {
            let start = 12 + 4 * faces.len() + data.len();
            header = header.uint(4, start);
            data.extend(face.build_at(start));
        }
        header.bytes(data).build()
    }

    fn build_at(&self, start: usize) -> Vec<u8> {
        let tables = self.tables();
        let (count, log) = (tables.len() as u16, tables.len().max(1).ilog2() as u16);
        let mut directory = Table::new().bytes(self.version).u16s([
            count,
            16 << log,
            log,
            (16 * count).saturating_sub(16 << log),
        ]);
        let mut data = Vec::new();
        for (tag, mut table) in tables {
            let (offset, length) = (
                start + 12 + 16 * usize::from(count) + data.len(),
                table.len(),
            );
            table.resize(length.next_multiple_of(4), 0);
            let checksum = table
                .as_chunks()
                .0
                .iter()
                .fold(0, |sum, word| u32::from_be_bytes(*word).wrapping_add(sum));
            directory = directory
                .bytes(tag)
                .u32(checksum)
                .uint(4, offset)
                .uint(4, length);
            data.extend(table);
        }
        directory.bytes(data).build()
    }

    fn tables(&self) -> BTreeMap<[u8; 4], Vec<u8>> {
        let (loca, glyf) = self.loca_and_glyf();
        let hmtx = self.glyphs.iter().fold(Table::new(), |hmtx, glyph| {
            hmtx.u16(glyph.advance).i16(glyph.bearing())
        });
        let made = [
            (b"head", self.head()),
            (b"maxp", self.maxp()),
            (b"hhea", metrics_header(self.glyphs.len())),
            (b"hmtx", hmtx),
            (b"cmap", self.cmap()),
            (b"loca", loca),
            (b"glyf", glyf),
        ];
        let mut tables: BTreeMap<_, _> = made
            .into_iter()
            .map(|(tag, table)| (*tag, Some(table.build())))
            .collect();
        tables.extend(self.overrides.clone());
        tables
            .into_iter()
            .filter_map(|(tag, table)| Some((tag, table?)))
            .collect()
    }

    fn loca_and_glyf(&self) -> (Table, Table) {
        let (size, unit) = if self.has_long_loca { (4, 1) } else { (2, 2) };
        let (mut loca, mut glyf) = (Table::new().uint(size, 0), Vec::new());
        for glyph in &self.glyphs {
            glyf.extend(glyph.build());
            glyf.resize(glyf.len().next_multiple_of(unit), 0);
            loca = loca.uint(size, glyf.len() / unit);
        }
        (loca, Table::new().bytes(glyf))
    }

    fn head(&self) -> Table {
        Table::new()
            .u32s([0x1_0000, 0x1_0000, 0, 0x5F0F_3CF5]) // Version, revision, checksum and magic number.
            .u16s([0, self.units_per_em]) // No flags.
            .bytes([0; 16 + 8]) // Dates and bounds.
            .u16s([0, 8, 2, self.has_long_loca.into(), 0]) // Style, least size, direction and formats.
    }

    fn maxp(&self) -> Table {
        Table::new()
            .u32(0x1_0000)
            .uint(2, self.glyphs.len())
            .u16s([256, 16, 256, 16]) // Points and contours, of simple glyphs and of composites.
            .u16s([2, 16, 64, 64, 16, 256, 1024]) // What bytecode needs, from zones to program size.
            .u16s([8, 8]) // Components and their depth.
    }

    fn cmap(&self) -> Table {
        let groups = self
            .chars
            .iter()
            .flat_map(|(&character, &glyph)| [character.into(), character.into(), glyph.into()]);
        let count = self.chars.len() as u32;
        let format_12 = Table::new()
            .u16s([12, 0])
            .u32s([16 + 12 * count, 0, count])
            .u32s(groups);
        Table::new().u16s([0, 1]).u16s([3, 10]).offset(4, format_12)
    }
}

/// An `hhea` or a `vhea`, with an ascender of 800 and a descender of -200.
pub fn metrics_header(long_metric_count: usize) -> Table {
    Table::new()
        .u32(0x1_0000)
        .i16s([800, -200, 0])
        .u16(1000)
        .i16s([0, 0, 0, 1])
        .bytes([0; 14])
        .uint(2, long_metric_count)
}
