//! Fonts of one glyph, and the shortest way from such a font to its pixels.

use inkspan::{Bitmap, Font, GlyphId, Outline, Renderer, Strike, Style};

use crate::fonts::variations::{Tuple, fvar, glyph_variations, gvar};
use crate::fonts::{FontBuilder, Glyph, ON};

/// The first glyph after `.notdef`.
pub const FIRST: GlyphId = GlyphId::new(1);

/// Starts a font in which `glyph` is [`FIRST`].
pub fn font_of(glyph: Glyph) -> FontBuilder {
    FontBuilder::new().glyph(glyph)
}

/// Returns a glyph that fills the em square.
pub fn square() -> Glyph {
    Glyph::rectangle(0, 0, 1000, 1000)
}

/// One glyph of rectangles, each given by its left, bottom, right and top.
pub fn blocks(all: &[[i16; 4]]) -> Font {
    let corners = |&[left, bottom, right, top]: &[i16; 4]| {
        [
            (left, bottom, ON),
            (left, top, ON),
            (right, top, ON),
            (right, bottom, ON),
        ]
    };
    let contours = Vec::from_iter(all.iter().map(corners));
    font_of(Glyph::simple(&Vec::from_iter(
        contours.iter().map(|contour| &contour[..]),
    )))
    .font()
}

/// The square, made `step` wider by each of `count` tuples at weight 700.
pub fn widening(count: usize, step: i32) -> Font {
    let tuple = Tuple::new(&[1.0], &[(0, 0), (step, 0)]).points(&[0, 2]);
    let font = font_of(square()).table(b"fvar", fvar(&[(b"wght", 400.0, 400.0, 700.0)], &[]));
    font.table(
        b"gvar",
        gvar(1, &[], [glyph_variations(&[], &vec![tuple; count])]),
    )
    .font()
}

/// Returns a strike with the default style.
pub fn strike(font: &Font, size: f32) -> Strike {
    font.strike(size).build().unwrap()
}

/// Draws glyph [`FIRST`] at an offset in pixels.
pub fn draw_at(font: &Font, size: f32, offset: (f32, f32)) -> Bitmap {
    Renderer::new()
        .render_at(&strike(font, size), FIRST, offset)
        .unwrap()
        .to_bitmap()
}

/// Draws glyph [`FIRST`] at the origin.
pub fn draw(font: &Font, size: f32) -> Bitmap {
    draw_at(font, size, (0.0, 0.0))
}

/// Draws an outline that belongs to no font.
pub fn fill(outline: &Outline, style: Style) -> Bitmap {
    Renderer::new().fill(outline, &style).unwrap().to_bitmap()
}
