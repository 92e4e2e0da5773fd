//! Lines are measured as they are drawn.

use inkspan::text::{Align, Direction, Typesetter};
use inkspan::{Hinting, Style};
use inkspan_tests::sheets::sans;
use proptest::prelude::*;

use crate::{block_setter, blocks_with, lefts, lines, setter};

const TOLERANCE: f64 = 1.0 / 256.0;

fn wrap(text: &str, width: f32) -> Vec<&str> {
    lines(&block_setter().width(width).layout(text).unwrap(), text)
}

#[test]
fn spaces_hang_and_hyphens_end_lines() {
    assert_eq!(wrap("aa bb   ab", 22.0), ["aa bb   ", "ab"]);
    assert_eq!(wrap("aa bb ab", 21.0), ["aa ", "bb ", "ab"]);
    assert_eq!(wrap("aa-bb", 20.0), ["aa-", "bb"]);
    assert_eq!(wrap("", 20.0), [""]);
}

#[test]
fn a_soft_hyphen_needs_room_to_show() {
    assert_eq!(wrap("a aa\u{AD}bb", 22.0), ["a aa\u{AD}", "bb"]);
    assert_eq!(wrap("a aa\u{AD}bb", 21.0), ["a ", "aa\u{AD}bb"]);
    // A letter that fills its line leaves no room for one.
    let layout = block_setter().width(5.0).layout("a\u{AD}b").unwrap();
    assert_eq!((layout.lines().len(), layout.glyphs().len()), (2, 2));
}

#[test]
fn a_word_is_kept_whole_if_that_is_narrower_than_a_hyphen() {
    // The i is as narrow as a space.
    let font = blocks_with("").map('i', 2).font();
    let text = "a aa\u{AD}i bbb";
    let layout = setter(&font, 10.0, Style::new()).width(19.0).layout(text);
    assert_eq!(lines(&layout.unwrap(), text), ["a aa\u{AD}i ", "bbb"]);
}

#[test]
fn only_an_overlong_word_is_cut_and_never_before_a_mark() {
    assert_eq!(wrap("a aaaabbb b", 20.0), ["a ", "aaaa", "bbb ", "b"]);
    assert_eq!(wrap("ab\u{301}a", 0.0), ["a", "b\u{301}", "a"]);
}

#[test]
fn a_tab_is_as_wide_as_it_is_on_its_own_line() {
    // Stops are 16 apart.
    assert_eq!(wrap("aaa\taaa\taaa", 47.0), ["aaa\taaa\taaa"]);
    assert_eq!(wrap("aaa\taaa\taaa", 46.0), ["aaa\taaa\t", "aaa"]);
    assert_eq!(
        wrap("bbbbbb aaa\taaa b", 31.0),
        ["bbbbbb ", "aaa\taaa ", "b"]
    );
}

#[test]
fn a_trailing_no_break_space_keeps_its_width() {
    let right = block_setter().width(20.0).align(Align::Right);
    assert_eq!(lefts(&right.layout("a ").unwrap()), [15.0]);
    assert_eq!(lefts(&right.layout("a\u{A0}").unwrap()), [13.0, 18.0]);
    assert_eq!(wrap("a a\u{A0}", 13.0), ["a ", "a\u{A0}"]);
}

#[test]
fn thai_lao_and_khmer_wrap_between_words() {
    for words in [["ภาษา", "ไทย"], ["ພາສາ", "ລາວ"], ["ខ្ញុំ", "ស្រលាញ់"]]
    {
        let text = words.concat();
        let setter = setter(&blocks_with(&text).font(), 10.0, Style::new());
        let width = setter.layout(&text).unwrap().width() as f32;
        let layout = setter.width(width - 1.0).layout(&text).unwrap();
        assert_eq!(lines(&layout, &text), words);
    }
}

#[test]
fn a_word_of_a_hundred_thousand_lines_is_within_the_limit_on_work() {
    let text = "ab".repeat(100_000) + &" ".repeat(100_000);
    assert_eq!(wrap(&text, 10.0).len(), 100_000);
}

/// Words with ligatures, kerning or joins, each with the break that follows it.
fn words(letters: &'static str) -> impl Strategy<Value = Vec<String>> {
    let word = format!("[{letters}]{{1,4}}(\u{A0}?( |  |\t)|\u{AD})");
    proptest::collection::vec(proptest::string::string_regex(&word).unwrap(), 1..12)
}

/// The width of a line's text when that is set alone, and not wrapped.
fn width_alone(setter: &Typesetter, line: &str, is_last: bool) -> f64 {
    let shown = match line.strip_suffix('\u{AD}') {
        Some(start) if !is_last => format!("{start}-"),
        _ => line.trim_end_matches([' ', '\t']).to_owned(),
    };
    setter.layout(&shown).unwrap().width()
}

proptest! {
    #[test]
    fn no_line_passes_the_width_and_none_that_fits_is_wrapped(
        (direction, words) in prop_oneof![
            (Just(Direction::LeftToRight), words("ffilAVTo")),
            (Just(Direction::RightToLeft), words("بلاعيسك")),
        ],
        width in 40f32..250.0,
        hinting in prop_oneof![Just(Hinting::None), Just(Hinting::Normal)],
        letter_spacing in prop_oneof![3 => Just(0f32), 1 => -1f32..3.0],
    ) {
        let strike = sans().strike(16.0).hinting(hinting).build().unwrap();
        let setter = Typesetter::new(&strike).direction(direction).letter_spacing(letter_spacing);
        let text = words.concat();
        let breaks: Vec<usize> = (1..=words.len()).map(|count| words[..count].concat().len()).collect();
        let room = f64::from(width) + TOLERANCE;
        for line in setter.clone().width(width).layout(&text).unwrap().lines() {
            let alone = |end| width_alone(&setter, &text[line.bytes.start..end], end == text.len());
            prop_assert!(line.width <= room, "{line:?} is too wide");
            prop_assert!((line.width - alone(line.bytes.end)).abs() < 1e-6, "{line:?} is not as drawn");
            for &end in breaks.iter().filter(|&&end| end > line.bytes.end) {
                prop_assert!(alone(end) > room, "{line:?} could go on to byte {end}");
            }
        }
    }
}
