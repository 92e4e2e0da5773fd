//! What a second core gains, and what a small batch costs.

use anyhow::Result;
use inkspan::{Bitmap, Error, GlyphId, Renderer, Strike};
use inkspan_benches::timing::{median_of, seconds};
use inkspan_benches::units::{time, times};
use inkspan_benches::{Specimen, spread};
use rayon::ThreadPoolBuilder;

use crate::figure::{Target, judge, note};

const LARGE: usize = 20_000;
const SMALL: usize = 10;

pub(crate) fn show(specimen: &Specimen, glyphs: &[GlyphId], rounds: u32) -> Result<()> {
    let strike = specimen.strike(32.0)?.build()?;
    show_large(
        &strike,
        &glyphs
            .iter()
            .copied()
            .cycle()
            .take(LARGE)
            .collect::<Vec<_>>(),
        rounds,
    )?;
    show_small(&strike, &spread(glyphs, 2000), rounds);
    Ok(())
}

fn show_large(strike: &Strike, glyphs: &[GlyphId], rounds: u32) -> Result<()> {
    let pools = [
        ThreadPoolBuilder::new().num_threads(1).build()?,
        ThreadPoolBuilder::new().num_threads(2).build()?,
    ];
    let run = || seconds(|| Renderer::new().render_batch(strike, glyphs));
    // Loops that share nothing and keep nothing show how much of a second core the machine really gives.
    let alone = || {
        let mut renderer = Renderer::new();
        seconds(|| {
            glyphs[..LARGE / 2]
                .iter()
                .filter(|&&glyph| renderer.render(strike, glyph).is_ok())
                .count()
        })
    };
    let [gain, one, two, limit] = median_of(5 * rounds, || {
        let [one, two] = pools.each_ref().map(|pool| pool.install(run));
        let (single, (left, right)) = (
            pools[0].install(alone),
            pools[1].install(|| rayon::join(alone, alone)),
        );
        [one / two, one, two, single / left + single / right]
    });
    let what = format!("{LARGE} glyphs at 32 px, on 2 cores over 1");
    judge(
        &what,
        gain,
        Target::AtLeast(1.8),
        times,
        &format!("{} against {}", time(two), time(one)),
    );
    note("  two separate loops at once, over one", &times(limit), "");
    Ok(())
}

/// Like a batch, it gives bitmaps to keep.
fn in_a_loop(
    renderer: &mut Renderer,
    strike: &Strike,
    glyphs: &[GlyphId],
) -> Vec<Result<Bitmap, Error>> {
    glyphs
        .iter()
        .map(|&glyph| Ok(renderer.render(strike, glyph)?.to_bitmap()))
        .collect()
}

fn show_small(strike: &Strike, glyphs: &[GlyphId], rounds: u32) {
    type Way = fn(&mut Renderer, &Strike, &[GlyphId]) -> Vec<Result<Bitmap, Error>>;
    let mut renderer = Renderer::new();
    let mut run = |way: Way| {
        let batches = glyphs.chunks(SMALL);
        let count = batches.len() as f64;
        batches
            .map(|batch| seconds(|| way(&mut renderer, strike, batch)))
            .sum::<f64>()
            / count
    };
    // The two are close, and a round is short.
    let [gain, batch, looped] = median_of(15 * rounds, || {
        let [batch, looped] = [Renderer::render_batch as Way, in_a_loop].map(&mut run);
        [looped / batch, batch, looped]
    });
    let detail = format!("{} against {}", time(batch), time(looped));
    judge(
        &format!("a batch of {SMALL}, over a loop"),
        gain,
        Target::AtLeast(1.0),
        times,
        &detail,
    );
}
