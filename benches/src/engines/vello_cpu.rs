//! vello_cpu fills skrifa's outlines into RGBA, which is its only format, and the alpha is copied out.
//!
//! Its own glyph runs come to the same `fill_path`, but cannot give a glyph's bounds beforehand.

use inkspan::GlyphId;
use skrifa::instance::{Location, Size};
use skrifa::outline::OutlinePen;
use skrifa::{FontRef, MetadataProvider, OutlineGlyphCollection, Tag};
use vello_cpu::kurbo::{Affine, BezPath};
use vello_cpu::{PixmapMut, RenderContext, ResetOptions, Resources};

use super::{Borrower, Draw, Engine, Job, Mode, Picture};

pub(super) const ENGINE: Engine = Engine {
    name: "vello_cpu",
    version: || {
        concat!(
            env!("VERSION_VELLO_CPU"),
            " with skrifa ",
            env!("VERSION_SKRIFA")
        )
        .to_owned()
    },
    open,
};

struct Vello {
    outlines: OutlineGlyphCollection<'static>,
    size: Size,
    location: Location,
    path: BezPath,
    context: RenderContext,
    resources: Resources,
    rgba: Vec<u8>,
    pixels: Vec<u8>,
}

fn open(job: &Job<'_>, borrower: Borrower<'_>) -> Option<()> {
    if job.mode != Mode::Plain {
        return None;
    }
    let font = FontRef::from_index(job.specimen.bytes, job.specimen.index).ok()?;
    let variations = job
        .specimen
        .tagged_variations()
        .map(|(tag, value)| (Tag::new(&tag), value));
    borrower(&mut Vello {
        outlines: font.outline_glyphs(),
        size: Size::new(job.size),
        location: font.axes().location(variations),
        path: BezPath::new(),
        context: RenderContext::new(1, 1),
        resources: Resources::new(),
        rgba: Vec::new(),
        pixels: Vec::new(),
    });
    Some(())
}

impl Vello {
    fn try_draw(&mut self, glyph: GlyphId) -> Option<Picture<'_>> {
        self.path.truncate(0);
        let outline = self.outlines.get(glyph.get().into())?;
        let mut pen = YDown(&mut self.path);
        outline.draw((self.size, &self.location), &mut pen).ok()?;
        let bounds = self.path.control_box().expand();
        let width = bounds.width() as u16;
        let height = bounds.height() as u16;
        let area = usize::from(width) * usize::from(height);
        if area == 0 {
            return None;
        }

        self.context.reset_with(ResetOptions {
            size: Some((width, height)),
            shrink: false,
        });
        let to_corner = Affine::translate((-bounds.x0, -bounds.y0));
        self.context.set_transform(to_corner);
        self.context.fill_path(&self.path);
        // Rendering clears its target, so the buffer only has to be long enough.
        self.rgba.resize(self.rgba.len().max(4 * area), 0);
        let rgba = &mut self.rgba[..4 * area];
        let target = PixmapMut::new(width, height, rgba)?;
        self.context.render(target, &mut self.resources);

        // Taking the alpha from a whole word lets the compiler use vectors.
        let alpha = |&pixel: &[u8; 4]| (u32::from_le_bytes(pixel) >> 24) as u8;
        self.pixels.clear();
        self.pixels.extend(rgba.as_chunks().0.iter().map(alpha));
        Some(Picture::new(
            bounds.x0 as i32,
            bounds.y0 as i32,
            width.into(),
            height.into(),
            &self.pixels,
        ))
    }
}

impl Draw for Vello {
    fn draw(&mut self, glyph: GlyphId) -> Picture<'_> {
        self.try_draw(glyph).unwrap_or_default()
    }
}

struct YDown<'a>(&'a mut BezPath);

impl OutlinePen for YDown<'_> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, -y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, -y));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.0.quad_to((x1, -y1), (x, -y));
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.curve_to((x1, -y1), (x2, -y2), (x, -y));
    }

    fn close(&mut self) {
        self.0.close_path();
    }
}
