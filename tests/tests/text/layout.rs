use inkspan::text::{Align, Direction, Layout, Typesetter};
use inkspan::{ErrorKind, Hinting, Renderer, Style, Transform};
use inkspan_tests::fonts::layout::color_glyph;
use inkspan_tests::fonts::variations::{Tuple, fvar, glyph_variations, gvar};
use inkspan_tests::fonts::{FontBuilder, Glyph};
use inkspan_tests::sheets::{sans, serif};

use crate::{block_setter, blocks, setter, tidy};

/// The character behind each glyph, from left to right.
fn seen(layout: &Layout, text: &str) -> Vec<String> {
    let character = |index: usize| {
        text[layout.glyphs()[index].cluster..]
            .chars()
            .next()
            .unwrap()
    };
    layout
        .lines()
        .iter()
        .map(|line| line.glyphs.clone().map(character).collect())
        .collect()
}

fn pens(layout: &Layout) -> Vec<(f64, f64)> {
    layout
        .glyphs()
        .iter()
        .map(|glyph| (tidy(glyph.x), tidy(glyph.y)))
        .collect()
}

#[test]
fn kerning_and_ligatures_are_on_unless_turned_off() {
    // At one pixel to the unit. A and V are 1,401 wide, and kern by -131.
    let sans = setter(&sans(), 2048.0, Style::new());
    let without = |feature: &str| sans.clone().feature(feature.parse().unwrap());
    assert_eq!(sans.layout("AV").unwrap().width(), 2671.0);
    assert_eq!(without("-kern").layout("AV").unwrap().width(), 2802.0);
    assert_eq!(seen(&sans.layout("office").unwrap(), "office"), ["ofce"]);
    assert_eq!(
        seen(&without("-liga[3:]").layout("fi\nfi").unwrap(), "fi\nfi"),
        ["f", "fi"]
    );
    for wrong in ["", "-", "toolong", "kern=x"] {
        assert_eq!(
            wrong.parse::<inkspan::text::Feature>().unwrap_err().kind(),
            ErrorKind::InvalidArgument
        );
    }
}

#[test]
fn a_language_picks_its_own_forms() {
    let serif = setter(&serif(), 20.0, Style::new());
    let glyph = |setter: Typesetter| setter.layout("б").unwrap().glyphs()[0].glyph;
    assert_ne!(glyph(serif.clone().language("sr")), glyph(serif));
}

#[test]
fn arabic_letters_join_but_not_across_a_line_break() {
    let font = sans();
    let sans = setter(&font, 20.0, Style::new());
    let glyphs = |layout: Layout| {
        layout
            .glyphs()
            .iter()
            .map(|placed| placed.glyph)
            .collect::<Vec<_>>()
    };
    let forms = |text: &str| font.glyphs(text).flatten().collect::<Vec<_>>();
    assert_eq!(
        glyphs(sans.layout("ببب").unwrap()),
        forms("\u{FE90}\u{FE92}\u{FE91}")
    );
    assert_eq!(glyphs(sans.width(0.0).layout("بب").unwrap()), forms("بب"));
}

#[test]
fn each_line_of_mixed_text_is_reordered_alone() {
    let order = |setter: Typesetter, text| seen(&setter.layout(text).unwrap(), text);
    assert_eq!(order(block_setter(), "a אב ג b"), ["a ג בא b"]);
    assert_eq!(order(block_setter(), "אב ab ג"), ["ג ab בא"]);
    assert_eq!(
        order(block_setter().direction(Direction::RightToLeft), "ab אב"),
        ["בא ab"]
    );
    assert_eq!(
        order(block_setter().width(18.0), "a אב גא b"),
        ["a בא", "אג b"]
    );
}

#[test]
fn lines_are_aligned_by_their_direction() {
    let lefts = |align| {
        let layout = block_setter()
            .width(30.0)
            .align(align)
            .layout("ab\nאב")
            .unwrap();
        pens(&layout)
            .into_iter()
            .step_by(2)
            .map(|(x, _)| x)
            .collect::<Vec<f64>>()
    };
    assert_eq!(lefts(Align::Start), [0.0, 20.0]);
    assert_eq!(lefts(Align::End), [20.0, 0.0]);
    assert_eq!(lefts(Align::Left), [0.0, 0.0]);
    assert_eq!(lefts(Align::Center), [10.0, 10.0]);
    assert_eq!(lefts(Align::Right), [20.0, 20.0]);
    let justified = block_setter()
        .width(23.0)
        .align(Align::Justify)
        .layout("a a a a a")
        .unwrap();
    let letters: Vec<_> = [0, 2, 4, 5, 7].map(|index| pens(&justified)[index]).into();
    assert_eq!(
        letters,
        [
            (0.0, 8.0),
            (9.0, 8.0),
            (18.0, 8.0),
            (0.0, 18.0),
            (7.0, 18.0)
        ]
    );
}

#[test]
fn a_text_fits_its_own_width() {
    let sans = setter(&sans(), 13.37, Style::new());
    let text = "To Wave, office waffles";
    let width = sans.layout(text).unwrap().width() as f32;
    assert_eq!(
        sans.clone()
            .width(width)
            .layout(text)
            .unwrap()
            .lines()
            .len(),
        1
    );
    assert_eq!(
        sans.width(width - 0.1).layout(text).unwrap().lines().len(),
        2
    );
}

#[test]
fn line_ends_tabs_and_invisible_characters_take_no_glyph() {
    let expected = pens(&block_setter().layout("a\n\nb").unwrap());
    assert_eq!(expected, [(0.0, 8.0), (0.0, 28.0)]);
    for text in [
        "a\r\n\r\nb\r\n",
        "a\r\rb",
        "a\u{2028}\u{2029}b",
        "\u{FEFF}a\u{1B}\n\u{200B}\nb\u{AD}\n",
    ] {
        let layout = block_setter().layout(text).unwrap();
        assert_eq!(
            (pens(&layout), layout.height(), layout.missing()),
            (expected.clone(), 30.0, &[][..])
        );
    }
    assert_eq!(
        pens(&block_setter().line_spacing(1.5).layout("a\tb\nb").unwrap())[1..],
        [(16.0, 8.0), (0.0, 23.0)]
    );
    let hyphenated = block_setter().width(16.0).layout("ab\u{AD}ab").unwrap();
    assert_eq!(seen(&hyphenated, "ab\u{AD}ab"), ["ab\u{AD}", "ab"]);
    assert_eq!(block_setter().layout("").unwrap().height(), 10.0);
}

#[test]
fn fallbacks_supply_what_is_missing_or_only_in_colour() {
    let first = blocks()
        .glyph(Glyph::empty())
        .map('☺', 3)
        .table(b"COLR", color_glyph(3));
    let alone = setter(&first.font(), 10.0, Style::new());
    assert_eq!(alone.layout("a☺x字x").unwrap().missing(), ['x', '☺', '字']);

    let layout = alone
        .fallback(&sans().strike(10.0).build().unwrap())
        .layout("a☺ xb\u{323}字")
        .unwrap();
    // The b goes with its mark, to the font that has both.
    assert_eq!(
        layout
            .glyphs()
            .iter()
            .map(|glyph| glyph.font)
            .collect::<Vec<_>>(),
        [0, 1, 0, 1, 1, 0]
    );
    assert_eq!(layout.missing(), ['字']);
}

#[test]
fn advances_follow_variations_bold_and_hinting() {
    let widened = Tuple::new(&[1.0], &[(0, 0), (300, 0), (0, 0), (0, 0)]);
    let variable = (FontBuilder::new()
        .glyph(Glyph::empty().advance(500))
        .map('a', 1))
    .table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 900.0)], &[]))
    .table(b"gvar", gvar(1, &[], [glyph_variations(&[], &[widened])]));
    let heavy = variable
        .font()
        .strike(10.0)
        .variation("wght", 650.0)
        .build()
        .unwrap();
    assert_eq!(
        pens(&Typesetter::new(&heavy).layout("aa").unwrap())[1].0,
        6.5
    );
    assert_eq!(
        pens(
            &setter(&blocks().font(), 10.0, Style::new().bold(1.5))
                .layout("aa")
                .unwrap()
        )[1]
        .0,
        6.5
    );

    let hinted = sans()
        .strike(13.0)
        .hinting(Hinting::Normal)
        .build()
        .unwrap();
    let layout = Typesetter::new(&hinted).layout("mmAVA").unwrap();
    let advance = Renderer::new()
        .advance(&hinted, sans().glyph('m').unwrap())
        .unwrap();
    assert_eq!(layout.glyphs()[1].x, f64::from(advance));
    assert!(layout.glyphs().iter().all(|glyph| glyph.x.fract() == 0.0));
}

#[test]
fn light_hinting_keeps_fractions_along_the_line_and_rounds_heights() {
    let pens = |hinting| {
        let strike = sans().strike(13.0).hinting(hinting).build().unwrap();
        pens(&Typesetter::new(&strike).layout("mAVX\u{302}").unwrap())
    };
    let plain = pens(Hinting::None);
    assert!(plain[1].0.fract() != 0.0 && plain[4].1.fract() != 0.0);
    let rounded: Vec<_> = plain.iter().map(|&(x, y)| (x, y.round())).collect();
    assert_eq!(pens(Hinting::Light), rounded);
    assert_eq!(pens(Hinting::Auto), rounded);
}

#[test]
fn a_transform_turns_the_whole_text_but_slants_only_its_glyphs() {
    let pens = |transform| {
        pens(
            &setter(&blocks().font(), 10.0, Style::new().transform(transform))
                .layout("ab\na")
                .unwrap(),
        )
    };
    assert_eq!(
        pens(Transform::skew(0.3, 0.0)),
        [(0.0, 8.0), (5.0, 8.0), (0.0, 18.0)]
    );
    assert_eq!(
        pens(Transform::scale(2.0, 0.5)),
        [(0.0, 4.0), (10.0, 4.0), (0.0, 9.0)]
    );
    assert_eq!(
        pens(Transform::scale(-1.0, 1.0)),
        [(0.0, 8.0), (-5.0, 8.0), (0.0, 18.0)]
    );
    assert_eq!(
        pens(Transform::rotate(90f32.to_radians())),
        [(8.0, 0.0), (8.0, -5.0), (18.0, 0.0)]
    );
}
