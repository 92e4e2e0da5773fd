//! Sets text: shaping, both directions, fallback fonts, wrapping and alignment.
//!
//! A [`Typesetter`] turns a string into a [`Layout`], which lists its glyphs and can draw them.
//!
//! ```
//! # fn main() -> Result<(), inkspan::Error> {
//! # let font = inkspan::Font::new(dejavu::sans::regular())?;
//! use inkspan::text::{Align, Frame, Typesetter};
//! use inkspan::{PixelFormat, Renderer, Style};
//!
//! let ink = Style::new().format(PixelFormat::Rgba).color([0, 0, 0, 255]);
//! let strike = font.strike(24.0).style(ink).build()?;
//! let layout = Typesetter::new(&strike).width(200.0).align(Align::Center).layout("Waffles for the office")?;
//! assert_eq!(layout.lines().len(), 2);
//!
//! let paper = Frame::new().margin([8; 4]).background([255; 4]);
//! let picture = layout.render(&mut Renderer::new(), &paper)?;
//! assert_eq!(picture.width(), 216);
//! # Ok(())
//! # }
//! ```

// A text goes through these files in turn. `flow` cuts it into paragraphs, and `paragraph` sets each.
// `runs` cuts a paragraph into runs, with `scripts`, `emoji` and `fallback`. `wrap` chooses among the
// `breaks`, by having `line` set the candidates, for which `shaper` turns runs into glyphs. `layout`
// holds the result, `caret` finds places in it, and `drawing` puts its `ink` and its `pictures` on a
// `canvas`.
mod breaks;
mod canvas;
mod caret;
mod characters;
mod drawing;
mod emoji;
mod extent;
mod fallback;
mod feature;
mod fit;
mod flow;
mod font;
mod frame;
mod graphemes;
mod ink;
mod layout;
mod line;
mod paragraph;
mod pictures;
mod runs;
mod scripts;
mod search;
mod shaper;
mod typesetter;
mod work;
mod wrap;

pub use caret::{Caret, Highlight};
pub use feature::Feature;
pub use frame::Frame;
pub use layout::{Grapheme, Layout, Line, PlacedGlyph};
pub use typesetter::{Align, Direction, LineHeight, Typesetter};
