//! What Inkspan's vector code shares: the choice of instructions at run time, helpers for working
//! in lanes, and scratch memory.
//!
//! Depend on `inkspan`, which re-exports what programs need. [`SimdLevel`] is among those, so it
//! keeps working in every later version. The rest of this crate may change in any version.

#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod dispatch;
mod floats;
pub mod lanes;
mod level;
mod prefetch;
mod scratch;

pub use dispatch::{FAVORS_SIZE, outlined, plainest};
pub use floats::{FloatLanes, SMALL_LIMIT};
pub use level::{CpuToken, SimdLevel};
pub use prefetch::{CACHE_LINE, prefetch};
pub use scratch::{Buffer, UnalignedBuffer};
