//! Fits outlines to the pixel grid.
//!
//! [`truetype`] runs bytecode, which may move points in any direction. [`postscript`] and [`auto`]
//! only move them up and down, by the means in [`heights`]. [`hinter`] says which a strike uses.

pub(crate) mod auto;
mod heights;
pub(crate) mod hinter;
mod lazy;
pub(crate) mod own_hints;
mod postscript;
pub(crate) mod source;
pub(crate) mod truetype;
