use std::collections::{HashMap, HashSet};
use std::ops::RangeInclusive;

use anyhow::{Context, Result};
use clap::Args;
use inkspan::{Adjustment, GlyphId, Strike};

use super::characters::{CharList, CharOptions, Purpose, describe};
use super::names::{Icon, NAME_ADVICE, NameOptions, describe_names, find_icons};
use super::values::range;
use crate::report::{counted, warn};
use crate::source::Source;

/// What to draw: characters, names, glyph ids or everything. The options add up.
#[derive(Args)]
#[command(next_help_heading = "Characters")]
pub(crate) struct Selection {
    #[command(flatten)]
    characters: CharOptions,

    #[command(flatten)]
    pub(crate) names: NameOptions,

    /// These glyph ids, such as 1,5-9
    #[arg(long, value_name = "IDS", value_delimiter = ',', value_parser = glyph_ids)]
    pub(crate) glyphs: Vec<RangeInclusive<u32>>,

    /// Everything in the font [default: printable ASCII]
    #[arg(long)]
    pub(crate) all: bool,
}

/// A glyph, and the characters and names that led to it.
pub(crate) struct Selected {
    pub(crate) glyph: GlyphId,
    pub(crate) chars: Vec<char>,
    pub(crate) names: Vec<String>,
    /// How the font's features move the first of those characters.
    pub(crate) adjustment: Adjustment,
}

impl Selected {
    pub(crate) fn code_points(&self) -> Vec<u32> {
        self.chars.iter().copied().map(u32::from).collect()
    }
}

impl Selection {
    /// For output that is keyed by glyph: each glyph once, in the order asked for. A character has
    /// the glyph that the features of `strike` give it. A gly file has no strike.
    pub(crate) fn by_glyph(
        &self,
        source: &Source,
        strike: Option<&Strike>,
    ) -> Result<Vec<Selected>> {
        let count = source.glyph_count();
        let mut list = GlyphSet::default();
        let mut characters = self.present_characters(source)?;
        if self.all {
            (0..count).for_each(|id| _ = list.entry(GlyphId::new(id)));
            characters = source.chars().collect();
        }
        for (character, mapped) in characters {
            let glyph = strike.and_then(|strike| strike.glyph(character));
            list.entry(glyph.unwrap_or(mapped)).chars.push(character);
        }
        for (name, icon) in self.icons(source)? {
            let selected =
                list.entry(strike.map_or(icon.glyph, |strike| strike.substitute(icon.glyph)));
            selected.names.push(name);
            if selected.chars.is_empty() {
                selected.chars.extend(icon.character);
            }
        }
        // Glyphs that are asked for by id stay as they are, since a shaper will adjust them.
        if let Some(strike) = strike.filter(|_| !self.all) {
            for selected in &mut list.selected {
                if let Some(&character) = selected.chars.first() {
                    selected.adjustment = strike.adjustment(character);
                }
            }
        }
        self.glyph_ids(count)
            .for_each(|glyph| _ = list.entry(glyph));
        Ok(list.selected)
    }

    /// The ids that `--glyphs` names in a font of `count` glyphs.
    pub(crate) fn glyph_ids(&self, count: u32) -> impl Iterator<Item = GlyphId> {
        // One id past the font's last is enough to report that a range is too long.
        let within =
            move |ids: &RangeInclusive<u32>| *ids.start()..=count.clamp(*ids.start(), *ids.end());
        self.glyphs.iter().flat_map(within).map(GlyphId::new)
    }

    /// Returns whether `--glyphs` alone chooses the glyphs, the font has them all, and each stands
    /// for at most one character. U+0000 does not qualify, since an atlas takes it for no character.
    pub(crate) fn is_unambiguous_ids(&self, source: &Source) -> bool {
        let has_others = self.all || self.characters.is_given() || self.names.is_given();
        let is_in_font = |ids: &RangeInclusive<u32>| *ids.end() < source.glyph_count();
        if has_others || self.glyphs.is_empty() || !self.glyphs.iter().all(is_in_font) {
            return false;
        }
        let mut seen = HashSet::new();
        self.mapped_characters(source)
            .all(|(character, glyph)| character != '\0' && seen.insert(glyph))
    }

    /// The characters that are spelt out, or else the default ones, in the order given.
    pub(crate) fn listed_characters(&self) -> Result<Vec<char>> {
        Ok(self.typed_characters(Purpose::Pictures)?.0.listed)
    }

    /// The glyphs that are asked for by name. It warns of the names that the font lacks.
    pub(crate) fn icons(&self, source: &Source) -> Result<Vec<(String, Icon)>> {
        if !self.names.is_given() {
            return Ok(Vec::new());
        }
        let names = self.names.read()?;
        let strike = source.scalable()?.strike(1.0).build();
        let found = find_icons(&strike.with_context(|| source.name.clone())?, &names);
        let (mut icons, mut missing) = (Vec::new(), Vec::new());
        for (name, icon) in names.iter().zip(found) {
            match icon {
                Some(icon) => icons.push((name.name.clone(), icon)),
                None => missing.push(name.name.as_str()),
            }
        }
        if !missing.is_empty() {
            let (count, names) = (counted(missing.len(), "name"), describe_names(&missing));
            warn(format_args!(
                "{} lacks {count}, left out: {names}{NAME_ADVICE}",
                source.name
            ));
        }
        Ok(icons)
    }

    /// The character of each icon, for output that is keyed by character.
    pub(crate) fn icon_characters(&self, source: &Source) -> Result<Vec<(String, char)>> {
        let (mut mapped, mut unmapped) = (Vec::new(), Vec::new());
        for (name, icon) in self.icons(source)? {
            match icon.character {
                Some(character) => mapped.push((name, character)),
                None => unmapped.push(name),
            }
        }
        if !unmapped.is_empty() {
            let (font, names) = (&source.name, describe_names(&unmapped));
            warn(format_args!(
                "{font} has no character for these, left out: {names}"
            ));
        }
        Ok(mapped)
    }

    /// The characters that are spelt out for baking, or else the default ones.
    pub(crate) fn baking_list(&self) -> Result<CharList> {
        Ok(self.typed_characters(Purpose::Baking)?.0)
    }

    /// For output that is keyed by character: all of `list` that is wanted whether or not one of
    /// `sources` has it, and what the other options add. A glyph id stands for the characters that
    /// lead to it, and there is a warning if none does.
    pub(crate) fn wanted_of(&self, list: CharList, sources: &[Source]) -> Result<Vec<char>> {
        let has = |&character: &char| {
            sources
                .iter()
                .any(|source| source.glyph(character).is_some())
        };
        let mut wanted = list.listed;
        wanted.extend(list.other_forms.into_iter().filter(has));
        // Glyph ids mean something only in the first font.
        for source in sources
            .iter()
            .take(if self.all { sources.len() } else { 1 })
        {
            wanted.extend(
                self.mapped_characters(source)
                    .map(|(character, _)| character),
            );
        }
        self.warn_of_unmapped(&sources[0]);
        Ok(wanted)
    }

    fn warn_of_unmapped(&self, source: &Source) {
        if self.glyphs.is_empty() {
            return;
        }
        let mut passed: HashSet<GlyphId> = source.chars().map(|(_, glyph)| glyph).collect();
        let ids = self.glyph_ids(source.glyph_count());
        let unmapped = ids.filter(|&glyph| passed.insert(glyph));
        let unmapped: Vec<String> = unmapped.map(|glyph| glyph.to_string()).collect();
        if !unmapped.is_empty() {
            let (font, count) = (&source.name, counted(unmapped.len(), "glyph"));
            let names = describe_names(&unmapped);
            warn(format_args!(
                "{font} has no character for {count}, left out: {names}"
            ));
        }
    }

    /// Those that `--all` and `--glyphs` stand for.
    fn mapped_characters(&self, source: &Source) -> impl Iterator<Item = (char, GlyphId)> {
        let is_named = |glyph: GlyphId| self.glyphs.iter().any(|ids| ids.contains(&glyph.get()));
        let mapped = (self.all || !self.glyphs.is_empty()).then(|| source.chars());
        mapped
            .into_iter()
            .flatten()
            .filter(move |&(_, glyph)| self.all || is_named(glyph))
    }

    /// With advice for when a font lacks them.
    fn typed_characters(&self, purpose: Purpose) -> Result<(CharList, &'static str)> {
        if purpose == Purpose::Pictures {
            self.characters.warn_of_split_emoji();
        }
        let mut list = CharList::default();
        match self.characters.list(purpose)? {
            Some(named) => list = named,
            None if self.all || !self.glyphs.is_empty() || self.names.is_given() => {}
            None => {
                list.listed.extend(' '..='~');
                return Ok((list, "; choose others with --chars or --all"));
            }
        }
        Ok((list, ""))
    }

    /// The typed characters that the font has. It warns, once, of those that the font lacks.
    fn present_characters(&self, source: &Source) -> Result<Vec<(char, GlyphId)>> {
        let (list, advice) = self.typed_characters(Purpose::Pictures)?;
        let (mut found, mut missing) = (Vec::new(), Vec::new());
        for character in list.listed {
            match source.glyph(character) {
                Some(glyph) => found.push((character, glyph)),
                None => missing.push(character),
            }
        }
        let mapped = |character| Some((character, source.glyph(character)?));
        found.extend(list.other_forms.into_iter().filter_map(mapped));
        if !missing.is_empty() {
            let count = counted(missing.len(), "character");
            warn(format_args!(
                "{} lacks {count}, left out: {}{advice}",
                source.name,
                describe(&missing)
            ));
        }
        Ok(found)
    }
}

/// Glyphs in the order in which they were first named.
#[derive(Default)]
struct GlyphSet {
    selected: Vec<Selected>,
    places: HashMap<GlyphId, u32>,
}

impl GlyphSet {
    fn entry(&mut self, glyph: GlyphId) -> &mut Selected {
        let place = *self.places.entry(glyph).or_insert_with(|| {
            self.selected.push(Selected {
                glyph,
                chars: Vec::new(),
                names: Vec::new(),
                adjustment: Adjustment::default(),
            });
            self.selected.len() as u32 - 1
        });
        &mut self.selected[place as usize]
    }
}

fn glyph_ids(text: &str) -> Result<RangeInclusive<u32>, String> {
    range(text, |id| {
        id.parse()
            .map_err(|_| "expected glyph ids, such as 1,5-9".to_owned())
    })
}
