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

// A text goes through these files in turn. `flow` cuts it into paragraphs, and `paragraph` sets
// each: `runs` and `fallback` cut it into runs, `shaper` turns those into glyphs, and `wrap`
// chooses the line breaks. `layout` holds the result, and `frame` draws it.
mod canvas;
mod fallback;
mod feature;
mod flow;
mod font;
mod frame;
mod ink;
mod layout;
mod paragraph;
mod runs;
mod shaper;
mod typesetter;
mod wrap;

pub use feature::Feature;
pub use frame::Frame;
pub use layout::{Layout, Line, PlacedGlyph};
pub use typesetter::{Align, Direction, Typesetter};
