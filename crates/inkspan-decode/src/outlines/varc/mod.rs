//! `VARC`: variable composites. Their components are glyphs of `glyf`, `CFF` or `CFF2`, each drawn at
//! axis values of its own.
//!
//! The [`assembler`] finds a glyph's record in the [`table`]. For each [`component`] whose
//! [`condition`] holds, it adds the deltas from the [`store`], and then loads and places the glyph.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/VARC.md>

mod assembler;
mod component;
mod condition;
mod store;
mod table;

#[cfg(feature = "hinting")]
pub(crate) use self::assembler::covers;
pub(crate) use self::assembler::{VarcScratch, append};
