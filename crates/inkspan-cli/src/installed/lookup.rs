//! From a name to an installed face.

use std::collections::BTreeSet;

use anyhow::{Result, bail};

use super::aliases::Generic;
use super::catalog::Catalog;
use super::face::{Face, Found};
use super::style::{FontStyle, StyleRequest, folded};
use crate::report::warn;

/// No font has a name of more words, and the work of reading one grows as their cube.
const MOST_WORDS: usize = 16;

/// The face that a name leads to.
pub(crate) struct Match<'a> {
    pub face: &'a Face,
    /// The style that was looked for.
    wanted: FontStyle,
    /// The parts of it that were spelt out.
    request: StyleRequest,
    /// Whether the family only stands in for the one that was named.
    is_substitute: bool,
}

impl Catalog {
    /// Finds a font by its name. What `options` say of the style overrides what the name says. It
    /// warns if the result is not what was asked for.
    pub(crate) fn find(&self, name: &str, options: StyleRequest) -> Result<Found> {
        let Some(found) = self.look_up(name, options) else {
            bail!("no installed font is called '{name}'{}", self.advice(name));
        };
        let family = &found.face.family;
        if found.is_substitute {
            warn(format_args!(
                "'{name}' is not installed, so {family} stands in for it"
            ));
        }
        if let Some(shortfall) = found.face.shortfall(found.request) {
            warn(format_args!("{family} {shortfall}"));
        }
        Ok(found.face.found(found.wanted))
    }

    pub(crate) fn look_up<'a>(&'a self, name: &str, options: StyleRequest) -> Option<Match<'a>> {
        let readings = readings(name);
        let first_among = |faces_of: &dyn Fn(&str) -> Vec<&'a Face>, is_substitute| {
            readings.iter().find_map(|(family, named)| {
                let request = options.or(*named);
                let wanted = request.applied_to(FontStyle::REGULAR);
                Some(Match {
                    face: Face::nearest(faces_of(family), wanted)?,
                    wanted,
                    request,
                    is_substitute,
                })
            })
        };
        let of_kind =
            |family: &str| Generic::named(family).map_or(Vec::new(), |kind| self.generic(kind));
        // A font's own name is often that of its family too, which then stands for the regular face.
        let by_own_name = || {
            self.by_own_name(name, options)
                .filter(|_| self.family(name).is_empty())
        };
        by_own_name()
            .or_else(|| first_among(&|family| self.family(family), false))
            .or_else(|| first_among(&of_kind, false))
            .or_else(|| first_among(&|family| self.substitute(family), true))
    }

    /// Finds a face by its full name, its PostScript name, or its family and the name of its style.
    fn by_own_name(&self, name: &str, options: StyleRequest) -> Option<Match<'_>> {
        let name = folded(name);
        let named = self.faces().iter().find(|face| {
            let is_own = face.own_names.iter().any(|own| folded(own) == name);
            !name.is_empty() && (is_own || folded(&face.name()) == name)
        })?;
        let wanted = options.applied_to(named.style);
        Some(Match {
            face: Face::nearest(
                [named].into_iter().chain(self.family(&named.family)),
                wanted,
            )?,
            wanted,
            request: options,
            is_substitute: false,
        })
    }

    /// The faces of the first installed family that fontconfig offers in place of `family`.
    fn substitute(&self, family: &str) -> Vec<&Face> {
        let families = self.aliases.expand(family).into_iter();
        let mut installed = families.map(|family| self.family(&family));
        installed
            .find(|faces| !faces.is_empty())
            .unwrap_or_default()
    }

    /// The faces of the best installed family of a kind.
    fn generic(&self, kind: Generic) -> Vec<&Face> {
        let preferred = self.aliases.of_generic(kind);
        let alike = self.faces().iter().filter(|face| is_of_kind(face, kind));
        let names = preferred.iter().chain(alike.map(|face| &face.family));
        let mut families = names
            .map(|name| self.family(name))
            .filter(|faces| !faces.is_empty());
        // Fontconfig's lists also hold fonts for other scripts, which it passes over for English.
        let has_latin = |faces: &Vec<&Face>| {
            let font = faces[0].open();
            kind == Generic::Emoji || font.is_some_and(|font| font.glyph('A').is_some())
        };
        let with_latin = families.clone().find(has_latin);
        with_latin.or_else(|| families.next()).unwrap_or_default()
    }

    /// Names a few families that share the first word of `name`.
    fn advice(&self, name: &str) -> String {
        let word = folded(name.split_whitespace().next().unwrap_or(name));
        let families = self.faces().iter().map(|face| face.family.as_str());
        let alike: BTreeSet<&str> = families
            .filter(|family| folded(family).contains(&word))
            .collect();
        match alike.into_iter().take(8).collect::<Vec<_>>().join(", ") {
            list if list.is_empty() => {
                "; `inkspan fonts` lists them, or name a font file".to_owned()
            }
            list => format!("; these are installed: {list}"),
        }
    }
}

/// Guesses from the face itself, for when none of the preferred families is installed.
fn is_of_kind(face: &Face, kind: Generic) -> bool {
    let says = |word| folded(&face.family).contains(word);
    match kind {
        Generic::Monospace => face.is_monospaced,
        Generic::SansSerif => says("sans") && !face.is_monospaced,
        Generic::Serif => says("serif") && !says("sans"),
        Generic::Emoji => says("emoji"),
    }
}

/// Lists the ways to read `name` as a family with words of style round it, longest family first.
fn readings(name: &str) -> Vec<(String, StyleRequest)> {
    let words = name.split([' ', '-', '_', ':', ',']);
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let mut readings = Vec::new();
    if words.len() > MOST_WORDS {
        return readings;
    }
    for length in (1..=words.len()).rev() {
        for start in 0..=words.len() - length {
            let (before, rest) = words.split_at(start);
            let (family, after) = rest.split_at(length);
            let style = StyleRequest::parse(&[before, after].concat().concat());
            readings.extend(style.map(|style| (family.concat(), style)));
        }
    }
    readings
}
