//! What it costs to prove that a glyph has no overlaps, and how often that succeeds.

use std::collections::BTreeMap;
use std::hint::black_box;

use anyhow::Result;
use inkspan::{GlyphId, Outline, Renderer, Strike};
use inkspan_benches::timing::{best_of, seconds};
use inkspan_benches::units::{percent, time};
use inkspan_benches::{Specimen, spread};
use inkspan_raster::{Fill, Rasterizer, Treatment};

use crate::figure::{Target, judge, note};

pub(crate) fn show(specimen: &Specimen, glyphs: &[GlyphId], rounds: u32) -> Result<()> {
    let strike = specimen.strike(16.0)?.build()?;
    let (mut renderer, mut rasterizer) = (Renderer::new(), Rasterizer::new());
    let (mut counts, mut clean) = (BTreeMap::<String, u32>::new(), Vec::new());
    for &glyph in glyphs {
        rasterizer.prepare(renderer.outline(&strike, glyph)?.outline(), Fill::default())?;
        *counts
            .entry(format!("{:?}", rasterizer.treatment()))
            .or_default() += 1;
        if matches!(
            rasterizer.treatment(),
            Treatment::Clean | Treatment::CleanOnInspection
        ) {
            clean.push(glyph);
        }
    }
    if !clean.is_empty() {
        show_proof(&strike, &spread(&clean, 2000), rounds)?;
    }
    for (treatment, count) in counts {
        let share = percent(f64::from(count) / glyphs.len() as f64);
        note(
            &format!("  glyphs treated as {treatment}"),
            &share,
            &format!("{count} of {}", glyphs.len()),
        );
    }
    Ok(())
}

/// The proof's time is what [`Fill::is_overlap_free`] saves in preparing an outline. It is set against
/// the time of the rest of the default path.
fn show_proof(strike: &Strike, glyphs: &[GlyphId], rounds: u32) -> Result<()> {
    let (mut renderer, mut rasterizer) = (Renderer::new(), Rasterizer::new());
    let outlines = glyphs
        .iter()
        .map(|&glyph| Ok(renderer.outline(strike, glyph)?.outline().clone()));
    let outlines = outlines.collect::<Result<Vec<Outline>>>()?;
    let mut prepare = |is_overlap_free: bool| {
        let fill = Fill {
            is_overlap_free,
            ..Fill::default()
        };
        seconds(|| {
            outlines
                .iter()
                .for_each(|outline| _ = black_box(rasterizer.prepare(outline, fill)))
        })
    };
    let mut render = || {
        seconds(|| {
            glyphs
                .iter()
                .for_each(|&glyph| _ = black_box(renderer.render(strike, glyph)))
        })
    };
    let [proved, unproved, whole] =
        best_of(5 * rounds, || [prepare(false), prepare(true), render()])
            .map(|seconds| seconds / glyphs.len() as f64);

    let proof = proved - unproved;
    let detail = format!("{} on top of {}", time(proof), time(whole - proof));
    judge(
        "the proof that a glyph is clean, at 16 px",
        proof / (whole - proof),
        Target::AtMost(0.2),
        percent,
        &detail,
    );
    Ok(())
}
