//! A lookup of pair adjustments.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gpos>

use super::adjustment::Adjustment;
use super::pairs::{PairRow, PairSubtable};
use crate::GlyphId;
use crate::tables::gdef::Gdef;
use crate::tables::layout::Lookup;

const PAIR_ADJUSTMENT: u16 = 2;

/// A list of subtables, of which the first that has a pair decides its adjustment. The adjustments
/// of several lookups add up.
#[derive(Clone, Copy, Debug)]
pub struct PairLookup<'a>(Lookup<'a>);

impl<'a> PairLookup<'a> {
    /// Returns `None` for a lookup of another type.
    pub fn new(lookup: Lookup<'a>) -> Option<Self> {
        (lookup.kind() == PAIR_ADJUSTMENT).then_some(Self(lookup))
    }

    /// The number of subtables, including any that cannot be read.
    pub fn subtable_count(&self) -> usize {
        self.0.subtable_count()
    }

    /// The subtables that can be read, in order.
    pub fn subtables(&self) -> impl Iterator<Item = PairSubtable<'a>> + use<'a> {
        self.0.subtables().filter_map(PairSubtable::parse)
    }

    /// Whether the lookup passes over `glyph`, so that no pair with it is adjusted.
    #[inline]
    pub fn ignores(&self, glyph: GlyphId, gdef: &Gdef<'_>) -> bool {
        self.0.ignores(glyph, gdef)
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
        let lookup = PairLookup::new(Lookup::parse(&bytes, 9).unwrap()).unwrap();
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
