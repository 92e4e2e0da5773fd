//! The outline cache, which must change nothing but the time and the memory.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use allocation_counter::measure;
use inkspan::text::{Frame, Typesetter};
use inkspan::{
    Bitmap, ErrorKind, FillRule, Font, GlyphId, Hinting, Outline, PixelFormat, Renderer, SimdLevel,
    Strike, Style, Transform,
};
use inkspan_raster::{Fill, Rasterizer};
use inkspan_tests::one_glyph::{FIRST, blocks, strike, widening};
use inkspan_tests::random::{Random, tangle};
use inkspan_tests::sheets::{sans, serif};
use inkspan_tests::styles::{every_style, styles_without_border};

const AMPLE: usize = 64 << 20;

fn caching(bytes: usize) -> Renderer {
    let mut renderer = Renderer::new();
    renderer.set_outline_cache(bytes);
    renderer
}

fn styled(font: &Font, size: f32, style: Style) -> Strike {
    font.strike(size).style(style).build().unwrap()
}

fn crossing_bars() -> Font {
    blocks(&[[0, 400, 1000, 600], [400, 0, 600, 1000]])
}

type Outcome = Result<Bitmap, (ErrorKind, String)>;

fn draw(renderer: &mut Renderer, strike: &Strike, glyph: GlyphId, offset: (f32, f32)) -> Outcome {
    match renderer.render_at(strike, glyph, offset) {
        Ok(image) => Ok(image.to_bitmap()),
        Err(error) => Err((error.kind(), error.to_string())),
    }
}

/// Draws each strike's glyph twice round, and compares it with that of a renderer without a cache.
#[track_caller]
fn assert_unchanged(renderer: &mut Renderer, strikes: &[Strike], glyph: GlyphId) {
    let mut plain = Renderer::new();
    for offset in [(0.0, 0.0), (7.3, -0.6)] {
        for strike in strikes {
            assert!(
                draw(renderer, strike, glyph, offset) == draw(&mut plain, strike, glyph, offset),
                "{glyph:?} of {strike:?} at {offset:?}"
            );
        }
    }
}

/// Returns whether the glyph had to be added. The renderer's scratch memory must be warm.
fn misses(renderer: &mut Renderer, strike: &Strike, glyph: u32) -> bool {
    let glyph = GlyphId::new(glyph);
    measure(|| _ = renderer.render(strike, glyph).unwrap()).count_total > 0
}

/// Returns a renderer that has drawn the first 300 glyphs of each strike, and has an empty cache.
fn warm(strikes: &[&Strike], bytes: usize) -> Renderer {
    let mut renderer = Renderer::new();
    for strike in strikes {
        for glyph in 0..strike.font().glyph_count().min(300) {
            renderer.render(strike, GlyphId::new(glyph)).unwrap();
        }
    }
    renderer.set_outline_cache(bytes);
    renderer
}

#[test]
fn pixels_are_the_same_across_fonts_sizes_and_levels() {
    let mut strikes = Vec::new();
    for font in [sans(), serif()] {
        strikes.extend([16.0, 0.0, 0.3, 11.5, 200.0].map(|size| strike(&font, size)));
    }
    for level in SimdLevel::supported() {
        let mut renderer = Renderer::with_simd(level).unwrap();
        renderer.set_outline_cache(AMPLE);
        for glyph in (0..900).step_by(7) {
            assert_unchanged(&mut renderer, &strikes, GlyphId::new(glyph));
        }
    }
}

#[test]
fn pixels_are_the_same_in_every_style() {
    let others = [
        Style::new().gamma(1.8),
        Style::new().format(PixelFormat::Rgba).gamma(0.7),
        Style::new().transform(Transform::scale(-1.5, 0.5)),
        Style::new().transform(Transform::rotate(0.2)),
        Style::new().fill_rule(FillRule::EvenOdd),
        Style::new().fill_rule(FillRule::Sum),
    ];
    let styles: Vec<Style> = every_style().chain(others).collect();
    for (font, glyph) in [(sans(), GlyphId::new(35)), (crossing_bars(), FIRST)] {
        let mut strikes = Vec::new();
        for size in [13.0, 27.5] {
            strikes.extend(
                styles
                    .iter()
                    .map(|style| styled(&font, size, style.clone())),
            );
        }
        assert_unchanged(&mut caching(AMPLE), &strikes, glyph);
    }
}

#[test]
fn hinted_outlines_are_kept_apart_by_size_and_mode() {
    let font = sans();
    let mut strikes = Vec::new();
    for style in [Style::new(), Style::new().format(PixelFormat::Mono)] {
        for hinting in [Hinting::None, Hinting::Normal, Hinting::Mono] {
            let builder = |size| font.strike(size).hinting(hinting).style(style.clone());
            strikes.extend([0.3, 12.0, 13.0].map(|size| builder(size).build().unwrap()));
        }
    }
    let mut renderer = caching(AMPLE);
    for glyph in 30..90 {
        assert_unchanged(&mut renderer, &strikes, GlyphId::new(glyph));
    }
}

/// So many strikes share a table this small that most of their hashes meet in some bucket.
#[test]
fn locations_are_kept_apart() {
    let font = widening(1, 900);
    let at = |weight| font.strike(40.0).variation("wght", weight as f32);
    let strikes = Vec::from_iter((400..=700).map(|weight| at(weight).build().unwrap()));
    assert_unchanged(&mut caching(AMPLE), &strikes, FIRST);
}

#[test]
fn a_new_font_never_gets_the_outlines_of_a_dropped_one() {
    let mut renderer = caching(AMPLE);
    for width in 100..400 {
        let font = blocks(&[[0, 0, width, 500]]);
        assert_unchanged(&mut renderer, &[strike(&font, 50.0)], FIRST);
    }
}

#[test]
fn no_font_is_kept_alive() {
    let bytes: Arc<[u8]> = dejavu::sans::regular().into();
    let mut renderer = caching(AMPLE);
    for style in styles_without_border() {
        let font = Font::new(bytes.clone()).unwrap();
        let strike = styled(&font, 16.0, style);
        renderer.render(&strike, GlyphId::new(36)).unwrap();
    }
    assert_eq!(Arc::strong_count(&bytes), 1);
}

#[test]
fn errors_are_the_same() {
    let font = sans();
    // The capital A has 11 × 12 pixels at this size.
    let limited = |pixels| styled(&font, 16.0, Style::new().max_pixels(pixels));
    let strikes = [
        limited(131),
        limited(132),
        strike(&font, 16.0),
        strike(&font, 65_535.0),
    ];
    let mut renderer = caching(AMPLE);
    for glyph in [36, 3, font.glyph_count(), u32::MAX] {
        assert_unchanged(&mut renderer, &strikes, GlyphId::new(glyph));
    }
    let capital = GlyphId::new(36);
    assert!(renderer.render(&strikes[0], capital).is_err());
    assert!(renderer.render(&strikes[1], capital).is_ok());
}

#[test]
fn pixels_are_the_same_while_entries_are_evicted() {
    let slanted = Style::new().transform(Transform::rotate(0.2));
    let font = sans();
    let strikes = [
        strike(&font, 14.0),
        styled(&font, 14.0, slanted),
        strike(&serif(), 14.0),
    ];
    let mut random = Random(1);
    let mut renderer = Renderer::new();
    for bytes in [1, 300, 1000, 5000, 40_000, usize::MAX, 20_000] {
        renderer.set_outline_cache(bytes);
        for _ in 0..400 {
            let glyph = GlyphId::new(random.below(60) as u32);
            assert_unchanged(&mut renderer, &strikes[random.below(3)..], glyph);
        }
    }
}

#[test]
fn strikes_that_are_built_apart_share_outlines() {
    let font = widening(1, 900);
    let at = |size, weight| {
        let builder = font.clone().strike(size).variation("wght", weight);
        builder.build().unwrap()
    };
    let mut renderer = warm(&[&at(100.0, 700.0)], AMPLE);
    assert!(misses(&mut renderer, &at(20.0, 650.0), 1));
    assert!(!misses(&mut renderer, &at(31.5, 650.0), 1));
    assert!(misses(&mut renderer, &strike(&font, 20.0), 1));
    assert!(!misses(&mut renderer, &at(31.5, 400.0), 1));
}

#[test]
fn a_hit_allocates_nothing_in_any_style() {
    let font = sans();
    let hinted = font.strike(20.0).hinting(Hinting::Normal).build().unwrap();
    let strikes = styles_without_border().map(|style| styled(&font, 20.0, style));
    for strike in strikes.chain([hinted]) {
        let mut renderer = Renderer::new();
        renderer.render(&strike, GlyphId::new(35)).unwrap();
        renderer.set_outline_cache(AMPLE);
        assert!(misses(&mut renderer, &strike, 35), "{strike:?}");
        assert!(!misses(&mut renderer, &strike, 35), "{strike:?}");
    }
}

#[test]
fn a_glyph_with_overlaps_is_kept_for_each_range_of_sizes() {
    let font = crossing_bars();
    let strikes = [16.0, 300.0, 2500.0].map(|size| strike(&font, size));
    let mut renderer = caching(AMPLE);
    assert_unchanged(&mut renderer, &strikes, FIRST);
    for strike in &strikes {
        assert!(!misses(&mut renderer, strike, 1));
    }
}

#[test]
fn the_budget_bounds_all_memory_and_zero_frees_it() {
    let slanted = Style::new().transform(Transform::rotate(0.2));
    for strike in [strike(&sans(), 16.0), styled(&sans(), 16.0, slanted)] {
        for bytes in [1, 200, 3000, 20_000, 60_000] {
            let mut renderer = warm(&[&strike], bytes);
            let mut held = 0;
            for glyph in (0..300).map(GlyphId::new) {
                held += measure(|| _ = renderer.render(&strike, glyph)).bytes_current;
                assert!(held <= bytes as i64, "{held} of {bytes} bytes");
            }
            assert!(bytes < 20_000 || held > bytes as i64 * 2 / 3, "only {held}");
            let freed = -measure(|| renderer.set_outline_cache(0)).bytes_current;
            assert_eq!(freed, held);
            assert!(!misses(&mut renderer, &strike, 36));
        }
    }
}

#[test]
fn glyphs_in_use_outlast_those_that_are_not() {
    let strike = strike(&sans(), 16.0);
    let mut renderer = warm(&[&strike], 30_000);
    let favourites = 36..41;
    for glyph in favourites.clone() {
        assert!(misses(&mut renderer, &strike, glyph));
    }
    for glyph in 100..300 {
        assert!(misses(&mut renderer, &strike, glyph));
        for favourite in favourites.clone() {
            assert!(!misses(&mut renderer, &strike, favourite));
        }
    }
    assert!(!misses(&mut renderer, &strike, 299));
    assert!(misses(&mut renderer, &strike, 100));
}

#[test]
fn a_glyph_over_the_budget_evicts_nothing() {
    let bars = Vec::from_iter((0..200).map(|bar| [4 * bar, 0, 4 * bar + 2, 500]));
    let large = strike(&blocks(&bars), 16.0);
    let small = strike(&sans(), 16.0);
    let mut renderer = warm(&[&large, &small], 4000);
    assert!(misses(&mut renderer, &small, 36));
    assert_unchanged(&mut renderer, &[large], FIRST);
    assert!(!misses(&mut renderer, &small, 36));
}

#[test]
fn batches_outlines_and_texts_are_the_same() {
    let font = sans();
    let glyphs = Vec::from_iter((0..600).map(GlyphId::new));
    let mut plain = Renderer::new();
    let mut renderer = caching(AMPLE);
    for size in [16.0, 23.0] {
        let strike = strike(&font, size);
        let batch = |renderer: &mut Renderer| {
            let results = renderer.render_batch(&strike, &glyphs);
            Vec::from_iter(results.into_iter().map(Result::unwrap))
        };
        assert!(batch(&mut renderer) == batch(&mut plain));
        for &glyph in &glyphs[..100] {
            assert_eq!(
                renderer.outline(&strike, glyph).unwrap(),
                plain.outline(&strike, glyph).unwrap()
            );
        }
        let layout = Typesetter::new(&strike).layout("Façade, Ωmega").unwrap();
        let text = |renderer| layout.render(renderer, &Frame::new()).unwrap();
        assert!(text(&mut renderer) == text(&mut plain));
    }
}

#[test]
fn a_text_fills_the_cache_of_its_renderer_only_if_there_is_one() {
    let layout = Typesetter::new(&strike(&sans(), 16.0))
        .layout("ab")
        .unwrap();
    let kept = |renderer: &mut Renderer| {
        measure(|| _ = layout.render(renderer, &Frame::new())).bytes_current
    };
    let mut renderer = Renderer::new();
    kept(&mut renderer);
    assert_eq!(kept(&mut renderer), 0);
    renderer.set_outline_cache(AMPLE);
    assert!(kept(&mut renderer) > 0);
    assert_eq!(kept(&mut renderer), 0);
}

#[test]
fn a_renderer_can_still_cross_threads_and_panics() {
    fn check<T: Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    check::<Renderer>();
}

/// `INKSPAN_TANGLES` asks for more outlines.
#[test]
fn the_boundaries_of_random_tangles_give_their_bytes_at_other_sizes() {
    let count: u64 = std::env::var("INKSPAN_TANGLES").map_or(3_000, |count| count.parse().unwrap());
    let mut rasterizers = Vec::from_iter(SimdLevel::supported().filter_map(Rasterizer::with_simd));
    let mut direct = Rasterizer::new();
    let mut buffers = (Vec::new(), Vec::new());
    let mut served = 0;
    for seed in 0..count {
        let outline: Outline = tangle(seed);
        let mut random = Random(seed);
        let rules = [
            FillRule::NonZero,
            FillRule::NonZero,
            FillRule::EvenOdd,
            FillRule::Sum,
        ];
        let rule = rules[random.below(rules.len())];
        let level = random.below(rasterizers.len());
        let mut random_fill = || {
            let scale = (6.0 * random.fraction() - 2.0).exp2();
            let stretch = [1.0, 1.0, 0.6, -1.0][random.below(4)];
            let shift = Transform::translate(random.fraction(), random.fraction());
            Fill {
                transform: Transform::scale(scale * stretch, scale).then(shift),
                rule,
                ..Fill::default()
            }
        };
        let rasterizer = &mut rasterizers[level];
        rasterizer.prepare(&outline, random_fill()).unwrap();
        let Some(boundary) = rasterizer.boundary() else {
            continue;
        };
        for fill in [random_fill(), random_fill()] {
            let Some(bounds) = rasterizer.prepare_boundary(&boundary, fill) else {
                continue;
            };
            served += 1;
            assert_eq!(bounds, direct.prepare(&outline, fill), "seed {seed}");
            assert!(
                rasterizer.draw_packed(&mut buffers.0) == direct.draw_packed(&mut buffers.1),
                "seed {seed} on {} with {fill:?}",
                rasterizer.simd()
            );
        }
    }
    println!("{count} outlines: their boundaries served {served} of two drawings each");
    assert!(served > count);
}
