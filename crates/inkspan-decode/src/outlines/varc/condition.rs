//! The conditions under which a component is drawn.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md>

use super::store;
use super::table::Varc;
use crate::limits::Budget;
use crate::read::cursor::Cursor;
use crate::variations::condition::Conditions;
use crate::{Error, F2Dot14};

/// Returns whether condition number `index` is true at `coords`.
pub(super) fn holds(
    varc: &Varc<'_>,
    index: u32,
    coords: &[F2Dot14],
    budget: &mut Budget,
) -> Result<bool, Error> {
    let mut list = Cursor::new(varc.conditions);
    let count: u32 = list.read()?;
    let offsets = list.array::<u32>(count as usize)?;
    let offset = offsets
        .get(index as usize)
        .ok_or(Error::malformed("no such condition"))?;
    let vary = |default: i16, index: u32, budget: &mut Budget| {
        let mut value = [f32::from(default)];
        store::vary(varc.store, index, coords, &mut value, budget)?;
        Ok(value[0])
    };
    Conditions {
        coords,
        vary: &vary,
        budget,
    }
    .holds(varc.conditions, offset)
}
