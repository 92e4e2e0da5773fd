//! A file for each table that is read field by field, named for its tag.

pub(crate) mod avar;
pub mod cmap;
#[cfg(feature = "hinting")]
pub(crate) mod cvt;
pub mod fields;
pub mod fvar;
pub(crate) mod gvar;
#[cfg(feature = "hinting")]
pub(crate) mod hdmx;
pub mod head;
pub mod hhea;
pub(crate) mod hmtx;
pub(crate) mod hvar;
mod kern;
pub(crate) mod loca;
pub mod maxp;
mod mvar;
pub mod name;
mod post;
