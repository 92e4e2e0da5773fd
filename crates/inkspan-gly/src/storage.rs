//! The four ways in which pixels are stored, and how each is decoded.
//!
//! A map stores every pixel. Toggles are the format's word for run-length encoding: each toggle is
//! a run of pixels of one value. See `docs/gly.md#pixels`.

use crate::layout::{BW_TOGGLE, ByteOrder, GRAY_STEP, GRAY_TOGGLE};

/// How a glyph's pixels are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Storage {
    /// One bit for each pixel.
    BwMap,
    /// Four bits for each pixel.
    GrayMap,
    /// One byte for each run of ink or of paper.
    BwToggle,
    /// Two bytes for each run of one of 16 grey values.
    GrayToggle,
}

impl Storage {
    pub(crate) fn new(is_gray: bool, has_toggles: bool) -> Self {
        match (is_gray, has_toggles) {
            (false, false) => Self::BwMap,
            (true, false) => Self::GrayMap,
            (false, true) => Self::BwToggle,
            (true, true) => Self::GrayToggle,
        }
    }
}

/// Returns the coverage of pixel `index` of a 1-bit map. A byte's first pixel is its highest bit.
#[inline]
pub(crate) fn bw_map_pixel(data: &[u8], index: u32) -> u8 {
    let byte = data[(index / 8) as usize];
    let shift = 7 - index % 8;
    ((byte >> shift) & 1) * u8::MAX
}

/// Returns the coverage of pixel `index` of a 4-bit map. A byte's first pixel is its high nibble.
#[inline]
pub(crate) fn gray_map_pixel(data: &[u8], index: u32) -> u8 {
    let byte = data[(index / 2) as usize];
    let shift = 4 - (index % 2) * 4;
    ((byte >> shift) & 0xF) * GRAY_STEP
}

/// A decoded toggle: `length` pixels of the same 8-bit coverage.
pub(crate) struct Run {
    pub(crate) coverage: u8,
    pub(crate) length: u32,
}

pub(crate) fn bw_runs(data: &[u8], order: ByteOrder) -> impl Iterator<Item = Run> {
    data.iter().map(move |&byte| Run {
        coverage: BW_TOGGLE.value.get(byte, order) as u8 * u8::MAX,
        length: BW_TOGGLE.run.get(byte, order),
    })
}

pub(crate) fn gray_runs(data: &[u8], order: ByteOrder) -> impl Iterator<Item = Run> {
    let (words, _) = data.as_chunks::<2>();
    words.iter().map(move |bytes| {
        let word = order.u16(bytes, 0);
        Run {
            coverage: GRAY_TOGGLE.value.get(word, order) as u8 * GRAY_STEP,
            length: GRAY_TOGGLE.run.get(word, order),
        }
    })
}
