//! Emoji: which font they come from, and how they are drawn.

use inkspan::text::{Frame, Layout, Typesetter};
use inkspan::{Bitmap, Font, PixelFormat, Renderer, Strike, Style};
use inkspan_tests::fonts::color_samples::{COLORS, FIRST, SQUARE, shapes};
use inkspan_tests::fonts::colr::Colr;
use inkspan_tests::fonts::emoji::{FLAG, JOINED, KEYCAP, PALETTE, TAG_FLAG, TONED, emoji_font};
use inkspan_tests::fonts::layout::color_glyph;
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::styles::every_style;

use crate::{blocks, blocks_with, draw, fonts_used, lines, pixel, setter, with_fallback};

const SEQUENCES: [&str; 5] = [JOINED, TONED, FLAG, TAG_FLAG, KEYCAP];
const BROWN: [u8; 4] = PALETTE[3];

fn in_color(font: &Font) -> Strike {
    font.strike(10.0).color_glyphs(true).build().unwrap()
}

/// A text font that has plain forms of some emoji, and the emoji font after it.
fn chat(style: Style) -> Typesetter {
    let text = blocks_with("1❤😀👍\u{20E3}क").font();
    setter(&text, 10.0, style).fallback(&in_color(&emoji_font().font()))
}

fn fonts(setter: &Typesetter, text: &str) -> Vec<usize> {
    let layout = setter.layout(text).unwrap();
    assert!(layout.missing().is_empty(), "{text:?}");
    fonts_used(&layout)
}

#[test]
fn a_sequence_is_one_glyph_beside_any_script() {
    let chat = chat(Style::new());
    for sequence in SEQUENCES {
        assert_eq!(fonts(&chat, sequence), [1], "{sequence:?}");
        for letter in ['a', 'א', 'क'] {
            assert_eq!(
                fonts(&chat, &format!("{letter}{sequence}{letter}")),
                [0, 1, 0],
                "{sequence:?}"
            );
        }
    }
    assert_eq!(fonts(&chat, "1\u{20E3}"), [1]);
}

#[test]
fn no_line_ends_and_no_caret_stands_within_a_sequence() {
    let text = SEQUENCES.concat() + FLAG + FLAG;
    let layout = chat(Style::new()).width(0.0).layout(&text).unwrap();
    assert_eq!(
        lines(&layout, &text),
        [&SEQUENCES[..], &[FLAG, FLAG]].concat()
    );
    assert_eq!(layout.graphemes().len(), 7);
}

#[test]
fn a_font_without_the_ligature_shows_the_parts_and_no_joiner() {
    assert_eq!(fonts(&chat(Style::new()), "😀\u{200D}🔥"), [1, 1]);
    assert_eq!(fonts(&chat(Style::new()), "a🏽 🏽"), [0, 1, 0, 1]);
    let bare = Typesetter::new(&in_color(&emoji_font().without(b"GSUB").font()));
    let counts = SEQUENCES.map(|sequence| fonts(&bare, sequence).len());
    assert_eq!(counts, [2, 2, 2, 1, 2]);
}

#[test]
fn selectors_choose_the_font_in_whichever_order_the_fonts_come() {
    let text = "❤❤\u{FE0F}❤\u{FE0E}😀😀\u{FE0F}😀\u{FE0E}";
    assert_eq!(fonts(&chat(Style::new()), text), [0, 1, 0, 1, 1, 0]);
    let emoji = Typesetter::new(&in_color(&emoji_font().font()));
    let emoji_first = with_fallback(emoji.clone(), &blocks_with("❤😀").font());
    assert_eq!(fonts(&emoji_first, text), [1, 0, 1, 0, 0, 1]);
    // The wrong presentation is better than none.
    assert_eq!(fonts(&emoji, text), [0; 6]);
}

#[test]
fn digits_and_spaces_stay_in_a_text_font() {
    let emoji = Typesetter::new(&in_color(&emoji_font().font()));
    let emoji_first = with_fallback(emoji, &blocks_with("1").font());
    assert_eq!(fonts(&emoji_first, &format!("1 😀{KEYCAP}")), [1, 1, 0, 0]);

    // A text font without a space gets a made one, and not the emoji font's wide one.
    let letters = FontBuilder::new()
        .glyph(Glyph::empty().advance(500))
        .map('a', 1);
    let setter = setter(&letters.font(), 10.0, Style::new());
    let layout = setter
        .fallback(&in_color(&emoji_font().font()))
        .layout("a a");
    assert_eq!(layout.unwrap().width().round(), 13.0);

    // The digits of a colour font with letters are its own.
    let titles = blocks_with("1").table(b"COLR", color_glyph(1)).font();
    let setter = with_fallback(
        Typesetter::new(&in_color(&titles)),
        &blocks_with("1").font(),
    );
    assert_eq!(fonts(&setter, "a1"), [0, 0]);
}

#[test]
fn a_sequence_prefers_a_plain_emoji_font_to_a_text_font() {
    let outlines = emoji_font().without(b"COLR").font();
    let setter = with_fallback(
        setter(&blocks_with("1\u{20E3}").font(), 10.0, Style::new()),
        &outlines,
    );
    assert_eq!(fonts(&setter, KEYCAP), [1]);
}

#[test]
fn colour_is_off_until_a_strike_asks_for_it() {
    let setter = with_fallback(
        setter(&blocks().font(), 10.0, Style::new()),
        &emoji_font().font(),
    );
    let layout = setter.layout("a😀").unwrap();
    assert_eq!(layout.missing(), ['😀']);
    assert_eq!(draw(&layout, Frame::new()).format(), PixelFormat::Gray);
    let plain = draw(&chat(Style::new()).layout("a").unwrap(), Frame::new());
    assert_eq!(
        (plain.format(), plain.is_color()),
        (PixelFormat::Gray, false)
    );
}

#[test]
fn an_emoji_keeps_its_colours_and_letters_have_the_texts_in_every_style() {
    let teal = [0, 110, 110, 255];
    for style in every_style() {
        let layout = chat(style.clone().color(teal)).layout("a🏽").unwrap();
        let picture = match layout.render(&mut Renderer::new(), &Frame::new()) {
            Err(error) if error.to_string().contains("a multi-channel field") => continue,
            outcome => outcome.unwrap(),
        };
        assert!(picture.is_color());
        let colors = picture.pixels().as_chunks().0;
        assert!(
            colors.contains(&BROWN) && colors.contains(&teal),
            "{style:?}"
        );
    }
}

fn render(layout: &Layout, background: [u8; 4]) -> Bitmap {
    draw(layout, Frame::new().background(background))
}

#[test]
fn an_emoji_lies_at_a_fraction_and_blends_with_the_background() {
    // The square covers 1 to 9 pixels from its pen.
    let layout = |format| {
        chat(Style::new().format(format))
            .letter_spacing(0.5)
            .layout("a🏽")
            .unwrap()
    };
    let straight = render(&layout(PixelFormat::Gray), [0; 4]);
    assert_eq!(pixel(&straight, 7, 5), BROWN);
    let close = |got: &[u8], wanted: [u8; 4]| {
        assert!(
            got.iter()
                .zip(wanted)
                .all(|(got, wanted)| got.abs_diff(wanted) <= 1),
            "{got:?}"
        );
    };
    close(pixel(&straight, 6, 5), [170, 119, 85, 128]);
    close(
        pixel(&render(&layout(PixelFormat::Gray), [0, 0, 0, 255]), 6, 5),
        [85, 60, 43, 255],
    );
    let premultiplied = render(&layout(PixelFormat::RgbaPremultiplied), [0; 4]);
    assert_eq!(premultiplied.format(), PixelFormat::RgbaPremultiplied);
    close(pixel(&premultiplied, 6, 5), [85, 60, 43, 128]);
}

#[test]
fn a_fallbacks_foreground_is_the_colour_of_the_text_and_no_border_covers_it() {
    let (green, blue) = ([0, 200, 0, 255], [0, 0, 255, 255]);
    let style = Style::new().color(green).border(9.0).border_color(blue);
    let picture = render(&chat(style).layout(&format!("{KEYCAP}a")).unwrap(), [0; 4]);
    assert_eq!(pixel(&picture, 4, 5), green);
    assert_eq!(pixel(&picture, 8, 5), PALETTE[5]);
    assert_eq!(pixel(&picture, 9, 5), blue);
}

#[test]
fn emoji_too_large_to_keep_are_drawn_the_same() {
    let strike = emoji_font()
        .font()
        .strike(2000.0)
        .color_glyphs(true)
        .build()
        .unwrap();
    let picture = render(&Typesetter::new(&strike).layout("🏴🏽🏽").unwrap(), [0; 4]);
    assert_eq!(
        [pixel(&picture, 3000, 1000), pixel(&picture, 5000, 1000)],
        [BROWN; 2]
    );
}

#[test]
fn a_bitmap_font_keeps_its_own_pixels_and_advances() {
    // At 10 px, glyph 1 is 3 × 2 pixels, stands on the baseline, and advances by 4.
    let bitmap = [2, 3, 0, 2, 4, 0b1010_0000, 0b0100_0000];
    let index = Table::new()
        .u16s([1, 1])
        .u32(8)
        .u16s([1, 1])
        .u32s([4, 0, 7]);
    let eblc = Table::new()
        .u32s([0x2_0000, 1, 56, 24, 1, 0])
        .bytes([0; 24]) // The line metrics.
        .u16s([1, 1])
        .bytes([10, 10, 1, 1]) // The size, the depth and the flags.
        .bytes(index.build());
    let font = FontBuilder::new()
        .glyph(Glyph::empty().advance(900))
        .map('a', 1)
        .table(b"EBLC", eblc)
        .table(b"EBDT", Table::new().u32(0x2_0000).bytes(bitmap));
    let layout = Typesetter::new(&in_color(&font.font()))
        .layout("aa")
        .unwrap();
    let picture = draw(&layout, Frame::new().offset((0.25, 0.0)));
    assert_eq!(picture.format(), PixelFormat::Gray);
    let rows: Vec<_> = picture
        .rows()
        .skip(6)
        .take(2)
        .map(|row| &row[..8])
        .collect();
    assert_eq!(
        rows,
        [
            [255, 0, 255, 0, 255, 0, 255, 0],
            [0, 255, 0, 0, 0, 255, 0, 0]
        ]
    );
}

#[test]
fn a_picture_beyond_the_16_mib_that_are_kept_is_painted_anew() {
    let colr = Colr::new().flat(FIRST, &[[SQUARE, 0]]);
    let colr = colr.flat(FIRST + 1, &[[SQUARE, 1]]);
    let font = shapes(2).table(b"COLR", colr).font();
    // At this size, the first square has exactly 16 MiB.
    let strike = font.strike(2048.0).color_glyphs(true).build().unwrap();
    let layout = Typesetter::new(&strike).layout("ab").unwrap();
    let picture = render(&layout, [0; 4]);
    let middle = picture.y() + picture.height() as i32 / 2;
    assert_eq!(pixel(&picture, 1024, middle), COLORS[0]);
    assert_eq!(pixel(&picture, 3072, middle), COLORS[1]);
}
