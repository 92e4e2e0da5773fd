//! The segments that every later stage reads: [`gather`] makes them from an outline's points, and
//! [`clip`] confines them to a box.

pub(crate) mod clip;
pub(crate) mod gather;
mod store;

pub(crate) use self::store::*;
