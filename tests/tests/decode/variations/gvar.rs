//! How points vary.

use inkspan::{Font, GlyphId, Renderer};
use inkspan_outline::RawPoints;
use inkspan_tests::fonts::variations::{Tuple, glyph_variations, gvar};
use inkspan_tests::fonts::{Component, Glyph, ON, Table};
use inkspan_tests::paths::{assert_glyph, assert_refused, load, rectangle, unscaled_strike};

use crate::fixtures::{advance, sized, square, square_variations, two_axes, varying_square};

const WIDE: &[(&str, f32)] = &[("wdth", 1.0)];

fn varying(glyph: Glyph, tuples: &[Tuple]) -> Font {
    two_axes()
        .glyph(glyph)
        .table(b"gvar", gvar(2, &[], [glyph_variations(&[], tuples)]))
        .font()
}

/// Deltas for every point of the square, which move its right side.
fn widening(by: i32) -> [(i32, i32); 8] {
    [0, 0, by, by, 0, 0, 0, 0].map(|x| (x, 0))
}

#[test]
fn deltas_are_weighted_summed_and_not_rounded() {
    let tuples = [([1.0, 0.0], 101), ([-1.0, 0.0], -50), ([1.0, 1.0], 1000)];
    let font = varying(
        square(),
        &tuples.map(|(peak, by)| Tuple::new(&peak, &widening(by))),
    );
    for (width, height, wanted) in [
        (0.0, 1.0, 100.0),
        (0.25, 0.0, 125.25),
        (-0.5, 1.0, 75.0),
        (0.5, 0.5, 400.5),
    ] {
        assert_glyph(
            &font,
            &[("wdth", width), ("hght", height)],
            1,
            &sized(wanted, 100.0),
        );
    }
}

#[test]
fn an_intermediate_region_rises_and_falls() {
    let font = varying(
        square(),
        &[Tuple::new(&[0.5, 0.0], &widening(80)).between(&[0.25, 0.0], &[1.0, 0.0])],
    );
    for (at, wanted) in [
        (0.25, 100.0),
        (0.375, 140.0),
        (0.5, 180.0),
        (0.875, 120.0),
        (1.0, 100.0),
    ] {
        assert_glyph(&font, &[("wdth", at)], 1, &sized(wanted, 100.0));
    }
}

#[test]
fn peaks_and_point_numbers_may_be_shared() {
    let tuples = [
        Tuple::shared(1, &[(0, 0), (10, 0)]),
        Tuple::shared(0, &[(0, 0), (0, 20)]).between(&[0.0, 0.0], &[1.0, 0.0]),
        Tuple::shared(1, &widening(4)).points(&[]),
    ];
    let table = gvar(
        2,
        &[&[0.5, 0.0], &[1.0, 0.0]],
        [glyph_variations(&[0, 2], &tuples)],
    );
    let font = two_axes().glyph(square()).table(b"gvar", table).font();
    assert_glyph(&font, &[("wdth", 0.75)], 1, &sized(110.5, 110.0));
}

#[test]
fn every_form_and_length_of_run_is_read() {
    for largest in [300_i32, 70_000] {
        let runs = [1, 15, 16, 17, 33, 64, 65, 130]
            .into_iter()
            .flat_map(|length| [0, -7, largest].map(|d| (d, length)));
        let deltas: Vec<(i32, i32)> = runs
            .flat_map(|(d, length)| (0..length).map(move |i| (d + d.signum() * (i % 9), -d)))
            .collect();
        let font = varying(
            Glyph::polygon(&vec![(0, 0); deltas.len() - 4]),
            &[Tuple::new(&[1.0, 0.0], &deltas)],
        );
        let (outline, _) = load(&font, WIDE, 1).unwrap();
        let origin = deltas[deltas.len() - 4].0;
        let moved = outline
            .points()
            .x
            .iter()
            .zip(&outline.points().y)
            .map(|(&x, &y)| (x as i32 + origin, y as i32));
        assert_eq!(moved.collect::<Vec<_>>(), deltas[..deltas.len() - 4]);
    }
}

/// The x deltas of one contour with points at `xs`, of which some are `listed` with a delta.
fn inferred(xs: &[i16], listed: &[(u16, i32)]) -> Vec<f32> {
    let (points, deltas): (Vec<_>, Vec<_>) =
        listed.iter().map(|&(point, x)| (point, (x, 0))).unzip();
    let corners: Vec<_> = xs.iter().map(|&x| (x, 0)).collect();
    let font = varying(
        Glyph::polygon(&corners),
        &[Tuple::new(&[1.0, 0.0], &deltas).points(&points)],
    );
    let (outline, _) = load(&font, WIDE, 1).unwrap();
    outline
        .points()
        .x
        .iter()
        .zip(xs)
        .map(|(varied, &x)| varied - f32::from(x))
        .collect()
}

#[test]
fn missing_deltas_are_inferred_along_the_contour() {
    let between_and_beyond = inferred(&[32, 0, -9, 16, 64, 99, 48], &[(1, 10), (4, 20)]);
    assert_eq!(
        between_and_beyond,
        [15.0, 10.0, 10.0, 12.5, 20.0, 20.0, 17.5]
    );
    assert_eq!(
        inferred(&[0, 50, 90], &[(1, 7)]),
        [7.0; 3],
        "one point moves its contour"
    );
    assert_eq!(
        inferred(&[5, 50, 5], &[(0, 3), (2, 3)]),
        [3.0; 3],
        "in one place, and moving together"
    );
    assert_eq!(
        inferred(&[5, 50, 5], &[(0, 3), (2, 4)]),
        [3.0, 0.0, 4.0],
        "in one place, and moving apart"
    );
}

#[test]
fn point_numbers_may_be_many_repeated_unordered_or_too_high() {
    let (xs, even): (Vec<i16>, Vec<_>) = (
        (0..601).collect(),
        (0..=300).map(|i| (2 * i as u16, 2 * i)).collect(),
    );
    assert!(
        inferred(&xs, &even)
            .into_iter()
            .eq(xs.iter().map(|&x| f32::from(x)))
    );
    assert_eq!(
        inferred(&[0, 32, 64], &[(0, 1), (0, 3), (2, 8)]),
        [4.0, 6.0, 8.0]
    );
    assert_eq!(
        inferred(&[0, 32, 64], &[(2, 8), (0, 4), (900, 99)]),
        [4.0, 6.0, 8.0]
    );
}

#[test]
fn inference_stays_within_a_contour_and_a_tuple() {
    let contours = [0, 200].map(|x| {
        [
            (x, 0, ON),
            (x, 100, ON),
            (x + 100, 100, ON),
            (x + 100, 0, ON),
        ]
    });
    let moves = |point, by| Tuple::new(&[1.0, 0.0], &[by]).points(&[point]);
    let font = varying(
        Glyph::simple(&[&contours[0], &contours[1]]),
        &[moves(4, (10, 0)), moves(6, (5, 1))],
    );
    assert_glyph(
        &font,
        WIDE,
        1,
        &(sized(100.0, 100.0) + &rectangle(215.0, 1.0, 315.0, 101.0)),
    );
}

#[test]
fn phantom_points_move_the_origin_and_the_advance() {
    let font = varying(
        square(),
        &[Tuple::new(&[1.0, 0.0], &[(-20, 9), (50, 9)]).points(&[4, 5])],
    );
    assert_glyph(
        &font,
        &[("wdth", 0.5)],
        1,
        &rectangle(10.0, 0.0, 110.0, 100.0),
    );
    assert_eq!(advance(&font, &[("wdth", 0.5)], 1), 1035.0);
}

#[test]
fn a_composite_varies_its_offsets_and_infers_nothing() {
    let scaled = Component::at(1, 0, 0)
        .scale(&[0.5])
        .flags(Component::SCALED_COMPONENT_OFFSET);
    let inner = Glyph::composite([Component::at(1, 0, 0), scaled, Component::matched(1, 1, 0)]);
    let outer = Glyph::composite([Component::at(2, 0, 0), Component::at(1, 900, 0)]);
    let moves =
        |points: &[u16], deltas: &[_]| glyph_variations(points, &[Tuple::new(&[1.0, 0.0], deltas)]);
    let entries = [
        moves(&[1, 2], &[(600, 2), (77, 77)]),
        moves(&[1, 3], &[(0, -5), (30, 0)]),
    ];
    let font = varying_square([inner, outer], entries).font();
    let parts = [
        (0.0, 0.0, 1.0),
        (300.0, 1.0, 0.5),
        (0.0, 100.0, 1.0),
        (900.0, -5.0, 1.0),
    ];
    let path = parts.map(|(x, y, scale)| rectangle(x, y, x + 200.0 * scale, y + 100.0 * scale));
    assert_glyph(&font, WIDE, 3, &path.concat());
    assert_eq!(advance(&font, WIDE, 3), 1030.0);
}

#[test]
fn damaged_deltas_spoil_only_their_glyph() {
    let too_few = glyph_variations(&[], &[Tuple::new(&[1.0, 0.0], &[(1, 1); 7])]);
    let no_such_peak = glyph_variations(&[], &[Tuple::shared(0, &widening(1))]);
    let font = varying_square(
        [square(), square(), square()],
        [too_few, no_such_peak, Table::new().u16(1)],
    )
    .font();
    for glyph in 2..=4 {
        assert_refused(&font, WIDE, glyph, "table gvar is damaged");
        assert_glyph(&font, &[], glyph, &sized(100.0, 100.0));
    }
    assert_glyph(&font, WIDE, 1, &sized(200.0, 100.0));
}

#[test]
fn nothing_is_left_over_from_an_earlier_glyph() {
    let broken = Glyph::composite([Component::at(9, 0, 0), Component::at(1, 0, 0)]);
    let moves = glyph_variations(&[1], &[Tuple::new(&[1.0, 0.0], &[(55, 55)])]);
    let font = varying_square(
        [broken, Glyph::composite([Component::at(1, 0, 0)])],
        [moves],
    )
    .font();
    let mut renderer = Renderer::new();
    for variations in [WIDE, &[], &[("hght", 0.5)]] {
        assert!(
            renderer
                .outline(&unscaled_strike(&font, WIDE), GlyphId::new(2))
                .is_err()
        );
        let reused = renderer
            .outline(&unscaled_strike(&font, variations), GlyphId::new(3))
            .unwrap();
        assert_eq!(reused.outline(), &load(&font, variations, 3).unwrap().0);
    }
}

#[test]
fn a_glyph_that_repeats_is_as_if_it_were_decoded_each_time() {
    // Glyph 2 is the same as glyph 1, and glyph 3 is a composite.
    let font_with = |other: u16| {
        let parts = [
            Component::at(1, 0, 0),
            Component::at(other, 10, 0),
            Component::at(1, 20, 5),
            Component::at(other, 30, 0).scale(&[0.5]),
            Component::at(1, 40, 0),
            Component::at(other, 50, 0).flags(Component::USE_MY_METRICS),
            Component::at(4, 60, 0),
            Component::at(4, 70, 0),
            Component::at(3, 80, 0),
            Component::at(3, 90, 0),
            Component::at(1, 100, 0),
        ];
        let moves = Tuple::new(&[1.0, 0.0], &[(7, 3), (-9, 1)]).points(&[1, 4]);
        let glyphs = [
            square(),
            Glyph::composite([Component::at(1, 1, 1), Component::at(other, 2, 2)]),
            Glyph::rectangle(0, 0, 5, 5),
            Glyph::composite(parts),
        ];
        let entries = [
            square_variations(),
            Table::new(),
            Table::new(),
            glyph_variations(&[], &[moves]),
        ];
        varying_square(glyphs, entries).font()
    };
    for variations in [&[][..], &[("wdth", 0.3), ("hght", 0.7)]] {
        let repeated = load(&font_with(1), variations, 5).unwrap();
        assert_eq!(repeated, load(&font_with(2), variations, 5).unwrap());
        assert_eq!(repeated.0.points().len(), 13 * 4);
    }
}
