//! Splits a window of a charstring into numbers and operators, all bytes at once.

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, i32x16, mask8x32, u8x32};

/// The bytes that are looked at together.
pub(super) const WINDOW: usize = 32;

/// A window, and the byte after it: a number that starts in the window may end there.
pub(super) type Window = [u8; WINDOW + 1];

/// What each byte of a window is, a bit for each. This holds up to the first operator that has
/// bytes of its own after it; the interpreter starts a new window there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Tokens {
    /// The first bytes of numbers of one or two bytes.
    pub numbers: u64,
    /// Operators, and the prefixes of longer numbers.
    pub operators: u64,
}

/// Finds the tokens in the first `length` bytes, and writes the numbers to `values` in order, in 16.16.
#[inline(always)]
pub(super) fn scan<S: Simd>(simd: S, window: &Window, length: usize, values: &mut [i32]) -> Tokens {
    let bytes = u8x32::from_slice(simd, &window[..WINDOW]);
    let following = u8x32::from_slice(simd, &window[1..]);
    // Subtraction wraps: the first mask is 247 to 254, and the second 255 and 0 to 31.
    let may_lead_pair = (bytes - 247).simd_lt(8).to_bitmask();
    let may_be_operator = (bytes - 255).simd_lt(33).to_bitmask();
    let starts = !second_bytes(may_lead_pair) & ((1 << length) - 1);
    let tokens = Tokens {
        numbers: starts & !may_be_operator,
        operators: starts & may_be_operator,
    };

    let is_number = mask8x32::from_bitmask(simd, tokens.numbers);
    let (first, second) = (
        widen(bytes.compress(is_number)),
        widen(following.compress(is_number)),
    );
    let magnitude = (((first - 247) & 3) << 8) + second + 108;
    let pair = first.simd_lt(251).select(magnitude, -magnitude);
    let (low, high): (i32x16<S>, i32x16<S>) = first.simd_lt(247).select(first - 139, pair).widen();
    (low << 16).store_slice(&mut values[..WINDOW / 2]);
    (high << 16).store_slice(&mut values[WINDOW / 2..WINDOW]);
    tokens
}

#[inline(always)]
fn widen<S: Simd>(bytes: u8x32<S>) -> i16x32<S> {
    let (low, high) = bytes.widen();
    low.combine(high).bitcast()
}

/// The bytes that end two-byte numbers. In a run of bytes that could each lead a pair, every other
/// one does, counting from the start of the run. The borrow of a subtraction carries the parity of
/// that start along the run.
#[inline(always)]
fn second_bytes(may_lead: u64) -> u64 {
    const ODD: u64 = 0xAAAA_AAAA_AAAA_AAAA;
    (may_lead << 1 | ODD).wrapping_sub(may_lead) ^ ODD ^ may_lead
}

#[cfg(test)]
mod tests {
    use inkspan_simd::{CpuToken, SimdLevel, dispatch};

    use super::*;

    #[test]
    fn second_bytes_are_those_that_a_loop_finds() {
        for may_lead in (0..1 << 14).flat_map(|bits| [bits, bits << 18]) {
            let by_loop = (0..WINDOW).fold(0, |seconds, at| {
                seconds | (may_lead & !seconds & 1 << at) << 1
            });
            assert_eq!(second_bytes(may_lead), by_loop, "{may_lead:b}");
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
