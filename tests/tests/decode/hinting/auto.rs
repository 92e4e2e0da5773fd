//! The autohinter, on fonts of rectangles and on real ones.

use inkspan::{Font, GlyphId, Hinting, Renderer, SimdLevel};
use inkspan_decode::limits::LEVEL_EDGES;
use inkspan_outline::RawPoints;
use inkspan_tests::fonts::features::substitution;
use inkspan_tests::fonts::layout::{coverage, layout_table, lookup};
use inkspan_tests::fonts::variations::{Tuple, fvar, glyph_variations, gvar};
use inkspan_tests::fonts::{Component, FontBuilder, Glyph, OFF, ON, Table};
use inkspan_tests::sheets::{sans, serif};

use super::heights::{bars, heights, outcome, strike};

/// The number of glyphs in [`latin`], with the missing glyph.
const NEXT: u16 = 4;

/// An x of 445 units, an o that overshoots it by 13, and an H of 690.
fn latin() -> FontBuilder {
    let letters = [[0, 0, 400, 445], [0, -13, 400, 458], [0, 0, 400, 690]];
    FontBuilder::new()
        .glyphs(letters.map(|letter| bars(&[letter])))
        .map('x', 1)
        .map('o', 2)
        .map('H', 3)
}

/// The heights of `glyph` at 10 px, as the given character of a Latin font.
fn fitted(character: char, glyph: Glyph) -> Vec<i32> {
    let font = latin().glyph(glyph).map(character, NEXT).font();
    heights(&strike(&font, 10.0, Hinting::Auto), NEXT.into())
}

fn cff() -> Font {
    let fonts = typst_assets::fonts().filter(|bytes| bytes.starts_with(b"OTTO"));
    Font::new(fonts.into_iter().next().unwrap()).unwrap()
}

#[test]
fn flat_and_round_letters_share_a_row_until_overshoot_is_half_a_pixel() {
    let at =
        |size| [1, 2, 3].map(|glyph| heights(&strike(&latin().font(), size, Hinting::Auto), glyph));
    assert_eq!(at(10.0), [[0, 500], [0, 500], [0, 700]]);
    assert_eq!(at(38.0), [[0, 1700], [0, 1700], [0, 2600]]);
    assert_eq!(at(40.0), [[0, 1800], [-100, 1900], [0, 2800]]);
}

#[test]
fn the_bars_of_an_e_become_whole_rows() {
    let e = bars(&[
        [0, 0, 90, 690],
        [0, 0, 500, 85],
        [0, 325, 450, 410],
        [0, 605, 500, 690],
    ]);
    assert_eq!(fitted('E', e), [0, 100, 300, 400, 600, 700]);
}

#[test]
fn capitals_keep_their_distance_from_the_x_height() {
    let font = latin()
        .glyph(bars(&[[0, 0, 400, 630]]))
        .map('H', NEXT)
        .font();
    assert_eq!(
        heights(&strike(&font, 10.0, Hinting::Auto), NEXT.into()),
        [0, 700]
    );
}

#[test]
fn large_glyphs_move_by_no_more_than_small_ones() {
    let (mut renderer, mut plain_renderer) = (Renderer::new(), Renderer::new());
    for (font, hinting) in [(serif(), Hinting::Auto), (cff(), Hinting::Light)] {
        for size in [30.0, 200.0, 65_535.0] {
            let (hinted, plain) = (
                strike(&font, size, hinting),
                strike(&font, size, Hinting::None),
            );
            for glyph in ('!'..='ÿ').filter_map(|character| font.glyph(character)) {
                let after = &renderer
                    .outline(&hinted, glyph)
                    .unwrap()
                    .outline()
                    .points()
                    .y;
                let before = &plain_renderer
                    .outline(&plain, glyph)
                    .unwrap()
                    .outline()
                    .points()
                    .y;
                let is_near = |(a, b): (&f32, &f32)| (a - b).abs() < 2.0;
                assert!(after.iter().zip(before).all(is_near), "{glyph} at {size}");
            }
        }
    }
}

#[test]
fn a_vowel_sign_moves_with_the_headline() {
    let letter = bars(&[[0, 555, 300, 645], [200, 0, 290, 645]]);
    let sign = Glyph::polygon(&[(0, 645), (-200, 900), (-100, 840)]).advance(0);
    let font = FontBuilder::new()
        .glyphs([letter, sign])
        .map('ग', 1)
        .map('\u{947}', 2)
        .font();
    assert_eq!(heights(&strike(&font, 10.0, Hinting::Auto), 2)[0], 700);
}

#[test]
fn a_hairline_keeps_its_thickness() {
    assert_eq!(fitted('-', bars(&[[0, 215, 500, 245]])), [200, 230]);
}

#[test]
fn the_dot_of_an_i_keeps_a_clear_row() {
    let i = bars(&[[0, 0, 90, 445], [0, 480, 90, 570]]);
    assert_eq!(fitted('i', i), [0, 500, 600, 700]);
    let mark = bars(&[[0, 480, 90, 570]]).advance(0);
    assert_eq!(fitted('\u{307}', mark), [600, 700]);
}

#[test]
fn a_tilde_keeps_its_wave() {
    let tilde = bars(&[[0, 280, 200, 370], [300, 240, 500, 330]]);
    let [low, next, ..] = fitted('~', tilde)[..] else {
        unreachable!()
    };
    assert!((24..=70).contains(&(next - low)), "{low} and {next}");
}

#[test]
fn an_edge_inside_another_stroke_is_no_stem() {
    let hidden = bars(&[[0, 0, 400, 690], [50, 230, 350, 320]]);
    assert_eq!(fitted('I', hidden), [0, 233, 325, 700]);
}

#[test]
fn a_mirrored_component_is_fitted_after_it_is_placed() {
    let upside_down = Component::at(NEXT, 0, 445).scale(&[1.0, -1.0]);
    let n = bars(&[[0, 0, 90, 445], [0, 360, 400, 445]]);
    let font = latin()
        .glyphs([n, Glyph::composite([upside_down])])
        .map('n', NEXT)
        .map('u', NEXT + 1)
        .font();
    let strike = strike(&font, 10.0, Hinting::Auto);
    assert_eq!(
        [4, 5].map(|glyph| heights(&strike, glyph)),
        [[0, 400, 500], [0, 100, 500]]
    );
}

#[test]
fn a_curve_without_a_point_at_its_top_reaches_the_row() {
    // The curves turn a quarter of the way from each control point to its neighbours' height.
    let diamond = Glyph::simple(&[&[
        (300, -74, OFF),
        (0, 222, OFF),
        (300, 519, OFF),
        (600, 222, OFF),
    ]]);
    let [bottom, middle, top] = fitted('e', diamond)[..] else {
        unreachable!()
    };
    assert!((3 * bottom + middle).abs() < 40 && (3 * top + middle - 2000).abs() < 40);
}

#[test]
fn each_script_has_its_own_zones() {
    let font = latin().glyphs([bars(&[[0, 0, 400, 430]]), bars(&[[0, -13, 400, 443]])]);
    for (flat, round) in [('н', 'о'), ('π', 'ο'), ('ד', 'ס')] {
        let font = font.clone().map(flat, NEXT).map(round, NEXT + 1).font();
        let strike = strike(&font, 10.0, Hinting::Auto);
        assert_eq!(
            [1, 4, 5].map(|glyph| heights(&strike, glyph)[1]),
            [500, 400, 400],
            "{flat}"
        );
    }
}

#[test]
fn the_stated_x_height_keeps_scripts_on_one_row() {
    let os2 = Table::new()
        .u16(2)
        .bytes([0; 84])
        .i16(445)
        .i16(690)
        .bytes([0; 6]);
    let font = latin()
        .glyph(bars(&[[0, 0, 400, 435]]))
        .map('н', NEXT)
        .table(b"OS/2", os2)
        .font();
    assert_eq!(
        heights(&strike(&font, 10.0, Hinting::Auto), NEXT.into()),
        [0, 500]
    );
}

#[test]
fn the_stroke_that_joins_letters_is_on_the_same_rows_in_each() {
    // The longer stroke in the second letter would push a free stem to another row.
    for (sample, other, [bottom, top], expected) in [
        ('\u{640}', 'س', [35, 125], [0, 100]),
        ('ग', 'ह', [555, 645], [600, 700]),
    ] {
        let join = [0, bottom, 300, top];
        let sample_glyph = if sample == 'ग' {
            bars(&[join, [200, 0, 290, top]])
        } else {
            bars(&[join])
        };
        let glyphs = [
            sample_glyph,
            bars(&[join, [400, bottom - 130, 1200, bottom - 40]]),
        ];
        let font = FontBuilder::new()
            .glyphs(glyphs)
            .map(sample, 1)
            .map(other, 2)
            .font();
        let strike = strike(&font, 10.0, Hinting::Auto);
        for glyph in [1, 2] {
            assert!(
                heights(&strike, glyph).ends_with(&expected),
                "{sample}: {:?}",
                heights(&strike, glyph)
            );
        }
    }
}

#[test]
fn ligatures_and_small_capitals_sit_on_the_rows_of_their_letters() {
    let glyphs = [
        [0, 0, 400, 430],
        [0, 0, 800, 436],
        [0, 0, 400, 532],
        [0, -13, 400, 553],
    ]
    .map(|glyph| bars(&[glyph]));
    let font = latin().glyphs(glyphs).map('н', 4);
    let ligature = Table::new().u16(1).offset(2, Table::new().u16s([5, 2, 4]));
    let ligatures = Table::new()
        .u16(1)
        .offset(2, coverage(&[4]))
        .u16(1)
        .offset(2, ligature);
    let gsub = layout_table(b"cyrl", b"liga", vec![lookup(4, vec![ligatures])]);
    let with_ligature = font.clone().map('\u{E000}', 5).table(b"GSUB", gsub).font();
    assert_eq!(
        heights(&strike(&with_ligature, 10.0, Hinting::Auto), 5),
        [0, 400]
    );

    let capitals = Table::new()
        .u16(2)
        .offset(2, coverage(&[2, 3]))
        .u16s([2, 7, 6]);
    let gsub = layout_table(b"latn", b"smcp", vec![lookup(1, vec![capitals])]);
    let strike = strike(
        &font.map('h', 3).table(b"GSUB", gsub).font(),
        10.0,
        Hinting::Auto,
    );
    assert_eq!(
        [6, 7].map(|glyph| heights(&strike, glyph)),
        [[0, 500], [0, 500]]
    );
}

#[test]
fn icons_and_emoji_are_not_bent() {
    for character in ['\u{E000}', '😀', '★', '┼'] {
        let font = latin()
            .glyph(bars(&[[0, 230, 500, 320]]))
            .map(character, NEXT)
            .font();
        for hinting in [Hinting::Light, Hinting::Auto] {
            let strike = strike(&font, 10.0, hinting);
            assert_eq!(
                (heights(&strike, 4), outcome(&strike, 4)),
                (vec![230, 320], (false, false))
            );
        }
    }
}

#[test]
fn a_script_follows_four_substitutions_against_the_order_of_their_lookups() {
    let chain = (NEXT..NEXT + 5)
        .rev()
        .map(|glyph| substitution(glyph, glyph + 1));
    let font = latin()
        .glyphs(vec![bars(&[[0, 230, 500, 320]]); 6])
        .map('😀', NEXT)
        .table(b"GSUB", layout_table(b"latn", b"ccmp", chain.collect()))
        .font();
    // A glyph that is known to stand for the emoji is left alone, and any other is taken for Latin.
    let strike = strike(&font, 10.0, Hinting::Auto);
    assert_eq!([8, 9].map(|glyph| outcome(&strike, glyph).0), [false, true]);
}

#[test]
fn zones_follow_the_location() {
    let taller = [
        (0, 0),
        (0, 95),
        (0, 95),
        (0, 0),
        (0, 0),
        (0, 0),
        (0, 0),
        (0, 0),
    ];
    let entries = [glyph_variations(&[], &[Tuple::new(&[1.0], &taller)])];
    let font = FontBuilder::new()
        .glyph(bars(&[[0, 0, 400, 445]]))
        .map('x', 1)
        .table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 900.0)], &[]))
        .table(b"gvar", gvar(1, &[], entries))
        .font();
    // There are more locations than the font remembers. Only a zone rounds 5.4 up.
    for step in (0..=100).chain([0, 100]) {
        let strike = font
            .strike(10.0)
            .variation("wght", 400.0 + 5.0 * step as f32)
            .hinting(Hinting::Auto);
        let expected = if step < 98 { 500 } else { 600 };
        assert_eq!(
            heights(&strike.build().unwrap(), 1),
            [0, expected],
            "{step}"
        );
    }
}

#[test]
fn a_glyph_with_too_many_edges_is_unhinted_and_says_so() {
    // A bar has two level edges, and a triangle on its base has one.
    let bar = |y| vec![(0, y, ON), (0, y + 2, ON), (500, y + 2, ON), (500, y, ON)];
    let triangle = vec![(0, -600, ON), (250, -100, ON), (500, -600, ON)];
    for has_failed in [false, true] {
        let mut contours: Vec<_> = (0..LEVEL_EDGES.most as i16 / 2)
            .map(|n| bar(3 * n))
            .collect();
        contours.extend(has_failed.then(|| triangle.clone()));
        let contours: Vec<_> = contours.iter().map(Vec::as_slice).collect();
        let glyph = Glyph::simple(&contours);
        let font = latin().glyph(glyph).map('e', NEXT).font();
        assert_eq!(
            outcome(&strike(&font, 10.0, Hinting::Auto), 4),
            (!has_failed, has_failed)
        );
    }
}

#[test]
fn real_glyphs_keep_their_x_and_their_advance() {
    let (mut renderer, mut plain_renderer) = (Renderer::new(), Renderer::new());
    for (font, hinting) in [
        (sans(), Hinting::Light),
        (serif(), Hinting::Auto),
        (cff(), Hinting::Light),
    ] {
        let (hinted, plain) = (
            strike(&font, 12.6, hinting),
            strike(&font, 12.6, Hinting::None),
        );
        let mut moved = 0;
        for glyph in (0..font.glyph_count().min(1500)).map(GlyphId::new) {
            let after = renderer.outline(&hinted, glyph).unwrap();
            let before = plain_renderer.outline(&plain, glyph).unwrap();
            assert_eq!(
                (after.advance(), after.hinting_failed()),
                (before.advance(), false),
                "{glyph}"
            );
            assert_eq!(
                after.outline().points().x,
                before.outline().points().x,
                "{glyph}"
            );
            moved += usize::from(after.outline() != before.outline());
        }
        assert!(moved > 500, "only {moved} glyphs were fitted");
    }
}

#[test]
fn results_depend_on_neither_the_order_nor_the_threads_nor_the_cpu() {
    for (open, hinting) in [(sans as fn() -> Font, Hinting::Auto), (cff, Hinting::Light)] {
        let draw = |font: &Font, level, glyphs: &mut dyn Iterator<Item = u32>| {
            let strike = strike(font, 13.0, hinting);
            let mut renderer = Renderer::with_simd(level).unwrap();
            let mut load = |glyph| {
                renderer
                    .outline(&strike, GlyphId::new(glyph))
                    .unwrap()
                    .outline()
                    .clone()
            };
            glyphs
                .map(|glyph| (glyph, load(glyph)))
                .collect::<std::collections::BTreeMap<_, _>>()
        };
        let count = open().glyph_count().min(1500);
        let expected = draw(&open(), SimdLevel::Scalar, &mut (0..count));
        let shared = open();
        std::thread::scope(|scope| {
            for level in SimdLevel::supported() {
                let (shared, expected) = (&shared, &expected);
                scope.spawn(move || {
                    assert!(
                        draw(shared, level, &mut (0..count).rev()) == *expected,
                        "{level:?}"
                    )
                });
            }
        });
    }
}
