//! Where hinting applies, and what glyphs share.

use inkspan::{Font, GlyphId, Hinting, Renderer};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, Table};

use super::fixtures::{Fitted, fit, font, font_with, shape, showing, strike};

/// Each of these changes something that `READER` adds up.
const WRITERS: [&str; 6] = [
    "3 1 WS",
    "0 1 WCVTP",
    "120 0 1 DELTAC1",
    "0 SZP2 2 1 SCFS",
    "0 SZP2 9 1 SCFS",
    "1 SMD 0 SZPS 4 MDRP[01000]",
];
const READER: &str = "0 SZPS 3 RS 0 RCVT ADD 2 GC ADD 9 GC ADD 4 MDRP[01000] 4 GC ADD";

#[test]
fn what_a_glyph_writes_reaches_no_other_glyph() {
    let font = font_with("", "3 7 WS 0 SZP2 2 30 SCFS")
        .glyph(showing(READER))
        .glyphs(WRITERS.map(shape));
    let strike = strike(&font.font(), Hinting::Mono);
    let mut renderer = Renderer::new();
    for writer in (2..).take(WRITERS.len()) {
        Fitted::with(&mut renderer, &strike, writer);
        assert_eq!(
            Fitted::with(&mut renderer, &strike, 1).points[0].1,
            7 + 100 + 30 + 64
        );
    }
}

#[test]
fn what_a_component_writes_reaches_the_next() {
    let composite = Glyph::composite([Component::at(2, 0, 0), Component::at(3, 0, 0)]);
    let font = font_with("", "RTG").glyphs([
        composite,
        shape("3 1 WS 0 2 WCVTP 0 SZP2 9 4 SCFS"),
        showing(READER),
    ]);
    assert_eq!(fit(&font, Hinting::Mono).points[8].1, 1 + 2 + 4 + 64);
}

#[test]
fn a_batch_gives_the_bytes_of_fresh_renderers_in_any_order() {
    let font = Font::new(epaint_default_fonts::UBUNTU_LIGHT).unwrap();
    let strike = strike(&font, Hinting::Mono);
    let glyphs: Vec<_> = (0..font.glyph_count()).rev().map(GlyphId::new).collect();
    for (bitmap, &glyph) in Renderer::new()
        .render_batch(&strike, &glyphs)
        .into_iter()
        .zip(&glyphs)
    {
        assert_eq!(
            bitmap.unwrap(),
            Renderer::new().render(&strike, glyph).unwrap().to_bitmap()
        );
    }
}

#[test]
fn the_caller_can_ask_whether_hinting_applies() {
    let truetype = font("").font();
    let cff = Font::new(
        typst_assets::fonts()
            .find(|bytes| bytes.starts_with(b"OTTO"))
            .unwrap(),
    )
    .unwrap();
    let cases = [
        (&truetype, 16.0, Hinting::Normal, true),
        (&truetype, 16.0, Hinting::None, false),
        (&truetype, 0.4, Hinting::Normal, false),
        (&cff, 16.0, Hinting::Mono, false),
    ];
    for (font, size, hinting, applies) in cases {
        let (strike, mut renderer) = (
            font.strike(size).hinting(hinting).build().unwrap(),
            Renderer::new(),
        );
        let image = renderer.render(&strike, GlyphId::new(1)).unwrap();
        assert_eq!(
            (
                strike.is_hinted(),
                image.is_hinted(),
                image.hinting_failed()
            ),
            (applies, applies, false)
        );
    }
}

#[test]
fn a_font_may_ask_for_whole_sizes() {
    let top = |font: FontBuilder| {
        Fitted::new(
            &font
                .font()
                .strike(16.25)
                .hinting(Hinting::Normal)
                .build()
                .unwrap(),
            1,
        )
        .points[2]
            .1
    };
    assert_eq!(
        (
            top(font("")),
            top(font("").edit(b"head", |head| head[17] |= 8))
        ),
        (508, 500)
    );
}

fn named(family: &str) -> FontBuilder {
    let text: Vec<u16> = family.encode_utf16().collect();
    let name = Table::new()
        .u16s([0, 1, 18])
        .u16s([3, 1, 0x409, 1, 2 * text.len() as u16, 0])
        .u16s(text);
    font("2 64 SHPIX").table(b"name", name)
}

#[test]
fn tricky_fonts_run_their_programs_in_every_mode() {
    // The length and checksum of one of NEC's font programs: a push of two words, among SVTCAs.
    let mut fpgm = Table::new().u32s([0xB9, 0x40C9_2555 - 0xB9]).build();
    fpgm.resize(229, 0);
    let nameless = font("2 64 SHPIX").table(b"fpgm", fpgm);
    for hinting in [Hinting::None, Hinting::Normal, Hinting::Mono] {
        for font in [
            named("PMingLiU"),
            named("ABCDEF+DFKai-SB"),
            nameless.clone(),
        ] {
            assert_eq!(fit(&font, hinting).moved(), [(2, 274, 500)]);
        }
    }
    let composite = Glyph::composite([Component::at(1, 0, 0)]).advance(650);
    assert_eq!(
        Fitted::new(
            &strike(&named("MingLiU").glyph(composite).font(), Hinting::None),
            2
        )
        .advance,
        650
    );
    assert_eq!(fit(&named("Ming"), Hinting::None).moved(), []);
}
