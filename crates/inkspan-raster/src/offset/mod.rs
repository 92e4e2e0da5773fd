//! Cleans an outline and grows it, for bold, borders and distance fields.
//!
//! A [`Cleaner`] removes the overlaps, so that ink lies on the right of every contour, and then
//! `weld`s away the slivers and specks. A [`Grower`] cuts the result into `pieces`, moves those
//! outwards as `sides`, and closes the gaps between them with `joins`. On a rough outline it
//! leaves out the contours that are `hidden`, and takes several steps if the rest has too much
//! `crowding`.

mod cleaner;
mod crowding;
mod grower;
mod hidden;
mod joins;
mod pieces;
mod sides;
mod weld;

pub use cleaner::{Cleaner, Region};
pub use grower::Grower;
