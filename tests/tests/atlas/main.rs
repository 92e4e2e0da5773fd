//! Baking atlases.

mod beyond_64k;
mod features;
mod formats;
mod glyph_ids;
mod kerning;
mod known_faults;
mod pages;
mod shaper;

use inkspan::atlas::{Atlas, Baker};
use inkspan::{Error, Font, Renderer, Style};
use inkspan_tests::fonts::{FontBuilder, Glyph};

/// At 10 px, A, B and C are 3 × 2 pixels, one pixel right of the pen, with an advance of 4.4. The
/// ascent is 8 and the descent 2. There is no space.
fn blocks() -> FontBuilder {
    let block = Glyph::rectangle(100, 0, 400, 200).advance(440);
    FontBuilder::new()
        .glyphs(vec![block; 3])
        .map('A', 1)
        .map('B', 2)
        .map('C', 3)
}

fn try_bake(
    baker: Baker,
    font: &Font,
    size: f32,
    style: Style,
    text: &str,
) -> Result<Atlas, Error> {
    baker.bake(
        &mut Renderer::new(),
        &font.strike(size).style(style).build().unwrap(),
        text.chars(),
    )
}

fn bake(baker: Baker, font: &Font, size: f32, text: &str) -> Atlas {
    try_bake(baker, font, size, Style::new(), text).unwrap()
}

fn ascii() -> String {
    (' '..='~').collect()
}
