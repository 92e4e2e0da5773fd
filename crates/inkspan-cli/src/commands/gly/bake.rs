//! `inkspan gly bake`: a font at one size, as a gly file.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::{Arg, Args, ValueEnum, ValueHint};
use inkspan::gly::{Baked, Baker, GlyFont, Packing};
use inkspan::{ErrorKind, PixelFormat, Strike};

use super::c_source::{self, is_c_source};
use crate::options::values::ends_in;
use crate::options::{
    ColorOptions, EngineOptions, FontOptions, PaintOptions, Selection, StrikeOptions, StyleOptions,
    describe, outlines_only,
};
use crate::output;
use crate::report::{self, GlyphFaults, WrongUsage, counted};
use crate::source::Source;

const EXAMPLES: &str = "\
Examples:
  inkspan gly bake --size 16 --out sans-16.gly
  inkspan gly bake MyFont.ttf --size 13 --hinting mono --depth 1 --out tiny.gly
  inkspan gly bake MyFont.ttf --all --storage toggle --out all.gly";

/// Draw a font at one size into a gly file
#[derive(Args)]
#[command(
    after_help = EXAMPLES,
    mut_arg("font", outlines_only),
    mut_arg("border_color", hidden),
    mut_arg("sdf", hidden),
    mut_arg("msdf", hidden),
    mut_arg("mtsdf", hidden),
    mut_arg("sdf_range", hidden),
    mut_arg("lcd", hidden)
)]
pub(super) struct Bake {
    /// The file to write; a name that ends in .c or .h gets an array in C
    #[arg(long, short, value_name = "FILE.gly", value_hint = ValueHint::FilePath)]
    out: PathBuf,

    /// Bits for each pixel; 1 has the pixels of --mono [default: 4]
    #[arg(long, value_enum)]
    depth: Option<Depth>,

    /// Store pixels one by one, as runs, or in whichever way is smaller for each glyph
    #[arg(long, value_enum, default_value_t)]
    storage: Storage,

    #[command(flatten)]
    font: FontOptions,
    #[command(flatten)]
    strike: StrikeOptions,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    style: StyleOptions,
    #[command(flatten)]
    engine: EngineOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Depth {
    #[value(name = "4")]
    Gray,
    #[value(name = "1")]
    Mono,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Storage {
    #[default]
    Auto,
    Map,
    Toggle,
}

/// For the effects that a gly file cannot hold.
fn hidden(effect: Arg) -> Arg {
    effect.hide(true)
}

fn warn_of_left_out(source: &Source, left_out: &[char]) {
    let (in_color, missing): (Vec<char>, Vec<char>) = left_out
        .iter()
        .partition(|&&character| source.glyph(character).is_some());
    if !missing.is_empty() {
        let (count, listed) = (counted(missing.len(), "character"), describe(&missing));
        report::warn(format_args!(
            "{} lacks {count}, left out: {listed}",
            source.name
        ));
    }
    if !in_color.is_empty() {
        let listed = describe(&in_color);
        report::warn(format_args!(
            "{} has these only in colour, left out: {listed}",
            source.name
        ));
    }
}

impl Bake {
    pub(super) fn run(self) -> Result<()> {
        self.check_name()?;
        let style = self
            .style
            .style(&PaintOptions::default())
            .format(self.format()?);
        let packing = match self.storage {
            Storage::Auto => Packing::Auto,
            Storage::Map => Packing::Map,
            Storage::Toggle => Packing::Toggle,
        };
        self.strike.check_features()?;
        let source = self.font.open()?;
        let strike = self.strike.build(&source, style)?;
        // The default switches let a bitmap font be baked from its own pixels.
        let strike = ColorOptions::default().apply(strike, PaintOptions::default().foreground())?;
        let list = self.selection.baking_list()?;
        let mut characters = self
            .selection
            .wanted_of(list, std::slice::from_ref(&source))?;
        let icons = self.selection.icon_characters(&source)?;
        characters.extend(icons.into_iter().map(|(_, character)| character));

        let baker = Baker::new().packing(packing).offset(self.style.offset());
        let baked = self
            .bake(baker, &strike, &characters)
            .with_context(|| source.name.clone())?;
        warn_of_left_out(&source, baked.left_out());
        let file = GlyFont::new(baked.bytes())?;
        let count = file.glyph_count() as usize;
        ensure!(count > 0, "{}: there is no character to bake", source.name);
        if file.meta().ink().is_empty() {
            report::warn_of_no_ink(&source.name, strike.size());
        }
        let mut faults = GlyphFaults::default();
        baked
            .unhinted()
            .iter()
            .for_each(|glyph| faults.unhinted(glyph.get()));
        faults.finish(&source.name)?;

        output::write_file(&self.out, |out| {
            if is_c_source(&self.out) {
                Ok(c_source::write(out, &self.out, baked.bytes())?)
            } else {
                Ok(out.write_all(baked.bytes())?)
            }
        })?;
        let glyphs = counted(count, "glyph");
        let (path, length, size) = (self.out.display(), baked.bytes().len(), strike.size());
        report::note(format_args!(
            "wrote {glyphs} to {path} ({}, {size} px, {length} bytes)",
            source.name
        ));
        Ok(())
    }

    /// Refuses the name of a source file, which no compiler could read. Any other name works, since
    /// a gly file is recognised by its content, but that of another format gets a warning.
    fn check_name(&self) -> Result<(), WrongUsage> {
        const SOURCES: [&str; 9] = ["cc", "cpp", "cxx", "hpp", "inc", "ino", "js", "py", "rs"];
        const FORMATS: [&str; 9] = [
            "bdf", "fnt", "json", "pcf", "png", "psf", "svg", "txt", "xml",
        ];
        if let Some(kind) = FORMATS.iter().find(|kind| ends_in(&self.out, kind)) {
            report::warn(format_args!(
                "{} will be a gly file, although its name ends in .{kind}",
                self.out.display()
            ));
        }
        match SOURCES.iter().find(|kind| ends_in(&self.out, kind)) {
            Some(kind) => Err(WrongUsage(format!(
                "a gly file is binary, so its name must not end in .{kind}; write .gly, or .c or .h for an array in C"
            ))),
            None => Ok(()),
        }
    }

    /// Bakes with a share of the memory for each thread. If a glyph needs more than that, it starts
    /// again on one thread.
    fn bake(&self, baker: Baker, strike: &Strike, characters: &[char]) -> Result<Baked> {
        let engine = self.engine.start()?;
        // The packed glyphs and the file that is made of them are both held at the end.
        let most_bytes = u32::try_from(engine.memory.pixels(2)).unwrap_or(u32::MAX);
        let on_threads = |count: usize| {
            inkspan::set_batch_threads(count);
            let (style, most_pixels) = engine.memory.limit(strike.style().clone(), count);
            let baked = strike.to_builder().style(style).build().and_then(|strike| {
                let characters = characters.iter().copied();
                baker
                    .max_bytes(most_bytes)
                    .bake(&mut engine.renderer(), &strike, characters)
            });
            baked.map_err(|error| (error, most_pixels))
        };
        let threads = rayon::current_num_threads();
        let baked = match on_threads(threads) {
            Err((error, _)) if error.kind() == ErrorKind::LimitExceeded && threads > 1 => {
                on_threads(1)
            }
            baked => baked,
        };
        baked.map_err(|(error, most_pixels)| {
            engine
                .memory
                .explain(error, [most_pixels, most_bytes.into()])
        })
    }

    /// A border becomes part of the glyph's shape.
    fn format(&self) -> Result<PixelFormat, WrongUsage> {
        if !matches!(
            self.style.effects.format(),
            PixelFormat::Gray | PixelFormat::Rgba
        ) {
            return Err(WrongUsage(
                "a gly file holds plain coverage, so --sdf, --msdf, --mtsdf and --lcd do not apply"
                    .to_owned(),
            ));
        }
        match (self.depth, self.style.mono) {
            (Some(Depth::Gray), true) => {
                Err(WrongUsage("--mono gives depth 1, not --depth 4".to_owned()))
            }
            (Some(Depth::Mono), _) | (None, true) => Ok(PixelFormat::Mono),
            _ => Ok(PixelFormat::Gray),
        }
    }
}
