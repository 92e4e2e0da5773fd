//! The settings of an atlas, and the order in which it is baked.

use std::iter;

use super::pack::{self, Size};
use super::sprites::Sprites;
use super::{Atlas, Format, Page, kerning};
use crate::error::check_limit;
use crate::limits::atlas::{DEFAULT_MAX_PIXELS, MAX_SIDE};
use crate::{Error, PixelFormat, Renderer, Strike, Style};

/// Draws characters into an [`Atlas`], on all cores where that pays. The same settings and
/// characters always give the same bytes.
#[derive(Clone, Debug)]
#[must_use]
pub struct Baker {
    pub(super) format: Format,
    pub(super) padding: [u8; 4],
    pub(super) spacing: [u8; 2],
    pub(super) page_size: Option<Size>,
    pub(super) power_of_two: bool,
    pub(super) max_pixels: u64,
    pub(super) offset: (f32, f32),
    pub(super) background: [u8; 4],
    kerning: bool,
    fallbacks: Vec<Strike>,
}

impl Default for Baker {
    fn default() -> Self {
        Self::new()
    }
}

impl Baker {
    /// BMFont text with kerning, on the smallest single page that the packer finds.
    pub fn new() -> Self {
        Self {
            format: Format::Text,
            padding: [0; 4],
            spacing: [1; 2],
            page_size: None,
            power_of_two: false,
            max_pixels: DEFAULT_MAX_PIXELS,
            offset: (0.0, 0.0),
            background: [0; 4],
            kerning: true,
            fallbacks: Vec::new(),
        }
    }

    /// The kind of descriptor, and with it the kind of PNG. The default is [`Format::Text`].
    pub fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Clear pixels inside each rectangle: above, on the right, below and on the left. The default
    /// is none; msdf-atlas-gen's formats have at least 1, since their quads end in mid-pixel.
    pub fn padding(self, padding: [u8; 4]) -> Self {
        Self { padding, ..self }
    }

    /// Clear pixels between rectangles, across and down. The default, 1, suits bilinear filtering.
    pub fn spacing(self, spacing: [u8; 2]) -> Self {
        Self { spacing, ..self }
    }

    /// Uses as many pages of this size as it takes, up to 256. A side is from 1 to 16,384 pixels.
    pub fn page_size(self, width: u32, height: u32) -> Self {
        Self {
            page_size: Some(Size { width, height }),
            ..self
        }
    }

    /// Whether both sides of a page must be powers of two. By default they need not be.
    pub fn power_of_two(self, power_of_two: bool) -> Self {
        Self {
            power_of_two,
            ..self
        }
    }

    /// Whether to find the pairs that kern, in `GPOS` or else in `kern`. It is on by default.
    pub fn kerning(self, kerning: bool) -> Self {
        Self { kerning, ..self }
    }

    /// Adds a font for the characters that the earlier ones lack, or have only in colour. It must
    /// have the same pixel format.
    pub fn fallback(mut self, strike: &Strike) -> Self {
        self.fallbacks.push(strike.clone());
        self
    }

    /// Moves every glyph right and down, as [`Renderer::render_at`] does.
    pub fn offset(self, offset: (f32, f32)) -> Self {
        Self { offset, ..self }
    }

    /// The red, green, blue and straight alpha behind the glyphs in a BMFont PNG. The default is clear.
    pub fn background(self, background: [u8; 4]) -> Self {
        Self { background, ..self }
    }

    /// An atlas with more pixels than this on all its pages is refused, before any is allocated.
    /// The default is 2²⁸.
    pub fn max_pixels(self, max_pixels: u64) -> Self {
        Self { max_pixels, ..self }
    }

    /// Bakes `characters`, which may repeat and come in any order, at `renderer`'s SIMD level.
    /// BMFont always gets a space, without which engines run words together.
    ///
    /// # Errors
    ///
    /// The first glyph's that cannot be drawn; [`InvalidArgument`](crate::ErrorKind::InvalidArgument)
    /// for settings that do not go together; and [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if
    /// the glyphs do not fit the pages, or more than 2²² pairs kern.
    pub fn bake(
        &self,
        renderer: &mut Renderer,
        strike: &Strike,
        characters: impl IntoIterator<Item = char>,
    ) -> Result<Atlas, Error> {
        self.check(strike.style())?;
        let mut settings = self.clone();
        let mut characters: Vec<char> = characters.into_iter().collect();
        match self.format.is_bmfont() {
            true => characters.push(' '),
            false => settings.padding = self.padding.map(|pixels| pixels.max(1)),
        }
        characters.sort_unstable();
        characters.dedup();

        let strikes: Vec<&Strike> = iter::once(strike).chain(&self.fallbacks).collect();
        let sprites = Sprites::measure(&settings, renderer, &strikes, &characters)?;
        let packing = pack::pack(&settings, &sprites.sizes())?;
        let mut pairs = Vec::new();
        for (font, strike) in strikes.iter().enumerate().filter(|_| self.kerning) {
            kerning::collect(strike, &sprites.characters_of(font), &mut pairs)
                .map_err(|error| error.in_font(font))?;
        }
        pairs.sort_unstable_by_key(|pair| (pair.left, pair.right));

        let blank = || Page::blank(&settings, strike.style(), packing.page_size);
        let mut pages: Vec<Page> = iter::repeat_with(blank).take(packing.page_count).collect();
        sprites.draw(renderer, &packing.places, &mut pages)?;
        Ok(Atlas {
            strike: strike.clone(),
            entries: sprites.entries(&packing.places),
            kerning: pairs,
            pages,
            used_pixels: sprites.area(),
            unhinted: sprites.unhinted(),
            left_out: sprites.left_out,
            settings,
        })
    }

    /// Checks the settings against one another and against a strike's `style`, as
    /// [`bake`](Self::bake) does first.
    ///
    /// # Errors
    ///
    /// For a page size out of range, and for pixels that the format cannot hold.
    pub fn check(&self, style: &Style) -> Result<(), Error> {
        let refuse = |message: &'static str| Err(Error::invalid_argument(message));
        let pixels = style.format;
        if pixels == PixelFormat::MonoBits {
            return refuse("an atlas has whole bytes for pixels: use Mono, not MonoBits");
        }
        if self
            .fallbacks
            .iter()
            .any(|fallback| fallback.style().format != pixels)
        {
            return refuse("a fallback font must have the pixel format of the first font");
        }
        if !self.format.is_bmfont() && pixels.bits_per_pixel() != 8 {
            return refuse(
                "msdf-atlas-gen's format holds coverage or distances, not colours or LCD pixels",
            );
        }
        for side in self
            .page_size
            .into_iter()
            .flat_map(|size| [size.width, size.height])
        {
            check_limit("a side of a page", side.into(), MAX_SIDE.into(), "pixels")?;
            if side == 0 {
                return refuse("a side of a page must be at least 1 pixel");
            }
            if self.power_of_two && !side.is_power_of_two() {
                return Err(Error::invalid_argument(format!(
                    "a page's side of {side} is not a power of two"
                )));
            }
        }
        Ok(())
    }
}
