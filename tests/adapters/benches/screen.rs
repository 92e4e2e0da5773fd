//! The time to draw a screen of glyphs that no cache has seen, beside swash's.
//!
//!     cargo bench -p inkspan-adapter-tests [-- FONT...]
//!
//! The text is laid out first, and is not timed. Each round then starts with an empty cache, opens the
//! font, and draws each different glyph and quarter-pixel position once, on one thread.

use std::collections::{HashMap, HashSet};
use std::hint::black_box;
use std::time::Instant;
use std::{env, fs};

use cosmic_text::{CacheKeyFlags, SwashCache};
use inkspan::{Font, GlyphId, Renderer};
use inkspan_adapter_tests::fonts::{self, Sample};
use inkspan_adapter_tests::{cosmic, parley};
use inkspan_cosmic_text::InkspanCache;
use inkspan_parley::{Strikes, glyph_runs};
use swash::scale::ScaleContext;

const ROUNDS: u32 = 30;
/// About this many letters of 16 pixels fill a screen of 1,280 by 720.
const SCREEN_LETTERS: usize = 4000;
/// The letters are drawn from this many of the font's first.
const ALPHABET: usize = 500;

fn main() {
    let paths = env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with("--"));
    let mut fonts: Vec<_> = paths.map(|path| fs::read(&path).expect(&path)).collect();
    if fonts.is_empty() {
        fonts.push(fonts::sans());
    }
    println!("| font | host | images | swash, ms | Inkspan, ms | times as fast |");
    println!("|---|---|---|---|---|---|");
    for bytes in fonts {
        let font = Font::new(bytes.clone()).expect("it is a font");
        let name = font.family_name().unwrap_or_default();
        let sample = Sample {
            size: 16.0,
            width: 1280.0,
            ..Sample::new(bytes, &screen_of(&font))
        };
        let rows = [
            (
                "cosmic-text, hinted",
                cosmic_text(&sample, CacheKeyFlags::empty()),
            ),
            (
                "cosmic-text, unhinted",
                cosmic_text(&sample, CacheKeyFlags::DISABLE_HINTING),
            ),
            ("parley, unhinted", parley(&sample)),
        ];
        for (
            host,
            Race {
                images,
                swash,
                inkspan,
            },
        ) in rows
        {
            println!(
                "| {name} | {host} | {images} | {swash:.2} | {inkspan:.2} | {:.1} |",
                swash / inkspan
            );
        }
    }
}

/// Makes up words of six of the font's letters.
fn screen_of(font: &Font) -> String {
    let letters = font
        .chars()
        .map(|(character, _)| character)
        .filter(|letter| letter.is_alphabetic());
    let letters: Vec<char> = letters.take(ALPHABET).collect();
    let mut text = String::new();
    for index in 0..SCREEN_LETTERS {
        text.push(letters[index % letters.len()]);
        text.extend((index % 6 == 5).then_some(' '));
    }
    text
}

/// The least milliseconds that each took.
struct Race {
    images: usize,
    swash: f64,
    inkspan: f64,
}

/// Runs the two in turns, so that both meet the same load on the machine.
fn race(images: usize, mut swash: impl FnMut(), mut inkspan: impl FnMut()) -> Race {
    let milliseconds = |work: &mut dyn FnMut()| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64() * 1e3
    };
    let mut best = Race {
        images,
        swash: f64::INFINITY,
        inkspan: f64::INFINITY,
    };
    for _ in 0..ROUNDS {
        best.swash = best.swash.min(milliseconds(&mut swash));
        best.inkspan = best.inkspan.min(milliseconds(&mut inkspan));
    }
    best
}

fn cosmic_text(sample: &Sample, flags: CacheKeyFlags) -> Race {
    let (mut for_swash, buffer) = cosmic::set(sample, flags);
    let (mut for_inkspan, _) = cosmic::set(sample, flags);
    let keys = cosmic::keys(&buffer);
    let swash = || {
        let mut cache = SwashCache::new();
        for &key in &keys {
            assert!(black_box(cache.get_image(&mut for_swash, key)).is_some());
        }
    };
    let inkspan = || {
        let mut cache = InkspanCache::new();
        for &key in &keys {
            assert!(black_box(cache.get_image(&mut for_inkspan, key)).is_some());
        }
    };
    race(keys.iter().collect::<HashSet<_>>().len(), swash, inkspan)
}

/// Parley has no cache of images, so both sides get the same map from glyph and quarter to image.
fn parley(sample: &Sample) -> Race {
    let layout = parley::set(sample);
    let runs: Vec<_> = glyph_runs(&layout).collect();
    let key = |glyph: ::parley::Glyph| (glyph.id, (glyph.x * 4.0).round() as i32 & 3);
    let swash = || {
        let mut context = ScaleContext::new();
        let mut images = HashMap::new();
        let font = parley::swash_font(runs[0].run());
        for run in &runs {
            let mut scaler = parley::swash_scaler(&mut context, font, run.run());
            for (glyph, quarter) in run.positioned_glyphs().map(key) {
                let draw =
                    || parley::swash_image(&mut scaler, run.run(), glyph, quarter as f32 / 4.0);
                black_box(images.entry((glyph, quarter)).or_insert_with(draw));
            }
        }
    };
    let inkspan = || {
        let (mut strikes, mut renderer) = (Strikes::new(), Renderer::new());
        renderer.set_outline_cache(1 << 20);
        let mut images = HashMap::new();
        for run in &runs {
            let strike = strikes.get(run.run()).unwrap();
            for (glyph, quarter) in run.positioned_glyphs().map(key) {
                let offset = (quarter as f32 / 4.0, 0.0);
                let draw = || {
                    renderer
                        .render_at(strike, GlyphId::new(glyph), offset)
                        .unwrap()
                        .to_bitmap()
                };
                black_box(images.entry((glyph, quarter)).or_insert_with(draw));
            }
        }
    };
    let keys = runs.iter().flat_map(|run| run.positioned_glyphs().map(key));
    race(keys.collect::<HashSet<_>>().len(), swash, inkspan)
}
