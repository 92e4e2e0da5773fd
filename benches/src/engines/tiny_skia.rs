//! tiny-skia reads no fonts, so skrifa gives it the outlines.

use std::mem;

use inkspan::GlyphId;
use skrifa::instance::{Location, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, MetadataProvider, OutlineGlyphCollection, Tag};
use tiny_skia::{FillRule, Mask, Path, PathBuilder, Transform};

use super::{Borrower, Draw, Engine, Job, Mode, Picture};

pub(super) const ENGINE: Engine = Engine {
    name: "tiny-skia",
    version: || {
        concat!(
            env!("VERSION_TINY_SKIA"),
            " with skrifa ",
            env!("VERSION_SKRIFA")
        )
        .to_owned()
    },
    open,
};

/// skrifa and tiny-skia with a font open, and their two stages apart.
pub struct Skia {
    outlines: OutlineGlyphCollection<'static>,
    size: Size,
    location: Location,
    builder: PathBuilder,
    pixels: Vec<u8>,
}

fn open(job: &Job<'_>, borrower: Borrower<'_>) -> Option<()> {
    borrower(&mut Skia::new(job)?);
    Some(())
}

impl Skia {
    /// Gives `None` if it cannot do the job.
    pub fn new(job: &Job<'_>) -> Option<Self> {
        let font = FontRef::from_index(job.specimen.bytes, job.specimen.index).ok()?;
        let variations = job
            .specimen
            .tagged_variations()
            .map(|(tag, value)| (Tag::new(&tag), value));
        (job.mode == Mode::Plain).then(|| Self {
            outlines: font.outline_glyphs(),
            size: Size::new(job.size),
            location: font.axes().location(variations),
            builder: PathBuilder::new(),
            pixels: Vec::new(),
        })
    }

    /// The first stage.
    pub fn decode(&mut self, glyph: GlyphId) -> Option<Path> {
        let mut pen = YDown(mem::take(&mut self.builder));
        self.outlines
            .get(glyph.get().into())?
            .draw((self.size, &self.location), &mut pen)
            .ok()?;
        pen.0.finish()
    }

    /// Keeps a path's memory for the next.
    pub fn recycle(&mut self, path: Path) {
        self.builder = path.clear();
    }

    /// The second stage.
    pub fn fill(&mut self, path: &Path) -> Option<Picture<'_>> {
        let bounds = self.fill_pixels(path)?;
        Some(self.picture(bounds))
    }

    fn fill_pixels(&mut self, path: &Path) -> Option<tiny_skia::IntRect> {
        let bounds = path.bounds().round_out()?;
        self.pixels.clear();
        self.pixels
            .resize((bounds.width() * bounds.height()) as usize, 0);
        let mut mask = Mask::from_vec(mem::take(&mut self.pixels), bounds.size())?;
        let to_corner = Transform::from_translate(-bounds.x() as f32, -bounds.y() as f32);
        mask.fill_path(path, FillRule::Winding, true, to_corner);
        self.pixels = mask.take();
        Some(bounds)
    }

    fn picture(&self, bounds: tiny_skia::IntRect) -> Picture<'_> {
        Picture::new(
            bounds.x(),
            bounds.y(),
            bounds.width(),
            bounds.height(),
            &self.pixels,
        )
    }
}

impl Draw for Skia {
    fn draw(&mut self, glyph: GlyphId) -> Picture<'_> {
        let Some(path) = self.decode(glyph) else {
            return Picture::default();
        };
        let bounds = self.fill_pixels(&path);
        self.recycle(path);
        bounds
            .map(|bounds| self.picture(bounds))
            .unwrap_or_default()
    }
}

struct YDown(PathBuilder);

impl OutlinePen for YDown {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, -y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, -y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to(x1, -y1, x, -y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.cubic_to(x1, -y1, x2, -y2, x, -y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
