//! The formats that the layout tables `GDEF` and `GPOS` have in common.
//!
//! The beyond-64k extension adds formats with 24-bit glyph ids, and headers with 32-bit offsets.
//! Its drafts give most of those formats a 16-bit count. We read a 24-bit count, as the shaper does.
//!
//! Specifications: <https://learn.microsoft.com/typography/opentype/spec/chapter2> and
//! <https://github.com/harfbuzz/boring-expansion-spec/blob/main/iso_docs/WG03-beyond-64k-glyphs-2024-01e.md>

pub(crate) mod class_def;
pub(crate) mod coverage;
pub(crate) mod glyph_range;
pub(crate) mod long_offset;
