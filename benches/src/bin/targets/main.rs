//! Measures each of Inkspan's targets that is no race of plain glyphs, and prints it beside the figure.

mod batch;
#[cfg(feature = "c-peers")]
mod distance;
mod effects;
mod figure;
mod fonts;
mod games;
mod growth;
mod memory;
mod overlaps;

use anyhow::Result;
use clap::Parser;
use inkspan_benches::{Specimen, timing};

const EXAMPLES: &str = "\
Examples:
  targets
  targets DejaVuSans.ttf Inter.ttf@wght=650 --bake DroidSansFallbackFull.ttf --heap NotoSansCJK-Regular.ttc";

/// Measure batches, memory, baking, the cache, distance fields, growth and overlaps, beside their targets
#[derive(Parser)]
#[command(after_help = EXAMPLES)]
struct Options {
    /// For batches, overlaps, distance fields and the huge glyph. Each is FILE[#FACE][@AXIS=VALUE,...]
    /// [default: the embedded DejaVu Sans]
    #[arg(value_name = "FONT")]
    fonts: Vec<Specimen>,

    /// The font to bake whole; the targets are for DroidSansFallbackFull.ttf [default: the first font]
    #[arg(long, value_name = "FONT")]
    bake: Option<Specimen>,

    /// The font whose heap to count; the target is for NotoSansCJK-Regular.ttc [default: the first font]
    #[arg(long, value_name = "FONT")]
    heap: Option<Specimen>,

    /// How often to time each figure; the best round counts
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
}

fn main() -> Result<()> {
    let Options {
        mut fonts,
        bake,
        heap,
        rounds,
    } = Options::parse();
    if fonts.is_empty() {
        fonts.push(Specimen::embedded());
    }
    timing::warn_unless_optimized();

    for specimen in &fonts {
        figure::heading(&specimen.name);
        let glyphs = specimen.glyphs(usize::MAX)?;
        batch::show(specimen, &glyphs, rounds)?;
        overlaps::show(specimen, &glyphs, rounds)?;
        effects::show(specimen, rounds)?;
        memory::show_huge_glyph(specimen, &glyphs)?;
        #[cfg(feature = "c-peers")]
        distance::show(specimen, &glyphs, rounds)?;
    }
    memory::show_open_font(heap.as_ref().unwrap_or(&fonts[0]))?;
    games::show_baking(bake.as_ref().unwrap_or(&fonts[0]), rounds)?;
    games::show_cache_hit(rounds)?;
    growth::show(rounds)?;
    if cfg!(not(feature = "c-peers")) {
        println!("\nDistance fields were left out: their peers need --features c-peers.");
    }
    Ok(())
}
