//! The delta-set index map, which leads from a glyph or an axis to its deltas in a store.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/otvarcommonformats>

use super::store::DeltaIndex;
use crate::Error;
use crate::read::cursor::{Cursor, Truncated};

/// How an entry packs its two indices. The outer index is in the high bits.
#[derive(Clone, Copy)]
struct EntryFormat(u8);

impl EntryFormat {
    /// The size of an entry, from 1 to 4 bytes.
    #[inline]
    fn entry_size(self) -> usize {
        usize::from((self.0 & 0x30) >> 4) + 1
    }

    #[inline]
    fn unpack(self, entry: u32) -> DeltaIndex {
        let inner_bits = (self.0 & 0x0F) + 1;
        DeltaIndex {
            outer: entry >> inner_bits,
            inner: entry & ((1 << inner_bits) - 1),
        }
    }
}

/// Looks up `item` in the map at `offset` in `table`. At offset 0 there is no map, and items are
/// the rows of the store's first subtable.
#[inline]
pub(crate) fn look_up(table: &[u8], offset: u32, item: u32) -> Result<DeltaIndex, Error> {
    let unmapped = DeltaIndex {
        outer: 0,
        inner: item,
    };
    if offset == 0 {
        return Ok(unmapped);
    }
    let mut cursor = Cursor::at(table, offset as usize)?;
    let format: u8 = cursor.read()?;
    let entry_format = EntryFormat(cursor.read()?);
    let count = match format {
        0 => cursor.read::<u16>()?.into(),
        1 => cursor.read::<u32>()?,
        _ => return Err(Error::unsupported("this format of delta-set index map")),
    };
    let Some(last) = count.checked_sub(1) else {
        return Ok(unmapped);
    };
    // Items beyond the end of the map share its last entry.
    let index = item.min(last) as usize;
    let entry_size = entry_format.entry_size();
    cursor.skip(index.checked_mul(entry_size).ok_or(Truncated)?)?;
    Ok(entry_format.unpack(cursor.uint(entry_size)?))
}
