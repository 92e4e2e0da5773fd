//! Which script's rules and which font a character gets, and how scripts are justified.

use inkspan::Style;
use inkspan::text::{Align, Typesetter};
use inkspan_tests::fonts::Table;
use inkspan_tests::fonts::layout::{coverage, layout_table, lookup};

use crate::{blocks_with, fonts_used, lefts, setter, with_fallback};

/// A font of blocks in which any two kern by a pixel, but only in `script`.
fn kerned_in(script: &[u8; 4], characters: &str) -> Typesetter {
    const X_ADVANCE: u16 = 4;
    let pair = Table::new()
        .u16(1)
        .offset(2, coverage(&[1]))
        .u16s([X_ADVANCE, 0, 1])
        .offset(2, Table::new().u16s([1, 1, -100_i16 as u16]));
    let gpos = layout_table(script, b"kern", vec![lookup(2, vec![pair])]);
    let font = blocks_with(characters).table(b"GPOS", gpos).font();
    setter(&font, 10.0, Style::new())
}

fn advances(setter: &Typesetter, text: &str) -> Vec<f64> {
    let layout = setter.layout(text).unwrap();
    let advances = layout.glyphs().iter().map(|glyph| glyph.advance.round());
    advances.collect()
}

#[test]
fn kana_kern_across_hiragana_and_katakana() {
    let setter = kerned_in(b"kana", "のトー");
    assert_eq!(advances(&setter, "のトーの"), [4.0, 4.0, 4.0, 5.0]);
}

#[test]
fn digits_take_the_script_of_right_to_left_neighbours() {
    let setter = kerned_in(b"hebr", "12");
    assert_eq!(advances(&setter, "א 12"), [4.0, 5.0, 2.0, 5.0]);
    assert_eq!(advances(&setter, "12 א"), [5.0, 2.0, 4.0, 5.0]);
    assert_eq!(advances(&setter, "a 12"), [5.0, 2.0, 5.0, 5.0]);
}

#[test]
fn brackets_take_the_script_of_what_surrounds_them() {
    let setter = kerned_in(b"kana", "の()「");
    assert_eq!(advances(&setter, "の(a)の"), [4.0, 5.0, 5.0, 4.0, 5.0]);
    assert_eq!(advances(&setter, "a「の"), [5.0, 4.0, 5.0]);
}

#[test]
fn digits_and_punctuation_beside_japanese_come_from_its_font() {
    let latin = setter(&blocks_with("1…“”!").font(), 10.0, Style::new());
    let setter = with_fallback(latin, &blocks_with("日のα1…“”").font());
    let fonts = |text| fonts_used(&setter.layout(text).unwrap());
    assert_eq!(fonts("“日1の…”"), [1; 6]);
    assert_eq!(fonts("“a1…”"), [0; 5]);
    assert_eq!(fonts("の“a”の"), [1, 1, 0, 1, 1]);
    // Spaces stay, and so does what the Japanese font lacks, and all beside other scripts.
    assert_eq!(fonts("の の!"), [1, 0, 1, 0]);
    assert_eq!(fonts("α1…"), [1, 0, 0]);
}

#[test]
fn punctuation_that_the_first_font_lacks_matches_its_neighbours() {
    let setter = setter(&blocks_with("").font(), 10.0, Style::new());
    let setter = with_fallback(setter, &blocks_with("क।").font());
    let setter = with_fallback(setter, &blocks_with("ক।").font());
    assert_eq!(fonts_used(&setter.layout("क।ক।").unwrap()), [1, 1, 2, 2]);
}

#[test]
fn chinese_and_japanese_are_justified_between_characters() {
    let setter = setter(&blocks_with("日の。").font(), 10.0, Style::new()).align(Align::Justify);
    let justified = |width, text| lefts(&setter.clone().width(width).layout(text).unwrap());
    assert_eq!(justified(19.0, "日の。日"), [0.0, 7.0, 14.0, 0.0]);
    // A Latin word stays whole, and a space counts as one gap.
    assert_eq!(justified(24.0, "日ab日日"), [0.0, 7.0, 12.0, 19.0, 0.0]);
    assert_eq!(justified(21.0, "日 日日日"), [0.0, 5.0, 9.0, 16.0, 0.0]);
}

#[test]
fn justification_leaves_tab_stops_alone() {
    let setter = setter(&blocks_with("").font(), 10.0, Style::new());
    let layout = setter
        .width(30.0)
        .align(Align::Justify)
        .layout("a a\ta a aa");
    assert_eq!(
        lefts(&layout.unwrap())[..6],
        [0.0, 5.0, 7.0, 16.0, 21.0, 25.0]
    );
}
