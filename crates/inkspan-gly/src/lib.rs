//! Reads, draws and writes gly bitmap fonts.
//!
//! A gly file holds glyphs that are already rendered, so a small program can map it, or embed it
//! with `include_bytes!`, and draw text with no rasterizer.
//!
//! - Reading borrows the bytes, at any alignment and in either byte order, and needs neither `std`
//!   nor an allocator. Opening takes constant time, and a character is found by binary search.
//! - A damaged file gives an [`Error`], never a panic.
//! - There is no dependency and no `unsafe`.
//!
//! ```
//! use inkspan_gly::{Canvas, GlyFont};
//!
//! let font = GlyFont::new(include_bytes!("../tests/fixtures/v0.1-grey-toggle.gly"))?;
//! assert!(font.measure("Hi").advance <= 32);
//!
//! let mut pixels = [0; 32 * 20];
//! let mut canvas = Canvas::new(&mut pixels, 32, 20, 32)?;
//! font.draw("Hi", &mut canvas, 0, font.meta().ascent().into())?;
//! assert!(pixels.contains(&255));
//! # Ok::<(), inkspan_gly::Error>(())
//! ```
//!
//! The `write` feature, which is on by default and needs an allocator, adds `Packer` and `Writer`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "write")]
extern crate alloc;

mod canvas;
mod error;
mod font;
mod glyph;
mod layout;
mod limits;
mod meta;
mod rect;
mod storage;
#[cfg(feature = "write")]
mod write;

pub use canvas::Canvas;
pub use error::Error;
pub use font::{Extent, GlyFont};
pub use glyph::Glyph;
pub use meta::{Encoding, Meta};
pub use rect::Rect;
pub use storage::Storage;
#[cfg(feature = "write")]
pub use write::{Depth, PackedGlyph, Packer, Packing, Writer};
