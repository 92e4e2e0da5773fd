//! TrueType outlines. Every glyph is loaded on each SIMD level.

mod advance;
mod composite;
mod cubic;
mod simple;
pub(crate) mod variable_composite;
mod whole_fonts;
