//! Simple glyphs.

use inkspan_outline::RawPoints;
use inkspan_tests::fonts::{FontBuilder, Glyph, GlyphPoint, OFF, ON, Table};
use inkspan_tests::paths::{assert_glyph, assert_refused, load};
use proptest::prelude::*;

use crate::fixtures::{font_of, sized, square};

const X_SHORT: u8 = 0x02;
const Y_SHORT: u8 = 0x04;
const REPEAT: u8 = 0x08;
const X_SAME_OR_POSITIVE: u8 = 0x10;
const Y_SAME_OR_POSITIVE: u8 = 0x20;
const OVERLAP: u8 = 0x40;

/// A glyph of one contour and no instructions.
fn packed(point_count: u16, flags_and_deltas: Table) -> Glyph {
    Glyph::raw(
        1,
        Table::new()
            .u16(point_count - 1)
            .u16(0)
            .bytes(flags_and_deltas),
    )
}

#[test]
fn every_kind_of_delta_is_read() {
    let points = Table::new()
        .u8(ON | OVERLAP) // Words.
        .u8(ON | X_SHORT | X_SAME_OR_POSITIVE | Y_SHORT) // Right and down.
        .u8(ON | X_SHORT | Y_SAME_OR_POSITIVE) // Left.
        .u8(ON | X_SAME_OR_POSITIVE | Y_SHORT | Y_SAME_OR_POSITIVE) // Up.
        .bytes(Table::new().i16(-300).u8s([255, 200]))
        .bytes(Table::new().i16(700).u8s([128, 1]));
    assert_glyph(
        &font_of([packed(4, points)]),
        &[],
        1,
        "M-300 700 L-45 572 L-245 572 L-245 573 Z",
    );
}

#[test]
fn a_repeat_may_be_empty_or_run_past_the_last_point() {
    for last_repeat in [1, 2, 255] {
        let flags = Table::new().u8s([ON | REPEAT, 0, ON | REPEAT, last_repeat]);
        let font = font_of([packed(3, flags.i16s([0, 10, 10]).i16s([0, 50, -50]))]);
        assert_glyph(&font, &[], 1, "M0 0 L10 50 L20 0 Z");
    }
}

#[test]
fn coordinates_may_add_up_to_more_than_16_bits() {
    let points = Table::new()
        .u8s([ON; 3])
        .i16s([30_000, 30_000, 0])
        .i16s([-30_000, 0, -30_000]);
    assert_glyph(
        &font_of([packed(3, points)]),
        &[],
        1,
        "M30000 -30000 L60000 -30000 L60000 -60000 Z",
    );
}

#[test]
fn points_between_control_points_are_implied() {
    let starts_off_curve =
        Glyph::simple(&[&[(0, 10, OFF), (11, 10, OFF), (11, 0, ON), (0, 0, ON)]]);
    let all_off_curve = Glyph::simple(&[&[(0, 0, OFF), (0, 10, OFF), (10, 10, OFF), (10, 0, OFF)]]);
    let font = font_of([starts_off_curve, all_off_curve]);
    assert_glyph(&font, &[], 1, "M0 0 Q0 10 5.5 10 Q11 10 11 0 Z");
    assert_glyph(
        &font,
        &[],
        2,
        "M0 5 Q0 10 5 10 Q10 10 10 5 Q10 0 5 0 Q0 0 0 5 Z",
    );
}

#[test]
fn instructions_are_skipped() {
    assert_glyph(
        &font_of([square().instructions([0xFF; 301])]),
        &[],
        1,
        &sized(100.0, 100.0),
    );
}

#[test]
fn contours_must_not_end_out_of_order() {
    // The fault is put in each place of a list that is longer than a vector.
    for swapped in 0..39 {
        let mut ends: Vec<u16> = (0..40).collect();
        ends.swap(swapped, swapped + 1);
        let flags = [ON | X_SAME_OR_POSITIVE | Y_SAME_OR_POSITIVE; 40];
        let font = font_of([Glyph::raw(40, Table::new().u16s(ends).u16(0).u8s(flags))]);
        assert_refused(
            &font,
            &[],
            1,
            "glyph 1: table glyf is damaged: the contours do not end in rising order",
        );
    }
    let more_contours_than_points = Glyph::raw(3, Table::new().u16s([0, 0, 0, 0]).u8(0x31));
    assert_refused(
        &font_of([more_contours_than_points]),
        &[],
        1,
        "rising order",
    );
}

#[test]
fn a_glyph_never_reads_its_neighbour() {
    let body = Table::new()
        .u16s([2, 1])
        .u8(0)
        .u8s([ON, ON | REPEAT, 1])
        .i16s([1, 2, 3, 4, 5, 6])
        .build();
    for length in 0..body.len() {
        let font = font_of([
            Glyph::raw(1, &body[..length]),
            square().instructions([0; 200]),
        ]);
        assert_refused(
            &font,
            &[],
            1,
            "table glyf is damaged: its data ends too soon",
        );
    }
    assert_glyph(&font_of([Glyph::raw(1, body)]), &[], 1, "M1 4 L3 9 L6 15 Z");
}

/// Runs of equal steps, which make repeated flags of any length.
fn any_points() -> impl Strategy<Value = Vec<GlyphPoint>> {
    let delta = || prop_oneof![Just(0_i16), -255..256_i16, -3000..3000_i16];
    let run = (
        delta(),
        delta(),
        0..2_u8,
        prop_oneof![30 => Just(1), 6 => 2..5_usize, 1 => 5..300_usize],
    );
    prop::collection::vec(run, 1..90).prop_map(|runs| {
        let steps = runs
            .into_iter()
            .flat_map(|(dx, dy, flag, count)| vec![(dx, dy, flag); count]);
        let walk = |at: &mut GlyphPoint, (dx, dy, flag): GlyphPoint| {
            *at = ((at.0 + dx) % 16_000, (at.1 + dy) % 16_000, flag);
            Some(*at)
        };
        steps.scan((0, 0, 0), walk).collect()
    })
}

proptest! {
    #![proptest_config(crate::fixtures::seeded(300))]

    #[test]
    fn any_points_come_back(points in any_points(), contour_size in 1..60_usize) {
        let contours: Vec<&[GlyphPoint]> = points.chunks(contour_size).collect();
        let (outline, _) = load(&FontBuilder::new().glyph(Glyph::simple(&contours)).font(), &[], 1).unwrap();
        let loaded = outline.points();
        let found = (0..loaded.len()).map(|i| (loaded.x[i] as i16, loaded.y[i] as i16, loaded.flags[i] & ON));
        prop_assert_eq!(&found.collect::<Vec<_>>(), &points);
        prop_assert!(loaded.contour_ranges().map(|range| range.len()).eq(contours.iter().map(|c| c.len())));
    }

    /// `load` compares the vector decoder with the plain one, errors included.
    #[test]
    fn any_bytes_mean_the_same_on_every_level(count in 1..200_u16, bytes in prop::collection::vec(0..20_u8, 0..900)) {
        let font = font_of([packed(count, Table::new().bytes(bytes)), square()]);
        if let Ok((outline, _)) = load(&font, &[], 1) {
            prop_assert_eq!(outline.points().len(), usize::from(count));
        }
    }
}
