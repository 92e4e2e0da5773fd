//! What `Hinting::Normal` keeps programs from doing, and how fonts opt out.

use inkspan::Hinting::{Mono, Normal};

use super::fixtures::{assert_moves, fit, font, font_with, shape};

#[test]
fn points_move_only_in_y_until_both_axes_are_interpolated() {
    assert_moves(
        Normal,
        &[
            ("2 MDAP[1] SVTCA[y] 2 MDAP[1]", &[(2, 210, 512)]),
            ("2 1 SFVFS 0 110 SCFS", &[(0, 10, 60)]),
            ("SVTCA[y] IUP[y] 2 MDAP[1]", &[(2, 210, 512)]),
            ("SVTCA[y] IUP[y] IUP[x] 2 MDAP[1]", &[]),
        ],
    );
    assert!(
        fit(&font("IUP[y] IUP[x] 2 FLIPPT 0 1 FLIPRGOFF"), Normal)
            .off_curve
            .is_empty()
    );
}

#[test]
fn nudges_need_a_point_that_was_placed_in_y() {
    assert_moves(
        Normal,
        &[
            ("SVTCA[y] 2 9 SHPIX 120 1 1 DELTAP1", &[]),
            (
                "SVTCA[y] 2 MDAP[0] 2 9 SHPIX 120 2 1 DELTAP1",
                &[(2, 210, 517)],
            ),
        ],
    );
}

#[test]
fn a_font_or_a_glyph_may_waive_it() {
    assert_moves(Normal, &[("4 3 INSTCTRL 2 MDAP[1]", &[(2, 192, 500)])]);
    let native = font_with("", "4 3 INSTCTRL").glyph(shape("2 MDAP[1]"));
    assert_eq!(fit(&native, Normal).moved(), [(2, 192, 500)]);
}

#[test]
fn prep_may_turn_off_programs_or_its_own_settings() {
    let off = fit(
        &font_with("", "1 1 INSTCTRL").glyph(shape("2 MDAP[1]")),
        Mono,
    );
    assert_eq!((off.moved(), off.advance), (vec![], 640));
    let defaults = font_with("", "200 SMD 2 2 INSTCTRL").glyph(shape("1 MDRP[01000]"));
    assert_eq!(fit(&defaults, Mono).moved(), [(1, 74, 300)]);
}
