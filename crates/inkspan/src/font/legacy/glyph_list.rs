//! Tells the character that a glyph's name stands for.
//!
//! Specification: <https://github.com/adobe-type-tools/agl-specification>

use alloc::collections::BTreeMap;

/// Each entry is `name=code`, with the code point in hex. These are the names of the Adobe Glyph List
/// that fonts commonly have: those for new fonts, those that `post` and `CFF` predefine, and the
/// older names of Latin, Cyrillic, Hebrew and Arabic letters and of box drawings.
const ENTRIES: &str = include_str!("glyph_list.txt");

pub(super) struct GlyphList(BTreeMap<&'static str, &'static str>);

impl GlyphList {
    pub(super) fn new() -> Self {
        let mut codes = BTreeMap::new();
        codes.extend(
            ENTRIES
                .split_ascii_whitespace()
                .filter_map(|entry| entry.split_once('=')),
        );
        Self(codes)
    }

    /// A name is in the list, or spells a code point as `uni0041` or `u1F600` do. What follows a
    /// full stop only tells variants apart.
    pub(super) fn character(&self, name: &str) -> Option<char> {
        let name = name.split('.').next()?;
        let spelt = || match name.strip_prefix("uni") {
            Some(digits) => Some(digits).filter(|digits| digits.len() == 4),
            None => name
                .strip_prefix('u')
                .filter(|digits| (4..=6).contains(&digits.len())),
        };
        let digits = self.0.get(name).copied().or_else(spelt)?;
        let is_hex = digits
            .bytes()
            .all(|digit| matches!(digit, b'0'..=b'9' | b'A'..=b'F'));
        char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)?)
    }
}
