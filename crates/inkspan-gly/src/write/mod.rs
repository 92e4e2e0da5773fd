//! Writing: a [`Packer`] turns coverage into stored glyphs, on any number of threads, and a
//! [`Writer`] makes a file of them.

mod pack;
mod style;
mod writer;
mod xlfd;

pub use pack::{Depth, PackedGlyph, Packer, Packing};
pub use writer::Writer;
