//! One lookup of `GPOS`, applied to a first glyph and all the glyphs of the atlas at once.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use inkspan_decode::tables::gdef::{Gdef, PositionDeltas};
use inkspan_decode::tables::gpos::{
    ClassRow, PairLookup, PairRow, PairSet, PairSubtable, TextDirection,
};

use super::budget::{Budget, STEPS_PER_KEPT_ITEM};
use super::glyph_set::GlyphSet;
use super::row::Row;
use crate::{Error, GlyphId, Strike};

/// A subtable takes the memory of many items.
const STEPS_PER_SUBTABLE: usize = 64 * STEPS_PER_KEPT_ITEM;

/// A value costs more in a font with more regions, since it has more deltas.
const REGIONS_PER_STEP: usize = 8;

/// What all the lookups of one strike share.
pub(super) struct LookupContext<'a> {
    glyphs: &'a GlyphSet,
    gdef: Gdef<'a>,
    deltas: PositionDeltas<'a>,
    steps_per_value: usize,
}

impl<'a> LookupContext<'a> {
    pub(super) fn new(strike: &'a Strike, glyphs: &'a GlyphSet) -> Self {
        let gdef = strike.font().face().gdef();
        let deltas = strike.rules().positioning(strike.setup()).deltas(&gdef);
        Self {
            glyphs,
            gdef,
            steps_per_value: 1 + deltas.region_count() / REGIONS_PER_STEP,
            deltas,
        }
    }
}

/// The characters of the atlas in each class of second glyphs.
type ClassMembers = BTreeMap<u16, Vec<usize>>;

struct Subtable<'a> {
    pairs: PairSubtable<'a>,
    /// A subtable that kerns by class fills this when it is first reached.
    members: OnceCell<ClassMembers>,
}

pub(super) struct Lookup<'a> {
    context: &'a LookupContext<'a>,
    stored: PairLookup<'a>,
    direction: TextDirection,
    subtables: Vec<Subtable<'a>>,
}

impl<'a> Lookup<'a> {
    pub(super) fn new(
        context: &'a LookupContext<'a>,
        stored: PairLookup<'a>,
        direction: TextDirection,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        budget.spend((1 + stored.subtable_count()) * STEPS_PER_SUBTABLE)?;
        let subtables = stored.subtables().map(|pairs| Subtable {
            pairs,
            members: OnceCell::new(),
        });
        Ok(Self {
            context,
            stored,
            direction,
            subtables: subtables.collect(),
        })
    }

    /// Offers `row` the kerning of `first` against each glyph of the atlas.
    pub(super) fn apply(
        &self,
        first: GlyphId,
        row: &mut Row,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        budget.spend(1 + self.subtables.len())?;
        row.start_lookup();
        if self.ignores(first) {
            return Ok(());
        }
        for subtable in &self.subtables {
            match subtable.pairs.row(first) {
                None => {}
                Some(PairRow::Listed(set)) => self.apply_listed(&set, row, budget)?,
                Some(PairRow::ByClass(classes)) => {
                    if subtable.members.get().is_none() {
                        let member_count = self.context.glyphs.entries().len();
                        budget.spend(member_count * STEPS_PER_KEPT_ITEM)?;
                    }
                    let members = subtable
                        .members
                        .get_or_init(|| self.class_members(&classes));
                    // Every second glyph is in some class, so no later subtable is reached.
                    return self.apply_classes(&classes, members, row, budget);
                }
            }
        }
        Ok(())
    }

    fn apply_listed(
        &self,
        set: &PairSet<'_>,
        row: &mut Row,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let context = self.context;
        budget.spend(set.pair_count())?;
        for (second, adjustment) in set.pairs() {
            for character in context.glyphs.characters_of(second) {
                if self.ignores(second) {
                    continue;
                }
                budget.spend(context.steps_per_value)?;
                row.offer(
                    character,
                    adjustment.kerning(self.direction, &context.deltas),
                );
            }
        }
        Ok(())
    }

    fn apply_classes(
        &self,
        classes: &ClassRow<'_>,
        members: &ClassMembers,
        row: &mut Row,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        budget.spend(members.len() * self.context.steps_per_value)?;
        for (&second_class, characters) in members {
            let Some(adjustment) = classes.get(second_class) else {
                continue;
            };
            let units = adjustment.kerning(self.direction, &self.context.deltas);
            if units != 0.0 {
                budget.spend(characters.len())?;
                for &character in characters {
                    row.offer(character, units);
                }
            }
        }
        Ok(())
    }

    fn class_members(&self, classes: &ClassRow<'_>) -> ClassMembers {
        let mut members = ClassMembers::new();
        for &(glyph, character) in self.context.glyphs.entries() {
            if !self.ignores(glyph) {
                let class = classes.second_class(glyph);
                members.entry(class).or_default().push(character);
            }
        }
        members
    }

    fn ignores(&self, glyph: GlyphId) -> bool {
        self.stored.ignores(glyph, &self.context.gdef)
    }
}
