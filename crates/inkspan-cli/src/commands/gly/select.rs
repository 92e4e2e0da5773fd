//! `inkspan gly select`: the gly files in a folder, best first.

use std::cmp::Ordering;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueHint};
use serde::Serialize;
use walkdir::{DirEntry, WalkDir};

use super::description::Description;
use super::wanted::{Rank, Wanted};
use crate::drawing::Drawn;
use crate::options::values::{ends_in, png_file};
use crate::options::{CharOptions, EngineOptions, PaintOptions};
use crate::report::{self, counted, printable};
use crate::sheet::{Arrangement, Extent, Item, Sheet, SheetSettings};
use crate::source::{self, GlyFile};
use crate::{input, output};

const EXAMPLES: &str = "\
Files are ranked by a penalty: 1 for each trait that is not as asked, 2 for the wrong pitch, 1 for
each 25% by which the greater size exceeds the lesser, 0.25 each for being bold or italic unasked,
and 3 for having no letters. On a tie, the regular weight comes first. A file that lacks one of the
characters is left out.

Examples:
  inkspan gly select fonts --size 16 --bold
  inkspan gly select fonts --monospaced --chars 'åßç' --limit 1 --json
  inkspan gly select fonts --serif --sheet samples.png --text 'Hamburgefonts'";

const SAMPLE: &str = "Sphinx of black quartz, judge my vow. 0123456789";

/// Rank the gly files in a folder by what is wanted
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Select {
    /// The folder to look in, with those below it
    #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
    folder: PathBuf,

    /// Give only the best N
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    limit: Option<u32>,

    /// Print JSON
    #[arg(long)]
    json: bool,

    /// Draw a sample of each file on this sheet
    #[arg(long, value_name = "FILE.png", value_parser = png_file(), value_hint = ValueHint::FilePath)]
    sheet: Option<PathBuf>,

    /// The text of the samples [default: a pangram, or a file's first characters]
    #[arg(long, requires = "sheet", allow_hyphen_values = true)]
    text: Option<String>,

    #[command(flatten)]
    wanted: Wanted,
    #[command(flatten)]
    characters: CharOptions,
    #[command(flatten)]
    paint: PaintOptions,
    #[command(flatten)]
    engine: EngineOptions,
}

struct Candidate {
    path: PathBuf,
    file: GlyFile,
    rank: Rank,
}

#[derive(Serialize)]
struct Ranking<'a> {
    fonts: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    file: String,
    penalty: f32,
    #[serde(flatten)]
    font: Description<'a>,
}

impl Select {
    pub(super) fn run(self) -> Result<()> {
        let ranked = self.rank()?;
        if let Some(path) = &self.sheet {
            self.write_sheet(path, &ranked)?;
            report::note(format_args!(
                "wrote {} to {}",
                counted(ranked.len(), "sample"),
                path.display()
            ));
        }
        let entries = ranked.iter().map(|Candidate { path, file, rank }| Entry {
            file: path.display().to_string(),
            penalty: rank.penalty,
            font: Description::new(file.font()),
        });
        let ranking = Ranking {
            fonts: entries.collect(),
        };
        if self.json {
            output::print_json(&ranking)
        } else {
            output::print(|out| Ok(ranking.write_text(out)?))
        }
    }

    fn rank(&self) -> Result<Vec<Candidate>> {
        let (folder, needed) = (
            self.folder.display(),
            self.characters.characters()?.unwrap_or_default(),
        );
        let mut files = gly_files(&self.folder).with_context(|| folder.to_string())?;
        let found = files.len();
        ensure!(found > 0, "{folder}: there is no gly file in this folder");
        files.retain(|(_, file)| {
            needed
                .iter()
                .all(|&character| file.font().glyph(character).is_some())
        });
        ensure!(
            !files.is_empty(),
            "{folder}: no gly file has all of the characters ({found} looked at)"
        );

        let rate = |(path, file): (PathBuf, GlyFile)| Candidate {
            rank: self.wanted.rank(file.font(), needed.is_empty()),
            path,
            file,
        };
        let mut ranked: Vec<Candidate> = files.into_iter().map(rate).collect();
        // The sort is stable, so files of one rank stay in the order of their paths.
        ranked.sort_by(|a, b| a.rank.partial_cmp(&b.rank).unwrap_or(Ordering::Equal));
        ranked.truncate(self.limit.map_or(usize::MAX, |limit| limit as usize));
        Ok(ranked)
    }

    fn write_sheet(&self, path: &Path, ranked: &[Candidate]) -> Result<()> {
        let item = |candidate: &Candidate| {
            let (path, meta) = (candidate.path.display(), candidate.file.font().meta());
            let extent = match self.sample(candidate) {
                Ok(Drawn { y, picture, .. }) => Extent::new(y, picture.width, picture.height),
                Err(error) => {
                    report::warn(format_args!("{path}: no sample: {error:#}"));
                    Extent::default()
                }
            };
            let label = vec![format!("{path}: {}, {} px", meta.name(), meta.size())];
            Item { extent, label }
        };
        let items: Vec<Item> = ranked.iter().map(item).collect();
        let settings = SheetSettings {
            arrangement: Arrangement::List,
            rows_per_page: None,
            title: String::new(),
            size: 0.0,
            zoom: 1,
            colors: self.paint.colors_on_paper(),
        };
        let sheet = Sheet::new(settings, self.engine.start()?, &items, |_, index| {
            self.sample(&ranked[index])
        })?;
        sheet.write(path).map(drop)
    }

    fn sample(&self, candidate: &Candidate) -> Result<Drawn<'static>> {
        let font = candidate.file.font();
        let text = match &self.text {
            Some(text) => text.clone(),
            None if font.measure(SAMPLE).missing == 0 => SAMPLE.to_owned(),
            None => font
                .glyphs()
                .filter_map(|glyph| glyph.character())
                .take(SAMPLE.len() / 2)
                .collect(),
        };
        Drawn::from_gly_line(font, &text)
    }
}

impl Ranking<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let widest =
            |width: fn(&Entry<'_>) -> usize| self.fonts.iter().map(width).max().unwrap_or(0);
        let file_width = widest(|entry| entry.file.chars().count());
        let traits_width = widest(|entry| entry.font.traits.words().len());
        self.fonts.iter().try_for_each(
            |Entry {
                 file,
                 penalty,
                 font,
             }| {
                let (file, size, traits, name) = (
                    printable(file),
                    font.size,
                    font.traits.words(),
                    printable(font.name),
                );
                writeln!(
                    out,
                    "{penalty:5.2}  {file:file_width$}  {size:3} px  {traits:traits_width$}  {name}"
                )
            },
        )
    }
}

/// The files in `folder` and below it that are gly by content or by name. One that cannot be opened earns a warning.
fn gly_files(folder: &Path) -> io::Result<Vec<(PathBuf, GlyFile)>> {
    // The walk would take a missing folder, or a file, for an empty folder.
    fs::read_dir(folder)?;
    let is_visible = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let entries = WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_visible);
    let readable = entries.filter_map(|entry| entry.inspect_err(|error| report::warn(error)).ok());
    let mut paths: Vec<PathBuf> = readable.map(DirEntry::into_path).collect();
    paths.retain(|path| path.is_file() && (ends_in(path, "gly") || has_gly_signature(path)));
    let open = |path: PathBuf| {
        let file = input::read(&path)
            .and_then(|bytes| GlyFile::open(bytes).with_context(|| input::name(&path)));
        Some((
            path,
            file.inspect_err(|error| report::warn(format_args!("{error:#}")))
                .ok()?,
        ))
    };
    Ok(paths.into_iter().filter_map(open).collect())
}

fn has_gly_signature(path: &Path) -> bool {
    let mut start = [0; 4];
    File::open(path)
        .and_then(|mut file| file.read_exact(&mut start))
        .is_ok()
        && source::is_gly(&start)
}
