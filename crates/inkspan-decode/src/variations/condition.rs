//! Conditions on the location in a font's design space. They choose the variations of features, and
//! the components of `VARC`.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/chapter2#condition-table>
//! - <https://github.com/harfbuzz/boring-expansion-spec/blob/main/ConditionTree.md>

use crate::limits::{self, Budget};
use crate::read::cursor::{Cursor, tail};
use crate::{Error, F2Dot14};

// These are the formats of a condition.
const AXIS_RANGE: u16 = 1;
const VALUE: u16 = 2;
const AND: u16 = 3;
const OR: u16 = 4;
const NOT: u16 = 5;

/// Varies a default value by the deltas at an index, in the store of the condition's table.
pub(crate) type Vary<'a> = &'a dyn Fn(i16, u32, &mut Budget) -> Result<f32, Error>;

pub(crate) struct Conditions<'a> {
    pub coords: &'a [F2Dot14],
    pub vary: Vary<'a>,
    pub budget: &'a mut Budget,
}

impl Conditions<'_> {
    /// Returns whether the condition at `offset` in `parent` is true.
    pub(crate) fn holds(&mut self, parent: &[u8], offset: u32) -> Result<bool, Error> {
        self.evaluate(parent, offset, 0)
    }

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
                (self.vary)(default, index, self.budget)? > 0.0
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
