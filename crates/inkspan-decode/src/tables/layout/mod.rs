//! The formats that the layout tables `GDEF`, `GSUB` and `GPOS` have in common.
//!
//! A [`LayoutTable`] has [`Script`]s, a script leads to its [`Feature`]s, and a feature to its
//! [`Lookup`]s.
//!
//! The beyond-64k extension adds formats with 24-bit glyph ids, and headers with 32-bit offsets.
//! Its drafts give most of those formats a 16-bit count. We read a 24-bit count, as the shaper does.
//!
//! Specifications: <https://learn.microsoft.com/typography/opentype/spec/chapter2> and
//! <https://github.com/harfbuzz/boring-expansion-spec/blob/main/iso_docs/WG03-beyond-64k-glyphs-2024-01e.md>

pub(crate) mod class_def;
pub(crate) mod coverage;
mod feature_variations;
pub(crate) mod glyph_range;
mod header;
pub(crate) mod long_offset;
mod lookup;

pub use feature_variations::FeatureAlternates;
pub use header::{Feature, LayoutTable, Script};
pub use lookup::Lookup;
