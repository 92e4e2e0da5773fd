//! The files that hold a font's tables.

pub mod bare_cff;
pub mod dfont;
pub mod directory;
pub mod woff;
mod writer;
