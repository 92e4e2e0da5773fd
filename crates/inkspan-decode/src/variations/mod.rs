//! Font variations: from a user's axis values to deltas for points and metrics.

pub(crate) mod delta_set_map;
mod location;
pub(crate) mod region;
pub(crate) mod store;

pub use location::Location;
