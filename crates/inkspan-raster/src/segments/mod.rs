//! The first stage: points to segments.

pub(crate) mod gather;
mod store;

pub(crate) use self::store::*;
