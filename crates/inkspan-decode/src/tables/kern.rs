//! `kern`: pairs of glyphs that are set closer or further apart, in Microsoft's layout or Apple's.

use alloc::collections::BTreeMap;
use core::iter;

use crate::read::cursor::{Array, Cursor, Truncated, read_at, tail};
use crate::{Face, GlyphId, Tag};

const TAG: Tag = Tag::new(b"kern");
/// Fonts have a handful, and each costs a search for every pair.
const MOST_SUBTABLES: u32 = 256;

/// A left and a right glyph.
type Pair = (u16, u16);

/// A subtable of format 0.
#[derive(Default)]
struct PairList<'a> {
    pairs: Array<'a, (Pair, i16)>,
    /// Whether a value replaces those of earlier subtables, instead of adding to them.
    overrides: bool,
}

impl<'a> PairList<'a> {
    /// A subtable of another format, or that is not for the advances of horizontal text, has no pairs.
    fn read(cursor: &mut Cursor<'a>, is_apple: bool) -> Result<Self, Truncated> {
        let start = cursor.rest();
        let (length, is_plain, overrides) = if is_apple {
            let (length, coverage, _tuple): (u32, u16, u16) = cursor.read()?;
            (length as usize, coverage & 0xE0FF == 0, false)
        } else {
            let (_version, length, coverage): (u16, u16, u16) = cursor.read()?;
            (length.into(), coverage & 0xFF07 == 1, coverage & 8 != 0)
        };
        let mut list = Self::default();
        if is_plain {
            let (count, _search_fields): (u16, (u16, u32)) = cursor.read()?;
            let size = cursor.rest().len().min(6 * usize::from(count));
            list = Self {
                pairs: Array::new(cursor.bytes(size)?),
                overrides,
            };
        }
        // Over 10,920 pairs overflow a length of 16 bits, so the next subtable is never before this one's end.
        let read = start.len() - cursor.rest().len();
        *cursor = Cursor::new(tail(start, length.max(read)).unwrap_or_default());
        Ok(list)
    }

    fn apply(&self, earlier: i32, value: i16) -> i32 {
        i32::from(value) + if self.overrides { 0 } else { earlier }
    }
}

impl<'a> Face<'a> {
    fn pair_lists(&self) -> impl Iterator<Item = PairList<'a>> + use<'a> {
        let table = self.table(TAG).unwrap_or_default();
        let is_apple = read_at(table, 0) == Ok(1u16);
        let field_size = if is_apple { 4 } else { 2 };
        let mut cursor = Cursor::at(table, field_size).unwrap_or_default();
        let count = cursor.uint(field_size).unwrap_or(0).min(MOST_SUBTABLES);
        iter::from_fn(move || PairList::read(&mut cursor, is_apple).ok()).take(count as usize)
    }

    /// What to add to the advance of `left` when `right` follows it, in font units.
    pub fn kerning(&self, left: GlyphId, right: GlyphId) -> i32 {
        let (Ok(left), Ok(right)) = (left.get().try_into(), right.get().try_into()) else {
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
