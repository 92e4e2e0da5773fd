//! Black and white pixels, through the public interface.

use inkspan::{Bitmap, GlyphId, Hinting, PixelFormat, Renderer, Strike, Style};
use inkspan_tests::fonts::{FontBuilder, Glyph, ON};
use inkspan_tests::sheets::{sans, serif};

fn draw(strike: &Strike, glyph: GlyphId) -> Bitmap {
    Renderer::new().render(strike, glyph).unwrap().to_bitmap()
}

#[test]
fn a_pixel_font_is_exact_at_multiples_of_its_size() {
    let square = |x: i16, y: i16| {
        [(0, 0), (0, 1), (1, 1), (1, 0)].map(|(u, v)| ((x + u) * 100, (y + v) * 100, ON))
    };
    let squares = [square(1, 0), square(2, 1), square(3, 1), square(1, 2)];
    let font = FontBuilder::new()
        .glyph(Glyph::simple(&squares.each_ref().map(|square| &square[..])))
        .font();
    for (zoom, hinting) in [
        (1, Hinting::None),
        (1, Hinting::Mono),
        (3, Hinting::None),
        (7, Hinting::None),
    ] {
        let strike = font
            .strike(10.0 * zoom as f32)
            .hinting(hinting)
            .style(Style::new().format(PixelFormat::Mono));
        let bitmap = draw(&strike.build().unwrap(), GlyphId::new(1));
        let rows = [[255, 0, 0], [0, 255, 255], [255, 0, 0]]
            .map(|row| row.map(|pixel| vec![pixel; zoom]).concat().repeat(zoom));
        assert_eq!(
            (bitmap.x(), bitmap.y(), bitmap.pixels()),
            (zoom as i32, -3 * zoom as i32, &rows.concat()[..])
        );
    }
}

#[test]
fn a_stroke_too_faint_for_a_threshold_is_unbroken() {
    let font = sans();
    let strike = |format| {
        font.strike(5.0)
            .style(Style::new().format(format))
            .build()
            .unwrap()
    };
    let slash = font.glyph('/').unwrap();
    assert!(
        draw(&strike(PixelFormat::Gray), slash)
            .pixels()
            .iter()
            .all(|&level| level < 128)
    );
    let mono = draw(&strike(PixelFormat::Mono), slash);
    assert!(mono.height() == 4 && mono.rows().all(|row| row.contains(&255)));
}

#[test]
fn bits_and_bytes_hold_the_same_pixels() {
    let font = serif();
    let strike = |format| {
        font.strike(21.0)
            .hinting(Hinting::Mono)
            .style(Style::new().format(format))
            .build()
            .unwrap()
    };
    let strikes = [PixelFormat::Mono, PixelFormat::MonoBits].map(strike);
    for glyph in ('!'..='~').map(|character| font.glyph(character).unwrap()) {
        let [bytes, bits] = strikes.each_ref().map(|strike| draw(strike, glyph));
        let pack = |eight: &[u8]| {
            eight
                .iter()
                .zip(0..)
                .map(|(pixel, x)| pixel & 0x80 >> x)
                .sum::<u8>()
        };
        assert_eq!(bytes.bounds(), bits.bounds());
        assert_eq!(
            bytes
                .rows()
                .flat_map(|row| row.chunks(8).map(pack))
                .collect::<Vec<_>>(),
            bits.pixels()
        );
        assert!(
            bytes.pixels().contains(&255)
                && bytes.pixels().iter().all(|pixel| matches!(pixel, 0 | 255))
        );
    }
}
