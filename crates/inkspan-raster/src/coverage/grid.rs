//! The fixed-point grid on which the kernel places vertices and sums areas.

use fearless_simd::prelude::*;
use inkspan_simd::{FloatLanes, SMALL_LIMIT};

use crate::Bounds;
use crate::float::{Number, greater, lesser};
use crate::placement::Placement;
use crate::segments::Hull;

/// The bits of a grid coordinate that lie within a pixel. With one more, a chord's width would not
/// fit the 16-bit lanes in which chords are cut.
pub(super) const GRID_BITS: u32 = 14;

/// A pixel's width on the grid, and the coverage of a full pixel.
pub(super) const PIXEL: i32 = 1 << GRID_BITS;

/// Maps an outline's units onto the grid, whose origin is the bitmap's top left corner.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Grid {
    pub(super) x: GridAxis,
    pub(super) y: GridAxis,
}

/// One axis of a [`Grid`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct GridAxis {
    factor: f32,
    offset: f32,
    /// The bitmap's width or height on the grid.
    length: f32,
}

impl Grid {
    #[inline(always)]
    pub(super) fn new(placement: Placement, bounds: Bounds) -> Self {
        let axis = |scale: f32, shift: f32, origin: i32, pixels: u32| GridAxis {
            factor: scale * PIXEL as f32,
            // The added half makes the truncation in `snap` round to the nearest.
            offset: (shift - origin as f32) * PIXEL as f32 + 0.5,
            length: pixels as f32 * PIXEL as f32,
        };
        let Placement { scale, shift } = placement;
        Self {
            x: axis(scale.x, shift.x, bounds.x, bounds.width),
            y: axis(scale.y, shift.y, bounds.y, bounds.height),
        }
    }

    /// The point of the grid that is nearest to a point in the outline's units.
    #[inline(always)]
    pub(super) fn snap(self, [x, y]: [f32; 2]) -> [i32; 2] {
        [self.x.snap(self.x.place(x)), self.y.snap(self.y.place(y))]
    }

    /// Moves a segment or a vector of segments onto the grid, without rounding.
    #[inline(always)]
    pub(super) fn place<T: Number, const N: usize>(self, mut hull: Hull<T, N>) -> Hull<T, N> {
        for k in 0..N {
            hull.x[k] = self.x.place(hull.x[k]);
            hull.y[k] = self.y.place(hull.y[k]);
        }
        hull
    }
}

impl GridAxis {
    #[inline(always)]
    pub(super) fn place<T: Number>(self, coordinate: T) -> T {
        coordinate * self.factor + self.offset
    }

    /// Keeps a placed coordinate within the bitmap. Rounding may take a vertex just outside it,
    /// where there is no cell.
    #[inline(always)]
    pub(super) fn confine(self, placed: f32) -> f32 {
        lesser(greater(placed, 0.0), self.length)
    }

    /// The nearest grid line within the bitmap.
    #[inline(always)]
    pub(super) fn snap(self, placed: f32) -> i32 {
        self.confine(placed) as i32
    }

    /// The vector twin of [`snap`](Self::snap), for vectors of any length.
    #[inline(always)]
    pub(super) fn snap_lanes<S, F, I>(self, placed: F) -> I
    where
        S: Simd,
        F: SimdFloat<S, Element = f32>,
        I: SimdInt<S, Element = i32, ByteVector = F::ByteVector> + SimdCvtTruncate<F>,
    {
        let confined = placed.greater(0.0).lesser(self.length);
        if self.length < SMALL_LIMIT {
            confined.small_to_int()
        } else {
            confined.to_int()
        }
    }
}
