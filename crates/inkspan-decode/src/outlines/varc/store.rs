//! The multi-item variation store, in which an item varies several values at once.
//!
//! It has been published in two layouts with one format number. That of 2024 holds a region's axes
//! and a subtable's items in line. The current one reaches them by offsets.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md>

use super::table::index_at;
use crate::limits::Budget;
use crate::read::cursor::{Cursor, Truncated, read_at, tail};
use crate::variations::packed::Values;
use crate::variations::region::{self, Tent};
use crate::{Error, F2Dot14};

/// The index of an item that has no deltas.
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
    let (outer, inner) = split_index(index);
    let subtable_offset = header
        .counted_array::<u32>()?
        .get(outer)
        .ok_or(Error::malformed("no such variation data"))?;
    let subtable = tail(store, subtable_offset as usize)?;
    // The subtable's first byte is its format.
    let mut cursor = Cursor::at(subtable, 1)?;
    let region_indices = cursor.counted_array::<u16>()?;
    // An item without regions has no deltas. The list of regions may then be empty, and an empty list
    // would not show its layout.
    if region_indices.len() == 0 {
        return Ok(());
    }
    let regions = Regions::new(tail(store, region_list as usize)?)?;
    let items = if regions.is_inline {
        index_at(cursor.rest(), 0)?
    } else {
        index_at(subtable, cursor.read::<u32>()? as usize)?
    };
    let mut deltas = Values::new(Cursor::new(items.get(inner)?));
    for region in region_indices.iter() {
        budget.spend(values.len() + 1)?;
        let weight = regions.weight(region, coords, budget)?;
        for value in &mut *values {
            *value += weight * deltas.read()? as f32;
        }
    }
    Ok(())
}

/// Splits a variation index into the number of a subtable and the number of an item in it.
fn split_index(index: u32) -> (usize, usize) {
    ((index >> 16) as usize, (index & 0xFFFF) as usize)
}

/// The store's list of regions.
struct Regions<'a> {
    list: &'a [u8],
    /// Whether the store has the layout of 2024.
    is_inline: bool,
}

impl<'a> Regions<'a> {
    /// Only the list's count tells the layouts apart. It has 16 bits in the layout of 2024. In the
    /// current one it has 32, of which the upper half is 0 because regions are numbered in 16 bits.
    fn new(list: &'a [u8]) -> Result<Self, Truncated> {
        Ok(Self {
            list,
            is_inline: read_at::<u16>(list, 0)? != 0,
        })
    }

    /// Returns how much region number `region` counts at `coords`.
    fn weight(&self, region: u16, coords: &[F2Dot14], budget: &mut Budget) -> Result<f32, Error> {
        let count_offset = if self.is_inline { 0 } else { 2 };
        let offsets = Cursor::at(self.list, count_offset)?.counted_array::<u32>()?;
        let offset = offsets.get(region.into()).ok_or(Truncated)?;
        let region = tail(self.list, offset as usize)?;
        let mut cursor = Cursor::new(region);
        let axis_count: u16 = cursor.read()?;
        budget.spend(axis_count.into())?;
        let mut next_axis = || {
            if self.is_inline {
                cursor.read::<(u16, Tent)>()
            } else {
                read_at(region, cursor.read::<u32>()? as usize)
            }
        };
        // The axes are read as the weight asks for them, so an error is kept until afterwards.
        let mut outcome = Ok(());
        let tents = (0..axis_count)
            .map_while(|_| next_axis().inspect_err(|&error| outcome = Err(error)).ok())
            .map(|(axis, tent)| (axis.into(), tent));
        let weight = region::weight(tents, coords);
        outcome?;
        Ok(weight)
    }
}
