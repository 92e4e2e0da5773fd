//! Says where the pixels of a surface lie in a buffer that several surfaces share.

use crate::area::Area;
use crate::block::BLOCK;

/// Rows of pixels in a buffer. Each row has a spare block at its end, so that a block can start at
/// any pixel of the area without reaching the next row.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Surface {
    pub(crate) area: Area,
    pub(crate) start: usize,
    pub(crate) stride: usize,
}

impl Surface {
    pub(crate) fn new(area: Area, start: usize) -> Self {
        Self {
            area,
            start,
            stride: area.width().next_multiple_of(BLOCK) + BLOCK,
        }
    }

    /// Returns the index after the last row.
    pub(crate) fn end(self) -> usize {
        self.start + self.stride * self.area.height()
    }

    /// Returns the index of the top left pixel of `inner`, which lies within the area.
    #[inline]
    pub(crate) fn index_of(self, inner: Area) -> usize {
        self.start + self.area.offset_of(inner, self.stride)
    }
}
