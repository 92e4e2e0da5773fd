//! What the benchmarks share: fonts, the engines, and the means to measure time and memory.

pub mod engines;
pub mod heap;
pub mod host;
mod specimen;
pub mod timing;
pub mod units;

pub use specimen::{Specimen, spread};
