//! Each limit allows exactly its number.

use inkspan::{ErrorKind, Font};
use inkspan_decode::limits::{AXES, COMPONENTS, CONDITION_NESTING, Limit, NESTING, POINTS, WORK};
use inkspan_outline::RawPoints;
use inkspan_tests::fonts::variable_composites::{Varc, VariableComponent, glyf_composite};
use inkspan_tests::fonts::variations::{Tuple, fvar, glyph_variations, gvar};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, Table};
use inkspan_tests::paths::{assert_refused, load};

use crate::fixtures::{font_of, square, two_axes};
use crate::glyf::variable_composite::the_square;
use crate::varc;

/// `font_with(count)` has that count of what is limited, in the glyph that it gives.
#[track_caller]
fn assert_limit(
    limit: &Limit,
    variations: &[(&str, f32)],
    font_with: impl Fn(usize) -> (Font, u32),
) {
    let (font, glyph) = font_with(limit.most);
    assert!(!load(&font, variations, glyph).unwrap().0.is_empty());
    let (font, glyph) = font_with(limit.most + 1);
    assert_eq!(
        load(&font, variations, glyph).unwrap_err().kind(),
        ErrorKind::LimitExceeded
    );
    assert_refused(
        &font,
        variations,
        glyph,
        &format!("{} {}", limit.most, limit.what),
    );
}

fn with_last_glyph(font: FontBuilder) -> (Font, u32) {
    let font = font.font();
    let last = font.glyph_count() - 1;
    (font, last)
}

fn square_and(glyphs: impl IntoIterator<Item = Glyph>) -> FontBuilder {
    FontBuilder::new().glyph(square()).glyphs(glyphs)
}

fn square_and_varc(records: impl IntoIterator<Item = Vec<VariableComponent>>) -> FontBuilder {
    let records: Vec<_> = (2..).zip(records).collect();
    square_and(vec![Glyph::empty(); records.len()]).table(
        b"VARC",
        Varc {
            records,
            ..Varc::default()
        },
    )
}

fn dots(count: usize) -> Glyph {
    Glyph::polygon(&vec![(0, 0); count])
}

#[test]
fn nesting() {
    let plain =
        |depth| (1..=depth as u16).map(|glyph| Glyph::composite([Component::at(glyph, 0, 0)]));
    let variable = |depth| (1..=depth as u32).map(|glyph| vec![VariableComponent::new(glyph)]);
    assert_limit(&NESTING, &[], |depth| {
        with_last_glyph(square_and(plain(depth)))
    });
    assert_limit(&NESTING, &[], |depth| {
        with_last_glyph(square_and(variable(depth).map(|c| glyf_composite(&c))))
    });
    assert_limit(&NESTING, &[], |depth| {
        with_last_glyph(square_and_varc(variable(depth)))
    });
}

#[test]
fn components() {
    let plain = |count| Glyph::composite(vec![Component::at(1, 0, 0); count]);
    assert_limit(&COMPONENTS, &[], |count| {
        with_last_glyph(square_and([plain(count)]))
    });
    assert_limit(&COMPONENTS, &[], |count| {
        with_last_glyph(square_and([glyf_composite(&vec![the_square(); count])]))
    });
    assert_limit(&COMPONENTS, &[], |count| {
        with_last_glyph(square_and_varc([vec![the_square(); count]]))
    });
}

#[test]
fn components_are_counted_over_all_levels_even_without_points() {
    let doubling = (2..32).map(|glyph| Glyph::composite(vec![Component::at(glyph, 0, 0); 2]));
    let (font, glyph) = with_last_glyph(square_and([Glyph::empty()]).glyphs(doubling));
    assert_refused(&font, &[], glyph, COMPONENTS.what);
}

#[test]
fn points() {
    let both = || Glyph::composite([Component::at(1, 0, 0), Component::at(2, 0, 0)]);
    assert_limit(&POINTS, &[], |count| {
        (font_of([square(), dots(count - 4), both()]), 3)
    });
    assert_eq!(
        load(&font_of([dots(1 << 16)]), &[], 1)
            .unwrap()
            .0
            .points()
            .len(),
        1 << 16
    );
}

#[test]
fn nested_conditions() {
    assert_limit(&CONDITION_NESTING, &[], |depth| {
        let is_true = Table::new().u16(3).u8(0);
        let nested = (0..depth).fold(is_true, |inner, _| {
            Table::new().u16(3).u8(1).offset(3, inner)
        });
        (
            varc::composed(
                [the_square().condition(0)],
                Varc {
                    conditions: vec![nested],
                    ..Varc::default()
                },
            ),
            2,
        )
    });
}

#[test]
fn work() {
    const TUPLES: usize = 1000;
    assert_limit(&WORK, &[("wdth", 1.0)], |steps| {
        // Each tuple takes a step for itself, its two axes, the listed point and every point with
        // the phantoms. Decoding takes one for each point and contour; contours make up the rest.
        let point_count = (steps - 8 * TUPLES - 1) / (TUPLES + 1);
        let contour_count = steps - TUPLES * (point_count + 8) - point_count;
        let points = vec![(0, 0, 1); point_count];
        let (first, singles) = points.split_at(point_count - (contour_count - 1));
        let glyph = Glyph::simple(
            &[first]
                .into_iter()
                .chain(singles.chunks(1))
                .collect::<Vec<_>>(),
        );
        let tuple = Tuple::new(&[1.0, 0.0], &[(1, 0)]).points(&[point_count as u16 + 1]);
        let table = gvar(2, &[], [glyph_variations(&[], &vec![tuple; TUPLES])]);
        (two_axes().glyph(glyph).table(b"gvar", table).font(), 1)
    });
}

#[test]
fn axes() {
    let strike = |count| {
        let axes = fvar(&vec![(b"wght", 0.0, 0.0, 1.0); count], &[]);
        FontBuilder::new()
            .table(b"fvar", axes)
            .font()
            .strike(16.0)
            .build()
            .map(drop)
    };
    assert_eq!(strike(AXES.most), Ok(()));
    assert!(
        strike(AXES.most + 1)
            .unwrap_err()
            .to_string()
            .contains("4096 variation axes")
    );
}

#[test]
fn each_copy_of_a_repeated_component_counts() {
    let copies = |count| Glyph::composite((0..count).map(|_| Component::at(1, 0, 0)));
    let font = font_of([dots(POINTS.most / 4), copies(4), copies(5)]);
    assert_eq!(load(&font, &[], 2).unwrap().0.points().len(), POINTS.most);
    assert_refused(&font, &[], 3, POINTS.what);

    // One copy takes a little over a third of the work.
    let tuples = vec![Tuple::new(&[1.0, 0.0], &[(1, 0)]).points(&[0]); 1000];
    let font = two_axes()
        .glyphs([dots(WORK.most / 3000), copies(2), copies(3)])
        .table(b"gvar", gvar(2, &[], [glyph_variations(&[], &tuples)]))
        .font();
    assert!(load(&font, &[("wdth", 1.0)], 2).is_ok());
    assert_refused(&font, &[("wdth", 1.0)], 3, WORK.what);
}
