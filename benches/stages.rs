//! Each stage on its own, the whole path and the batch, beside the Rust peers.
//!
//! An iteration goes through many different glyphs, or the branch predictor would learn them by heart.
//! `INKSPAN_BENCH_FONT` names a font in place of the embedded one, as `FILE[#FACE][@AXIS=VALUE,...]`.

use std::env;
use std::hint::black_box;
use std::sync::Barrier;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};
use inkspan::{GlyphId, Renderer, Strike, Style};
use inkspan_benches::Specimen;
use inkspan_benches::engines::{
    AbGlyph, Engine, FONTDUE, INKSPAN, Job, RUST_PEERS, Skia, swash_scaler,
};
use swash::scale::ScaleContext;
use swash::scale::outline::Outline as SwashOutline;
use swash::zeno::{Mask, Origin, Scratch};

const GLYPHS: usize = 2000;
const SIZES: [f32; 3] = [16.0, 64.0, 256.0];

fn main() -> Result<()> {
    let specimen = match env::var("INKSPAN_BENCH_FONT") {
        Ok(name) => name
            .parse()
            .map_err(|error| anyhow!("INKSPAN_BENCH_FONT: {error}"))?,
        Err(_) => Specimen::embedded(),
    };
    let glyphs = specimen.glyphs(GLYPHS)?;
    let second = Duration::from_secs(1);
    let criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(second / 2)
        .measurement_time(2 * second);
    let mut criterion = criterion.configure_from_args();

    let mut run = |name: &str, size: f32, benches: fn(&mut Stage<'_>)| -> Result<()> {
        let mut group = criterion.benchmark_group(format!("{name}/{size}px"));
        group
            .throughput(Throughput::Elements(glyphs.len() as u64))
            .sampling_mode(SamplingMode::Flat);
        let strike = specimen.strike(size)?.build()?;
        benches(&mut Stage {
            group,
            job: Job::new(&specimen, size),
            strike,
            glyphs: &glyphs,
        });
        Ok(())
    };
    run("decode", 16.0, decode)?;
    for size in SIZES {
        run("rasterize", size, rasterize)?;
        run("whole", size, whole)?;
    }
    run("batch", 32.0, batch)?;
    criterion.final_summary();
    Ok(())
}

struct Stage<'a> {
    group: BenchmarkGroup<'a, WallTime>,
    job: Job<'a>,
    strike: Strike,
    glyphs: &'a [GlyphId],
}

impl Stage<'_> {
    /// Times `work` on all of `items`.
    fn each<T>(&mut self, name: &str, items: &[T], mut work: impl FnMut(&T)) {
        self.group.bench_function(name, |bencher| {
            bencher.iter(|| items.iter().for_each(&mut work))
        });
    }

    /// Times an engine from glyph ids to bitmaps, if it can do the job.
    fn engine(&mut self, engine: Engine) {
        let Self {
            group, job, glyphs, ..
        } = self;
        engine.open(job, |open| {
            group.bench_function(engine.name, |bencher| {
                bencher.iter(|| open.draw_all(glyphs))
            });
        });
    }
}

/// From glyph ids to outlines. fontdue has no such call: it decodes when it opens a font.
fn decode(stage: &mut Stage<'_>) {
    let (job, glyphs, strike) = (stage.job, stage.glyphs, stage.strike.clone());
    let mut renderer = Renderer::new();
    stage.each(INKSPAN.name, glyphs, |&glyph| {
        _ = black_box(renderer.outline(&strike, glyph))
    });
    if let Some(peer) = AbGlyph::new(&job) {
        stage.each("ab_glyph", glyphs, |&glyph| {
            _ = black_box(peer.decode(glyph))
        });
    }
    if let Some(mut scaler) = swash_scaler(&mut ScaleContext::new(), &job) {
        let mut outline = SwashOutline::new();
        stage.each("swash", glyphs, |glyph| {
            _ = black_box(scaler.scale_outline_into(glyph.get() as u16, &mut outline))
        });
    }
    if let Some(mut peer) = Skia::new(&job) {
        stage.each("tiny-skia", glyphs, |&glyph| {
            if let Some(path) = black_box(peer.decode(glyph)) {
                peer.recycle(path);
            }
        });
    }
}

/// From each engine's own outlines to bitmaps.
fn rasterize(stage: &mut Stage<'_>) {
    let (job, glyphs) = (stage.job, stage.glyphs.iter().copied());
    let (mut renderer, style) = (Renderer::new(), Style::new());
    let decode = |glyph| {
        Some(
            renderer
                .outline(&stage.strike, glyph)
                .ok()?
                .outline()
                .clone(),
        )
    };
    let outlines: Vec<_> = glyphs.clone().filter_map(decode).collect();
    stage.each(INKSPAN.name, &outlines, |outline| {
        _ = black_box(renderer.fill(outline, &style))
    });

    // All of fontdue's drawing is this stage.
    stage.engine(FONTDUE);
    if let Some(mut peer) = AbGlyph::new(&job) {
        let outlines: Vec<_> = glyphs
            .clone()
            .filter_map(|glyph| peer.decode(glyph))
            .collect();
        stage.each("ab_glyph", &outlines, |outline| {
            _ = black_box(peer.fill(outline))
        });
    }
    if let Some(mut scaler) = swash_scaler(&mut ScaleContext::new(), &job) {
        let outlines: Vec<_> = glyphs
            .clone()
            .filter_map(|glyph| scaler.scale_outline(glyph.get() as u16))
            .collect();
        let (mut scratch, mut pixels) = (Scratch::new(), Vec::new());
        stage.each("swash", &outlines, |outline| {
            pixels.clear();
            Mask::with_scratch(outline.path(), &mut scratch)
                .origin(Origin::BottomLeft)
                .inspect(|format, width, height| {
                    pixels.resize(format.buffer_size(width, height), 0)
                })
                .render_into(&mut pixels, None);
            black_box(&pixels);
        });
    }
    if let Some(mut peer) = Skia::new(&job) {
        let paths: Vec<_> = glyphs.filter_map(|glyph| peer.decode(glyph)).collect();
        stage.each("tiny-skia", &paths, |path| _ = black_box(peer.fill(path)));
    }
}

/// From glyph ids to bitmaps.
fn whole(stage: &mut Stage<'_>) {
    [INKSPAN]
        .into_iter()
        .chain(RUST_PEERS)
        .for_each(|engine| stage.engine(engine));
}

/// From glyph ids to bitmaps that are kept, on all cores.
fn batch(stage: &mut Stage<'_>) {
    let Stage {
        group,
        job,
        strike,
        glyphs,
    } = stage;
    let mut renderer = Renderer::new();
    group.bench_function(INKSPAN.name, |bencher| {
        bencher.iter(|| renderer.render_batch(strike, glyphs))
    });
    for peer in RUST_PEERS
        .iter()
        .filter(|peer| peer.open(job, |_| ()).is_some())
    {
        group.bench_function(peer.name, |bencher| {
            bencher.iter_custom(|count| on_all_cores(peer, job, glyphs, count))
        });
    }
}

/// The peers have no batch. Each thread opens the font before the clock starts, and draws its share.
fn on_all_cores(peer: &Engine, job: &Job<'_>, glyphs: &[GlyphId], iterations: u64) -> Duration {
    let ready = Barrier::new(rayon::current_num_threads());
    let durations = rayon::broadcast(|thread| {
        let share = glyphs
            .iter()
            .skip(thread.index())
            .step_by(thread.num_threads());
        peer.open(job, |open| {
            ready.wait();
            let start = Instant::now();
            for _ in 0..iterations {
                black_box(
                    share
                        .clone()
                        .map(|&glyph| open.draw(glyph).pixels.to_vec())
                        .collect::<Vec<_>>(),
                );
            }
            start.elapsed()
        })
    });
    durations.into_iter().flatten().max().unwrap_or_default()
}
