//! Multi-channel signed distance fields, which keep corners sharp when they are magnified.
//!
//! The idea is from Viktor Chlumský's thesis, "Shape Decomposition for Multi-channel Distance
//! Fields" (2015). One channel rounds a corner, because interpolation cannot follow a crease. So the
//! two edges that meet there go into different channels, in which each runs straight on, and a
//! shader takes the median of three channels.
//!
//! 1. [`edges`] cuts the contours at their corners, and gives each edge one of three colours.
//! 2. [`planes`] finds the nearest edge of each colour, and makes the channels from those.
//! 3. [`repair`] compares what a shader would draw with the [`samples`] of the true shape, and mends
//!    the texels that lead it astray.

mod edges;
mod field;
mod planes;
mod repair;
mod samples;

pub use self::field::MultiChannelField;
