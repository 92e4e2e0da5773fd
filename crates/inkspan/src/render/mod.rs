//! Takes a strike's glyphs, or a caller's outlines, to pixels.
//!
//! The `renderer` has the `loader` take a glyph's outline from its font or from the `outline_cache`.
//! No later stage knows of fonts. The `source` gives that outline the style's bold and transform.
//! The `painter` then prepares one of its engines, which yields the bounds, and draws. The result is
//! an `image`, or a `prepared` glyph that the caller draws into memory of their own.
//!
//! A colour or bitmap glyph branches off at the start, into `picture`, and rejoins at the painter.

mod batch;
mod glyph_outline;
pub(crate) mod header;
mod image;
mod layers;
mod loader;
mod measure;
pub(crate) mod offset;
mod outline_cache;
mod painter;
#[cfg(feature = "color")]
mod picture;
mod prepared;
mod renderer;
mod source;

pub use batch::set_batch_threads;
pub use glyph_outline::GlyphOutline;
pub use image::{Bitmap, Image};
pub use prepared::Prepared;
pub use renderer::Renderer;
