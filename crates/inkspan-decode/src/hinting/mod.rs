//! Fits outlines to the pixel grid.

pub(crate) mod hinter;
pub(crate) mod truetype;
