//! The class definition table, which sorts glyphs into numbered classes.
//!
//! Specification:
//! <https://learn.microsoft.com/typography/opentype/spec/chapter2#class-definition-table>

use super::glyph_range::GlyphRange;
use crate::GlyphId;
use crate::read::cursor::{Array, Cursor, Truncated, U24, follow};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum ClassDef<'a> {
    /// A table that is absent or damaged leaves every glyph in class 0.
    #[default]
    Empty,
    /// Format 1, which has a class for each glyph from `first` on.
    Listed { first: u16, classes: Array<'a, u16> },
    /// Format 2.
    Ranges(Array<'a, GlyphRange<u16, u16>>),
    /// Format 3, which is format 1 in 24 bits.
    WideListed { first: U24, classes: Array<'a, U24> },
    /// Format 4, which is format 2 with 24-bit glyph ids. Its classes still have 16 bits.
    WideRanges(Array<'a, GlyphRange<U24, u16>>),
}

impl<'a> ClassDef<'a> {
    /// Reads the table at `offset` in `parent`.
    pub(crate) fn at(parent: &'a [u8], offset: u32) -> Self {
        follow(parent, offset)
            .and_then(|data| Self::parse(data).ok())
            .unwrap_or_default()
    }

    fn parse(data: &'a [u8]) -> Result<Self, Truncated> {
        let mut cursor = Cursor::new(data);
        Ok(match cursor.read::<u16>()? {
            1 => Self::Listed {
                first: cursor.read()?,
                classes: cursor.counted_array()?,
            },
            2 => Self::Ranges(cursor.counted_array()?),
            3 => Self::WideListed {
                first: cursor.read()?,
                classes: cursor.u24_counted_array()?,
            },
            4 => Self::WideRanges(cursor.u24_counted_array()?),
            _ => Self::Empty,
        })
    }

    /// The class of `glyph`. A glyph that the table does not list is in class 0.
    #[inline]
    pub(crate) fn class(&self, glyph: GlyphId) -> u16 {
        self.listed_class(glyph).unwrap_or(0)
    }

    #[inline]
    fn listed_class(&self, glyph: GlyphId) -> Option<u16> {
        let glyph = glyph.get();
        let index_from = |first: u32| Some(glyph.checked_sub(first)? as usize);
        match *self {
            Self::Empty => None,
            Self::Listed { first, classes } => classes.get(index_from(first.into())?),
            Self::Ranges(ranges) => GlyphRange::find(ranges, glyph).map(|(class, _)| class),
            Self::WideListed { first, classes } => {
                // No subtable that we read has a class beyond 16 bits, so such a class counts as 0.
                let class = classes.get(index_from(first.into())?)?;
                u16::try_from(u32::from(class)).ok()
            }
            Self::WideRanges(ranges) => GlyphRange::find(ranges, glyph).map(|(class, _)| class),
        }
    }
}
