//! Draws glyphs on tiles: pictures that all have one size, for data sets and icons.
//!
//! A [`Tiler`] works out the size and the pen at which each glyph fits its tile. The glyph is then
//! drawn right there, and is never resampled.
//!
//! ```
//! # fn main() -> Result<(), inkspan::Error> {
//! # let font = inkspan::Font::new(dejavu::sans::regular())?;
//! use inkspan::Renderer;
//! use inkspan::tiles::Tiler;
//!
//! let glyphs: Vec<_> = font.glyphs("ABCgjq").flatten().collect();
//! let strike = font.strike(0.0).build()?; // The tiler chooses the size.
//! let mut renderer = Renderer::new();
//! let tiles = Tiler::new(64, 64).padding(4).arrange(&mut renderer, &strike, &glyphs)?;
//!
//! let mut pixels = vec![0; glyphs.len() * 64 * 64];
//! for (&glyph, pixels) in glyphs.iter().zip(pixels.chunks_mut(64 * 64)) {
//!     let tile = tiles.draw(&mut renderer, glyph, pixels)?;
//!     assert!(tile.has_ink && !tile.is_clipped);
//! }
//! # Ok(())
//! # }
//! ```

// The `tiler` holds the settings. `ink` measures glyphs, `fit` turns those measures into a size and
// a pen, and `tile_set` draws each glyph on the `canvas`.
mod canvas;
mod fit;
mod ink;
mod tile_set;
mod tiler;

pub use tile_set::{Tile, TileSet};
pub use tiler::{Fit, Tiler};
