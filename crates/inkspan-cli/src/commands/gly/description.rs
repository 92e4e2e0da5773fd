//! What `info` and `gly select` say about a gly file.

use std::io::{self, Write};

use anyhow::Result;
use inkspan_gly::{Encoding, GlyFont, Storage};
use serde::Serialize;

use super::serifs::has_serifs;
use crate::output;
use crate::report::printable;

/// A file's `fontmeta`, in pixels.
#[derive(Serialize)]
pub(super) struct Description<'a> {
    format: &'static str,
    pub(super) name: &'a str,
    foundry: &'a str,
    xlfd: &'a str,
    encoding: &'static str,
    glyph_count: u32,
    pub(super) size: u16,
    line_height: u16,
    ascent: u16,
    descent: u16,
    ink: Ink,
    min_advance: u16,
    average_advance: u16,
    max_advance: u16,
    #[serde(flatten)]
    pub(super) traits: Traits,
    measured: Measured,
}

/// Shares of 1, taken from the pixels.
#[derive(Serialize)]
struct Measured {
    weight: f32,
    slant: f32,
    serif: f32,
}

/// The box round all ink, placed like a bitmap.
#[derive(Serialize)]
struct Ink {
    x: i32,
    y: i32,
    width: u32,
    height: u32,
}

#[derive(Clone, Copy, Serialize)]
pub(super) struct Traits {
    pub(super) bold: bool,
    pub(super) italic: bool,
    pub(super) monospaced: bool,
    pub(super) serif: bool,
    /// A font without letters is neither this nor `serif`.
    pub(super) sans: bool,
}

/// The number of inked glyphs in each kind of storage.
#[derive(Serialize)]
struct StorageCounts {
    bwmap: usize,
    grymap: usize,
    bwtoggle: usize,
    grytoggle: usize,
}

#[derive(Serialize)]
struct Info<'a> {
    #[serde(flatten)]
    description: Description<'a>,
    storage: StorageCounts,
}

impl<'a> Description<'a> {
    pub(super) fn new(font: GlyFont<'a>) -> Self {
        let meta = font.meta();
        let inkspan_gly::Rect {
            x,
            y,
            width,
            height,
        } = meta.ink();
        Self {
            format: "gly",
            name: meta.name(),
            foundry: meta.foundry(),
            xlfd: meta.xlfd(),
            encoding: match meta.encoding() {
                Encoding::Unicode => "unicode",
                Encoding::Latin1 => "latin-1",
                _ => "other",
            },
            glyph_count: font.glyph_count(),
            size: meta.size(),
            line_height: meta.line_height(),
            ascent: meta.ascent(),
            descent: meta.descent(),
            ink: Ink {
                x,
                y,
                width,
                height,
            },
            min_advance: *meta.advances().start(),
            average_advance: meta.average_advance(),
            max_advance: *meta.advances().end(),
            traits: Traits::new(font),
            measured: Measured {
                weight: meta.weight(),
                slant: meta.slant(),
                serif: meta.serif(),
            },
        }
    }
}

impl Traits {
    pub(super) fn new(font: GlyFont<'_>) -> Self {
        let meta = font.meta();
        let serifs = has_serifs(font);
        let (bold, italic, monospaced) = (meta.is_bold(), meta.is_italic(), meta.is_monospaced());
        Self {
            bold,
            italic,
            monospaced,
            serif: serifs == Some(true),
            sans: serifs == Some(false),
        }
    }

    pub(super) fn words(self) -> String {
        let words = [
            self.bold.then_some("bold"),
            self.italic.then_some("italic"),
            self.monospaced.then_some("monospaced"),
            self.serif.then_some("serif"),
            self.sans.then_some("sans"),
        ];
        words.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

impl Info<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let font = &self.description;
        let Ink {
            x,
            y,
            width,
            height,
        } = font.ink;
        let Measured {
            weight,
            slant,
            serif,
        } = font.measured;
        let StorageCounts {
            bwmap,
            grymap,
            bwtoggle,
            grytoggle,
        } = self.storage;
        let rows = [
            ("Name", font.name.to_owned()),
            ("Foundry", font.foundry.to_owned()),
            ("XLFD", font.xlfd.to_owned()),
            ("Format", format!("gly, {} encoding", font.encoding)),
            ("Glyphs", font.glyph_count.to_string()),
            (
                "Storage",
                format!(
                    "{bwmap} bwmap, {grymap} grymap, {bwtoggle} bwtoggle, {grytoggle} grytoggle"
                ),
            ),
            ("Size", format!("{} px", font.size)),
            (
                "Line",
                format!(
                    "{} px: ascent {}, descent {}",
                    font.line_height, font.ascent, font.descent
                ),
            ),
            ("Ink", format!("{width} × {height} px from {x}, {y}")),
            (
                "Advances",
                format!(
                    "{} to {} px, {} on average",
                    font.min_advance, font.max_advance, font.average_advance
                ),
            ),
            ("Style", font.traits.words()),
            (
                "Measured",
                format!("weight {weight:.2}, slant {slant:.2}, serif {serif:.2}"),
            ),
        ];
        let mut rows = rows.iter().filter(|(_, value)| !value.is_empty());
        rows.try_for_each(|(name, value)| writeln!(out, "{name:<10}{}", printable(value)))
    }
}

/// Prints `inkspan info` for a gly file.
pub(crate) fn info(font: GlyFont<'_>, json: bool) -> Result<()> {
    let count = |storage| {
        font.glyphs()
            .filter(|glyph| !glyph.ink().is_empty() && glyph.storage() == storage)
            .count()
    };
    let storage = StorageCounts {
        bwmap: count(Storage::BwMap),
        grymap: count(Storage::GrayMap),
        bwtoggle: count(Storage::BwToggle),
        grytoggle: count(Storage::GrayToggle),
    };
    let info = Info {
        description: Description::new(font),
        storage,
    };
    if json {
        output::print_json(&info)
    } else {
        output::print(|out| Ok(info.write_text(out)?))
    }
}
