//! `inkspan chars`: which characters a font has, and their glyphs.

use std::io::Write;
use std::ops::RangeInclusive;

use anyhow::Result;
use clap::Args;
use serde::Serialize;

use crate::options::characters::{code_point, describe, ranges};
use crate::options::{CharOptions, FontOptions};
use crate::output;
use crate::report::{WrongUsage, counted, note};
use crate::source::{AnyFont, Source};

const EXAMPLES: &str = "\
Examples:
  inkspan chars MyFont.ttf
  inkspan chars MyFont.ttf --chars 'Smørrebrød'
  inkspan chars MyFont.ttf --chars-file translations.txt --missing
  inkspan chars MyFont.otf --unicodes U+82A6 --selector U+E0101 --json";

/// Print the Unicode ranges that a font covers, or the glyphs of some characters
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Chars {
    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    font: FontOptions,
    #[command(flatten)]
    characters: CharOptions,

    /// Every character that the font has
    #[arg(long, conflicts_with_all = ["chars", "chars_file", "unicodes"])]
    all: bool,

    /// Look each character up with this variation selector, such as U+FE00
    #[arg(long, value_name = "CODE", value_parser = code_point)]
    selector: Option<char>,

    /// Print only the characters that have no glyph
    #[arg(long)]
    missing: bool,
}

#[derive(Serialize)]
struct Mapping {
    #[serde(rename = "char")]
    code: u32,
    glyph: Option<u32>,
    #[serde(skip)]
    character: char,
}

#[derive(Serialize)]
struct Mappings {
    chars: Vec<Mapping>,
}

#[derive(Serialize)]
struct Coverage {
    count: usize,
    /// The first and the last code point of each.
    ranges: Vec<[u32; 2]>,
}

impl Chars {
    pub(crate) fn run(self) -> Result<()> {
        let named = self.characters.characters()?;
        if named.is_none() && !self.all && (self.selector.is_some() || self.missing) {
            let message = "--selector and --missing need characters: add --chars, --chars-file, --unicodes or --all";
            return Err(WrongUsage(message.to_owned()).into());
        }
        let source = self.font.open()?;
        let covered = source.chars().map(|(character, _)| character);
        match named {
            Some(named) => self.print_glyphs(&source, named),
            None if self.all => self.print_glyphs(&source, covered.collect()),
            None => self.print_ranges(&source, &ranges(covered)),
        }
    }

    /// The text is a list that `--unicodes` takes, once its lines are joined by commas.
    fn print_ranges(&self, source: &Source, ranges: &[RangeInclusive<char>]) -> Result<()> {
        let count = ranges.iter().map(|range| range.clone().count()).sum();
        let ranges: Vec<_> = ranges
            .iter()
            .map(|range| [*range.start(), *range.end()].map(u32::from))
            .collect();
        if self.json {
            return output::print_json(&Coverage { count, ranges });
        }
        output::print(|out| {
            Ok(ranges
                .iter()
                .try_for_each(|&[first, last]| match first == last {
                    true => writeln!(out, "U+{first:04X}"),
                    false => writeln!(out, "U+{first:04X}-{last:04X}"),
                })?)
        })?;
        note(format_args!(
            "{} has {} in {}",
            source.name,
            counted(count, "character"),
            counted(ranges.len(), "range")
        ));
        Ok(())
    }

    fn print_glyphs(&self, source: &Source, characters: Vec<char>) -> Result<()> {
        let look_up = |character: char| {
            let glyph = match (self.selector, &source.font) {
                (None, _) => source.glyph(character),
                (Some(selector), AnyFont::Scalable(font)) => {
                    font.variant_glyph(character, selector)
                }
                (Some(_), AnyFont::Gly(_)) => None,
            };
            Mapping {
                code: character.into(),
                glyph: glyph.map(|glyph| glyph.get()),
                character,
            }
        };
        let is_wanted = |mapping: &Mapping| !self.missing || mapping.glyph.is_none();
        let chars: Vec<Mapping> = characters
            .into_iter()
            .map(look_up)
            .filter(is_wanted)
            .collect();
        if self.json {
            return output::print_json(&Mappings { chars });
        }
        output::print(|out| {
            chars
                .iter()
                .try_for_each(|mapping| write_mapping(out, mapping))
        })
    }
}

fn write_mapping(out: &mut dyn Write, mapping: &Mapping) -> Result<()> {
    let glyph = mapping
        .glyph
        .map_or("no glyph".to_owned(), |glyph| format!("glyph {glyph}"));
    Ok(writeln!(
        out,
        "{}\t{glyph}",
        describe(&[mapping.character])
    )?)
}
