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

    /// The range of the glyph's bytes. It is unchecked, and may run backwards or past the table.
    #[inline(always)]
    pub(crate) fn range(&self, glyph: GlyphId) -> Result<Range<usize>, Truncated> {
        match *self {
            Self::Short(halves) => {
                let (start, end) = halves.pair(glyph.index()).ok_or(Truncated)?;
                Ok(usize::from(start) * 2..usize::from(end) * 2)
            }
            Self::Long(offsets) => {
                let (start, end) = offsets.pair(glyph.index()).ok_or(Truncated)?;
                Ok(start as usize..end as usize)
            }
        }
    }

    /// Where the glyph's bytes start.
    pub(crate) fn start(&self, glyph: GlyphId) -> Option<usize> {
        Some(match *self {
            Self::Short(halves) => usize::from(halves.get(glyph.index())?) * 2,
            Self::Long(offsets) => offsets.get(glyph.index())? as usize,
        })
    }
}
