//! What drawing gives back: pixels that are borrowed, owned, or still to be drawn.

use alloc::vec::Vec;
use core::fmt;

use inkspan_raster::Bounds;

use crate::render::painter::Painter;
use crate::{Error, PixelFormat, Style};

/// All that is known of a bitmap before its pixels are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Header {
    pub(crate) bounds: Bounds,
    pub(crate) advance: f32,
    pub(crate) format: PixelFormat,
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

/// The methods that [`Image`], [`Bitmap`] and [`Prepared`] share. A trait would need importing.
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

        /// The bytes in one row.
        #[inline]
        pub fn row_bytes(&self) -> usize {
            self.header.row_bytes()
        }

        /// Whether the glyph was hinted. CFF glyphs and variable composites never are.
        #[inline]
        pub fn is_hinted(&self) -> bool {
            self.header.is_hinted
        }

        /// Whether the font's hints were asked for but are broken, so that the glyph is unhinted.
        #[inline]
        pub fn hinting_failed(&self) -> bool {
            self.header.hinting_failed
        }
    };
}

/// Pixels in a [`Renderer`](crate::Renderer)'s memory, which last until its next call.
#[derive(Clone, Copy, PartialEq)]
pub struct Image<'a> {
    pub(crate) header: Header,
    pub(crate) pixels: &'a [u8],
}

impl<'a> Image<'a> {
    header_methods!();

    /// Every row from the top, with nothing between rows.
    #[inline]
    pub fn pixels(&self) -> &'a [u8] {
        self.pixels
    }

    /// The rows, from the top.
    #[inline]
    pub fn rows(
        &self,
    ) -> impl DoubleEndedIterator<Item = &'a [u8]> + ExactSizeIterator + Clone + use<'a> {
        self.pixels.chunks_exact(self.row_bytes().max(1))
    }

    /// A copy to keep.
    pub fn to_bitmap(&self) -> Bitmap {
        Bitmap {
            header: self.header,
            pixels: self.pixels.to_vec(),
        }
    }
}

impl fmt::Debug for Image<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Image")
            .field(&self.header)
            .finish_non_exhaustive()
    }
}

/// Pixels that own their memory.
#[derive(Clone, Default, PartialEq)]
pub struct Bitmap {
    header: Header,
    pixels: Vec<u8>,
}

impl Bitmap {
    #[cfg(feature = "text")]
    pub(crate) fn new(header: Header, pixels: Vec<u8>) -> Self {
        Self { header, pixels }
    }

    header_methods!();

    /// Every row from the top, with nothing between rows.
    #[inline]
    pub fn pixels(&self) -> &[u8] {
        &self.pixels
    }

    /// The rows, from the top.
    #[inline]
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[u8]> + ExactSizeIterator + Clone {
        self.as_image().rows()
    }

    /// Gives up the pixels, without a copy.
    pub fn into_pixels(self) -> Vec<u8> {
        self.pixels
    }

    /// A view for code that takes an [`Image`].
    #[inline]
    pub fn as_image(&self) -> Image<'_> {
        Image {
            header: self.header,
            pixels: &self.pixels,
        }
    }
}

impl fmt::Debug for Bitmap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Bitmap")
            .field(&self.header)
            .finish_non_exhaustive()
    }
}

/// A glyph whose bounds are known, and whose pixels are yet to be drawn.
///
/// See [`Renderer::prepare`](crate::Renderer::prepare). Dropping it undrawn costs nothing.
pub struct Prepared<'a> {
    pub(crate) header: Header,
    pub(crate) style: &'a Style,
    pub(crate) painter: &'a mut Painter,
}

impl Prepared<'_> {
    header_methods!();

    /// Draws into the caller's memory, with the top left pixel at `pixels[0]` and rows `stride`
    /// bytes apart. It overwrites every pixel of the bounds, and no other byte.
    ///
    /// # Errors
    ///
    /// [`BufferTooSmall`](crate::ErrorKind::BufferTooSmall), with nothing written, if `stride` is less than
    /// [`row_bytes`](Self::row_bytes) or `pixels` ends before the last row does.
    #[inline]
    pub fn draw(self, pixels: &mut [u8], stride: usize) -> Result<(), Error> {
        self.painter.draw(self.style, pixels, stride)
    }

    /// Draws into a new bitmap.
    ///
    /// # Errors
    ///
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) if drawing would take too much work.
    pub fn into_bitmap(self) -> Result<Bitmap, Error> {
        let header = self.header;
        let mut pixels = alloc::vec![0; header.byte_count()];
        self.draw(&mut pixels, header.row_bytes())?;
        Ok(Bitmap { header, pixels })
    }
}

impl fmt::Debug for Prepared<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Prepared")
            .field(&self.header)
            .finish_non_exhaustive()
    }
}
