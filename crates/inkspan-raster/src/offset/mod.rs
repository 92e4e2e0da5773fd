//! Offsets an outline outwards, for bold and for borders.
//!
//! A [`Cleaner`] first brings the outline into pixels and removes its overlaps, so that ink lies on
//! the right of every contour. A [`Grower`] then moves each contour to its left: `bold` does so with
//! mitred corners, and `border` with round ones.

mod bold;
#[cfg(feature = "borders")]
mod border;
mod cleaner;
mod grower;
mod needles;
mod piece;

pub use cleaner::{Cleaner, Region};
pub use grower::Grower;
