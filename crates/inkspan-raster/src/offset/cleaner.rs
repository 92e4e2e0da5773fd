//! Removes an outline's overlaps, slivers and specks, as bold, borders and distances need.

use inkspan_outline::{Outline, RawPoints, Transform};

use super::weld::Welder;
use crate::rasterizer::SAFE_REACH;
use crate::vector::{Extent, length};
use crate::{Error, FillRule, Rasterizer, limits};

/// The area of the plane that an outline encloses.
///
/// The transform is not applied to the outline yet, because the rasterizer applies it at no cost.
#[derive(Clone, Copy, Debug)]
pub struct Region<'a> {
    /// The contours, in any unit.
    pub outline: &'a Outline,
    /// The transform from the outline's units to pixels, with y up.
    pub transform: Transform,
    /// The rule that says what is inside the contours.
    pub rule: FillRule,
}

impl<'a> Region<'a> {
    /// Returns the area that an outline in pixels encloses under the non-zero rule.
    pub fn in_pixels(outline: &'a Outline) -> Self {
        Self {
            outline,
            transform: Transform::IDENTITY,
            rule: FillRule::NonZero,
        }
    }
}

/// The scratch memory in which regions become outlines in pixels.
#[derive(Clone, Debug, Default)]
pub struct Cleaner {
    placed: Outline,
    cleaned: Outline,
    welder: Welder,
}

impl Cleaner {
    /// Returns the region's outline in pixels, with its overlaps kept.
    pub fn place(&mut self, region: Region<'_>) -> Result<&Outline, Error> {
        self.placed.points_mut().clone_from(region.outline.points());
        self.placed.transform(region.transform);
        check_coordinates(&self.placed)?;
        Ok(&self.placed)
    }

    /// Returns the region's boundary in pixels, with ink on the right of each contour.
    ///
    /// It is found in the outline's own units where `f32` allows, so that it has the very same
    /// details at every size.
    pub fn clean(
        &mut self,
        region: Region<'_>,
        rasterizer: &mut Rasterizer,
    ) -> Result<&Outline, Error> {
        self.clean_in_units(region, 1.0, rasterizer)
    }

    /// Does the same as [`clean`](Self::clean), for a region whose transform leads to units in which
    /// a pixel is `pixel` wide.
    pub(super) fn clean_in_units(
        &mut self,
        region: Region<'_>,
        pixel: f32,
        rasterizer: &mut Rasterizer,
    ) -> Result<&Outline, Error> {
        self.place(region)?;
        // A sum of signed areas has no boundary of its own.
        let rule = if region.rule == FillRule::Sum {
            FillRule::NonZero
        } else {
            region.rule
        };
        let (outline, transform) = if SAFE_REACH.contains(&reach(region.outline)) {
            (region.outline, region.transform)
        } else {
            (&self.placed, Transform::IDENTITY)
        };
        let columns = [(transform.xx, transform.yx), (transform.xy, transform.yy)];
        let [across, up] = columns.map(|column| length(column.into()));
        let pixel = pixel / across.max(up);
        rasterizer.remove_overlaps(outline, rule, &mut self.cleaned)?;
        if let Some(extent) = Extent::of_outline(outline)
            && self.welder.weld(&mut self.cleaned, extent, pixel)?
        {
            // A counter that has lost its sliver is now a speck of ink, and has to be turned round.
            self.placed.points_mut().clone_from(self.cleaned.points());
            rasterizer.remove_overlaps(&self.placed, FillRule::NonZero, &mut self.cleaned)?;
            self.welder.weld(&mut self.cleaned, extent, pixel)?;
        }

        self.cleaned.transform(transform);
        let [xx, yx, xy, yy] =
            [transform.xx, transform.yx, transform.xy, transform.yy].map(f64::from);
        let determinant = xx * yy - xy * yx;
        if determinant == 0.0 {
            self.cleaned.clear();
        } else if determinant < 0.0 {
            reverse(&mut self.cleaned);
        }
        Ok(&self.cleaned)
    }

    /// Returns the last result of [`clean`](Self::clean) again.
    pub fn cleaned(&self) -> &Outline {
        &self.cleaned
    }
}

/// Returns the magnitude of the largest coordinate.
pub(super) fn reach(outline: &Outline) -> f32 {
    Extent::of_outline(outline).map_or(0.0, Extent::reach)
}

/// Turns round contours that start on the curve.
fn reverse(outline: &mut Outline) {
    let points = outline.points_mut();
    let mut start = 0;
    for &end in &points.contour_ends {
        let rest = start + 1..end as usize;
        points.x[rest.clone()].reverse();
        points.y[rest.clone()].reverse();
        points.flags[rest].reverse();
        start = end as usize;
    }
}

/// Refuses coordinates that cannot be drawn.
fn check_coordinates(outline: &Outline) -> Result<(), Error> {
    let coordinates = || outline.points().x.iter().chain(&outline.points().y);
    if coordinates().all(|value| value.abs() <= limits::MAX_COORDINATE) {
        Ok(())
    } else if coordinates().all(|value| value.is_finite()) {
        Err(Error::TooFar)
    } else {
        Err(Error::NotFinite)
    }
}
