//! What a text library or an engine asks for when it puts Inkspan under its own layout.

use std::collections::HashSet;

use allocation_counter::measure;
use inkspan::cache::{CacheOptions, GlyphCache};
use inkspan::text::{Frame, Typesetter};
use inkspan::{
    ErrorKind, FillRule, Font, GlyphId, Hinting, Outline, Pen, PixelFormat, Point, Renderer,
    Strike, Style, Transform,
};
use inkspan_tests::fonts::variations::{Tuple, fvar, glyph_variations, gvar};
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::sheets::{sans, serif};

const SQUARE: GlyphId = GlyphId::new(1);

/// Its square gets 400 units wider at the greatest weight. `avar` takes a weight of 650, which is
/// halfway there, to a quarter.
fn variable() -> Font {
    let axes = [
        (b"wght", 100.0, 400.0, 900.0),
        (b"wdth", 50.0, 100.0, 100.0),
    ];
    let avar = Table::new()
        .u16s([1, 0, 0, 2])
        .u16(4)
        .f2dot14s([-1.0, -1.0, 0.0, 0.0, 0.5, 0.25, 1.0, 1.0])
        .u16(0);
    let wider = [
        (0, 0),
        (0, 0),
        (400, 0),
        (400, 0),
        (0, 0),
        (400, 0),
        (0, 0),
        (0, 0),
    ];
    let deltas = [glyph_variations(&[], &[Tuple::new(&[1.0, 0.0], &wider)])];
    FontBuilder::new()
        .glyph(Glyph::rectangle(0, 0, 500, 500))
        .table(b"fvar", fvar(&axes, &[]))
        .table(b"avar", avar)
        .table(b"gvar", gvar(2, &[], deltas))
        .font()
}

fn coords(strike: &Strike) -> Vec<i16> {
    strike.normalized_coords().collect()
}

fn values(strike: &Strike) -> Vec<f32> {
    strike.variations().map(|(_, value)| value).collect()
}

#[test]
fn normalized_coordinates_go_in_and_out_past_avar() {
    let font = variable();
    let by_value = font
        .strike(64.0)
        .variation("wght", 650.0)
        .variation("wdth", 75.0)
        .build()
        .unwrap();
    assert_eq!(coords(&by_value), [4096, -8192]);
    let by_coords = font
        .strike(64.0)
        .normalized_coords(&[4096, -8192])
        .build()
        .unwrap();
    assert_eq!(values(&by_coords), [650.0, 75.0]);

    assert_eq!(
        coords(&by_coords.to_builder().build().unwrap()),
        [4096, -8192]
    );

    let draw = |strike: &Strike| Renderer::new().render(strike, SQUARE).unwrap().to_bitmap();
    assert_eq!(draw(&by_coords), draw(&by_value));
    assert_ne!(draw(&by_coords), draw(&font.strike(64.0).build().unwrap()));
}

#[test]
fn the_later_setting_of_an_axis_wins_in_either_unit() {
    let start = || variable().strike(16.0);
    let replaced = start().variation("wdth", 50.0).normalized_coords(&[4096]);
    assert_eq!(coords(&replaced.build().unwrap()), [4096, 0]);
    let overridden = start()
        .normalized_coords(&[4096, -8192])
        .variation("wdth", 50.0)
        .build()
        .unwrap();
    assert_eq!(coords(&overridden), [4096, -16384]);
    assert_eq!(values(&overridden), [650.0, 50.0]);
}

#[test]
fn coordinates_are_clamped_and_need_their_axes() {
    let build = |font: Font, given: &[i16]| font.strike(16.0).normalized_coords(given).build();
    assert_eq!(
        coords(&build(variable(), &[i16::MAX, i16::MIN, 0]).unwrap()),
        [16384, -16384]
    );
    assert_eq!(coords(&build(sans(), &[]).unwrap()), [0; 0]);
    let error = build(variable(), &[0, 0, 1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoSuchAxis);
    assert!(error.to_string().contains("has 2 axes"), "{error}");
}

#[test]
fn hhea_keeps_its_metrics_when_the_font_prefers_others() {
    const USE_TYPO_METRICS: u16 = 1 << 7;
    let with_hhea = |extents: [i16; 3]| {
        let os2 = Table::new()
            .u16(4)
            .bytes([0; 60])
            .u16s([USE_TYPO_METRICS, 0, 0])
            .i16s([700, -324, 50, 0, 0])
            .bytes([0; 22]);
        let stored = Table::new().i16s(extents).build();
        FontBuilder::new()
            .units_per_em(1024)
            .table(b"OS/2", os2)
            .edit(b"hhea", |hhea| hhea[4..10].copy_from_slice(&stored))
            .font()
    };
    let font = with_hhea([1000, -280, 64]);
    assert_eq!(font.size_for_height(20.0), 20.0);
    assert_eq!(font.size_for_hhea_height(20.0), 16.0);
    assert_eq!(font.hhea_metrics().ascent, 1000.0);
    let line = font.strike(16.0).build().unwrap().hhea_metrics();
    assert_eq!(
        [line.ascent, line.descent, line.line_gap],
        [15.625, -4.375, 1.0]
    );

    let flat = with_hhea([0; 3]);
    assert_eq!(flat.hhea_metrics(), flat.line_metrics());
    assert_eq!(flat.size_for_hhea_height(20.0), 20.0);
}

#[test]
fn a_strike_measures_as_a_renderer_draws() {
    let slanted = Style::new().bold(1.0).transform(Transform::skew(0.2, 0.0));
    let strikes = [
        sans().strike(13.3),
        sans().strike(13.0).hinting(Hinting::Mono),
        serif().strike(21.0).style(slanted),
        variable().strike(40.0).variation("wght", 900.0),
    ];
    let mut renderer = Renderer::new();
    for strike in strikes.map(|strike| strike.build().unwrap()) {
        for glyph in (0..strike.font().glyph_count().min(200)).map(GlyphId::new) {
            let image = renderer.render(&strike, glyph).unwrap();
            assert_eq!(strike.advance(glyph), Ok(image.advance()));
            assert_eq!(strike.bounds(glyph), Ok(image.bounds()));
        }
    }
}

#[test]
fn an_unhinted_advance_allocates_nothing() {
    for font in [sans(), serif()] {
        let strike = font.strike(16.0).build().unwrap();
        let measure_all =
            || (0..200).for_each(|glyph| _ = strike.advance(GlyphId::new(glyph)).unwrap());
        assert_eq!(measure(measure_all).count_total, 0);
    }
}

#[test]
fn ids_are_shared_by_clones_and_never_come_back() {
    let mut fonts = HashSet::new();
    let mut strikes = HashSet::new();
    for _ in 0..100 {
        let font = Font::new(dejavu::sans::regular()).unwrap();
        let strike = font.strike(16.0).build().unwrap();
        assert_eq!(strike.font().id(), font.id());
        assert_eq!(strike.clone().id(), strike.id());
        assert!(fonts.insert(font.id()) && strikes.insert(strike.id()));
    }
}

#[test]
fn a_style_gives_back_its_settings() {
    let style = Style::new()
        .format(PixelFormat::Rgba)
        .transform(Transform::scale(2.0, 3.0))
        .bold(1.5)
        .border(2.5)
        .color([1, 2, 3, 4])
        .border_color([5, 6, 7, 8])
        .distance_range(6.0)
        .gamma(1.8)
        .fill_rule(FillRule::EvenOdd)
        .max_pixels(99);
    let copy = Style::new()
        .format(style.get_format())
        .transform(style.get_transform())
        .bold(style.get_bold())
        .border(style.get_border())
        .color(style.get_color())
        .border_color(style.get_border_color())
        .distance_range(style.get_distance_range())
        .gamma(style.get_gamma())
        .fill_rule(style.get_fill_rule())
        .max_pixels(style.get_max_pixels());
    assert_eq!(copy, style);
}

/// Notes each command by its letter in SVG, with the x of each of its points.
#[derive(Default)]
struct Notes(Vec<String>);

impl Pen for Notes {
    fn move_to(&mut self, start: Point) {
        self.0.push(format!("M{}", start.x));
    }

    fn line_to(&mut self, end: Point) {
        self.0.push(format!("L{}", end.x));
    }

    fn quad_to(&mut self, control: Point, end: Point) {
        self.0.push(format!("Q{},{}", control.x, end.x));
    }

    fn cubic_to(&mut self, first: Point, second: Point, end: Point) {
        self.0.push(format!("C{},{},{}", first.x, second.x, end.x));
    }

    fn close(&mut self) {
        self.0.push("Z".into());
    }
}

#[test]
fn a_pen_gets_every_contour_closed() {
    let mut outline = Outline::new();
    outline
        .move_to((1.0, 0.0))
        .line_to((2.0, 5.0))
        .quad_to((3.0, 9.0), (4.0, 0.0));
    outline.move_to((5.0, 0.0));
    outline
        .move_to((6.0, 0.0))
        .cubic_to((7.0, 9.0), (8.0, 1.0), (6.0, 0.0));
    let mut copy = Outline::new();
    outline.trace(&mut copy);
    for traced in [outline, copy] {
        let mut notes = Notes::default();
        traced.trace(&mut notes);
        assert_eq!(notes.0.join(" "), "M1 L2 Q3,4 Z M6 C7,8,6 Z");
    }
}

#[test]
fn an_error_names_its_glyph_at_every_stage() {
    let letter = GlyphId::new(36);
    let absent = GlyphId::new(1 << 20);
    let strike = sans().strike(64.0).build().unwrap();
    let mut renderer = Renderer::new();
    assert_eq!(
        renderer.render(&strike, absent).unwrap_err().glyph(),
        Some(absent)
    );

    let cramped = sans()
        .strike(64.0)
        .style(Style::new().max_pixels(9))
        .build()
        .unwrap();
    assert_eq!(
        renderer.render(&cramped, letter).unwrap_err().glyph(),
        Some(letter)
    );

    let mut cache = GlyphCache::with_options(CacheOptions::new().page_size(8, 8)).unwrap();
    assert_eq!(
        cache.get(&strike, letter, (0.0, 0.0)).unwrap_err().glyph(),
        Some(letter)
    );

    let broken = FontBuilder::new()
        .glyph(Glyph::rectangle(0, 0, 9, 9))
        .map('字', 1)
        .edit(b"glyf", |glyf| glyf[..2].copy_from_slice(&[0x7F, 0xFF]))
        .font();
    let typesetter = Typesetter::new(&strike).fallback(&broken.strike(64.0).build().unwrap());
    let error = typesetter
        .layout("字")
        .unwrap()
        .render(&mut renderer, &Frame::new())
        .unwrap_err();
    assert_eq!(error.glyph(), Some(SQUARE), "{error}");

    assert_eq!(sans().strike(-1.0).build().unwrap_err().glyph(), None);
}
