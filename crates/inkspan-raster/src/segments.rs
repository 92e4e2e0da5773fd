//! An outline's segments as columns of control points, which every later stage reads in lanes.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_outline::Point;

use crate::column::Column;
use crate::lanes::{MAX_LANES, load, store};

/// The control points of a quadratic (`N` = 3) or a cubic (`N` = 4), as scalars or in lanes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hull<T, const N: usize> {
    pub(crate) x: [T; N],
    pub(crate) y: [T; N],
}

pub(crate) type Hulls<S, const N: usize> = Hull<<S as Simd>::f32s, N>;

/// The least and the greatest of some values, lane by lane.
#[inline(always)]
pub(crate) fn extent<S: Simd>(values: &[S::f32s]) -> (S::f32s, S::f32s) {
    let (mut least, mut greatest) = (values[0], values[0]);
    for &value in &values[1..] {
        (least, greatest) = (least.min(value), greatest.max(value));
    }
    (least, greatest)
}

/// The lanes in which all the values are equal.
#[inline(always)]
pub(crate) fn all_equal<S: Simd, const N: usize>(values: [S::f32s; N]) -> S::mask32s {
    let mut equal = values[0].simd_eq(values[1]);
    for &value in &values[2..] {
        equal &= values[0].simd_eq(value);
    }
    equal
}

/// Segments of one degree. A segment of a lower degree is raised, so a line has its control points
/// evenly along it. Each ends exactly where the next of its contour starts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Segments {
    x: [Column<f32>; 4],
    y: [Column<f32>; 4],
    pub(crate) len: usize,
    pub(crate) are_cubic: bool,
    /// For each contour, one past its last segment. No contour is empty.
    pub(crate) contour_ends: Vec<u32>,
    /// The corners of the box round all control points.
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Segments {
    /// Slack for reading two whole vectors from any segment on.
    const SLACK: usize = 2 * MAX_LANES;

    #[inline(always)]
    pub(crate) fn columns<const N: usize>(&self) -> Hull<&[f32], N> {
        let mut columns = Hull { x: [&[][..]; N], y: [&[][..]; N] };
        // With one length for all, one bounds check serves all.
        let length = self.len + Self::SLACK;
        for k in 0..N {
            (columns.x[k], columns.y[k]) = (&self.x[k][..length], &self.y[k][..length]);
        }
        columns
    }

    /// The columns, with room for `capacity` segments.
    #[inline(always)]
    pub(crate) fn columns_mut<const N: usize>(&mut self, capacity: usize) -> Hull<&mut [f32], N> {
        #[inline(always)]
        fn axis<const N: usize>(columns: &mut [Column<f32>; 4], length: usize) -> [&mut [f32]; N] {
            let mut slices: [&mut [f32]; N] = core::array::from_fn(|_| Default::default());
            for (slice, column) in slices.iter_mut().zip(columns) {
                *slice = column.room(length);
            }
            slices
        }
        Hull { x: axis(&mut self.x, capacity + Self::SLACK), y: axis(&mut self.y, capacity + Self::SLACK) }
    }

    pub(crate) fn contours(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let mut start = 0;
        self.contour_ends.iter().map(move |&end| core::mem::replace(&mut start, end as usize)..end as usize)
    }

    #[inline]
    pub(crate) fn get<const N: usize>(&self, index: usize) -> Hull<f32, N> {
        let mut hull = Hull { x: [0.0; N], y: [0.0; N] };
        for k in 0..N {
            (hull.x[k], hull.y[k]) = (self.x[k][index], self.y[k][index]);
        }
        hull
    }

    /// Appends a segment that belongs to no contour. Only the kernel can read the result.
    #[inline]
    pub(crate) fn push<const N: usize>(&mut self, hull: Hull<f32, N>) {
        self.len += 1;
        let len = self.len;
        self.columns_mut::<N>(len).set(len - 1, hull);
    }

    /// Shrinks the box to the control points.
    #[cold]
    pub(crate) fn fit_box(&mut self) {
        let range = |columns: &[Column<f32>; 4]| {
            let values =
                columns[..if self.are_cubic { 3 } else { 2 }].iter().flat_map(|column| &column[..self.len]);
            values.fold((f32::MAX, f32::MIN), |(least, most), &value| (least.min(value), most.max(value)))
        };
        ((self.min.x, self.max.x), (self.min.y, self.max.y)) = (range(&self.x), range(&self.y));
    }

    /// The farthest that a coordinate lies from zero, which sets the size of rounding errors.
    #[inline]
    pub(crate) fn reach(&self) -> f32 {
        self.max.x.max(self.max.y).max(-self.min.x.min(self.min.y))
    }

    /// The larger of the box's width and height.
    #[inline]
    pub(crate) fn size(&self) -> f32 {
        (self.max.x - self.min.x).max(self.max.y - self.min.y)
    }
}

impl<T: Copy, const N: usize> Hull<T, N> {
    #[inline(always)]
    pub(crate) fn reversed(mut self) -> Self {
        self.x.reverse();
        self.y.reverse();
        self
    }
}

impl<const N: usize> Hull<&[f32], N> {
    /// One segment, in every lane.
    #[inline(always)]
    pub(crate) fn splat<S: Simd>(&self, simd: S, index: usize) -> Hulls<S, N> {
        let zeros = [S::f32s::splat(simd, 0.0); N];
        let mut hulls = Hull { x: zeros, y: zeros };
        for k in 0..N {
            (hulls.x[k], hulls.y[k]) =
                (S::f32s::splat(simd, self.x[k][index]), S::f32s::splat(simd, self.y[k][index]));
        }
        hulls
    }

    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S, at: usize) -> Hulls<S, N> {
        let zeros = [S::f32s::splat(simd, 0.0); N];
        let mut hulls = Hull { x: zeros, y: zeros };
        for k in 0..N {
            (hulls.x[k], hulls.y[k]) = (load(simd, self.x[k], at), load(simd, self.y[k], at));
        }
        hulls
    }
}

impl<const N: usize> Hull<&mut [f32], N> {
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Hull<f32, N> {
        Hull {
            x: self.x.each_ref().map(|column| column[index]),
            y: self.y.each_ref().map(|column| column[index]),
        }
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, index: usize, hull: Hull<f32, N>) {
        for k in 0..N {
            (self.x[k][index], self.y[k][index]) = (hull.x[k], hull.y[k]);
        }
    }

    /// Stores the chosen lanes side by side from `at` on, and anything after them.
    #[inline(always)]
    pub(crate) fn store_chosen<S: Simd>(&mut self, hulls: Hulls<S, N>, chosen: S::mask32s, at: usize) {
        for k in 0..N {
            store(hulls.x[k].compress(chosen), self.x[k], at);
            store(hulls.y[k].compress(chosen), self.y[k], at);
        }
    }
}
