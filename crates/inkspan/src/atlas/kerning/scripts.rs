//! Which lookups kern a pair, and in which direction. Both depend on the script of its characters.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};

use harfrust::{Buffer, Direction, Script};
use inkspan_decode::tables::gpos::{Gpos, TextDirection};

use super::budget::Budget;
use crate::script::script_of;
use crate::{Error, GlyphId, Tag};

/// How a script kerns.
#[derive(PartialEq)]
pub(super) struct Rules {
    /// The indices of the script's lookups, or `None` if `GPOS` has no kerning feature for it.
    pub lookups: Option<BTreeSet<u16>>,
    pub direction: TextDirection,
}

impl Rules {
    fn new(gpos: &Gpos<'_>, script: Option<Script>, budget: &mut Budget) -> Result<Self, Error> {
        let tags = script.map(opentype_tags).unwrap_or_default();
        let mut lookups: Option<BTreeSet<u16>> = None;
        for feature in gpos.features(&tags) {
            budget.spend(1 + feature.lookup_count())?;
            if feature.is_kerning() {
                lookups
                    .get_or_insert_default()
                    .extend(feature.lookup_indices());
            }
        }
        Ok(Self {
            lookups,
            direction: script.map_or(TextDirection::LeftToRight, direction_of),
        })
    }
}

/// The rules of all the scripts in an atlas.
pub(super) struct Scripts {
    /// Each set of rules is here once, since scripts often share them.
    pub rules: Vec<Rules>,
    /// For each character that has a script, the index of that script's rules.
    rules_by_character: Vec<Option<usize>>,
}

impl Scripts {
    /// The index of the rules for two characters of no script, such as digits.
    const DEFAULT_RULES: usize = 0;

    pub(super) fn new(
        gpos: &Gpos<'_>,
        characters: &[(char, GlyphId)],
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let mut scripts = Self {
            rules: vec![Rules::new(gpos, None, budget)?],
            rules_by_character: Vec::with_capacity(characters.len()),
        };
        let mut rules_by_script = HashMap::new();
        for &(character, _) in characters {
            let index = match script_of(character).map(|script| rules_by_script.entry(script)) {
                None => None,
                Some(Entry::Occupied(known)) => Some(*known.get()),
                Some(Entry::Vacant(new)) => {
                    let rules = Rules::new(gpos, Some(*new.key()), budget)?;
                    Some(*new.insert(scripts.intern(rules)))
                }
            };
            scripts.rules_by_character.push(index);
        }
        Ok(scripts)
    }

    /// Returns the index of `rules`, and adds them if they are new.
    fn intern(&mut self, rules: Rules) -> usize {
        if let Some(index) = self.rules.iter().position(|known| *known == rules) {
            return index;
        }
        self.rules.push(rules);
        self.rules.len() - 1
    }

    /// Whether the rules at `index` are those of the character's script, or it has no script.
    pub(super) fn may_use(&self, character: usize, index: usize) -> bool {
        self.rules_by_character[character].is_none_or(|own| own == index)
    }

    /// The index of the rules that kern a pair.
    pub(super) fn rules_of_pair(&self, left: usize, right: usize) -> usize {
        self.rules_by_character[left]
            .or(self.rules_by_character[right])
            .unwrap_or(Self::DEFAULT_RULES)
    }
}

fn opentype_tags(script: Script) -> Vec<Tag> {
    let tags = script.tags();
    tags.as_slice()
        .iter()
        .map(|tag| Tag::new(&tag.to_be_bytes()))
        .collect()
}

fn direction_of(script: Script) -> TextDirection {
    let mut buffer = Buffer::new();
    buffer.set_script(Some(script));
    buffer.guess_segment_properties();
    if buffer.direction() == Direction::RightToLeft {
        TextDirection::RightToLeft
    } else {
        TextDirection::LeftToRight
    }
}
