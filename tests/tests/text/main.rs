//! Laying text out, and drawing it.

mod drawing;
mod known_faults;
mod layout;
mod limits;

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

fn setter(font: &Font, size: f32, style: Style) -> Typesetter {
    Typesetter::new(&font.strike(size).style(style).build().unwrap())
}

fn block_setter() -> Typesetter {
    setter(&blocks().font(), 10.0, Style::new())
}

fn draw(layout: &Layout, frame: Frame) -> Bitmap {
    layout.render(&mut Renderer::new(), &frame).unwrap()
}
