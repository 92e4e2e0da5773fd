//! `inkspan tiles`: pictures of one size, from any number of fonts.
//!
//! The output is a table. Its `rows` are the fonts that `files` finds, its `columns` are what to draw
//! from each, a `job` draws it a part at a time, and the `manifest` says what became of each tile.

mod columns;
mod files;
mod job;
mod manifest;
mod rows;

use std::io::Write;
use std::path::{self, Path, PathBuf};

use anyhow::{Result, ensure};
use clap::{ArgGroup, Args, ValueEnum, ValueHint};
use inkspan::tiles::{Fit, Tiler};
use inkspan::{PixelFormat, Style};

use self::files::FileOptions;
use self::job::{Job, Shape, Sinks};
use self::manifest::Tally;
use self::rows::VariantOptions;
use crate::file_names::{self, Template, UniqueNames};
use crate::options::effects::EffectOptions;
use crate::options::paint::channels;
use crate::options::values::{across_and_down, ends_in};
use crate::options::{ColorOptions, EngineOptions, PaintOptions, Selection, StrikeOptions};
use crate::output::{self, Folder, GlyphList, npy};
use crate::report::{self, Progress, WrongUsage, counted};

const INDEX: &str = "tiles.json";
/// This stands for the tile's size in the name of an array.
const SIZE_FIELD: &str = "{size}";

const EXAMPLES: &str = "\
Examples:
  inkspan tiles --tile 64 --out tiles
  inkspan tiles fonts --tile 64 --padding 4 --chars ABC --npy letters.npy --manifest letters.json
  inkspan tiles fonts --tile 28 --fit glyph --invert --name '{char}/{font}.png' --out letters
  inkspan tiles Variable.ttf --weights 300,400,700 --tile 48x64 --out weights
  inkspan tiles Icons.ttf --names home,user --tile 16,24,32 --fit em --color teal --out icons";

/// Draw glyphs on tiles of one size, from many fonts, as PNG files or one NumPy array
#[derive(Args)]
#[command(after_help = EXAMPLES, group = ArgGroup::new("output").required(true).multiple(true))]
#[command(mut_arg("size", |size| size.help("Pixels per em, for --fit em [default: the height of the room]")))]
pub(crate) struct Tiles {
    /// The pixels of a tile, as N or WxH; several sizes have commas between them
    #[arg(long, value_name = "SIZES", required = true, value_delimiter = ',', value_parser = across_and_down::<u32>)]
    tile: Vec<[u32; 2]>,

    /// Clear pixels on each side; the rest of the tile is the room
    #[arg(long, value_name = "PX", default_value_t = 0)]
    padding: u32,

    /// How glyphs are scaled and placed
    #[arg(long, value_enum, default_value_t)]
    fit: FitMode,

    /// Draw ink as 0 on 255, and not as 255 on 0
    #[arg(long, conflicts_with_all = ["color", "background", "border_color"])]
    invert: bool,

    /// Write a PNG for each tile that has ink, and tiles.json, into this folder
    #[arg(long, short, value_name = "DIR", value_hint = ValueHint::DirPath, group = "output")]
    out: Option<PathBuf>,

    /// Name each PNG after this template, such as '{char}/{font}.png'; --help lists the fields
    #[arg(long, value_name = "TEMPLATE", requires = "out", long_help = file_names::HELP)]
    name: Option<Template>,

    /// Write one uint8 array of shape (fonts, characters, H, W); for several sizes, name it with {size}
    #[arg(long, value_name = "FILE.npy", value_hint = ValueHint::FilePath, group = "output")]
    npy: Option<PathBuf>,

    /// Without --out, write what tiles.json would hold to this file
    #[arg(long, value_name = "FILE.json", value_hint = ValueHint::FilePath, conflicts_with = "out")]
    manifest: Option<PathBuf>,

    #[command(flatten)]
    files: FileOptions,
    #[command(flatten)]
    variants: VariantOptions,
    #[command(flatten)]
    strike: StrikeOptions,
    #[command(flatten)]
    selection: Selection,

    /// Make every pixel 0 or 255
    #[arg(long, help_heading = "Drawing")]
    mono: bool,

    #[command(flatten)]
    paint: PaintOptions,
    #[command(flatten)]
    color_glyphs: ColorOptions,
    #[command(flatten)]
    effects: EffectOptions,
    #[command(flatten)]
    engine: EngineOptions,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum FitMode {
    /// One size and one baseline for each font, as large as all its chosen glyphs allow
    #[default]
    Font,
    /// Each glyph as large as fits, and centred
    Glyph,
    /// The em as tall as the room, as icon fonts are designed
    Em,
}

impl Tiles {
    pub(crate) fn run(self) -> Result<()> {
        self.check_outputs()?;
        self.strike.check_features()?;
        let memory = self.engine.memory();
        let (style, most_pixels) = memory.limit(self.style(), 1);
        let shapes = self.shapes(&style)?;
        for shape in &shapes {
            self.check_array(shape)?;
            shape.check(memory, &style)?;
        }
        let engine = self.engine.start()?;
        let files = self.files.find()?;
        let rows = self.variants.rows(&files);
        let columns = columns::choose(&self.selection, &files)?;
        ensure!(!columns.is_empty(), "there is no character to draw");
        let template = match &self.name {
            Some(template) => template.clone(),
            None => columns::default_template(&columns)?,
        };
        let job = Job {
            engine,
            memory,
            most_pixels,
            may_overhang: matches!(self.fit, FitMode::Em),
            strike: &self.strike,
            style,
            color_glyphs: &self.color_glyphs,
            foreground: self.paint.foreground(),
            rows: &rows,
            columns: &columns,
            template: &template,
            progress: Progress::new(shapes.len() * rows.len() * columns.len()),
        };

        let tally = self.write(&job, &shapes)?;
        drop(job);
        let mut written = Vec::new();
        if let Some(path) = &self.out {
            let count = counted(tally.files, "PNG file");
            written.push(format!("{count} and {INDEX} to {}", path.display()));
        }
        for shape in &shapes {
            if let Some(path) = self.array_path(shape) {
                let lengths = shape.of_array(rows.len(), columns.len());
                let lengths: Vec<String> = lengths.iter().map(usize::to_string).collect();
                let lengths = lengths.join(" × ");
                written.push(format!("an array of {lengths} to {}", path.display()));
            }
        }
        let outcome = tally.finish(&columns);
        let (fonts, simd) = (counted(rows.len(), "font"), engine.simd.name());
        let written = written.join(", and ");
        report::note(format_args!("wrote {written} ({fonts}, {simd})"));
        outcome
    }

    fn check_outputs(&self) -> Result<(), WrongUsage> {
        let refuse = |why: &str| Err(WrongUsage(why.to_owned()));
        let is_file = |out: &PathBuf| {
            let has_extension = ends_in(out, "png") || ends_in(out, "npy");
            out.as_os_str() == "-" || (has_extension && !out.is_dir())
        };
        if self.out.as_ref().is_some_and(is_file) {
            return refuse("--out names a folder, for a PNG per tile; for one file, use --npy");
        }
        let Some(array) = &self.npy else {
            return Ok(());
        };
        if self.tile.len() > 1 && !array.to_str().is_some_and(|name| name.contains(SIZE_FIELD)) {
            return refuse("an array holds one size: for several, write --npy 'tiles-{size}.npy'");
        }
        Ok(())
    }

    /// Refuses an array that the manifest would replace.
    fn check_array(&self, shape: &Shape) -> Result<(), WrongUsage> {
        let (manifest, option) = match &self.out {
            Some(folder) => (Some(folder.join(INDEX)), "the tiles.json of --out"),
            None => (self.manifest.clone(), "--manifest"),
        };
        let absolute = |file: &Path| path::absolute(file).unwrap_or_else(|_| file.into());
        match (self.array_path(shape), manifest) {
            (Some(array), Some(manifest)) if absolute(&array) == absolute(&manifest) => {
                Err(WrongUsage(format!("--npy and {option} need a file each")))
            }
            _ => Ok(()),
        }
    }

    /// Tiles are grey unless a colour is named, so a border is then one shape with its glyph.
    fn style(&self) -> Style {
        let style = self.effects.style(&self.paint);
        let style = match self.paint.colors() {
            Some(colors) if self.effects.format() != PixelFormat::Rgba => {
                style.color(channels(colors.ink))
            }
            _ => style,
        };
        let has_colors = self.paint.colors().is_some() || self.effects.border_color.is_some();
        match self.effects.format() {
            _ if self.mono => style.format(PixelFormat::Mono),
            PixelFormat::Rgba if !has_colors => style.format(PixelFormat::Gray),
            _ => style,
        }
    }

    /// Returns each size of tile once, with its settings checked.
    fn shapes(&self, style: &Style) -> Result<Vec<Shape>, WrongUsage> {
        let fit = match self.fit {
            FitMode::Font => Fit::Font,
            FitMode::Glyph => Fit::Glyph,
            FitMode::Em => Fit::Em,
        };
        let mut shapes = Vec::new();
        for (index, &[width, height]) in self.tile.iter().enumerate() {
            if self.tile[..index].contains(&[width, height]) {
                continue;
            }
            let mut tiler = Tiler::new(width, height)
                .padding(self.padding)
                .fit(fit)
                .invert(self.invert);
            if let Some(size) = self.strike.size.pixels()? {
                tiler = tiler.em_size(size);
            }
            if let Some(colors) = self.paint.colors() {
                tiler = tiler.background(channels(colors.background));
            }
            let shape = Shape::new(tiler, width, height, style);
            shapes.push(shape.map_err(|error| WrongUsage(error.to_string()))?);
        }
        Ok(shapes)
    }

    fn array_path(&self, shape: &Shape) -> Option<PathBuf> {
        let path = self.npy.as_ref()?;
        let filled = path
            .to_str()
            .map(|name| name.replace(SIZE_FIELD, &shape.label));
        Some(filled.map_or_else(|| path.clone(), PathBuf::from))
    }

    /// Opens the folder and the manifest, and draws into them.
    fn write(&self, job: &Job<'_>, shapes: &[Shape]) -> Result<Tally> {
        let with_manifest = |out: &mut dyn Write, folder: Option<&Folder>| {
            let mut list = GlyphList::start_as("tiles", out)?;
            let tally = self.draw(job, shapes, folder, Some(&mut list))?;
            list.finish()?;
            Ok(tally)
        };
        match (&self.out, &self.manifest) {
            (Some(path), _) => {
                let folder = Folder::create(path)?;
                let tally = folder.write_index(INDEX, |out| with_manifest(out, Some(&folder)))?;
                folder.finish(INDEX)?;
                Ok(tally)
            }
            (None, Some(path)) => output::write_file(path, |out| with_manifest(out, None)),
            (None, None) => self.draw(job, shapes, None, None),
        }
    }

    /// Draws one size of tile after another, each into an array of its own.
    fn draw(
        &self,
        job: &Job<'_>,
        shapes: &[Shape],
        folder: Option<&Folder>,
        manifest: Option<&mut GlyphList<'_>>,
    ) -> Result<Tally> {
        let mut sinks = Sinks {
            folder,
            manifest,
            taken: UniqueNames::default(),
            tally: Tally::default(),
        };
        for shape in shapes {
            match self.array_path(shape) {
                Some(path) => output::write_file(&path, |out| {
                    npy::write_header(out, &shape.of_array(job.rows.len(), job.columns.len()))?;
                    job.draw(shape, &mut sinks, out)
                })?,
                None => job.draw(shape, &mut sinks, &mut std::io::sink())?,
            }
        }
        Ok(sinks.tally)
    }
}
