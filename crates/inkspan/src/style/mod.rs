//! How an outline becomes pixels: every setting that needs no font.
//!
//! A [`Style`] holds the settings as the caller gave them. A `ResolvedStyle` holds them checked,
//! with all that their [`PixelFormat`] implies, and it is what the code that draws reads.

pub(crate) mod gamma;
mod getters;
pub(crate) mod palette;
mod pixel_format;
pub(crate) mod resolved;
mod settings;

pub use pixel_format::PixelFormat;
pub use settings::Style;
