//! fontdue decodes and flattens every glyph when it opens a font, so its drawing does neither.

use fontdue::{Font, FontSettings};
use inkspan::GlyphId;

use super::{Borrower, Draw, Engine, Job, Mode, Picture};

/// fontdue.
pub const FONTDUE: Engine = Engine {
    name: "fontdue",
    version: || env!("VERSION_FONTDUE").to_owned(),
    open,
};

struct Fontdue {
    font: Font,
    size: f32,
    pixels: Vec<u8>,
}

fn open(job: &Job<'_>, borrower: Borrower<'_>) -> Option<()> {
    if job.mode != Mode::Plain || !job.specimen.variations.is_empty() {
        return None;
    }
    // Its docs call the size that is drawn the best `scale`, for looks and for speed.
    let settings = FontSettings {
        collection_index: job.specimen.index,
        scale: job.size,
        load_substitutions: false,
    };
    let font = Font::from_bytes(job.specimen.bytes, settings).ok()?;
    borrower(&mut Fontdue {
        font,
        size: job.size,
        pixels: Vec::new(),
    });
    Some(())
}

impl Draw for Fontdue {
    fn zoom(&mut self, size: f32) -> Option<()> {
        self.size = size;
        Some(())
    }

    fn draw(&mut self, glyph: GlyphId) -> Picture<'_> {
        let metrics;
        (metrics, self.pixels) = self.font.rasterize_indexed(glyph.get() as u16, self.size);
        let top = metrics.ymin + metrics.height as i32;
        Picture::new(
            metrics.xmin,
            -top,
            metrics.width as u32,
            metrics.height as u32,
            &self.pixels,
        )
    }
}
