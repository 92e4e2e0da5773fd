//! Unpacks the flags and deltas of a simple glyph into points.
//!
//! [`plain`] does so without vectors. It takes any glyph, and reports what is broken. [`vector`] takes
//! the usual glyphs, and leaves the coordinates to [`narrow`] or [`wide`], by the width of a vector.

mod narrow;
pub(super) mod plain;
pub(super) mod vector;
mod wide;
