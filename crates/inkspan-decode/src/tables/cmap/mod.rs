//! `cmap`: from characters to glyphs.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/cmap>

mod sequences;
mod subtable;

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use self::sequences::{Sequences, Variant};
use self::subtable::Subtable;
use crate::GlyphId;
use crate::read::cursor::{Array, Cursor, read_at, tail};
use crate::read::mac_roman::MacRoman;

/// A platform and an encoding.
type EncodingId = (u16, u16);

const SYMBOL: EncodingId = (3, 0);
const MACINTOSH: EncodingId = (1, 0);
const SEQUENCES: EncodingId = (0, 5);
/// Subtables for all of Unicode are best. Those for its basic plane come next, and the encodings
/// that need conversion come last.
const BEST_FIRST: [EncodingId; 10] = [
    (3, 10),
    (0, 6),
    (0, 4),
    (3, 1),
    (0, 3),
    (0, 2),
    (0, 1),
    (0, 0),
    SYMBOL,
    MACINTOSH,
];

/// Symbol fonts keep their 256 characters here, in the private use area.
const SYMBOL_PAGE: u32 = 0xF000;

#[derive(Clone, Copy, Debug, Default)]
enum Encoding {
    #[default]
    Unicode,
    Symbol,
    Macintosh(MacRoman),
}

/// A font's best character map. A map that is missing or damaged maps nothing, and glyphs can
/// still be drawn by id.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cmap<'a> {
    subtable: Subtable<'a>,
    encoding: Encoding,
    sequences: Sequences<'a>,
    glyph_count: u32,
}

impl<'a> Cmap<'a> {
    pub(crate) fn new(data: &'a [u8], glyph_count: u32) -> Self {
        let records: Array<(EncodingId, u32)> = Cursor::at(data, 2)
            .and_then(|mut cursor| cursor.counted_array())
            .unwrap_or_default();
        let mut cmap = Self {
            glyph_count,
            ..Self::default()
        };
        let mut still_better = &BEST_FIRST[..];
        for (id, offset) in records.iter() {
            let data = tail(data, offset as usize).unwrap_or_default();
            if id == SEQUENCES {
                cmap.sequences = Sequences::parse(data).unwrap_or_default();
            } else if let Some(rank) = still_better.iter().position(|&better| better == id)
                && let Some(subtable) = Subtable::parse(data)
            {
                cmap.subtable = subtable;
                cmap.encoding = Encoding::of(id, data);
                still_better = &still_better[..rank];
            }
        }
        cmap
    }

    /// The glyph of `character`. Glyph 0 and glyphs that the font lacks count as none.
    #[inline]
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        let find = |code: u32| self.existing(self.subtable.glyph(code)?);
        match (self.encoding, u32::from(character)) {
            (Encoding::Symbol, code @ ..=0xFF) => find(code).or_else(|| find(SYMBOL_PAGE + code)),
            (Encoding::Unicode | Encoding::Symbol, code) => find(code),
            (Encoding::Macintosh(encoding), _) => find(encoding.encode(character)?),
        }
    }

    /// The glyph of `character` followed by a variation `selector`, if the font lists that sequence.
    pub fn variant_glyph(&self, character: char, selector: char) -> Option<GlyphId> {
        match self.sequences.find(character.into(), selector.into())? {
            Variant::Default => self.glyph(character),
            Variant::Glyph(glyph) => self.existing(glyph.into()),
        }
    }

    /// Every character that has a glyph, in ascending order.
    pub fn mappings(&self) -> impl Iterator<Item = (char, GlyphId)> + use<'a> {
        self.mappings_within(0..=char::MAX.into())
    }

    /// Whether the font says that its glyphs are symbols, whatever characters lead to them.
    #[cfg(feature = "hinting")]
    pub(crate) fn is_symbol(&self) -> bool {
        matches!(self.encoding, Encoding::Symbol)
    }

    /// Every character among `codes` that has a glyph, in ascending order.
    pub(crate) fn mappings_within(
        &self,
        codes: RangeInclusive<u32>,
    ) -> impl Iterator<Item = (char, GlyphId)> + use<'a> {
        let (first, last) = codes.into_inner();
        // Each code is visited once, however the font's ranges overlap or overshoot.
        let unvisited = self.candidates().scan(first, move |next: &mut u32, range| {
            let start = *range.start().max(next);
            let end = *range.end().min(&last) + 1;
            *next = end.max(*next);
            Some(start..end)
        });
        let cmap = *self;
        let chars = unvisited.flatten().filter_map(char::from_u32);
        chars.filter_map(move |character| Some((character, cmap.glyph(character)?)))
    }

    /// Lists ascending ranges, outside which no character has a glyph.
    fn candidates(&self) -> impl Iterator<Item = RangeInclusive<u32>> + use<'a> {
        let mut converted: Vec<u32> = match self.encoding {
            Encoding::Unicode => Vec::new(),
            Encoding::Symbol => (0..=0xFF).collect(),
            Encoding::Macintosh(encoding) => encoding.chars().map(u32::from).collect(),
        };
        converted.sort_unstable();
        // The codes in a Macintosh subtable are not characters.
        let stored = match self.encoding {
            Encoding::Unicode | Encoding::Symbol => self.subtable,
            Encoding::Macintosh(_) => Subtable::Empty,
        };
        let stored = (0..).map_while(move |index| stored.range(index));
        converted.into_iter().map(|code| code..=code).chain(stored)
    }

    #[inline]
    fn existing(&self, glyph: u32) -> Option<GlyphId> {
        (1..self.glyph_count)
            .contains(&glyph)
            .then_some(GlyphId::new(glyph))
    }
}

impl Encoding {
    fn of(id: EncodingId, subtable: &[u8]) -> Self {
        match id {
            SYMBOL => Self::Symbol,
            MACINTOSH => {
                // The field holds the language code plus one, or 0 for none.
                let language: u16 = read_at(subtable, 4).unwrap_or(0);
                Self::Macintosh(MacRoman::for_language(language.wrapping_sub(1)))
            }
            _ => Self::Unicode,
        }
    }
}
