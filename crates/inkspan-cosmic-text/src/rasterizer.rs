//! Makes the image or the outline that a cache key stands for.

use cosmic_text::{
    CacheKey, CacheKeyFlags, Command, FontSystem, Placement, SubpixelBin, SwashContent, SwashImage,
};
use inkspan::{Error, GlyphId, Hinting, Pen, Point, Renderer};

use crate::strikes::Strikes;

/// Each glyph is asked for at up to four positions within a pixel. With this much memory for
/// outlines, about a thousand glyphs are decoded and hinted only for the first.
const OUTLINE_CACHE_BYTES: usize = 1 << 20;

#[derive(Debug)]
pub(crate) struct Rasterizer {
    strikes: Strikes,
    renderer: Renderer,
}

impl Rasterizer {
    pub(crate) fn new(hinting: Hinting) -> Self {
        let mut renderer = Renderer::new();
        renderer.set_outline_cache(OUTLINE_CACHE_BYTES);
        Self {
            strikes: Strikes::new(hinting),
            renderer,
        }
    }

    pub(crate) fn forget_fonts(&mut self) {
        self.strikes.clear();
    }

    pub(crate) fn image(
        &mut self,
        font_system: &mut FontSystem,
        key: CacheKey,
    ) -> Option<SwashImage> {
        let strike = self.strikes.get(font_system, key)?;
        let fraction = |bin: SubpixelBin| {
            if key.flags.contains(CacheKeyFlags::PIXEL_FONT) {
                bin.as_float().round()
            } else {
                bin.as_float()
            }
        };
        let offset = (fraction(key.x_bin), fraction(key.y_bin));
        let glyph = GlyphId::new(key.glyph_id.into());
        let image = logged(key, self.renderer.render_at(strike, glyph, offset))?;
        Some(SwashImage {
            content: if image.is_color() {
                SwashContent::Color
            } else {
                SwashContent::Mask
            },
            placement: Placement {
                left: image.x(),
                top: -image.y(),
                width: image.width(),
                height: image.height(),
            },
            data: image.pixels().to_vec(),
            ..SwashImage::new()
        })
    }

    pub(crate) fn outline(
        &mut self,
        font_system: &mut FontSystem,
        key: CacheKey,
    ) -> Option<Box<[Command]>> {
        let strike = self.strikes.get(font_system, key)?;
        let glyph = GlyphId::new(key.glyph_id.into());
        let mut commands = Commands(Vec::new());
        logged(key, self.renderer.outline(strike, glyph))?
            .outline()
            .trace(&mut commands);
        Some(commands.0.into())
    }
}

fn logged<T>(key: CacheKey, result: Result<T, Error>) -> Option<T> {
    result
        .inspect_err(|error| log::warn!("cannot draw with font {:?}: {error}", key.font_id))
        .ok()
}

struct Commands(Vec<Command>);

impl Pen for Commands {
    fn move_to(&mut self, to: Point) {
        self.0.push(Command::MoveTo(point(to)));
    }

    fn line_to(&mut self, to: Point) {
        self.0.push(Command::LineTo(point(to)));
    }

    fn quad_to(&mut self, control: Point, to: Point) {
        self.0.push(Command::QuadTo(point(control), point(to)));
    }

    fn cubic_to(&mut self, first: Point, second: Point, to: Point) {
        self.0
            .push(Command::CurveTo(point(first), point(second), point(to)));
    }

    fn close(&mut self) {
        self.0.push(Command::Close);
    }
}

/// Converts to the point type of a [`Command`], which cosmic-text does not export.
fn point<T: From<(f32, f32)>>(point: Point) -> T {
    T::from((point.x, point.y))
}
