//! The multi-item variation store, in which an item varies several values at once.
//!
//! It has been published in two layouts with one format number. That of 2024 holds a region's axes
//! and a subtable's items in line; the current one reaches them by offsets.

use super::table::index_at;
use crate::limits::Budget;
use crate::read::cursor::{Cursor, Truncated, read_at, tail};
use crate::variations::packed::Values;
use crate::variations::region::{self, Tent};
use crate::{Error, F2Dot14};

pub(super) const NO_VARIATION: u32 = u32::MAX;

/// Adds the deltas at `coords` of item `index` in `store` to `values`.
pub(super) fn vary(
    store: &[u8],
    index: u32,
    coords: &[F2Dot14],
    values: &mut [f32],
    budget: &mut Budget,
) -> Result<(), Error> {
    if index == NO_VARIATION || store.is_empty() {
        return Ok(());
    }
    let mut header = Cursor::new(store);
    let (_format, region_list): (u16, u32) = header.read()?;
    let subtable = header.counted_array::<u32>()?.get((index >> 16) as usize);
    let subtable = tail(
        store,
        subtable.ok_or(Error::malformed("no such variation data"))? as usize,
    )?;
    let mut cursor = Cursor::at(subtable, 1)?;
    let region_indices = cursor.counted_array::<u16>()?;
    // An empty list of regions would not show its layout.
    if region_indices.len() == 0 {
        return Ok(());
    }
    let regions = Regions::new(tail(store, region_list as usize)?)?;
    let items = match regions.is_inline {
        true => index_at(cursor.rest(), 0)?,
        false => index_at(subtable, cursor.read::<u32>()? as usize)?,
    };
    let mut deltas = Values::new(Cursor::new(items.get((index & 0xFFFF) as usize)?));
    for region in region_indices.iter() {
        budget.spend(values.len() + 1)?;
        let weight = regions.weight(region, coords, budget)?;
        for value in &mut *values {
            *value += weight * deltas.read()? as f32;
        }
    }
    Ok(())
}

struct Regions<'a> {
    list: &'a [u8],
    is_inline: bool,
}

impl<'a> Regions<'a> {
    /// The count had 16 bits in 2024. It now has 32, of which the upper half is 0 because regions
    /// are still numbered in 16 bits. Nothing else tells the layouts apart.
    fn new(list: &'a [u8]) -> Result<Self, Truncated> {
        Ok(Self {
            list,
            is_inline: read_at::<u16>(list, 0)? != 0,
        })
    }

    fn weight(&self, region: u16, coords: &[F2Dot14], budget: &mut Budget) -> Result<f32, Error> {
        let offsets =
            Cursor::at(self.list, if self.is_inline { 0 } else { 2 })?.counted_array::<u32>()?;
        let region = tail(
            self.list,
            offsets.get(region.into()).ok_or(Truncated)? as usize,
        )?;
        let mut cursor = Cursor::new(region);
        let axis_count: u16 = cursor.read()?;
        budget.spend(axis_count.into())?;
        let mut next_axis = || match self.is_inline {
            true => cursor.read::<(u16, Tent)>(),
            false => read_at(region, cursor.read::<u32>()? as usize),
        };
        let mut fault = Ok(());
        let tents = (0..axis_count)
            .map_while(|_| next_axis().inspect_err(|&error| fault = Err(error)).ok());
        let weight = region::weight(tents.map(|(axis, tent)| (axis.into(), tent)), coords);
        Ok(fault.map(|()| weight)?)
    }
}
