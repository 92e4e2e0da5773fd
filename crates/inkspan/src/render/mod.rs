//! Takes a strike's glyphs, or a caller's outlines, to pixels.

pub(crate) mod glyph_outline;
pub(crate) mod image;
pub(crate) mod offset;
pub(crate) mod painter;
pub(crate) mod renderer;
