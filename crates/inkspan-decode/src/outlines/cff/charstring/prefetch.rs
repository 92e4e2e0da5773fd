//! Brings a glyph's charstring and its subroutines into the cache before the charstring runs.
//!
//! In a large font, each cache line of a charstring, each subroutine's offset and each subroutine is
//! a cache miss. One after another, the misses take longer than the interpreter does. If they are all
//! asked for at once, they overlap.
//!
//! The calls are guessed, without splitting the code into tokens. Any byte that has the value of
//! `callsubr` or `callgsubr` counts as a call, and the bytes before it count as its operand. For
//! example, `247 5 10` looks like `113 callsubr`. A wrong guess costs time, and changes no result.

use core::hint::select_unpredictable;

use fearless_simd::prelude::*;
use fearless_simd::u8x64;
use inkspan_simd::{CACHE_LINE, prefetch};

use super::code::Code;
use super::font::{Font, subroutine_bias};
use super::number::{FIRST_LEAD, FIRST_NEGATIVE_LEAD, LAST_LEAD, LEAST_TWO_BYTE, ONE_BYTE_ZERO};
use super::op::{CALLGSUBR, CALLSUBR, SHORT_INTEGER};
use super::scan::WINDOW;

/// Only this much of a charstring is prefetched. By its end, the processor has long since seen the
/// pattern of the reads.
const MOST_BYTES: usize = 1024;
/// A table smaller than this soon lies in the cache as a whole, and needs no prefetching.
pub(super) const LEAST_TABLE_SIZE: usize = 1 << 20;

/// Prefetches `code`, and the start of each subroutine that it seems to call.
#[inline(always)]
pub(super) fn charstring_and_calls(
    font: &Font<'_>,
    code: Code<'_>,
    find_calls: impl Fn(&[u8; CACHE_LINE]) -> u64,
) {
    let length = code.length.min(MOST_BYTES);
    for offset in (0..length + WINDOW + CACHE_LINE).step_by(CACHE_LINE) {
        prefetch(code.bytes, offset);
    }
    let (lines, _) = code.bytes.as_chunks::<CACHE_LINE>();
    let lines = lines.iter().take(length.div_ceil(CACHE_LINE));
    for (line, start) in lines.zip((0..).step_by(CACHE_LINE)) {
        let bytes_past_end = CACHE_LINE.saturating_sub(length - start);
        let mut calls = find_calls(line) & (u64::MAX >> bytes_past_end);
        while calls != 0 {
            let end = start + calls.trailing_zeros() as usize + 1;
            if let Some(&call) = code.bytes[..end].last_chunk()
                && let Some(subroutine) = guess_subroutine(font, call)
            {
                prefetch(subroutine.bytes, 0);
                prefetch(subroutine.bytes, subroutine.length.min(WINDOW) + WINDOW);
            }
            calls &= calls - 1;
        }
    }
}

/// Returns a bit for each byte of `line` that has the value of `callsubr` or `callgsubr`.
#[inline]
pub(super) fn find_calls_plainly(line: &[u8; CACHE_LINE]) -> u64 {
    const ONES: u64 = u64::MAX / 0xFF;
    const LOW_BITS: u64 = 0x7F * ONES;
    /// A product with this has bit 7 of each byte of the other factor in its top byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    // Bit 7 of a byte is set if any of its bits is, and nothing carries into the next byte.
    let nonzero = |word: u64| ((word & LOW_BITS) + LOW_BITS) | word;
    let mut calls = 0;
    for (number, &bytes) in line.as_chunks().0.iter().enumerate() {
        let word = u64::from_le_bytes(bytes);
        let is_other = nonzero(word ^ (u64::from(CALLSUBR) * ONES))
            & nonzero(word ^ (u64::from(CALLGSUBR) * ONES));
        let is_call = !(is_other | LOW_BITS);
        calls |= (is_call.wrapping_mul(GATHER) >> 56) << (8 * number);
    }
    calls
}

/// The vector twin of [`find_calls_plainly`].
#[inline(always)]
pub(super) fn find_calls<S: Simd>(simd: S, line: &[u8; CACHE_LINE]) -> u64 {
    let bytes = u8x64::from_slice(simd, line);
    (bytes.simd_eq(CALLSUBR) | bytes.simd_eq(CALLGSUBR)).to_bitmask()
}

/// Returns the subroutine that `call` seems to name. `call` is an operator with the three bytes
/// before it, of which the last one, two or three are its operand.
#[inline(always)]
fn guess_subroutine<'a>(font: &Font<'a>, call: [u8; 4]) -> Option<Code<'a>> {
    let [prefix, high, low, operator] = call;
    let one_byte = i32::from(low) - i32::from(ONE_BYTE_ZERO);
    let high_bits = i32::from(high.wrapping_sub(FIRST_LEAD) & 3);
    let magnitude = high_bits * 256 + i32::from(low) + i32::from(LEAST_TWO_BYTE);
    let two_bytes = select_unpredictable(high < FIRST_NEGATIVE_LEAD, magnitude, -magnitude);
    let three_bytes = i32::from(i16::from_be_bytes([high, low]));

    let has_two_bytes = matches!(high, FIRST_LEAD..=LAST_LEAD);
    let operand = select_unpredictable(has_two_bytes, two_bytes, one_byte);
    let operand = select_unpredictable(prefix == SHORT_INTEGER, three_bytes, operand);
    let subroutines = font.subroutines(operator);
    Code::of(
        subroutines,
        (operand + subroutine_bias(subroutines)) as usize,
    )
    .ok()
}

#[cfg(test)]
mod tests {
    use inkspan_simd::{CpuToken, dispatch};

    use super::*;
    use crate::noise;

    #[test]
    fn both_twins_find_the_same_calls() {
        for line in noise::bytes(1, 200 * CACHE_LINE).as_chunks().0 {
            let calls = dispatch!(CpuToken::default(), simd => find_calls(simd, line));
            assert_eq!(find_calls_plainly(line), calls);
        }
    }
}
