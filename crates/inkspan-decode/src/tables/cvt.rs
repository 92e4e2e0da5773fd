//! `cvt ` and `cvar`: the control values that instructions measure against, and how they vary.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/cvt>
//! - <https://learn.microsoft.com/typography/opentype/spec/cvar>

use alloc::vec;
use alloc::vec::Vec;

use crate::error::InTable;
use crate::limits::{Budget, CONTROL_VALUES};
use crate::read::cursor::Array;
use crate::variations::packed::read_values_plainly;
use crate::variations::tuples::{TupleLocation, TupleScratch, Tuples};
use crate::{Error, Face, Fixed, Location, Tag};

const TAG: Tag = Tag::new(b"cvt ");
const VARIATIONS_TAG: Tag = Tag::new(b"cvar");

/// The control values at `location`, in whole font units.
pub(crate) fn values(face: &Face<'_>, location: &Location) -> Result<Vec<i32>, Error> {
    let stored = Array::<i16>::new(face.table(TAG).unwrap_or_default());
    CONTROL_VALUES.check(stored.len())?;
    let mut values: Vec<i32> = stored.iter().map(i32::from).collect();
    if !location.is_default()
        && let Some(table) = face.table(VARIATIONS_TAG)
    {
        let deltas =
            deltas(table, values.len(), location.unrounded_coords()).in_table(VARIATIONS_TAG)?;
        for (value, delta) in values.iter_mut().zip(deltas) {
            // To agree with FreeType, the delta is rounded to 64ths, and the sum is then truncated
            // towards zero.
            let delta_in_64ths = delta.0.wrapping_add(1 << 9) >> 10;
            *value = (*value * 64 + delta_in_64ths) / 64;
        }
    }
    Ok(values)
}

/// Sums the tuples of `cvar` into a delta for each of `count` control values.
fn deltas(data: &[u8], count: usize, coords: &[Fixed]) -> Result<Vec<Fixed>, Error> {
    let axis_count = coords.len();
    let tuples = Tuples {
        data,
        length: data.len(),
        header_offset: 4,
        axis_count,
        shared_peaks: &[],
        point_count: count,
        dimensions: 1,
    };
    let mut sums = vec![Fixed::ZERO; count];
    tuples.for_each(
        read_values_plainly,
        TupleLocation::<Fixed>::new(coords),
        &mut TupleScratch::default(),
        &mut Budget::default(),
        |tuple| {
            for (position, &delta) in tuple.deltas.iter().enumerate() {
                // A tuple that lists no indices has a delta for every control value.
                let index = tuple
                    .points
                    .get(position)
                    .map_or(position, |&index| index.into());
                if let Some(sum) = sums.get_mut(index) {
                    *sum += Fixed(tuple.weight.0.wrapping_mul(delta));
                }
            }
        },
    )?;
    Ok(sums)
}
