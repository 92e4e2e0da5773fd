use ab_glyph::{Font, FontRef, OutlinedGlyph, PxScale, VariableFont};
use inkspan::GlyphId;

use super::{Borrower, Draw, Engine, Job, Mode, Picture};

pub(super) const ENGINE: Engine = Engine {
    name: "ab_glyph",
    version: || env!("VERSION_AB_GLYPH").to_owned(),
    open,
};

/// ab_glyph with a font open, and its two stages apart.
pub struct AbGlyph {
    font: FontRef<'static>,
    scale: PxScale,
    pixels: Vec<u8>,
}

fn open(job: &Job<'_>, borrower: Borrower<'_>) -> Option<()> {
    borrower(&mut AbGlyph::new(job)?);
    Some(())
}

impl AbGlyph {
    /// Gives `None` if it cannot do the job.
    pub fn new(job: &Job<'_>) -> Option<Self> {
        let mut font =
            FontRef::try_from_slice_and_index(job.specimen.bytes, job.specimen.index).ok()?;
        let is_set = job
            .specimen
            .tagged_variations()
            .all(|(tag, value)| font.set_variation(&tag, value));
        // Its sizes are line heights, not ems.
        let scale = PxScale::from(job.size * font.height_unscaled() / font.units_per_em()?);
        (is_set && job.mode == Mode::Plain).then_some(Self {
            font,
            scale,
            pixels: Vec::new(),
        })
    }

    /// The first stage.
    pub fn decode(&self, glyph: GlyphId) -> Option<OutlinedGlyph> {
        self.font
            .outline_glyph(ab_glyph::GlyphId(glyph.get() as u16).with_scale(self.scale))
    }

    /// The second stage.
    pub fn fill(&mut self, outline: &OutlinedGlyph) -> Picture<'_> {
        let bounds = outline.px_bounds();
        let (width, height) = (bounds.width() as u32, bounds.height() as u32);
        self.pixels.resize((width * height) as usize, 0);
        let pixels = self.pixels.as_mut_slice();
        outline.draw(|x, y, coverage| {
            pixels[(y * width + x) as usize] = (255.0 * coverage + 0.5) as u8
        });
        Picture::new(
            bounds.min.x as i32,
            bounds.min.y as i32,
            width,
            height,
            pixels,
        )
    }
}

impl Draw for AbGlyph {
    fn draw(&mut self, glyph: GlyphId) -> Picture<'_> {
        self.decode(glyph)
            .map(|outline| self.fill(&outline))
            .unwrap_or_default()
    }
}
