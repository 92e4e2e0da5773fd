//! TrueType outlines.
//!
//! [`glyph`] finds a glyph's bytes, and [`simple`] and [`component`] decode them. The [`assembler`]
//! varies glyphs and puts composites together, in one of two spaces: [`exact`] floats in font units,
//! or [`hinted`] 26.6 pixels. Last, [`cubic`] spells out the points that cubic curves imply.
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/glyf>

mod assembler;
mod component;
mod cubic;
pub(crate) mod exact;
mod glyph;
#[cfg(feature = "hinting")]
pub(crate) mod hinted;
#[cfg(feature = "hinting")]
mod instructions;
mod layout;
mod metrics;
mod moving;
mod simple;
mod start;
mod unpack;
mod variable;
mod variable_component;

pub(crate) use self::glyph::prefetch;
#[cfg(feature = "hinting")]
pub(crate) use self::instructions::has_instructions;
pub(crate) use self::metrics::metrics_source;
