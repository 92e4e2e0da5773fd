//! The list of subtables at the start of `cmap`.

use crate::read::cursor::{Array, Cursor, tail};

/// A platform and an encoding.
pub(super) type EncodingId = (u16, u16);

/// Lists each subtable's id, with the bytes from its start to the end of the table.
#[inline]
pub(super) fn subtables(table: &[u8]) -> impl Iterator<Item = (EncodingId, &[u8])> {
    let records: Array<(EncodingId, u32)> = Cursor::at(table, 2)
        .and_then(|mut cursor| cursor.counted_array())
        .unwrap_or_default();
    let data = move |offset: u32| tail(table, offset as usize).unwrap_or_default();
    records.iter().map(move |(id, offset)| (id, data(offset)))
}
