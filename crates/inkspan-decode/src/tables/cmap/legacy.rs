//! The subtables whose codes are in a national encoding of East Asia. The decoder knows no such
//! encoding, so it lists the codes for a caller that can convert them.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/cmap>, "Encoding records and
//! encodings".

use super::records::{EncodingId, subtables};
use super::subtable::Subtable;
use crate::{Face, GlyphId};

/// An encoding whose codes have one byte or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LegacyEncoding {
    /// Japanese.
    ShiftJis,
    /// Simplified Chinese. It includes GB 2312.
    Gbk,
    /// Traditional Chinese.
    Big5,
    /// Korean, also known as EUC-KR.
    Wansung,
    /// Korean, with the letters of each syllable in bit fields.
    Johab,
}

/// The subtables for Windows come before those for the Macintosh.
const BEST_FIRST: [(EncodingId, LegacyEncoding); 9] = [
    ((3, 2), LegacyEncoding::ShiftJis),
    ((3, 3), LegacyEncoding::Gbk),
    ((3, 4), LegacyEncoding::Big5),
    ((3, 5), LegacyEncoding::Wansung),
    ((3, 6), LegacyEncoding::Johab),
    ((1, 1), LegacyEncoding::ShiftJis),
    ((1, 25), LegacyEncoding::Gbk),
    ((1, 2), LegacyEncoding::Big5),
    ((1, 3), LegacyEncoding::Wansung),
];

impl<'a> Face<'a> {
    /// The best subtable in a national encoding, if there is one: that encoding, and each code with
    /// its glyph, in ascending order.
    pub fn legacy_codes(
        &self,
    ) -> Option<(
        LegacyEncoding,
        impl Iterator<Item = (u16, GlyphId)> + use<'a>,
    )> {
        let table = self.tables.cmap?;
        let (encoding, subtable) = BEST_FIRST.iter().find_map(|&(wanted, encoding)| {
            let (_, data) = subtables(table).find(|&(id, _)| id == wanted)?;
            Some((encoding, Subtable::parse(data)?))
        })?;
        let mapped = move |code: u16| Some((code, GlyphId::new(subtable.glyph(code.into())?)));
        Some((encoding, (0..=u16::MAX).filter_map(mapped)))
    }
}
