//! Laying text out, and drawing it.

mod drawing;
mod editing;
mod emoji;
mod fitting;
mod known_faults;
mod layout;
mod limits;
mod scripts;
mod stand_ins;
mod wrapping;

use inkspan::text::{Frame, Layout, Typesetter};
use inkspan::{Bitmap, Font, Renderer, Style};
use inkspan_tests::fonts::{FontBuilder, Glyph};

/// At 10 px, `a`, `b`, the hyphen and three Hebrew letters are 4 × 5 pixels with an advance of 5, and a
/// space is 2 wide. The ascent is 8 and the descent 2.
fn blocks() -> FontBuilder {
    let block = Glyph::rectangle(0, 0, 400, 500).advance(500);
    let font = FontBuilder::new()
        .glyph(block)
        .glyph(Glyph::empty().advance(200))
        .map(' ', 2);
    "ab-אבג"
        .chars()
        .fold(font, |font, character| font.map(character, 1))
}

/// The same with more characters as blocks.
fn blocks_with(characters: &str) -> FontBuilder {
    characters
        .chars()
        .fold(blocks(), |font, character| font.map(character, 1))
}

fn setter(font: &Font, size: f32, style: Style) -> Typesetter {
    Typesetter::new(&font.strike(size).style(style).build().unwrap())
}

fn block_setter() -> Typesetter {
    setter(&blocks().font(), 10.0, Style::new())
}

fn draw(layout: &Layout, frame: Frame) -> Bitmap {
    layout.render(&mut Renderer::new(), &frame).unwrap()
}

fn with_fallback(setter: Typesetter, font: &Font) -> Typesetter {
    setter.fallback(&font.strike(10.0).build().unwrap())
}

/// Rounds to a thousandth of a pixel.
fn tidy(length: f64) -> f64 {
    (length * 1e3).round() / 1e3
}

fn lefts(layout: &Layout) -> Vec<f64> {
    layout.glyphs().iter().map(|glyph| tidy(glyph.x)).collect()
}

fn fonts_used(layout: &Layout) -> Vec<usize> {
    layout.glyphs().iter().map(|glyph| glyph.font).collect()
}

fn lines<'t>(layout: &Layout, text: &'t str) -> Vec<&'t str> {
    let lines = layout.lines().iter();
    lines.map(|line| &text[line.bytes.clone()]).collect()
}

/// The bytes of the pixel at `x`, `y` in the text's box.
fn pixel(bitmap: &Bitmap, x: i32, y: i32) -> &[u8] {
    let size = bitmap.format().row_bytes(1);
    &bitmap.rows().nth((y - bitmap.y()) as usize).unwrap()[(x - bitmap.x()) as usize * size..]
        [..size]
}
