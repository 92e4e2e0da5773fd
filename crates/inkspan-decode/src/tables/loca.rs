//! `loca`: where each glyph lies in `glyf`.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/loca>

use core::ops::Range;

use crate::read::cursor::{Array, Truncated};
use crate::{GlyphId, Tag};

pub(crate) const TAG: Tag = Tag::new(b"loca");

/// An offset for each glyph and one more. `gvar` holds an array of the same kind.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Loca<'a> {
    /// The short format stores half of each offset.
    Short(Array<'a, u16>),
    Long(Array<'a, u32>),
}

impl<'a> Loca<'a> {
    #[inline]
    pub(crate) fn new(data: &'a [u8], is_long: bool) -> Self {
        if is_long {
            Self::Long(Array::new(data))
        } else {
            Self::Short(Array::new(data))
        }
    }

    #[inline]
    fn offset(&self, index: usize) -> Option<usize> {
        match self {
            Self::Short(halves) => halves.get(index).map(|half| usize::from(half) * 2),
            Self::Long(offsets) => offsets.get(index).map(|offset| offset as usize),
        }
    }

    /// The range of the glyph's bytes. It is unchecked, and may run backwards or past the table.
    #[inline]
    pub(crate) fn range(&self, glyph: GlyphId) -> Result<Range<usize>, Truncated> {
        let start = self.offset(glyph.index()).ok_or(Truncated)?;
        let end = self.offset(glyph.index() + 1).ok_or(Truncated)?;
        Ok(start..end)
    }
}
