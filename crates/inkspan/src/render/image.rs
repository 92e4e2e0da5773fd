//! What drawing gives back: pixels that are borrowed or owned.

use alloc::vec::Vec;
use core::fmt;

use inkspan_raster::Bounds;

use super::header::{Header, header_methods};
use crate::PixelFormat;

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
