//! Run-length coded point numbers and values, as in `gvar`, `cvar` and `VARC`.

use alloc::vec::Vec;

use crate::cursor::{Cursor, Truncated};

/// Reads point numbers into `points`. None at all stands for every point.
#[inline]
pub(crate) fn read_points(cursor: &mut Cursor<'_>, points: &mut Vec<u16>) -> Result<(), Truncated> {
    const IS_WORD: u8 = 0x80;
    points.clear();
    let first: u8 = cursor.read()?;
    let count = match first & IS_WORD {
        0 => usize::from(first),
        _ => usize::from(u16::from_be_bytes([first & !IS_WORD, cursor.read()?])),
    };
    let mut point = 0_u16;
    while points.len() < count {
        let control: u8 = cursor.read()?;
        let run = (usize::from(control & !IS_WORD) + 1).min(count - points.len());
        let mut step = |step: u16| {
            point = point.wrapping_add(step);
            point
        };
        match control & IS_WORD {
            0 => points.extend(cursor.bytes(run)?.iter().map(|&byte| step(byte.into()))),
            _ => points.extend(cursor.array(run)?.iter().map(step)),
        }
    }
    Ok(())
}

/// Appends one run to `values`, but no more than `most` values of it.
#[inline]
pub(crate) fn read_run(cursor: &mut Cursor<'_>, most: usize, values: &mut Vec<i32>) -> Result<(), Truncated> {
    let control: u8 = cursor.read()?;
    let run = (usize::from(control & 0x3F) + 1).min(most);
    match control >> 6 {
        0 => values.extend(cursor.bytes(run)?.iter().map(|&byte| i32::from(byte as i8))),
        1 => values.extend(cursor.array::<i16>(run)?.iter().map(i32::from)),
        2 => values.resize(values.len() + run, 0),
        _ => values.extend(cursor.array::<i32>(run)?.iter()),
    }
    Ok(())
}

/// Replaces `values` with the next `count` values.
#[inline]
pub(crate) fn read_values(
    cursor: &mut Cursor<'_>,
    count: usize,
    values: &mut Vec<i32>,
) -> Result<(), Truncated> {
    values.clear();
    while values.len() < count {
        read_run(cursor, count - values.len(), values)?;
    }
    Ok(())
}
