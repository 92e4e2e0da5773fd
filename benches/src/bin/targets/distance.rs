//! Distance fields beside FreeType's two kinds and stb_truetype's.

use anyhow::{Context, Result};
use inkspan::GlyphId;
use inkspan_benches::engines::c::{FREETYPE, FREETYPE_BSDF, STB};
use inkspan_benches::engines::{Engine, INKSPAN, Job, Mode};
use inkspan_benches::timing::best_of;
use inkspan_benches::units::{time, times};
use inkspan_benches::{Specimen, spread};

use crate::figure::{Target, judge};

const ENGINES: [Engine; 4] = [INKSPAN, FREETYPE, FREETYPE_BSDF, STB];

/// Sizes, each with its spread.
const CASES: [(f32, u8); 2] = [(32.0, 4), (64.0, 8)];

/// The peers take milliseconds for some glyphs.
const GLYPHS: usize = 50;

pub(crate) fn show(specimen: &Specimen, glyphs: &[GlyphId], rounds: u32) -> Result<()> {
    let glyphs = spread(glyphs, GLYPHS);
    for (size, spread) in CASES {
        let job = Job {
            mode: Mode::Distance { spread },
            ..Job::new(specimen, size)
        };
        let run = |engine: Engine| {
            engine
                .time(&job, &glyphs)
                .map_or(f64::INFINITY, |times| times.glyph)
        };
        let best = best_of(rounds.min(3), || ENGINES.map(run));
        let able = || {
            ENGINES
                .iter()
                .zip(best)
                .filter(|(_, seconds)| seconds.is_finite())
        };
        let peer = able()
            .skip(1)
            .map(|(_, seconds)| seconds)
            .reduce(f64::min)
            .context("no peer reads the font")?;
        let detail: Vec<String> = able()
            .map(|(engine, seconds)| format!("{} {}", engine.name, time(seconds)))
            .collect();
        let what = format!(
            "distance fields, {size} px, range {}, over the best",
            2 * spread
        );
        judge(
            &what,
            peer / best[0],
            Target::AtLeast(5.0),
            times,
            &detail.join(", "),
        );
    }
    Ok(())
}
