//! Brings an outline into pixels and removes its overlaps, as bold, borders and distances need.

use inkspan_outline::{Outline, RawPoints, Transform};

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
    pub fn clean(
        &mut self,
        region: Region<'_>,
        rasterizer: &mut Rasterizer,
    ) -> Result<&Outline, Error> {
        self.place(region)?;
        // A sum of signed areas has no boundary of its own.
        let rule = if region.rule == FillRule::Sum {
            FillRule::NonZero
        } else {
            region.rule
        };
        rasterizer.remove_overlaps(&self.placed, rule, &mut self.cleaned)?;
        Ok(&self.cleaned)
    }

    /// Returns the last result of [`clean`](Self::clean) again.
    pub fn cleaned(&self) -> &Outline {
        &self.cleaned
    }
}

/// Refuses coordinates that cannot be drawn. The rasterizer checks only the final outline, and a
/// stroker would have dropped a NaN before then.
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
