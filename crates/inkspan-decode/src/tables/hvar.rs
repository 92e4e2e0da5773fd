//! `HVAR` and `VVAR`, which start alike: how each glyph's advance varies.

use alloc::vec::Vec;

use crate::read::cursor::{Cursor, tail};
use crate::variations::store::{DeltaIndex, ItemStore};
use crate::variations::{Weight, delta_set_map};
use crate::{Error, GlyphId, Tag};

pub(crate) const TAG: Tag = Tag::new(b"HVAR");
pub(crate) const VERTICAL_TAG: Tag = Tag::new(b"VVAR");

#[inline]
fn parse(table: &[u8]) -> Result<(ItemStore<'_>, u32), Error> {
    let (_version, store, advance_map): (u32, u32, u32) = Cursor::new(table).read()?;
    Ok((ItemStore::parse(tail(table, store as usize)?)?, advance_map))
}

/// The weight of each of the table's regions at one location.
#[derive(Clone, Debug, Default)]
pub(crate) struct AdvanceWeights<W>(Vec<W>);

impl<W: Weight> AdvanceWeights<W> {
    pub(crate) fn new(table: &[u8], coords: &[W::Coord]) -> Result<Self, Error> {
        Ok(Self(parse(table)?.0.region_weights(coords)?))
    }

    /// What to add to the glyph's stored advance, in font units.
    #[inline]
    pub(crate) fn delta(&self, table: &[u8], glyph: GlyphId) -> Result<W, Error> {
        let (store, advance_map) = parse(table)?;
        let index: DeltaIndex = delta_set_map::look_up(table, advance_map, glyph.get())?;
        Ok(store.delta(index, &self.0)?)
    }
}
