//! `hhea` and `vhea`, which have one layout: the line metrics, and the length of `hmtx` or `vmtx`.
//!
//! Specifications:
//! - <https://learn.microsoft.com/typography/opentype/spec/hhea>
//! - <https://learn.microsoft.com/typography/opentype/spec/vhea>

use crate::Tag;
use crate::read::cursor::{Cursor, Truncated};

pub(crate) const TAG: Tag = Tag::new(b"hhea");
pub(crate) const VERTICAL_TAG: Tag = Tag::new(b"vhea");

const SIZE: usize = 36;

/// The horizontal or the vertical header, in font units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hhea {
    /// The distance from the baseline to the top of a line.
    pub ascender: i16,
    /// The distance from the baseline to the bottom of a line, which is usually negative.
    pub descender: i16,
    /// The space between lines.
    pub line_gap: i16,
    /// The largest advance.
    pub max_advance: u16,
    /// The caret's slope, as rise and run.
    pub caret_slope: (i16, i16),
    /// How far a slanted caret is shifted.
    pub caret_offset: i16,
    /// How many glyphs have an advance of their own.
    pub long_metric_count: u16,
}

impl Hhea {
    #[inline]
    pub(crate) fn parse(data: &[u8]) -> Result<Self, Truncated> {
        let mut cursor = Cursor::new(Cursor::new(data).bytes(SIZE)?);
        let _version: u32 = cursor.read()?;
        let (ascender, descender, line_gap) = cursor.read()?;
        let max_advance = cursor.read()?;
        let _bearing_extremes: (i16, i16, i16) = cursor.read()?;
        let caret_slope = cursor.read()?;
        let caret_offset = cursor.read()?;
        let _reserved: i64 = cursor.read()?;
        let _metric_data_format: i16 = cursor.read()?;
        let long_metric_count = cursor.read()?;
        Ok(Self {
            ascender,
            descender,
            line_gap,
            max_advance,
            caret_slope,
            caret_offset,
            long_metric_count,
        })
    }
}
