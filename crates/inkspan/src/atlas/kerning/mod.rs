//! The kerning between an atlas's characters, read from the font's tables as a shaper would apply
//! them to each pair alone. The time grows with the pairs that kern, not with all that there are.

mod gpos;
mod row;

use std::collections::HashMap;

use harfrust::{Buffer, Direction, Script};

use self::gpos::Positioning;
use self::row::Row;
use super::KerningPair;
use crate::baseline::Baseline;
use crate::error::check_limit;
use crate::limits::atlas::{MAX_KERNING_PAIRS, MAX_KERNING_STEPS};
use crate::script::script_of;
use crate::{Error, GlyphId, Strike};

/// Adds the pairs among `characters`, which are all from `strike`'s font.
pub(super) fn collect(
    strike: &Strike,
    characters: &[(char, GlyphId)],
    pairs: &mut Vec<KerningPair>,
) -> Result<(), Error> {
    let (set, positioning, mut budget) = (
        Set::new(characters),
        Positioning::new(strike),
        Budget::default(),
    );
    let scripts = Scripts::new(&positioning, characters, &mut budget)?;
    let scale = f64::from(strike.size()) / f64::from(strike.font().units_per_em())
        * Baseline::of(strike).stretch;
    let mut add = |left: usize, right: usize, units: f32| {
        let (left, right, amount) = (
            characters[left].0,
            characters[right].0,
            (f64::from(units) * scale) as f32,
        );
        pairs.push(KerningPair {
            left,
            right,
            amount,
        });
        check_limit(
            "the kerning",
            pairs.len() as u64,
            MAX_KERNING_PAIRS,
            "pairs",
        )
    };

    let mut row = Row::new(characters.len());
    for (rules, Rules { lookups, is_rtl }) in scripts.rules.iter().enumerate() {
        let Some(lookups) = lookups else { continue };
        let lookups = positioning.lookups(lookups, *is_rtl, &mut budget)?;
        for first in
            (0..characters.len()).filter(|&first| scripts.own[first].is_none_or(|own| own == rules))
        {
            lookups.iter().try_for_each(|lookup| {
                lookup.apply(characters[first].1, &set, &mut row, &mut budget)
            })?;
            for (second, units) in row.drain() {
                // `GPOS` goes by the order of reading, and an atlas by that on the screen.
                let (left, right) = if *is_rtl {
                    (second, first)
                } else {
                    (first, second)
                };
                if scripts.of_pair(left, right) == rules {
                    add(left, right, units)?;
                }
            }
        }
    }

    // The older table serves the scripts for which `GPOS` has no kerning.
    if scripts.rules.iter().any(|rules| rules.lookups.is_none()) {
        for (left_glyph, right_glyph, units) in strike.font().kerning_pairs() {
            for (left, right) in set
                .places_of(left_glyph)
                .flat_map(|left| set.places_of(right_glyph).map(move |right| (left, right)))
            {
                budget.spend(1)?;
                if scripts.rules[scripts.of_pair(left, right)]
                    .lookups
                    .is_none()
                {
                    add(left, right, units as f32)?;
                }
            }
        }
    }
    Ok(())
}

/// The glyphs of the atlas, each with the place of its character. A glyph may have several.
struct Set(Vec<(GlyphId, usize)>);

impl Set {
    fn new(characters: &[(char, GlyphId)]) -> Self {
        let mut glyphs: Vec<_> = characters
            .iter()
            .map(|&(_, glyph)| glyph)
            .zip(0..)
            .collect();
        glyphs.sort_unstable();
        Self(glyphs)
    }

    fn places_of(&self, glyph: GlyphId) -> impl Iterator<Item = usize> {
        let first = self.0.partition_point(|&(other, _)| other < glyph);
        self.0[first..]
            .iter()
            .take_while(move |&&(other, _)| other == glyph)
            .map(|&(_, place)| place)
    }
}

/// How a script kerns.
#[derive(PartialEq)]
struct Rules {
    /// `None` if `GPOS` has no kerning for the script.
    lookups: Option<Vec<u16>>,
    is_rtl: bool,
}

struct Scripts {
    /// Each once, since scripts often share them. The first are for characters of no script.
    rules: Vec<Rules>,
    /// For each character, the rules of its script if it has one.
    own: Vec<Option<usize>>,
}

impl Scripts {
    fn new(
        positioning: &Positioning<'_>,
        characters: &[(char, GlyphId)],
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let mut rules = vec![Rules {
            lookups: positioning.kerning_lookups(None, budget)?,
            is_rtl: false,
        }];
        let mut by_script = HashMap::new();
        let scripts: Vec<Option<Script>> = characters
            .iter()
            .map(|&(character, _)| script_of(character))
            .collect();
        for &script in scripts.iter().flatten() {
            if by_script.contains_key(&script) {
                continue;
            }
            let wanted = Rules {
                lookups: positioning.kerning_lookups(Some(script), budget)?,
                is_rtl: is_rtl(script),
            };
            let index = rules
                .iter()
                .position(|known| *known == wanted)
                .unwrap_or(rules.len());
            rules.extend((index == rules.len()).then_some(wanted));
            by_script.insert(script, index);
        }
        Ok(Self {
            rules,
            own: scripts
                .iter()
                .map(|script| script.map(|script| by_script[&script]))
                .collect(),
        })
    }

    fn of_pair(&self, left: usize, right: usize) -> usize {
        self.own[left].or(self.own[right]).unwrap_or(0)
    }
}

fn is_rtl(script: Script) -> bool {
    let mut buffer = Buffer::new();
    buffer.set_script(Some(script));
    buffer.guess_segment_properties();
    buffer.direction() == Direction::RightToLeft
}

/// Tables can point at one another's parts, so a few bytes can stand for endless work.
#[derive(Default)]
struct Budget(u64);

impl Budget {
    fn spend(&mut self, steps: usize) -> Result<(), Error> {
        self.0 += steps as u64;
        check_limit(
            "the work of reading the kerning",
            self.0,
            MAX_KERNING_STEPS,
            "steps",
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_step_is_allowed_and_no_more() {
        let mut budget = Budget::default();
        assert!(budget.spend(MAX_KERNING_STEPS as usize - 1).is_ok() && budget.spend(1).is_ok());
        assert!(
            budget
                .spend(1)
                .unwrap_err()
                .to_string()
                .contains("134217728 steps")
        );
    }
}
