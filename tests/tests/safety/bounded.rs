//! What holds for the worst fonts and arguments that are still within every limit.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use allocation_counter::measure;
use inkspan::{ErrorKind, Font, GlyphId, Hinting, Outline, Renderer, Style, Transform};
use inkspan_decode::limits::{CONDITION_NESTING, NESTING};
use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::variable_composites::{Varc, VariableComponent, glyf_composite};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, Table};
use inkspan_tests::random::Random;
use inkspan_tests::sheets::sans;
use inkspan_tests::styles::every_style;

/// Glyph 1 is a square, and each later one holds the one before it.
fn deepest_fonts() -> [Font; 3] {
    let (levels, depth) = (1..=NESTING.most as u16, CONDITION_NESTING.most);
    let font =
        || FontBuilder::new().glyph(Glyph::rectangle(0, 0, 500, 500).instructions(assemble("RTG")));
    let plain = levels
        .clone()
        .map(|glyph| Glyph::composite([Component::at(glyph, 0, 0).scale(&[1.0])]));
    let variable = levels.map(|glyph| VariableComponent::new(glyph.into()));
    let is_true = (0..depth).fold(Table::new().u16(3).u8(0), |inner, _| {
        Table::new().u16(3).u8(1).offset(3, inner)
    });
    let records = (2..)
        .zip(variable.clone().map(|part| vec![part.condition(0)]))
        .collect();
    let varc = Varc {
        records,
        conditions: vec![is_true],
        ..Varc::default()
    };
    [
        font().glyphs(plain),
        font().glyphs(variable.map(|part| glyf_composite(&[part]))),
        font()
            .glyphs(vec![Glyph::empty(); NESTING.most])
            .table(b"VARC", varc),
    ]
    .map(|font| font.font())
}

/// That is what a thread gets from musl, and the least that any common system gives.
#[test]
fn the_deepest_glyphs_draw_on_a_stack_of_128_kib() {
    let fonts = deepest_fonts();
    let draw_all = move || {
        for (font, hinting) in fonts
            .iter()
            .flat_map(|font| [(font, Hinting::None), (font, Hinting::Mono)])
        {
            for style in every_style() {
                let strike = font
                    .strike(20.0)
                    .hinting(hinting)
                    .style(style)
                    .build()
                    .unwrap();
                assert!(
                    !Renderer::new()
                        .render(&strike, (font.glyph_count() - 1).into())
                        .unwrap()
                        .is_empty()
                );
            }
        }
    };
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(draw_all)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn a_glyph_at_8000_px_needs_little_memory_beyond_its_bitmap() {
    let (strike, mut renderer) = (sans().strike(8000.0).build().unwrap(), Renderer::new());
    let (glyph, mut pixels) = (strike.font().glyph('@').unwrap(), vec![0; 8000 * 8000]);
    let memory = measure(|| {
        renderer
            .prepare(&strike, glyph, (0.0, 0.0))
            .unwrap()
            .draw(&mut pixels, 8000)
            .unwrap()
    });
    assert!(memory.bytes_max < 6 << 20, "{} bytes", memory.bytes_max);
    assert!(pixels.contains(&255));
}

/// Each glyph spends all its steps, and is then too large. To finish would take minutes.
#[test]
fn a_batch_of_worst_case_glyphs_can_be_interrupted() {
    let runaway = Glyph::rectangle(0, 0, 30_000, 30_000).instructions(assemble("-3 JMPR"));
    let font = FontBuilder::new()
        .units_per_em(16)
        .glyphs(vec![runaway; 65_534])
        .font();
    let strike = font.strike(16.0).hinting(Hinting::Normal).build().unwrap();
    let (glyphs, stop) = (
        Vec::from_iter((1..font.glyph_count()).map(GlyphId::new)),
        AtomicBool::new(false),
    );
    let results = Renderer::new().map_batch(&glyphs, |renderer, &glyph| {
        let result =
            (!stop.load(Relaxed)).then(|| renderer.render(&strike, glyph).unwrap_err().kind());
        stop.store(true, Relaxed);
        result
    });
    let begun = Vec::from_iter(results.into_iter().flatten());
    assert!((1..=std::thread::available_parallelism().unwrap().get()).contains(&begun.len()));
    assert!(begun.iter().all(|&kind| kind == ErrorKind::LimitExceeded));
}

/// Mostly an everyday number, and otherwise one from an edge of what `f32` holds.
fn wild(random: &mut Random) -> f32 {
    let edges = [
        0.0,
        1e-45,
        1e-38,
        1e-20,
        1e-7,
        32_768.0,
        8_388_608.0,
        2.2e9,
        1e19,
        f32::MAX,
        f32::INFINITY,
        f32::NAN,
    ];
    let magnitude = if random.below(6) == 0 {
        edges[random.below(edges.len())]
    } else {
        4.0 * random.fraction()
    };
    if random.below(3) == 0 {
        -magnitude
    } else {
        magnitude
    }
}

fn wild_outline(random: &mut Random) -> Outline {
    let (mut outline, scale) = (Outline::new(), wild(random));
    for _ in 0..random.below(7) {
        let [a, b, c] = [(); 3].map(|()| (4.0 * random.fraction() * scale, wild(random)));
        match random.below(4) {
            0 => outline.move_to(a),
            1 => outline.line_to(a),
            2 => outline.quad_to(a, b),
            _ => outline.cubic_to(a, b, c),
        };
    }
    outline
}

fn wild_style(random: &mut Random, styles: &[Style]) -> Style {
    let style = styles[random.below(styles.len())]
        .clone()
        .max_pixels(1 << 16);
    let [xx, yx, xy, yy, dx, dy] = [(); 6].map(|()| wild(random));
    match random.below(6) {
        0 => style.transform(Transform {
            xx,
            yx,
            xy,
            yy,
            dx,
            dy,
        }),
        1 => style.transform(Transform::scale(xx, yy)),
        2 => style.bold(xx),
        3 => style.border(xx),
        _ => style,
    }
}

#[test]
fn wild_arguments_give_what_a_fresh_renderer_gives() {
    let (font, styles, mut renderer) = (sans(), Vec::from_iter(every_style()), Renderer::new());
    let (count, mut inked) = (
        std::env::var("INKSPAN_MUTATIONS").map_or(1, |factor| factor.parse().unwrap()) * 3000,
        0,
    );
    for seed in 0..count {
        let random = &mut Random(seed);
        let (outline, style) = (wild_outline(random), wild_style(random, &styles));
        assert_eq!(
            renderer.fill(&outline, &style),
            Renderer::new().fill(&outline, &style),
            "seed {seed}"
        );

        let hinting = [Hinting::None, Hinting::Normal, Hinting::Mono][random.below(3)];
        let Ok(strike) = font
            .strike(wild(random))
            .hinting(hinting)
            .style(style)
            .build()
        else {
            continue;
        };
        let (glyph, offset) = (
            GlyphId::new(random.below(200) as u32),
            (wild(random), wild(random)),
        );
        let image = renderer.render_at(&strike, glyph, offset);
        assert_eq!(
            image,
            Renderer::new().render_at(&strike, glyph, offset),
            "seed {seed}"
        );
        inked += u64::from(image.is_ok_and(|image| !image.is_empty()));
    }
    assert!(inked > count / 5, "only {inked} glyphs were drawn");
}
