//! Varies the fields of paints, stops and clip boxes.

use alloc::vec::Vec;

use crate::color::colr::{self, Colr};
use crate::error::InTable;
use crate::limits::Budget;
use crate::variations::delta_set_map;
use crate::variations::store::{DeltaIndex, ItemStore};
use crate::{Error, Face, Location};

/// Where the header keeps the offsets of the delta-set index map and of the store.
const INDEX_MAP: usize = 26;
const STORE: usize = 30;

/// The base index of a record whose fields do not vary.
const NO_VARIATION: u32 = u32::MAX;

/// The weight of each region of `COLR` at one location. There are none at the default location.
#[derive(Clone, Debug, Default)]
pub struct PaintWeights(Vec<f32>);

impl PaintWeights {
    /// Works out the weights.
    pub fn new(face: &Face<'_>, location: &Location) -> Result<Self, Error> {
        let store = match Colr::of(face).follow(STORE) {
            Ok((offset, store)) if offset != 0 && !location.is_default() => store,
            _ => return Ok(Self::default()),
        };
        let store = ItemStore::parse(store.rest()).in_table(colr::TAG)?;
        let weights = store.region_weights(location.coords());
        weights.map(Self).in_table(colr::TAG)
    }

    /// Varies the `fields` of a record whose first has the index `base`. Deltas are in each field's
    /// stored units, and are not rounded.
    pub(super) fn vary(
        &self,
        colr: Colr<'_>,
        base: u32,
        fields: &mut [f32],
        budget: &mut Budget,
    ) -> Result<(), Error> {
        if base == NO_VARIATION || self.0.is_empty() {
            return Ok(());
        }
        let (map_offset, _) = colr.follow(INDEX_MAP)?;
        let store = ItemStore::parse(colr.follow(STORE)?.1.rest())?;
        for (field, item) in fields.iter_mut().zip(base..NO_VARIATION) {
            let index = match map_offset {
                0 => DeltaIndex {
                    outer: item >> 16,
                    inner: item & 0xFFFF,
                },
                _ => delta_set_map::look_up(colr.0, map_offset as u32, item)?,
            };
            budget.spend(
                1 + store
                    .region_indices(index.outer)
                    .map_or(0, |regions| regions.len()),
            )?;
            *field += store.delta(index, &self.0)?;
        }
        Ok(())
    }
}
