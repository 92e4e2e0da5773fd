//! The caller's pixels, and clipping to them.

use core::ops::Range;

use crate::Error;

/// The caller's 8-bit pixels, top row first, to draw into.
///
/// What falls outside is clipped. To clip to a part of a picture, make a canvas of that part: a
/// slice that starts at its corner, with the stride of the whole.
#[derive(Debug)]
pub struct Canvas<'a> {
    pixels: &'a mut [u8],
    width: u32,
    height: u32,
    stride: usize,
}

impl<'a> Canvas<'a> {
    /// Wraps `pixels`. `stride` is the number of bytes from the start of one row to the start of
    /// the next.
    pub fn new(
        pixels: &'a mut [u8],
        width: u32,
        height: u32,
        stride: usize,
    ) -> Result<Self, Error> {
        // The sums are made in 128 bits, where no arguments can overflow them.
        let columns = u128::from(width);
        let stride_bytes = stride as u128;
        let needed = height
            .checked_sub(1)
            .map_or(0, |rows| u128::from(rows) * stride_bytes + columns);
        if stride_bytes < columns || (pixels.len() as u128) < needed {
            return Err(Error::BufferTooSmall);
        }
        Ok(Self {
            pixels,
            width,
            height,
            stride,
        })
    }

    /// Returns which of the `count` rows that start at `top` are on the canvas, counted from `top`.
    pub(crate) fn visible_rows(&self, top: i64, count: u32) -> Range<u32> {
        let row_at = |y: i64| (y - top).clamp(0, count.into()) as u32;
        row_at(0)..row_at(self.height.into())
    }

    /// Clips the span of `length` pixels that starts at `x`, `y`. Returns how many pixels were cut
    /// off on the left, and the pixels that remain.
    pub(crate) fn span(&mut self, x: i64, y: i64, length: u32) -> (u32, &mut [u8]) {
        let visible: Range<i64> = x.max(0)..(x + i64::from(length)).min(self.width.into());
        if visible.is_empty() || !(0..self.height.into()).contains(&y) {
            return (0, &mut []);
        }
        let row = &mut self.pixels[y as usize * self.stride..];
        let skipped = (visible.start - x) as u32;
        let pixels = &mut row[visible.start as usize..visible.end as usize];
        (skipped, pixels)
    }
}
