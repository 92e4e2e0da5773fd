//! Which rules kern a pair. That depends on the script and the direction of its two characters.

use std::collections::HashMap;

use crate::Strike;
use crate::opentype::{PairRules, Writing};

/// The rules of all the scripts in an atlas.
pub(super) struct Scripts<'a> {
    /// Each set of rules is here once, since scripts often share them.
    pub rules: Vec<PairRules<'a>>,
    rules_by_writing: HashMap<Writing, usize>,
    /// The writing of each character.
    writings: Vec<Writing>,
}

impl<'a> Scripts<'a> {
    pub(super) fn new(strike: &'a Strike, writings: Vec<Writing>) -> Self {
        let positioning = strike.rules().positioning(strike.setup());
        let mut rules = Vec::new();
        let mut rules_by_writing = HashMap::new();
        for &own in &writings {
            for writing in [own, own.among_letters()] {
                rules_by_writing.entry(writing).or_insert_with(|| {
                    let new = positioning.pair_rules(writing);
                    rules
                        .iter()
                        .position(|known| *known == new)
                        .unwrap_or_else(|| {
                            rules.push(new);
                            rules.len() - 1
                        })
                });
            }
        }
        Self {
            rules,
            rules_by_writing,
            writings,
        }
    }

    /// Whether a pair that is read from `first` on can have the rules at `index`.
    pub(super) fn may_use(&self, first: usize, index: usize) -> bool {
        let own = self.writings[first];
        let has_them = |writing| self.rules_by_writing[&writing] == index;
        own == Writing::NEUTRAL || has_them(own) || has_them(own.among_letters())
    }

    /// The index of the rules that kern a pair.
    pub(super) fn rules_of_pair(&self, left: usize, right: usize) -> Option<usize> {
        let writing = Writing::of_pair(self.writings[left], self.writings[right])?;
        Some(self.rules_by_writing[&writing])
    }
}
