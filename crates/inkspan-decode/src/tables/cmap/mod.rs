//! `cmap`: from characters to glyphs.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/cmap>

mod legacy;
mod records;
mod sequences;
mod subtable;

use alloc::vec::Vec;
use core::ops::RangeInclusive;

pub use self::legacy::LegacyEncoding;
use self::records::{EncodingId, subtables};
use self::sequences::{Sequences, Variant};
use self::subtable::Subtable;
use crate::GlyphId;
use crate::read::cursor::read_at;
use crate::read::mac_roman::MacRoman;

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
/// The codes of a subtable for symbols have 16 bits.
const LAST_SYMBOL: u32 = 0xFFFF;

#[derive(Clone, Copy, Debug, Default)]
enum Encoding {
    #[default]
    Unicode,
    Symbol,
    /// The subtable is for Unicode, but the font has one for symbols too.
    UnicodeAndSymbol,
    /// The characters were worked out by the caller, and no subtable is used.
    Listed,
    Macintosh(MacRoman),
}

/// A font's best character map. A map that is missing or damaged maps nothing, and glyphs can
/// still be drawn by id.
#[derive(Clone, Debug, Default)]
pub struct Cmap<'a> {
    subtable: Subtable<'a>,
    encoding: Encoding,
    /// The subtable for symbols, whether or not it is the best.
    symbols: Subtable<'a>,
    /// The characters of [`Encoding::Listed`], in ascending order.
    listed: Vec<(char, GlyphId)>,
    sequences: Sequences<'a>,
    glyph_count: u32,
}

impl<'a> Cmap<'a> {
    pub(crate) fn new(data: &'a [u8], glyph_count: u32) -> Self {
        let mut cmap = Self {
            glyph_count,
            ..Self::default()
        };
        let mut still_better = &BEST_FIRST[..];
        for (id, data) in subtables(data) {
            if id == SYMBOL && matches!(cmap.symbols, Subtable::Empty) {
                cmap.symbols = Subtable::parse(data).unwrap_or_default();
            }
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
        if matches!(cmap.encoding, Encoding::Unicode) && !matches!(cmap.symbols, Subtable::Empty) {
            cmap.encoding = Encoding::UnicodeAndSymbol;
        }
        cmap
    }

    /// Whether the font has a subtable for Unicode or for symbols that can be read.
    #[inline]
    pub fn is_unicode(&self) -> bool {
        !matches!(self.subtable, Subtable::Empty)
            && !matches!(self.encoding, Encoding::Macintosh(_))
    }

    /// Replaces the subtable with `characters`, which are in ascending order.
    pub(crate) fn set_characters(&mut self, characters: Vec<(char, GlyphId)>) {
        self.subtable = Subtable::Empty;
        self.encoding = Encoding::Listed;
        self.listed = characters;
    }

    /// The glyph of `character`. Glyph 0 and glyphs that the font lacks count as none.
    #[inline]
    pub fn glyph(&self, character: char) -> Option<GlyphId> {
        match self.encoding {
            Encoding::Unicode => self.existing(self.subtable.glyph(character.into())?),
            _ => self.converted_glyph(character),
        }
    }

    #[inline(never)]
    fn converted_glyph(&self, character: char) -> Option<GlyphId> {
        let find = |code: u32| {
            let symbols = Some(&self.symbols).filter(|_| code <= LAST_SYMBOL);
            let mut subtables = [Some(&self.subtable), symbols].into_iter().flatten();
            subtables.find_map(|subtable| self.existing(subtable.glyph(code)?))
        };
        match (self.encoding, u32::from(character)) {
            (Encoding::Listed, _) => {
                let found = self
                    .listed
                    .binary_search_by_key(&character, |&(own, _)| own);
                Some(self.listed[found.ok()?].1)
            }
            (Encoding::Macintosh(encoding), _) => find(encoding.encode(character)?),
            (_, code @ ..=0xFF) => find(code).or_else(|| find(SYMBOL_PAGE + code)),
            (_, code) => find(code),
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
    pub fn mappings(&self) -> impl Iterator<Item = (char, GlyphId)> {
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
    ) -> impl Iterator<Item = (char, GlyphId)> {
        let (first, last) = codes.into_inner();
        // Each code is visited once, however the font's ranges overlap or overshoot.
        let unvisited = self.candidates().scan(first, move |next: &mut u32, range| {
            let start = *range.start().max(next);
            let end = *range.end().min(&last) + 1;
            *next = end.max(*next);
            Some(start..end)
        });
        let chars = unvisited.flatten().filter_map(char::from_u32);
        chars.filter_map(move |character| Some((character, self.glyph(character)?)))
    }

    /// Lists ascending ranges, outside which no character has a glyph.
    fn candidates(&self) -> impl Iterator<Item = RangeInclusive<u32>> {
        let mut converted: Vec<u32> = match self.encoding {
            Encoding::Symbol => (0..=0xFF).collect(),
            Encoding::Macintosh(encoding) => encoding.chars().map(u32::from).collect(),
            Encoding::Unicode | Encoding::UnicodeAndSymbol | Encoding::Listed => Vec::new(),
        };
        converted.sort_unstable();
        // The codes in a Macintosh subtable are not characters.
        let stored = match self.encoding {
            Encoding::Macintosh(_) => Subtable::Empty,
            _ => self.subtable,
        };
        let stored = (0..).map_while(move |index| stored.range(index));
        let listed = self.listed.iter().map(|&(character, _)| character.into());
        // One range round all symbols saves merging the ranges of two subtables.
        let symbols =
            matches!(self.encoding, Encoding::UnicodeAndSymbol).then_some(0..=LAST_SYMBOL);
        let single = converted.into_iter().chain(listed).map(|code| code..=code);
        single.chain(symbols).chain(stored)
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
