//! The glyph cache, seen as a game sees it: through textures that get only its updates.

use std::sync::Arc;

use allocation_counter::measure;
use inkspan::cache::{CacheOptions, CachedGlyph, GlyphCache, Steps};
use inkspan::{ErrorKind, Font, GlyphId, Image, PixelFormat, Renderer, Strike, Style};
use inkspan_tests::fonts::{FontBuilder, Glyph};
use inkspan_tests::sheets::{sans, serif};

const ORIGIN: (f32, f32) = (0.0, 0.0);

/// Copies of the pages, which start as noise.
#[derive(Default)]
struct Textures(Vec<Vec<u8>>);

impl Textures {
    fn upload(&mut self, cache: &mut GlyphCache) {
        let (width, height) = cache.page_size();
        self.0.resize(cache.page_count() as usize, Vec::new());
        while let Some(update) = cache.next_update() {
            let (texture, rect) = (&mut self.0[update.page() as usize], update.rect());
            texture.resize(update.stride() * height as usize, 0xAA);
            let left = rect.x as usize * update.stride() / width as usize;
            assert_eq!(update.rows().len(), rect.height as usize);
            for (row, source) in texture
                .chunks_mut(update.stride())
                .skip(rect.y as usize)
                .zip(update.rows())
            {
                row[left..][..source.len()].copy_from_slice(source);
            }
        }
    }

    /// Panics unless the texture has `image` at `cached`, inside a clear gutter of one pixel.
    fn expect(&self, cache: &GlyphCache, cached: CachedGlyph, image: Image<'_>) {
        let source = cached.source();
        assert_eq!(
            (source.width, source.height, cached.advance()),
            (image.width(), image.height(), image.advance())
        );
        if cached.is_empty() {
            return;
        }
        assert_eq!((cached.x(), cached.y()), (image.x(), image.y()));
        let format = image.format();
        let rows = self.0[cached.page() as usize].chunks(format.row_bytes(cache.page_size().0));
        let (clear_row, clear_pixel) = (vec![0; image.row_bytes()], vec![0; format.row_bytes(1)]);
        let wanted = [&clear_row[..]]
            .into_iter()
            .chain(image.rows())
            .chain([&clear_row[..]]);
        for (row, wanted) in rows.skip(source.y as usize - 1).zip(wanted) {
            let cell = &row[format.row_bytes(source.x - 1)..][..format.row_bytes(source.width + 2)];
            assert_eq!(cell, [&clear_pixel, wanted, &clear_pixel].concat());
        }
    }
}

fn small(side: u32, pages: usize) -> CacheOptions {
    CacheOptions::new()
        .page_size(side, side)
        .budget(pages * (side * side) as usize)
}

fn at_size(font: Font, size: f32) -> Strike {
    font.strike(size).build().unwrap()
}

/// Glyphs 1 to 9 are squares that take 16 × 16 with their gutter, so that a page of 32 holds four.
fn squares() -> Strike {
    let font = (1..=9)
        .fold(FontBuilder::new(), |font, _| {
            font.glyph(Glyph::rectangle(0, 0, 860, 860))
        })
        .font();
    at_size(font, 16.0)
}

/// Whether asking for the glyph draws nothing.
fn is_hit(cache: &mut GlyphCache, strike: &Strike, glyph: u32) -> bool {
    while cache.next_update().is_some() {}
    cache.get(strike, GlyphId::new(glyph), ORIGIN).unwrap();
    cache.next_update().is_none()
}

/// A fixed sequence that looks random.
fn scatter(index: u32, below: u32) -> u32 {
    (index
        .wrapping_mul(0x9E37_79B9)
        .rotate_left(13)
        .wrapping_mul(0x85EB_CA6B)
        >> 8)
        % below
}

#[test]
fn textures_hold_every_glyph_of_a_frame_while_others_are_evicted() {
    for format in [PixelFormat::Gray, PixelFormat::LcdRgb, PixelFormat::Rgba] {
        let build = |font: Font, size| {
            font.strike(size)
                .style(Style::new().format(format))
                .build()
                .unwrap()
        };
        let strikes = [
            build(sans(), 9.0),
            build(sans(), 21.0),
            build(serif(), 21.0),
            build(serif(), 30.0),
        ];
        let options = small(128, format.row_bytes(3))
            .format(format)
            .steps(Steps::Four, Steps::Four);
        let mut cache = GlyphCache::with_options(options).unwrap();
        let (mut textures, mut renderer) = (Textures::default(), Renderer::new());
        for frame in 0..150 {
            cache.begin_frame();
            let wanted = (frame * 12..frame * 12 + 20).map(|n| {
                let position = (
                    scatter(n, 81) as f32 / 4.0 - 10.0,
                    scatter(n + 1, 81) as f32 / 4.0 - 10.0,
                );
                (
                    &strikes[scatter(n + 2, 4) as usize],
                    GlyphId::new(scatter(n + 3, 200)),
                    position,
                )
            });
            let cached: Vec<_> = wanted
                .clone()
                .map(|(strike, glyph, at)| cache.get(strike, glyph, at).unwrap())
                .collect();
            textures.upload(&mut cache);
            for ((strike, glyph, position), cached) in wanted.zip(cached) {
                textures.expect(
                    &cache,
                    cached,
                    renderer.render_at(strike, glyph, position).unwrap(),
                );
            }
        }
        assert_eq!(cache.page_count(), 3);
        assert!(
            cache.len() < 400,
            "{} glyphs, so too few were evicted",
            cache.len()
        );
    }
}

#[test]
fn positions_go_to_the_nearest_step_on_both_sides_of_zero() {
    let (strike, glyph) = (at_size(sans(), 16.0), GlyphId::new(68));
    let quarters = [
        (0.1, 0.0),
        (0.125, 0.25),
        (0.9, 1.0),
        (-0.1, 0.0),
        (-0.125, 0.0),
        (-0.13, -0.25),
        (-3.7, -3.75),
    ];
    let wholes = [
        (0.49, 0.0),
        (0.5, 1.0),
        (-0.5, 0.0),
        (-0.51, -1.0),
        (-3.7, -4.0),
        (1e9, 1e9),
        (-1e9, -1e9),
    ];
    for (steps, positions) in [(Steps::Four, quarters), (Steps::One, wholes)] {
        let mut cache = GlyphCache::with_options(CacheOptions::new().steps(steps, steps)).unwrap();
        let mut textures = Textures::default();
        for (asked, nearest) in positions {
            for (asked, nearest) in [
                ((asked, 2.0), (nearest, 2.0)),
                ((2.0, asked), (2.0, nearest)),
            ] {
                let cached = cache.get(&strike, glyph, asked).unwrap();
                textures.upload(&mut cache);
                textures.expect(
                    &cache,
                    cached,
                    Renderer::new().render_at(&strike, glyph, nearest).unwrap(),
                );
            }
        }
        assert_eq!(cache.len(), if steps == Steps::One { 1 } else { 5 });
    }
}

#[test]
fn the_least_recently_used_glyph_goes_first() {
    let (strike, mut cache) = (squares(), GlyphCache::with_options(small(32, 1)).unwrap());
    let mut hits = |glyphs: &[u32]| {
        cache.begin_frame();
        glyphs
            .iter()
            .map(|&glyph| is_hit(&mut cache, &strike, glyph))
            .collect::<Vec<_>>()
    };
    assert_eq!(hits(&[1, 2, 3, 4, 1]), [false, false, false, false, true]);
    assert_eq!(hits(&[5]), [false]);
    assert_eq!(hits(&[1, 3, 4, 5]), [true; 4]);
    assert_eq!(hits(&[2]), [false]);
}

#[test]
fn a_frame_that_outgrows_the_budget_is_told_so_and_loses_nothing() {
    let (strike, mut cache) = (squares(), GlyphCache::with_options(small(32, 2)).unwrap());
    assert!((1..=8).all(|glyph| !is_hit(&mut cache, &strike, glyph)));
    let error = cache.get(&strike, GlyphId::new(9), ORIGIN).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::CacheFull);
    assert!(error.to_string().contains("full"));
    assert!((1..=8).all(|glyph| is_hit(&mut cache, &strike, glyph)));
    cache.begin_frame();
    assert!(!is_hit(&mut cache, &strike, 9));
    cache.clear();
    assert_eq!((cache.len(), cache.page_count()), (0, 2));
    assert!((1..=8).all(|glyph| !is_hit(&mut cache, &strike, glyph)));
}

#[test]
fn a_batch_packs_as_single_calls_do() {
    let strikes = [at_size(sans(), 14.0), at_size(serif(), 25.0)];
    // With repeats, blank glyphs, and one that the font lacks.
    let wanted = (0..3000).map(|n| {
        (
            &strikes[n as usize % 2],
            GlyphId::new(scatter(n, 700)),
            (n as f32 * 0.3, 0.0),
        )
    });
    let wanted = wanted.chain([(&strikes[0], GlyphId::new(u32::MAX), ORIGIN)]);
    for (pages, outcome) in [(40, Ok(())), (2, Err(ErrorKind::CacheFull))] {
        let [mut batch, mut single] =
            [(); 2].map(|()| GlyphCache::with_options(small(256, pages)).unwrap());
        assert_eq!(
            batch.fill(wanted.clone()).map_err(|error| error.kind()),
            outcome
        );
        let filled = batch.len();
        for (strike, glyph, position) in wanted.clone() {
            let expected = single.get(strike, glyph, position);
            if expected
                .as_ref()
                .is_err_and(|error| error.kind() == ErrorKind::CacheFull)
            {
                break;
            }
            assert_eq!(batch.get(strike, glyph, position), expected);
        }
        assert_eq!((batch.len(), single.len()), (filled, filled));
        for page in 0..batch.page_count() {
            assert!(batch.page(page).unwrap().pixels() == single.page(page).unwrap().pixels());
        }
    }
}

#[test]
fn a_batch_does_not_evict_its_own_hits() {
    let (strike, mut cache) = (squares(), GlyphCache::with_options(small(32, 1)).unwrap());
    let wanted = |glyphs: [u32; 4]| glyphs.map(|glyph| (&strike, GlyphId::new(glyph), ORIGIN));
    cache.fill(wanted([1, 2, 3, 4])).unwrap();
    let oldest = cache.get(&strike, GlyphId::new(1), ORIGIN).unwrap();
    cache.fill(wanted([2, 3, 4, 4])).unwrap();
    cache.begin_frame();
    cache.fill(wanted([5, 6, 7, 1])).unwrap();
    assert_eq!(cache.get(&strike, GlyphId::new(1), ORIGIN), Ok(oldest));
}

#[test]
fn a_new_strike_never_gets_the_glyphs_of_a_dropped_one() {
    let bytes: Arc<[u8]> = dejavu::sans::regular().into();
    let (font, glyph) = (Font::new(bytes.clone()).unwrap(), GlyphId::new(36));
    let mut cache = GlyphCache::new();
    for size in 1..100 {
        let strike = at_size(font.clone(), size as f32);
        assert_eq!(
            cache.get(&strike.clone(), glyph, ORIGIN).unwrap().advance(),
            Renderer::new().advance(&strike, glyph).unwrap()
        );
        assert!(is_hit(&mut cache, &strike, 36));
    }
    drop(font);
    assert_eq!(
        Arc::strong_count(&bytes),
        1,
        "the cache keeps the font alive"
    );
}

#[test]
fn bad_requests_are_errors_that_evict_nothing() {
    let (strike, mut cache) = (squares(), GlyphCache::with_options(small(32, 1)).unwrap());
    let lcd = sans()
        .strike(9.0)
        .style(Style::new().format(PixelFormat::LcdRgb))
        .build()
        .unwrap();
    is_hit(&mut cache, &strike, 1);
    cache.begin_frame();
    let mut fault = |strike: &Strike, glyph, x| {
        cache
            .get(strike, GlyphId::new(glyph), (x, 0.0))
            .unwrap_err()
            .kind()
    };
    assert_eq!(fault(&strike, 10, 0.0), ErrorKind::NoSuchGlyph);
    assert_eq!(fault(&lcd, 36, 0.0), ErrorKind::InvalidArgument);
    assert_eq!(
        [f32::NAN, f32::INFINITY, -3e9].map(|x| fault(&strike, 1, x)),
        [ErrorKind::InvalidArgument; 3]
    );
    assert_eq!(
        fault(&at_size(strike.font().clone(), 35.0), 1, 0.0),
        ErrorKind::LimitExceeded
    );
    assert!(is_hit(&mut cache, &strike, 1));
    cache.begin_frame();
    let as_large_as_the_page = cache.get(
        &at_size(strike.font().clone(), 34.0),
        GlyphId::new(1),
        ORIGIN,
    );
    assert_eq!(as_large_as_the_page.unwrap().source().width, 30);
}

#[test]
fn bad_options_name_their_fault() {
    let options = CacheOptions::new;
    for (options, words) in [
        (options().page_size(0, 8), "not 0 × 8"),
        (options().page_size(16_385, 8), "from 1 to 16384"),
        (options().gutter(512), "no room"),
        (options().gutter(u32::MAX), "no room"),
        (options().format(PixelFormat::MonoBits), "whole bytes"),
        (options().budget((1 << 20) - 1), "less than one page"),
    ] {
        let message = GlyphCache::with_options(options).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    GlyphCache::with_options(options().page_size(16_384, 16_384).budget(usize::MAX)).unwrap();
}

#[test]
fn a_hit_allocates_nothing() {
    let (strike, mut cache) = (at_size(sans(), 16.0), GlyphCache::new());
    let wanted = (0..100).chain([u32::MAX]).map(|glyph| {
        (
            &strike,
            GlyphId::new(glyph),
            (glyph as u8 as f32 * 0.3, 0.0),
        )
    });
    let mut frame = || {
        cache.begin_frame();
        wanted
            .clone()
            .for_each(|(strike, glyph, position)| _ = cache.get(strike, glyph, position));
        cache.fill(wanted.clone()).unwrap();
        while cache.next_update().is_some() {}
    };
    assert!(
        measure(&mut frame).count_total > 0,
        "the counter is not installed"
    );
    assert_eq!(measure(frame).count_total, 0);
}

/// A score in one strike, and a title that zooms through new ones. No update is ever taken.
#[test]
fn an_hour_of_frames_shows_no_growth() {
    const MINUTE: u32 = 60 * 60;
    let font = sans();
    let (score, mut title) = (at_size(font.clone(), 12.0), at_size(font.clone(), 8.0));
    let mut cache = GlyphCache::with_options(small(128, 2)).unwrap();
    let mut play = |frames: std::ops::Range<u32>| {
        for frame in frames {
            cache.begin_frame();
            if frame % 8 == 0 {
                title = at_size(font.clone(), 6.0 + scatter(frame, 200) as f32 / 10.0);
            }
            for digit in 0..3 {
                let glyph = GlyphId::new(19 + frame / 10u32.pow(digit) % 10);
                cache.get(&score, glyph, (digit as f32 * 7.6, 0.0)).unwrap();
            }
            cache
                .get(&title, GlyphId::new(3 + scatter(frame / 4, 95)), ORIGIN)
                .unwrap();
            cache
                .get(&score, GlyphId::new(100_000 + frame / 64), ORIGIN)
                .unwrap_err();
        }
    };
    let first = measure(|| play(0..10 * MINUTE)).bytes_current;
    let rest = measure(|| play(10 * MINUTE..60 * MINUTE)).bytes_current;
    assert!(
        (2 * 128 * 128..1 << 20).contains(&first),
        "{first} bytes after ten minutes"
    );
    // The entries come and go, so their number wavers. A leak of one byte in ten frames is more.
    assert!(rest < 16 << 10, "{rest} bytes more after an hour");
}

#[test]
fn entries_without_pixels_are_bounded_too() {
    let (strike, mut cache) = (squares(), GlyphCache::with_options(small(256, 1)).unwrap());
    for glyph in 10..5000 {
        cache.begin_frame();
        cache.get(&strike, GlyphId::new(glyph), ORIGIN).unwrap_err();
    }
    assert_eq!((cache.len(), cache.page_count()), (256 * 256 / 64, 0));
}

#[test]
fn a_cache_can_live_in_an_engines_shared_state() {
    let cache = Arc::new(GlyphCache::new());
    assert!(std::thread::spawn(move || cache.is_empty()).join().unwrap());
}

#[test]
fn outlines_are_kept_within_a_quarter_of_the_budget() {
    const BUDGET: i64 = 256 * 256;
    // No glyph of this size fits a page, so only entries, scratch memory and outlines are held.
    let strike = at_size(sans(), 3000.0);
    let held = |pages| {
        let mut cache = GlyphCache::with_options(small(256, pages)).unwrap();
        let glyphs = (36..62).chain(68..94).chain(130..200).map(GlyphId::new);
        measure(|| glyphs.for_each(|glyph| _ = cache.get(&strike, glyph, ORIGIN))).bytes_current
    };
    let more = held(2) - held(1);
    assert!((BUDGET / 5..BUDGET / 3).contains(&more), "{more} bytes");
}

/// Runs frames of 400 small glyphs, which take a fiftieth of the default budget. They are picked at
/// random, so that in time they lie all over the pages.
fn churn(cache: &mut GlyphCache, strike: &Strike, frames: std::ops::Range<u32>) {
    for frame in frames {
        cache.begin_frame();
        for n in frame * 400..(frame + 1) * 400 {
            let position = (scatter(n ^ 0x5555, 4) as f32 / 4.0, 0.0);
            cache
                .get(strike, GlyphId::new(scatter(n, 6000)), position)
                .unwrap();
        }
    }
}

#[test]
fn scattered_small_glyphs_leave_room_for_a_large_one_again_and_again() {
    let text = at_size(sans(), 18.0);
    let letter = sans().glyph('W').unwrap();
    for (options, sizes) in [
        (CacheOptions::new(), [160.0, 1000.0, 500.0]),
        (small(1024, 1), [160.0, 300.0, 100.0]),
    ] {
        let mut cache = GlyphCache::with_options(options).unwrap();
        for (round, size) in (0..).zip(sizes) {
            churn(&mut cache, &text, round * 80..(round + 1) * 80);
            cache.get(&at_size(sans(), size), letter, ORIGIN).unwrap();
        }
    }
}

#[test]
fn glyphs_that_are_packed_anew_reach_the_textures_and_then_stay() {
    let (text, title) = (at_size(sans(), 18.0), at_size(sans(), 160.0));
    let mut cache = GlyphCache::with_options(small(512, 2)).unwrap();
    let (mut textures, mut renderer) = (Textures::default(), Renderer::new());
    // Every 25th of the glyphs that fill the pages stays in use.
    for glyph in 0..2500 {
        cache.begin_frame();
        for kept in (0..glyph).step_by(25).chain([glyph]) {
            cache.get(&text, GlyphId::new(kept), ORIGIN).unwrap();
        }
    }
    let wanted = (0..2500)
        .step_by(25)
        .map(|glyph| (&text, GlyphId::new(glyph)));
    let wanted: Vec<_> = wanted
        .chain([(&title, sans().glyph('W').unwrap())])
        .collect();
    let places = [(); 3].map(|()| {
        cache.begin_frame();
        let cached = wanted
            .iter()
            .map(|&(strike, glyph)| cache.get(strike, glyph, ORIGIN).unwrap());
        let cached: Vec<_> = cached.collect();
        textures.upload(&mut cache);
        for (&(strike, glyph), &cached) in wanted.iter().zip(&cached) {
            textures.expect(&cache, cached, renderer.render(strike, glyph).unwrap());
        }
        cached
    });
    assert_ne!(places[0], places[1]);
    assert_eq!(places[1], places[2]);
}

#[test]
fn the_reserve_is_used_before_a_glyph_of_the_last_frame_is_evicted() {
    // Each of these squares takes a page.
    let strike = at_size(squares().font().clone(), 60.0);
    let fill = |side| {
        let mut cache = GlyphCache::with_options(small(side, 4)).unwrap();
        for glyph in [9, 8, 1, 2, 3] {
            cache.begin_frame();
            is_hit(&mut cache, &strike, glyph);
        }
        cache
    };
    assert_eq!(fill(63).page_count(), 4, "so small a cache has no reserve");
    let mut cache = fill(64);
    assert!((1..=3).all(|glyph| is_hit(&mut cache, &strike, glyph)));
    assert_eq!(cache.page_count(), 3);
    cache.begin_frame();
    assert!(!is_hit(&mut cache, &strike, 4));
    assert!((1..=3).all(|glyph| is_hit(&mut cache, &strike, glyph)));
}
