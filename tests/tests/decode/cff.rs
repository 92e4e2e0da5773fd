//! PostScript outlines: each operator, subroutines, subfonts, matrices, blends and limits.

use inkspan::{ErrorKind, Font, GlyphId, OutlineFormat, Renderer, SimdLevel};
use inkspan_decode::limits::{CHARSTRING_OPERANDS, POINTS, SUBROUTINE_NESTING, WORK};
use inkspan_outline::RawPoints;
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::Table;
use inkspan_tests::fonts::cff::{Cff, Subfont};
use inkspan_tests::fonts::variations::{fvar, item_store, item_store_of};
use inkspan_tests::paths::{self, assert_glyph, assert_path, load};
use inkspan_tests::survey::{self, Verdict};
use proptest::prelude::*;

const TRIANGLE: &str = "10 20 rmoveto 100 0 -50 80 rlineto";
const TRIANGLE_PATH: &str = "M10 20 L110 20 L60 100 Z";

fn font(cff: Cff) -> Font {
    cff.builder().font()
}

#[track_caller]
fn assert_draws(charstring: &str, path: &str) {
    assert_glyph(
        &font(Cff::new(&[format!("{charstring} endchar")])),
        &[],
        1,
        path,
    );
}

#[track_caller]
fn assert_refused(cff: Cff, kind: ErrorKind, words: &str) {
    refused(load(&font(cff), &[], 1), kind, words);
}

#[test]
fn moves_and_lines() {
    assert_draws(TRIANGLE, TRIANGLE_PATH);
    assert_draws("5 hmoveto 10 20 -30 hlineto", "M5 0 L15 0 L15 20 L-15 20 Z");
    assert_draws(
        "5 vmoveto 10 20 -30 40 vlineto",
        "M0 5 L0 15 L20 15 L20 -15 L60 -15 Z",
    );
    assert_draws(
        "10 20 hlineto 5 5 rmoveto 1 1 rmoveto 3 4 vlineto",
        "M0 0 L10 0 L10 20 Z M16 26 L16 29 L20 29 Z",
    );
}

#[test]
fn curves() {
    for (operands, path) in [
        ("1 2 3 4 5 6 rrcurveto", "C1 2 4 6 9 12"),
        ("1 2 3 4 5 6 7 -8 rcurveline", "C1 2 4 6 9 12 L16 4"),
        (
            "7 -8 1 0 1 2 3 4 5 6 rlinecurve",
            "L7 -8 L8 -8 C9 -6 12 -2 17 4",
        ),
        ("1 2 3 4 hhcurveto", "C1 0 3 3 7 3"),
        (
            "9 1 2 3 4 5 6 7 8 hhcurveto",
            "C1 9 3 12 7 12 C12 12 18 19 26 19",
        ),
        ("1 2 3 4 vvcurveto", "C0 1 2 4 2 8"),
        (
            "9 1 2 3 4 5 6 7 8 vvcurveto",
            "C9 1 11 4 11 8 C11 13 17 20 17 28",
        ),
        ("1 2 3 4 hvcurveto", "C1 0 3 3 3 7"),
        ("1 2 3 4 9 hvcurveto", "C1 0 3 3 12 7"),
        (
            "1 2 3 4 5 6 7 8 9 hvcurveto",
            "C1 0 3 3 3 7 C3 12 9 19 17 28",
        ),
        (
            "1 2 3 4 5 6 7 8 9 vhcurveto",
            "C0 1 2 4 6 4 C11 4 17 11 26 19",
        ),
    ] {
        assert_draws(&format!("0 hmoveto {operands}"), &format!("M0 0 {path} Z"));
    }
}

#[test]
fn flexes_are_two_curves() {
    for (operands, path) in [
        (
            "1 2 3 4 5 6 7 8 9 -10 11 -12 50 flex",
            "C1 2 4 6 9 12 C16 20 25 10 36 -2",
        ),
        ("1 2 3 4 5 6 7 hflex", "C1 0 3 3 7 3 C12 3 18 0 25 0"),
        ("1 2 3 4 5 6 7 -1 9 hflex1", "C1 2 4 6 9 6 C15 6 22 5 31 0"),
        (
            "9 1 9 1 9 1 9 1 9 -1 7 flex1",
            "C9 1 18 2 27 3 C36 4 45 3 52 0",
        ),
        (
            "1 9 1 9 1 9 1 9 -1 9 7 flex1",
            "C1 9 2 18 3 27 C4 36 3 45 0 52",
        ),
    ] {
        assert_draws(&format!("0 hmoveto {operands}"), &format!("M0 0 {path} Z"));
    }
}

#[test]
fn numbers_of_every_size() {
    assert_draws(
        "107 -107 rmoveto 108 -108 1131 -1131 1132 -20000 0.25 -300.5 rlineto",
        "M107 -107 L215 -215 L1346 -1346 L2478 -21346 L2478.25 -21646.5 Z",
    );
}

#[test]
fn the_width_and_hints_draw_nothing() {
    let nine_stems = "1 2 3 4 5 6 7 8 hstemhm 1 2 3 4 5 6 7 8 9 10";
    for before in [
        "600",
        "600 1 2 hstem 3 4 vstem",
        "dotsection",
        "1 2 hstemhm cntrmask #FF hintmask #15",
    ] {
        assert_draws(&format!("{before} {TRIANGLE}"), TRIANGLE_PATH);
    }
    // The masks look like `endchar`, and like the start of a number.
    assert_draws(
        &format!("600 {nine_stems} hintmask #0E #F7 {TRIANGLE} hintmask #F7 #0E"),
        TRIANGLE_PATH,
    );
    assert_draws("600 5 hmoveto 10 20 hlineto", "M5 0 L15 0 L15 20 Z");
    assert_draws("600", "");
}

#[test]
fn arithmetic() {
    for (expression, value) in [
        ("7 2 div", 3.5),
        ("1.5 4 mul 2 add 1 sub", 7.0),
        ("-16 abs sqrt neg", -4.0),
        ("1 0 and 1 0 or add 0 not add 3 3 eq add", 3.0),
        ("5 6 1 2 ifelse 5 6 2 1 ifelse sub", -1.0),
        ("9 31 put 31 get 0 get add", 9.0),
        ("3 dup mul 1 exch sub 5 drop", -8.0),
        ("8 2 1 index div div", 32.0),
        ("1 2 4 3 1 roll sub sub", 5.0),
        ("random", 0.5),
    ] {
        assert_draws(
            &format!("0 hmoveto {expression} 10 hlineto"),
            &format!("M0 0 L{value} 0 L{value} 10 Z"),
        );
    }
}

#[test]
fn subroutines_share_the_stack() {
    let cff = Cff::new(&["10 -107 callsubr 80 -106 callgsubr"])
        .subfont(Subfont::new(&["20 rmoveto -107 callgsubr -50 return"]))
        .global_subroutines(&["100 0 return", "rlineto endchar"]);
    assert_glyph(&font(cff), &[], 1, TRIANGLE_PATH);
}

#[test]
fn the_bias_grows_with_the_count_of_subroutines() {
    for (count, bias) in [(1239, 107), (1240, 1131), (33_899, 1131), (33_900, 32_768)] {
        let mut subroutines = vec![""; count];
        subroutines[count - 1] = TRIANGLE;
        let cff = Cff::new(&[format!("{} callgsubr endchar", count - 1 - bias)])
            .global_subroutines(&subroutines);
        assert_glyph(&font(cff), &[], 1, TRIANGLE_PATH);
    }
}

#[test]
fn endchar_adds_an_accent_by_each_kind_of_charset() {
    let (a, acute, own) = (34, 125, 391);
    let accent = "0 hmoveto 5 5 hlineto endchar";
    let glyphs = [
        "500 30 200 65 194 endchar",
        &format!("{TRIANGLE} endchar"),
        accent,
    ];
    for charset in [
        Table::new().u8(0).u16s([own, a, acute]),
        Table::new()
            .u8(1)
            .u16(own)
            .u8(0)
            .u16(a)
            .u8(0)
            .u16(acute)
            .u8(0),
        Table::new().u8(2).u16s([own, 0, a, 0, acute, 9]),
    ] {
        let font = font(Cff::new(&glyphs).charset(charset, &["A.accented"]));
        assert_glyph(
            &font,
            &[],
            1,
            &format!("{TRIANGLE_PATH} M30 200 L35 200 L35 205 Z"),
        );
        assert_eq!(
            font.glyph_names(),
            [".notdef", "A.accented", "A", "acute"].map(Some)
        );
    }
}

#[test]
fn an_accented_glyph_needs_plain_parts() {
    // In the default charset, glyph 1 is the space.
    assert_refused(
        Cff::new(&["0 0 32 32 endchar"]),
        ErrorKind::Malformed,
        "itself accented",
    );
    assert_refused(
        Cff::new(&["0 0 65 194 endchar"]),
        ErrorKind::Malformed,
        "is missing",
    );
}

#[test]
fn each_glyph_has_the_subroutines_of_its_subfont() {
    let subfonts = [
        Subfont::new(&[TRIANGLE]),
        Subfont::new(&["0 hmoveto 5 5 hlineto"]),
    ];
    for selector in [
        Table::new().u8s([0, 0, 1, 1, 0]),
        Table::new()
            .u8(3)
            .u16s([3, 0])
            .u8(0)
            .u16(1)
            .u8(1)
            .u16(3)
            .u8(0)
            .u16(4),
        Table::new()
            .u8(4)
            .u32s([3, 0])
            .u16(0)
            .u32(1)
            .u16(1)
            .u32(3)
            .u16(0)
            .u32(4),
    ] {
        let font = font(Cff::new(&["-107 callsubr endchar"; 3]).subfonts(&subfonts, selector));
        assert_glyph(&font, &[], 2, "M0 0 L5 0 L5 5 Z");
        assert_glyph(&font, &[], 3, TRIANGLE_PATH);
        assert_eq!(font.glyph_names(), [None; 4]);
    }
}

#[test]
fn matrices_slant_and_give_subfonts_their_own_units() {
    let triangle = Cff::new(&[format!("{TRIANGLE} endchar")]);
    let slanted = triangle
        .clone()
        .matrix([0.001, 0.0, 0.0005, 0.001, 0.0, -0.01]);
    assert_glyph(&font(slanted), &[], 1, "M20 10 L120 10 L110 90 Z");
    let scale = |factor| [factor, 0.0, 0.0, factor, 0.0, 0.0];
    let keyed = |own| {
        triangle.clone().subfonts(
            &[Subfont::default().matrix(scale(own))],
            Table::new().u8s([0; 3]),
        )
    };
    for halved in [
        keyed(0.0005),
        keyed(0.0005).matrix(scale(1.0)),
        keyed(0.5).matrix(scale(0.001)),
    ] {
        assert_glyph(&font(halved), &[], 1, "M5 10 L55 10 L30 50 Z");
    }
    assert_glyph(&font(triangle.matrix(scale(0.0))), &[], 1, TRIANGLE_PATH);
}

fn variable(cff: Cff) -> Font {
    cff.builder()
        .table(b"fvar", fvar(&[(b"wght", 0.0, 400.0, 800.0)], &[]))
        .font()
}

const HEAVY: &[[f32; 3]] = &[[0.0, 1.0, 1.0]];
const LIGHT: &[[f32; 3]] = &[[-1.0, -1.0, 0.0]];

#[test]
fn blends_follow_the_location_and_open_contours_close() {
    let glyph = "0 hmoveto 100 50 40 -20 10 -6 2 blend hlineto";
    let font = variable(Cff::variable(&[glyph], item_store(&[HEAVY, LIGHT], &[])));
    assert_eq!(font.outline_format(), Some(OutlineFormat::Cff2));
    for (weight, x, y) in [
        (400.0, 100, 50),
        (800.0, 140, 60),
        (600.0, 120, 55),
        (200.0, 90, 47),
    ] {
        assert_glyph(
            &font,
            &[("wght", weight)],
            1,
            &format!("M0 0 L{x} 0 L{x} {y} Z"),
        );
    }
}

#[test]
fn the_private_dictionary_or_vsindex_chooses_the_regions() {
    let store = item_store_of(
        &[HEAVY, LIGHT],
        [0, 1].map(|region| Table::new().u16s([0, 0, 1, region])),
    );
    let draw = "0 hmoveto 100 40 1 blend 50 hlineto";
    let cff = Cff::variable(
        &[
            draw,
            &format!("0 vsindex {draw}"),
            &format!("2 vsindex {draw}"),
        ],
        store,
    );
    let font = variable(cff.subfont(Subfont::default().variation_data(1)));
    assert_glyph(&font, &[("wght", 0.0)], 1, "M0 0 L140 0 L140 50 Z");
    assert_glyph(&font, &[("wght", 0.0)], 2, "M0 0 L100 0 L100 50 Z");
    assert_eq!(
        load(&font, &[], 3).unwrap_err().kind(),
        ErrorKind::Malformed
    );
}

#[test]
fn broken_charstrings_are_named_and_spoil_nothing_else() {
    for (charstring, words) in [
        ("5 rmoveto", "lacks operands"),
        ("1 2 3 flex", "lacks operands"),
        ("add", "lacks operands"),
        ("callsubr", "lacks operands"),
        ("0 callsubr", "subroutine that does not exist"),
        ("1 2 hstem hintmask", "ends too soon"),
        ("0 hmoveto #F7", "ends too soon"),
        ("#FF #00", "ends too soon"),
    ] {
        let font = font(Cff::new(&[charstring, TRIANGLE]));
        let (strike, mut renderer) = (paths::unscaled_strike(&font, &[]), Renderer::new());
        let error = renderer
            .outline(&strike, GlyphId::new(1))
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with("glyph 1: table CFF is damaged") && error.contains(words),
            "{error}"
        );
        assert_path(
            renderer
                .outline(&strike, GlyphId::new(2))
                .unwrap()
                .outline(),
            TRIANGLE_PATH,
        );
    }
}

#[test]
fn the_limit_on_operands() {
    let lines = |count| Cff::new(&[format!("0 hmoveto {} hlineto", "1 ".repeat(count))]);
    let most = CHARSTRING_OPERANDS.most;
    assert_eq!(
        load(&font(lines(most)), &[], 1).unwrap().0.points().len(),
        most + 1
    );
    assert_refused(lines(most + 1), ErrorKind::LimitExceeded, "513 operands");
}

#[test]
fn the_limit_on_nesting() {
    let nested = |depth: usize| {
        let calls = (1..depth as i32).map(|next| format!("{} callgsubr", next - 107));
        Cff::new(&["-107 callgsubr"])
            .global_subroutines(&calls.chain([TRIANGLE.into()]).collect::<Vec<_>>())
    };
    assert_glyph(
        &font(nested(SUBROUTINE_NESTING.most)),
        &[],
        1,
        TRIANGLE_PATH,
    );
    assert_refused(
        nested(SUBROUTINE_NESTING.most + 1),
        ErrorKind::LimitExceeded,
        "nested subroutines",
    );
}

#[test]
fn the_limit_on_points() {
    let stairs = |count: usize| {
        let calls = "-107 callgsubr ".repeat((count - 1) / 256);
        let glyph = format!(
            "0 hmoveto {calls} {} hlineto",
            "0.25 ".repeat((count - 1) % 256)
        );
        Cff::new(&[glyph]).global_subroutines(&[format!("{} hlineto", "0.25 ".repeat(256))])
    };
    assert_eq!(
        load(&font(stairs(POINTS.most)), &[], 1)
            .unwrap()
            .0
            .points()
            .len(),
        POINTS.most
    );
    assert_refused(
        stairs(POINTS.most + 1),
        ErrorKind::LimitExceeded,
        "points in a glyph",
    );
}

#[test]
fn the_limit_on_steps() {
    // A call, a return and the end each take a window of 32 steps.
    let calls = "-107 callgsubr ".repeat(WORK.most / 64 - 1);
    let ending =
        |last: &str| Cff::new(&[calls.clone() + last]).global_subroutines(&["return", "endchar"]);
    assert_glyph(&font(ending("-106 callgsubr")), &[], 1, "");
    assert_refused(
        ending("-107 callgsubr endchar"),
        ErrorKind::LimitExceeded,
        "8388608 steps of work",
    );
}

#[test]
fn calls_that_multiply_run_out_of_budget() {
    let levels = (1..12).map(|next| format!("{} callgsubr ", next - 107).repeat(20));
    let subroutines: Vec<String> = levels.chain([String::new()]).collect();
    let cff = Cff::new(&["-107 callgsubr"]).global_subroutines(&subroutines);
    assert_refused(cff, ErrorKind::LimitExceeded, "steps of work");
}

#[test]
fn whole_fonts_are_as_skrifa_reads_them() {
    let fonts = typst_assets::fonts().map(|bytes| Font::new(bytes).unwrap());
    let fonts: Vec<Font> = fonts
        .filter(|font| font.outline_format() == Some(OutlineFormat::Cff))
        .step_by(4)
        .collect();
    assert_eq!(fonts.len(), 4);
    for font in fonts {
        let odd = survey::glyphs(&font, &[])
            .into_iter()
            .enumerate()
            .find(|(_, verdict)| !matches!(verdict, Verdict::Same | Verdict::SameUnrounded));
        assert_eq!(odd, None, "{:?}", font.family_name());
        assert_eq!(survey::differing_chars(&font), [' '; 0]);
    }
}

/// An operator with a count of operands that suits it, from one segment to more than a shape holds.
fn drawing() -> impl Strategy<Value = String> {
    let operators = vec![
        ("rmoveto", 0, 2),
        ("rlineto", 2, 0),
        ("hlineto", 1, 0),
        ("vlineto", 1, 0),
        ("rrcurveto", 6, 0),
        ("rcurveline", 6, 2),
        ("rlinecurve", 2, 6),
    ];
    let turning = ["hhcurveto", "vvcurveto", "hvcurveto", "vhcurveto"].into_iter();
    let operators = [
        operators,
        turning
            .flat_map(|name| [(name, 4, 0), (name, 4, 1)])
            .collect(),
    ]
    .concat();
    (prop::sample::select(operators), 1..20usize).prop_flat_map(|((name, group, extra), groups)| {
        let operand = prop_oneof![-107..108, -400..400, Just(363), Just(-1131)];
        let operands = prop::collection::vec(
            operand.prop_map(|value| format!("{value} ")),
            group * groups + extra,
        );
        operands.prop_map(move |operands| format!("{}{name} ", operands.concat()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::with_cases(200) })]

    /// Long enough to cross many windows and to rewind the stack.
    #[test]
    fn any_drawing_is_as_skrifa_reads_it_on_every_level(drawings in prop::collection::vec(drawing(), 1..30)) {
        let font = font(Cff::new(&[format!("1 hmoveto {} endchar", drawings.concat())]));
        let peer = skrifa::FontRef::new(font.data()).unwrap();
        let expected = paths::from_skrifa(&skrifa::OutlineGlyphCollection::new(&peer), Default::default(), 1);
        for level in SimdLevel::supported() {
            let mut renderer = Renderer::with_simd(level).unwrap();
            let glyph = renderer.outline(&paths::unscaled_strike(&font, &[]), GlyphId::new(1)).unwrap();
            prop_assert!(paths::is_same(glyph.outline(), &expected, 0.01), "{level}");
        }
    }

    #[test]
    fn any_bytes_give_closed_contours_or_an_error(bytes in prop::collection::vec(prop_oneof![0..32u8, any::<u8>(), 130..150u8], 0..200)) {
        let text: String = bytes.iter().map(|byte| format!("#{byte:02X} ")).collect();
        let glyphs = [format!("{} {text}", "1 ".repeat(40))];
        for cff in [Cff::new(&glyphs), Cff::variable(&glyphs, item_store(&[HEAVY], &[]))] {
            if let Ok((outline, _)) = load(&variable(cff), &[("wght", 500.0)], 1) {
                let points = outline.points();
                prop_assert_eq!(points.contour_ends.last().map_or(0, |&end| end as usize), points.len());
            }
        }
    }
}
