//! Draws cosmic-text's glyphs with Inkspan. [`InkspanCache`] takes the place of
//! [`SwashCache`](cosmic_text::SwashCache): it has the same methods, which return the same types.
//!
//! ```
//! use cosmic_text::{Attrs, Buffer, Color, FontSystem, Metrics, Shaping, fontdb};
//! use inkspan_cosmic_text::InkspanCache;
//!
//! # let mut fonts = fontdb::Database::new();
//! # fonts.load_font_data(dejavu::sans::regular().to_vec());
//! let mut font_system = FontSystem::new_with_locale_and_db("en".into(), fonts);
//! let mut buffer = Buffer::new(&mut font_system, Metrics::new(16.0, 20.0));
//! buffer.set_text("Hello", &Attrs::new(), Shaping::Advanced, None);
//!
//! let mut cache = InkspanCache::new();
//! let mut ink = 0;
//! cache.draw(&mut font_system, &mut buffer, Color::rgb(0, 0, 0), |_x, _y, _width, _height, color| {
//!     ink += u32::from(color.a());
//! });
//! assert!(ink > 0);
//! ```
//!
//! A glyph that cannot be drawn gives `None`, and the reason goes to the `log` crate as a warning.

#![forbid(unsafe_code)]

mod cache;
mod drawing;
mod rasterizer;
mod strikes;

pub use cache::InkspanCache;
