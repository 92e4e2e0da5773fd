//! Takes a strike's glyphs, or a caller's outlines, to pixels.
//!
//! The `renderer` loads a glyph's outline, and is the only stage here that knows of fonts. The
//! `source` gives that outline the style's bold and transform. The `painter` then prepares one of
//! its engines, which yields the bounds, and draws. The result is an `image`, or a `prepared` glyph
//! that the caller draws into memory of their own.

mod batch;
mod glyph_outline;
pub(crate) mod header;
mod image;
mod layers;
pub(crate) mod offset;
mod painter;
mod prepared;
mod renderer;
mod source;

pub use glyph_outline::GlyphOutline;
pub use image::{Bitmap, Image};
pub use prepared::Prepared;
pub use renderer::Renderer;
