//! One subtable of `kern`, applied to a first glyph and all the glyphs of the atlas at once.

use std::collections::BTreeMap;

use inkspan_decode::limits::KERN_TRANSITIONS;
use inkspan_decode::tables::gdef::Gdef;
use inkspan_decode::tables::gpos::TextDirection;
use inkspan_decode::tables::kern::{KernSubtable, PairList};

use super::budget::{Budget, STEPS_PER_KEPT_ITEM};
use super::glyph_set::GlyphSet;
use super::row::Row;
use crate::opentype::PairRules;
use crate::{Error, GlyphId};

pub(super) struct KernRows<'a> {
    stored: KernSubtable<'a>,
    glyphs: &'a GlyphSet,
    gdef: Gdef<'a>,
    direction: TextDirection,
    seconds: Seconds,
}

/// The glyphs that may follow a first glyph in reading order.
enum Seconds {
    /// For each first glyph, its second glyphs with their values.
    Listed(BTreeMap<GlyphId, Vec<(GlyphId, i16)>>),
    /// For each class of second glyph, one glyph that speaks for it, and all its characters.
    ByClass(BTreeMap<u32, (GlyphId, Vec<usize>)>),
}

impl<'a> KernRows<'a> {
    pub(super) fn new(
        stored: KernSubtable<'a>,
        glyphs: &'a GlyphSet,
        gdef: Gdef<'a>,
        direction: TextDirection,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let mut rows = Self {
            stored,
            glyphs,
            gdef,
            direction,
            seconds: Seconds::Listed(BTreeMap::new()),
        };
        rows.seconds = if let KernSubtable::Listed(list) = stored {
            budget.spend(list.record_count() * STEPS_PER_KEPT_ITEM)?;
            rows.listed_seconds(list)
        } else {
            budget.spend(glyphs.entries().len() * STEPS_PER_KEPT_ITEM)?;
            rows.classes_of_seconds()
        };
        Ok(rows)
    }

    /// Offers `row` the kerning of `first` against each glyph of the atlas.
    pub(super) fn apply(
        &self,
        first: GlyphId,
        row: &mut Row,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        budget.spend(1)?;
        row.start_lookup();
        if self.skips(first) {
            return Ok(());
        }
        match &self.seconds {
            Seconds::Listed(by_first) => {
                for &(second, units) in by_first.get(&first).into_iter().flatten() {
                    for character in self.glyphs.characters_of(second) {
                        budget.spend(1)?;
                        row.offer(character, units.into());
                    }
                }
            }
            Seconds::ByClass(classes) => {
                let steps_per_value = match self.stored {
                    KernSubtable::Contextual(_) => KERN_TRANSITIONS.most,
                    _ => 1,
                };
                budget.spend(classes.len() * steps_per_value)?;
                for (second, characters) in classes.values() {
                    let (left, right) = self.direction.left_and_right(first, *second);
                    let units = self.stored.kerning(left, right);
                    if units != 0 {
                        budget.spend(characters.len())?;
                        for &character in characters {
                            row.offer(character, units as f32);
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn listed_seconds(&self, list: PairList<'_>) -> Seconds {
        let mut by_first: BTreeMap<GlyphId, Vec<_>> = BTreeMap::new();
        for (left, right, units) in list.pairs() {
            // The table is in visual order. Swapping the two also leads to reading order.
            let (first, second) = self.direction.left_and_right(left, right);
            if self.glyphs.characters_of(second).next().is_some() && !self.skips(second) {
                by_first.entry(first).or_default().push((second, units));
            }
        }
        Seconds::Listed(by_first)
    }

    fn classes_of_seconds(&self) -> Seconds {
        let mut classes = BTreeMap::new();
        for &(glyph, character) in self.glyphs.entries() {
            if !self.skips(glyph) {
                let (as_left, as_right) = self.stored.classes(glyph);
                let (_, as_second) = self.direction.left_and_right(as_left, as_right);
                let (_, characters) = classes.entry(as_second).or_insert((glyph, Vec::new()));
                characters.push(character);
            }
        }
        Seconds::ByClass(classes)
    }

    fn skips(&self, glyph: GlyphId) -> bool {
        PairRules::skips(&self.stored, glyph, &self.gdef)
    }
}
