//! `MVAR`: how the metrics of the whole font vary.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/mvar>

use crate::read::cursor::{Cursor, read_at, tail};
use crate::variations::store::{DeltaIndex, ItemStore};
use crate::{Error, Face, Location, Tag};

const TAG: Tag = Tag::new(b"MVAR");

impl Face<'_> {
    /// What to add at `location`, in font units, to the metric that `MVAR` calls `tag`: `hasc` for
    /// the ascender, say. It is 0 if the metric does not vary, or if the table is damaged.
    pub fn metric_delta(&self, tag: Tag, location: &Location) -> f32 {
        let table = self.table(TAG).filter(|_| !location.is_default());
        table
            .and_then(|table| delta(table, tag, location).ok())
            .unwrap_or(0.0)
    }
}

fn delta(table: &[u8], tag: Tag, location: &Location) -> Result<f32, Error> {
    let mut cursor = Cursor::new(table);
    let (_version, _reserved): (u32, u16) = cursor.read()?;
    let (record_size, record_count, store_offset): (u16, u16, u16) = cursor.read()?;
    let mut records = cursor
        .rest()
        .chunks_exact(usize::from(record_size).max(1))
        .take(record_count.into())
        .filter_map(|record| read_at::<(Tag, DeltaIndex)>(record, 0).ok());
    let Some((_, index)) = records.find(|&(metric, _)| metric == tag) else {
        return Ok(0.0);
    };
    let store = ItemStore::parse(tail(table, store_offset.into())?)?;
    let weights = store.region_weights::<f32>(location.coords())?;
    Ok(store.delta(index, &weights)?)
}
