use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Args, ValueHint};
use inkspan::{Strike, Style};

use super::font::{bare_name, split_index};
use super::{StrikeOptions, describe};
use crate::input;
use crate::installed::{Catalog, Face, StyleRequest};
use crate::report::{counted, warn};
use crate::source::Source;

/// This stands for whichever installed fonts have the missing characters.
const AUTO: &str = "auto";

/// Fonts for what the first one lacks.
#[derive(Args)]
#[command(next_help_heading = "Font")]
pub(crate) struct FallbackOptions {
    /// A font for the characters that earlier ones lack: FILE, FILE#INDEX, an installed family or auto; repeatable
    #[arg(long = "fallback", value_name = "FONT", value_hint = ValueHint::FilePath)]
    fallbacks: Vec<PathBuf>,
}

/// The first font and then its fallbacks, with a strike of each.
pub(crate) struct Fonts {
    pub(crate) sources: Vec<Source>,
    pub(crate) strikes: Vec<Strike>,
}

impl FallbackOptions {
    pub(crate) fn is_empty(&self) -> bool {
        self.fallbacks.is_empty()
    }

    /// Opens the fonts. `auto` adds those that are needed for some of `characters`.
    pub(crate) fn open(
        &self,
        first: Source,
        options: &StrikeOptions,
        style: Style,
        characters: impl Iterator<Item = char> + Clone,
    ) -> Result<Fonts> {
        let mut fonts = Fonts {
            strikes: vec![options.build(&first, style)?],
            sources: vec![first],
        };
        for fallback in &self.fallbacks {
            let sources = match bare_name(fallback) {
                Some(AUTO) => fonts.installed_fallbacks(characters.clone())?,
                Some(name) => {
                    let found = Catalog::installed().find(name, StyleRequest::default())?;
                    vec![Source::of_found(&found)?]
                }
                None => {
                    let (path, index) = split_index(fallback);
                    let bytes = input::read(&path)?;
                    vec![Source::open(input::name(&path), bytes, index.unwrap_or(0))?]
                }
            };
            for source in sources {
                let strike = options.build_fallback(&source, &fonts.strikes[0])?;
                fonts.strikes.push(strike);
                fonts.sources.push(source);
            }
        }
        Ok(fonts)
    }
}

/// Whether a character needs no glyph of a fallback font, since it is made from what a font has, or
/// is never seen.
fn is_invisible(character: char) -> bool {
    character.is_whitespace()
        || character.is_control()
        || matches!(
            character,
            '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}'
                | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{E0000}'..='\u{E01EF}'
        )
}

impl Fonts {
    /// Opens installed fonts, like the first in style, for those of `characters` that these lack.
    fn installed_fallbacks(
        &self,
        characters: impl Iterator<Item = char> + Clone,
    ) -> Result<Vec<Source>> {
        let is_missing = |&character: &char| {
            let has = |source: &Source| source.glyph(character).is_some();
            !is_invisible(character) && !self.sources.iter().any(has)
        };
        let mut missing: BTreeSet<char> = characters.clone().filter(is_missing).collect();
        // Many text fonts have a few emoji in black. Asking for the commonest brings in a colour font.
        let is_emoji = |character| matches!(character, '\u{FE0F}' | '\u{1F300}'..='\u{1FAFF}');
        let has_color = |strike: &Strike| strike.font().has_color_glyphs();
        if characters.into_iter().any(is_emoji) && !self.strikes.iter().any(has_color) {
            missing.insert('😀');
        }
        if missing.is_empty() {
            return Ok(Vec::new());
        }
        let first = &self.strikes[0];
        let face = Face::stored(Path::new(&self.sources[0].name), first.font());
        let face = face.varied(String::new(), first.variations().collect());
        let found = Catalog::installed().fallbacks(&face, &Vec::from_iter(missing));
        found.iter().map(Source::of_found).collect()
    }

    /// What messages call them: "a.ttf", or "a.ttf with b.ttf, c.ttf".
    pub(crate) fn name(&self) -> String {
        let fallbacks: Vec<&str> = self.sources[1..]
            .iter()
            .map(|source| source.name.as_str())
            .collect();
        let first = &self.sources[0].name;
        if fallbacks.is_empty() {
            first.clone()
        } else {
            format!("{first} with {}", fallbacks.join(", "))
        }
    }

    /// One warning for the characters that no font could draw, with what became of them.
    pub(crate) fn warn_of_missing(&self, missing: &[char], fate: &str) {
        if !missing.is_empty() {
            let (name, count, listed) = (
                self.name(),
                counted(missing.len(), "character"),
                describe(missing),
            );
            let has = |&character: &char| {
                self.sources
                    .iter()
                    .any(|source| source.glyph(character).is_some())
            };
            let lacks = if missing.iter().any(has) {
                "has no outline for"
            } else {
                "lacks"
            };
            warn(format_args!(
                "{name} {lacks} {count}, {fate}: {listed}; --fallback adds a font"
            ));
        }
    }
}
