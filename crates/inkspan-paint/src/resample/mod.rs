//! Scales, moves and turns a picture.
//!
//! `filter` says how much each old row counts in each new one, and `rows` mixes rows by those weights.
//! Columns are mixed as the rows of the transposed picture, so both passes run in lanes. `warp` then
//! does what scaling cannot: it turns, slants and mirrors.

mod filter;
mod resampler;
mod rows;
mod warp;

pub use filter::Enlarging;
pub use resampler::Resampler;
