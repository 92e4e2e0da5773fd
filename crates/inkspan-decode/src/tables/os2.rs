//! `OS/2`: the font's weight and style, and the heights that text is laid out by.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/os2>

use crate::read::cursor::{Cursor, Field, Truncated, read_at};
use crate::{Face, Tag};

const TAG: Tag = Tag::new(b"OS/2");

/// The fields that describe a style and its lines. Lengths are in font units.
///
/// The table has grown from version to version, and some fonts cut it short, so each field is
/// `None` if the font lacks it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Os2 {
    /// The weight as stored. It should be from 1 to 1,000.
    pub weight_class: Option<u16>,
    /// The thickness of the line through text.
    pub strikeout_size: Option<i16>,
    /// The height of the top edge of the line through text.
    pub strikeout_position: Option<i16>,
    /// The style flags.
    pub selection: Option<Selection>,
    /// The top of a line, as the designer means it.
    pub typo_ascender: Option<i16>,
    /// The bottom of a line, as the designer means it. It is usually negative.
    pub typo_descender: Option<i16>,
    /// The space between lines, as the designer means it.
    pub typo_line_gap: Option<i16>,
    /// The height above which Windows clips glyphs.
    pub win_ascent: Option<u16>,
    /// The depth below which Windows clips glyphs. It is positive below the baseline.
    pub win_descent: Option<u16>,
    /// The height of a small x.
    pub x_height: Option<i16>,
    /// The height of a capital H.
    pub cap_height: Option<i16>,
}

impl Os2 {
    fn new(table: &[u8]) -> Self {
        let version: u16 = read_at(table, 0).unwrap_or(0);
        Self {
            weight_class: read_at(table, 4).ok(),
            strikeout_size: read_at(table, 26).ok(),
            strikeout_position: read_at(table, 28).ok(),
            selection: read_at(table, 62).ok(),
            typo_ascender: read_at(table, 68).ok(),
            typo_descender: read_at(table, 70).ok(),
            typo_line_gap: read_at(table, 72).ok(),
            win_ascent: read_at(table, 74).ok(),
            win_descent: read_at(table, 76).ok(),
            x_height: read_at(table, 86).ok().filter(|_| version >= 2),
            cap_height: read_at(table, 88).ok().filter(|_| version >= 2),
        }
    }
}

/// The flags of the field `fsSelection`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selection(u16);

impl Selection {
    const ITALIC: u16 = 1 << 0;
    const USE_TYPO_METRICS: u16 = 1 << 7;
    const OBLIQUE: u16 = 1 << 9;

    /// Whether the font says that it is italic or oblique.
    pub fn is_slanted(self) -> bool {
        (self.0 & (Self::ITALIC | Self::OBLIQUE)) != 0
    }

    /// Whether the font asks that lines be spaced by [`Os2::typo_ascender`] and its companions.
    pub fn uses_typo_metrics(self) -> bool {
        (self.0 & Self::USE_TYPO_METRICS) != 0
    }
}

impl Field for Selection {
    const SIZE: usize = 2;

    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        cursor.read().map(Self)
    }
}

impl Face<'_> {
    /// The `OS/2` table. If the font has none, every field is `None`.
    pub fn os2(&self) -> Os2 {
        Os2::new(self.table(TAG).unwrap_or_default())
    }
}
