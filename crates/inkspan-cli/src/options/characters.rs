use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};
use unicode_segmentation::UnicodeSegmentation;

use super::{forms, values};
use crate::input;
use crate::report::warn;

/// Characters, named in any of three ways, which add up.
#[derive(Args)]
#[command(next_help_heading = "Characters")]
pub(crate) struct CharOptions {
    /// These characters
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    chars: Vec<String>,

    /// The characters in a text file, or - for standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    chars_file: Vec<PathBuf>,

    /// These code points, such as U+20-7E,U+E9
    #[arg(long, value_name = "RANGES", value_delimiter = ',', value_parser = code_points)]
    unicodes: Vec<RangeInclusive<char>>,
}

/// The characters that some options name, each once.
#[derive(Default)]
pub(crate) struct CharList {
    /// These are in the order given. Those of a file are composed, however it was saved.
    pub(crate) listed: Vec<char>,
    /// The other characters of the same texts, when those are composed or decomposed. A font need
    /// not have these.
    pub(crate) other_forms: Vec<char>,
}

/// What is to become of the characters.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// Each gets a picture, so `--chars é` should give only one.
    Pictures,
    /// They are baked for a program, which may look them up in either form.
    Baking,
}

impl CharOptions {
    pub(crate) fn is_given(&self) -> bool {
        !(self.chars.is_empty() && self.chars_file.is_empty() && self.unicodes.is_empty())
    }

    /// Each character once, in the order given; `None` if no option names any.
    pub(crate) fn characters(&self) -> Result<Option<Vec<char>>> {
        Ok(self.list(Purpose::Pictures)?.map(|list| list.listed))
    }

    /// Warns if `--chars` has an emoji of several characters, whose parts get a picture each.
    pub(crate) fn warn_of_split_emoji(&self) {
        let mut clusters = self.chars.iter().flat_map(|text| text.graphemes(true));
        let is_sequence = |cluster: &&str| cluster.chars().skip(1).any(continues_emoji);
        if let Some(emoji) = clusters.find(is_sequence) {
            warn(format_args!(
                "{emoji} is {} characters, which are drawn apart; `inkspan text` joins them",
                emoji.chars().count()
            ));
        }
    }

    /// Returns `None` if no option names any character.
    pub(crate) fn list(&self, purpose: Purpose) -> Result<Option<CharList>> {
        if !self.is_given() {
            return Ok(None);
        }
        let files = self
            .chars_file
            .iter()
            .map(|path| input::read_text(path))
            .collect::<Result<Vec<_>>>()?;
        let composed: Vec<String> = files.iter().map(|text| forms::composed(text)).collect();
        let typed = self
            .chars
            .iter()
            .chain(&composed)
            .flat_map(|text| text.chars());
        // Line ends and tabs arrange a text, and are not meant as characters to draw.
        let is_drawn = |character: &char| !matches!(character, '\n' | '\r' | '\t');
        let all = typed
            .filter(is_drawn)
            .chain(self.unicodes.iter().cloned().flatten());
        let mut seen = HashSet::new();
        let listed: Vec<char> = all.filter(|&character| seen.insert(character)).collect();
        if listed.is_empty() {
            let name = self
                .chars_file
                .first()
                .map_or("--chars".to_owned(), |path| input::name(path));
            warn(format_args!("{name} holds no character"));
        }

        let mut other_forms = Vec::new();
        for text in &self.chars {
            match purpose {
                Purpose::Pictures => other_forms.extend(forms::composed(text).chars()),
                Purpose::Baking => other_forms.extend(forms::of_every_form(text)),
            }
        }
        other_forms.retain(|character| is_drawn(character) && seen.insert(*character));
        let in_files = files.iter().flat_map(|text| forms::of_every_form(text));
        other_forms
            .extend(in_files.filter(|character| is_drawn(character) && seen.insert(*character)));
        Ok(Some(CharList {
            listed,
            other_forms,
        }))
    }
}

/// Returns whether `character` makes another picture of the one before it.
fn continues_emoji(character: char) -> bool {
    const JOINER: char = '\u{200D}';
    const KEYCAP: char = '\u{20E3}';
    const FLAG_LETTERS: RangeInclusive<char> = '\u{1F1E6}'..='\u{1F1FF}';
    const SKIN_TONES: RangeInclusive<char> = '\u{1F3FB}'..='\u{1F3FF}';
    const FLAG_TAGS: RangeInclusive<char> = '\u{E0020}'..='\u{E007F}';
    matches!(character, JOINER | KEYCAP)
        || [FLAG_LETTERS, SKIN_TONES, FLAG_TAGS]
            .iter()
            .any(|range| range.contains(&character))
}

fn code_points(text: &str) -> Result<RangeInclusive<char>, String> {
    let range = values::range(text, number)?;
    // A range may start or end among the surrogates, which are no characters.
    let first = range.clone().find_map(char::from_u32);
    first
        .zip(range.rev().find_map(char::from_u32))
        .map(|(first, last)| first..=last)
        .ok_or_else(surrogate)
}

/// One character, written as U+E9.
pub(crate) fn code_point(text: &str) -> Result<char, String> {
    char::from_u32(number(text)?).ok_or_else(surrogate)
}

fn surrogate() -> String {
    "surrogates are not characters; write the code point itself, such as U+1F600".to_owned()
}

fn number(text: &str) -> Result<u32, String> {
    let digits = ["U+", "u+", "0x"]
        .iter()
        .find_map(|prefix| text.strip_prefix(prefix))
        .unwrap_or(text);
    let number = u32::from_str_radix(digits, 16)
        .ok()
        .filter(|&number| number <= char::MAX.into());
    number.ok_or_else(|| format!("'{text}' is not a code point from U+0 to U+10FFFF"))
}

/// Ascending characters, joined where they follow one another.
pub(crate) fn ranges(characters: impl IntoIterator<Item = char>) -> Vec<RangeInclusive<char>> {
    let mut ranges: Vec<RangeInclusive<char>> = Vec::new();
    for character in characters {
        match ranges.last_mut() {
            Some(last) if u32::from(*last.end()) + 1 == u32::from(character) => {
                *last = *last.start()..=character
            }
            _ => ranges.push(character..=character),
        }
    }
    ranges
}

/// Names characters for a message: "U+0030-0039, U+4E00 (一)".
pub(crate) fn describe(characters: &[char]) -> String {
    const MOST_RANGES: usize = 40;
    let mut sorted = characters.to_vec();
    sorted.sort_unstable();
    let ranges = ranges(sorted);
    let (named, others) = ranges.split_at(ranges.len().min(MOST_RANGES));
    let mut names: Vec<String> = named.iter().map(describe_range).collect();
    if !others.is_empty() {
        names.push(format!(
            "and {} more",
            others.iter().cloned().flatten().count()
        ));
    }
    names.join(", ")
}

fn describe_range(range: &RangeInclusive<char>) -> String {
    let name = |character: char| {
        let is_visible =
            character.is_ascii_graphic() || character.escape_debug().len() == 1 && character != ' ';
        let shown = if is_visible {
            format!(" ({character})")
        } else {
            String::new()
        };
        format!("U+{:04X}{shown}", u32::from(character))
    };
    match range.clone().count() {
        ..=3 => range.clone().map(name).collect::<Vec<_>>().join(", "),
        _ => format!(
            "U+{:04X}-{:04X}",
            u32::from(*range.start()),
            u32::from(*range.end())
        ),
    }
}
