//! Colour and bitmap glyphs. Each probe returns whether a glyph that is no outline had ink.

use inkspan::{Font, GlyphId, GlyphKind, Renderer, SimdLevel, Transform};

use super::{has_ink, settings, style};

/// How many pictures are drawn, and among how many glyphs they are looked for.
const PICTURES: usize = 6;
const GLYPHS: u32 = 40;

/// Draws the glyphs of `COLR`.
pub fn colr(bytes: &[u8]) -> bool {
    draw(bytes, &[GlyphKind::Layers])
}

/// Draws the glyphs of `sbix`, `CBDT`, `EBDT` and `bdat`.
pub fn bitmaps(bytes: &[u8]) -> bool {
    draw(bytes, &[GlyphKind::ColorBitmap, GlyphKind::Bitmap])
}

/// Draws the glyphs of `SVG `.
pub fn svg(bytes: &[u8]) -> bool {
    draw(bytes, &[GlyphKind::Svg])
}

fn draw(bytes: &[u8], kinds: &[GlyphKind]) -> bool {
    let Ok(font) = Font::new(bytes.to_vec()) else {
        return false;
    };
    let [first, size, effect, turn, weight] = settings(bytes);
    let angle = if turn < 192 { 0.0 } else { f32::from(turn) };
    // Many fonts end in zeros, and have to draw as they are.
    let size = if size == 0 { 64 } else { size };
    let builder = font
        .strike(f32::from(size) / 4.0)
        .style(style(effect).transform(Transform::rotate(angle)))
        .normalized_coords(&vec![i16::from(weight) * 128 - 16_384; font.axes().count()])
        .color_glyphs(true)
        .premultiplied(true)
        .palette(u16::from(first) % font.palette_count().max(1));
    let Ok(strike) = builder.build() else {
        return false;
    };
    let count = GLYPHS.max(font.glyph_count());
    let glyphs = (0..GLYPHS).map(|index| GlyphId::new((index + u32::from(first)) % count));
    let pictures = glyphs.filter(|&glyph| kinds.contains(&font.glyph_kind(glyph)));
    let mut renderer = Renderer::new();
    let mut plain = Renderer::with_simd(SimdLevel::Scalar).expect("every CPU has it");
    let mut drew = false;
    for glyph in pictures.take(PICTURES) {
        let image = renderer.render_at(&strike, glyph, (0.25, 0.0));
        assert_eq!(
            image,
            plain.render_at(&strike, glyph, (0.25, 0.0)),
            "the SIMD levels differ"
        );
        let Ok(image) = image else { continue };
        assert_eq!(
            image.pixels().len(),
            image.row_bytes() * image.height() as usize
        );
        if image.is_color() {
            let is_premultiplied =
                |pixel: &[u8; 4]| pixel.iter().all(|&channel| channel <= pixel[3]);
            assert!(image.pixels().as_chunks().0.iter().all(is_premultiplied));
        }
        drew |= has_ink(image.pixels());
    }
    drew
}
