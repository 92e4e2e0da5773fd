//! What a text field needs of a layout.

use inkspan::text::{Align, Caret, Layout, LineHeight, Typesetter};
use inkspan::{ErrorKind, Style};
use inkspan_tests::sheets::{sans, serif};
use proptest::prelude::*;

use crate::{block_setter, blocks_with, lefts, setter, tidy};

/// The byte, the line and the position of a caret.
fn place(caret: Caret) -> (usize, usize, f64) {
    (caret.byte, caret.line, tidy(caret.x))
}

fn carets(layout: &Layout, text: &str) -> Vec<f64> {
    let bytes = (0..=text.len()).filter(|&byte| text.is_char_boundary(byte));
    bytes.map(|byte| tidy(layout.caret(byte).x)).collect()
}

#[test]
fn a_glyph_has_its_advance_its_direction_and_the_end_of_its_cluster() {
    let layout = block_setter().layout("a אב").unwrap();
    let glyphs = layout.glyphs().iter();
    let facts: Vec<_> = glyphs
        .map(|one| {
            (
                one.cluster..one.cluster_end,
                tidy(one.advance),
                one.is_right_to_left,
            )
        })
        .collect();
    assert_eq!(
        facts,
        [
            (0..1, 5.0, false),
            (1..2, 2.0, false),
            (4..6, 5.0, true),
            (2..4, 5.0, true)
        ]
    );
    let layout = setter(&sans(), 10.0, Style::new())
        .layout("ffix\u{302}")
        .unwrap();
    let ends: Vec<_> = layout.glyphs().iter().map(|one| one.cluster_end).collect();
    assert_eq!(ends, [3, 6, 6]);
}

#[test]
fn the_caret_passes_tabs_and_trailing_spaces() {
    let text = "a\tb  ab ";
    let layout = block_setter().width(22.0).layout(text).unwrap();
    assert_eq!(
        carets(&layout, text),
        [0.0, 5.0, 16.0, 21.0, 23.0, 0.0, 5.0, 10.0, 12.0]
    );
    assert_eq!(place(layout.caret_at(99.0, 0.0)), (5, 0, 25.0));
    assert_eq!(place(layout.caret(5)), (5, 1, 0.0));

    let text = "אב  ";
    let layout = block_setter().width(20.0).layout(text).unwrap();
    assert_eq!(carets(&layout, text), [20.0, 15.0, 10.0, 8.0, 6.0]);
}

#[test]
fn the_caret_enters_a_ligature_but_not_a_letter_with_its_mark() {
    let setter = setter(&sans(), 2048.0, Style::new());
    // The ligature is 1,980 units wide, and the x 1,212.
    let text = "ffix\u{302}";
    let layout = setter.layout(text).unwrap();
    assert_eq!(
        carets(&layout, text),
        [0.0, 660.0, 1320.0, 1980.0, 1980.0, 3192.0]
    );
    assert_eq!(layout.caret(4).byte, 3);
}

#[test]
fn a_point_finds_the_nearest_caret() {
    let centred = block_setter().width(20.0).align(Align::Center);
    let layout = centred.layout("ab\r\n\nאב").unwrap();
    let at = |x, y| place(layout.caret_at(x, y));
    assert_eq!(at(-9.0, -9.0), (0, 0, 5.0));
    assert_eq!(at(7.4, 9.9), (0, 0, 5.0));
    assert_eq!(at(7.6, 9.9), (1, 0, 10.0));
    assert_eq!(at(0.0, 10.1), (4, 1, 10.0));
    assert_eq!(at(14.0, 25.0), (5, 2, 15.0));
    assert_eq!(at(0.0, 99.0), (9, 2, 5.0));
    assert_eq!(place(layout.caret(3)), (2, 0, 15.0));
    assert_eq!(place(layout.caret(usize::MAX)), (9, 2, 5.0));
    assert_eq!((layout.caret(4).top, layout.caret(4).bottom), (10.0, 20.0));
}

#[test]
fn a_selection_has_a_box_for_each_stretch() {
    let layout = block_setter().layout("abאב\nab").unwrap();
    let boxes = |bytes| -> Vec<[f64; 4]> {
        let boxes = layout.selection(bytes).into_iter();
        boxes
            .map(|one| [one.left, one.top, one.right, one.bottom].map(tidy))
            .collect()
    };
    assert_eq!(
        boxes(1..4),
        [[5.0, 0.0, 10.0, 10.0], [15.0, 0.0, 20.0, 10.0]]
    );
    assert_eq!(
        boxes(1..8),
        [[5.0, 0.0, 20.0, 10.0], [0.0, 10.0, 5.0, 20.0]]
    );
    assert!(boxes(1..1).is_empty());
}

#[test]
fn a_final_line_end_can_start_an_empty_line() {
    let field = block_setter().empty_last_line(true);
    assert_eq!(place(field.layout("a\n").unwrap().caret(2)), (2, 1, 0.0));
    let counts = ["", "a", "a\r\n", "\n\n"].map(|text| field.layout(text).unwrap().lines().len());
    assert_eq!(counts, [1, 1, 2, 3]);
}

#[test]
fn lines_can_keep_their_height_whatever_fonts_are_used() {
    let tall = blocks_with("x").font().strike(20.0).build().unwrap();
    let heights = |line_height| {
        let setter = block_setter().fallback(&tall).line_height(line_height);
        ["a", "ax"].map(|text| setter.layout(text).unwrap().height())
    };
    assert_eq!(heights(LineHeight::UsedFonts), [10.0, 20.0]);
    assert_eq!(heights(LineHeight::FirstFont), [10.0, 10.0]);
    assert_eq!(heights(LineHeight::AllFonts), [20.0, 20.0]);
}

#[test]
fn letter_spacing_goes_between_characters_only() {
    let spaced = |pixels, text| block_setter().letter_spacing(pixels).layout(text).unwrap();
    assert_eq!(
        lefts(&spaced(1.5, "a\u{200B}b אב")),
        [0.0, 6.5, 13.0, 16.5, 23.0]
    );
    assert_eq!(tidy(spaced(1.5, "ab").width()), 11.5);
    assert_eq!(lefts(&spaced(-3.0, "a b")), [0.0, 2.0, 2.0]);
    assert_eq!(lefts(&spaced(1.5, "a\tb")), [0.0, 16.0]);
    for wrong in [f32::NAN, 4097.0, -4097.0] {
        let refusal = block_setter()
            .letter_spacing(wrong)
            .layout("a")
            .unwrap_err();
        assert_eq!(refusal.kind(), ErrorKind::InvalidArgument);
    }
    assert_eq!(tidy(spaced(4096.0, "ab").width()), 4106.0);
}

#[test]
fn letter_spacing_parts_ligatures_but_no_marks_or_joins() {
    let plain = setter(&sans(), 20.0, Style::new());
    let spaced = plain.clone().letter_spacing(2.0);
    let count = |setter: &Typesetter| setter.layout("fi").unwrap().glyphs().len();
    assert_eq!([count(&plain), count(&spaced)], [1, 2]);
    assert_eq!(count(&spaced.clone().feature("liga".parse().unwrap())), 1);
    for text in ["x\u{302}", "سَلَام"] {
        assert_eq!(
            spaced.layout(text).unwrap().glyphs(),
            plain.layout(text).unwrap().glyphs()
        );
    }
}

#[test]
fn a_typesetter_keeps_its_plans_until_its_settings_change() {
    let setter = setter(&serif(), 20.0, Style::new());
    let glyph = |setter: &Typesetter| setter.layout("б").unwrap().glyphs()[0].glyph;
    let allocations =
        |setter: &Typesetter| allocation_counter::measure(|| drop(setter.layout("б"))).count_total;
    let russian = glyph(&setter);
    let kept = allocations(&setter.clone().width(100.0));
    let planned = allocations(&setter.clone().width(100.0).language("ru"));
    assert!(kept + 10 < planned, "{kept} and {planned} allocations");
    assert_ne!(glyph(&setter.clone().language("sr")), russian);
    assert_eq!(glyph(&setter), russian);
}

proptest! {
    #[test]
    fn graphemes_tile_every_line_and_each_has_its_caret(
        text in "[ab fi\t\n\u{AD}\u{A0}\u{2009}\u{301}\u{600}\u{200B}\u{200D}\u{202E}אבلا(1.字ก👍क्ि]{0,24}",
        width in proptest::option::of(0f32..80.0),
        letter_spacing in prop_oneof![Just(0f32), Just(1.5)],
    ) {
        let setter = setter(&sans(), 10.0, Style::new()).letter_spacing(letter_spacing).align(Align::Justify);
        let layout = width.into_iter().fold(setter, Typesetter::width).layout(&text).unwrap();
        for (index, line) in layout.lines().iter().enumerate() {
            let mut graphemes = layout.graphemes()[line.graphemes.clone()].to_vec();
            for pair in graphemes.windows(2) {
                prop_assert!((pair[0].left + pair[0].width - pair[1].left).abs() < 1e-9);
            }
            graphemes.sort_by_key(|one| one.bytes.start);
            let mut next = line.bytes.start;
            for grapheme in graphemes {
                prop_assert_eq!(grapheme.bytes.start, next);
                prop_assert_eq!((layout.caret(next).byte, layout.caret(next).line), (next, index));
                next = grapheme.bytes.end;
            }
            prop_assert_eq!(next, line.bytes.end);
        }
    }
}
