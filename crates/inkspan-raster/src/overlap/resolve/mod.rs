//! Cuts the overlaps out of an outline for which the proof has failed.
//!
//! 1. The [`model`] nudges the outline so that nothing in it coincides, and lets each [`curve`]
//!    stand for an exact polyline.
//! 2. [`crossings`] finds where the candidate pairs cross. Most are [`transversal`], which makes
//!    that quick.
//! 3. The [`arrangement`] gives each stretch between two crossings its winding number, starting
//!    from a probe of the proof, from another contour that it crosses, or from a [`ray_cast`].
//! 4. [`prune`] keeps only the stretches that lie between inside and outside.
//!
//! The winding numbers are checked against each other at every crossing. If they ever disagree,
//! [`slabs`] does the job slowly, by a method that cannot fail.
//!
//! Two kinds of large outline are dealt with before the proof. [`rectilinear`] finds the boundary of
//! one without slants or curves, and [`copies`] thins out one whose contours are all repeated.

mod arrangement;
mod bands;
mod copies;
mod crossings;
mod curve;
mod model;
mod prune;
mod ranks;
mod ray_cast;
mod rectilinear;
mod scan;
mod slabs;
mod transversal;

pub(super) use self::arrangement::{Arrangement, Contour, Side};
pub(super) use self::copies::Copies;
pub(super) use self::crossings::{Cut, find_crossings};
pub(super) use self::model::Model;
pub(super) use self::prune::prune;
pub(super) use self::rectilinear::{Rectilinear, is_rectilinear};
pub(super) use self::slabs::Slabs;
