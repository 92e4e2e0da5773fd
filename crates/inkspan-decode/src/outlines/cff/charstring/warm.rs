//! Brings a glyph's code into the cache before it runs.
//!
//! In a large font each line of a charstring, each subroutine's offset and each subroutine is a cache
//! miss, and together they take longer than the interpreter does. Asked for all at once, they overlap.
//! A wrong guess here costs time, and changes no result.

use fearless_simd::prelude::*;
use fearless_simd::u8x64;

use super::code::Code;
use super::op::{CALLGSUBR, CALLSUBR, SHORT_INTEGER};
use super::scan::WINDOW;
use super::{Font, bias};
use inkspan_simd::{CACHE_LINE, prefetch};

/// Beyond this, the processor has long since seen the pattern.
const MOST_BYTES: usize = 1024;
/// A table smaller than this soon lies in the cache as a whole.
pub(super) const LEAST_TABLE_SIZE: usize = 1 << 20;

#[inline(always)]
pub(super) fn warm<S: Simd>(simd: S, font: &Font<'_>, code: Code<'_>) {
    let length = code.length.min(MOST_BYTES);
    let lines = code
        .bytes
        .as_chunks::<CACHE_LINE>()
        .0
        .iter()
        .take(length.div_ceil(CACHE_LINE));
    (0..length + WINDOW + CACHE_LINE)
        .step_by(CACHE_LINE)
        .for_each(|at| prefetch(code.bytes, at));
    for (line, start) in lines.zip((0..).step_by(CACHE_LINE)) {
        let bytes = u8x64::from_slice(simd, line);
        let calls = (bytes.simd_eq(CALLSUBR) | bytes.simd_eq(CALLGSUBR)).to_bitmask();
        let mut calls = calls & u64::MAX >> CACHE_LINE.saturating_sub(length - start);
        while calls != 0 {
            let end = start + calls.trailing_zeros() as usize + 1;
            if let Some(called) = code.bytes[..end]
                .last_chunk()
                .and_then(|&call| called(font, call))
            {
                prefetch(called.bytes, 0);
                prefetch(called.bytes, called.length.min(WINDOW) + WINDOW);
            }
            calls &= calls - 1;
        }
    }
}

/// The subroutine that these bytes seem to call.
#[inline(always)]
fn called<'a>(font: &Font<'a>, [third_last, high, low, operator]: [u8; 4]) -> Option<Code<'a>> {
    use core::hint::select_unpredictable as select;
    let magnitude = i32::from(high.wrapping_sub(247) & 3) * 256 + i32::from(low) + 108;
    let number = select(
        matches!(high, 247..=254),
        select(high < 251, magnitude, -magnitude),
        i32::from(low) - 139,
    );
    let number = select(
        third_last == SHORT_INTEGER,
        i16::from_be_bytes([high, low]).into(),
        number,
    );
    let subroutines = font.subroutines(operator);
    Code::of(subroutines, (number + bias(subroutines)) as usize).ok()
}
