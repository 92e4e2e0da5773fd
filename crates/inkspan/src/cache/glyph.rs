//! The answer to a look-up in the cache.

use super::Rect;
use crate::PixelFormat;

/// Where a glyph is in the cache, and where it goes on the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CachedGlyph {
    pub(super) page: u32,
    pub(super) source: Rect,
    pub(super) x: i32,
    pub(super) y: i32,
    pub(super) advance: f32,
    pub(super) format: PixelFormat,
    pub(super) is_color: bool,
}

impl CachedGlyph {
    /// Returns the page that holds the pixels, counted from 0.
    #[inline]
    pub fn page(&self) -> u32 {
        self.page
    }

    /// Returns the pixels in that page, without their gutter. Draw them at the same size.
    #[inline]
    pub fn source(&self) -> Rect {
        self.source
    }

    /// Returns the screen column of the left edge. It includes the pen's position.
    #[inline]
    pub fn x(&self) -> i32 {
        self.x
    }

    /// Returns the screen row of the top edge. It includes the pen's position.
    #[inline]
    pub fn y(&self) -> i32 {
        self.y
    }

    /// Returns how far the pen moves along the baseline after this glyph, in pixels.
    #[inline]
    pub fn advance(&self) -> f32 {
        self.advance
    }

    /// Returns what the glyph's bytes mean.
    #[inline]
    pub fn format(&self) -> PixelFormat {
        self.format
    }

    /// Returns whether this is a colour glyph, which lies on an RGBA page and is not to be tinted.
    #[inline]
    pub fn is_color(&self) -> bool {
        self.is_color
    }

    /// Returns whether there is nothing to draw, as for a space. The page may then not exist.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.source.width == 0
    }
}
