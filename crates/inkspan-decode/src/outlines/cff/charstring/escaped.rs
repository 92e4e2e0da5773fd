//! The two-byte operators: flex, and the arithmetic that few fonts use.
//!
//! [`op`](super::op) gives the stack effect of each.

use super::number::ONE;
use super::op::*;
use super::stack::{Stack, integer_part, underflow};
use crate::Error;

/// The transient array of `put` and `get`.
pub(super) type Storage = [i32; 32];

/// Replaces the operands of a flex operator by those of the two plain curves that it stands for.
pub(super) fn expand_flex(operator: u8, stack: &mut Stack<'_>) -> Result<(), Error> {
    // This gives the delta that undoes `moves`, to bring the pen back to where the flex started.
    let back = |moves: &[i32]| {
        moves
            .iter()
            .fold(0i32, |sum, &delta| sum.wrapping_sub(delta))
    };
    let curves = match (operator, &*stack.operands()) {
        (FLEX, &[x1, y1, x2, y2, x3, y3, x4, y4, x5, y5, x6, y6, ..]) => {
            [x1, y1, x2, y2, x3, y3, x4, y4, x5, y5, x6, y6]
        }
        (HFLEX, &[x1, x2, y2, x3, x4, x5, x6, ..]) => {
            [x1, 0, x2, y2, x3, 0, x4, 0, x5, back(&[y2]), x6, 0]
        }
        (HFLEX1, &[x1, y1, x2, y2, x3, x4, x5, y5, x6, ..]) => [
            x1,
            y1,
            x2,
            y2,
            x3,
            0,
            x4,
            0,
            x5,
            y5,
            x6,
            back(&[y1, y2, y5]),
        ],
        (FLEX1, &[x1, y1, x2, y2, x3, y3, x4, y4, x5, y5, last, ..]) => {
            let back_x = back(&[x1, x2, x3, x4, x5]);
            let back_y = back(&[y1, y2, y3, y4, y5]);
            let (x6, y6) = if back_x.unsigned_abs() > back_y.unsigned_abs() {
                (last, back_y)
            } else {
                (back_x, last)
            };
            [x1, y1, x2, y2, x3, y3, x4, y4, x5, y5, x6, y6]
        }
        _ => return Err(underflow()),
    };
    stack.top = stack.bottom + curves.len();
    stack.operands().copy_from_slice(&curves);
    Ok(())
}

/// Runs a two-byte operator that is not a flex. Results saturate, and an unknown operator clears the
/// stack.
pub(super) fn calculate(
    operator: u8,
    stack: &mut Stack<'_>,
    storage: &mut Storage,
) -> Result<(), Error> {
    let truth = |condition: bool| i32::from(condition) * ONE;
    let saturate = |wide: i64| wide.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    let result = match operator {
        AND => stack.pop().map(|[a, b]| truth(a != 0 && b != 0)),
        OR => stack.pop().map(|[a, b]| truth(a != 0 || b != 0)),
        NOT => stack.pop().map(|[a]| truth(a == 0)),
        EQ => stack.pop().map(|[a, b]| truth(a == b)),
        IFELSE => stack
            .pop()
            .map(|[first, second, a, b]| if a <= b { first } else { second }),
        ABS => stack.pop().map(|[a]| a.saturating_abs()),
        NEG => stack.pop().map(|[a]| a.saturating_neg()),
        ADD => stack.pop().map(|[a, b]| a.saturating_add(b)),
        SUB => stack.pop().map(|[a, b]| a.saturating_sub(b)),
        MUL => stack
            .pop()
            .map(|[a, b]| saturate((i64::from(a) * i64::from(b) + i64::from(ONE / 2)) >> 16)),
        DIV => stack
            .pop()
            .map(|[a, b]| libm::round(f64::from(a) / f64::from(b) * f64::from(ONE)) as i32),
        SQRT => stack
            .pop()
            .map(|[a]| (i64::from(a.max(0)) << 16).isqrt() as i32),
        // The number is always the same, because a glyph has to look the same each time.
        RANDOM => Ok(ONE / 2),
        GET => stack
            .pop_integer()
            .map(|slot| storage.get(slot as usize).copied().unwrap_or(0)),
        DUP => stack.operands().last().copied().ok_or_else(underflow),
        INDEX => {
            let depth = stack.pop_integer()?.max(0);
            stack
                .operands()
                .iter()
                .nth_back(depth as usize)
                .copied()
                .ok_or_else(underflow)
        }
        _ => return rearrange(operator, stack, storage),
    };
    stack.push(result?)
}

/// Runs a two-byte operator that pushes no result.
fn rearrange(operator: u8, stack: &mut Stack<'_>, storage: &mut Storage) -> Result<(), Error> {
    match operator {
        DROP => drop(stack.pop::<1>()?),
        EXCH => stack
            .operands()
            .last_chunk_mut::<2>()
            .ok_or_else(underflow)?
            .reverse(),
        PUT => {
            let [value, slot] = stack.pop()?;
            if let Some(entry) = storage.get_mut(integer_part(slot) as usize) {
                *entry = value;
            }
        }
        ROLL => {
            let [count, shift] = stack.pop()?.map(integer_part);
            if count > 0 {
                let first = stack
                    .len()
                    .checked_sub(count as usize)
                    .ok_or_else(underflow)?;
                stack.operands()[first..].rotate_right(shift.rem_euclid(count) as usize);
            }
        }
        _ => stack.clear(),
    }
    Ok(())
}
