//! How a charstring stores its numbers.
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
//! Bytes from 247 to 254 are called leads here.

use super::op::FIXED_NUMBER;

/// The number 1 as an operand.
pub(super) const ONE: i32 = 1 << 16;

/// The lowest byte that is a number by itself.
pub(super) const FIRST_ONE_BYTE: u8 = 32;
/// The byte that stands for the number 0.
pub(super) const ONE_BYTE_ZERO: u8 = 139;
pub(super) const FIRST_LEAD: u8 = 247;
pub(super) const FIRST_NEGATIVE_LEAD: u8 = 251;
pub(super) const LAST_LEAD: u8 = 254;
/// The least magnitude of a number of two bytes.
pub(super) const LEAST_TWO_BYTE: u8 = 108;

/// Returns whether a token that starts with `byte` is an operator, or the prefix of a long number.
#[inline(always)]
pub(super) fn is_operator(byte: u8) -> bool {
    // The range wraps: it is 255, and then 0 to 31.
    byte.wrapping_sub(FIXED_NUMBER) <= FIRST_ONE_BYTE
}

/// A number is `base + factor * next` in 16.16, where `next` is the byte after its first.
#[derive(Clone, Copy)]
pub(super) struct Form {
    pub base: i32,
    pub factor: i32,
}

impl Form {
    const fn new(first: u8) -> Self {
        let (base, factor) = match first {
            FIRST_LEAD..FIRST_NEGATIVE_LEAD => (least_magnitude(first - FIRST_LEAD), 1),
            FIRST_NEGATIVE_LEAD..=LAST_LEAD => (-least_magnitude(first - FIRST_NEGATIVE_LEAD), -1),
            _ => (first as i32 - ONE_BYTE_ZERO as i32, 0),
        };
        Self {
            base: base * ONE,
            factor: factor * ONE,
        }
    }
}

const fn least_magnitude(high_bits: u8) -> i32 {
    high_bits as i32 * 256 + LEAST_TWO_BYTE as i32
}

/// The form of the number that starts with each byte.
pub(super) static FORMS: [Form; 256] = {
    let mut forms = [Form::new(0); 256];
    let mut first = 0;
    while first < forms.len() {
        forms[first] = Form::new(first as u8);
        first += 1;
    }
    forms
};
