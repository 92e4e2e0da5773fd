//! What a second core gains, and what a small batch costs.

use anyhow::Result;
use inkspan::{Bitmap, Error, GlyphId, Renderer, Strike};
use inkspan_benches::timing::{median_round, seconds};
use inkspan_benches::units::{time, times};
use inkspan_benches::{Specimen, spread};
use rayon::ThreadPoolBuilder;

use crate::figure::{Target, judge};

const LARGE: usize = 20_000;
const SMALL: usize = 10;

pub(crate) fn show(specimen: &Specimen, glyphs: &[GlyphId], rounds: u32) -> Result<()> {
    let strike = specimen.strike(32.0)?.build()?;
    show_large(&strike, &glyphs.iter().copied().cycle().take(LARGE).collect::<Vec<_>>(), rounds)?;
    show_small(&strike, &spread(glyphs, 2000), rounds);
    Ok(())
}

fn show_large(strike: &Strike, glyphs: &[GlyphId], rounds: u32) -> Result<()> {
    let pools =
        [ThreadPoolBuilder::new().num_threads(1).build()?, ThreadPoolBuilder::new().num_threads(2).build()?];
    let run = || seconds(|| Renderer::new().render_batch(strike, glyphs));
    let [one, two] = median_round(5 * rounds, || pools.each_ref().map(|pool| pool.install(run)));
    let what = format!("{LARGE} glyphs at 32 px, on 2 cores over 1");
    judge(&what, one / two, Target::AtLeast(1.8), times, &format!("{} against {}", time(two), time(one)));
    Ok(())
}

/// Both ways give bitmaps to keep.
fn show_small(strike: &Strike, glyphs: &[GlyphId], rounds: u32) {
    type Way = fn(&mut Renderer, &Strike, &[GlyphId]) -> Vec<Result<Bitmap, Error>>;
    let in_a_loop: Way = |renderer, strike, glyphs| {
        glyphs.iter().map(|&glyph| Ok(renderer.render(strike, glyph)?.to_bitmap())).collect()
    };
    let mut renderer = Renderer::new();
    let mut run = |way: Way| {
        let batches = glyphs.chunks(SMALL);
        let count = batches.len() as f64;
        batches.map(|batch| seconds(|| way(&mut renderer, strike, batch))).sum::<f64>() / count
    };
    // The two are close, and a round is short.
    let [batch, looped] = median_round(15 * rounds, || [Renderer::render_batch, in_a_loop].map(&mut run));
    let detail = format!("{} against {}", time(batch), time(looped));
    judge(&format!("a batch of {SMALL}, over a loop"), looped / batch, Target::AtLeast(1.0), times, &detail);
}
