//! A glyph cache for text that is drawn anew in every frame.
//!
//! It keeps glyphs in pages, which the caller mirrors in textures, and knows no graphics API.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let font = inkspan::Font::new(dejavu::sans::regular())?;
//! use inkspan::cache::GlyphCache;
//!
//! let strike = font.strike(16.0).build()?;
//! let mut cache = GlyphCache::new();
//!
//! // In each frame:
//! cache.begin_frame();
//! let (mut pen, mut quads) = (10.0, Vec::new());
//! for glyph in font.glyphs("Hello") {
//!     let cached = cache.get(&strike, glyph.unwrap_or_default(), (pen, 40.0))?;
//!     pen += cached.advance();
//!     quads.push((cached.page(), cached.source(), cached.x(), cached.y()));
//! }
//! while let Some(update) = cache.next_update() {
//!     // Copy update.pixels() to update.rect() in the texture of update.page().
//! }
//! // Draw the quads.
//! # Ok(())
//! # }
//! ```

mod glyph;
mod glyph_cache;
mod key;
mod options;
mod page;
mod pages;
mod store;
mod stores;

pub use glyph::CachedGlyph;
pub use glyph_cache::GlyphCache;
pub use options::{CacheOptions, Steps};
pub use page::{Rect, Update};
