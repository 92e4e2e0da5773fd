//! `inkspan render`: a PNG for each glyph, a list of them, and a contact sheet.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::{ArgGroup, Args, ValueHint};
use inkspan::{GlyphId, NameId, Renderer, Strike};
use serde::Serialize;

use crate::drawing::{Drawing, Drawn};
use crate::file_names::{self, Facts, Template, UniqueNames};
use crate::options::values::{ends_in, png_file};
use crate::options::{
    ColorOptions, Engine, EngineOptions, FontOptions, PaintOptions, Selected, Selection,
    SheetOptions, StrikeOptions, StyleOptions,
};
use crate::output::{Folder, GlyphList};
use crate::picture::Effort;
use crate::report::{self, GlyphFaults, WrongUsage, counted};
use crate::sheet::{Extent, Item, Sheet};
use crate::source::Source;

const INDEX: &str = "glyphs.json";

const EXAMPLES: &str = "\
Examples:
  inkspan render --out glyphs
  inkspan render MyFont.ttf --all --size 64 --out glyphs
  inkspan render MyFont.ttf --unicodes U+20-7E,U+E9 --size 13 --hinting normal --sheet sheet.png
  inkspan render MyFont.ttf --chars 0123456789 --color gold --background '#223' --out digits
  inkspan render MyFont.ttf --size 64 --bold 2 --slant 12 --border 3 --sheet title.png
  inkspan render MyFont.ttf --size 48 --sdf --out fields";

/// Draw glyphs, each to a PNG file or all on one sheet
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("output").required(true).multiple(true))]
pub(crate) struct Render {
    /// Write a PNG for each glyph that has ink, and glyphs.json, into this folder
    #[arg(long, short, value_name = "DIR", value_hint = ValueHint::DirPath, group = "output")]
    out: Option<PathBuf>,

    /// Name each PNG after this template, such as '{font}-{char}.png'; --help lists the fields
    #[arg(long, value_name = "TEMPLATE", requires = "out", long_help = file_names::HELP)]
    name: Option<Template>,

    /// Write each glyph's PNG with ink as 0 on 255, and not as 255 on 0
    #[arg(long, requires = "out", conflicts_with_all = ["color", "background", "border_color", "msdf", "mtsdf"])]
    invert: bool,

    /// Write a labelled contact sheet
    #[arg(long, value_name = "FILE.png", value_parser = png_file(), value_hint = ValueHint::FilePath, group = "output")]
    sheet: Option<PathBuf>,

    #[command(flatten)]
    sheet_options: SheetOptions,
    #[command(flatten)]
    font: FontOptions,
    #[command(flatten)]
    strike: StrikeOptions,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    style: StyleOptions,
    #[command(flatten)]
    paint: PaintOptions,
    #[command(flatten)]
    color_glyphs: ColorOptions,
    #[command(flatten)]
    engine: EngineOptions,
}

/// One glyph in `glyphs.json`.
#[derive(Serialize)]
struct Entry<'a> {
    glyph: u32,
    chars: Vec<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    names: Vec<String>,
    file: Option<&'a str>,
    #[serde(flatten)]
    placement: Option<Placement>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<&'a str>,
}

#[derive(Clone, Copy, Serialize)]
struct Placement {
    x: i32,
    y: i32,
    width: u32,
    height: u32,
    advance: f32,
    #[serde(rename = "color", skip_serializing_if = "std::ops::Not::not")]
    is_color: bool,
}

/// What is left of a glyph once its pixels are on the disk.
enum Outcome {
    Drawn {
        file: Option<String>,
        placement: Placement,
        has_ink: bool,
        hinting_failed: bool,
    },
    Failed(String),
}

/// What a run has seen so far.
#[derive(Default)]
struct Tally {
    files: usize,
    /// The extent of each glyph in order, or `None` if it failed.
    extents: Vec<Option<Extent>>,
    has_ink: bool,
    faults: GlyphFaults,
}

impl Render {
    pub(crate) fn run(self) -> Result<()> {
        if self
            .out
            .as_ref()
            .is_some_and(|out| ends_in(out, "png") && !out.is_dir())
        {
            let advice = "--out names a folder, for a PNG per glyph; for one picture of them all, use --sheet";
            return Err(WrongUsage(advice.to_owned()).into());
        }
        self.strike.check_features()?;
        let source = self.font.open()?;
        let drawing = Drawing::new(&source, &self.strike, &self.style, &self.paint)?
            .with_color_glyphs(&self.color_glyphs, &self.paint)
            .with_context(|| source.name.clone())?;
        let glyphs = self.selection.by_glyph(&source, drawing.strike())?;
        let job = Job {
            options: &self,
            engine: self.engine.start()?,
            drawing: &drawing,
            glyphs: &glyphs,
            file_names: self.file_names(&source, drawing.size(), &glyphs),
        };

        let mut written = Vec::new();
        let tally = match &self.out {
            Some(path) => {
                let tally = job.write_folder(path)?;
                written.push(format!(
                    "{} and {INDEX} to {}",
                    counted(tally.files, "PNG file"),
                    path.display()
                ));
                tally
            }
            None => job.draw_all(None, |_| Ok(()))?,
        };
        if let Some(path) = &self.sheet {
            let pages = match job.write_sheet(path, &source, &tally.extents)? {
                1 => String::new(),
                count => format!(" and {} beside it", counted(count - 1, "more page")),
            };
            let count = counted(glyphs.len(), "glyph");
            written.push(format!("a sheet of {count} to {}{pages}", path.display()));
        }
        if !tally.has_ink && tally.extents.iter().any(Option::is_some) {
            report::warn_of_no_ink(&source.name, drawing.size());
        }
        let outcome = tally.faults.finish(&source.name);
        let (size, simd) = (drawing.size(), job.engine.simd.name());
        report::note(format_args!(
            "wrote {} ({}, {size} px, {simd})",
            written.join(", and "),
            source.name
        ));
        outcome
    }

    /// Fills in `--name` for each glyph, in order, so that the names never depend on the threads.
    fn file_names(
        &self,
        source: &Source,
        size: f32,
        glyphs: &[Selected],
    ) -> HashMap<GlyphId, String> {
        let Some(template) = &self.name else {
            return HashMap::new();
        };
        let label = Path::new(&source.name).file_stem().unwrap_or_default();
        let font = template.font_facts(&label.to_string_lossy(), source.scalable().ok(), None);
        let (size, mut taken) = (size.to_string(), UniqueNames::default());
        let name = |selected: &Selected| {
            let facts = Facts {
                font: &font,
                size: &size,
                glyph: selected.glyph,
                character: selected.chars.first().copied(),
                name: selected.names.first().map(String::as_str),
            };
            (selected.glyph, template.file_name(&facts, &mut taken))
        };
        glyphs.iter().map(name).collect()
    }
}

struct Job<'a> {
    options: &'a Render,
    engine: Engine,
    drawing: &'a Drawing<'a>,
    glyphs: &'a [Selected],
    /// The names that `--name` gives.
    file_names: HashMap<GlyphId, String>,
}

impl Job<'_> {
    fn write_folder(&self, path: &Path) -> Result<Tally> {
        let folder = Folder::create(path)?;
        let tally = folder.write_index(INDEX, |out| {
            let mut list = GlyphList::start(out)?;
            let tally = self.draw_all(Some(&folder), |entry| Ok(list.push(entry)?))?;
            list.finish()?;
            Ok(tally)
        })?;
        folder.finish(INDEX)?;
        Ok(tally)
    }

    /// Draws every glyph, into `folder` if there is one, and tells `list` of each in order.
    fn draw_all(
        &self,
        folder: Option<&Folder>,
        mut list: impl FnMut(&Entry<'_>) -> Result<()>,
    ) -> Result<Tally> {
        let mut tally = Tally::default();
        let is_painted = self.options.paint.colors().is_some();
        let draw = |renderer: &mut Renderer, selected: &Selected| {
            let save = |drawn: &Drawn<'_>| self.save(drawn, selected, folder);
            self.drawing
                .draw_in_turn(self.engine, renderer, selected, is_painted, save)
                .unwrap_or_else(|error| Ok(Outcome::Failed(format!("{error:#}"))))
        };
        self.engine.stream(self.glyphs, draw, |selected, outcome| {
            list(&tally.record(selected, &outcome))
        })?;
        Ok(tally)
    }

    fn save(
        &self,
        drawn: &Drawn<'_>,
        selected: &Selected,
        folder: Option<&Folder>,
    ) -> Result<Outcome> {
        let &Drawn {
            x,
            y,
            advance,
            hinting_failed,
            is_color,
            ref picture,
        } = drawn;
        let mut file = None;
        if let Some(folder) = folder.filter(|_| !picture.is_empty()) {
            let painted = self
                .options
                .paint
                .colors()
                .map(|colors| picture.painted(colors))
                .transpose()?;
            let is_inverted = self.options.invert && !is_color;
            let painted = painted.or_else(|| is_inverted.then(|| picture.inverted()));
            let mut png = Vec::with_capacity(2048);
            painted
                .as_ref()
                .unwrap_or(picture)
                .write_png_with(Effort::Quick, &mut png)?;
            let name = self.file_names.get(&selected.glyph).cloned();
            let name = name.unwrap_or_else(|| default_file_name(selected));
            folder.write(file.insert(name), &png)?;
        }
        let placement = Placement {
            x,
            y,
            width: picture.width,
            height: picture.height,
            advance,
            is_color,
        };
        Ok(Outcome::Drawn {
            file,
            placement,
            has_ink: picture.has_ink(),
            hinting_failed,
        })
    }

    /// Draws the glyphs again, which costs less than keeping them all would. Returns the number of pages.
    fn write_sheet(
        &self,
        path: &Path,
        source: &Source,
        extents: &[Option<Extent>],
    ) -> Result<usize> {
        let options = &self.options.sheet_options;
        let font = source.scalable().ok();
        let named_font = font.filter(|_| options.shows_glyph_names());
        let glyph_names = named_font
            .map(|font| font.glyph_names())
            .unwrap_or_default();
        let item = |(selected, extent): (&Selected, &Option<Extent>)| {
            let glyph_name = glyph_names.get(selected.glyph.get() as usize);
            Item {
                extent: extent.unwrap_or_default(),
                label: options.label(selected, glyph_name.copied().flatten()),
            }
        };
        let items: Vec<Item> = self.glyphs.iter().zip(extents).map(item).collect();
        let name = self
            .drawing
            .strike()
            .and_then(design_name)
            .unwrap_or_else(|| source.name.clone());
        let settings = options.settings(
            &name,
            self.drawing.size(),
            self.options.paint.colors_on_paper(),
        );
        let sheet = Sheet::new(settings, self.engine, &items, |renderer, index| {
            extents[index].context("the glyph has already failed")?;
            self.drawing.draw(renderer, &self.glyphs[index])
        })?;
        sheet.write(path)
    }
}

/// Such as "DejaVu Sans Bold", or "Inter wght=650".
fn design_name(strike: &Strike) -> Option<String> {
    let font = strike.font();
    let axes = strike.variations().zip(font.axes());
    let moved = axes.filter(|((_, value), axis)| *value != axis.default);
    let moved: Vec<String> = moved
        .map(|((tag, value), _)| format!("{tag}={value}"))
        .collect();
    if moved.is_empty() {
        font.name(NameId::FULL_NAME).or_else(|| font.family_name())
    } else {
        Some(format!("{} {}", font.family_name()?, moved.join(" ")))
    }
}

impl Tally {
    fn record<'a>(&mut self, selected: &Selected, outcome: &'a Outcome) -> Entry<'a> {
        let (glyph, chars) = (selected.glyph.get(), selected.code_points());
        let names = selected.names.clone();
        match outcome {
            Outcome::Drawn {
                file,
                placement,
                has_ink,
                hinting_failed,
            } => {
                self.files += usize::from(file.is_some());
                self.has_ink |= has_ink;
                self.extents.push(Some(Extent::new(
                    placement.y,
                    placement.width,
                    placement.height,
                )));
                if *hinting_failed {
                    self.faults.unhinted(glyph);
                }
                Entry {
                    glyph,
                    chars,
                    names,
                    file: file.as_deref(),
                    placement: Some(*placement),
                    error: None,
                }
            }
            Outcome::Failed(error) => {
                self.extents.push(None);
                self.faults.failed(glyph, error);
                Entry {
                    glyph,
                    chars,
                    names,
                    file: None,
                    placement: None,
                    error: Some(error),
                }
            }
        }
    }
}

/// Made of numbers alone, so that no font can choose a path, and no two differ only in case.
fn default_file_name(selected: &Selected) -> String {
    let glyph = selected.glyph.get();
    match selected.chars.first() {
        Some(&character) => format!("g{glyph:05}-u{:04X}.png", u32::from(character)),
        None => format!("g{glyph:05}.png"),
    }
}
