//! Inkspan's font decoder: font bytes to contours and metrics.
//!
//! A [`Face`] borrows a font's bytes. A [`Scaler`] holds what depends only on size, [`Location`] and
//! hinting, and loads glyphs into an outline with the help of a [`Scratch`].
//!
//! For any bytes, nothing here panics, and a glyph's time and memory are bounded by [`limits`].
//!
//! Depend on `inkspan`, which wraps what programs need. This crate promises no stable API.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod cff;
mod cursor;
mod error;
mod face;
mod fixed;
mod glyf;
mod glyph_id;
#[cfg(feature = "hinting")]
mod grid_fitter;
#[cfg(feature = "hinting")]
mod hinting;
mod lanes;
pub mod limits;
mod mac_roman;
mod pictures;
mod scaler;
pub mod tables;
mod tag;
mod varc;
mod variations;

pub use error::{Cause, Error};
pub use face::{Face, OutlineFormat};
pub use fixed::{F2Dot14, F26Dot6, Fixed};
pub use glyph_id::GlyphId;
pub use scaler::{Hinting, Loaded, Scaler, Scratch, Units};
pub use tag::Tag;
pub use variations::Location;
