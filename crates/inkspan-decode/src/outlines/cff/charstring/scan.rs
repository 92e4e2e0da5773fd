//! Splits a window of a charstring into numbers and operators, all bytes at once.
//!
//! The byte after a [lead](super::number) can have any value, so the only hard part is to tell which
//! bytes start tokens. For `-107 355 rmoveto`, the masks are:
//!
//! ```text
//! byte              32   247   247   21
//! may be a lead      0     1     1    0
//! is a second byte   0     0     1    0
//! numbers            1     1     0    0
//! operators          0     0     0    1
//! ```
//!
//! The first byte of each number, and the byte after it, are then packed into neighbouring lanes.
//! Every lane works out all three formulas, and keeps the one that applies.

use fearless_simd::prelude::*;
use fearless_simd::{i16x16, i16x32, i32x8, i32x16, mask8x32, u8x16, u8x32, u16x16};
use inkspan_simd::lanes::{MAX_LANES, lanes};

use super::number::{
    FIRST_LEAD, FIRST_NEGATIVE_LEAD, FIRST_ONE_BYTE, LAST_LEAD, LEAST_TWO_BYTE, ONE_BYTE_ZERO,
};
use super::op::FIXED_NUMBER;

/// The number of bytes that are scanned together.
pub(super) const WINDOW: usize = 32;

/// The number of bytes whose numbers one shuffle packs, in a narrow vector.
const GROUP: usize = 8;

/// The bytes of a window, and a few more. A number that starts in the window may end after it, and
/// each group is loaded with the next.
pub(super) type Window = [u8; WINDOW + GROUP];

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

/// Returns the number of bytes that are scanned at once. Most windows end early, at a call or a return,
/// so 128-bit vectors take half a window at a time.
#[inline(always)]
pub(super) fn width<S: Simd>() -> usize {
    if S::u8s::LEN >= WINDOW {
        WINDOW
    } else {
        2 * GROUP
    }
}

/// Finds the tokens in the first `length` bytes, which are at most [`width`]. Writes the numbers to
/// `values` in order, in 16.16.
#[inline(always)]
pub(super) fn scan<S: Simd>(simd: S, window: &Window, length: usize, values: &mut [i32]) -> Tokens {
    if width::<S>() == WINDOW {
        let tokens = find_tokens(u8x32::from_slice(simd, &window[..WINDOW]), length);
        if lanes::<S>() == MAX_LANES {
            decode_window(simd, window, tokens.numbers, values);
        } else {
            let [first, second, third, fourth] = (tokens.numbers as u32).to_le_bytes();
            decode_two_groups(simd, window, [first, second], values);
            let count = (tokens.numbers as u16).count_ones() as usize;
            decode_two_groups(
                simd,
                &window[2 * GROUP..],
                [third, fourth],
                &mut values[count..],
            );
        }
        tokens
    } else {
        let tokens = find_tokens(u8x16::from_slice(simd, &window[..2 * GROUP]), length);
        decode_two_groups(simd, window, (tokens.numbers as u16).to_le_bytes(), values);
        tokens
    }
}

#[inline(always)]
fn find_tokens<S: Simd>(bytes: impl SimdInt<S, Element = u8>, length: usize) -> Tokens {
    // Subtraction wraps, so one comparison tests a range. The range of operators wraps too: it is 255,
    // and then 0 to 31.
    let may_be_lead = (bytes - FIRST_LEAD)
        .simd_le(LAST_LEAD - FIRST_LEAD)
        .to_bitmask();
    let may_be_operator = (bytes - FIXED_NUMBER).simd_le(FIRST_ONE_BYTE).to_bitmask();
    let in_code = (1 << length) - 1;
    let token_starts = !second_bytes(may_be_lead) & in_code;
    Tokens {
        numbers: token_starts & !may_be_operator,
        operators: token_starts & may_be_operator,
    }
}

/// For each mask of the bytes in a group that start numbers, this has the shuffle that packs those
/// numbers into lanes of 16 bits, with the first byte high.
static PACKINGS: [Packing; 1 << GROUP] = {
    let mut packings = [Packing([0; _]); _];
    let mut mask = 0;
    while mask < packings.len() {
        let mut rest = mask;
        let mut lane = 0;
        while rest != 0 {
            let first = rest.trailing_zeros() as u8;
            packings[mask].0[2 * lane] = first + 1;
            packings[mask].0[2 * lane + 1] = first;
            rest &= rest - 1;
            lane += 1;
        }
        mask += 1;
    }
    packings
};

#[derive(Clone, Copy)]
#[repr(align(16))]
struct Packing([u8; 2 * GROUP]);

/// Writes the numbers that start in the first two groups of `bytes`.
#[inline(always)]
fn decode_two_groups<S: Simd>(simd: S, bytes: &[u8], numbers: [u8; 2], values: &mut [i32]) {
    let low = u8x16::from_slice(simd, &bytes[..2 * GROUP]);
    let high = u8x16::from_slice(simd, &bytes[GROUP..3 * GROUP]);
    let low_packing = u8x16::from_slice(simd, &PACKINGS[usize::from(numbers[0])].0);
    let high_packing = u8x16::from_slice(simd, &PACKINGS[usize::from(numbers[1])].0);
    let pairs: u16x16<S> = low
        .combine(high)
        .swizzle_dyn_within_blocks(low_packing.combine(high_packing))
        .bitcast();

    let first: i16x16<S> = (pairs >> 8).bitcast();
    let one_byte = first - i16::from(ONE_BYTE_ZERO);
    // Each sign has four leads, so the low ten bits serve both.
    let above_least = (pairs - (u16::from(FIRST_LEAD) << 8)) & 0x3FF;
    let magnitude = above_least.bitcast::<i16x16<S>>() + i16::from(LEAST_TWO_BYTE);
    let is_negative = first.simd_gt(i16::from(FIRST_NEGATIVE_LEAD - 1));
    let two_bytes = is_negative.select(-magnitude, magnitude);
    let is_lead = first.simd_gt(i16::from(FIRST_LEAD - 1));
    let (low, high): (i32x8<S>, i32x8<S>) = is_lead.select(two_bytes, one_byte).widen();

    let low_count = numbers[0].count_ones() as usize;
    (low << 16).store_slice(&mut values[..GROUP]);
    (high << 16).store_slice(&mut values[low_count..][..GROUP]);
}

/// Writes the numbers of a whole window, with the `compress` of 512-bit vectors.
#[inline(always)]
fn decode_window<S: Simd>(simd: S, window: &Window, numbers: u64, values: &mut [i32]) {
    let bytes = u8x32::from_slice(simd, &window[..WINDOW]);
    let next_bytes = u8x32::from_slice(simd, &window[1..=WINDOW]);
    let is_number = mask8x32::from_bitmask(simd, numbers);
    let first = widen(bytes.compress(is_number));
    let second = widen(next_bytes.compress(is_number));
    let (low, high): (i32x16<S>, i32x16<S>) = decode_numbers(first, second).widen();
    (low << 16).store_slice(&mut values[..WINDOW / 2]);
    (high << 16).store_slice(&mut values[WINDOW / 2..WINDOW]);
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

    use super::super::number::FORMS;
    use super::*;
    use crate::noise;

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
    fn both_widths_decode_the_numbers_of_the_plain_table() {
        let bytes = noise::bytes(1, 300 * (WINDOW + GROUP));
        for window in bytes.as_chunks::<{ WINDOW + GROUP }>().0 {
            for cpu in SimdLevel::supported().filter_map(CpuToken::new) {
                let mut wide = [0; WINDOW];
                let mut narrow = [0; WINDOW];
                let numbers = dispatch!(cpu, simd => {
                    let numbers = find_tokens(u8x32::from_slice(simd, &window[..WINDOW]), WINDOW).numbers;
                    decode_window(simd, window, numbers, &mut wide);
                    decode_two_groups(simd, window, (numbers as u16).to_le_bytes(), &mut narrow);
                    numbers
                });
                let starts = (0..WINDOW).filter(|at| (numbers >> at) & 1 == 1);
                for (index, at) in starts.enumerate() {
                    let form = FORMS[usize::from(window[at])];
                    assert_eq!(
                        wide[index],
                        form.base + form.factor * i32::from(window[at + 1])
                    );
                    assert!(at >= 2 * GROUP || narrow[index] == wide[index]);
                }
            }
        }
    }

    #[test]
    fn numbers_are_decoded_in_order() {
        let code = [
            32, 246, 247, 0, 21, 250, 255, 251, 0, 254, 255, 247, 247, 8, 139,
        ];
        let mut window = [0; WINDOW + GROUP];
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
