//! `CPAL`: the palettes from which `COLR` and `SVG ` take their colours.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/cpal>

use crate::read::cursor::{Cursor, Truncated, tail};
use crate::{Face, Tag};

const TAG: Tag = Tag::new(b"CPAL");

/// A font's palettes. There are none if the table is missing or its header is damaged.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cpal<'a> {
    entry_count: usize,
    /// Each palette's first record. Palettes may overlap.
    firsts: &'a [[u8; 2]],
    records: &'a [[u8; 4]],
}

impl<'a> Cpal<'a> {
    /// Finds the table.
    pub fn of(face: &Face<'a>) -> Self {
        Self::parse(face.table(TAG).unwrap_or_default()).unwrap_or_default()
    }

    fn parse(table: &'a [u8]) -> Result<Self, Truncated> {
        let mut cursor = Cursor::new(table);
        let (_version, entry_count, palette_count): (u16, u16, u16) = cursor.read()?;
        let (_record_count, offset): (u16, u32) = cursor.read()?;
        Ok(Self {
            entry_count: entry_count.into(),
            firsts: cursor.bytes(2 * usize::from(palette_count))?.as_chunks().0,
            records: tail(table, offset as usize)?.as_chunks().0,
        })
    }

    /// The number of palettes.
    pub fn palette_count(self) -> u16 {
        self.firsts.len() as u16
    }

    /// Returns a palette, which is short if the table is.
    pub fn palette(self, index: u16) -> Option<Palette<'a>> {
        let first = u16::from_be_bytes(*self.firsts.get(usize::from(index))?);
        let records = self.records.get(first.into()..).unwrap_or_default();
        Some(Palette(&records[..records.len().min(self.entry_count)]))
    }
}

/// A list of colours, each given as red, green, blue and straight alpha.
#[derive(Clone, Copy, Debug, Default)]
pub struct Palette<'a>(&'a [[u8; 4]]);

impl<'a> Palette<'a> {
    /// Returns an entry. No palette has an entry 0xFFFF, which stands for the foreground.
    #[inline]
    pub fn get(self, index: u16) -> Option<[u8; 4]> {
        self.0.get(usize::from(index)).map(to_rgba)
    }

    /// Returns every entry.
    pub fn colors(self) -> impl ExactSizeIterator<Item = [u8; 4]> + Clone + use<'a> {
        self.0.iter().map(to_rgba)
    }
}

#[inline]
fn to_rgba(&[blue, green, red, alpha]: &[u8; 4]) -> [u8; 4] {
    [red, green, blue, alpha]
}
