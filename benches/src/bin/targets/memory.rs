//! The heap that an open font takes, and that a huge glyph does.

use anyhow::{Context, Result};
use inkspan::{GlyphId, Renderer};
use inkspan_benches::engines::{INKSPAN, Job};
use inkspan_benches::units::{bytes, percent};
use inkspan_benches::{Specimen, heap, spread};

use crate::figure::{Target, heading, judge, note};

pub(crate) fn show_open_font(specimen: &Specimen) -> Result<()> {
    heading(&format!("Heap beyond the file, with {}", specimen.name));
    let glyphs = specimen.glyphs(1000)?;
    let peak = INKSPAN
        .heap(&Job::new(specimen, 32.0), &glyphs)
        .context("cannot open the font")?;
    judge(
        &format!("to open it and draw {} glyphs at 32 px", glyphs.len()),
        peak as f64,
        Target::AtMost(1e6),
        bytes,
        "",
    );
    Ok(())
}

/// Shows the worst of a few glyphs, each drawn by a new renderer.
pub(crate) fn show_huge_glyph(specimen: &Specimen, glyphs: &[GlyphId]) -> Result<()> {
    let strike = specimen.strike(8000.0)?.build()?;
    let (mut extra, mut bitmap) = (0, 0);
    for glyph in spread(glyphs, 8) {
        let (area, peak) = heap::peak(|| {
            Renderer::new()
                .render(&strike, glyph)
                .map(|image| image.pixels().len())
        });
        let area = area?;
        (extra, bitmap) = (extra, bitmap).max((peak - area, area));
    }
    let detail = format!(
        "{} of the bitmap's {}",
        percent(extra as f64 / bitmap as f64),
        bytes(bitmap as f64)
    );
    note(
        "heap beyond the bitmap at 8,000 px, worst of 8",
        &bytes(extra as f64),
        &detail,
    );
    Ok(())
}
