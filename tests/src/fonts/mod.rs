//! Fonts built in code, so that each test shows the very bytes that it is about.

mod builder;
mod glyph;
mod table;
pub mod variable_composites;
pub mod variations;

pub use builder::{FontBuilder, metrics_header};
pub use glyph::{CUBIC, Component, Glyph, GlyphPoint, OFF, ON};
pub use table::Table;
