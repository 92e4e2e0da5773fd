//! Composite glyphs.

use inkspan::Font;
use inkspan_tests::fonts::{Component, Glyph, Table};
use inkspan_tests::paths::{assert_glyph, assert_refused, rectangle};

use crate::fixtures::{advance, font_of, sized, square};

/// Glyph 1 is a square, and glyph 2 is made of `components`.
fn composed<const N: usize>(components: [Component; N]) -> Font {
    font_of([square(), Glyph::composite(components)])
}

fn square_at(x: f32, y: f32) -> String {
    rectangle(x, y, x + 100.0, y + 100.0)
}

#[test]
fn offsets_are_signed_bytes_or_words() {
    let font = composed([
        Component::at(1, -128, 127),
        Component::at(1, 300, -32_000),
        Component::at(1, 1, -1),
    ]);
    assert_glyph(
        &font,
        &[],
        2,
        &[
            square_at(-128.0, 127.0),
            square_at(300.0, -32_000.0),
            square_at(1.0, -1.0),
        ]
        .concat(),
    );
}

#[test]
fn each_kind_of_scale_applies() {
    let check = |scale: &[f32], path: &str| {
        assert_glyph(
            &composed([Component::at(1, 0, 0).scale(scale)]),
            &[],
            2,
            path,
        )
    };
    check(&[0.125], &sized(12.5, 12.5));
    check(&[1.5, -2.0], &sized(150.0, -200.0));
    check(&[1.0, 0.25, -0.5, 0.75], "M0 0 L-50 75 L50 100 L100 25 Z");
}

#[test]
fn a_scaled_offset_goes_through_the_whole_matrix() {
    let scaled = Component::SCALED_COMPONENT_OFFSET;
    let turned = composed([Component::at(1, 10, 0)
        .scale(&[0.0, 1.0, -1.0, 0.0])
        .flags(scaled)]);
    assert_glyph(&turned, &[], 2, "M0 10 L-100 10 L-100 110 L0 110 Z");
}

#[test]
fn flags_for_hinting_and_reserved_flags_change_nothing() {
    let flags = Component::ROUND_XY_TO_GRID
        | Component::OVERLAP_COMPOUND
        | Component::ARGS_ARE_WORDS
        | 0xE010;
    let font = font_of([
        square(),
        Glyph::composite([Component::at(1, 3, 7).flags(flags)]).instructions([0xFF; 3]),
    ]);
    assert_glyph(&font, &[], 2, &square_at(3.0, 7.0));
}

#[test]
fn any_negative_contour_count_but_one_is_a_composite() {
    let font = font_of([
        square(),
        Glyph::raw(-7, Table::new().u16s([0x0002, 1]).i8s([5, 6])),
    ]);
    assert_glyph(&font, &[], 2, &square_at(5.0, 6.0));
}

#[test]
fn transforms_nest_from_the_inside_out() {
    let inner = Glyph::composite([Component::at(1, 100, 0).scale(&[0.5])]);
    let outer = Glyph::composite([
        Component::at(2, 0, 7).scale(&[1.5]),
        Component::at(2, -100, 0),
    ]);
    let path = rectangle(150.0, 7.0, 225.0, 82.0) + &sized(50.0, 50.0);
    assert_glyph(&font_of([square(), inner, outer]), &[], 3, &path);
}

#[test]
fn point_numbers_restart_in_each_composite_and_are_unsigned() {
    let stack = Glyph::composite([Component::at(1, 0, 0), Component::matched(1, 1, 0)]);
    let after_another = Glyph::composite([Component::at(1, -500, 0), Component::at(2, 0, 0)]);
    let path = [
        square_at(-500.0, 0.0),
        square_at(0.0, 0.0),
        square_at(0.0, 100.0),
    ];
    assert_glyph(
        &font_of([square(), stack, after_another]),
        &[],
        3,
        &path.concat(),
    );

    for number in [200, 299] {
        let dots: Vec<[_; 1]> = (0..300).map(|x| [(x, 0, 1)]).collect();
        let dots = Glyph::simple(&dots.iter().map(|dot| &dot[..]).collect::<Vec<_>>());
        let both = Glyph::composite([Component::at(2, 0, 0), Component::matched(1, number, 0)]);
        assert_glyph(
            &font_of([square(), dots, both]),
            &[],
            3,
            &square_at(number.into(), 0.0),
        );
    }
}

#[test]
fn a_component_can_be_matched_by_its_phantom_points() {
    // The origin, the advance, and the ascender and descender of a font without `vmtx`.
    for (phantom, x, y) in [
        (4, 0.0, 0.0),
        (5, -1000.0, 0.0),
        (6, 0.0, -800.0),
        (7, 0.0, 200.0),
    ] {
        let font = composed([Component::at(1, 0, 0), Component::matched(1, 0, phantom)]);
        assert_glyph(&font, &[], 2, &(square_at(0.0, 0.0) + &square_at(x, y)));
    }
}

#[test]
fn a_component_can_be_matched_to_its_parents_phantom_points() {
    // They are numbered after the points of the components so far.
    for (phantom, x, y) in [
        (4, 0.0, 0.0),
        (5, 700.0, 0.0),
        (6, 0.0, 800.0),
        (7, 0.0, -200.0),
    ] {
        let both = Glyph::composite([Component::at(1, 0, 0), Component::matched(1, phantom, 0)]);
        let font = font_of([square(), both.advance(700)]);
        assert_glyph(&font, &[], 2, &(square_at(0.0, 0.0) + &square_at(x, y)));
    }
}

#[test]
fn only_the_outermost_side_bearing_counts_unless_a_component_lends_its_metrics() {
    let composite = |glyph, flags| {
        Glyph::composite([Component::at(glyph, 0, 0).flags(flags)])
            .advance(700)
            .lsb(5)
    };
    let lends = Component::USE_MY_METRICS;
    let font = font_of([
        square().advance(300).lsb(40),
        composite(1, 0),
        composite(1, lends),
        composite(3, lends),
    ]);
    for (glyph, left, wanted_advance) in [(2, 5.0, 700.0), (3, 40.0, 300.0), (4, 40.0, 300.0)] {
        assert_glyph(&font, &[], glyph, &square_at(left, 0.0));
        assert_eq!(advance(&font, &[], glyph), wanted_advance);
    }
}

#[test]
fn broken_composites_are_refused() {
    let first = || Component::at(1, 0, 0);
    assert_refused(
        &composed([Component::at(3, 0, 0)]),
        &[],
        2,
        "a glyph that the font lacks",
    );
    assert_refused(
        &composed([Component::at(2, 0, 0)]),
        &[],
        2,
        "nested components",
    );
    assert_refused(
        &composed([first(), Component::matched(1, 8, 0)]),
        &[],
        2,
        "does not exist",
    );
    assert_refused(
        &composed([first(), Component::matched(1, 0, 8)]),
        &[],
        2,
        "does not exist",
    );
    assert_refused(&composed([first().flags(0x0020)]), &[], 2, "ends too soon");
}
