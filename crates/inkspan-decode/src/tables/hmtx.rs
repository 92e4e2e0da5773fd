//! `hmtx` and `vmtx`, which have one layout: each glyph's advance and side bearing.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/hmtx>
//! - <https://learn.microsoft.com/typography/opentype/spec/vmtx>

use inkspan_simd::prefetch;

use crate::read::cursor::Array;
use crate::{GlyphId, Tag};

pub(crate) const TAG: Tag = Tag::new(b"hmtx");
pub(crate) const VERTICAL_TAG: Tag = Tag::new(b"vmtx");

/// Metrics in font units. The first `long_count` glyphs have an advance and a bearing, and the rest
/// only a bearing. If the table is cut short, the missing values read as 0.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Hmtx<'a> {
    data: &'a [u8],
    long_count: usize,
}

impl<'a> Hmtx<'a> {
    #[inline]
    pub(crate) fn new(data: &'a [u8], long_count: u16) -> Self {
        Self {
            data,
            long_count: long_count.into(),
        }
    }

    /// Glyphs past the long records share the last one's advance.
    #[inline]
    pub(crate) fn advance(&self, glyph: GlyphId) -> u16 {
        let record = self
            .long_count
            .checked_sub(1)
            .map(|last| glyph.index().min(last));
        record.map_or(0, |record| self.word(2 * record))
    }

    /// The left side bearing or, in `vmtx`, the top one.
    #[inline]
    pub(crate) fn bearing(&self, glyph: GlyphId) -> i16 {
        self.word(self.bearing_index(glyph)) as i16
    }

    #[inline(always)]
    pub(crate) fn prefetch(&self, glyph: GlyphId) {
        prefetch(self.data, self.bearing_index(glyph).wrapping_mul(2));
    }

    /// The number of 16-bit words that come before the glyph's bearing.
    #[inline(always)]
    fn bearing_index(&self, glyph: GlyphId) -> usize {
        let earlier_bearings = glyph.index();
        let earlier_advances = glyph.index().saturating_add(1).min(self.long_count);
        earlier_bearings.saturating_add(earlier_advances)
    }

    #[inline(always)]
    fn word(&self, index: usize) -> u16 {
        Array::new(self.data).get(index).unwrap_or(0)
    }
}
