//! Inkspan's painter: coloured layers, gradients, blending and scaled pictures. It knows nothing of
//! fonts.
//!
//! A [`Scene`] records fills through the rasterizer's exact coverage, finds their bounds, and paints
//! them. A [`Resampler`] scales or turns a finished picture. Both give [`Pixels`].
//!
//! Colours are premultiplied sRGB values, blended as they are, which is what colour fonts are drawn
//! for. Every SIMD level gives the same bytes, and nothing is allocated once the buffers are warm.
//!
//! Depend on `inkspan`. This crate promises no stable API.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod area;
mod blend;
mod block;
mod clip;
mod composite;
mod fill;
mod gradient;
pub mod limits;
mod pixel;
mod pixels;
mod plan;
mod ramp;
mod resample;
mod scene;
mod surface;

pub use blend::BlendMode;
pub use clip::Clip;
pub use composite::{CompositeMode, Factor};
pub use gradient::{Circle, Gradient};
pub use pixel::{Color, Pixel, premultiply};
pub use pixels::{Alpha, Pixels};
pub use ramp::{Extend, Stop};
pub use resample::{Enlarging, Resampler};
pub use scene::{Composite, Scene};
