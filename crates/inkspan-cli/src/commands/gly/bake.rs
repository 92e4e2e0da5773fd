//! `inkspan gly bake`: a font at one size, as a gly file.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::{Arg, Args, ValueEnum, ValueHint};
use inkspan::PixelFormat;
use inkspan::gly::{Baker, Packing};

use crate::options::{
    EngineOptions, FontOptions, PaintOptions, Selection, StrikeOptions, StyleOptions, describe,
    outlines_only,
};
use crate::output;
use crate::report::{self, GlyphFaults, WrongUsage, counted};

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
    mut_arg("sdf_range", hidden),
    mut_arg("lcd", hidden)
)]
pub(super) struct Bake {
    /// The file to write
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

impl Bake {
    pub(super) fn run(self) -> Result<()> {
        let style = self
            .style
            .style(&PaintOptions::default())
            .format(self.format()?);
        let packing = match self.storage {
            Storage::Auto => Packing::Auto,
            Storage::Map => Packing::Map,
            Storage::Toggle => Packing::Toggle,
        };
        let source = self.font.open()?;
        let strike = self.strike.build(&source, style)?;
        let characters = self.selection.by_char(&source)?;
        ensure!(
            !characters.is_empty(),
            "{}: there is no character to bake",
            source.name
        );

        let baker = Baker::new().packing(packing).offset(self.style.offset());
        let baked = baker
            .bake(
                &mut self.engine.start()?.renderer(),
                &strike,
                characters.iter().map(|&(character, _)| character),
            )
            .with_context(|| source.name.clone())?;
        if !baked.left_out().is_empty() {
            let left_out = describe(baked.left_out());
            report::warn(format_args!(
                "{} has these only in colour, left out: {left_out}",
                source.name
            ));
        }
        let mut faults = GlyphFaults::default();
        baked
            .unhinted()
            .iter()
            .for_each(|glyph| faults.unhinted(glyph.get()));
        faults.finish(&source.name)?;

        output::write_file(&self.out, |out| Ok(out.write_all(baked.bytes())?))?;
        let glyphs = counted(characters.len() - baked.left_out().len(), "glyph");
        let (path, length, size) = (self.out.display(), baked.bytes().len(), strike.size());
        report::note(format_args!(
            "wrote {glyphs} to {path} ({}, {size} px, {length} bytes)",
            source.name
        ));
        Ok(())
    }

    /// A border becomes part of the glyph's shape.
    fn format(&self) -> Result<PixelFormat, WrongUsage> {
        if !matches!(
            self.style.effects.format(),
            PixelFormat::Gray | PixelFormat::Rgba
        ) {
            return Err(WrongUsage(
                "a gly file holds plain coverage, so --sdf and --lcd do not apply".to_owned(),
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
