//! The times and memory of every engine on one job.

use std::hint::black_box;

use anyhow::{Context, Result};
use inkspan::GlyphId;
use inkspan_benches::engines::{Engine, INKSPAN, Job, Times};
use inkspan_benches::timing::seconds;

use crate::report::{Cell, Row};

pub(crate) fn row(
    engines: &[Engine],
    job: &Job<'_>,
    glyphs: &[GlyphId],
    rounds: u32,
) -> Result<Row> {
    let areas: Vec<usize> = INKSPAN
        .open(job, |inkspan| {
            glyphs
                .iter()
                .map(|&glyph| inkspan.draw(glyph).pixels.len())
                .collect()
        })
        .context("there is no TrueType bytecode to run at this size; try it without --hinted")?;

    let mut best: Vec<Option<Times>> = vec![None; engines.len()];
    let mut limit = f64::INFINITY;
    for round in 0..rounds as usize {
        // The order turns, so that no engine is always the first to bring the font into the cache.
        for index in (0..engines.len()).map(|index| (index + round) % engines.len()) {
            best[index] = best[index]
                .into_iter()
                .chain(time(&engines[index], job, glyphs))
                .reduce(least);
        }
        limit = limit.min(seconds_to_write(&areas) / areas.len() as f64);
    }

    let cell = |(engine, times): (&Engine, Option<Times>)| {
        Some(Cell {
            engine: engine.name,
            open_seconds: times?.open,
            glyph_seconds: times?.glyph,
            heap_bytes: engine.heap(job, glyphs)?,
            error: None,
        })
    };
    Ok(Row {
        font: job.specimen.name.clone(),
        size: job.size,
        glyphs: glyphs.len(),
        write_seconds: limit,
        results: engines.iter().zip(best).filter_map(cell).collect(),
    })
}

/// A quick opening is timed a few times more, or it would mostly measure what the engine before had left in
/// the caches and the allocator.
fn time(engine: &Engine, job: &Job<'_>, glyphs: &[GlyphId]) -> Option<Times> {
    const QUICK_SECONDS: f64 = 0.01;
    let times = engine.time(job, glyphs)?;
    let repeats = if times.open < QUICK_SECONDS { 4 } else { 0 };
    let again = (0..repeats).filter_map(|_| engine.time(job, &glyphs[..1]));
    Some(Times {
        open: again.map(|times| times.open).fold(times.open, f64::min),
        ..times
    })
}

fn least(a: Times, b: Times) -> Times {
    Times {
        open: a.open.min(b.open),
        glyph: a.glyph.min(b.glyph),
    }
}

/// The time to fill bitmaps of these areas with one value, which no rasterizer can beat.
fn seconds_to_write(areas: &[usize]) -> f64 {
    let mut pixels = vec![1_u8; areas.iter().copied().max().unwrap_or(0)];
    seconds(|| {
        areas
            .iter()
            .for_each(|&area| black_box(&mut pixels[..area]).fill(0x80))
    })
}
