//! What the tests of `Light` and `Auto` share. Fonts have 1,000 units to the em, so at 10 px a pixel
//! is 100 units.

use inkspan::{Font, GlyphId, Hinting, Renderer, Strike};
use inkspan_outline::RawPoints;
use inkspan_tests::fonts::{Glyph, ON};

/// A glyph of rectangles, each given as its left, bottom, right and top.
pub(super) fn bars(rectangles: &[[i16; 4]]) -> Glyph {
    let corners = |&[left, bottom, right, top]: &[i16; 4]| {
        [
            (left, bottom, ON),
            (left, top, ON),
            (right, top, ON),
            (right, bottom, ON),
        ]
    };
    let contours: Vec<_> = rectangles.iter().map(corners).collect();
    let contours: Vec<_> = contours.iter().map(|contour| &contour[..]).collect();
    Glyph::simple(&contours).advance(613)
}

pub(super) fn strike(font: &Font, size: f32, hinting: Hinting) -> Strike {
    font.strike(size).hinting(hinting).build().unwrap()
}

/// The height of each point, in hundredths of a pixel.
pub(super) fn point_heights(strike: &Strike, glyph: u32) -> Vec<i32> {
    let mut renderer = Renderer::new();
    let loaded = renderer.outline(strike, GlyphId::new(glyph)).unwrap();
    let heights = loaded.outline().points().y.iter();
    heights.map(|y| (y * 100.0).round() as i32).collect()
}

/// The different heights of a glyph's points, rising, in hundredths of a pixel.
pub(super) fn heights(strike: &Strike, glyph: u32) -> Vec<i32> {
    let mut heights = point_heights(strike, glyph);
    heights.sort_unstable();
    heights.dedup();
    heights
}

/// Whether the glyph is hinted, and whether hinting failed.
pub(super) fn outcome(strike: &Strike, glyph: u32) -> (bool, bool) {
    let mut renderer = Renderer::new();
    let image = renderer.render(strike, GlyphId::new(glyph)).unwrap();
    (image.is_hinted(), image.hinting_failed())
}
