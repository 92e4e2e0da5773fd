//! Font variations: from a user's axis values to deltas for points and metrics.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/otvaroverview>

pub(crate) mod component;
pub(crate) mod condition;
pub(crate) mod delta_set_map;
pub(crate) mod deltas;
pub(crate) mod inferred;
mod location;
pub(crate) mod packed;
pub(crate) mod region;
pub(crate) mod store;
pub(crate) mod tuples;
mod weight;

pub use location::Location;
pub(crate) use weight::Weight;
