//! Inkspan's rasterizer: contours to exact 8-bit coverage. It knows nothing of fonts.
//!
//! [`Rasterizer`] takes an outline through three folders: `segments` gathers and clips its
//! segments, `overlap` removes its overlaps, and `coverage` turns it into pixels. [`Lcd`] filters
//! that coverage. [`MonoRasterizer`] and [`DistanceField`] draw by methods of their own.
//!
//! Depend on `inkspan`, which re-exports what programs need.
//!
//! `Bounds`, `FillRule` and `SimdLevel` are frozen, because `inkspan`
//! re-exports them. The rest of this crate promises no stable API.

#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

extern crate alloc;

pub mod batch;
mod bezier;
mod boundary;
mod bounds;
mod coverage;
mod distance;
mod error;
mod fill;
mod float;
mod lcd;
pub mod limits;
mod mono;
pub mod offset;
mod overlap;
mod placement;
mod rasterizer;
#[cfg(test)]
mod samples;
mod segments;
mod vector;

pub use boundary::Boundary;
pub use bounds::{Bounds, check_buffer};
pub use distance::DistanceField;
pub use distance::MultiChannelField;
pub use error::Error;
pub use fill::{Fill, FillRule};
pub use inkspan_simd::SimdLevel;
pub use lcd::Lcd;
pub use mono::MonoRasterizer;
pub use overlap::Treatment;
pub use rasterizer::Rasterizer;
