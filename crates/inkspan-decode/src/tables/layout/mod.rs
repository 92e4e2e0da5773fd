//! The formats that the layout tables `GDEF` and `GPOS` have in common.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2>

pub(crate) mod class_def;
pub(crate) mod coverage;
pub(crate) mod glyph_range;
