//! Spaces and hyphens that a font lacks are made from those that it has.

use inkspan::text::Typesetter;
use inkspan::{Font, Style};
use inkspan_tests::fonts::{FontBuilder, Glyph};
use inkspan_tests::sheets::sans;

use crate::{block_setter, blocks, fonts_used, setter, with_fallback};

/// A font of blocks that are 5 pixels apart at 10 px, with no other character.
fn only(characters: &str) -> Font {
    let font = FontBuilder::new().glyph(Glyph::rectangle(0, 0, 400, 500).advance(500));
    let font = characters.chars().fold(font, |font, one| font.map(one, 1));
    font.font()
}

fn width_of(setter: &Typesetter, space: char) -> f64 {
    let layout = setter.layout(&format!("a{space}a")).unwrap();
    assert_eq!(layout.missing(), [' '; 0]);
    assert!(fonts_used(&layout).iter().all(|&font| font == 0));
    ((layout.width() - 10.0) * 1e3).round() / 1e3
}

#[test]
fn spaces_are_made_before_a_fallback_is_asked() {
    let font = blocks().map('0', 1).map('.', 2).font();
    let setter = with_fallback(setter(&font, 10.0, Style::new()), &sans());
    let widths = [
        ('\u{A0}', 2.0),
        ('\u{2002}', 5.0),
        ('\u{2003}', 10.0),
        ('\u{2004}', 3.33),
        ('\u{2007}', 5.0),
        ('\u{2008}', 2.0),
        ('\u{2009}', 2.0),
        ('\u{202F}', 1.0),
        ('\u{3000}', 10.0),
    ];
    for (space, width) in widths {
        assert_eq!(width_of(&setter, space), width, "{space:?}");
    }
}

#[test]
fn a_font_without_spaces_gets_a_quarter_of_an_em() {
    let alone = setter(&only("a"), 10.0, Style::new());
    assert_eq!(width_of(&alone, ' '), 2.5);
    assert_eq!(width_of(&alone, '\u{A0}'), 2.5);
    assert_eq!(width_of(&alone, '\u{2003}'), 10.0);
    assert_eq!(alone.layout("a a").unwrap().glyphs().len(), 2);
    assert_eq!(
        width_of(&setter(&only("a\u{A0}"), 10.0, Style::new()), ' '),
        5.0
    );

    // There is nothing to make a space from, so a real one is better.
    let layout = with_fallback(alone, &blocks().font())
        .layout("a a")
        .unwrap();
    assert_eq!(fonts_used(&layout), [0, 1, 0]);
}

#[test]
fn each_hyphen_stands_in_for_the_others() {
    for own in ["-", "\u{2010}", "\u{2011}"] {
        let setter = with_fallback(setter(&only(own), 10.0, Style::new()), &sans());
        let layout = setter.layout("-\u{2010}\u{2011}").unwrap();
        assert_eq!(fonts_used(&layout), [0; 3]);
        assert_eq!(layout.missing(), [' '; 0]);
    }
}

#[test]
fn the_hyphen_at_a_break_comes_from_any_font_that_has_one() {
    let fonts = |setter: Typesetter| {
        let layout = setter.width(17.0).layout("αα\u{AD}αα").unwrap();
        assert_eq!(layout.missing(), [' '; 0]);
        fonts_used(&layout)
    };
    let greek = setter(&only("α"), 10.0, Style::new());
    assert_eq!(fonts(with_fallback(block_setter(), &only("α-"))), [1; 5]);
    assert_eq!(
        fonts(with_fallback(block_setter(), &only("α"))),
        [1, 1, 0, 1, 1]
    );
    assert_eq!(
        fonts(with_fallback(greek.clone(), &only("\u{2010}"))),
        [0, 0, 1, 0, 0]
    );
    assert_eq!(fonts(greek), [0; 4]);
}
