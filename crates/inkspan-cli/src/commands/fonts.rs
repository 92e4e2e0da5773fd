//! `inkspan fonts`: the installed fonts that `--family` can name.

use std::io::{self, Write};

use anyhow::{Result, ensure};
use clap::Args;
use serde::Serialize;

use crate::installed::{Catalog, Face, StyleRequest, folded};
use crate::options::CharOptions;
use crate::output;
use crate::report::printable;

const EXAMPLES: &str = "\
Examples:
  inkspan fonts
  inkspan fonts dejavu bold
  inkspan fonts --monospaced --chars 'λ→'
  inkspan fonts --best sans-serif bold --json";

/// List and search the installed fonts
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Fonts {
    /// List only the fonts whose names have all these words
    #[arg(value_name = "WORD")]
    words: Vec<String>,

    /// Take the words as one name, and list only the font that --family would choose for it
    #[arg(long, requires = "words")]
    best: bool,

    /// List only fonts of fixed width
    #[arg(long)]
    monospaced: bool,

    /// Print JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    characters: CharOptions,
}

#[derive(Serialize)]
struct List<'a> {
    fonts: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    name: String,
    family: &'a str,
    style: &'a str,
    weight: f32,
    width: f32,
    italic: bool,
    monospaced: bool,
    file: String,
    index: u32,
    /// The axis values of a named instance.
    variations: serde_json::Map<String, serde_json::Value>,
}

impl Fonts {
    pub(crate) fn run(self) -> Result<()> {
        let needed = self.characters.characters()?.unwrap_or_default();
        let has_all = |face: &Face| {
            let font = face.open();
            font.is_some_and(|font| {
                needed
                    .iter()
                    .all(|&character| font.glyph(character).is_some())
            })
        };
        let mut faces = self.named();
        faces.retain(|face| face.is_monospaced || !self.monospaced);
        faces.retain(|face| needed.is_empty() || has_all(face));
        faces.sort_by_cached_key(|face| {
            let style = face.style;
            (
                folded(&face.family),
                style.width as u32,
                style.weight as u32,
                style.is_italic,
            )
        });
        let list = List {
            fonts: faces.into_iter().map(Entry::new).collect(),
        };
        if self.json {
            output::print_json(&list)?;
        } else {
            output::print(|out| Ok(list.write_text(out)?))?;
        }
        ensure!(!list.fonts.is_empty(), "no installed font fits");
        Ok(())
    }

    fn named(&self) -> Vec<&'static Face> {
        let catalog = Catalog::installed();
        let words: Vec<String> = self
            .words
            .iter()
            .flat_map(|words| words.split(' '))
            .map(folded)
            .collect();
        let has_words = |face: &&Face| {
            let names: Vec<String> = face
                .families()
                .chain([face.style_name.as_str()])
                .map(folded)
                .collect();
            words
                .iter()
                .all(|word| names.iter().any(|name| name.contains(word)))
        };
        let faces: Vec<&Face> = catalog.faces().iter().filter(has_words).collect();
        if !self.best && !faces.is_empty() {
            return faces;
        }
        // A name such as "monospace" or "Arial" leads to a font that does not have those words.
        let best = catalog.look_up(&self.words.join(" "), StyleRequest::default());
        best.map(|found| found.face).into_iter().collect()
    }
}

impl<'a> Entry<'a> {
    fn new(face: &'a Face) -> Self {
        let variations = face.variations.iter();
        Self {
            name: face.name(),
            family: &face.family,
            style: &face.style_name,
            weight: face.style.weight,
            width: face.style.width,
            italic: face.style.is_italic,
            monospaced: face.is_monospaced,
            file: face.path.display().to_string(),
            index: face.index,
            variations: variations
                .map(|&(tag, value)| (tag.to_string(), value.into()))
                .collect(),
        }
    }
}

impl List<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        /// One long name should not push every file off the screen.
        const MOST_PADDED: usize = 48;
        let lengths = self.fonts.iter().map(|font| font.name.chars().count());
        let width = lengths.max().unwrap_or(0).min(MOST_PADDED);
        for font in &self.fonts {
            let (name, file) = (printable(&font.name), printable(&font.file));
            write!(out, "{name:width$}  {:4.0}  {file}", font.weight)?;
            match font.index {
                0 => writeln!(out)?,
                index => writeln!(out, "#{index}")?,
            }
        }
        Ok(())
    }
}
