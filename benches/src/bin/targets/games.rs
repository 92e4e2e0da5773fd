//! Baking a whole font, and finding a glyph in the cache.

use std::hint::black_box;

use anyhow::{Result, ensure};
use inkspan::cache::GlyphCache;
use inkspan::{GlyphId, Renderer, atlas, gly};
use inkspan_benches::Specimen;
use inkspan_benches::timing::{best_of, seconds};
use inkspan_benches::units::{bytes, time};

use crate::figure::{Target, heading, judge};

pub(crate) fn show_baking(specimen: &Specimen, rounds: u32) -> Result<()> {
    let strike = specimen.strike(32.0)?.build()?;
    let characters: Vec<char> = strike
        .font()
        .chars()
        .map(|(character, _)| character)
        .collect();
    heading(&format!(
        "Baking all {} characters of {} at 32 px",
        characters.len(),
        specimen.name
    ));

    let to_gly = || {
        Ok(gly::Baker::new()
            .bake(&mut Renderer::new(), &strike, characters.clone())?
            .bytes()
            .len())
    };
    let to_atlas = || {
        let atlas = atlas::Baker::new().bake(&mut Renderer::new(), &strike, characters.clone())?;
        let mut files = Vec::new();
        atlas
            .pages()
            .iter()
            .try_for_each(|page| page.write_png(&mut files))?;
        Ok(files.len())
    };
    let show = |what: &str, most: f64, bake: &dyn Fn() -> Result<usize>| -> Result<()> {
        let length = bake()?;
        let [best] = best_of(rounds.min(2), || [seconds(bake)]);
        judge(
            what,
            best,
            Target::AtMost(most),
            time,
            &bytes(length as f64),
        );
        Ok(())
    };
    show("to gly, in memory", 1.0, &to_gly)?;
    show("to an atlas and its PNG, in memory", 3.0, &to_atlas)
}

/// A frame is a page of text: a few hundred different glyphs, in no order and at any fraction of a pixel.
pub(crate) fn show_cache_hit(rounds: u32) -> Result<()> {
    const LOOKUPS: usize = 10_000;
    heading("The glyph cache, with DejaVu Sans at 16 px");
    let specimen = Specimen::embedded();
    let (strike, glyphs) = (specimen.strike(16.0)?.build()?, specimen.glyphs(200)?);
    let place = |index: usize| {
        let scattered = (index as u32).wrapping_mul(0x9e37_79b9) >> 16;
        (
            glyphs[scattered as usize % glyphs.len()],
            ((index % 101) as f32 * 9.37, (index / 101 * 19) as f32),
        )
    };
    let page: Vec<(GlyphId, (f32, f32))> = (0..LOOKUPS).map(place).collect();

    let mut cache = GlyphCache::new();
    cache.fill(
        page.iter()
            .map(|&(glyph, position)| (&strike, glyph, position)),
    )?;
    let entries = cache.len();
    let [frame] = best_of(20 * rounds, || {
        cache.begin_frame();
        [seconds(|| {
            page.iter()
                .for_each(|&(glyph, position)| _ = black_box(cache.get(&strike, glyph, position)))
        })]
    });
    ensure!(cache.len() == entries, "some lookups were misses");
    judge(
        "a hit",
        frame / LOOKUPS as f64,
        Target::AtMost(25e-9),
        time,
        &format!("among {entries} entries"),
    );
    Ok(())
}
