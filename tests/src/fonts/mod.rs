//! Fonts built in code, so that each test shows the very bytes that it is about.

pub mod bitmaps;
mod builder;
pub mod bytecode;
pub mod cff;
pub mod color_samples;
pub mod colr;
pub mod dfont;
pub mod emoji;
pub mod features;
mod glyph;
pub mod kern;
pub mod layout;
mod table;
pub mod variable_composites;
pub mod variations;
pub mod web;

pub use builder::{FontBuilder, metrics_header};
pub use glyph::{CUBIC, Component, Glyph, GlyphPoint, OFF, ON};
pub use table::Table;
