//! What became of each tile: its entry in `tiles.json`, and the warnings at the end of a run.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, bail};
use inkspan::tiles::Tile;
use serde::Serialize;

use super::columns::Column;
use super::rows::Row;
use crate::options::describe;
use crate::options::names::{Icon, NAME_ADVICE, describe_names};
use crate::report::{self, GlyphFaults, counted, warn};

/// What is left of a tile once its pixels are written.
pub(super) enum Outcome {
    Drawn { tile: Tile, file: Option<String> },
    Missing,
    BrokenGlyph(String),
    BrokenFont(String),
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Ok,
    Clipped,
    Blank,
    Missing,
    Error,
}

/// One tile in `tiles.json`.
#[derive(Serialize)]
pub(super) struct Entry<'a> {
    font: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    index: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    instance: Option<&'a str>,
    char: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    glyph: Option<u32>,
    tile: [u32; 2],
    status: Status,
    file: Option<&'a str>,
    size: Option<f32>,
    pen: Option<(f32, f32)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    color: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

impl<'a> Entry<'a> {
    pub(super) fn new(
        row: &'a Row<'_>,
        column: &'a Column,
        found: Option<Icon>,
        tile: [u32; 2],
        outcome: &'a Outcome,
    ) -> Self {
        let (drawn, file, error) = match outcome {
            Outcome::Drawn { tile, file } => (Some(tile), file.as_deref(), None),
            Outcome::Missing => (None, None, None),
            Outcome::BrokenGlyph(error) | Outcome::BrokenFont(error) => {
                (None, None, Some(error.as_str()))
            }
        };
        let character = found.and_then(|icon| icon.character).or(column.character());
        let glyph = found.map(|icon| icon.glyph).or(column.glyph());
        Self {
            font: &row.file.name,
            index: Some(row.file.index).filter(|&index| index > 0),
            instance: row.variant_name(),
            char: character.map(u32::from),
            name: column.name(),
            glyph: glyph.map(|glyph| glyph.get()),
            tile,
            status: outcome.status(),
            file,
            size: drawn.map(|tile| tile.size),
            pen: drawn.map(|tile| tile.pen),
            color: drawn.and_then(|tile| tile.is_color.then_some(true)),
            error,
        }
    }
}

impl Outcome {
    fn status(&self) -> Status {
        match self {
            Self::Drawn { tile, .. } if tile.is_clipped => Status::Clipped,
            Self::Drawn { tile, .. } if tile.has_ink => Status::Ok,
            Self::Drawn { .. } => Status::Blank,
            Self::Missing => Status::Missing,
            Self::BrokenGlyph(_) | Self::BrokenFont(_) => Status::Error,
        }
    }
}

/// What a run has seen so far.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) files: usize,
    has_ink: bool,
    clipped: usize,
    clipped_columns: BTreeSet<usize>,
    missing_columns: BTreeSet<usize>,
    lacking_fonts: BTreeSet<String>,
    /// The error of each font that could not be drawn at all, by the font's name.
    broken_fonts: BTreeMap<String, String>,
    faults: BTreeMap<String, GlyphFaults>,
}

impl Tally {
    pub(super) fn record(&mut self, entry: &Entry<'_>, column: usize, outcome: &Outcome) {
        let font = || entry.font.to_owned();
        let glyph = entry.glyph.unwrap_or(0);
        match outcome {
            Outcome::Drawn { tile, file } => {
                self.files += usize::from(file.is_some());
                self.has_ink |= tile.has_ink;
                if tile.is_clipped {
                    self.clipped += 1;
                    self.clipped_columns.insert(column);
                }
                if tile.hinting_failed {
                    self.faults.entry(font()).or_default().unhinted(glyph);
                }
            }
            Outcome::Missing => {
                self.missing_columns.insert(column);
                self.lacking_fonts.insert(font());
            }
            Outcome::BrokenGlyph(error) => {
                self.faults.entry(font()).or_default().failed(glyph, error);
            }
            Outcome::BrokenFont(error) => _ = self.broken_fonts.insert(font(), error.clone()),
        }
    }

    /// Gives the warnings, and fails if any font or glyph did.
    pub(super) fn finish(self, columns: &[Column]) -> Result<()> {
        self.warn_of_missing(columns);
        if self.clipped > 0 {
            let tiles = counted(self.clipped, "tile");
            let list = describe_columns(&self.clipped_columns, columns);
            warn(format_args!(
                "ink was cut off on {tiles}: {list}; --fit font or more --padding keeps it all"
            ));
        }
        let faults = self.faults.into_iter();
        let mut errors: Vec<String> = self.broken_fonts.into_values().collect();
        errors.extend(
            faults.filter_map(|(font, faults)| Some(faults.finish(&font).err()?.to_string())),
        );
        match errors.as_slice() {
            [] if self.has_ink => {}
            [] => warn("no tile has any ink"),
            [only] => bail!("{only}"),
            errors => {
                for error in errors {
                    report::note(format_args!("error: {error}"));
                }
                bail!("{} failed in all", counted(errors.len(), "font"));
            }
        }
        Ok(())
    }

    fn warn_of_missing(&self, columns: &[Column]) {
        let who = match (self.lacking_fonts.first(), self.lacking_fonts.len()) {
            (None, _) => return,
            (Some(font), 1) => format!("{font} lacks"),
            (Some(_), count) => format!("{count} fonts lack some of"),
        };
        let is_named = |&column: &usize| columns[column].name().is_some();
        let lacks_names = self.missing_columns.iter().any(is_named);
        let advice = if lacks_names { NAME_ADVICE } else { "" };
        let list = describe_columns(&self.missing_columns, columns);
        warn(format_args!("{who} {list}{advice}"));
    }
}

/// Lists the characters, names and glyph ids of the `chosen` columns, for a warning.
fn describe_columns(chosen: &BTreeSet<usize>, columns: &[Column]) -> String {
    let chosen = || chosen.iter().map(|&column| &columns[column]);
    let characters: Vec<char> = chosen().filter_map(Column::character).collect();
    let ids = chosen().filter_map(Column::glyph);
    let ids: Vec<String> = ids.map(|glyph| format!("glyph {glyph}")).collect();
    let mut names: Vec<&str> = chosen().filter_map(Column::name).collect();
    names.extend(ids.iter().map(String::as_str));
    let mut lists = vec![describe(&characters), describe_names(&names)];
    lists.retain(|list| !list.is_empty());
    lists.join(", ")
}
