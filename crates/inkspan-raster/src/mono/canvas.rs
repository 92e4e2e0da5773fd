//! The caller's memory, as a byte or a bit per pixel.

use core::marker::PhantomData;
use core::ops::Range;

use super::crossings::Cell;
use crate::Bounds;

/// How a row stores its pixels.
pub(super) trait Packing {
    /// The bytes that a row of `width` pixels takes.
    fn row_bytes(width: usize) -> usize;
    /// Inks `columns`, which must not be empty.
    fn fill(row: &mut [u8], columns: Range<usize>);
    fn has_ink(row: &[u8], column: usize) -> bool;
}

/// Each pixel is a byte, 0 or 255.
pub(super) struct Bytes;

impl Packing for Bytes {
    fn row_bytes(width: usize) -> usize {
        width
    }

    fn fill(row: &mut [u8], columns: Range<usize>) {
        row[columns].fill(0xFF);
    }

    fn has_ink(row: &[u8], column: usize) -> bool {
        row[column] != 0
    }
}

/// Each pixel is a bit, and the leftmost pixel of a byte is its highest bit.
pub(super) struct Bits;

impl Packing for Bits {
    fn row_bytes(width: usize) -> usize {
        width.div_ceil(8)
    }

    fn fill(row: &mut [u8], columns: Range<usize>) {
        let first = columns.start;
        let last = columns.end - 1;
        let head = 0xFF >> (first % 8);
        let tail = 0xFF << (7 - last % 8);
        if first / 8 == last / 8 {
            row[first / 8] |= head & tail;
        } else {
            row[first / 8] |= head;
            row[first / 8 + 1..last / 8].fill(0xFF);
            row[last / 8] |= tail;
        }
    }

    fn has_ink(row: &[u8], column: usize) -> bool {
        (row[column / 8] & (0x80 >> (column % 8))) != 0
    }
}

/// A bitmap that is addressed in cells.
pub(super) struct Canvas<'a, P> {
    pixels: &'a mut [u8],
    stride: usize,
    area: Bounds,
    packing: PhantomData<P>,
}

impl<'a, P: Packing> Canvas<'a, P> {
    /// Clears the rows of `area`, which `pixels` must have room for.
    pub(super) fn blank(pixels: &'a mut [u8], stride: usize, area: Bounds) -> Self {
        for row in 0..area.height as usize {
            pixels[row * stride..][..P::row_bytes(area.width as usize)].fill(0);
        }
        Self {
            pixels,
            stride,
            area,
            packing: PhantomData,
        }
    }

    /// A cell's column and row in the bitmap. A negative index wraps round to a huge one, so that
    /// one comparison finds a cell that lies outside.
    fn locate(&self, [column, row]: Cell) -> [usize; 2] {
        [column - self.area.x, -row - 1 - self.area.y].map(|index| index as usize)
    }

    pub(super) fn fill(&mut self, row: i32, columns: Range<i32>) {
        let [x, y] = self.locate([columns.start, row]);
        P::fill(&mut self.pixels[y * self.stride..], x..x + columns.len());
    }

    pub(super) fn has_ink(&self, cell: Cell) -> bool {
        let [x, y] = self.locate(cell);
        let inside = x < self.area.width as usize && y < self.area.height as usize;
        inside && P::has_ink(&self.pixels[y * self.stride..], x)
    }
}
