//! A folder for each outline format.

pub(crate) mod cff;
pub(crate) mod glyf;
pub(crate) mod varc;
