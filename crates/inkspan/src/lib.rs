//! A fast, exact and safe CPU glyph rasterizer.

#![no_std]

extern crate alloc;

mod error;
mod font;

pub use error::{Error, ErrorKind};
pub use font::Font;
pub use inkspan_decode::{GlyphId, Tag};
