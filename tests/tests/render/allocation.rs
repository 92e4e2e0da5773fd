//! What allocates and what does not, by a counting allocator.

use allocation_counter::measure;
use inkspan::{Font, GlyphId, Hinting, Renderer, Strike, Style};
use inkspan_tests::rough::{dithered, filled_ring, torn};
use inkspan_tests::shapes::{crossing_bars, ring, star};
use inkspan_tests::sheets::sans;
use inkspan_tests::styles::{every_style, styles_without_border};

/// The allocations of a second run of `work` on one renderer.
fn when_warm(work: impl Fn(&mut Renderer)) -> u64 {
    let mut renderer = Renderer::new();
    assert!(
        measure(|| work(&mut renderer)).count_total > 0,
        "the counter is not installed"
    );
    measure(|| work(&mut renderer)).count_total
}

fn draw_glyphs(renderer: &mut Renderer, strikes: &[Strike], step: usize) {
    let mut atlas = [0; 1 << 16];
    for strike in strikes {
        for glyph in (0..strike.font().glyph_count())
            .step_by(step)
            .map(GlyphId::new)
        {
            renderer.render(strike, glyph).unwrap();
            renderer.outline_without_overlaps(strike, glyph).unwrap();
            let prepared = renderer.prepare(strike, glyph, (0.25, 0.5)).unwrap();
            let stride = prepared.row_bytes() + 1;
            prepared.draw(&mut atlas, stride).unwrap();
        }
        renderer.render(strike, GlyphId::new(u32::MAX)).unwrap_err();
    }
}

#[test]
fn a_warm_renderer_allocates_nothing_for_truetype() {
    let build = |size, hinting| sans().strike(size).hinting(hinting).build().unwrap();
    let strikes = [
        build(40.0, Hinting::None),
        build(13.0, Hinting::Normal),
        build(16.0, Hinting::Mono),
    ];
    assert_eq!(when_warm(|renderer| draw_glyphs(renderer, &strikes, 7)), 0);
}

#[test]
fn a_warm_renderer_allocates_nothing_for_cff() {
    let font = Font::new(
        typst_assets::fonts()
            .find(|bytes| bytes.starts_with(b"OTTO"))
            .unwrap(),
    )
    .unwrap();
    let strikes = [font.strike(24.0).build().unwrap()];
    assert_eq!(when_warm(|renderer| draw_glyphs(renderer, &strikes, 7)), 0);
}

#[test]
fn a_warm_renderer_allocates_nothing_for_effects() {
    let strikes: Vec<_> = every_style()
        .map(|style| sans().strike(20.0).style(style).build().unwrap())
        .collect();
    assert_eq!(
        when_warm(|renderer| draw_glyphs(renderer, &strikes, 101)),
        0
    );
}

#[test]
fn a_warm_renderer_allocates_nothing_for_a_callers_outlines() {
    let (outlines, style) = ([star(50.0), crossing_bars(), ring(30.0, 9.0)], Style::new());
    let fill = |renderer: &mut Renderer| {
        outlines
            .iter()
            .for_each(|outline| _ = renderer.fill(outline, &style).unwrap())
    };
    assert_eq!(when_warm(fill), 0);
}

#[test]
fn a_warm_renderer_allocates_nothing_for_rough_outlines() {
    let outlines = [dithered(60), torn(300), filled_ring(0.003)];
    let style = Style::new().bold(2.0).border(3.0);
    let fill = |renderer: &mut Renderer| {
        for outline in &outlines {
            renderer.fill(outline, &style).unwrap();
        }
    };
    assert_eq!(when_warm(fill), 0);
}

#[test]
fn a_plain_strike_is_one_allocation() {
    let font = sans();
    assert_eq!(
        measure(|| _ = font.strike(16.0).build().unwrap()).count_total,
        1
    );
}

#[test]
fn a_bitmap_over_the_limit_is_refused_before_it_is_allocated() {
    for style in styles_without_border() {
        let strike = sans()
            .strike(30_000.0)
            .style(style.clone())
            .build()
            .unwrap();
        let memory = measure(|| {
            _ = Renderer::new()
                .render(&strike, GlyphId::new(35))
                .unwrap_err()
        });
        assert!(
            memory.bytes_max < 1 << 20,
            "{} bytes in {style:?}",
            memory.bytes_max
        );
    }
}
