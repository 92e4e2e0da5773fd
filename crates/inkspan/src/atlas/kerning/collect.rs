//! Lists the kerning pairs of one strike: those of `GPOS`, and then those of `kern`.

use super::budget::Budget;
use super::glyph_set::GlyphSet;
use super::lookup::{Lookup, LookupContext};
use super::row::Row;
use super::scripts::Scripts;
use crate::atlas::KerningPair;
use crate::baseline::Baseline;
use crate::error::check_limit;
use crate::limits::atlas::MAX_KERNING_PAIRS;
use crate::{Error, GlyphId, Strike};

/// Adds the pairs among `characters`, which are all from `strike`'s font.
pub(in crate::atlas) fn collect(
    strike: &Strike,
    characters: &[(char, GlyphId)],
    pairs: &mut Vec<KerningPair>,
) -> Result<(), Error> {
    let mut budget = Budget::default();
    let pixels_per_unit = f64::from(strike.size()) / f64::from(strike.font().units_per_em());
    let collector = Collector {
        strike,
        characters,
        glyphs: GlyphSet::new(characters),
        scripts: Scripts::new(&strike.font().face().gpos(), characters, &mut budget)?,
        scale: pixels_per_unit * Baseline::of(strike).stretch,
    };
    collector.add_gpos_pairs(pairs, &mut budget)?;
    collector.add_kern_pairs(pairs, &mut budget)
}

struct Collector<'a> {
    strike: &'a Strike,
    characters: &'a [(char, GlyphId)],
    glyphs: GlyphSet,
    scripts: Scripts,
    /// Pixels along the baseline for each font unit.
    scale: f64,
}

impl Collector<'_> {
    fn add_gpos_pairs(
        &self,
        pairs: &mut Vec<KerningPair>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let gpos = self.strike.font().face().gpos();
        let context = LookupContext::new(self.strike, &self.glyphs);
        let mut row = Row::new(self.characters.len());
        for (rules_index, rules) in self.scripts.rules.iter().enumerate() {
            let Some(indices) = &rules.lookups else {
                continue;
            };
            let lookups: Vec<Lookup<'_>> = indices
                .iter()
                .filter_map(|&index| gpos.pair_lookup(index))
                .map(|stored| Lookup::new(&context, stored, rules.direction, budget))
                .collect::<Result<_, _>>()?;
            for (first, &(_, first_glyph)) in self.characters.iter().enumerate() {
                if !self.scripts.may_use(first, rules_index) {
                    continue;
                }
                for lookup in &lookups {
                    lookup.apply(first_glyph, &mut row, budget)?;
                }
                for (second, units) in row.drain() {
                    // `GPOS` lists a pair in reading order, and an atlas in visual order.
                    let (left, right) = rules.direction.left_and_right(first, second);
                    if self.scripts.rules_of_pair(left, right) == rules_index {
                        self.add(pairs, left, right, units)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The older `kern` table serves the scripts for which `GPOS` has no kerning.
    fn add_kern_pairs(
        &self,
        pairs: &mut Vec<KerningPair>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let rules = &self.scripts.rules;
        if rules.iter().all(|rules| rules.lookups.is_some()) {
            return Ok(());
        }
        for (left_glyph, right_glyph, units) in self.strike.font().kerning_pairs() {
            for left in self.glyphs.characters_of(left_glyph) {
                for right in self.glyphs.characters_of(right_glyph) {
                    budget.spend(1)?;
                    let rules_index = self.scripts.rules_of_pair(left, right);
                    if rules[rules_index].lookups.is_none() {
                        self.add(pairs, left, right, units as f32)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn add(
        &self,
        pairs: &mut Vec<KerningPair>,
        left: usize,
        right: usize,
        units: f32,
    ) -> Result<(), Error> {
        pairs.push(KerningPair {
            left: self.characters[left].0,
            right: self.characters[right].0,
            amount: (f64::from(units) * self.scale) as f32,
        });
        check_limit(
            "the kerning",
            pairs.len() as u64,
            MAX_KERNING_PAIRS,
            "pairs",
        )
    }
}
