//! The header of `VARC`, and the lists that it leads to.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md>

use crate::read::cursor::{Cursor, Truncated, tail};
use crate::read::index::{CountSize, Index};
use crate::{Error, GlyphId};

/// Reads an INDEX, which is laid out as in `CFF2`.
pub(super) fn index_at(data: &[u8], offset: usize) -> Result<Index<'_>, Error> {
    Index::at(data, offset, CountSize::U32)
}

/// The parts of the table. A part that is absent has no bytes.
pub(super) struct Varc<'a> {
    coverage: &'a [u8],
    pub store: &'a [u8],
    pub conditions: &'a [u8],
    pub axis_lists: Index<'a>,
    records: Index<'a>,
}

impl<'a> Varc<'a> {
    pub(super) fn parse(table: &'a [u8]) -> Result<Self, Error> {
        let mut cursor = Cursor::new(table);
        let (major_version, _minor_version): (u16, u16) = cursor.read()?;
        if major_version != 1 {
            return Err(Error::unsupported("this version"));
        }
        let mut part = || match cursor.read::<u32>()? {
            0 => Ok(&[][..]),
            offset => tail(table, offset as usize),
        };
        let index = |data: &'a [u8]| {
            if data.is_empty() {
                Ok(Index::default())
            } else {
                index_at(data, 0)
            }
        };
        Ok(Self {
            coverage: part()?,
            store: part()?,
            conditions: part()?,
            axis_lists: index(part()?)?,
            records: index(part()?)?,
        })
    }

    /// Returns the glyph's component records, if it is a variable composite.
    pub(super) fn record(&self, glyph: GlyphId) -> Result<Option<&'a [u8]>, Truncated> {
        self.coverage_index(glyph.get())?
            .map(|index| self.records.get(index))
            .transpose()
    }

    /// Looks `glyph` up in the Coverage table, which is a sorted list of glyphs in format 1, and of
    /// ranges in format 2.
    fn coverage_index(&self, glyph: u32) -> Result<Option<usize>, Truncated> {
        let mut cursor = Cursor::new(self.coverage);
        let Ok(glyph) = u16::try_from(glyph) else {
            return Ok(None);
        };
        Ok(match cursor.read::<u16>() {
            Ok(1) => {
                let found = cursor.counted_array()?.search(|listed: u16| listed < glyph);
                found.and_then(|(index, listed)| (listed == glyph).then_some(index))
            }
            Ok(2) => {
                let range = cursor
                    .counted_array()?
                    .search(|(_, last, _): (u16, u16, u16)| last < glyph);
                range.and_then(|(_, (first, _, index))| {
                    Some(usize::from(glyph.checked_sub(first)?) + usize::from(index))
                })
            }
            _ => None,
        })
    }
}
