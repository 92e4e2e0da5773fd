//! The quick proof, in lanes, that an outline has no overlaps.
//!
//! The [`broad_phase`] shows that no two segments meet. It separates [`neighbours`] by the tests in
//! [`joins`], and all other pairs by their [`boxes`] and then their [`fat_lines`]. A pair that it
//! cannot separate is a *candidate pair*, and its segments are *candidates*.
//!
//! The [`probes`] then show that each contour's direction suits its nesting.

mod boxes;
mod broad_phase;
mod fat_lines;
mod joins;
mod neighbours;
mod probes;

pub(super) use self::broad_phase::BroadPhase;
pub(super) use self::probes::{PROBE_T, Probe, Probes, Ray};
