//! An outline's segments as columns of control points, which every later stage reads in lanes.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_outline::Point;
use inkspan_simd::Buffer;
use inkspan_simd::lanes::{MAX_LANES, load};

use super::hull::{Hull, Hulls};
use crate::float::greater;

/// The number of segments on a page. It is a multiple of every vector's length, so no aligned
/// vector straddles two pages.
///
/// A stage reads and writes a dozen columns at the same index. Within a page they have a fixed size
/// and place, so one pointer and one bounds check serve them all. Nearly every glyph fits one page.
/// Where an index is clamped or masked to a size that it cannot exceed, that spares even this
/// check.
pub(crate) const PAGE: usize = 256;

/// The length of a column, which has room for a vector after the page's last segment.
const COLUMN: usize = PAGE + MAX_LANES;

/// A column for each coordinate of each control point.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(crate) struct Page {
    pub(crate) x: [[f32; COLUMN]; 4],
    pub(crate) y: [[f32; COLUMN]; 4],
}

impl Default for Page {
    fn default() -> Self {
        Self {
            x: [[0.0; _]; 4],
            y: [[0.0; _]; 4],
        }
    }
}

impl Page {
    #[inline(always)]
    pub(crate) fn get<const N: usize>(&self, index: usize) -> Hull<f32, N> {
        let mut hull = Hull::filled(0.0);
        for k in 0..N {
            hull.x[k] = self.x[k][index];
            hull.y[k] = self.y[k][index];
        }
        hull
    }

    #[inline(always)]
    pub(crate) fn set<const N: usize>(&mut self, index: usize, hull: Hull<f32, N>) {
        for k in 0..N {
            self.x[k][index] = hull.x[k];
            self.y[k][index] = hull.y[k];
        }
    }

    /// A vector of segments from `at` on.
    #[inline(always)]
    pub(crate) fn load<S: Simd, const N: usize>(&self, simd: S, at: usize) -> Hulls<S, N> {
        let mut hulls = Hull::filled(S::f32s::splat(simd, 0.0));
        for k in 0..N {
            hulls.x[k] = load(simd, &self.x[k], at);
            hulls.y[k] = load(simd, &self.y[k], at);
        }
        hulls
    }

    /// The first `len` segments.
    #[inline(always)]
    pub(crate) fn columns(&self, len: usize, are_cubic: bool) -> Columns<'_> {
        Columns {
            x: self.x.as_flattened(),
            y: self.y.as_flattened(),
            stride: COLUMN,
            len,
            are_cubic,
        }
    }

    /// Fills the vector after the first `len` segments with segments of no length, which cross no
    /// ray.
    #[inline(always)]
    pub(super) fn pad<const N: usize>(&mut self, len: usize) {
        for k in [0, N - 1] {
            self.x[k][len..len + MAX_LANES].fill(0.0);
            self.y[k][len..len + MAX_LANES].fill(0.0);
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
    /// The segments of each contour.
    #[inline(always)]
    pub(crate) fn contours(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let mut start = 0;
        self.contour_ends
            .iter()
            .map(move |&end| core::mem::replace(&mut start, end as usize)..end as usize)
    }

    /// The segment that follows one in its contour.
    pub(crate) fn successor(&self, segment: usize) -> usize {
        let contour = self
            .contour_ends
            .partition_point(|&end| end as usize <= segment);
        if segment + 1 < self.contour_ends[contour] as usize {
            segment + 1
        } else {
            contour
                .checked_sub(1)
                .map_or(0, |before| self.contour_ends[before] as usize)
        }
    }

    /// Each page that is in use, and the number of segments on it.
    #[inline(always)]
    pub(crate) fn filled_pages(&self) -> impl Iterator<Item = (&Page, usize)> {
        let pages = self.pages[..self.len.div_ceil(PAGE)].iter().enumerate();
        pages.map(|(number, page)| (page, PAGE.min(self.len - number * PAGE)))
    }

    /// The segments, a page at a time.
    #[inline(always)]
    pub(crate) fn columns(&self) -> impl Iterator<Item = Columns<'_>> {
        self.filled_pages()
            .map(|(page, len)| page.columns(len, self.are_cubic))
    }

    #[inline(always)]
    pub(crate) fn get<const N: usize>(&self, index: usize) -> Hull<f32, N> {
        self.pages[index / PAGE].get(index % PAGE)
    }

    /// Replaces a segment. That may break its contour, so the result is fit only for the kernel,
    /// which takes each segment by itself.
    #[inline(always)]
    pub(crate) fn set<const N: usize>(&mut self, index: usize, hull: Hull<f32, N>) {
        self.pages[index / PAGE].set(index % PAGE, hull);
    }

    /// Shrinks a segment to a point. The kernel skips it, as it does any segment without width.
    #[inline(always)]
    pub(crate) fn erase<const N: usize>(&mut self, index: usize) {
        self.set::<N>(index, Hull::filled(0.0));
    }

    /// Appends a segment that belongs to no contour, so the result is fit only for the kernel.
    #[inline(always)]
    pub(crate) fn push<const N: usize>(&mut self, hull: Hull<f32, N>) {
        self.pages.reserve(self.len / PAGE + 1)[self.len / PAGE].set(self.len % PAGE, hull);
        self.len += 1;
    }

    /// Keeps only the given contours, which are in ascending order. They must have the same box as
    /// the whole outline, since `min` and `max` are not updated.
    pub(crate) fn keep_contours<const N: usize>(&mut self, contours: &[Range<usize>]) {
        self.contour_ends.clear();
        let mut len = 0;
        for contour in contours {
            for segment in contour.clone() {
                self.set(len, self.get::<N>(segment));
                len += 1;
            }
            self.contour_ends.push(len as u32);
        }
        self.set_len::<N>(len);
    }

    /// Takes the first `len` segments on the pages as the outline's, and makes the pages ready for
    /// the vector passes.
    pub(super) fn set_len<const N: usize>(&mut self, len: usize) {
        self.len = len;
        self.pages[len / PAGE].pad::<N>(len % PAGE);
        // The vector passes read each segment's successor from the same page.
        for number in 0..len / PAGE {
            let successor = self.pages[number + 1].get::<N>(0);
            self.pages[number].set(PAGE, successor);
        }
    }

    /// The farthest that a coordinate lies from zero, which sets the size of rounding errors.
    #[inline]
    pub(crate) fn reach(&self) -> f32 {
        greater(
            greater(self.max.x, self.max.y),
            greater(-self.min.x, -self.min.y),
        )
    }

    /// The larger of the box's width and height.
    #[inline]
    pub(crate) fn size(&self) -> f32 {
        greater(self.max.x - self.min.x, self.max.y - self.min.y)
    }
}

/// Some segments, wherever they are stored. Control point `k` of segment `i` has its coordinates at
/// index `k × stride + i`, and a whole vector can be read from the index of any segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Columns<'a> {
    pub(crate) x: &'a [f32],
    pub(crate) y: &'a [f32],
    pub(crate) stride: usize,
    pub(crate) len: usize,
    pub(crate) are_cubic: bool,
}

impl<'a> Columns<'a> {
    /// Each column as a slice of its own. All have one length, so one bounds check serves all.
    #[inline(always)]
    pub(crate) fn split<const N: usize>(self) -> Hull<&'a [f32], N> {
        let length = self.len + MAX_LANES;
        let mut columns: Hull<&[f32], N> = Hull::filled(&[]);
        for k in 0..N {
            columns.x[k] = &self.x[k * self.stride..][..length];
            columns.y[k] = &self.y[k * self.stride..][..length];
        }
        columns
    }
}

impl<const N: usize> Hull<&[f32], N> {
    /// Exactly `len` segments from `first` on. A loop over those needs no bounds check, so the
    /// compiler can vectorize it.
    #[inline(always)]
    pub(crate) fn slice(mut self, first: usize, len: usize) -> Self {
        for k in 0..N {
            self.x[k] = &self.x[k][first..][..len];
            self.y[k] = &self.y[k][first..][..len];
        }
        self
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Hull<f32, N> {
        let mut hull = Hull::filled(0.0);
        for k in 0..N {
            hull.x[k] = self.x[k][index];
            hull.y[k] = self.y[k][index];
        }
        hull
    }

    /// A vector of segments from `at` on.
    #[inline(always)]
    pub(crate) fn load<S: Simd>(&self, simd: S, at: usize) -> Hulls<S, N> {
        let mut hulls = Hull::filled(S::f32s::splat(simd, 0.0));
        for k in 0..N {
            hulls.x[k] = load(simd, self.x[k], at);
            hulls.y[k] = load(simd, self.y[k], at);
        }
        hulls
    }
}
