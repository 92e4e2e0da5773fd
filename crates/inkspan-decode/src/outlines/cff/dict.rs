//! A DICT: keys, each preceded by its numbers.

use core::iter;

use crate::read::cursor::{Cursor, Truncated};

/// The keys that outlines depend on.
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

#[derive(Clone, Copy)]
enum Token<'a> {
    Key(u16),
    Integer(i32),
    /// Decimal digits and signs, two to a byte.
    Real(&'a [u8]),
}

/// A dictionary that is cut short has the keys that come before the cut.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dict<'a>(&'a [u8]);

impl<'a> Dict<'a> {
    pub(super) fn new(data: &'a [u8]) -> Self {
        Self(data)
    }

    pub(super) fn has(self, key: u16) -> bool {
        self.operands(key).is_some()
    }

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

    /// An offset of 0 would lead to the header or to the dictionary itself, and means none.
    pub(super) fn offset(self, key: u16) -> Option<usize> {
        self.numbers(key)
            .map(|[offset]| offset as usize)
            .filter(|&offset| offset != 0)
    }

    /// A cursor at the first operand of `key`.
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
    let mut magnitude =
        |base: u8| Ok(i32::from(first - base) * 256 + i32::from(cursor.read::<u8>()?) + 108);
    Ok(match first {
        32..=246 => Token::Integer(i32::from(first) - 139),
        247..=250 => Token::Integer(magnitude(247)?),
        251..=254 => Token::Integer(-magnitude(251)?),
        28 => Token::Integer(cursor.read::<i16>()?.into()),
        29 => Token::Integer(cursor.read()?),
        30 => {
            let last = cursor
                .rest()
                .iter()
                .position(|byte| byte & 0xF == 0xF || byte >> 4 == 0xF);
            Token::Real(cursor.bytes(last.ok_or(Truncated)? + 1)?)
        }
        12 => Token::Key(u16::from_be_bytes([first, cursor.read()?])),
        _ => Token::Key(first.into()),
    })
}

fn real(bytes: &[u8]) -> f64 {
    const POINT: u8 = 0xA;
    const EXPONENT: u8 = 0xB;
    const NEGATIVE_EXPONENT: u8 = 0xC;
    const MINUS: u8 = 0xE;
    let mut nibbles = bytes
        .iter()
        .flat_map(|byte| [byte >> 4, byte & 0xF])
        .peekable();
    let sign = if nibbles.next_if_eq(&MINUS).is_some() {
        -1.0
    } else {
        1.0
    };
    let digits = |nibbles: &mut iter::Peekable<_>, start: f64| {
        let digits = iter::from_fn(|| nibbles.next_if(|&nibble: &u8| nibble <= 9));
        digits.fold((start, 0.0), |(value, count), digit| {
            (value * 10.0 + f64::from(digit), count + 1.0)
        })
    };
    let (whole, _) = digits(&mut nibbles, 0.0);
    nibbles.next_if_eq(&POINT);
    let (mantissa, places) = digits(&mut nibbles, whole);
    let exponent = match nibbles.next() {
        Some(EXPONENT) => digits(&mut nibbles, 0.0).0,
        Some(NEGATIVE_EXPONENT) => -digits(&mut nibbles, 0.0).0,
        _ => 0.0,
    };
    sign * mantissa * libm::exp10(exponent - places)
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
