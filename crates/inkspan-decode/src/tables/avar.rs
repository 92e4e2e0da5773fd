//! `avar`: bends each normalized axis and, in version 2, lets axes move one another.

use alloc::vec::Vec;

use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, tail};
use crate::read::fixed::mul_div;
use crate::variations::delta_set_map;
use crate::variations::store::ItemStore;
use crate::{Error, F2Dot14, Fixed, Tag};

pub(crate) const TAG: Tag = Tag::new(b"avar");

/// Maps normalized `coords`, one for each axis, in place.
pub(crate) fn apply(table: &[u8], coords: &mut [Fixed]) -> Result<(), Error> {
    let mut cursor = Cursor::new(table);
    let (major_version, _minor_and_reserved, map_count): (u16, u32, u16) = cursor.read()?;
    for axis in 0..usize::from(map_count) {
        let map = cursor.counted_array()?;
        if let Some(coord) = coords.get_mut(axis) {
            *coord = map_segments(map, *coord).clamp(-Fixed::ONE, Fixed::ONE);
        }
    }
    if major_version < 2 {
        return Ok(());
    }
    let (index_map, store): (u32, u32) = cursor.read()?;
    if store == 0 {
        return Ok(());
    }
    let store = ItemStore::parse(tail(table, store as usize)?)?;
    // Every delta is found at the same coordinates, before any of them moves.
    let before: Vec<F2Dot14> = coords.iter().map(|coord| coord.to_f2dot14()).collect();
    let weights = store.region_weights::<f32>(&before)?;
    let mut budget = Budget::default();
    for (axis, coord) in (0..).zip(coords) {
        let index = delta_set_map::look_up(table, index_map, axis)?;
        budget.spend(store.row(index)?.count())?;
        let delta = F2Dot14::from_f32(store.delta(index, &weights)? / f32::from(F2Dot14::ONE.0));
        *coord = (*coord + delta.to_fixed()).clamp(-Fixed::ONE, Fixed::ONE);
    }
    Ok(())
}

/// Interpolates between pairs of (from, to). Beyond the ends, a value moves as the end does.
fn map_segments(map: Array<'_, (F2Dot14, F2Dot14)>, coord: Fixed) -> Fixed {
    let mut below: Option<(Fixed, Fixed)> = None;
    for (from, to) in map
        .iter()
        .map(|(from, to)| (from.to_fixed(), to.to_fixed()))
    {
        if coord <= from {
            let Some((low_from, low_to)) = below else {
                return coord - from + to;
            };
            return low_to
                + Fixed(mul_div(
                    (coord - low_from).0,
                    (to - low_to).0,
                    (from - low_from).0,
                ));
        }
        below = Some((from, to));
    }
    below.map_or(coord, |(from, to)| coord - from + to)
}
