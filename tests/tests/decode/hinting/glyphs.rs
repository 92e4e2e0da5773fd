//! Phantom points, advances and composites.

use inkspan::Hinting::{Mono, Normal};
use inkspan_tests::fonts::bytecode::assemble;
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, ON, Table};

use super::fixtures::{Fitted, assert_values, fit, font, font_with, shape, strike};

#[test]
fn phantom_points_start_rounded() {
    assert_values(&[
        ("9 GC[0]", 640),
        ("9 GC[1]", 650),
        ("SVTCA[y] 10 GC", 832),
        ("SVTCA[y] 11 GC", -192),
    ]);
}

#[test]
fn phantom_points_decide_the_metrics_only_where_x_is_fitted() {
    let font = font("8 -64 SHPIX 9 40 SHPIX");
    let (mono, normal) = (fit(&font, Mono), fit(&font, Normal));
    assert_eq!((mono.points[0], mono.advance), ((74, 10), 768));
    assert_eq!((normal.points[0], normal.advance), ((10, 10), 640));
}

#[test]
fn a_font_without_instructions_is_still_rounded() {
    let font = FontBuilder::new().glyph(Glyph::rectangle(101, 0, 500, 333).lsb(60).advance(590));
    let (mono, normal) = (fit(&font, Mono), fit(&font, Normal));
    assert_eq!((mono.points[1], mono.advance), ((103 - 64, 341), 576));
    assert_eq!((normal.points[1], normal.advance), ((103 - 42, 341), 576));
}

#[test]
fn stored_advances_replace_hinted_ones_at_their_size() {
    let hdmx = Table::new()
        .u16s([0, 2])
        .u32(4)
        .bytes([15, 20, 0, 20])
        .bytes([16, 13, 0, 13]);
    let font = font("").table(b"hdmx", hdmx);
    assert_eq!(
        (fit(&font, Mono).advance, fit(&font, Normal).advance),
        (13 * 64, 640)
    );
    let monospaced = font.table(b"post", Table::new().u32s([0x3_0000, 0, 0, 1, 0, 0, 0, 0]));
    assert_eq!(fit(&monospaced, Mono).advance, 640);
}

/// Glyph 1 is the composite, glyph 2 has `program`, and glyph 3 has none.
fn composite(
    components: impl IntoIterator<Item = Component>,
    own: &str,
    program: &str,
) -> FontBuilder {
    let composite = Glyph::composite(components)
        .advance(300)
        .instructions(assemble(own));
    font_with("", "RTG").glyphs([composite, shape(program), shape("")])
}

#[test]
fn offsets_are_rounded_on_request() {
    let font = |flags| composite([Component::at(3, 50, 50).flags(flags)], "", "");
    assert_eq!(fit(&font(0), Mono).points[0], (60, 60));
    assert_eq!(
        fit(&font(Component::ROUND_XY_TO_GRID), Mono).points[0],
        (74, 74)
    );
    assert_eq!(
        fit(&font(Component::ROUND_XY_TO_GRID), Normal).points[0],
        (60, 74)
    );
}

#[test]
fn a_component_lends_its_hinted_metrics() {
    let font = |flags| composite([Component::at(2, 0, 0).flags(flags)], "", "9 64 SHPIX");
    assert_eq!(fit(&font(0), Mono).advance, 320);
    assert_eq!(fit(&font(Component::USE_MY_METRICS), Mono).advance, 704);
}

#[test]
fn components_are_hinted_before_they_are_transformed_or_matched() {
    let font = composite(
        [
            Component::at(2, 0, 0).scale(&[0.5]),
            Component::matched(3, 2, 0),
        ],
        "",
        "2 MDAP[1]",
    );
    let points = fit(&font, Mono).points;
    assert_eq!((points[2], points[8]), ((96, 250), (96, 250)));
}

#[test]
fn a_composite_program_sees_hinted_and_untouched_points() {
    let components = || [Component::at(3, 0, 0), Component::at(2, 0, 0)];
    let measured = fit(
        &composite(components(), "0 10 8 MD[1] SCFS", "2 MDAP[1]"),
        Mono,
    );
    assert_eq!(measured.points[0].0, 192 - 10);
    let shifted = fit(
        &composite(components(), "8 5 SHPIX IUP[x]", "2 MDAP[1] 1 SHC[1]"),
        Mono,
    );
    assert_eq!(
        [0, 5, 10, 13].map(|point| shifted.points[point].0),
        [10, 500, 197, 482]
    );
}

#[test]
fn a_long_contour_is_interpolated_between_far_points() {
    let points: Vec<_> = (0..200).map(|index| (index, index % 2, ON)).collect();
    for [first, last] in [[0, 199], [63, 64], [3, 128], [64, 127], [130, 191]] {
        let program = format!("{first} MDAP[0] {last} {} SHPIX IUP[x]", last - first);
        let font =
            font_with("", "").glyph(Glyph::simple(&[&points]).instructions(assemble(&program)));
        for (&(x, _), index) in Fitted::new(&strike(&font.font(), Mono), 1)
            .points
            .iter()
            .zip(0..)
        {
            assert_eq!(
                x,
                index + index.clamp(first, last) - first,
                "between {first} and {last}"
            );
        }
    }
}
