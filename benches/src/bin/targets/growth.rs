//! How time and memory grow when a job is ten times as large.

use std::f32::consts::TAU;

use anyhow::Result;
use inkspan::text::{Frame, Typesetter};
use inkspan::tiles::Tiler;
use inkspan::{Error, Font, GlyphId, Outline, Renderer, Style};
use inkspan_benches::timing::{best_of, seconds};
use inkspan_benches::units::{bytes, time, times};
use inkspan_benches::{Specimen, heap};
use rayon::ThreadPoolBuilder;

use crate::figure::{Target, heading, judge};
use crate::fonts::{LAYERED, layered};

const SENTENCE: &str = "Five or six big jet planes zoomed quickly by the new tower. ";

const TILE_SIDE: u32 = 64;

pub(crate) fn show(rounds: u32) -> Result<()> {
    heading("Growth with ten times the job, on one core, with DejaVu Sans");
    // Or only the larger job would be worth a second thread.
    ThreadPoolBuilder::new()
        .num_threads(1)
        .build()?
        .install(|| {
            show_outlines(rounds)?;
            show_layers(rounds)?;
            show_tiles(rounds)
        })
}

fn show_outlines(rounds: u32) -> Result<()> {
    let specimen = Specimen::embedded();
    let (strike, glyphs) = (specimen.strike(16.0)?.build()?, specimen.glyphs(2000)?);
    let batches: [Vec<GlyphId>; 2] = [1, 10].map(|copies| glyphs.repeat(copies));
    compare("2,000 to 20,000 glyphs", rounds, batches, |glyphs| {
        Ok(Renderer::new().render_batch(&strike, glyphs))
    })?;

    compare(
        "6,000 to 60,000 points",
        rounds,
        [6000, 60_000].map(gear),
        |outline| {
            Renderer::new()
                .fill(outline, &Style::new())
                .map(|image| image.bounds())
        },
    )?;

    let typesetter = Typesetter::new(&strike).width(1000.0);
    let texts =
        [10_000, 100_000].map(|length| SENTENCE.chars().cycle().take(length).collect::<String>());
    compare(
        "10,000 to 100,000 characters of text",
        rounds,
        texts,
        |text| {
            typesetter
                .layout(text)?
                .render(&mut Renderer::new(), &Frame::new())
        },
    )?;

    let glyph = strike.font().glyph('@').unwrap_or_default();
    let strikes = [
        specimen.strike(1000.0)?.build()?,
        specimen.strike(1000.0 * 10_f32.sqrt())?.build()?,
    ];
    compare(
        "pixels, from 1,000 to 3,162 px",
        rounds,
        strikes,
        |strike| {
            Renderer::new()
                .render(strike, glyph)
                .map(|image| image.bounds())
        },
    )
}

fn show_layers(rounds: u32) -> Result<()> {
    let in_color = |count| layered(count).strike(64.0).color_glyphs(true).build();
    let strikes = [in_color(300)?, in_color(3000)?];
    compare("300 to 3,000 layers at 64 px", rounds, strikes, |strike| {
        Renderer::new()
            .render(strike, LAYERED)
            .map(|image| image.bounds())
    })
}

fn show_tiles(rounds: u32) -> Result<()> {
    let specimen = Specimen::embedded();
    let glyphs = [specimen.glyphs(500)?, specimen.glyphs(5000)?];
    compare("500 to 5,000 tiles", rounds, glyphs, |glyphs| {
        draw_tiles(&mut Renderer::new(), specimen.bytes, glyphs)
    })?;

    let glyphs = specimen.glyphs(62)?;
    compare("10 to 100 fonts of 62 tiles", rounds, [10, 100], |&count| {
        let mut renderer = Renderer::new();
        (0..count).try_for_each(|_| draw_tiles(&mut renderer, specimen.bytes, &glyphs))
    })
}

/// Opens a font, and draws each glyph on the same tile in turn.
fn draw_tiles(
    renderer: &mut Renderer,
    font: &'static [u8],
    glyphs: &[GlyphId],
) -> Result<(), Error> {
    let strike = Font::new(font)?.strike(0.0).build()?;
    let tiler = Tiler::new(TILE_SIDE, TILE_SIDE);
    let mut pixels = tiler.blank(strike.style())?;
    let tiles = tiler.arrange(renderer, &strike, glyphs)?;
    glyphs
        .iter()
        .try_for_each(|&glyph| tiles.draw(renderer, glyph, &mut pixels).map(drop))
}

fn compare<T, R>(
    what: &str,
    rounds: u32,
    jobs: [T; 2],
    work: impl Fn(&T) -> Result<R, Error>,
) -> Result<()> {
    let peak = |job: &T| {
        let (result, peak) = heap::peak(|| work(job));
        result.map(|_| peak as f64)
    };
    let peaks = [peak(&jobs[0])?, peak(&jobs[1])?];
    // Both are timed for as long, so that the small one has no better chance of an undisturbed round.
    let small = || (0..10).map(|_| seconds(|| work(&jobs[0]))).sum::<f64>() / 10.0;
    let best = best_of(rounds, || [small(), seconds(|| work(&jobs[1]))]);
    let show = |measure: &str, [small, large]: [f64; 2], unit: fn(f64) -> String| {
        let detail = format!("{} to {}", unit(small), unit(large));
        judge(
            &format!("{what}: {measure}"),
            large / small,
            Target::AtMost(10.0),
            times,
            &detail,
        );
    };
    show("time", best, time);
    show("heap", peaks, bytes);
    Ok(())
}

/// A wheel 1,000 pixels across, with teeth 2 pixels high, of a curve to every two points.
fn gear(points: u32) -> Outline {
    let point = |index: u32| {
        let radius = [499.0, 501.0, 499.0, 497.0][index as usize % 4];
        let (sine, cosine) = (TAU * (index % points) as f32 / points as f32).sin_cos();
        (radius * cosine, radius * sine)
    };
    let mut outline = Outline::new();
    outline.move_to(point(0));
    for index in (1..points).step_by(2) {
        outline.quad_to(point(index), point(index + 1));
    }
    outline
}
