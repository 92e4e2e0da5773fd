//! Inkspan's font decoder: font bytes to contours and metrics.
//!
//! A [`Face`] borrows a font's bytes. A [`Scaler`] holds what depends only on size, [`Location`] and
//! hinting, and loads glyphs into an outline with the help of a [`Scratch`].
//!
//! For any bytes, nothing here panics, and a glyph's time and memory are bounded by [`limits`].
//!
//! Depend on `inkspan`, which wraps what programs need.
//!
//! `GlyphId` and `Tag` are frozen, because `inkspan`
//! re-exports them. The rest of this crate promises no stable API.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod color;
pub mod container;
mod error;
mod face;
#[cfg(feature = "hinting")]
mod hinting;
pub mod limits;
mod loader;
#[cfg(test)]
mod noise;
mod outlines;
mod read;
pub mod tables;
mod variations;

pub use error::{Cause, Error};
pub use face::{Face, OutlineFormat};
pub use loader::{GlyphKind, Hinting, Loaded, Scaler, Scratch, Units};
pub use read::fixed::{F2Dot14, F26Dot6, Fixed};
pub use read::glyph_id::GlyphId;
pub use read::tag::Tag;
pub use variations::Location;
