//! A font at one size, with its variations, hinting and style.
//!
//! A [`StrikeBuilder`] checks the settings and does the work that glyphs share. The [`Strike`] that
//! it builds loads their outlines and metrics.

mod adjustment;
mod builder;
mod color;
mod darkening;
#[cfg(any(feature = "atlas", feature = "gly"))]
mod emphasis;
mod features;
mod hinting;
mod identity;
mod scaled_font;
mod variations;

pub use adjustment::Adjustment;
pub use builder::StrikeBuilder;
#[cfg(feature = "color")]
pub(crate) use color::PictureSettings;
pub use hinting::Hinting;
pub(crate) use identity::Identity;
pub use scaled_font::Strike;
pub(crate) use scaled_font::{Decoded, Loaded};
