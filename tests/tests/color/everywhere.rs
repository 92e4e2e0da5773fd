//! Colour glyphs in each place that glyphs go: styles, batches, the cache, atlases and gly files.

use allocation_counter::measure;
use inkspan::cache::{CacheOptions, GlyphCache};
use inkspan::gly::GlyFont;
use inkspan::{
    ErrorKind, GlyphId, GlyphKind, Hinting, PixelFormat, Renderer, SimdLevel, Strike, Style, atlas,
    gly,
};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::bitmaps::pack_rows;
use inkspan_tests::fonts::color_samples::{self as samples, DISC, FIRST, LETTER, STAR};

use crate::{BLUE, draw, strike};

fn all_glyphs(strike: &Strike) -> Vec<GlyphId> {
    (0..strike.font().glyph_count()).map(GlyphId::new).collect()
}

#[test]
fn colour_is_off_until_it_is_asked_for() {
    let font = samples::graphs().font();
    let plain = font.strike(10.0).build().unwrap();
    refused(draw(&plain, FIRST), ErrorKind::ColorOnly, "only in colour");
    let is_color =
        |strike: &Strike| [DISC, STAR, FIRST].map(|glyph| draw(strike, glyph).unwrap().is_color());
    let builder = plain.to_builder().color_glyphs(true);
    assert_eq!(
        is_color(&builder.clone().build().unwrap()),
        [false, true, true]
    );
    assert_eq!(
        is_color(&builder.prefer_outlines(true).build().unwrap()),
        [false, false, true]
    );
    assert_eq!(
        [DISC, STAR, 999].map(|glyph| font.glyph_kind(glyph.into())),
        [GlyphKind::Outline, GlyphKind::Layers, GlyphKind::Outline]
    );
}

#[test]
fn effects_leave_a_colour_glyph_as_it_is() {
    for font in [samples::graphs(), samples::cbdt_faces()] {
        let plain = strike(&font, 20.0);
        let formats = [
            PixelFormat::MonoBits,
            PixelFormat::LcdRgb,
            PixelFormat::Distance,
            PixelFormat::Mtsdf,
        ];
        for style in
            formats.map(|format| Style::new().format(format).bold(2.0).border(1.0).gamma(2.0))
        {
            let styled = plain
                .to_builder()
                .style(style)
                .hinting(Hinting::Normal)
                .build()
                .unwrap();
            let bitmap = draw(&styled, FIRST).unwrap();
            assert_eq!(bitmap.pixels(), draw(&plain, FIRST).unwrap().pixels());
            assert_eq!(
                (bitmap.advance(), styled.advance(FIRST.into())),
                (22.0, Ok(22.0))
            );
        }
    }
}

#[test]
fn every_way_of_drawing_and_every_simd_level_gives_the_same_bytes() {
    let fonts = [
        samples::gradients(),
        samples::composites(),
        samples::graphs(),
        samples::sbix_faces(),
        samples::pixel_font(),
    ];
    for strike in fonts
        .iter()
        .flat_map(|font| [3.0, 17.3, 70.0].map(|size| strike(font, size)))
    {
        let glyphs = all_glyphs(&strike);
        let batch = Renderer::new().render_batch(&strike, &glyphs);
        for mut renderer in SimdLevel::supported().map(|level| Renderer::with_simd(level).unwrap())
        {
            for (&glyph, bitmap) in glyphs.iter().zip(&batch) {
                let bitmap = bitmap.as_ref().unwrap();
                let prepared = renderer.prepare(&strike, glyph, (0.0, 0.0)).unwrap();
                let stride = prepared.row_bytes() + 3;
                let mut pixels = vec![7; stride * prepared.height() as usize];
                prepared.draw(&mut pixels, stride).unwrap();
                let wanted: Vec<u8> = bitmap
                    .rows()
                    .flat_map(|row| [row, &[7; 3]].concat())
                    .collect();
                assert!(pixels == wanted, "glyph {glyph} at {}", renderer.simd());
            }
        }
    }
}

#[test]
fn a_warm_renderer_allocates_nothing_to_paint() {
    let strikes = [
        samples::gradients(),
        samples::composites(),
        samples::graphs(),
        samples::pixel_font(),
    ]
    .map(|font| strike(&font, 30.0));
    let glyphs = strikes.each_ref().map(all_glyphs);
    let mut renderer = Renderer::new();
    let mut draw_all = || {
        for (strike, glyphs) in strikes.iter().zip(&glyphs) {
            glyphs
                .iter()
                .for_each(|&glyph| _ = renderer.render(strike, glyph).unwrap());
        }
    };
    assert!(measure(&mut draw_all).count_total > 0);
    assert_eq!(measure(&mut draw_all).count_total, 0);
}

#[test]
fn the_cache_keeps_colour_glyphs_on_pages_of_their_own() {
    let strike = strike(&samples::graphs(), 20.0);
    let recolored = strike.to_builder().palette(1).build().unwrap();
    let mut cache = GlyphCache::new();
    for (strike, glyph, page) in [
        (&strike, FIRST, 0),
        (&strike, DISC, 1),
        (&recolored, FIRST, 0),
        (&strike, FIRST, 0),
    ] {
        let (cached, bitmap) = (
            cache.get(strike, glyph.into(), (0.0, 0.0)).unwrap(),
            draw(strike, glyph).unwrap(),
        );
        assert_eq!(
            (cached.page(), cached.format(), cached.is_color()),
            (page, bitmap.format(), bitmap.is_color())
        );
        let start = bitmap.format().row_bytes(cached.source().x);
        let rows = cache
            .page(page)
            .unwrap()
            .rows()
            .skip(cached.source().y as usize);
        assert!(
            rows.zip(bitmap.rows())
                .all(|(row, wanted)| row[start..].starts_with(wanted))
        );
    }
    let mut updates: Vec<_> = std::iter::from_fn(|| {
        cache
            .next_update()
            .map(|update| (update.page(), update.format()))
    })
    .collect();
    updates.dedup();
    assert_eq!(
        (updates, cache.len()),
        (vec![(0, PixelFormat::Rgba), (1, PixelFormat::Gray)], 3)
    );
}

#[test]
fn colour_glyphs_stay_within_their_budget_and_evict_no_letter() {
    let strike = strike(&samples::gradients(), 30.0);
    let options = CacheOptions::new()
        .page_size(64, 64)
        .budget(64 * 64)
        .color_budget(2 * 4 * 64 * 64);
    let mut cache = GlyphCache::with_options(options).unwrap();
    cache.get(&strike, DISC.into(), (0.0, 0.0)).unwrap();
    while cache.next_update().is_some() {}
    for glyph in FIRST..FIRST + 21 {
        cache.begin_frame();
        cache.get(&strike, glyph.into(), (0.0, 0.0)).unwrap();
    }
    cache.get(&strike, DISC.into(), (0.0, 0.0)).unwrap();
    assert_eq!(cache.page_count(), 3);
    assert_ne!(cache.next_update().unwrap().page(), 0);
}

#[test]
fn an_atlas_with_a_colour_glyph_is_rgba() {
    let strike = strike(&samples::cbdt_faces(), 16.0);
    let bake = |style: Style, text: &str| {
        let styled = strike.to_builder().style(style).build().unwrap();
        atlas::Baker::new()
            .bake(&mut Renderer::new(), &styled, text.chars())
            .unwrap()
    };
    assert_eq!(
        bake(Style::new(), "A").pages()[0].format(),
        PixelFormat::Gray
    );

    let atlas = bake(Style::new().color(BLUE), "Aa");
    let page = &atlas.pages()[0];
    let pixels = page.pixels().as_chunks::<4>().0;
    let count = |color| pixels.iter().filter(|&&pixel| pixel == color).count();
    let face = draw(&strike, FIRST).unwrap();
    let greens = face
        .pixels()
        .as_chunks()
        .0
        .iter()
        .filter(|&&pixel| pixel == crate::GREEN);
    let solid = draw(&strike, STAR)
        .unwrap()
        .pixels()
        .iter()
        .filter(|&&value| value == 255)
        .count();
    assert_eq!(
        (page.format(), count(crate::GREEN), count(BLUE)),
        (PixelFormat::Rgba, greens.count(), solid)
    );
    assert!(
        count([0, 255, 0, 0]) > 20,
        "the face's colour bleeds into the pixels round it"
    );

    assert_eq!(
        bake(Style::new().format(PixelFormat::Distance), "Aa").left_out(),
        ['a']
    );
}

#[test]
fn a_gly_file_takes_a_bitmap_fonts_own_pixels_and_no_colour() {
    let bake = |strike: &Strike, text: &str| {
        gly::Baker::new()
            .bake(&mut Renderer::new(), strike, text.chars())
            .unwrap()
    };
    let baked = bake(&strike(&samples::pixel_font(), 8.0), "R");
    let font = GlyFont::new(baked.bytes()).unwrap();
    let mut pixels = [0; 30];
    font.draw(
        "R",
        &mut gly::Canvas::new(&mut pixels, 5, 6, 5).unwrap(),
        -1,
        6,
    )
    .unwrap();
    assert_eq!(
        (pixels.to_vec(), font.measure("R").advance),
        (pack_rows(&LETTER, 8, false), 7)
    );

    assert_eq!(
        bake(&strike(&samples::graphs(), 8.0), "Aa").left_out(),
        ['a']
    );
}
