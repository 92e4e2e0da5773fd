//! Icons, asked for by name.

use std::borrow::Borrow;
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::{Args, ValueHint};
use inkspan::icons::Icons;
use inkspan::{GlyphId, Strike};

use super::style_sheet::icon_classes;
use super::values::ends_in;
use crate::input;
use crate::report::warn;

/// Names of glyphs, given in either of two ways, which add up.
#[derive(Args)]
#[command(next_help_heading = "Characters")]
pub(crate) struct NameOptions {
    /// The glyphs or ligatures with these names, such as home,user
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    names: Vec<String>,

    /// Every name in a list, in a .codepoints file with lines such as 'home e88a', or in a .css file
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    names_file: Vec<PathBuf>,

    /// Look names up in this .codepoints file or CSS style sheet, for a font that has none
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    codepoints: Vec<PathBuf>,
}

/// A name that was asked for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct IconName {
    pub(crate) name: String,
    /// The character that a `.codepoints` file or a style sheet gives it.
    character: Option<char>,
}

/// The glyph that a name led to, and a character that leads there too.
#[derive(Clone, Copy)]
pub(crate) struct Icon {
    pub(crate) glyph: GlyphId,
    pub(crate) character: Option<char>,
}

impl NameOptions {
    pub(crate) fn is_given(&self) -> bool {
        !self.names.is_empty() || !self.names_file.is_empty()
    }

    /// Each name once, in the order given.
    pub(crate) fn read(&self) -> Result<Vec<IconName>> {
        let mut names: Vec<IconName> = self.names.iter().flat_map(|name| listed(name)).collect();
        if names.is_empty() && !self.names.is_empty() {
            warn("--names holds no name");
        }
        for path in &self.names_file {
            let own = read_file(path)?;
            if own.is_empty() {
                warn(format_args!("{} holds no name", input::name(path)));
            }
            names.extend(own);
        }
        let mut seen = HashSet::new();
        names.retain(|icon| seen.insert(icon.name.clone()));
        for path in &self.codepoints {
            let listed = read_file(path)?.into_iter();
            let characters: HashMap<String, char> = listed
                .filter_map(|icon| Some((icon.name, icon.character?)))
                .collect();
            ensure!(
                !characters.is_empty(),
                "{} gives no name a code point",
                input::name(path)
            );
            for icon in &mut names {
                icon.character = icon.character.or(characters.get(&icon.name).copied());
            }
        }
        Ok(names)
    }
}

/// Looks each of `names` up in a font.
pub(crate) fn find_icons(strike: &Strike, names: &[IconName]) -> Vec<Option<Icon>> {
    if names.is_empty() {
        return Vec::new();
    }
    let font = strike.font();
    let icons = Icons::new(strike);
    // Icon fonts also map letters and emoji, but it is the private use area that they document. So a
    // glyph's highest character there wins.
    let rank = |character: char| (matches!(character, '\u{E000}'..='\u{F8FF}'), character);
    let mut characters: HashMap<GlyphId, char> = HashMap::new();
    for (character, glyph) in font.chars() {
        let best = characters.entry(glyph).or_insert(character);
        *best = rank(*best).max(rank(character)).1;
    }
    let find = |icon: &IconName| {
        let listed = icon
            .character
            .filter(|&character| font.glyph(character).is_some());
        let named = listed.is_none().then(|| icons.glyph(&icon.name)).flatten();
        let character = listed.or_else(|| characters.get(&named?).copied());
        Some(Icon {
            glyph: character
                .and_then(|character| font.glyph(character))
                .or(named)?,
            character,
        })
    };
    names.iter().map(find).collect()
}

/// What to try when a font lacks a name. Names differ from font to font, and many fonts hold only some.
pub(crate) const NAME_ADVICE: &str =
    "; `inkspan info FONT --glyph-list` shows its names, and --codepoints adds a style sheet's";

/// Lists names for a message.
pub(crate) fn describe_names(names: &[impl Borrow<str>]) -> String {
    const MOST_NAMED: usize = 40;
    let (named, others) = names.split_at(names.len().min(MOST_NAMED));
    match others.len() {
        0 => named.join(", "),
        count => format!("{}, and {count} more", named.join(", ")),
    }
}

fn read_file(path: &Path) -> Result<Vec<IconName>> {
    let text = input::read_text(path)?;
    if !ends_in(path, "css") {
        return Ok(parse_file(&text));
    }
    // Every class starts with the mark of its set, such as `fa-`, which is no part of the name.
    let icons = icon_classes(&text)
        .into_iter()
        .map(|(class, character)| IconName {
            name: class
                .split_once('-')
                .map_or(&*class, |(_, name)| name)
                .to_owned(),
            character: Some(character),
        });
    Ok(icons.collect())
}

/// Reads a list of names, or a `.codepoints` file. A `#` starts a comment.
fn parse_file(text: &str) -> Vec<IconName> {
    let lines = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or(line));
    let lines = lines.filter(|line| !line.trim().is_empty());
    // The whole file decides, since a name such as `face` is also a number in hex.
    let with_code_points: Option<Vec<IconName>> = lines.clone().map(with_code_point).collect();
    with_code_points.unwrap_or_else(|| lines.flat_map(listed).collect())
}

fn with_code_point(line: &str) -> Option<IconName> {
    let (name, code) = line.trim().split_once(char::is_whitespace)?;
    let character = super::characters::code_point(code.trim()).ok()?;
    (!name.contains(',')).then(|| IconName {
        name: name.to_owned(),
        character: Some(character),
    })
}

fn listed(line: &str) -> impl Iterator<Item = IconName> {
    let names = line.split(|character: char| character == ',' || character.is_whitespace());
    names.filter(|name| !name.is_empty()).map(|name| IconName {
        name: name.to_owned(),
        character: None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(text: &str) -> Vec<(String, Option<char>)> {
        let names = parse_file(text).into_iter();
        names.map(|icon| (icon.name, icon.character)).collect()
    }

    #[test]
    fn a_second_word_is_a_code_point_only_if_every_line_has_one() {
        let named = |name: &str, character| (name.to_owned(), character);
        assert_eq!(
            parsed("# Icons\nhome e88a\n\n10k\te951 \n"),
            [
                named("home", Some('\u{E88A}')),
                named("10k", Some('\u{E951}'))
            ]
        );
        assert_eq!(
            parsed("home face\nuser # Not yet drawn.\n"),
            [
                named("home", None),
                named("face", None),
                named("user", None)
            ]
        );
        assert_eq!(
            parsed("home, add"),
            [named("home", None), named("add", None)]
        );
    }
}
