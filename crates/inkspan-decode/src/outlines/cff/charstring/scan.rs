//! Splits a window of a charstring into numbers and operators, all bytes at once.
//!
//! The first byte of a token says what it is:
//!
//! ```text
//! 0 to 31, 255   an operator, or the prefix of a long number
//! 32 to 246      the number  byte - 139
//! 247 to 250     the number  (byte - 247) * 256 + next + 108
//! 251 to 254     the number -((byte - 251) * 256 + next + 108)
//! ```
//!
//! Bytes from 247 to 254 are called leads here. The byte after a lead can have any value, so the only
//! hard part is to tell which bytes start tokens. For `-107 355 rmoveto`, the masks are:
//!
//! ```text
//! byte              32   247   247   21
//! may be a lead      0     1     1    0
//! is a second byte   0     0     1    0
//! numbers            1     1     0    0
//! operators          0     0     0    1
//! ```
//!
//! `compress` then packs the first byte of each number, and the byte after it, into neighbouring
//! lanes. Every lane works out all three formulas, and keeps the one that applies.

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, i32x16, mask8x32, u8x32};

use super::op::FIXED_NUMBER;

/// The number of bytes that are scanned together.
pub(super) const WINDOW: usize = 32;

/// The lowest byte that is a number by itself.
const FIRST_ONE_BYTE: u8 = 32;
/// The byte that stands for the number 0.
pub(super) const ONE_BYTE_ZERO: u8 = 139;
pub(super) const FIRST_LEAD: u8 = 247;
pub(super) const FIRST_NEGATIVE_LEAD: u8 = 251;
pub(super) const LAST_LEAD: u8 = 254;
/// The least magnitude of a number of two bytes.
pub(super) const LEAST_TWO_BYTE: u8 = 108;

/// The bytes of a window, and one more, because a number that starts in the window may end there.
pub(super) type Window = [u8; WINDOW + 1];

/// Says what each byte of a window is, with a bit for each byte.
///
/// The masks are right up to the first operator that has bytes of its own after it. The interpreter
/// starts a new window there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tokens {
    /// The bytes that start numbers of one or two bytes.
    pub numbers: u64,
    /// The bytes that are operators, or prefixes of longer numbers.
    pub operators: u64,
}

/// Finds the tokens in the first `length` bytes, and writes the numbers to `values` in order, in 16.16.
#[inline(always)]
pub(super) fn scan<S: Simd>(simd: S, window: &Window, length: usize, values: &mut [i32]) -> Tokens {
    let bytes = u8x32::from_slice(simd, &window[..WINDOW]);
    let next_bytes = u8x32::from_slice(simd, &window[1..]);
    // Subtraction wraps, so one comparison tests a range. The range of operators wraps too: it is 255,
    // and then 0 to 31.
    let may_be_lead = (bytes - FIRST_LEAD)
        .simd_lt(LAST_LEAD - FIRST_LEAD + 1)
        .to_bitmask();
    let may_be_operator = (bytes - FIXED_NUMBER)
        .simd_lt(FIRST_ONE_BYTE + 1)
        .to_bitmask();
    let in_code = (1 << length) - 1;
    let token_starts = !second_bytes(may_be_lead) & in_code;
    let tokens = Tokens {
        numbers: token_starts & !may_be_operator,
        operators: token_starts & may_be_operator,
    };

    let is_number = mask8x32::from_bitmask(simd, tokens.numbers);
    let first = widen(bytes.compress(is_number));
    let second = widen(next_bytes.compress(is_number));
    let (low, high): (i32x16<S>, i32x16<S>) = decode_numbers(first, second).widen();
    (low << 16).store_slice(&mut values[..WINDOW / 2]);
    (high << 16).store_slice(&mut values[WINDOW / 2..WINDOW]);
    tokens
}

/// Returns, in each lane, the number that starts with the bytes `first` and `second`.
#[inline(always)]
fn decode_numbers<S: Simd>(first: i16x32<S>, second: i16x32<S>) -> i16x32<S> {
    let one_byte = first - i16::from(ONE_BYTE_ZERO);
    // Each sign has four leads, so the low two bits serve both.
    let high_bits = (first - i16::from(FIRST_LEAD)) & 3;
    let magnitude = (high_bits << 8) + second + i16::from(LEAST_TWO_BYTE);
    let is_positive = first.simd_lt(i16::from(FIRST_NEGATIVE_LEAD));
    let two_bytes = is_positive.select(magnitude, -magnitude);
    let is_one_byte = first.simd_lt(i16::from(FIRST_LEAD));
    is_one_byte.select(one_byte, two_bytes)
}

#[inline(always)]
fn widen<S: Simd>(bytes: u8x32<S>) -> i16x32<S> {
    let (low, high) = bytes.widen();
    low.combine(high).bitcast()
}

/// Returns a mask of the bytes that end numbers of two bytes.
///
/// In a run of bytes that may each be a lead, every other one is, counting from the start of the run.
/// The borrow of a subtraction carries the parity of that start along the run. The first test below
/// has the same thing as a loop.
#[inline(always)]
fn second_bytes(may_be_lead: u64) -> u64 {
    const ODD_BITS: u64 = 0xAAAA_AAAA_AAAA_AAAA;
    let may_be_second = may_be_lead << 1;
    let borrowed = (may_be_second | ODD_BITS).wrapping_sub(may_be_lead);
    borrowed ^ ODD_BITS ^ may_be_lead
}

#[cfg(test)]
mod tests {
    use inkspan_simd::{CpuToken, SimdLevel, dispatch};

    use super::*;

    #[test]
    fn second_bytes_are_those_that_a_loop_finds() {
        for may_be_lead in (0..1 << 14).flat_map(|bits| [bits, bits << 18]) {
            let by_loop = (0..WINDOW).fold(0, |seconds, at| {
                let lead = may_be_lead & !seconds & (1 << at);
                seconds | (lead << 1)
            });
            assert_eq!(second_bytes(may_be_lead), by_loop, "{may_be_lead:b}");
        }
    }

    #[test]
    fn numbers_are_decoded_in_order() {
        let code = [
            32, 246, 247, 0, 21, 250, 255, 251, 0, 254, 255, 247, 247, 8, 139,
        ];
        let mut window = [0; WINDOW + 1];
        window[..code.len()].copy_from_slice(&code);
        for cpu in SimdLevel::supported().filter_map(CpuToken::new) {
            let mut values = [0; WINDOW];
            let tokens = dispatch!(cpu, simd => scan(simd, &window, code.len() - 1, &mut values));
            assert_eq!(
                tokens,
                Tokens {
                    numbers: 0b00_1010_1010_0111,
                    operators: 0b10_0000_0001_0000
                }
            );
            assert_eq!(
                values[..7],
                [-107, 107, 108, 1131, -108, -1131, 355].map(|value| value << 16)
            );
        }
    }
}
