use std::collections::HashMap;
use std::ops::RangeInclusive;

use anyhow::Result;
use clap::Args;
use inkspan::GlyphId;

use super::characters::{CharOptions, describe};
use super::values::range;
use crate::report::{counted, warn};
use crate::source::Source;

/// What to draw: characters, glyph ids or everything. The options add up.
#[derive(Args)]
#[command(next_help_heading = "Characters")]
pub(crate) struct Selection {
    #[command(flatten)]
    characters: CharOptions,

    /// These glyph ids, such as 1,5-9
    #[arg(long, value_name = "IDS", value_delimiter = ',', value_parser = glyph_ids)]
    glyphs: Vec<RangeInclusive<u32>>,

    /// Everything in the font [default: printable ASCII]
    #[arg(long)]
    all: bool,
}

/// A glyph, and the characters that led to it.
pub(crate) struct Selected {
    pub(crate) glyph: GlyphId,
    pub(crate) chars: Vec<char>,
}

impl Selected {
    pub(crate) fn code_points(&self) -> Vec<u32> {
        self.chars.iter().copied().map(u32::from).collect()
    }
}

impl Selection {
    /// For output that is keyed by glyph: each glyph once, in the order asked for.
    pub(crate) fn by_glyph(&self, source: &Source) -> Result<Vec<Selected>> {
        let count = source.glyph_count();
        let mut list = GlyphSet::default();
        let named = self.named_characters(source)?;
        if self.all {
            (0..count).for_each(|id| _ = list.entry(GlyphId::new(id)));
            source
                .chars()
                .for_each(|(character, glyph)| list.entry(glyph).push(character));
        } else {
            named
                .into_iter()
                .for_each(|(character, glyph)| list.entry(glyph).push(character));
        }
        for ids in &self.glyphs {
            // One id past the font's last is enough to report that a range is too long.
            let last = count.clamp(*ids.start(), *ids.end());
            (*ids.start()..=last).for_each(|id| _ = list.entry(GlyphId::new(id)));
        }
        Ok(list.selected)
    }

    /// For output that is keyed by character, in ascending order. A glyph id stands for the
    /// characters that lead to it.
    pub(crate) fn by_char(&self, source: &Source) -> Result<Vec<(char, GlyphId)>> {
        let mut selected = self.named_characters(source)?;
        selected.extend(self.mapped_characters(source));
        selected.sort_unstable_by_key(|&(character, _)| character);
        selected.dedup();
        Ok(selected)
    }

    /// Every character that is asked for, whether or not one of `sources` has it.
    pub(crate) fn wanted_of(&self, sources: &[Source]) -> Result<Vec<char>> {
        let mut wanted = self.typed_characters()?.0;
        // Glyph ids mean something only in the first font.
        let sources = sources
            .iter()
            .take(if self.all { sources.len() } else { 1 });
        wanted.extend(
            sources
                .flat_map(|source| self.mapped_characters(source))
                .map(|(character, _)| character),
        );
        Ok(wanted)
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
    fn typed_characters(&self) -> Result<(Vec<char>, &'static str)> {
        Ok(match self.characters.characters()? {
            Some(characters) => (characters, ""),
            None if self.all || !self.glyphs.is_empty() => (Vec::new(), ""),
            None => (
                (' '..='~').collect(),
                "; choose others with --chars or --all",
            ),
        })
    }

    /// Warns, once, of those that the font lacks.
    fn named_characters(&self, source: &Source) -> Result<Vec<(char, GlyphId)>> {
        let (characters, advice) = self.typed_characters()?;
        let (mut found, mut missing) = (Vec::new(), Vec::new());
        for character in characters {
            match source.glyph(character) {
                Some(glyph) => found.push((character, glyph)),
                None => missing.push(character),
            }
        }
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
    fn entry(&mut self, glyph: GlyphId) -> &mut Vec<char> {
        let place = *self.places.entry(glyph).or_insert_with(|| {
            self.selected.push(Selected {
                glyph,
                chars: Vec::new(),
            });
            self.selected.len() as u32 - 1
        });
        &mut self.selected[place as usize].chars
    }
}

fn glyph_ids(text: &str) -> Result<RangeInclusive<u32>, String> {
    range(text, |id| {
        id.parse()
            .map_err(|_| "expected glyph ids, such as 1,5-9".to_owned())
    })
}
