//! `cvt ` and `cvar`: the control values that instructions measure against, and how they vary.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::InTable;
use crate::limits::{Budget, CONTROL_VALUES};
use crate::read::cursor::Array;
use crate::variations::tuples::{Place, TupleScratch, Tuples};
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
            // As FreeType does: rounded to 64ths, and then cut towards zero.
            *value = (*value * 64 + (delta.0.wrapping_add(0x200) >> 10)) / 64;
        }
    }
    Ok(values)
}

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
        inkspan_simd::plainest(),
        Place::<Fixed>::new(coords),
        &mut TupleScratch::default(),
        &mut Budget::default(),
        |tuple| {
            for (position, &delta) in tuple.deltas.iter().enumerate() {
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
