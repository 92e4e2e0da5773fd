//! `avar`: a piecewise linear map for each normalized axis. In version 2, the value of one axis
//! can also move the others.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/avar>
//! - <https://github.com/harfbuzz/boring-expansion-spec/blob/main/avar2.md>

use alloc::vec::Vec;

use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, tail};
use crate::read::fixed::mul_div;
use crate::variations::delta_set_map;
use crate::variations::store::ItemStore;
use crate::{Error, F2Dot14, Fixed, Tag};

pub(crate) const TAG: Tag = Tag::new(b"avar");

/// Pairs of an input and an output, both ascending.
type SegmentMap<'a> = Array<'a, (F2Dot14, F2Dot14)>;

/// Maps normalized `coords`, one for each axis, in place.
pub(crate) fn apply(table: &[u8], coords: &mut [Fixed]) -> Result<(), Error> {
    let mut cursor = Cursor::new(table);
    let (major_version, _minor_and_reserved, map_count): (u16, u32, u16) = cursor.read()?;
    for axis in 0..usize::from(map_count) {
        let map: SegmentMap<'_> = cursor.counted_array()?;
        if let Some(coord) = coords.get_mut(axis) {
            *coord = map_segments(map.iter(), *coord).clamp(-Fixed::ONE, Fixed::ONE);
        }
    }
    if major_version < 2 {
        return Ok(());
    }
    let (map_offset, store_offset): (u32, u32) = cursor.read()?;
    if store_offset == 0 {
        return Ok(());
    }
    let store = ItemStore::parse(tail(table, store_offset as usize)?)?;
    // Every delta is found at the same coordinates, before any of them moves.
    let before: Vec<F2Dot14> = coords.iter().map(|coord| coord.to_f2dot14()).collect();
    let weights = store.region_weights::<f32>(&before)?;
    let mut budget = Budget::default();
    for (axis, coord) in (0..).zip(coords) {
        let index = delta_set_map::look_up(table, map_offset, axis)?;
        budget.spend(store.row(index)?.count())?;
        let delta = F2Dot14::from_f32(store.delta(index, &weights)? / f32::from(F2Dot14::ONE.0));
        *coord = (*coord + delta.to_fixed()).clamp(-Fixed::ONE, Fixed::ONE);
    }
    Ok(())
}

/// Maps `coords` back through each axis's own map, in place.
pub(crate) fn undo_segment_maps(table: &[u8], coords: &mut [Fixed]) -> Result<(), Error> {
    let mut cursor = Cursor::new(table);
    let (_major_version, _minor_and_reserved, map_count): (u16, u32, u16) = cursor.read()?;
    for coord in coords.iter_mut().take(map_count.into()) {
        let map: SegmentMap<'_> = cursor.counted_array()?;
        // A flat stretch of the map may give 0 for many values, of which the default is meant.
        if *coord != Fixed::ZERO {
            let inverse = map.iter().map(|(from, to)| (to, from));
            *coord = map_segments(inverse, *coord).clamp(-Fixed::ONE, Fixed::ONE);
        }
    }
    Ok(())
}

/// Interpolates between pairs of an input and an output. A value beyond either end of the map is
/// shifted by as much as that end is.
fn map_segments(map: impl Iterator<Item = (F2Dot14, F2Dot14)>, coord: Fixed) -> Fixed {
    let mut previous: Option<(Fixed, Fixed)> = None;
    for (from, to) in map {
        let from = from.to_fixed();
        let to = to.to_fixed();
        if coord <= from {
            let Some((previous_from, previous_to)) = previous else {
                return coord - from + to;
            };
            let distance = coord - previous_from;
            let rise = to - previous_to;
            let run = from - previous_from;
            return previous_to + Fixed(mul_div(distance.0, rise.0, run.0));
        }
        previous = Some((from, to));
    }
    previous.map_or(coord, |(from, to)| coord - from + to)
}
