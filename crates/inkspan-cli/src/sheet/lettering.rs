//! The labels and the title of a sheet, in the built-in font.

use anyhow::Result;
use inkspan::{Font, GlyphId, Renderer, Strike};
use tiny_skia::{Color, Pixmap};

use crate::picture::{Channels, Picture};

/// A font chooses its own names, which may be of any length.
const MOST_CHARACTERS: usize = 160;

pub(super) struct Lettering(Strike);

impl Lettering {
    pub(super) fn new(size: f32) -> Result<Self> {
        Ok(Self(
            Font::new(dejavu::sans::regular())?.strike(size).build()?,
        ))
    }

    /// The distance from one line to the next.
    pub(super) fn line_height(&self) -> u64 {
        (self.0.size() * 1.25).ceil() as u64
    }

    pub(super) fn width(&self, renderer: &mut Renderer, line: &str) -> Result<u64> {
        let advances = self
            .glyphs(line)
            .map(|glyph| renderer.advance(&self.0, glyph));
        Ok(advances.sum::<Result<f32, _>>()?.ceil() as u64)
    }

    /// Draws a line whose top left corner is at `left`, `top`.
    pub(super) fn draw(
        &self,
        renderer: &mut Renderer,
        line: &str,
        target: &mut Pixmap,
        [left, top]: [u64; 2],
        color: Color,
    ) -> Result<()> {
        let mut pen = (left as f32, top as f32 + self.0.size());
        for glyph in self.glyphs(line) {
            let image = renderer.render_at(&self.0, glyph, pen)?;
            let picture = Picture {
                width: image.width(),
                height: image.height(),
                channels: Channels::Gray,
                pixels: image.pixels().into(),
            };
            picture.draw_on(target, image.x(), image.y(), color);
            pen.0 += image.advance();
        }
        Ok(())
    }

    fn glyphs(&self, line: &str) -> impl Iterator<Item = GlyphId> {
        self.0.font().glyphs(line).take(MOST_CHARACTERS).flatten()
    }
}
