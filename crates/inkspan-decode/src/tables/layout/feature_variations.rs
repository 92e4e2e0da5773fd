//! The features that a variable font replaces in some parts of its design space.
//!
//! Specification:
//! <https://learn.microsoft.com/typography/opentype/spec/chapter2#feature-variations>

use crate::limits::Budget;
use crate::read::cursor::{Array, Cursor, follow};
use crate::tables::gdef::PositionDeltas;
use crate::variations::condition::Conditions;
use crate::variations::store::DeltaIndex;
use crate::{Error, Location};

const VERSION_SIZE: usize = 4;

/// The features that take the place of others at one location. The default replaces none.
#[derive(Clone, Copy, Debug, Default)]
pub struct FeatureAlternates<'a> {
    data: &'a [u8],
    /// Ascending indices of features, each with the offset of its alternate.
    records: Array<'a, (u16, u32)>,
}

impl<'a> FeatureAlternates<'a> {
    /// Reads the first record of `variations` whose conditions all hold.
    pub(super) fn find(
        variations: &'a [u8],
        location: &Location,
        deltas: &PositionDeltas<'_>,
    ) -> Option<Self> {
        let vary = |default: i16, index: u32, budget: &mut Budget| {
            budget.spend(deltas.region_count())?;
            Ok(f32::from(default) + deltas.get(DeltaIndex::from_packed(index)))
        };
        let mut conditions = Conditions {
            coords: location.coords(),
            vary: &vary,
            budget: &mut Budget::new(),
        };
        let mut cursor = Cursor::at(variations, VERSION_SIZE).ok()?;
        let records: Array<'a, (u32, u32)> = cursor.long_counted_array().ok()?;
        for (conditions_offset, alternates_offset) in records.iter() {
            if all_hold(follow(variations, conditions_offset), &mut conditions).ok()? {
                let data = follow(variations, alternates_offset)?;
                let records = Cursor::at(data, VERSION_SIZE).ok()?.counted_array().ok()?;
                return Some(Self { data, records });
            }
        }
        None
    }

    /// The feature table that replaces the one at `index`.
    pub(super) fn get(&self, index: u16) -> Option<&'a [u8]> {
        let (_, (found, offset)) = self.records.search(|(other, _)| other < index)?;
        follow(self.data, offset).filter(|_| found == index)
    }
}

/// An absent set of conditions holds everywhere.
fn all_hold(set: Option<&[u8]>, conditions: &mut Conditions<'_>) -> Result<bool, Error> {
    let Some(set) = set else {
        return Ok(true);
    };
    for offset in Cursor::new(set).counted_array::<u32>()?.iter() {
        if !conditions.holds(set, offset)? {
            return Ok(false);
        }
    }
    Ok(true)
}
