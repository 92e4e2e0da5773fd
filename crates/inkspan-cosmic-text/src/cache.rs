//! The stand-in for `SwashCache`.

use std::fmt;

use cosmic_text::{CacheKey, Color, Command, FontSystem, SwashContent, SwashImage};
use inkspan::Hinting;
use rustc_hash::FxHashMap;

use crate::rasterizer::Rasterizer;

/// Draws glyphs, and keeps their images and outlines. Use one with one [`FontSystem`].
pub struct InkspanCache {
    rasterizer: Rasterizer,
    images: FxHashMap<CacheKey, Option<SwashImage>>,
    outlines: FxHashMap<CacheKey, Option<Box<[Command]>>>,
}

impl Default for InkspanCache {
    fn default() -> Self {
        Self::new()
    }
}

impl InkspanCache {
    /// Makes an empty cache that hints glyphs with [`Hinting::Light`].
    pub fn new() -> Self {
        Self::with_hinting(Hinting::Light)
    }

    /// Makes an empty cache with another hinting mode. A glyph whose key has
    /// [`DISABLE_HINTING`](cosmic_text::CacheKeyFlags::DISABLE_HINTING) is never hinted.
    pub fn with_hinting(hinting: Hinting) -> Self {
        Self {
            rasterizer: Rasterizer::new(hinting),
            images: FxHashMap::default(),
            outlines: FxHashMap::default(),
        }
    }

    /// Gives a glyph's image, and keeps it until [`clear`](Self::clear). It is a mask of coverage,
    /// or RGBA with straight alpha for a colour glyph.
    pub fn get_image(
        &mut self,
        font_system: &mut FontSystem,
        key: CacheKey,
    ) -> &Option<SwashImage> {
        self.images
            .entry(key)
            .or_insert_with(|| self.rasterizer.image(font_system, key))
    }

    /// Draws a glyph's image without keeping it, for a renderer that has its own atlas.
    pub fn get_image_uncached(
        &mut self,
        font_system: &mut FontSystem,
        key: CacheKey,
    ) -> Option<SwashImage> {
        self.rasterizer.image(font_system, key)
    }

    /// Gives a glyph's outline in pixels with y up, and keeps it until [`clear`](Self::clear). A
    /// glyph that exists only in colour has none.
    pub fn get_outline_commands(
        &mut self,
        font_system: &mut FontSystem,
        key: CacheKey,
    ) -> Option<&[Command]> {
        self.outlines
            .entry(key)
            .or_insert_with(|| self.rasterizer.outline(font_system, key))
            .as_deref()
    }

    /// Gives a glyph's outline without keeping it.
    pub fn get_outline_commands_uncached(
        &mut self,
        font_system: &mut FontSystem,
        key: CacheKey,
    ) -> Option<Box<[Command]>> {
        self.rasterizer.outline(font_system, key)
    }

    /// Calls `pixel` for each pixel of a glyph's image, with its place from the pen and its colour.
    /// A mask takes the red, green and blue of `base`. Like `SwashCache`, this ignores its alpha.
    pub fn with_pixels(
        &mut self,
        font_system: &mut FontSystem,
        key: CacheKey,
        base: Color,
        mut pixel: impl FnMut(i32, i32, Color),
    ) {
        let Some(image) = self.get_image(font_system, key) else {
            return;
        };
        let place = image.placement;
        let points = (0..place.height as i32).flat_map(|row| {
            (0..place.width as i32).map(move |column| (place.left + column, row - place.top))
        });
        if image.content == SwashContent::Color {
            for ((x, y), &[red, green, blue, alpha]) in points.zip(image.data.as_chunks().0) {
                pixel(x, y, Color::rgba(red, green, blue, alpha));
            }
        } else {
            for ((x, y), &coverage) in points.zip(&image.data) {
                pixel(x, y, Color::rgba(base.r(), base.g(), base.b(), coverage));
            }
        }
    }

    /// Forgets every image and outline, and lets go of the fonts.
    pub fn clear(&mut self) {
        self.images.clear();
        self.outlines.clear();
        self.rasterizer.forget_fonts();
    }
}

impl fmt::Debug for InkspanCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InkspanCache")
            .field("images", &self.images.len())
            .field("outlines", &self.outlines.len())
            .finish_non_exhaustive()
    }
}
