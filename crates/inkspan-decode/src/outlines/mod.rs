//! Decodes outlines. Each format has a folder.

pub(crate) mod cff;
pub(crate) mod glyf;
mod placement;
pub(crate) mod varc;
