//! Where an outline lies in pixels, when that takes no more than scaling and shifting it.

use inkspan_outline::{Point, Transform};

use crate::float::{greater, lesser};

/// The kernel multiplies a scale by the size of its grid, which must stay finite.
const MOST_SCALE: f32 = 1e12;

/// Maps an outline's units to pixels with y down, each axis by itself.
///
/// Horizontal and vertical lines stay so. That lets the work on an outline's geometry be done in its
/// own units, where it is the same for every size and offset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Placement {
    pub(crate) scale: Point,
    pub(crate) shift: Point,
}

impl Placement {
    /// The placement of an outline that is already in pixels with y down.
    pub(crate) const IDENTITY: Self = Self {
        scale: Point::new(1.0, 1.0),
        shift: Point::new(0.0, 0.0),
    };

    /// The placement for a transform to pixels with y up, unless that rotates, slants, or scales by
    /// more than [`MOST_SCALE`].
    #[inline(always)]
    pub(crate) fn of(transform: Transform) -> Option<Self> {
        let is_upright = transform.xy == 0.0 && transform.yx == 0.0;
        let is_in_range = transform.xx.abs() <= MOST_SCALE && transform.yy.abs() <= MOST_SCALE;
        (is_upright && is_in_range).then_some(Self {
            scale: Point::new(transform.xx, -transform.yy),
            shift: Point::new(transform.dx, -transform.dy),
        })
    }

    /// The corners in pixels of the box from `min` to `max`.
    #[inline(always)]
    pub(crate) fn place_box(self, min: Point, max: Point) -> (Point, Point) {
        let x = [min.x, max.x].map(|x| x * self.scale.x + self.shift.x);
        let y = [min.y, max.y].map(|y| y * self.scale.y + self.shift.y);
        (
            Point::new(lesser(x[0], x[1]), lesser(y[0], y[1])),
            Point::new(greater(x[1], x[0]), greater(y[1], y[0])),
        )
    }

    /// The most pixels that one of the outline's units becomes.
    #[inline(always)]
    pub(crate) fn magnification(self) -> f32 {
        greater(self.scale.x.abs(), self.scale.y.abs())
    }
}
