//! A fast, exact and safe CPU glyph rasterizer.
//!
//! - **Exact.** Each pixel's grey value is the share of it that the glyph covers, to within 1 of 255,
//!   or 2 where contours overlap. Every CPU gives the same bytes.
//! - **Safe.** Any bytes and any arguments give a picture or an [`Error`], in bounded time and memory.
//! - **Fast.** Fonts are read in place, x86 vector instructions are chosen at run time, and a warm
//!   [`Renderer`] allocates nothing.
//!
//! ```
//! use inkspan::{Font, Renderer};
//!
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let bytes = dejavu::sans::regular();
//! let font = Font::new(bytes)?; // A Vec<u8>, a &'static [u8], a memory map...
//! let strike = font.strike(16.0).build()?; // The font at 16 pixels per em.
//! let mut renderer = Renderer::new(); // Scratch memory; one per thread.
//!
//! let glyph = font.glyph('g').ok_or("the font has no g")?;
//! for row in renderer.render(&strike, glyph)?.rows() {
//!     let shade = |&gray: &u8| [' ', '░', '▒', '█'][usize::from(gray / 64)];
//!     println!("{}", row.iter().map(shade).collect::<String>());
//! }
//! # Ok(())
//! # }
//! ```
//!
//! # Finding your way
//!
//! | to | use |
//! |---|---|
//! | set variations and hinting | [`StrikeBuilder`] |
//! | get bold, borders, transforms, distance fields, LCD or 1-bit pixels | [`Style`], [`PixelFormat`] |
//! | measure a glyph without a renderer | [`Strike::advance`], [`Strike::bounds`] |
//! | draw emoji and other colour or bitmap glyphs | [`StrikeBuilder::color_glyphs`] |
//! | draw at a fractional position | [`Renderer::render_at`] |
//! | draw glyphs again at other sizes and positions, without decoding them | [`Renderer::set_outline_cache`] |
//! | draw into your own atlas | [`Renderer::prepare`] |
//! | draw many glyphs on all cores | [`Renderer::render_batch`] |
//! | get a glyph's contours, or fill your own | [`Renderer::outline`], [`Renderer::fill`] |
//!
//! Sizes are in pixels per em. Outlines have y up. Bitmaps have y down, and their `x` and `y` lead
//! from the pen on the baseline to their top left corner.
//!
//! # Features
//!
//! | feature | default | gives |
//! |---|---|---|
//! | `std` | yes | Finds the CPU's vector instructions at run time. Without it, the crate is `no_std` with `alloc`. |
//! | `color` | yes | Colour glyphs from `COLR`, and bitmap glyphs from `EBDT` and `bdat`. It needs no `std`. |
//! | `color-png` | yes | Colour glyphs that are PNG files, from `CBDT` and `sbix`. |
//! | `hinting` | yes | [`Hinting`]: the autohinter, CFF hints and the TrueType bytecode interpreter. |
//! | `opentype` | yes | OpenType features and `GPOS` in [`Strike::glyph`] and [`Strike::kerning`], with no shaper. |
//! | `legacy` | yes | Bare CFF fonts, dfonts, and characters by glyph name in a font without `cmap`. |
//! | `rayon` | yes | Batches on all cores. |
//! | `atlas` | no | Texture atlases in BMFont's and msdf-atlas-gen's formats. |
//! | `borders` | no | Borders round glyphs. |
//! | `cache` | no | A glyph cache for games, packed in pages. |
//! | `color-svg` | no | Colour glyphs that are SVG documents, drawn by resvg. |
//! | `gly` | no | Baking, reading and drawing gly bitmap fonts. |
//! | `legacy-cjk` | no | Character maps in Shift JIS, GBK, Big5, Wansung and Johab. |
//! | `text` | no | Shaping, wrapping and drawing text, and finding icons by name. |
//! | `tiles` | no | Glyphs on pictures of one size, for data sets and icons. |
//! | `text-dictionaries` | no | Wrapping between the words of Thai, Lao, Khmer and Burmese, through ICU4X. |
//! | `woff` | no | WOFF and WOFF2 fonts. |

#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

#[cfg(feature = "atlas")]
pub mod atlas;
#[cfg(any(feature = "atlas", feature = "text"))]
mod baseline;
#[cfg(feature = "cache")]
pub mod cache;
mod error;
mod font;
#[cfg(feature = "gly")]
pub mod gly;
#[cfg(feature = "text")]
pub mod icons;
mod id;
mod limits;
#[cfg(feature = "opentype")]
mod opentype;
mod render;
#[cfg(feature = "text")]
mod script;
#[cfg(any(feature = "atlas", feature = "gly", feature = "text"))]
mod stand_in;
mod strike;
mod style;
#[cfg(any(feature = "atlas", feature = "gly"))]
mod supply;
#[cfg(feature = "text")]
pub mod text;
#[cfg(feature = "tiles")]
pub mod tiles;

pub use error::{Error, ErrorKind};
pub use font::{
    Axis, BitmapStrike, Decoration, FieldValue, Font, GlyphKind, Instance, LineMetrics, Name,
    NameId, OutlineFormat, Table, VerticalMetrics,
};
pub use id::{FontId, StrikeId};
pub use inkspan_decode::{GlyphId, Tag};
pub use inkspan_outline::{Contour, Outline, Pen, Point, Segment, Transform};
pub use inkspan_raster::{Bounds, FillRule, SimdLevel};
pub use render::{Bitmap, GlyphOutline, Image, Prepared, Renderer, set_batch_threads};
pub use strike::{Adjustment, Hinting, Strike, StrikeBuilder};
pub use style::{PixelFormat, Style};
