//! The position, size and format of a bitmap.

use inkspan_raster::Bounds;

use crate::PixelFormat;

/// All that is known of a bitmap before its pixels are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Header {
    pub(crate) bounds: Bounds,
    pub(crate) advance: f32,
    pub(crate) format: PixelFormat,
    pub(crate) is_color: bool,
    pub(crate) is_hinted: bool,
    pub(crate) hinting_failed: bool,
}

impl Header {
    #[inline]
    pub(crate) fn row_bytes(&self) -> usize {
        self.format.row_bytes(self.bounds.width)
    }

    #[inline]
    pub(crate) fn byte_count(&self) -> usize {
        self.row_bytes().saturating_mul(self.bounds.height as usize)
    }
}

/// Defines the methods that `Image`, `Bitmap` and `Prepared` share. Users would have to import a trait.
macro_rules! header_methods {
    () => {
        /// From the pen to the left edge, in pixels.
        #[inline]
        pub fn x(&self) -> i32 {
            self.header.bounds.x
        }

        /// From the baseline down to the top edge, in pixels: -12 for a capital 12 pixels tall.
        #[inline]
        pub fn y(&self) -> i32 {
            self.header.bounds.y
        }

        /// The number of columns.
        #[inline]
        pub fn width(&self) -> u32 {
            self.header.bounds.width
        }

        /// The number of rows.
        #[inline]
        pub fn height(&self) -> u32 {
            self.header.bounds.height
        }

        /// Position and size together. They include the offset and every effect.
        #[inline]
        pub fn bounds(&self) -> Bounds {
            self.header.bounds
        }

        /// Whether there is no pixel, as for a space.
        #[inline]
        pub fn is_empty(&self) -> bool {
            self.header.bounds.is_empty()
        }

        /// How far the pen moves along the baseline after this glyph, in pixels. It is 0 for an
        /// outline of the caller's.
        #[inline]
        pub fn advance(&self) -> f32 {
            self.header.advance
        }

        /// What the bytes mean.
        #[inline]
        pub fn format(&self) -> PixelFormat {
            self.header.format
        }

        /// Returns whether this is a colour glyph, whose pixels are RGBA and are not to be tinted.
        #[inline]
        pub fn is_color(&self) -> bool {
            self.header.is_color
        }

        /// The bytes in one row.
        #[inline]
        pub fn row_bytes(&self) -> usize {
            self.header.row_bytes()
        }

        /// Returns whether the glyph was hinted. [`Strike::is_hinted`](crate::Strike::is_hinted)
        /// says where hinting applies.
        #[inline]
        pub fn is_hinted(&self) -> bool {
            self.header.is_hinted
        }

        /// Returns whether the glyph is unhinted because its hints are broken, or it is too dense
        /// to autohint.
        #[inline]
        pub fn hinting_failed(&self) -> bool {
            self.header.hinting_failed
        }
    };
}

pub(super) use header_methods;
