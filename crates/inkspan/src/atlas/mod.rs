//! Bakes glyphs into texture atlases that game engines load, with their metrics and kerning.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let font = inkspan::Font::new(dejavu::sans::regular())?;
//! use inkspan::Renderer;
//! use inkspan::atlas::Baker;
//!
//! let atlas = Baker::new().bake(&mut Renderer::new(), &font.strike(32.0).build()?, ' '..='~')?;
//! let descriptor = atlas.descriptor("sans")?; // Save it as sans.fnt.
//! assert!(descriptor.starts_with(b"info face=\"DejaVu Sans\" size=32"));
//!
//! let mut png = Vec::new();
//! atlas.pages()[0].write_png(&mut png)?;
//! assert_eq!(atlas.page_name("sans", 0), "sans_0.png"); // Save the page under this name.
//! # Ok(())
//! # }
//! ```

mod bake;
mod baked;
mod baker;
mod bleed;
mod descriptor;
mod format;
mod kerning;
mod pack;
mod page;
mod sprites;

pub use baked::{Atlas, Entry, KerningPair};
pub use baker::Baker;
pub use format::Format;
pub use page::Page;
