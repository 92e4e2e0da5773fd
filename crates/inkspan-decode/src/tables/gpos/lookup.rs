//! A lookup of pair adjustments, whether it is stored directly or behind extension subtables.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2#lookup-table>

use super::adjustment::Adjustment;
use super::pairs::{PairRow, PairSubtable};
use crate::GlyphId;
use crate::read::cursor::{Array, Cursor, follow, read_at};
use crate::tables::gdef::{Gdef, GlyphClass};

const PAIR_ADJUSTMENT: u16 = 2;
const EXTENSION: u16 = 9;

const IGNORE_BASE_GLYPHS: u16 = 0x0002;
const IGNORE_LIGATURES: u16 = 0x0004;
const IGNORE_MARKS: u16 = 0x0008;

/// A list of subtables, of which the first that has a pair decides its adjustment. The adjustments
/// of several lookups add up.
#[derive(Clone, Copy, Debug)]
pub struct PairLookup<'a> {
    data: &'a [u8],
    flags: u16,
    is_extension: bool,
    subtable_offsets: Array<'a, u16>,
}

impl<'a> PairLookup<'a> {
    /// Returns `None` for a lookup of another type, or one that cannot be read.
    pub(super) fn parse(data: &'a [u8]) -> Option<Self> {
        let mut cursor = Cursor::new(data);
        let (lookup_type, flags): (u16, u16) = cursor.read().ok()?;
        let lookup = Self {
            data,
            flags,
            is_extension: lookup_type == EXTENSION,
            subtable_offsets: cursor.counted_array().ok()?,
        };
        // The subtables of an extension all have one type, so the first speaks for them.
        let adjusts_pairs = if lookup.is_extension {
            let first_offset = lookup.subtable_offsets.get(0)?;
            lookup.subtable_data(first_offset).is_some()
        } else {
            lookup_type == PAIR_ADJUSTMENT
        };
        adjusts_pairs.then_some(lookup)
    }

    /// The number of subtables, including any that cannot be read.
    pub fn subtable_count(&self) -> usize {
        self.subtable_offsets.len()
    }

    /// The subtables that can be read, in order.
    pub fn subtables(&self) -> impl Iterator<Item = PairSubtable<'a>> + use<'a> {
        let lookup = *self;
        self.subtable_offsets
            .iter()
            .filter_map(move |offset| PairSubtable::parse(lookup.subtable_data(offset)?))
    }

    /// Whether the lookup passes over `glyph`, so that no pair with it is adjusted.
    #[inline]
    pub fn ignores(&self, glyph: GlyphId, gdef: &Gdef<'_>) -> bool {
        let flag = match gdef.glyph_class(glyph) {
            GlyphClass::Base => IGNORE_BASE_GLYPHS,
            GlyphClass::Ligature => IGNORE_LIGATURES,
            GlyphClass::Mark => IGNORE_MARKS,
            GlyphClass::Other => return false,
        };
        (self.flags & flag) != 0
    }

    /// Finds the adjustment of one pair, given in reading order, by binary searches.
    pub fn find(&self, first: GlyphId, second: GlyphId, gdef: &Gdef<'_>) -> Option<Adjustment<'a>> {
        if self.ignores(first, gdef) || self.ignores(second, gdef) {
            return None;
        }
        for row in self.subtables().filter_map(|subtable| subtable.row(first)) {
            match row {
                PairRow::Listed(set) => {
                    if let Some(adjustment) = set.find(second) {
                        return Some(adjustment);
                    }
                }
                PairRow::ByClass(row) => return row.get(row.second_class(second)),
            }
        }
        None
    }

    fn subtable_data(&self, offset: u16) -> Option<&'a [u8]> {
        let data = follow(self.data, offset.into())?;
        if !self.is_extension {
            return Some(data);
        }
        let (_format, lookup_type, long_offset): (u16, u16, u32) = read_at(data, 0).ok()?;
        follow(data, long_offset).filter(|_| lookup_type == PAIR_ADJUSTMENT)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::tables::gdef::PositionDeltas;
    use crate::tables::gpos::adjustment::TextDirection;

    #[rustfmt::skip]
    const LOOKUP: &[i16] = &[
        2, 0, 2, 10, 42, // The lookup has two subtables.
        1, 12, 4, 0, 1, 18, // The first lists the advances of pairs.
        1, 1, 1, // It covers glyph 1.
        3, 2, -50, 4, 0, 7, 9, // Its pairs end with glyphs 2, 4 and 7.
        2, 20, 4, 0, 0, 30, 1, 2, -20, -30, // The second has one row of two classes.
        2, 1, 1, 2, 0, // It covers glyphs 1 and 2.
        1, 5, 1, 1, // Glyph 5 is in class 1.
    ];

    #[test]
    fn the_first_subtable_with_a_pair_answers() {
        let bytes: Vec<u8> = LOOKUP.iter().flat_map(|word| word.to_be_bytes()).collect();
        let lookup = PairLookup::parse(&bytes).unwrap();
        let kerning = |first: u16, second: u16| {
            let adjustment = lookup.find(first.into(), second.into(), &Gdef::default())?;
            Some(adjustment.kerning(TextDirection::LeftToRight, &PositionDeltas::default()))
        };
        assert_eq!(kerning(1, 2), Some(-50.0));
        assert_eq!(kerning(1, 4), Some(0.0));
        assert_eq!(kerning(1, 7), Some(9.0));
        assert_eq!(kerning(1, 3), Some(-20.0));
        assert_eq!(kerning(2, 5), Some(-30.0));
        assert_eq!(kerning(3, 2), None);
    }
}
