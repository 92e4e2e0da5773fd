//! Cubic curves in `glyf`.

use inkspan_tests::fonts::{CUBIC, Component, Glyph, GlyphPoint, OFF, ON};
use inkspan_tests::paths::{assert_glyph, rectangle};

use crate::fixtures::{font_of, square};

#[track_caller]
fn assert_contour(points: &[GlyphPoint], path: &str) {
    assert_glyph(&font_of([Glyph::simple(&[points])]), &[], 1, path);
}

#[test]
fn a_contour_may_mix_curves_and_start_anywhere() {
    let mut points = [
        (0, 0, ON),
        (0, 10, CUBIC),
        (10, 20, CUBIC),
        (21, 20, CUBIC),
        (30, 10, CUBIC),
        (30, 0, ON),
        (20, -10, OFF),
        (10, -10, ON),
    ];
    for _ in 0..points.len() {
        assert_contour(
            &points,
            "M0 0 C0 10 10 20 15.5 20 C21 20 30 10 30 0 Q20 -10 10 -10 Z",
        );
        points.rotate_left(1);
    }
}

#[test]
fn a_contour_may_have_only_control_points() {
    let points = [(0, 10), (20, 10), (20, -10), (0, -10)].map(|(x, y)| (x, y, CUBIC));
    assert_contour(&points, "M0 0 C0 10 20 10 20 0 C20 -10 0 -10 0 0 Z");
}

#[test]
fn a_cubic_flag_that_makes_no_sense_is_ignored() {
    assert_contour(
        &[(0, 0, ON | CUBIC), (5, 9, OFF), (9, 0, ON)],
        "M0 0 Q5 9 9 0 Z",
    );
    assert_contour(&[(0, 0, ON), (5, 9, CUBIC), (9, 0, ON)], "M0 0 Q5 9 9 0 Z");
    let mixed = [
        (0, 0, ON),
        (0, 8, CUBIC),
        (4, 8, CUBIC),
        (8, 4, OFF),
        (8, 0, ON),
    ];
    assert_contour(&mixed, "M0 0 Q0 8 2 8 Q4 8 6 6 Q8 4 8 0 Z");
}

#[test]
fn implied_points_do_not_shift_the_numbers_of_matched_points() {
    let lens =
        Glyph::simple(&[&[(0, 10), (20, 10), (20, -10), (0, -10)].map(|(x, y)| (x, y, CUBIC))]);
    let both = Glyph::composite([Component::at(1, 0, 0), Component::matched(2, 2, 0)]);
    let path = rectangle(20.0, -10.0, 120.0, 90.0) + "M0 0 C0 10 20 10 20 0 C20 -10 0 -10 0 0 Z";
    assert_glyph(&font_of([lens, square(), both]), &[], 3, &path);
}
