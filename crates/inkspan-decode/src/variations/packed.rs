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

/// Reads signed values, which are stored in runs of zeros, bytes, words or longs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Values<'a> {
    cursor: Cursor<'a>,
    left_in_run: u8,
    form: u8,
}

impl<'a> Values<'a> {
    pub(crate) fn new(cursor: Cursor<'a>) -> Self {
        Self { cursor, left_in_run: 0, form: 0 }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.left_in_run == 0 && self.cursor.is_empty()
    }

    /// The bytes after the last value that was read.
    pub(crate) fn rest(self) -> Cursor<'a> {
        self.cursor
    }

    #[inline]
    pub(crate) fn read(&mut self) -> Result<i32, Truncated> {
        if self.left_in_run == 0 {
            let control: u8 = self.cursor.read()?;
            (self.form, self.left_in_run) = (control >> 6, (control & 0x3F) + 1);
        }
        self.left_in_run -= 1;
        match self.form {
            0 => self.cursor.read::<i8>().map(i32::from),
            1 => self.cursor.read::<i16>().map(i32::from),
            2 => Ok(0),
            _ => self.cursor.read(),
        }
    }
}

/// Replaces `values` with the next `count` values.
#[inline]
pub(crate) fn read_values(cursor: Cursor<'_>, count: usize, values: &mut Vec<i32>) -> Result<(), Truncated> {
    let mut packed = Values::new(cursor);
    values.clear();
    (0..count).try_for_each(|_| packed.read().map(|value| values.push(value)))
}
