//! Draws a whole buffer, pixel by pixel.

use cosmic_text::{Buffer, Color, FontSystem, render_decoration};

use crate::cache::InkspanCache;

impl InkspanCache {
    /// Takes the place of [`Buffer::draw`], which accepts only a `SwashCache`. It calls `fill` with
    /// the x, y, width, height and colour of each pixel of a glyph, and of each underline or other
    /// decoration. `color` is for text that has none of its own.
    pub fn draw(
        &mut self,
        font_system: &mut FontSystem,
        buffer: &mut Buffer,
        color: Color,
        mut fill: impl FnMut(i32, i32, u32, u32, Color),
    ) {
        buffer.shape_until_scroll(font_system, false);
        for run in buffer.layout_runs() {
            for glyph in run.glyphs {
                let pen = glyph.physical((0.0, run.line_y), 1.0);
                let base = glyph.color_opt.unwrap_or(color);
                self.with_pixels(font_system, pen.cache_key, base, |x, y, color| {
                    fill(pen.x + x, pen.y + y, 1, 1, color);
                });
            }
            render_decoration(&mut Decorations(&mut fill), &run, color);
        }
    }
}

/// Passes on the rectangles that cosmic-text works out for underlines and the like.
struct Decorations<F>(F);

impl<F: FnMut(i32, i32, u32, u32, Color)> cosmic_text::Renderer for Decorations<F> {
    fn rectangle(&mut self, x: i32, y: i32, width: u32, height: u32, color: Color) {
        (self.0)(x, y, width, height, color);
    }

    /// Decorations have no glyphs.
    fn glyph(&mut self, _: cosmic_text::PhysicalGlyph, _: Color) {}
}
