use inkspan::text::Frame;
use inkspan::{Error, ErrorKind, GlyphId, Renderer, Style, Transform};
use inkspan_outline::RawPoints;
use inkspan_tests::errors;
use inkspan_tests::fonts::layout::{coverage, layout_table, lookup};
use inkspan_tests::fonts::{FontBuilder, Glyph, Table};
use inkspan_tests::sheets::sans;
use proptest::prelude::*;

use crate::{block_setter, blocks, setter};

#[track_caller]
fn refused<T>(result: Result<T, Error>, words: &str) {
    errors::refused(result, ErrorKind::LimitExceeded, words);
}

#[test]
fn a_text_has_at_most_a_mebibyte() {
    let text = "a".repeat(1 << 20);
    assert_eq!(
        block_setter().layout(&text).unwrap().glyphs().len(),
        1 << 20
    );
    refused(
        block_setter().layout(&(text + "a")),
        "the length of the text is over the limit of 1048576 bytes",
    );
}

#[test]
fn a_font_cannot_multiply_glyphs_without_end() {
    let into_64 = Table::new()
        .u16(1)
        .offset(2, coverage(&[1]))
        .u16(1)
        .offset(2, Table::new().u16(64).u16s([2; 64]));
    let font = blocks()
        .table(
            b"GSUB",
            layout_table(b"DFLT", b"ccmp", vec![lookup(2, vec![into_64])]),
        )
        .font();
    let (setter, text) = (setter(&font, 10.0, Style::new()), "a".repeat(1 << 15));
    assert_eq!(setter.layout(&text).unwrap().glyphs().len(), 1 << 21);
    refused(setter.layout(&(text + " ")), "limit of 2097152 glyphs");
}

#[test]
fn a_picture_has_a_most_pixels_and_a_longest_side() {
    let render = |most, margin| {
        let layout = setter(&blocks().font(), 10.0, Style::new().max_pixels(most))
            .layout("ab")
            .unwrap();
        layout.render(&mut Renderer::new(), &Frame::new().margin(margin))
    };
    assert_eq!(render(100, [0; 4]).unwrap().pixels().len(), 100);
    refused(
        render(99, [0; 4]),
        "a picture of 10 × 10 is over the limit of 99 pixels",
    );
    refused(render(u64::MAX, [u32::MAX; 4]), "width of the picture");

    let empty = setter(&blocks().font(), 0.0, Style::new())
        .layout("")
        .unwrap();
    let render = |margin| empty.render(&mut Renderer::new(), &Frame::new().margin(margin));
    assert_eq!(render([1, 1 << 24, 0, 0]).unwrap().width(), 1 << 24);
    assert_eq!(render([1 << 24, 1, 0, 0]).unwrap().height(), 1 << 24);
    refused(
        render([1, 1 << 24, 0, 1]),
        "the width of the picture is over the limit of 16777216",
    );
    refused(
        render([1 << 24, 1, 1, 0]),
        "the height of the picture is over the limit of 16777216",
    );
}

#[test]
fn glyphs_piled_on_one_spot_cannot_take_endless_work() {
    let teeth = (0..1022).map(|x| (x * 16, 8000 + x % 2 * 4000));
    let comb: Vec<(i16, i16)> = teeth.chain([(1021 * 16, 0), (0, 0)]).collect();
    let font = FontBuilder::new()
        .glyph(Glyph::polygon(&comb).advance(0))
        .map('a', 1)
        .font();
    let render = |size, count| {
        let layout = setter(&font, size, Style::new())
            .layout(&"a".repeat(count))
            .unwrap();
        layout.render(&mut Renderer::new(), &Frame::new())
    };
    let strike = font.strike(100.0).build().unwrap();
    let points = Renderer::new()
        .outline_without_overlaps(&strike, GlyphId::new(1))
        .unwrap()
        .outline()
        .points()
        .len();
    // With as many points as are allowed, it is the next limit that stops it.
    refused(
        render(100.0, (1 << 25) / points),
        "the area of all the glyphs is over the limit of 1073741824 pixels",
    );
    refused(
        render(100.0, (1 << 25) / points + 1),
        "limit of 33554432 points",
    );
}

#[test]
fn the_area_of_all_the_glyphs_is_limited() {
    // Each pile of 32 is filled as one shape, of 2¹⁶ × 2¹⁰ pixels.
    let bar = Glyph::rectangle(0, 0, 16_384, 256).advance(0);
    let font = FontBuilder::new()
        .units_per_em(1024)
        .glyph(bar)
        .map('a', 1)
        .font();
    let render = |count| {
        let layout =
            setter(&font, 4096.0, Style::new().max_pixels(u64::MAX)).layout(&"a".repeat(count));
        layout.unwrap().render(&mut Renderer::new(), &Frame::new())
    };
    // With as much area as is allowed, it is the width of the first shape that stops it.
    refused(render(16 * 32), "65536");
    refused(
        render(16 * 32 + 1),
        "the area of all the glyphs is over the limit of 1073741824 pixels",
    );
}

#[test]
fn a_text_keeps_details_too_fine_for_an_effect() {
    // Beside a bar that is 1,600 pixels tall stands a hairline a tenth of a pixel wide.
    let bar = [(0, 0), (0, 16_000), (20, 16_000), (20, 0)];
    let hairline = [(50, 0), (50, 16_000), (51, 16_000), (51, 0)];
    let points: Vec<(i16, i16)> = [&bar[..], &hairline[..]].concat();
    let font = FontBuilder::new().glyph(Glyph::polygon(&points).advance(100));
    let layout = setter(&font.map('a', 1).font(), 100.0, Style::new()).layout("a");
    let picture = layout.unwrap().render(&mut Renderer::new(), &Frame::new());
    let picture = picture.unwrap();
    let is_faint = |pixel: &&u8| (25..=26).contains(*pixel);
    assert_eq!(picture.pixels().iter().filter(is_faint).count(), 1600);
}

#[test]
fn long_contours_in_a_small_area_count_as_work() {
    // Each glyph is a zigzag of 400 strokes, 1,600 pixels tall and 40 wide in all.
    let strokes = (0..400).map(|x| (x, x % 2 * 16_000));
    let zigzag: Vec<(i16, i16)> = strokes.chain([(400, -10), (0, -10)]).collect();
    let font = FontBuilder::new().glyph(Glyph::polygon(&zigzag).advance(0));
    let layout = setter(&font.map('a', 1).font(), 100.0, Style::new()).layout(&"a".repeat(4000));
    refused(
        layout.unwrap().render(&mut Renderer::new(), &Frame::new()),
        "the work on the text is over the limit of 134217728 steps",
    );
}

#[test]
fn settings_out_of_range_are_refused() {
    let wrong = [-1.0, f32::NAN, f32::INFINITY];
    let widths = wrong
        .into_iter()
        .chain([16_777_218.0])
        .map(|width| block_setter().width(width));
    for setter in widths.chain(
        wrong
            .into_iter()
            .chain([100.1])
            .map(|factor| block_setter().line_spacing(factor)),
    ) {
        assert_eq!(
            setter.layout("a").unwrap_err().kind(),
            ErrorKind::InvalidArgument
        );
    }
    assert_eq!(
        block_setter()
            .width(16_777_216.0)
            .line_spacing(100.0)
            .layout("a\na")
            .unwrap()
            .height(),
        1010.0
    );
}

proptest! {
    #[test]
    fn any_text_is_laid_out_whole(
        text in "[ab fi\t\n\r\u{AD}\u{301}\u{200D}\u{202E}\u{2067}\u{2069}\u{1C}\u{85}אبلا(1.字👍क्]{0,24}",
        width in proptest::option::of(0f32..80.0),
        scale in prop_oneof![Just(1f32), Just(0.0), Just(-1e-30), Just(1e30)],
    ) {
        let style = Style::new().transform(Transform::scale(scale, 1.0));
        let setter = block_setter().fallback(&sans().strike(10.0).style(style.clone()).build().unwrap());
        for setter in [setter, crate::setter(&sans(), 10.0, style)] {
            let layout = width.into_iter().fold(setter, |setter, width| setter.width(width)).layout(&text).unwrap();
            let kept: String = layout.lines().iter().map(|line| &text[line.bytes.clone()]).collect();
            prop_assert_eq!(kept, text.replace(['\n', '\r', '\u{85}'], ""));
            let outcome = layout.render(&mut Renderer::new(), &Frame::new());
            prop_assert!(outcome.is_ok() || scale > 1.0);
        }
    }
}
