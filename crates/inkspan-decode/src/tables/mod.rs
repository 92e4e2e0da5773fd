//! The tables of a font, each in a file that is named for its tag.
//!
//! The tables that hold outlines are in `outlines`.

pub(crate) mod avar;
pub mod cmap;
#[cfg(feature = "hinting")]
pub(crate) mod cvt;
pub mod fields;
pub mod fvar;
pub mod gdef;
pub mod gpos;
pub mod gsub;
pub(crate) mod gvar;
#[cfg(feature = "hinting")]
pub(crate) mod hdmx;
pub mod head;
pub mod hhea;
pub(crate) mod hmtx;
pub(crate) mod hvar;
pub mod kern;
pub mod layout;
pub(crate) mod loca;
pub mod maxp;
mod mvar;
pub mod name;
pub mod os2;
pub mod post;
