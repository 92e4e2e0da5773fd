//! The segments that every later stage reads: [`gather`] makes them from an outline's points, with
//! [`gather_lanes`] as its vector twin, and [`clip`] confines them to a box.

pub(crate) mod clip;
mod gather;
mod gather_lanes;
mod gatherer;
mod hull;
mod store;
#[cfg(test)]
mod tests;

pub(crate) use self::gatherer::Gatherer;
pub(crate) use self::hull::{Hull, Hulls, all_equal, extent, extents, is_constant};
pub(crate) use self::store::{Columns, PAGE, Page, Segments};
