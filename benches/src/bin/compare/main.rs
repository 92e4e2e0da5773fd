//! Runs Inkspan beside other rasterizers on the same glyphs, and reports time, memory and error.

mod accuracy;
mod chart;
mod leads;
mod magnifier;
mod measure;
#[allow(
    dead_code,
    unreachable_pub,
    reason = "the tests own this file, and use more of it"
)]
#[path = "../../../../tests/src/reference.rs"]
mod reference;
mod report;
mod row;
mod table;

use std::panic;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;
use inkspan::SimdLevel;
use inkspan_benches::engines::{self, Job, Mode};
use inkspan_benches::{Specimen, host, spread, timing};

use crate::accuracy::Trial;
use crate::report::Report;
use crate::row::Row;

/// A font is dense if its mean glyph has more segments than this. Chinese text has under a hundred.
const MOST_TEXT_SEGMENTS: usize = 200;

const EXAMPLES: &str = "\
Examples:
  compare
  compare MyFont.ttf Variable.ttf@wght=650,slnt=-5 Collection.ttc#2 --sizes 12,16,32,64,256
  compare --simd avx2
  compare --hinted --sizes 12,16,32";

/// Run Inkspan beside other rasterizers, and report time, memory and error
#[derive(Parser)]
#[command(after_help = EXAMPLES)]
struct Options {
    /// Each is FILE[#FACE][@AXIS=VALUE,...] [default: the embedded DejaVu Sans]
    #[arg(value_name = "FONT")]
    fonts: Vec<Specimen>,

    /// Pixels per em, from 1 to 1,024
    #[arg(long, value_name = "PX,...", value_delimiter = ',', default_value = "16,32,64", value_parser = size)]
    sizes: Vec<f32>,

    /// Run the fonts' bytecode, in the engines that can
    #[arg(long)]
    hinted: bool,

    /// Fit heights by any hints or by an autohinter, in the engines that can
    #[arg(long, conflicts_with = "hinted")]
    light: bool,

    /// Inkspan's vector instructions, in the tables that show only one level
    #[arg(long, value_name = "LEVEL", default_value_t = SimdLevel::best(), value_parser = simd)]
    simd: SimdLevel,

    /// How many different glyphs to time, at most
    #[arg(long, value_name = "N", default_value_t = 2000, value_parser = clap::value_parser!(u16).range(1..))]
    glyphs: u16,

    /// How many of them to check against the true area; 0 for none
    #[arg(long, value_name = "N", default_value_t = 200)]
    checked: u16,

    /// How often to time each engine; its best round counts
    #[arg(long, value_name = "N", default_value_t = 7, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,

    /// The folder for the table, JSON, chart and pictures
    #[arg(
        long,
        short,
        value_name = "FOLDER",
        default_value = "target/comparison"
    )]
    out: PathBuf,
}

fn size(text: &str) -> Result<f32, &'static str> {
    text.parse()
        .ok()
        .filter(|size| (1.0..=1024.0).contains(size))
        .ok_or("a size is from 1 to 1,024")
}

fn simd(text: &str) -> Result<SimdLevel, String> {
    SimdLevel::supported()
        .find(|level| level.name() == text)
        .ok_or_else(|| {
            format!(
                "this CPU has {}",
                SimdLevel::supported()
                    .map(SimdLevel::name)
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        })
}

fn main() -> ExitCode {
    if cfg!(target_family = "wasm") {
        panic::set_hook(Box::new(|panic| host::log(&panic.to_string())));
    }
    let options = match Options::try_parse_from(host::arguments()) {
        Ok(options) => options,
        Err(error) if cfg!(target_family = "wasm") => {
            host::log(&error.to_string());
            return ExitCode::from(error.exit_code() as u8);
        }
        Err(error) => error.exit(),
    };
    match run(options) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            host::log(&format!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

fn run(mut options: Options) -> Result<()> {
    if options.fonts.is_empty() {
        options.fonts.push(Specimen::embedded());
    }
    timing::warn_unless_optimized();
    // A folder that cannot be written is found before the minutes of measuring.
    options.write("table.md", "")?;

    let mut rows = Vec::new();
    for specimen in &options.fonts {
        rows.extend(options.rows(specimen)?);
    }
    let report = Report::new(
        options.simd,
        options.hinted || options.light,
        options.rounds,
        rows,
    );
    let table = table::markdown(&report);
    options.write("table.md", &table)?;
    options.write(
        "results.json",
        serde_json::to_string_pretty(&report)? + "\n",
    )?;
    options.write("chart.svg", chart::svg(&report))?;
    host::print(table.trim_end());
    host::log(&format!("wrote the results to {}", options.out.display()));
    Ok(())
}

impl Options {
    /// Measures one font at each size, and writes the pictures of its errors.
    fn rows(&self, specimen: &Specimen) -> Result<Vec<Row>> {
        let engines = engines::all();
        let glyphs = specimen.glyphs(self.glyphs.into())?;
        let segments = specimen.segments_per_glyph(&glyphs)?;
        let is_dense = segments > MOST_TEXT_SEGMENTS;
        // A dense font gets fewer glyphs, so that it takes no longer than the heaviest text font.
        let sample = |count: u16| match usize::from(count) {
            count if is_dense => (count * MOST_TEXT_SEGMENTS).div_ceil(segments),
            count => count,
        };
        let glyphs = spread(&glyphs, sample(self.glyphs));
        // Hinters may differ in where they put an edge, so there is no one true area.
        let (mode, checked) = if self.hinted {
            (Mode::Hinted, 0)
        } else if self.light {
            (Mode::Light, 0)
        } else {
            (Mode::Plain, self.checked)
        };
        let row = |&size: &f32| {
            host::log(&format!(
                "{} at {size} px, with {segments} segments to a glyph",
                specimen.name
            ));
            let job = Job {
                specimen,
                size,
                mode,
                simd: self.simd,
            };
            let mut row = measure::row(&engines, &job, &glyphs, is_dense, self.rounds)?;
            if checked > 0 {
                let trials = Trial::run_all(&engines, &job, &spread(&glyphs, sample(checked)))?;
                row.add_scores(&trials);
                let title = format!("{} at {size} px", specimen.name);
                self.write(
                    &format!("errors-{}-{size}.png", file_stem(specimen)),
                    magnifier::png(&title, &trials)?,
                )?;
            }
            Ok(row)
        };
        self.sizes
            .iter()
            .map(row)
            .collect::<Result<_>>()
            .context(specimen.name.clone())
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        let path = self.out.join(name);
        host::write(&path, contents.as_ref())
            .with_context(|| format!("cannot write {}", path.display()))
    }
}

fn file_stem(specimen: &Specimen) -> String {
    specimen
        .name
        .replace(|character: char| !character.is_alphanumeric(), "-")
}
