//! The times and memory of every engine on one job.

use std::hint::black_box;

use anyhow::{Context, Result};
use inkspan::{GlyphId, SimdLevel};
use inkspan_benches::engines::{Engine, FONTDUE, INKSPAN, Job, Times};
use inkspan_benches::timing::seconds;

use crate::row::{Cell, LevelTimes, Row};

/// An engine at one SIMD level, with its best times so far.
struct Runner<'a> {
    engine: &'a Engine,
    job: Job<'a>,
    first: Option<Times>,
    again: Option<f64>,
}

impl Runner<'_> {
    fn run(&mut self, glyphs: &[GlyphId]) {
        let first = time(self.engine, &self.job, glyphs);
        self.first = self.first.into_iter().chain(first).reduce(least);
        let again = self.engine.time_again(&self.job, glyphs);
        self.again = self.again.into_iter().chain(again).reduce(f64::min);
    }

    fn cell(&self, glyphs: &[GlyphId]) -> Option<Cell> {
        Some(Cell {
            engine: self.engine.name,
            open_seconds: self.first?.open,
            glyph_seconds: self.first?.glyph,
            heap_bytes: self.engine.heap(&self.job, glyphs)?,
            error: None,
        })
    }

    fn level_times(&self) -> Option<LevelTimes> {
        Some(LevelTimes {
            simd: self.job.simd.name(),
            glyph_seconds: self.first?.glyph,
            again_seconds: self.again,
        })
    }
}

/// Returns Inkspan at each SIMD level, and then each peer.
fn runners<'a>(engines: &'a [Engine], job: &Job<'a>) -> Vec<Runner<'a>> {
    let mut runners = Vec::new();
    for engine in engines {
        let has_levels = engine.name == INKSPAN.name;
        for simd in SimdLevel::supported().filter(|&simd| has_levels || simd == job.simd) {
            runners.push(Runner {
                engine,
                job: Job { simd, ..*job },
                first: None,
                again: None,
            });
        }
    }
    runners
}

pub(crate) fn row(
    engines: &[Engine],
    job: &Job<'_>,
    glyphs: &[GlyphId],
    is_dense: bool,
    rounds: u32,
) -> Result<Row> {
    let areas: Vec<usize> = INKSPAN
        .open(job, |inkspan| {
            glyphs
                .iter()
                .map(|&glyph| inkspan.draw(glyph).pixels.len())
                .collect()
        })
        .context(
            "the font cannot be hinted so at this size; try it without --hinted and --light",
        )?;

    let mut runners = runners(engines, job);
    let count = runners.len();
    let mut limit = f64::INFINITY;
    for round in 0..rounds as usize {
        // The order turns, so that no engine is always the first to bring the font into the cache.
        for turn in 0..count {
            runners[(turn + round) % count].run(glyphs);
        }
        limit = limit.min(seconds_to_write(&areas) / areas.len() as f64);
    }

    let named = |name| {
        runners
            .iter()
            .filter(move |runner| runner.engine.name == name)
    };
    let chosen = runners.iter().filter(|runner| runner.job.simd == job.simd);
    Ok(Row {
        font: job.specimen.name.clone(),
        is_dense,
        size: job.size,
        glyphs: glyphs.len(),
        write_seconds: limit,
        results: chosen.filter_map(|runner| runner.cell(glyphs)).collect(),
        levels: named(INKSPAN.name)
            .filter_map(Runner::level_times)
            .collect(),
        fontdue_again_seconds: named(FONTDUE.name).find_map(|runner| runner.again),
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
