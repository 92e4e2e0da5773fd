//! Run-length coded point numbers and values, as in `gvar`, `cvar` and `VARC`.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use fearless_simd::prelude::*;

use crate::read::cursor::{Cursor, Truncated};
use inkspan_simd::{Buffer, lanes};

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
        Self {
            cursor,
            left_in_run: 0,
            form: 0,
        }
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

/// The longest run, and so the most that [`read_values`] writes past what is asked for.
pub(crate) const LONGEST_RUN: usize = 64;

/// Puts the next `count` values of the first `length` bytes of `data` at the start of `values`,
/// and leaves room for a whole run after them.
#[inline(always)]
pub(crate) fn read_values<S: Simd>(
    simd: S,
    data: &[u8],
    length: usize,
    count: usize,
    values: &mut Buffer<i32>,
) -> Result<(), Truncated> {
    values.reserve(count + LONGEST_RUN);
    if inkspan_simd::can_shuffle(simd)
        && unpack_values(simd, data, count, values).is_some_and(|end| end <= length)
    {
        return Ok(());
    }
    read_values_singly(Cursor::new(data).bytes(length)?, &mut values[..count])
}

#[inline(never)]
fn read_values_singly(data: &[u8], values: &mut [i32]) -> Result<(), Truncated> {
    let mut packed = Values::new(Cursor::new(data));
    values
        .iter_mut()
        .try_for_each(|value| packed.read().map(|read| *value = read))
}

/// Decodes each run both as bytes and as words, and keeps the right one without a branch. Gives the
/// end of the last run, or `None` for the rare run of longs.
#[inline(always)]
fn unpack_values<S: Simd>(simd: S, data: &[u8], count: usize, values: &mut [i32]) -> Option<usize> {
    /// For runs of bytes, words and zeros: which lanes to keep of the bytes, and of the words.
    const KEPT: [[i16; 2]; 3] = [[-1, 0], [0, -1], [0, 0]];
    let (mut position, mut done) = (0, 0);
    while done < count {
        let stored = data
            .get(position..)?
            .first_chunk::<{ 1 + 2 * LONGEST_RUN }>()?;
        let control = usize::from(stored[0]);
        let (form, run) = (control >> 6, (control & 0x3F) + 1);
        let [keeps_bytes, keeps_words] = *KEPT.get(form)?;
        let size = select_unpredictable(form == 2, 0, run << form);
        let room = values.get_mut(done..)?.first_chunk_mut::<LONGEST_RUN>()?;
        for (step, room) in room.chunks_exact_mut(S::i16s::LEN).enumerate() {
            let stored: S::u8s =
                lanes::try_load(simd, stored, 1 + ((step * S::i16s::LEN) << (form & 1)))?;
            let (bytes, words) = (
                stored.cast_signed().widen().0,
                stored.bitcast::<S::i16s>().swap_bytes(),
            );
            let (low, high) = (bytes & keeps_bytes | words & keeps_words).widen();
            low.store_slice(&mut room[..S::i32s::LEN]);
            high.store_slice(&mut room[S::i32s::LEN..]);
            if run <= (step + 1) * S::i16s::LEN {
                break;
            }
        }
        (position, done) = (position + 1 + size, done + run);
    }
    Some(position)
}
