//! The conditions under which a component is drawn.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md>

use super::store;
use super::table::Varc;
use crate::limits::{self, Budget};
use crate::read::cursor::{Cursor, tail};
use crate::{Error, F2Dot14};

// These are the formats of a condition.
const AXIS_RANGE: u16 = 1;
const VALUE: u16 = 2;
const AND: u16 = 3;
const OR: u16 = 4;
const NOT: u16 = 5;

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
    Evaluator {
        store: varc.store,
        coords,
        budget,
    }
    .evaluate(varc.conditions, offset, 0)
}

struct Evaluator<'a> {
    store: &'a [u8],
    coords: &'a [F2Dot14],
    budget: &'a mut Budget,
}

impl Evaluator<'_> {
    /// Evaluates the condition at `offset` in `parent`, which lies within `depth` other conditions.
    fn evaluate(&mut self, parent: &[u8], offset: u32, depth: usize) -> Result<bool, Error> {
        limits::CONDITION_NESTING.check(depth)?;
        self.budget.spend(1)?;
        if offset == 0 {
            return Ok(true);
        }
        let condition = tail(parent, offset as usize)?;
        let mut cursor = Cursor::new(condition);
        Ok(match cursor.read()? {
            AXIS_RANGE => {
                let (axis, min, max): (u16, F2Dot14, F2Dot14) = cursor.read()?;
                let coord = self.coords.get(usize::from(axis)).unwrap_or(&F2Dot14::ZERO);
                (min..=max).contains(coord)
            }
            VALUE => {
                let (default, index): (i16, u32) = cursor.read()?;
                let mut value = [f32::from(default)];
                store::vary(self.store, index, self.coords, &mut value, self.budget)?;
                value[0] > 0.0
            }
            format @ (AND | OR) => {
                // One true operand decides an OR, and one false operand decides an AND.
                let deciding = format == OR;
                for _ in 0..cursor.read::<u8>()? {
                    if self.evaluate(condition, cursor.uint(3)?, depth + 1)? == deciding {
                        return Ok(deciding);
                    }
                }
                !deciding
            }
            NOT => !self.evaluate(condition, cursor.uint(3)?, depth + 1)?,
            _ => false,
        })
    }
}
