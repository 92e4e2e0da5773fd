//! Brings an outline into pixels and removes its overlaps, as bold, borders and distances need.

use inkspan_outline::{Outline, RawPoints, Transform};
use inkspan_raster::{FillRule, Rasterizer, limits};

use crate::Error;

/// An area of the plane. The transform is kept apart, since the rasterizer applies it for nothing.
#[derive(Clone, Copy)]
pub(crate) struct Shape<'a> {
    pub(crate) outline: &'a Outline,
    /// To pixels, with y up.
    pub(crate) transform: Transform,
    pub(crate) rule: FillRule,
}

#[cfg(feature = "borders")]
impl<'a> Shape<'a> {
    pub(crate) fn in_pixels(outline: &'a Outline) -> Self {
        Self {
            outline,
            transform: Transform::IDENTITY,
            rule: FillRule::NonZero,
        }
    }
}

#[derive(Default)]
pub(crate) struct Cleaner {
    placed: Outline,
    cleaned: Outline,
}

impl Cleaner {
    /// The shape's outline in pixels.
    pub(crate) fn place(&mut self, shape: Shape<'_>) -> Result<&Outline, Error> {
        self.placed.points_mut().clone_from(shape.outline.points());
        self.placed.transform(shape.transform);
        check_coordinates(&self.placed)?;
        Ok(&self.placed)
    }

    /// The shape's boundary in pixels, with ink on the right.
    pub(crate) fn clean(
        &mut self,
        shape: Shape<'_>,
        rasterizer: &mut Rasterizer,
    ) -> Result<&Outline, Error> {
        self.place(shape)?;
        let rule = if shape.rule == FillRule::Sum {
            FillRule::NonZero
        } else {
            shape.rule
        };
        rasterizer.remove_overlaps(&self.placed, rule, &mut self.cleaned)?;
        Ok(&self.cleaned)
    }

    /// What [`clean`](Self::clean) last gave.
    pub(crate) fn cleaned(&self) -> &Outline {
        &self.cleaned
    }
}

/// The rasterizer checks only what it is given last, and a stroker would drop a NaN on the way.
fn check_coordinates(outline: &Outline) -> Result<(), inkspan_raster::Error> {
    let coordinates = || outline.points().x.iter().chain(&outline.points().y);
    if coordinates().all(|value| value.abs() <= limits::MAX_COORDINATE) {
        Ok(())
    } else if coordinates().all(|value| value.is_finite()) {
        Err(inkspan_raster::Error::TooFar)
    } else {
        Err(inkspan_raster::Error::NotFinite)
    }
}
