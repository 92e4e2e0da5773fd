//! Colour and bitmap glyphs, on fonts built in code. At 10 px, a pixel is 100 of their units.

mod bitmaps;
mod everywhere;
mod limits;
mod oracle;
mod paints;
mod svg;

use inkspan::{Bitmap, Error, GlyphId, Renderer, Strike};
use inkspan_tests::fonts::FontBuilder;
use inkspan_tests::fonts::color_samples::{COLORS, FIRST};

const RED: [u8; 4] = COLORS[0];
const GREEN: [u8; 4] = COLORS[1];
const BLUE: [u8; 4] = COLORS[2];
const CLEAR: [u8; 4] = [0; 4];

fn strike(font: &FontBuilder, size: f32) -> Strike {
    font.font().strike(size).color_glyphs(true).build().unwrap()
}

fn draw(strike: &Strike, glyph: u16) -> Result<Bitmap, Error> {
    Ok(Renderer::new()
        .render(strike, GlyphId::from(glyph))?
        .to_bitmap())
}

/// Draws a font's first picture at 10 px.
fn first(font: &FontBuilder) -> Result<Bitmap, Error> {
    draw(&strike(font, 10.0), FIRST)
}

/// Returns the pixel that is `x` to the right of the pen and `y` above the baseline.
fn at(bitmap: &Bitmap, x: i32, y: i32) -> [u8; 4] {
    let row = bitmap.rows().nth((-1 - y - bitmap.y()) as usize);
    let pixel = row.and_then(|row| row.as_chunks().0.get((x - bitmap.x()) as usize));
    pixel.copied().unwrap_or(CLEAR)
}

fn place(bitmap: &Bitmap) -> (i32, i32, u32, u32) {
    (bitmap.x(), bitmap.y(), bitmap.width(), bitmap.height())
}
