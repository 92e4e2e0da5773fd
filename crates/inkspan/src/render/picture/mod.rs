//! Draws *pictures*: the glyphs that are more than an outline, or that have none.
//!
//! `find` chooses the table that a glyph comes from, and `prepare` has it put on the `canvas`, which
//! holds the painter's scene and resampler. `graph` walks the paints of `COLR`, and `png` and
//! `embedded` load bitmaps, and `svg` drives resvg. A grey bitmap whose style needs an outline gets one from `trace`.

mod canvas;
mod embedded;
mod find;
mod graph;
mod modes;
#[cfg(feature = "color-png")]
mod png;
mod prepare;
#[cfg(feature = "color-svg")]
mod svg;
mod trace;

pub(super) use canvas::Canvas;
pub(super) use prepare::PictureLoader;
