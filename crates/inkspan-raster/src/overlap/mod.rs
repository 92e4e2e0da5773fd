//! Makes the sum of signed areas equal the true area, by mending the geometry.
//!
//! The kernel is right only while the winding number stays within {0, 1} or {0, −1}.
//!
//! 1. [`prove`] shows, in lanes, that this holds for most outlines.
//! 2. [`resolve`] cuts the other outlines where they cross, and keeps only the boundary.
//! 3. [`contours`] links that boundary into a new outline, for callers that want no pixels.
//!
//! [`treatment`] runs these steps, and one [`budget`] bounds their work.

mod budget;
mod contours;
mod prove;
mod resolve;
mod treatment;

pub(crate) use self::budget::Budget;
pub(crate) use self::treatment::Overlaps;
pub use self::treatment::Treatment;
