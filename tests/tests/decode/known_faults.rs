//! Faults in reading fonts that users of other rasterizers have met.

use allocation_counter::measure;
use inkspan::{ErrorKind, Hinting, Renderer};
use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::cff::Cff;
use inkspan_tests::fonts::layout::color_glyph;
use inkspan_tests::fonts::variations::item_store;
use inkspan_tests::fonts::{Component, Glyph, Table};
use inkspan_tests::one_glyph::{FIRST, draw, font_of, square, strike, widening};
use inkspan_tests::paths::{assert_glyph, rectangle};
use inkspan_tests::picture::ink;

#[test]
fn the_stored_box_is_not_trusted() {
    let triangle = Glyph::polygon(&[(0, 0), (0, 1000), (1000, 0)]).bounds([0; 4]);
    assert_eq!(
        draw(&font_of(triangle).font(), 2.0).pixels(),
        [128, 0, 255, 128]
    );
}

#[test]
fn degenerate_glyphs_have_no_ink_and_keep_their_advance() {
    let flat = Glyph::polygon(&[(0, 55), (400, 55), (900, 55)]);
    for glyph in [
        Glyph::empty(),
        Glyph::raw(0, [0, 0]),
        Glyph::polygon(&[(5, 5)]),
        flat,
    ] {
        let bitmap = draw(&font_of(glyph.advance(320)).font(), 125.0);
        assert_eq!((ink(&bitmap), bitmap.advance()), (0.0, 40.0));
    }
}

#[test]
fn a_component_is_scaled_once() {
    let (scaled, unscaled) = (
        Component::SCALED_COMPONENT_OFFSET,
        Component::UNSCALED_COMPONENT_OFFSET,
    );
    for (flags, left) in [
        (0, 100.0),
        (unscaled, 100.0),
        (scaled | unscaled, 100.0),
        (scaled, 50.0),
    ] {
        let half = Glyph::composite([Component::at(1, 100, 0).scale(&[0.5]).flags(flags)]);
        assert_glyph(
            &font_of(square()).glyph(half).font(),
            &[],
            2,
            &rectangle(left, 0.0, left + 500.0, 500.0),
        );
    }
}

#[test]
fn point_matching_leaves_the_other_components_in_place() {
    let parts = [
        Component::at(1, 10, 20),
        Component::matched(1, 3, 2).scale(&[0.5]),
        Component::at(1, 2000, 0),
    ];
    let path = [
        rectangle(10.0, 20.0, 1010.0, 1020.0),
        rectangle(510.0, -480.0, 1010.0, 20.0),
        rectangle(2000.0, 0.0, 3000.0, 1000.0),
    ];
    assert_glyph(
        &font_of(square()).glyph(Glyph::composite(parts)).font(),
        &[],
        2,
        &path.concat(),
    );
}

#[test]
fn ink_starts_at_the_side_bearing() {
    let font = font_of(Glyph::rectangle(100, 0, 200, 10).lsb(50)).font();
    assert_glyph(&font, &[], 1, &rectangle(50.0, 0.0, 150.0, 10.0));
}

#[test]
fn there_is_no_cap_on_variation_tuples() {
    for count in [40, 2000] {
        let path = rectangle(0.0, 0.0, 1000.0 + count as f32, 1000.0);
        assert_glyph(&widening(count, 1), &[("wght", 700.0)], 1, &path);
    }
}

#[test]
fn an_open_charstring_contour_is_closed() {
    let triangle = Cff::variable(&["0 hmoveto 1000 1000 hlineto"], item_store(&[], &[]));
    assert_eq!(
        draw(&triangle.builder().font(), 2.0).pixels(),
        [0, 128, 128, 255]
    );
}

#[test]
fn endchar_with_four_operands_gives_base_and_accent() {
    let glyphs = [
        "30 200 65 194 endchar",
        "0 hmoveto 90 90 hlineto endchar",
        "0 hmoveto 5 5 hlineto endchar",
    ];
    let (b, a, acute) = (35, 34, 125);
    let font = Cff::new(&glyphs)
        .charset(Table::new().u8(0).u16s([b, a, acute]), &[])
        .builder()
        .font();
    assert_glyph(
        &font,
        &[],
        1,
        "M0 0 L90 0 L90 90 Z M30 200 L35 200 L35 205 Z",
    );
}

#[test]
fn the_font_matrix_is_applied_once() {
    let square = Cff::new(&["0 hmoveto 2000 2000 -2000 hlineto endchar"]);
    let font = square
        .matrix([0.0005, 0.0, 0.0, 0.0005, 0.0, 0.0])
        .builder()
        .units_per_em(2000)
        .font();
    let bitmap = draw(&font, 20.0);
    assert_eq!(
        (bitmap.width(), bitmap.height(), bitmap.pixels()),
        (20, 20, &[255; 400][..])
    );
}

#[test]
fn glyphs_assembled_by_bytecode_are_whole_with_hinting_off() {
    let moves_right = square().instructions(assemble("0 1 2 3 4 SLOOP 192 SHPIX"));
    let left_edge = |family: &str| {
        let name = Table::new()
            .u16s([0, 1, 18, 1, 0, 0, 1])
            .uint(2, family.len())
            .u16(0)
            .bytes(family);
        draw(
            &font_of(moves_right.clone())
                .table(b"prep", assemble("RTG"))
                .table(b"name", name)
                .font(),
            16.0,
        )
        .x()
    };
    assert_eq!((left_edge("MingLiU"), left_edge("Ordinary")), (3, 0));
}

#[test]
fn a_symbol_font_answers_to_both_codes() {
    let cmap = Table::new()
        .u16s([0, 1, 3, 0])
        .offset(4, Table::new().u16s([6, 12, 0, 0xF041, 1, 1]));
    let font = font_of(square()).table(b"cmap", cmap).font();
    assert_eq!(
        Vec::from_iter(font.chars()),
        [('A', FIRST), ('\u{F041}', FIRST)]
    );
    assert_eq!(
        Vec::from_iter(font.glyphs("A\u{F041}B")),
        [Some(FIRST), Some(FIRST), None]
    );
}

#[test]
fn emoji_do_not_look_like_spaces() {
    let font = font_of(Glyph::empty())
        .table(b"COLR", color_glyph(1))
        .font();
    assert_eq!(
        Renderer::new()
            .render(&strike(&font, 16.0), FIRST)
            .unwrap_err()
            .kind(),
        ErrorKind::ColorOnly
    );
}

/// Running `fpgm` and `prep` allocates, so allocations would show a second run.
#[test]
fn hinting_is_set_up_once_for_a_thousand_glyphs() {
    // Each run of `prep` adds a pixel to what the glyph moves up by.
    let glyph = square().instructions(assemble("SVTCA[y] 0 1 2 3 4 SLOOP 3 RS SHPIX"));
    let font = font_of(glyph).table(b"fpgm", assemble("0 FDEF 3 3 RS 64 ADD WS ENDF"));
    let font = font.table(b"prep", assemble("0 CALL")).font();
    let (strike, mut renderer) = (
        font.strike(16.0).hinting(Hinting::Mono).build().unwrap(),
        Renderer::new(),
    );
    let mut draw = || assert_eq!(renderer.render(&strike, FIRST).unwrap().y(), -17);
    draw();
    assert_eq!(measure(|| (0..1000).for_each(|_| draw())).count_total, 0);
}
