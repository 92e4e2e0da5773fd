//! A glyph between the two steps of drawing.

use core::fmt;

use inkspan_raster::Bounds;

use super::header::{Header, header_methods};
use super::image::Bitmap;
use super::painter::{Job, Painter};
use crate::{Error, PixelFormat};

/// A glyph whose bounds are known, and whose pixels are yet to be drawn.
///
/// See [`Renderer::prepare`](crate::Renderer::prepare). Dropping it undrawn costs nothing.
pub struct Prepared<'a> {
    pub(super) header: Header,
    pub(super) job: Job<'a>,
    pub(super) painter: &'a mut Painter,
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
        Ok(self.painter.draw(self.job, pixels, stride)?)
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
        Ok(Bitmap::new(header, pixels))
    }
}

impl fmt::Debug for Prepared<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Prepared")
            .field(&self.header)
            .finish_non_exhaustive()
    }
}
