//! `kern`: pairs of glyphs that are set closer or further apart, in Microsoft's layout or Apple's.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/kern>
//! - <https://developer.apple.com/fonts/TrueType-Reference-Manual/RM06/Chap6kern.html>

use alloc::collections::BTreeMap;
use core::iter;

use crate::read::cursor::{Array, Cursor, Field, Truncated, read_at};
use crate::{Face, GlyphId, Tag};

const TAG: Tag = Tag::new(b"kern");
/// Fonts have a handful of subtables, and each one costs a search for every pair.
const MOST_SUBTABLES: u32 = 256;

/// A left and a right glyph.
type Pair = (u16, u16);

/// The header of a subtable, in terms that serve both layouts.
struct SubtableHeader {
    length: usize,
    /// Whether the subtable is of format 0, and is for the advances of horizontal text.
    lists_horizontal_pairs: bool,
    overrides: bool,
}

impl SubtableHeader {
    fn read_microsoft(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        const HORIZONTAL: u16 = 0x0001;
        const MINIMUM: u16 = 0x0002;
        const CROSS_STREAM: u16 = 0x0004;
        const OVERRIDE: u16 = 0x0008;
        const FORMAT: u16 = 0xFF00;
        let (_version, length, coverage): (u16, u16, u16) = cursor.read()?;
        let kind = coverage & (FORMAT | HORIZONTAL | MINIMUM | CROSS_STREAM);
        Ok(Self {
            length: length.into(),
            lists_horizontal_pairs: kind == HORIZONTAL,
            overrides: (coverage & OVERRIDE) != 0,
        })
    }

    fn read_apple(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        const VERTICAL: u16 = 0x8000;
        const CROSS_STREAM: u16 = 0x4000;
        const VARIATION: u16 = 0x2000;
        const FORMAT: u16 = 0x00FF;
        let (length, coverage, _tuple_index): (u32, u16, u16) = cursor.read()?;
        let kind = coverage & (FORMAT | VERTICAL | CROSS_STREAM | VARIATION);
        Ok(Self {
            length: length as usize,
            lists_horizontal_pairs: kind == 0,
            overrides: false,
        })
    }
}

/// A subtable of format 0.
#[derive(Default)]
struct PairList<'a> {
    pairs: Array<'a, (Pair, i16)>,
    /// Whether a value replaces those of earlier subtables, instead of adding to them.
    overrides: bool,
}

impl<'a> PairList<'a> {
    /// Reads a subtable, and moves `cursor` to the next. One of any other kind has no pairs.
    fn read(cursor: &mut Cursor<'a>, is_apple: bool) -> Result<Self, Truncated> {
        let start = cursor.rest();
        let header = if is_apple {
            SubtableHeader::read_apple(cursor)?
        } else {
            SubtableHeader::read_microsoft(cursor)?
        };
        let mut list = Self::default();
        if header.lists_horizontal_pairs {
            let count: u16 = cursor.read()?;
            let _search_fields: (u16, u16, u16) = cursor.read()?;
            let stated_size = usize::from(count) * <(Pair, i16)>::SIZE;
            list = Self {
                pairs: Array::new(cursor.bytes(stated_size.min(cursor.rest().len()))?),
                overrides: header.overrides,
            };
        }
        // More than 10,920 pairs overflow a length of 16 bits, so the next subtable is never taken
        // to start before the end of these pairs.
        let bytes_read = start.len() - cursor.rest().len();
        *cursor = Cursor::at(start, header.length.max(bytes_read)).unwrap_or_default();
        Ok(list)
    }

    /// Combines this subtable's `value` with the result of the `earlier` subtables.
    fn apply(&self, earlier: i32, value: i16) -> i32 {
        if self.overrides {
            value.into()
        } else {
            earlier + i32::from(value)
        }
    }
}

impl<'a> Face<'a> {
    fn pair_lists(&self) -> impl Iterator<Item = PairList<'a>> + use<'a> {
        let table = self.table(TAG).unwrap_or_default();
        // Apple's version is 1.0, and it and the count have 32 bits. Microsoft's have 16.
        let is_apple = read_at(table, 0) == Ok(1u16);
        let field_size = if is_apple { 4 } else { 2 };
        let mut cursor = Cursor::at(table, field_size).unwrap_or_default();
        let count = cursor.uint(field_size).unwrap_or(0).min(MOST_SUBTABLES);
        iter::from_fn(move || PairList::read(&mut cursor, is_apple).ok()).take(count as usize)
    }

    /// What to add to the advance of `left` when `right` follows it, in font units.
    pub fn kerning(&self, left: GlyphId, right: GlyphId) -> i32 {
        let (Some(left), Some(right)) = (left.to_u16(), right.to_u16()) else {
            return 0;
        };
        self.pair_lists().fold(0, |sum, list| {
            match list.pairs.search(|(pair, _)| pair < (left, right)) {
                Some((_, (pair, value))) if pair == (left, right) => list.apply(sum, value),
                _ => sum,
            }
        })
    }

    /// Every pair whose kerning is not 0, in ascending order.
    pub fn kerning_pairs(&self) -> impl Iterator<Item = (GlyphId, GlyphId, i32)> + use<> {
        let mut sums = BTreeMap::new();
        for list in self.pair_lists() {
            // A pair that one subtable repeats counts once, as it does in a search.
            let pairs: BTreeMap<Pair, i16> = list.pairs.iter().rev().collect();
            for (pair, value) in pairs {
                let sum = sums.entry(pair).or_default();
                *sum = list.apply(*sum, value);
            }
        }
        let pairs = sums.into_iter().filter(|&(_, sum)| sum != 0);
        pairs.map(|((left, right), sum)| (left.into(), right.into(), sum))
    }
}
