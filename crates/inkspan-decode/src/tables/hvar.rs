//! `HVAR` and `VVAR`, which start alike: how each glyph's advance varies.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/hvar>
//! - <https://learn.microsoft.com/typography/opentype/spec/vvar>

use alloc::vec::Vec;

use crate::read::cursor::{Cursor, tail};
use crate::variations::store::{DeltaIndex, ItemStore};
use crate::variations::{Weight, delta_set_map};
use crate::{Error, GlyphId, Tag};

pub(crate) const TAG: Tag = Tag::new(b"HVAR");
pub(crate) const VERTICAL_TAG: Tag = Tag::new(b"VVAR");

/// Returns the table's store, and the offset of its map from glyphs to the deltas of advances.
#[inline]
fn parse(table: &[u8]) -> Result<(ItemStore<'_>, u32), Error> {
    let (_version, store_offset, map_offset): (u32, u32, u32) = Cursor::new(table).read()?;
    let store = ItemStore::parse(tail(table, store_offset as usize)?)?;
    Ok((store, map_offset))
}

/// The weight of each of the table's regions at one location.
#[derive(Clone, Debug, Default)]
pub(crate) struct AdvanceWeights<W>(Vec<W>);

impl<W: Weight> AdvanceWeights<W> {
    pub(crate) fn new(table: &[u8], coords: &[W::Coord]) -> Result<Self, Error> {
        let (store, _) = parse(table)?;
        Ok(Self(store.region_weights(coords)?))
    }

    /// What to add to the glyph's stored advance, in font units.
    #[inline]
    pub(crate) fn delta(&self, table: &[u8], glyph: GlyphId) -> Result<W, Error> {
        let (store, map_offset) = parse(table)?;
        let index: DeltaIndex = delta_set_map::look_up(table, map_offset, glyph.get())?;
        Ok(store.delta(index, &self.0)?)
    }
}
