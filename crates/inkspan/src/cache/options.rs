//! The settings of a cache, and the limits that follow from them.

use alloc::format;

use crate::limits::{
    CACHE_BYTES_PER_OUTLINE_BYTE, CACHE_PIXELS_PER_ENTRY, MAX_CACHE_PAGE_SIDE, MIN_CACHE_ENTRIES,
};
use crate::{Error, ErrorKind, PixelFormat, Prepared};

/// How many positions within a pixel the cache tells apart, along one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Steps {
    /// The pen moves to the nearest whole pixel. This suits hinted and 1-bit text.
    One,
    /// The pen moves to the nearest quarter, for even spacing and smooth motion.
    Four,
}

/// The settings of a [`GlyphCache`](super::GlyphCache).
///
/// ```
/// use inkspan::cache::{CacheOptions, GlyphCache, Steps};
///
/// let one_page = CacheOptions::new().page_size(512, 512).budget(512 * 512);
/// let cache = GlyphCache::with_options(one_page.steps(Steps::Four, Steps::Four))?;
/// # Ok::<(), inkspan::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct CacheOptions {
    pub(super) page_size: (u32, u32),
    pub(super) budget: usize,
    color_budget: Option<usize>,
    pub(super) format: PixelFormat,
    pub(super) gutter: u32,
    pub(super) steps: (Steps, Steps),
}

impl Default for CacheOptions {
    fn default() -> Self {
        Self::new()
    }
}

impl CacheOptions {
    /// Makes options with the defaults, which each method states.
    pub const fn new() -> Self {
        Self {
            page_size: (1024, 1024),
            budget: 4 << 20,
            color_budget: None,
            format: PixelFormat::Gray,
            gutter: 1,
            steps: (Steps::Four, Steps::One),
        }
    }

    /// Sets the size of every page, from 1 to 16,384 pixels a side. The default is 1,024 × 1,024.
    pub fn page_size(self, width: u32, height: u32) -> Self {
        Self {
            page_size: (width, height),
            ..self
        }
    }

    /// Sets the most bytes that the pages may take together. The default is 4 MiB.
    ///
    /// The index takes about 130 bytes per entry besides. It holds at most one entry for every 64
    /// pixels of the budget, or 256 if that is more. Decoded outlines take up to a quarter of the
    /// budget besides, and spare decoding a glyph again for another size or position.
    pub fn budget(self, bytes: usize) -> Self {
        Self {
            budget: bytes,
            ..self
        }
    }

    /// Sets the most bytes that pages of [colour glyphs](crate::StrikeBuilder::color_glyphs) may take
    /// besides. The default is as many as the [`budget`](Self::budget), and they get at least one page.
    ///
    /// There is no such page until a colour glyph comes whose format is not the cache's. Straight and
    /// premultiplied glyphs never share a page, and each kind has this budget.
    pub fn color_budget(self, bytes: usize) -> Self {
        Self {
            color_budget: Some(bytes),
            ..self
        }
    }

    /// Sets what the pages hold. The default is [`PixelFormat::Gray`].
    ///
    /// Strikes of any format with pixels of the same size may share the cache. Pixels must be whole
    /// bytes, so [`PixelFormat::MonoBits`] is refused.
    pub fn format(self, format: PixelFormat) -> Self {
        Self { format, ..self }
    }

    /// Sets the pixels of 0 on each side of a glyph. The default, 1, is enough for bilinear
    /// sampling.
    pub fn gutter(self, pixels: u32) -> Self {
        Self {
            gutter: pixels,
            ..self
        }
    }

    /// Sets the positions within a pixel, across and down. The default is four across and one down.
    pub fn steps(self, across: Steps, down: Steps) -> Self {
        Self {
            steps: (across, down),
            ..self
        }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        let Self { gutter, budget, .. } = self;
        let (width, height) = self.page_size;
        let fault = if width.min(height) == 0 || width.max(height) > MAX_CACHE_PAGE_SIDE {
            format!(
                "a page's sides must be from 1 to {MAX_CACHE_PAGE_SIDE}, not {width} × {height}"
            )
        } else if gutter.saturating_mul(2) >= width.min(height) {
            format!("a gutter of {gutter} leaves no room in a page of {width} × {height}")
        } else if !self.format.bits_per_pixel().is_multiple_of(8) {
            format!(
                "a cache's pixels must be whole bytes, which those of {:?} are not",
                self.format
            )
        } else if self.max_pages() == 0 {
            format!(
                "a budget of {budget} bytes is less than one page, which takes {}",
                self.page_bytes()
            )
        } else {
            return Ok(());
        };
        Err(Error::invalid_argument(fault))
    }

    /// Refuses a bitmap that no eviction would make room for. The messages are constant, so that a
    /// hit on a cached failure allocates nothing either.
    pub(super) fn admit(&self, prepared: &Prepared<'_>) -> Result<(), Error> {
        let bounds = prepared.bounds();
        if !prepared.is_color()
            && prepared.format().bits_per_pixel() != self.format.bits_per_pixel()
        {
            return Err(Error::invalid_argument(
                "the strike's pixel format does not fit the cache's",
            ));
        }
        let (page_width, page_height) = self.page_size;
        let gutters = 2 * self.gutter;
        if bounds.width + gutters > page_width || bounds.height + gutters > page_height {
            return Err(Error::new(
                ErrorKind::LimitExceeded,
                "the glyph is larger than a page of the cache",
            ));
        }
        Ok(())
    }

    /// Returns the options of the pages for colour glyphs in `format`.
    pub(super) fn for_color(&self, format: PixelFormat) -> Self {
        let options = self.clone().format(format);
        let budget = self
            .color_budget
            .unwrap_or(self.budget)
            .max(options.page_bytes());
        options.budget(budget)
    }

    pub(super) fn page_bytes(&self) -> usize {
        self.format.row_bytes(self.page_size.0) * self.page_size.1 as usize
    }

    pub(super) fn max_pages(&self) -> usize {
        self.budget / self.page_bytes()
    }

    pub(super) fn outline_bytes(&self) -> usize {
        self.budget / CACHE_BYTES_PER_OUTLINE_BYTE
    }

    pub(super) fn max_entries(&self) -> usize {
        (self.budget / self.format.row_bytes(CACHE_PIXELS_PER_ENTRY)).max(MIN_CACHE_ENTRIES)
    }
}
