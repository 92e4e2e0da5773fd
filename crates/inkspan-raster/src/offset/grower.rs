//! Grows an outline outwards, which is what bold and borders have in common.
//!
//! Moving every contour at once is exact, but on a rough outline each detail would then cross all
//! the others within the distance. Growing by one distance and then by another gives the same as
//! growing by their sum. So such an outline first takes a short step, is cleaned, and has far fewer
//! details left for the next.

use alloc::vec::Vec;

use inkspan_outline::{Outline, Transform};

use super::cleaner::{Cleaner, Region, reach};
use super::crowding::Crowding;
use super::hidden::Cover;
use super::joins::{Corners, join};
use super::pieces::Pieces;
use super::sides::{Side, Step, move_left};
use super::weld::grain_of;
use crate::rasterizer::SAFE_REACH;
use crate::vector::Extent;
use crate::{Error, FillRule, Rasterizer, limits};

/// How far a bold edge may stray, as a share of the way that it has moved. Mitres magnify tiny
/// details, so nothing about bold may be measured in pixels, or it would depend on the size.
const BOLD_TOLERANCE: f32 = 1.0 / 512.0;

/// How far a border's edge may stray, in pixels. It is one grey value.
const BORDER_TOLERANCE: f32 = 1.0 / 256.0;

/// No tolerance is finer than this share of the largest coordinate, which `f32` could not meet.
const FINEST_TOLERANCE: f32 = 1.0 / (1 << 19) as f32;

/// No step is cut shorter than this share of the outline's size. Cleaning leaves no finer details.
const SHORTEST_STEP: f32 = 1.0 / 2048.0;

/// The scratch memory in which outlines are grown.
#[derive(Clone, Debug, Default)]
pub struct Grower {
    /// It holds the outline that the next step starts from.
    cleaner: Cleaner,
    pieces: Pieces,
    cover: Cover,
    crowding: Crowding,
    sides: Vec<Side>,
    grown: Outline,
}

impl Grower {
    /// Moves every edge of `outline` out by `distance` pixels, with sharp corners, and then the
    /// whole up and to the right by as much. `scale` is the pixels in one of the outline's units.
    pub fn embolden(
        &mut self,
        outline: &Outline,
        scale: f32,
        rule: FillRule,
        distance: f32,
        rasterizer: &mut Rasterizer,
    ) -> Result<Region<'_>, Error> {
        // In the outline's own units, every size with the same share of bold gets the same shape.
        let is_safe = |length: f32| SAFE_REACH.contains(&length);
        let (before, after) = if is_safe(reach(outline)) && is_safe(distance / scale) {
            (1.0, scale)
        } else {
            (scale, 1.0)
        };
        let region = Region {
            outline,
            transform: Transform::scale(before, before),
            rule,
        };
        let distance = distance / after;
        let tolerance = distance * BOLD_TOLERANCE;
        let pixel = 1.0 / after;
        let cleaned = self.cleaner.clean_in_units(region, pixel, rasterizer)?;
        let extent = Extent::of_outline(cleaned);
        self.pieces.split(cleaned, tolerance)?;
        let whole = Step {
            distance,
            tolerance,
        };
        self.grow(extent, whole, Corners::Mitred, pixel, rasterizer)?;
        self.grown
            .transform(Transform::translate(distance, distance));
        Ok(Region {
            transform: Transform::scale(after, after),
            ..Region::in_pixels(&self.grown)
        })
    }

    /// Returns all that lies within `distance` of `cleaned`, which comes from a [`Cleaner`].
    pub fn add_border(
        &mut self,
        cleaned: &Outline,
        distance: f32,
        rasterizer: &mut Rasterizer,
    ) -> Result<Region<'_>, Error> {
        let whole = Step {
            distance,
            tolerance: BORDER_TOLERANCE.min(distance / 64.0),
        };
        self.pieces.split(cleaned, whole.tolerance)?;
        let extent = Extent::of_outline(cleaned);
        self.grow(extent, whole, Corners::Round, 1.0, rasterizer)?;
        Ok(Region::in_pixels(&self.grown))
    }

    /// Grows the pieces, which lie within `extent`, in as many steps as they need. A pixel is
    /// `pixel` of their units wide.
    fn grow(
        &mut self,
        mut extent: Option<Extent>,
        whole: Step,
        corners: Corners,
        pixel: f32,
        rasterizer: &mut Rasterizer,
    ) -> Result<(), Error> {
        self.grown.clear();
        let mut remaining = whole.distance;
        let mut last_distance = 0.0;
        while let Some(within) = extent {
            // Each step is longer than the last, so there are few.
            let shortest = (within.size() * SHORTEST_STEP).max(1.5 * last_distance);
            let mut distance = remaining;
            loop {
                self.cover
                    .leave_out(&mut self.pieces, within, distance, corners);
                if distance < 2.0 * shortest
                    || !self.crowding.is_excessive(&self.pieces, within, distance)
                {
                    break;
                }
                distance *= 0.5;
            }
            // The steps share the tolerance.
            let tolerance = whole.tolerance * (distance / whole.distance).max(0.25);
            let step = Step {
                distance,
                tolerance: tolerance.max((within.reach() + distance) * FINEST_TOLERANCE),
            };
            let blur = grain_of(within, pixel) + 2.0 * whole.tolerance;
            self.take_step(step, corners, blur)?;
            if distance == remaining {
                break;
            }
            remaining -= distance;
            last_distance = distance;
            let region = Region::in_pixels(&self.grown);
            let cleaned = self.cleaner.clean_in_units(region, pixel, rasterizer)?;
            extent = Extent::of_outline(cleaned);
            self.pieces.split(cleaned, step.tolerance)?;
        }
        Ok(())
    }

    fn take_step(&mut self, step: Step, corners: Corners, blur: f32) -> Result<(), Error> {
        self.grown.clear();
        self.cover.write(&mut self.grown);
        let mut side_count = 0;
        for contour in self.pieces.kept() {
            move_left(contour, step, &mut self.sides);
            side_count += self.sides.len();
            if side_count > limits::MAX_POINTS as usize {
                return Err(Error::TooComplex {
                    what: "points",
                    limit: limits::MAX_POINTS,
                });
            }
            join(&self.sides, step, corners, blur, &mut self.grown);
        }
        Ok(())
    }
}
