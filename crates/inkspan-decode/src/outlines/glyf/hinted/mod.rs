//! Hinted glyphs, in 64ths of a pixel.
//!
//! Coordinates are rounded at each step where FreeType rounds them, because instructions can turn a
//! difference in the last bit into a whole pixel.
//!
//! Floats hold such numbers exactly, up to eight times the widest bitmap. So glyphs are assembled
//! right in the outline, and become integers only to be scaled, transformed or hinted.

mod glyphs;
mod scaling;
mod space;

pub(crate) use self::glyphs::{HintedGlyphs, HintedScratch};
