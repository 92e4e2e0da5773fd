//! Run-length coded point numbers and values, as in `gvar`, `cvar` and `VARC`.
//!
//! Specification:
//! <https://learn.microsoft.com/typography/opentype/spec/otvarcommonformats#packed-point-numbers>

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use fearless_simd::prelude::*;
use inkspan_simd::lanes;

use crate::read::cursor::{Cursor, Truncated};

/// Reads point numbers into `points`. An empty list stands for every point.
#[inline]
pub(crate) fn read_points(cursor: &mut Cursor<'_>, points: &mut Vec<u16>) -> Result<(), Truncated> {
    const IS_WORD: u8 = 0x80;
    points.clear();
    let first: u8 = cursor.read()?;
    let count = if (first & IS_WORD) == 0 {
        usize::from(first)
    } else {
        usize::from(u16::from_be_bytes([first & !IS_WORD, cursor.read()?]))
    };
    // Each point number is stored as its difference from the one before.
    let mut point = 0_u16;
    while points.len() < count {
        let control: u8 = cursor.read()?;
        let run = (usize::from(control & !IS_WORD) + 1).min(count - points.len());
        let mut advance = |difference: u16| {
            point = point.wrapping_add(difference);
            point
        };
        if (control & IS_WORD) == 0 {
            points.extend(cursor.bytes(run)?.iter().map(|&byte| advance(byte.into())));
        } else {
            points.extend(cursor.array(run)?.iter().map(advance));
        }
    }
    Ok(())
}

// These are the forms of a run of values. The fourth form is a run of 32-bit values.
const BYTES: u8 = 0;
const WORDS: u8 = 1;
const ZEROS: u8 = 2;

/// The byte that starts a run of values.
#[derive(Clone, Copy)]
struct RunHeader(u8);

impl RunHeader {
    #[inline(always)]
    fn form(self) -> u8 {
        self.0 >> 6
    }

    #[inline(always)]
    fn value_count(self) -> u8 {
        (self.0 & 0x3F) + 1
    }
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
            let header = RunHeader(self.cursor.read()?);
            self.form = header.form();
            self.left_in_run = header.value_count();
        }
        self.left_in_run -= 1;
        match self.form {
            BYTES => self.cursor.read::<i8>().map(i32::from),
            WORDS => self.cursor.read::<i16>().map(i32::from),
            ZEROS => Ok(0),
            _ => self.cursor.read(),
        }
    }
}

/// The longest run, and so the most that a [`Reader`] writes past what is asked for.
pub(crate) const LONGEST_RUN: usize = 64;

/// [`read_values_plainly`], or its vector twin.
pub(crate) trait Reader:
    Fn(&[u8], usize, usize, &mut [i32]) -> Result<(), Truncated>
{
}

impl<F: Fn(&[u8], usize, usize, &mut [i32]) -> Result<(), Truncated>> Reader for F {}

/// Puts the next `count` values of the first `length` bytes of `data` at the start of `values`, which
/// has room for a whole run after them.
#[inline(never)]
pub(crate) fn read_values_plainly(
    data: &[u8],
    length: usize,
    count: usize,
    values: &mut [i32],
) -> Result<(), Truncated> {
    let mut cursor = Cursor::new(Cursor::new(data).bytes(length)?);
    let mut done = 0;
    while done < count {
        let header = RunHeader(cursor.read()?);
        let run = usize::from(header.value_count()).min(count - done);
        let onwards = &data[length - cursor.rest().len()..];
        let output = &mut values[done..];
        match header.form() {
            BYTES => convert(onwards, cursor.bytes(run)?, output, |bytes| {
                i8::from_be_bytes(bytes).into()
            }),
            WORDS => convert(onwards, cursor.bytes(2 * run)?, output, |bytes| {
                i16::from_be_bytes(bytes).into()
            }),
            ZEROS => {
                for group in &mut output.as_chunks_mut().0[..run.div_ceil(GROUP)] {
                    *group = [0; GROUP];
                }
            }
            _ => convert(onwards, cursor.bytes(4 * run)?, output, i32::from_be_bytes),
        }
        done += run;
    }
    Ok(())
}

/// Most runs are no longer than this, so a loop over whole groups has an end that is easy to predict.
const GROUP: usize = 8;

/// Converts the values in `run`, and a few more if `onwards`, which starts with the run, has them.
#[inline(always)]
fn convert<const SIZE: usize>(
    onwards: &[u8],
    run: &[u8],
    output: &mut [i32],
    value: impl Fn([u8; SIZE]) -> i32,
) {
    let group_count = run.len().div_ceil(SIZE * GROUP);
    let (groups, _) = onwards.as_chunks::<SIZE>().0.as_chunks::<GROUP>();
    let Some(groups) = groups.get(..group_count) else {
        for (output, &bytes) in output.iter_mut().zip(run.as_chunks().0) {
            *output = value(bytes);
        }
        return;
    };
    for (output, group) in output.as_chunks_mut::<GROUP>().0.iter_mut().zip(groups) {
        let mut index = 0;
        while index < GROUP {
            output[index] = value(group[index]);
            index += 1;
        }
    }
}

/// Returns the vector twin of [`read_values_plainly`].
#[inline(always)]
pub(crate) fn vector_reader(simd: impl Simd) -> impl Reader {
    #[inline(always)]
    move |data: &[u8], length: usize, count: usize, values: &mut [i32]| {
        if unpack_values(simd, data, count, values).is_some_and(|end| end <= length) {
            return Ok(());
        }
        read_values_plainly(data, length, count, values)
    }
}

/// Decodes each run both as bytes and as words, and keeps the right one without a branch. Returns
/// the end of the last run. Returns `None` for the rare run of 32-bit values, and where `data` has
/// no room for the loads.
#[inline(always)]
fn unpack_values<S: Simd>(simd: S, data: &[u8], count: usize, values: &mut [i32]) -> Option<usize> {
    /// The masks for the bytes and for the words, in runs of [`BYTES`], [`WORDS`] and [`ZEROS`].
    const MASKS: [[i16; 2]; 3] = [[-1, 0], [0, -1], [0, 0]];
    let mut position = 0;
    let mut done = 0;
    while done < count {
        let stored = data
            .get(position..)?
            .first_chunk::<{ 1 + 2 * LONGEST_RUN }>()?;
        let header = RunHeader(stored[0]);
        let form = usize::from(header.form());
        let run = usize::from(header.value_count());
        let [byte_mask, word_mask] = *MASKS.get(form)?;
        // For bytes and words, the form is also the logarithm of a value's size.
        let size = select_unpredictable(form == usize::from(ZEROS), 0, run << form);
        let output = values.get_mut(done..)?.first_chunk_mut::<LONGEST_RUN>()?;
        for (step, output) in output.chunks_exact_mut(S::i16s::LEN).enumerate() {
            let offset = (step * S::i16s::LEN) << (form & usize::from(WORDS));
            let stored: S::u8s = lanes::try_load(simd, stored, 1 + offset)?;
            let (bytes, _) = stored.cast_signed().widen();
            let words = stored.bitcast::<S::i16s>().swap_bytes();
            let (low, high) = ((bytes & byte_mask) | (words & word_mask)).widen();
            low.store_slice(&mut output[..S::i32s::LEN]);
            high.store_slice(&mut output[S::i32s::LEN..]);
            if run <= (step + 1) * S::i16s::LEN {
                break;
            }
        }
        position += 1 + size;
        done += run;
    }
    Some(position)
}

#[cfg(test)]
mod tests {
    use inkspan_simd::{CpuToken, SimdLevel, dispatch};

    use super::*;
    use crate::noise;

    #[test]
    fn every_reader_gives_the_values_of_a_loop() {
        for seed in 0..400 {
            let mut data = noise::bytes(seed, 900);
            // A run of 32-bit values would leave the work to the plain reader, so most cases have none.
            if seed % 8 != 0 {
                data.iter_mut().for_each(|byte| *byte %= 0xC0);
            }
            let count = seed as usize;
            let length = 3 * count % data.len();
            // Half of the cases have no bytes after their own.
            let data = if seed % 2 == 0 {
                &data[..]
            } else {
                &data[..length]
            };
            let mut singly = Values::new(Cursor::new(&data[..length]));
            let expected: Result<Vec<i32>, _> = (0..count).map(|_| singly.read()).collect();
            for cpu in SimdLevel::supported().filter_map(CpuToken::new) {
                let mut values = alloc::vec![7; count + LONGEST_RUN];
                let result = dispatch!(
                    cpu,
                    simd => vector_reader(simd)(data, length, count, &mut values),
                    plain => read_values_plainly(data, length, count, &mut values)
                );
                assert_eq!(
                    result.map(|()| values[..count].to_vec()),
                    expected,
                    "{seed}"
                );
            }
        }
    }
}
