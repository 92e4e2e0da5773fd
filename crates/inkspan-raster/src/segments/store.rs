//! An outline's segments as columns of control points, which every later stage reads in lanes.

use alloc::vec::Vec;
use core::ops::Range;
use core::slice::IterMut;

use fearless_simd::prelude::*;
use inkspan_outline::Point;
use inkspan_simd::Buffer;
use inkspan_simd::lanes::{MAX_LANES, count_lanes, lanes, load, set_bits, store};

/// The number of segments on a page. No vector at a round index straddles two pages.
///
/// A stage reads and writes a dozen columns at the same index. Within a page they have a fixed size
/// and place, so one pointer and one bounds check serve them all. Nearly every glyph fits one page.
/// Where an index is clamped or masked to a size that it cannot exceed, that spares even this
/// check.
pub(crate) const PAGE: usize = 256;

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

/// One coordinate of one control point, for a page of segments and a vector more.
pub(crate) type PageColumn = [f32; PAGE + MAX_LANES];

#[derive(Clone, Debug)]
#[repr(align(64))]
pub(crate) struct Page {
    pub(crate) x: [PageColumn; 4],
    pub(crate) y: [PageColumn; 4],
}

impl Default for Page {
    fn default() -> Self {
        Self {
            x: [[0.0; _]; 4],
            y: [[0.0; _]; 4],
        }
    }
}

/// Segments of one degree. A segment of a lower degree is raised, so a line has its control points
/// evenly along it. Each ends exactly where the next of its contour starts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Segments {
    pub(crate) pages: Buffer<Page>,
    pub(crate) len: usize,
    pub(crate) are_cubic: bool,
    /// For each contour, one past its last segment. No contour is empty.
    pub(crate) contour_ends: Vec<u32>,
    /// The corners of the box round all control points.
    pub(crate) min: Point,
    pub(crate) max: Point,
}

impl Segments {
    #[inline(always)]
    pub(crate) fn contours(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let mut start = 0;
        self.contour_ends
            .iter()
            .map(move |&end| core::mem::replace(&mut start, end as usize)..end as usize)
    }

    #[inline(always)]
    pub(crate) fn get<const N: usize>(&self, index: usize) -> Hull<f32, N> {
        let (page, mut hull) = (
            &self.pages[index / PAGE],
            Hull {
                x: [0.0; N],
                y: [0.0; N],
            },
        );
        for k in 0..N {
            (hull.x[k], hull.y[k]) = (page.x[k][index % PAGE], page.y[k][index % PAGE]);
        }
        hull
    }

    /// Replaces a segment. Only the kernel can read the result.
    #[inline(always)]
    pub(crate) fn set<const N: usize>(&mut self, index: usize, hull: Hull<f32, N>) {
        let page = &mut self.pages[index / PAGE];
        for k in 0..N {
            (page.x[k][index % PAGE], page.y[k][index % PAGE]) = (hull.x[k], hull.y[k]);
        }
    }

    /// Shrinks a segment to a point. The kernel skips it, as it does any segment without width.
    #[inline(always)]
    pub(crate) fn erase<const N: usize>(&mut self, index: usize) {
        self.set(
            index,
            Hull {
                x: [0.0; N],
                y: [0.0; N],
            },
        );
    }

    /// Appends a segment that belongs to no contour. Only the kernel can read the result.
    #[inline(always)]
    pub(crate) fn push<const N: usize>(&mut self, hull: Hull<f32, N>) {
        self.pages.reserve(self.len / PAGE + 1);
        self.set(self.len, hull);
        self.len += 1;
    }

    /// The segments with the given numbers. Lanes that are not `wanted` may have any number.
    #[inline(always)]
    pub(crate) fn pick<S: Simd, const N: usize>(
        &self,
        simd: S,
        numbers: S::i32s,
        wanted: S::mask32s,
    ) -> Hulls<S, N> {
        // Only the widest vectors can look up a whole glyph in a few steps.
        if lanes::<S>() == MAX_LANES && self.len <= PAGE {
            return self.pages[0].pick::<S, N>(simd, self.len, numbers);
        }
        let mut hulls: Hulls<S, N> = Hull::origin(simd);
        for lane in set_bits(wanted.to_bitmask()).map(|lane| lane % lanes::<S>()) {
            let hull = self.get::<N>(numbers[lane] as usize);
            for k in 0..N {
                (hulls.x[k][lane], hulls.y[k][lane]) = (hull.x[k], hull.y[k]);
            }
        }
        hulls
    }

    /// Shrinks the box to the control points.
    #[cold]
    pub(crate) fn fit_box(&mut self) {
        let (mut min, mut max) = (
            Point::new(f32::MAX, f32::MAX),
            Point::new(f32::MIN, f32::MIN),
        );
        for index in 0..self.len {
            // Each segment's end is another's start.
            let Hull { x, y } = self.get::<3>(index);
            for k in 0..if self.are_cubic { 3 } else { 2 } {
                min = Point::new(min.x.min(x[k]), min.y.min(y[k]));
                max = Point::new(max.x.max(x[k]), max.y.max(y[k]));
            }
        }
        (self.min, self.max) = (min, max);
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

    #[inline(always)]
    pub(crate) fn origin<S: Simd>(simd: S) -> Self
    where
        T: SimdBase<S, Element = f32>,
    {
        Self {
            x: [T::splat(simd, 0.0); N],
            y: [T::splat(simd, 0.0); N],
        }
    }
}

impl Page {
    /// A vector of segments from `at` on.
    #[inline(always)]
    pub(crate) fn load<S: Simd, const N: usize>(&self, simd: S, at: usize) -> Hulls<S, N> {
        let mut hulls = Hull::origin(simd);
        for k in 0..N {
            (hulls.x[k], hulls.y[k]) = (load(simd, &self.x[k], at), load(simd, &self.y[k], at));
        }
        hulls
    }

    /// The segments with the given numbers, among the first `count`.
    #[inline(always)]
    fn pick<S: Simd, const N: usize>(
        &self,
        simd: S,
        count: usize,
        numbers: S::i32s,
    ) -> Hulls<S, N> {
        let step = 2 * lanes::<S>();
        let bytes: S::u8s = ((numbers & (step as i32 - 1)) * 0x0404_0404 + 0x0302_0100).bitcast();
        let (mut hulls, mut at): (Hulls<S, N>, _) = (Hull::origin(simd), 0);
        while at < count.min(PAGE) {
            let (low, high) = (
                self.load::<S, N>(simd, at),
                self.load::<S, N>(simd, at + lanes::<S>()),
            );
            let is_reached = numbers.simd_ge(at as i32);
            for k in 0..N {
                hulls.x[k] =
                    is_reached.select(low.x[k].concat_swizzle_dyn(high.x[k], bytes), hulls.x[k]);
                hulls.y[k] =
                    is_reached.select(low.y[k].concat_swizzle_dyn(high.y[k], bytes), hulls.y[k]);
            }
            at += step;
        }
        hulls
    }

    #[cold]
    fn copy_overflow_of(&mut self, full: &Self) {
        for (own, full) in self
            .x
            .iter_mut()
            .chain(&mut self.y)
            .zip(full.x.iter().chain(&full.y))
        {
            own[..MAX_LANES].copy_from_slice(&full[PAGE..]);
        }
    }
}

/// Fills pages a vector at a time. After a page's last segment it leaves a copy of the following
/// one, so that any segment's successor can be loaded from the same page.
pub(crate) struct Appender<'a> {
    page: &'a mut Page,
    spare: IterMut<'a, Page>,
    /// The segments on `page`, and those on the pages before.
    filled: u32,
    earlier: u32,
}

impl<'a> Appender<'a> {
    /// Starts from the first page, with room for `most` segments.
    #[inline(always)]
    pub(crate) fn new(pages: &'a mut Buffer<Page>, most: usize) -> Self {
        let (page, spare) = pages.reserve(most / PAGE + 1).split_at_mut(1);
        Self {
            page: &mut page[0],
            spare: spare.iter_mut(),
            filled: 0,
            earlier: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> u32 {
        self.earlier + self.filled
    }

    /// Appends the chosen lanes, and writes points at the origin for the others after them.
    #[inline(always)]
    pub(crate) fn append<S: Simd, const N: usize>(
        &mut self,
        hulls: Hulls<S, N>,
        chosen: S::mask32s,
    ) {
        for k in 0..N {
            store(
                hulls.x[k].compress(chosen),
                &mut self.page.x[k],
                self.filled as usize,
            );
            store(
                hulls.y[k].compress(chosen),
                &mut self.page.y[k],
                self.filled as usize,
            );
        }
        self.filled += count_lanes::<S>(chosen) as u32;
        if self.filled > PAGE as u32
            && let Some(next) = self.spare.next()
        {
            next.copy_overflow_of(self.page);
            (self.page, self.filled, self.earlier) =
                (next, self.filled - PAGE as u32, self.earlier + PAGE as u32);
        }
    }
}
