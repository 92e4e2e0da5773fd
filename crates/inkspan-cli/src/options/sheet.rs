//! The look of a contact sheet of glyphs.

use std::num::NonZeroU32;

use clap::{Args, ValueEnum};

use super::selection::Selected;
use crate::picture::Colors;
use crate::sheet::{Arrangement, SheetSettings};

/// A smaller font is enlarged to at least this many pixels per em, so that its pixels can be seen.
const SMALLEST_EM: f32 = 24.0;
const MOST_ZOOM: u32 = 32;

#[derive(Args)]
#[command(next_help_heading = "Sheet")]
pub(crate) struct SheetOptions {
    /// The cells in a row [default: as many as suit a screen, up to 32]
    #[arg(long, value_name = "N", requires = "sheet")]
    columns: Option<NonZeroU32>,

    /// The rows on a page; later pages are FILE-2.png and so on [default: as many as fit 4,096 pixels]
    #[arg(long, value_name = "N", requires = "sheet")]
    rows: Option<NonZeroU32>,

    /// What to write under each glyph, a line for each [default: code]
    #[arg(
        long,
        value_name = "LIST",
        value_enum,
        value_delimiter = ',',
        requires = "sheet"
    )]
    labels: Vec<Label>,

    /// The heading of each page, or '' for none [default: the font's name and size]
    #[arg(
        long,
        value_name = "TEXT",
        requires = "sheet",
        allow_hyphen_values = true
    )]
    title: Option<String>,

    /// Show each pixel as a square of this side [default: enough to make an em 24 pixels]
    #[arg(long, value_name = "N", requires = "sheet", value_parser = clap::value_parser!(u32).range(1..=i64::from(MOST_ZOOM)))]
    zoom: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Label {
    /// The name that was asked for, or else the code point, or else the glyph id
    Code,
    /// The glyph id
    #[value(alias = "glyph")]
    Id,
    /// The glyph's name in the font
    Name,
    /// Nothing
    None,
}

impl SheetOptions {
    /// For a font called `font_name`, at `size` pixels per em.
    pub(crate) fn settings(&self, font_name: &str, size: f32, colors: Colors) -> SheetSettings {
        let legible_zoom = ((SMALLEST_EM / size).ceil() as u32).clamp(1, MOST_ZOOM);
        let zoom = self.zoom.unwrap_or(legible_zoom);
        let title = match zoom {
            1 => format!("{font_name}, {size} px"),
            _ => format!("{font_name}, {size} px, enlarged {zoom} times"),
        };
        SheetSettings {
            arrangement: Arrangement::Grid(self.columns),
            rows_per_page: self.rows,
            title: self.title.clone().unwrap_or(title),
            size,
            zoom,
            colors,
        }
    }

    pub(crate) fn shows_glyph_names(&self) -> bool {
        self.labels.contains(&Label::Name)
    }

    /// Returns the lines under a glyph, whose name in the font is `glyph_name`.
    pub(crate) fn label(&self, selected: &Selected, glyph_name: Option<&str>) -> Vec<String> {
        let id = || format!("#{}", selected.glyph.get());
        let code = |&character: &char| format!("U+{:04X}", u32::from(character));
        let asked_name = || selected.names.first().cloned();
        let line = |label: &Label| match label {
            Label::Code => Some(
                asked_name()
                    .or(selected.chars.first().map(code))
                    .unwrap_or_else(id),
            ),
            Label::Id => Some(id()),
            Label::Name => Some(
                glyph_name
                    .map(str::to_owned)
                    .or_else(asked_name)
                    .unwrap_or_else(id),
            ),
            Label::None => None,
        };
        let labels = if self.labels.is_empty() {
            &[Label::Code][..]
        } else {
            &self.labels
        };
        labels.iter().filter_map(line).collect()
    }
}
