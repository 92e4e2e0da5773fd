//! Runs Inkspan beside other rasterizers on the same glyphs, and reports time, memory and error.

mod accuracy;
mod chart;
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
mod table;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Parser;
use inkspan::SimdLevel;
use inkspan_benches::engines::{self, Job, Mode};
use inkspan_benches::{Specimen, spread, timing};

use crate::accuracy::Trial;
use crate::report::{Report, Row};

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

    /// Inkspan's vector instructions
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

fn main() -> Result<()> {
    let mut options = Options::parse();
    if options.fonts.is_empty() {
        options.fonts.push(Specimen::embedded());
    }
    timing::warn_unless_optimized();
    fs::create_dir_all(&options.out)
        .with_context(|| format!("cannot create {}", options.out.display()))?;

    let mut rows = Vec::new();
    for specimen in &options.fonts {
        rows.extend(options.rows(specimen)?);
    }
    let report = Report::new(options.simd, options.hinted, options.rounds, rows);
    let table = table::markdown(&report);
    options.write("table.md", &table)?;
    options.write(
        "results.json",
        serde_json::to_string_pretty(&report)? + "\n",
    )?;
    options.write("chart.svg", chart::svg(&report))?;
    print!("{table}");
    eprintln!("wrote the results to {}", options.out.display());
    Ok(())
}

impl Options {
    /// Measures one font at each size, and writes the pictures of its errors.
    fn rows(&self, specimen: &Specimen) -> Result<Vec<Row>> {
        let (engines, glyphs) = (engines::all(), specimen.glyphs(self.glyphs.into())?);
        // Hinters may differ in where they put an edge, so there is no one true area.
        let (mode, checked) = if self.hinted {
            (Mode::Hinted, 0)
        } else {
            (Mode::Plain, self.checked)
        };
        let row = |&size: &f32| {
            eprintln!("{} at {size} px", specimen.name);
            let job = Job {
                specimen,
                size,
                mode,
                simd: self.simd,
            };
            let mut row = measure::row(&engines, &job, &glyphs, self.rounds)?;
            if checked > 0 {
                let trials = Trial::run_all(&engines, &job, &spread(&glyphs, checked.into()))?;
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
        fs::write(&path, contents).with_context(|| format!("cannot write {}", path.display()))
    }
}

fn file_stem(specimen: &Specimen) -> String {
    specimen
        .name
        .replace(|character: char| !character.is_alphanumeric(), "-")
}
