//! `hhea` and `vhea`, which have one layout: the line metrics, and the length of `hmtx` or `vmtx`.

use crate::Tag;
use crate::read::cursor::{Cursor, Truncated};

pub(crate) const TAG: Tag = Tag::new(b"hhea");
pub(crate) const VERTICAL_TAG: Tag = Tag::new(b"vhea");

/// The horizontal or the vertical header, in font units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hhea {
    /// From the baseline to the top of a line.
    pub ascender: i16,
    /// From the baseline to the bottom of a line; usually negative.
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
        let mut cursor = Cursor::at(Cursor::new(data).bytes(36)?, 4)?;
        let ((ascender, descender, line_gap), max_advance) = cursor.read()?;
        cursor.skip(6)?; // The extremes of the side bearings.
        let (caret_slope, caret_offset) = cursor.read()?;
        cursor.skip(10)?; // Reserved.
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
