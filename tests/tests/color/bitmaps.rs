//! `sbix`, `CBDT`, `EBDT` and `bdat`.

use inkspan::{ErrorKind, GlyphId, GlyphKind, PixelFormat, Renderer, Style, Transform};
use inkspan_tests::errors::refused;
use inkspan_tests::fonts::bitmaps::*;
use inkspan_tests::fonts::color_samples::{FIRST, LETTER, STAR, pixel_font, sbix_faces, shapes};
use inkspan_tests::fonts::{FontBuilder, Table};
use png::ColorType;

use crate::{BLUE, CLEAR, GREEN, RED, at, draw, first, place, strike};

const CBDT: [&[u8; 4]; 2] = [b"CBLC", b"CBDT"];
const EBDT: [&[u8; 4]; 2] = [b"EBLC", b"EBDT"];

/// Returns a font whose first picture is one entry of `sbix` at `size`.
pub(crate) fn one_entry(size: u16, entry: Vec<u8>) -> FontBuilder {
    let mut entries = vec![Vec::new(); FIRST.into()];
    entries.push(entry);
    shapes(1).table(b"sbix", sbix(&[(size, &entries)]))
}

fn coverage(rows: &[&str]) -> Vec<u8> {
    pack_rows(rows, 8, false)
}

#[test]
fn the_smallest_strike_that_is_large_enough_is_chosen() {
    let flat = |glyph, color| {
        [StoredBitmap::new(
            glyph,
            17,
            (8, 8, 0, 8, 8),
            rgba_png(8, &[color; 64]),
        )]
    };
    let strikes = [
        (40, 32, &flat(FIRST, BLUE)[..]),
        (10, 32, &flat(FIRST, RED)),
        (15, 32, &flat(1, RED)),
        (20, 32, &flat(FIRST, GREEN)),
    ];
    let font = with_bitmaps(shapes(1), CBDT, &strikes);
    let colors = [5.0, 10.0, 10.5, 20.0, 21.0, 90.0]
        .map(|size| at(&draw(&strike(&font, size), FIRST).unwrap(), 1, 1));
    assert_eq!(colors, [RED, RED, GREEN, GREEN, BLUE, BLUE]);
}

#[test]
fn each_format_of_cbdt_keeps_its_own_pixels_at_its_own_size() {
    let pixels = [RED, [0, 255, 0, 128], CLEAR, BLUE];
    let raw = [[0, 0, 255, 255], [0, 128, 0, 128], CLEAR, [255, 0, 0, 255]].concat();
    for (format, body) in [17, 18, 19]
        .map(|format| (format, rgba_png(2, &pixels)))
        .into_iter()
        .chain([(1, raw)])
    {
        let stored = [StoredBitmap::new(FIRST, format, (2, 2, -1, 5, 3), body)];
        let bitmap = first(&with_bitmaps(shapes(1), CBDT, &[(10, 32, &stored)])).unwrap();
        assert_eq!((place(&bitmap), bitmap.advance()), ((-1, -5, 2, 2), 10.0));
        assert_eq!(bitmap.pixels(), pixels.as_flattened(), "format {format}");
    }
}

#[test]
fn every_kind_of_png_is_read() {
    let palette = [[9, 9, 9, 0], [255, 0, 0, 128]];
    let cases = [
        (
            png_file(2, ColorType::Indexed, &[1, 0], &palette),
            [palette[1], CLEAR],
        ),
        (
            png_file(2, ColorType::Grayscale, &[7, 255], &[]),
            [[7, 7, 7, 255], [255; 4]],
        ),
        (
            png_file(2, ColorType::GrayscaleAlpha, &[255, 9, 70, 0], &[]),
            [[255, 255, 255, 9], CLEAR],
        ),
        (
            png_file(2, ColorType::Rgb, &[255, 0, 0, 0, 0, 255], &[]),
            [RED, BLUE],
        ),
    ];
    for (file, pixels) in cases {
        assert_eq!(
            first(&one_entry(10, sbix_entry([0, 0], b"png ", file)))
                .unwrap()
                .pixels(),
            pixels.as_flattened()
        );
    }
    refused(
        first(&one_entry(10, sbix_entry([0, 0], b"png ", b"no PNG file"))),
        ErrorKind::Malformed,
        "PNG file is damaged",
    );
}

#[test]
fn shrinking_counts_every_pixel_and_no_hidden_colour() {
    // One column in eight is red, and the rest hide green. Four taps would find only one kind.
    let stripes: Vec<_> = (0..256)
        .map(|index| if index % 8 == 0 { RED } else { [0, 255, 0, 0] })
        .collect();
    let font = one_entry(80, sbix_entry([0, 0], b"png ", rgba_png(16, &stripes)));
    assert_eq!(first(&font).unwrap().pixels(), [255, 0, 0, 32].repeat(4));
}

#[test]
fn offsets_are_scaled_without_rounding() {
    let bitmap = first(&one_entry(
        40,
        sbix_entry([1, 0], b"png ", rgba_png(4, &[RED; 16])),
    ))
    .unwrap();
    assert_eq!(
        bitmap.pixels(),
        [[255, 0, 0, 191], [255, 0, 0, 64]].as_flattened()
    );
}

#[test]
fn a_quarter_turn_moves_pixels_whole() {
    let font = one_entry(10, sbix_entry([0, 0], b"png ", rgba_png(2, &[RED, BLUE])));
    let turn = Transform {
        xx: 0.0,
        yx: 1.0,
        xy: -1.0,
        yy: 0.0,
        dx: 0.0,
        dy: 0.0,
    };
    let turned = strike(&font, 10.0)
        .to_builder()
        .style(Style::new().transform(turn));
    let bitmap = draw(&turned.build().unwrap(), FIRST).unwrap();
    assert_eq!(
        [(-1, 0), (-1, 1), (0, 0)].map(|(x, y)| at(&bitmap, x, y)),
        [RED, BLUE, CLEAR]
    );
}

#[test]
fn sbix_aliases_take_the_offsets_of_their_target() {
    let strike = strike(&sbix_faces(), 32.0);
    let [face, duplicate, flipped] = [0, 1, 2].map(|index| draw(&strike, FIRST + index).unwrap());
    assert_eq!((place(&face), &duplicate), ((1, -28, 32, 32), &face));
    assert_ne!(flipped, face);
    assert!((0..32).all(|x| at(&flipped, 1 + x, 16) == at(&face, 32 - x, 16)));
}

#[test]
fn sbix_offsets_count_from_the_corner_of_an_outline() {
    let mut entries = vec![Vec::new(); STAR.into()];
    entries.extend([
        sbix_entry([1, 2], b"png ", rgba_png(1, &[RED])),
        sbix_entry([0, 0], b"pdf ", b"%PDF"),
    ]);
    let strike = strike(&shapes(1).table(b"sbix", sbix(&[(110, &entries)])), 110.0);
    // The star's corner is at 24, 50 in font units, which is 2.64, 5.5 in pixels.
    assert_eq!(place(&draw(&strike, STAR).unwrap()), (3, -8, 1, 1));
    assert!(draw(&strike, FIRST).unwrap().is_empty());
}

#[test]
fn every_format_of_ebdt_and_its_index_gives_the_same_letter() {
    for tags in [EBDT, [b"bloc", b"bdat"]] {
        for (index_format, format) in [(1, 1), (3, 2), (2, 5), (5, 5), (4, 6), (1, 7)] {
            let body = pack_rows(&LETTER, 1, matches!(format, 1 | 6));
            let stored = [StoredBitmap {
                index_format,
                ..StoredBitmap::new(FIRST, format, (5, 6, 1, 6, 7), body)
            }];
            let bitmap = first(&with_bitmaps(shapes(1), tags, &[(10, 1, &stored)])).unwrap();
            assert_eq!(
                (place(&bitmap), bitmap.advance(), bitmap.is_color()),
                ((1, -6, 5, 6), 7.0, false)
            );
            assert_eq!(
                bitmap.pixels(),
                coverage(&LETTER),
                "formats {index_format} and {format}"
            );
        }
    }
}

#[test]
fn deeper_pixels_scale_up_to_255() {
    for (depth, pixels) in [(2, [85, 170, 255]), (4, [17, 34, 255]), (8, [1, 2, 255])] {
        let stored = [StoredBitmap::new(
            FIRST,
            2,
            (3, 1, 0, 1, 3),
            pack_rows(&["12#"], depth, false),
        )];
        assert_eq!(
            first(&with_bitmaps(
                shapes(1),
                EBDT,
                &[(10, depth as u8, &stored)]
            ))
            .unwrap()
            .pixels(),
            pixels
        );
    }
}

#[test]
fn components_are_placed_from_the_top_left_and_cut_to_the_bitmap() {
    for format in [8, 9] {
        let parts = Table::new().u16(2).u16(1).i8s([0, 0]).u16(1).i8s([2, 1]);
        let stored = [
            StoredBitmap::new(1, 2, (2, 1, 9, 9, 9), pack_rows(&["##"], 1, false)),
            StoredBitmap::new(FIRST, format, (3, 2, 0, 2, 3), parts),
        ];
        let bitmap = first(&with_bitmaps(shapes(1), EBDT, &[(10, 1, &stored)])).unwrap();
        assert_eq!(bitmap.pixels(), coverage(&["##.", "..#"]));
    }
}

#[test]
fn an_outline_comes_before_a_grey_bitmap() {
    let stored = [STAR, FIRST].map(|glyph| StoredBitmap::new(glyph, 2, (1, 1, 0, 1, 1), [0x80]));
    let font = with_bitmaps(shapes(1), EBDT, &[(10, 1, &stored)]);
    assert_eq!(
        draw(&strike(&font, 10.0), STAR),
        draw(&strike(&shapes(1), 10.0), STAR)
    );
    assert_eq!(
        [STAR, FIRST].map(|glyph| font.font().glyph_kind(glyph.into())),
        [GlyphKind::Outline, GlyphKind::Bitmap]
    );
}

#[test]
fn a_bitmap_font_has_the_metrics_of_its_strike_and_takes_every_format() {
    let plain = strike(&pixel_font(), 8.0);
    let advances = [1, 2].map(|glyph| {
        Renderer::new()
            .advance(&plain, GlyphId::new(glyph))
            .unwrap()
    });
    let line = plain.line_metrics();
    assert_eq!(
        (advances, line.ascent, line.descent),
        ([7.0, 3.0], 6.0, -2.0)
    );

    let styled = |style: Style| draw(&plain.to_builder().style(style).build().unwrap(), 1).unwrap();
    let in_format = |format| styled(Style::new().format(format).color(BLUE));
    assert_eq!(in_format(PixelFormat::Mono).pixels(), coverage(&LETTER));
    assert_eq!(
        in_format(PixelFormat::MonoBits).pixels(),
        pack_rows(&LETTER, 1, true)
    );
    let tinted = in_format(PixelFormat::RgbaPremultiplied);
    assert_eq!([at(&tinted, 1, 0), at(&tinted, 2, 0)], [BLUE, CLEAR]);
    assert_eq!(place(&styled(Style::new().border(1.0))), (0, -7, 7, 8));
}
