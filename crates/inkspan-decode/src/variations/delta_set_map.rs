//! The delta-set index map, which leads from a glyph or an axis to its deltas in a store.

use super::store::DeltaIndex;
use crate::Error;
use crate::read::cursor::{Cursor, Truncated};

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
    let (format, entry_format): (u8, u8) = cursor.read()?;
    let count = match format {
        0 => cursor.read::<u16>()?.into(),
        1 => cursor.read::<u32>()?,
        _ => return Err(Error::unsupported("this format of delta-set index map")),
    };
    let Some(last) = count.checked_sub(1) else {
        return Ok(unmapped);
    };
    let (entry_size, inner_bits) = (
        usize::from(entry_format >> 4 & 3) + 1,
        (entry_format & 15) + 1,
    );
    cursor.skip(
        (item.min(last) as usize)
            .checked_mul(entry_size)
            .ok_or(Truncated)?,
    )?;
    let entry = cursor.uint(entry_size)?;
    Ok(DeltaIndex {
        outer: entry >> inner_bits,
        inner: entry & ((1 << inner_bits) - 1),
    })
}
