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
use super::op::{CALLGSUBR, CALLSUBR, SHORT_INTEGER};
use super::scan::{
    FIRST_LEAD, FIRST_NEGATIVE_LEAD, LAST_LEAD, LEAST_TWO_BYTE, ONE_BYTE_ZERO, WINDOW,
};

/// Only this much of a charstring is prefetched. By its end, the processor has long since seen the
/// pattern of the reads.
const MOST_BYTES: usize = 1024;
/// A table smaller than this soon lies in the cache as a whole, and needs no prefetching.
pub(super) const LEAST_TABLE_SIZE: usize = 1 << 20;

/// Prefetches `code`, and the start of each subroutine that it seems to call.
#[inline(always)]
pub(super) fn charstring_and_calls<S: Simd>(simd: S, font: &Font<'_>, code: Code<'_>) {
    let length = code.length.min(MOST_BYTES);
    for offset in (0..length + WINDOW + CACHE_LINE).step_by(CACHE_LINE) {
        prefetch(code.bytes, offset);
    }
    let (lines, _) = code.bytes.as_chunks::<CACHE_LINE>();
    let lines = lines.iter().take(length.div_ceil(CACHE_LINE));
    for (line, start) in lines.zip((0..).step_by(CACHE_LINE)) {
        let bytes = u8x64::from_slice(simd, line);
        let is_call = bytes.simd_eq(CALLSUBR) | bytes.simd_eq(CALLGSUBR);
        let bytes_past_end = CACHE_LINE.saturating_sub(length - start);
        let mut calls = is_call.to_bitmask() & (u64::MAX >> bytes_past_end);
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
