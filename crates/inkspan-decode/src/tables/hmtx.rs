//! `hmtx` and `vmtx`, which have one layout: each glyph's advance and side bearing.

use crate::cursor::Array;
use crate::{GlyphId, Tag};

pub(crate) const TAG: Tag = Tag::new(b"hmtx");
pub(crate) const VERTICAL_TAG: Tag = Tag::new(b"vmtx");

/// Metrics in font units. What a table that is cut short lacks reads as 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hmtx<'a> {
    words: Array<'a, u16>,
    long_count: usize,
}

impl<'a> Hmtx<'a> {
    #[inline]
    pub(crate) fn new(data: &'a [u8], long_count: u16) -> Self {
        Self { words: Array::new(data), long_count: long_count.into() }
    }

    /// Glyphs past the long records share the last one's advance.
    #[inline]
    pub(crate) fn advance(&self, glyph: GlyphId) -> u16 {
        let record = self.long_count.checked_sub(1).map(|last| glyph.index().min(last));
        record.and_then(|record| self.words.get(2 * record)).unwrap_or(0)
    }

    /// The left side bearing or, in `vmtx`, the top one.
    #[inline]
    pub(crate) fn bearing(&self, glyph: GlyphId) -> i16 {
        let advances_before = glyph.index().saturating_add(1).min(self.long_count);
        self.words.get(glyph.index().saturating_add(advances_before)).unwrap_or(0) as i16
    }
}
