//! The stem hints and blue zones of `CFF` and `CFF2`, under `Hinting::Light`.

use inkspan::{Font, Hinting};
use inkspan_decode::limits::{STEM_HINTS, ZONE_HEIGHTS};
use inkspan_tests::fonts::Table;
use inkspan_tests::fonts::cff::{Cff, Subfont};
use inkspan_tests::fonts::variations::{fvar, item_store};

use super::heights::{heights, outcome, point_heights, strike};

/// The baseline overshoots to -15, and an x-height of 470 to 485.
const ZONES: &str = "-15 15 470 15 BlueValues";

/// Draws a rectangle from `bottom` to `top`, with the pen starting at a height of `pen`.
fn bar(pen: i32, bottom: i32, top: i32) -> String {
    format!("{} vmoveto 300 {} -300 hlineto", bottom - pen, top - bottom)
}

fn font(private: &str, glyphs: &[String]) -> Font {
    Cff::new(glyphs)
        .subfont(Subfont::default().private(private))
        .builder()
        .font()
}

/// The heights of one rectangle with the given hints.
fn fitted(private: &str, hints: &str, [bottom, top]: [i32; 2], size: f32) -> Vec<i32> {
    let font = font(
        private,
        &[format!("{hints} {} endchar", bar(0, bottom, top))],
    );
    heights(&strike(&font, size, Hinting::Light), 1)
}

#[test]
fn a_stem_keeps_its_thickness_and_puts_its_nearer_edge_on_a_row() {
    assert_eq!(fitted(ZONES, "215 50 hstem", [215, 265], 10.0), [200, 250]);
    assert_eq!(fitted(ZONES, "240 50 hstem", [240, 290], 10.0), [250, 300]);
    assert_eq!(fitted(ZONES, "230 30 hstem", [230, 260], 10.0), [200, 230]);
}

#[test]
fn the_longer_edge_of_a_wedge_goes_on_a_row() {
    let wedge = "215 50 hstem 265 vmoveto 300 hlineto -150 -50 rlineto endchar".to_owned();
    assert_eq!(
        heights(&strike(&font(ZONES, &[wedge]), 10.0, Hinting::Light), 1),
        [250, 300]
    );
}

#[test]
fn a_stem_of_nearly_a_pixel_becomes_one() {
    assert_eq!(fitted(ZONES, "230 92 hstem", [230, 322], 10.0), [200, 300]);
}

#[test]
fn a_width_before_the_stems_and_a_stem_upside_down_are_understood() {
    assert_eq!(
        fitted(ZONES, "600 215 50 hstem", [215, 265], 10.0),
        [200, 250]
    );
    assert_eq!(fitted(ZONES, "265 -50 hstem", [215, 265], 10.0), [200, 250]);
}

#[test]
fn an_edge_hint_moves_only_its_own_edge_to_a_row() {
    assert_eq!(fitted(ZONES, "161 -21 hstem", [140, 370], 10.0), [100, 330]);
    assert_eq!(fitted(ZONES, "370 -20 hstem", [140, 370], 10.0), [170, 400]);
}

#[test]
fn flat_and_round_edges_share_the_row_of_their_zone() {
    for top in [470, 485] {
        let hints = format!("{} 50 hstem", top - 50);
        assert_eq!(fitted(ZONES, &hints, [top - 50, top], 10.0), [450, 500]);
    }
    assert_eq!(fitted(ZONES, "-15 50 hstem", [-15, 35], 10.0), [0, 50]);
    let descender = format!("{ZONES} -265 15 OtherBlues");
    assert_eq!(
        fitted(&descender, "-255 50 hstem", [-255, -205], 10.0),
        [-300, -250]
    );
}

#[test]
fn an_end_without_a_hint_still_goes_to_its_zone() {
    assert_eq!(fitted(ZONES, "0 50 hstem", [0, 470], 10.0), [0, 500]);
}

#[test]
fn overshoot_shows_from_blue_scale_on_if_it_is_blue_shift() {
    let top = |private: &str, size| {
        fitted(
            &format!("{ZONES} {private}"),
            "478 -20 hstem",
            [300, 478],
            size,
        )[1]
    };
    assert_eq!((top("", 39.0), top("", 40.0)), (1800, 2000));
    assert_eq!(top("0.05 BlueScale", 40.0), 1900);
    assert_eq!(top("9 BlueShift", 40.0), 1900);
}

#[test]
fn blue_fuzz_widens_a_zone() {
    let top = |private: &str| {
        fitted(
            &format!("{ZONES} {private}"),
            "445 -20 hstem",
            [300, 445],
            10.0,
        )[1]
    };
    assert_eq!((top(""), top("25 BlueFuzz")), (400, 500));
}

#[test]
fn a_family_zone_within_a_pixel_decides_the_row() {
    let top = |family: i32| {
        let private = format!("{ZONES} -15 15 {family} 15 FamilyBlues");
        fitted(&private, "470 -20 hstem", [300, 470], 10.0)[1]
    };
    assert_eq!((top(420), top(360)), (400, 500));
}

#[test]
fn each_mask_moves_its_own_points() {
    // The stems overlap, so that no one map could fit both.
    let hints = "215 50 -25 50 hstemhm 0 300 hintmask #80";
    let closed = format!("{} -50 vlineto", bar(0, 215, 265));
    let open = format!(
        "{hints} {} hintmask #40 {} endchar",
        bar(0, 215, 265),
        bar(265, 240, 290)
    );
    let closed = format!(
        "{hints} {closed} hintmask #40 {} endchar",
        bar(215, 240, 290)
    );
    let strike = strike(&font(ZONES, &[open, closed]), 10.0, Hinting::Light);
    for glyph in [1, 2] {
        assert_eq!(
            point_heights(&strike, glyph),
            [200, 200, 250, 250, 250, 250, 300, 300]
        );
    }
}

#[test]
fn a_gap_between_stems_is_not_squeezed_shut() {
    let glyph = format!(
        "170 100 60 100 hstem {} {} endchar",
        bar(0, 170, 270),
        bar(270, 330, 430)
    );
    let [_, lower_top, upper_bottom, _] =
        heights(&strike(&font(ZONES, &[glyph]), 10.0, Hinting::Light), 1)[..]
    else {
        panic!("the stems have merged");
    };
    assert_eq!((lower_top % 100, upper_bottom - lower_top), (0, 100));
}

#[test]
fn each_subfont_has_its_own_zones_and_units() {
    let glyph = |top: i32| format!("{top} -20 hstem {} endchar", bar(0, 100, top));
    let subfonts = [
        Subfont::default().private("-15 15 420 30 BlueValues"),
        Subfont::default().private("-15 15 445 15 BlueValues"),
        Subfont::default()
            .private("-30 30 890 30 BlueValues")
            .matrix([0.0005, 0.0, 0.0, 0.0005, 0.0, 0.0]),
    ];
    let cff = Cff::new(&[glyph(445), glyph(445), glyph(890)]);
    let font = cff
        .subfonts(&subfonts, Table::new().u8s([0, 0, 0, 1, 2]))
        .builder()
        .font();
    let strike = strike(&font, 10.0, Hinting::Light);
    assert_eq!(
        [1, 2, 3].map(|glyph| heights(&strike, glyph)[1]),
        [400, 500, 500]
    );
}

#[test]
fn zones_and_stems_are_blended() {
    let glyph = "420 120 1 blend -20 hstem 100 vmoveto 300 320 120 1 blend -300 hlineto";
    let subfont = Subfont::default().private("-15 15 420 120 1 blend 15 BlueValues");
    let cff = Cff::variable(&[glyph], item_store(&[&[[0.0, 1.0, 1.0]]], &[])).subfont(subfont);
    let font = cff
        .builder()
        .table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 900.0)], &[]))
        .font();
    let top = |weight| {
        let strike = font
            .strike(10.0)
            .variation("wght", weight)
            .hinting(Hinting::Light);
        heights(&strike.build().unwrap(), 1)[1]
    };
    // Only a zone rounds 5.4 up.
    assert_eq!((top(400.0), top(900.0)), (400, 600));
}

#[test]
fn the_parts_of_an_accented_glyph_keep_their_hints() {
    const A: u16 = 34;
    const ACUTE: u16 = 125;
    let glyphs = [
        format!("420 50 hstem {} endchar", bar(0, 420, 470)),
        format!("0 50 hstem {} endchar", bar(0, 0, 50)),
        "0 590 65 194 endchar".to_owned(),
    ];
    let cff = Cff::new(&glyphs).subfont(Subfont::default().private(ZONES));
    let font = cff
        .charset(Table::new().u8(0).u16s([A, ACUTE, 171]), &[])
        .builder()
        .font();
    assert_eq!(
        heights(&strike(&font, 10.0, Hinting::Light), 3),
        [450, 500, 600, 650]
    );
}

#[test]
fn a_glyph_without_hints_is_autohinted_onto_the_rows_of_the_font() {
    let private = format!("{ZONES} -15 15 420 15 FamilyBlues");
    let glyphs = [
        format!("470 -20 hstem {} endchar", bar(0, 0, 470)),
        format!("{} endchar", bar(0, 0, 470)),
    ];
    let cff = Cff::new(&glyphs).subfont(Subfont::default().private(&private));
    let font = cff.builder().map('x', 1).map('n', 2).font();
    assert_eq!(heights(&strike(&font, 10.0, Hinting::Light), 2), [0, 400]);
    assert_eq!(heights(&strike(&font, 10.0, Hinting::Auto), 2), [0, 500]);
}

#[test]
fn a_font_without_zones_takes_measured_ones() {
    let glyph = |top: i32| format!("{top} -20 hstem {} endchar", bar(0, 0, top));
    let font = Cff::new(&[glyph(445), glyph(458)])
        .builder()
        .map('x', 1)
        .map('o', 2)
        .font();
    let strike = strike(&font, 10.0, Hinting::Light);
    assert_eq!(
        [1, 2].map(|glyph| heights(&strike, glyph)),
        [[0, 500], [0, 500]]
    );
}

#[test]
fn faulty_hints_leave_the_glyph_unhinted_and_say_so() {
    let glyph = |hints: &str| [format!("{hints} hstem {} endchar", bar(0, 215, 265))];
    let stems = |count| glyph(&"1 1 ".repeat(count));
    for (font, has_failed) in [
        (font(ZONES, &stems(STEM_HINTS.most)), false),
        (font(ZONES, &stems(STEM_HINTS.most + 1)), true),
        (font(ZONES, &glyph("20000 50")), true),
        (font("0 99999999 BlueValues", &glyph("215 50")), true),
    ] {
        let light = strike(&font, 10.0, Hinting::Light);
        assert_eq!(outcome(&light, 1), (!has_failed, has_failed));
        assert!(!has_failed || heights(&light, 1) == [215, 265]);
        assert_eq!(
            outcome(&strike(&font, 10.0, Hinting::Auto), 1),
            (true, false)
        );
        assert_eq!(
            outcome(&strike(&font, 10.0, Hinting::Normal), 1),
            (false, false)
        );
    }
}

#[test]
fn a_list_of_zones_is_cut_short_at_its_limit() {
    // A height that is out of range fails the hinting only if it is read.
    let fails_at = |position: usize| {
        let private = format!("{}99999999 BlueValues", "0 ".repeat(position - 1));
        let glyph = format!("215 50 hstem {} endchar", bar(0, 215, 265));
        outcome(&strike(&font(&private, &[glyph]), 10.0, Hinting::Light), 1).1
    };
    assert_eq!(
        [ZONE_HEIGHTS.most, ZONE_HEIGHTS.most + 1].map(fails_at),
        [true, false]
    );
}
