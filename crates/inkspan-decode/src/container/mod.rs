//! The files that hold a font's tables.

pub mod directory;
pub mod woff;
