//! The columns of the table: what is drawn from every font.

use std::collections::BTreeSet;

use anyhow::{Result, anyhow};
use inkspan::{GlyphId, Strike};
use rayon::prelude::*;

use super::files::FontFile;
use crate::file_names::Template;
use crate::options::Selection;
use crate::options::names::{Icon, IconName, find_icons};

pub(super) enum Column {
    Char(char),
    Name(IconName),
    Glyph(GlyphId),
}

/// Returns the characters in the order given, then the names, and then the glyph ids. `--all` adds
/// every other character that any of the fonts has, in ascending order.
pub(super) fn choose(selection: &Selection, files: &[FontFile]) -> Result<Vec<Column>> {
    let mut characters = selection.listed_characters()?;
    let fonts = || files.par_iter().filter_map(|file| file.open().ok());
    if selection.all {
        let mut mapped: BTreeSet<char> = fonts()
            .map(|source| source.chars().map(|(character, _)| character).collect())
            .reduce(BTreeSet::new, |mut all, mut own| {
                all.append(&mut own);
                all
            });
        characters
            .iter()
            .for_each(|character| _ = mapped.remove(character));
        characters.extend(mapped);
    }
    let mut columns: Vec<Column> = characters.into_iter().map(Column::Char).collect();
    columns.extend(selection.names.read()?.into_iter().map(Column::Name));
    if !selection.glyphs.is_empty() {
        let most_glyphs = fonts().map(|source| source.glyph_count()).max();
        let ids = selection.glyph_ids(most_glyphs.unwrap_or(0));
        let mut seen = BTreeSet::new();
        columns.extend(ids.filter(|&glyph| seen.insert(glyph)).map(Column::Glyph));
    }
    Ok(columns)
}

/// Looks every column up in one font.
pub(super) fn look_up(columns: &[Column], strike: &Strike) -> Vec<Option<Icon>> {
    let names = columns.iter().filter_map(|column| match column {
        Column::Name(name) => Some(name.clone()),
        Column::Char(_) | Column::Glyph(_) => None,
    });
    let mut icons = find_icons(strike, &names.collect::<Vec<_>>()).into_iter();
    let font = strike.font();
    let find = |column: &Column| match *column {
        Column::Char(character) => Some(Icon {
            glyph: strike.glyph(character)?,
            character: Some(character),
        }),
        Column::Name(_) => icons.next()?.map(|icon| Icon {
            glyph: strike.substitute(icon.glyph),
            ..icon
        }),
        Column::Glyph(glyph) => (glyph.get() < font.glyph_count()).then_some(Icon {
            glyph,
            character: None,
        }),
    };
    columns.iter().map(find).collect()
}

/// Names files after what was asked for: icons by their names, and all else by code point.
pub(super) fn default_template(columns: &[Column]) -> Result<Template> {
    let has_names = columns.iter().any(|column| column.name().is_some());
    let template = if has_names {
        "{font}-{size}-{name}"
    } else {
        "{font}-{size}-{code}"
    };
    template.parse().map_err(|error: String| anyhow!(error))
}

impl Column {
    pub(super) fn character(&self) -> Option<char> {
        match *self {
            Self::Char(character) => Some(character),
            Self::Name(_) | Self::Glyph(_) => None,
        }
    }

    pub(super) fn name(&self) -> Option<&str> {
        match self {
            Self::Name(icon) => Some(&icon.name),
            Self::Char(_) | Self::Glyph(_) => None,
        }
    }

    pub(super) fn glyph(&self) -> Option<GlyphId> {
        match *self {
            Self::Glyph(glyph) => Some(glyph),
            Self::Char(_) | Self::Name(_) => None,
        }
    }
}
