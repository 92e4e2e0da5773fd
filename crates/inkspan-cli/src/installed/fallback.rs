//! Chooses installed fonts for the characters that a font lacks.

use std::collections::HashSet;

use super::aliases::Generic;
use super::catalog::Catalog;
use super::face::{Face, Found};
use super::style::{FontStyle, folded};

impl Catalog {
    /// Returns fonts that together have as many of `missing` as any do, in the order in which to try
    /// them. They are as like `first` as their families allow.
    pub(crate) fn fallbacks(&self, first: &Face, missing: &[char]) -> Vec<Found> {
        let kind = match folded(&first.family) {
            _ if first.is_monospaced => Generic::Monospace,
            family if family.contains("serif") && !family.contains("sans") => Generic::Serif,
            _ => Generic::SansSerif,
        };
        let mut missing = missing.to_vec();
        let mut families = Vec::new();
        // Many text fonts have a few emoji in black, which should not win over those in colour.
        if missing
            .iter()
            .any(|character| ('\u{1F000}'..'\u{1FB00}').contains(character))
        {
            families.extend(self.aliases.of_generic(Generic::Emoji));
        }
        families.extend(self.aliases.of_generic(kind));
        families.extend(self.aliases.of_generic(Generic::SansSerif));
        families.extend(self.faces().iter().map(|face| folded(&face.family)));

        let mut tried = HashSet::new();
        let mut found = Vec::new();
        for family in families.iter().filter(|&family| tried.insert(family)) {
            if missing.is_empty() {
                break;
            }
            // An italic often has fewer scripts than the regular face of its family.
            for style in [first.style, FontStyle::REGULAR] {
                let Some(face) = Face::nearest(self.family(family), style) else {
                    continue;
                };
                let count = missing.len();
                if let Some(font) = face.open() {
                    missing.retain(|&character| font.glyph(character).is_none());
                }
                if missing.len() < count {
                    found.push(face.found(style));
                }
            }
        }
        found
    }
}
