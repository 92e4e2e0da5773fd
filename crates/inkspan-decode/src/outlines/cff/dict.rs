//! A DICT: a list of keys, each of which comes after its operands.
//!
//! Specification: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf>, "DICT Data".

use core::iter::Peekable;

use crate::read::cursor::{Cursor, Truncated};

/// The keys that outlines depend on. A key of two bytes has the escape byte, 12, as its high byte.
pub(super) mod key {
    pub(in crate::outlines::cff) const CHARSET: u16 = 15;
    pub(in crate::outlines::cff) const CHARSTRINGS: u16 = 17;
    pub(in crate::outlines::cff) const PRIVATE: u16 = 18;
    pub(in crate::outlines::cff) const SUBROUTINES: u16 = 19;
    pub(in crate::outlines::cff) const VARIATION_DATA: u16 = 22;
    pub(in crate::outlines::cff) const VARIATION_STORE: u16 = 24;
    pub(in crate::outlines::cff) const FONT_MATRIX: u16 = 0x0C07;
    pub(in crate::outlines::cff) const CID_REGISTRY: u16 = 0x0C1E;
    pub(in crate::outlines::cff) const SUBFONTS: u16 = 0x0C24;
    pub(in crate::outlines::cff) const SUBFONT_SELECTOR: u16 = 0x0C25;
}

// These first bytes say what kind of token follows.
const ESCAPE: u8 = 12;
const SHORT_INTEGER: u8 = 28;
const LONG_INTEGER: u8 = 29;
const REAL: u8 = 30;

/// This nibble ends a real number.
const END_OF_REAL: u8 = 0xF;

#[derive(Clone, Copy)]
enum Token<'a> {
    Key(u16),
    Integer(i32),
    /// A real number is stored as decimal digits and signs, two to a byte.
    Real(&'a [u8]),
}

/// An operand or a key.
#[cfg(feature = "hinting")]
pub(super) enum Item {
    Number(f64),
    Key(u16),
}

/// The bytes of a DICT. One that is cut short has the keys that come before the cut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dict<'a>(&'a [u8]);

impl<'a> Dict<'a> {
    pub(super) fn new(data: &'a [u8]) -> Self {
        Self(data)
    }

    pub(super) fn has(self, key: u16) -> bool {
        self.operands(key).is_some()
    }

    /// Returns the first `N` operands of `key`.
    pub(super) fn numbers<const N: usize>(self, key: u16) -> Option<[f64; N]> {
        let mut cursor = self.operands(key)?;
        let mut numbers = [0.0; N];
        for number in &mut numbers {
            *number = match token(&mut cursor).ok()? {
                Token::Key(_) => return None,
                Token::Integer(value) => value.into(),
                Token::Real(digits) => real(digits),
            };
        }
        Some(numbers)
    }

    /// Returns the offset that `key` holds. An offset of 0 means that there is none, since it would
    /// lead to the header or to the dictionary itself.
    pub(super) fn offset(self, key: u16) -> Option<usize> {
        self.numbers(key)
            .map(|[offset]| offset as usize)
            .filter(|&offset| offset != 0)
    }

    /// Lists all operands and keys in their stored order.
    #[cfg(feature = "hinting")]
    pub(super) fn items(self) -> impl Iterator<Item = Item> {
        let mut cursor = Cursor::new(self.0);
        core::iter::from_fn(move || {
            Some(match token(&mut cursor).ok()? {
                Token::Key(key) => Item::Key(key),
                Token::Integer(value) => Item::Number(value.into()),
                Token::Real(digits) => Item::Number(real(digits)),
            })
        })
    }

    /// Returns a cursor at the first operand of `key`.
    fn operands(self, key: u16) -> Option<Cursor<'a>> {
        let mut cursor = Cursor::new(self.0);
        let mut operands = cursor;
        loop {
            match token(&mut cursor).ok()? {
                Token::Key(found) if found == key => return Some(operands),
                Token::Key(_) => operands = cursor,
                Token::Integer(_) | Token::Real(_) => {}
            }
        }
    }
}

#[inline]
fn token<'a>(cursor: &mut Cursor<'a>) -> Result<Token<'a>, Truncated> {
    let first: u8 = cursor.read()?;
    // In a number of two bytes, the first counts the 256s from the start of its range.
    let mut magnitude = |range_start: u8| {
        let low: u8 = cursor.read()?;
        Ok(i32::from(first - range_start) * 256 + i32::from(low) + 108)
    };
    Ok(match first {
        32..=246 => Token::Integer(i32::from(first) - 139),
        247..=250 => Token::Integer(magnitude(247)?),
        251..=254 => Token::Integer(-magnitude(251)?),
        SHORT_INTEGER => Token::Integer(cursor.read::<i16>()?.into()),
        LONG_INTEGER => Token::Integer(cursor.read()?),
        REAL => {
            let is_last = |&byte: &u8| nibbles_of(byte).contains(&END_OF_REAL);
            let last = cursor.rest().iter().position(is_last).ok_or(Truncated)?;
            Token::Real(cursor.bytes(last + 1)?)
        }
        ESCAPE => Token::Key(u16::from_be_bytes([first, cursor.read()?])),
        _ => Token::Key(first.into()),
    })
}

fn nibbles_of(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 0xF]
}

/// Returns the value of a real number, which has a sign, digits with a point, and an exponent.
fn real(bytes: &[u8]) -> f64 {
    const POINT: u8 = 0xA;
    const EXPONENT: u8 = 0xB;
    const NEGATIVE_EXPONENT: u8 = 0xC;
    const MINUS: u8 = 0xE;
    let mut nibbles = bytes.iter().copied().flat_map(nibbles_of).peekable();
    let is_negative = nibbles.next_if_eq(&MINUS).is_some();
    let sign = if is_negative { -1.0 } else { 1.0 };
    let (whole, _) = append_digits(&mut nibbles, 0.0);
    nibbles.next_if_eq(&POINT);
    let (mantissa, places) = append_digits(&mut nibbles, whole);
    let exponent = match nibbles.next() {
        Some(EXPONENT) => append_digits(&mut nibbles, 0.0).0,
        Some(NEGATIVE_EXPONENT) => -append_digits(&mut nibbles, 0.0).0,
        _ => 0.0,
    };
    sign * mantissa * libm::exp10(exponent - places)
}

/// Appends the decimal digits that come next to `value`. Returns the result, and the number of digits.
fn append_digits(nibbles: &mut Peekable<impl Iterator<Item = u8>>, mut value: f64) -> (f64, f64) {
    let mut count = 0.0;
    while let Some(digit) = nibbles.next_if(|&nibble| nibble <= 9) {
        value = value * 10.0 + f64::from(digit);
        count += 1.0;
    }
    (value, count)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(bytes: &[u8]) -> Option<f64> {
        Dict::new(&[&[139, 1], bytes, &[12, 7]].concat())
            .numbers(key::FONT_MATRIX)
            .map(|[value]| value)
    }

    #[test]
    fn integers_have_five_forms() {
        let forms: [(&[u8], f64); 5] = [
            (&[0x27], -100.0),
            (&[0xFA, 0x7C], 1000.0),
            (&[0xFE, 0x7C], -1000.0),
            (&[28, 0xD8, 0xF0], -10_000.0),
            (&[29, 0, 1, 0x86, 0xA0], 100_000.0),
        ];
        for (bytes, value) in forms {
            assert_eq!(number(bytes), Some(value));
        }
    }

    #[test]
    fn reals_have_sign_point_and_exponent() {
        let forms: [(&[u8], f64); 4] = [
            (&[30, 0xE2, 0xA2, 0x5F], -2.25),
            (&[30, 0x0A, 0x14, 0x05, 0x41, 0xC3, 0xFF], 0.140541e-3),
            (&[30, 0xA0, 0x01, 0xFF], 0.001),
            (&[30, 0x5B, 0x2F], 500.0),
        ];
        for (bytes, value) in forms {
            assert!(
                (number(bytes).unwrap() / value - 1.0).abs() < 1e-12,
                "{value}"
            );
        }
    }

    #[test]
    fn a_key_without_operands_has_no_number() {
        assert_eq!(number(&[]), None);
    }
}
