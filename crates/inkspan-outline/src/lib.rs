//! Points, affine transforms and contours: all that Inkspan's decoder and rasterizer share.
//!
//! Depend on `inkspan`, which re-exports what programs need.
//!
//! `Outline`, `Contour`, `Segment`, `Pen`, `Point` and `Transform` are frozen, because `inkspan`
//! re-exports them. The rest of this crate promises no stable API.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod convert;
pub mod flatten;
mod outline;
mod pen;
mod point;
mod points;
mod segment;
mod transform;

pub use convert::quadratics;
pub use outline::{Contour, Outline, RawPoints};
pub use pen::Pen;
pub use point::Point;
pub use points::{Points, flag};
pub use segment::Segment;
pub use transform::Transform;
