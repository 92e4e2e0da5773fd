//! The quick proof that an outline has no overlaps.
//!
//! It has two parts. The first shows that no two segments meet, so that every contour is a simple
//! loop which touches no other:
//!
//! 1. [`joins`] shows that each segment meets the next of its contour only where they join.
//! 2. [`boxes`], the *broad phase*, lists the other pairs of segments whose bounding boxes meet.
//!    For a large outline, [`partition`] first splits the plane, so that not all pairs are
//!    compared.
//! 3. [`fat_lines`], the *narrow phase*, separates most of those pairs.
//!
//! A pair that these tests cannot separate is a *candidate pair*, and its segments are
//! *candidates*.
//!
//! The second part shows that each contour's direction suits its nesting. The winding number is the
//! same all along one side of a contour that crosses nothing, so one ray tells it. That result is
//! the contour's *probe*. [`probes`] casts those rays, or [`many_probes`] for a large outline.
//!
//! [`proof`] runs these steps. Each has a plain loop and a vector twin with the same arithmetic, so
//! every SIMD level finds the same candidates. Throughout, `N` is the number of a segment's control
//! points, and `margin` is the least gap that rounding cannot have made.

mod boxes;
mod fat_lines;
mod joins;
mod many_probes;
mod partition;
mod probes;
mod proof;
mod ray;
#[cfg(test)]
mod tests;

pub(super) use self::probes::{PROBE_T, Probe, Probes};
pub(super) use self::proof::Proof;
pub(super) use self::ray::Ray;
