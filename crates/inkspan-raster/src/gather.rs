//! The first stage: an outline's points become transformed [`Segments`].
//!
//! Each point yields at most one segment, so a vector of points yields a vector of segments with no
//! branch. A control point gives the quadratic between its neighbours, or the midpoints to them. A
//! point on the curve gives the line or the cubic that starts there, if any.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use fearless_simd::{Level, prelude::*, u8x16};
use inkspan_outline::{Point, Points, Transform, flag};

use crate::lanes::{Chunk, Chunks, MAX_LANES, count_lanes, dispatch, first_lanes, lane_numbers, load, room};
use crate::segments::{Hull, Hulls, Segments, extent};
use crate::{Error, limits};

/// A copy of the points, with slack after them for whole vectors.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gatherer {
    x: Vec<f32>,
    y: Vec<f32>,
    flags: Vec<u8>,
}

impl Gatherer {
    /// Fills `segments`. Their box is inside out if there is none, and NaN if a point is not finite.
    #[inline]
    pub(crate) fn gather(
        &mut self,
        level: Level,
        points: &Points<f32>,
        transform: Transform,
        segments: &mut Segments,
    ) -> Result<(), Error> {
        segments.len = 0;
        if points.len() > limits::MAX_POINTS as usize {
            return Err(Error::TooComplex { what: "points", limit: limits::MAX_POINTS });
        }
        let (count, padded) = (points.len(), points.len() + 2 * MAX_LANES);
        room(&mut self.x, padded)[..count].copy_from_slice(&points.x);
        room(&mut self.y, padded)[..count].copy_from_slice(&points.y);
        let flags = room(&mut self.flags, padded);
        flags[..count].copy_from_slice(&points.flags);
        flags[count..].fill(0);
        let source = Source { x: &self.x[..padded], y: &self.y[..padded], flags, transform };
        dispatch!(level, simd => {
            segments.are_cubic = source.has_cubics(simd, count);
            if segments.are_cubic {
                source.gather::<_, 4>(simd, &points.contour_ends, segments);
            } else {
                source.gather::<_, 3>(simd, &points.contour_ends, segments);
            }
        });
        Ok(())
    }
}

struct Source<'a> {
    x: &'a [f32],
    y: &'a [f32],
    flags: &'a [u8],
    transform: Transform,
}

/// What the points of a chunk and their neighbours are.
struct Kinds<S: Simd> {
    previous_on_curve: S::mask32s,
    on_curve: S::mask32s,
    next_on_curve: S::mask32s,
    starts_cubic: S::mask32s,
    yields_segment: S::mask32s,
}

impl Source<'_> {
    #[inline(always)]
    fn has_cubics<S: Simd>(&self, simd: S, count: usize) -> bool {
        let mut any = u8x16::splat(simd, 0);
        for at in (0..count).step_by(16) {
            any |= load::<S, u8x16<S>>(simd, self.flags, at);
        }
        (any & flag::CUBIC).simd_ne(0).any_true()
    }

    #[inline(always)]
    fn gather<S: Simd, const N: usize>(&self, simd: S, contour_ends: &[u32], segments: &mut Segments) {
        let mut ends = core::mem::take(&mut segments.contour_ends);
        ends.resize(contour_ends.len(), 0);
        let mut columns = segments.columns_mut::<N>(self.x.len());
        let mut bounds = Bounder::new(simd);
        let (mut len, mut contours, mut contour_start) = (0, 0, 0);
        for chunk in Chunks::new::<S>(contour_ends) {
            let kinds = self.kinds::<S, N>(simd, chunk);
            let hulls = Hull { x: axis(simd, self.x, chunk, &kinds), y: axis(simd, self.y, chunk, &kinds) };
            let hulls = transformed::<S, N>(hulls, self.transform);
            let kept = kinds.yields_segment & !goes_nowhere::<S, N>(hulls);
            bounds.include(hulls, kept);
            columns.store_chosen::<S>(hulls, kept, len);
            len += count_lanes::<S>(kept);
            ends[contours] = len as u32;
            contours += usize::from(chunk.ends_contour & (len > contour_start));
            contour_start = select_unpredictable(chunk.ends_contour, len, contour_start);
        }
        ends.truncate(contours);
        (segments.len, segments.contour_ends) = (len, ends);
        (segments.min, segments.max) = bounds.corners();
    }

    /// One bit for each of sixteen points from `at` on: whether it has `flag`.
    #[inline(always)]
    fn bits<S: Simd>(&self, simd: S, at: usize, flag: u8) -> u64 {
        (load::<S, u8x16<S>>(simd, self.flags, at) & flag).simd_eq(flag).to_bitmask()
    }

    #[inline(always)]
    fn kinds<S: Simd, const N: usize>(&self, simd: S, chunk: Chunk) -> Kinds<S> {
        let is_on_curve = |index: usize| u64::from(self.flags[index] & flag::ON_CURVE);
        let last = 1 << (chunk.end - chunk.at).min(MAX_LANES + 1) >> 1;
        let on_curve = self.bits(simd, chunk.at, flag::ON_CURVE);
        let next_on_curve =
            (self.bits(simd, chunk.at + 1, flag::ON_CURVE) & !last) | (is_on_curve(chunk.start) * last);
        let (mut cubic, mut next_cubic) = (0, 0);
        if N == 4 {
            cubic = self.bits(simd, chunk.at, flag::CUBIC);
            next_cubic = self.bits(simd, chunk.at + 1, flag::CUBIC) & !last & !next_on_curve;
        }
        let yields_segment = (on_curve & (next_on_curve | next_cubic)) | (!on_curve & !cubic);
        Kinds {
            previous_on_curve: S::mask32s::from_bitmask(simd, on_curve << 1 | is_on_curve(before(chunk))),
            on_curve: S::mask32s::from_bitmask(simd, on_curve),
            next_on_curve: S::mask32s::from_bitmask(simd, next_on_curve),
            starts_cubic: S::mask32s::from_bitmask(simd, on_curve & next_cubic),
            yields_segment: S::mask32s::from_bitmask(simd, yields_segment)
                & first_lanes(simd, chunk.end - chunk.at),
        }
    }
}

/// The point before a chunk's first, round the contour.
#[inline(always)]
fn before(chunk: Chunk) -> usize {
    select_unpredictable(chunk.at == chunk.start, chunk.end, chunk.at).saturating_sub(1)
}

/// The coordinates `distance` points on from a chunk's, where the contour's first follows its last.
#[inline(always)]
fn ahead<S: Simd>(simd: S, values: &[f32], chunk: Chunk, distance: usize) -> S::f32s {
    let wraps = lane_numbers(simd).simd_eq((chunk.end - chunk.at) as i32 - distance as i32);
    wraps.select(S::f32s::splat(simd, values[chunk.start]), load(simd, values, chunk.at + distance))
}

/// One coordinate of the control points of a chunk's segments.
#[inline(always)]
fn axis<S: Simd, const N: usize>(simd: S, values: &[f32], chunk: Chunk, kinds: &Kinds<S>) -> [S::f32s; N] {
    let own: S::f32s = load(simd, values, chunk.at);
    let previous = own.shift_elements_right::<1>(values[before(chunk)]);
    let next = ahead(simd, values, chunk, 1);
    let halfway = (own + next) * 0.5;
    let start = kinds.on_curve.select(own, kinds.previous_on_curve.select(previous, (previous + own) * 0.5));
    let control = kinds.on_curve.select(halfway, own);
    let end = kinds.next_on_curve.select(next, halfway);
    let mut hull = [start; N];
    if N == 3 {
        (hull[1], hull[2]) = (control, end);
    } else {
        let is_cubic = kinds.starts_cubic;
        hull[1] = is_cubic.select(next, start + (control - start) * (2.0 / 3.0));
        hull[2] = is_cubic.select(load(simd, values, chunk.at + 2), end + (control - end) * (2.0 / 3.0));
        hull[N - 1] = is_cubic.select(ahead(simd, values, chunk, 3), end);
    }
    hull
}

#[inline(always)]
fn transformed<S: Simd, const N: usize>(mut hulls: Hulls<S, N>, by: Transform) -> Hulls<S, N> {
    for k in 0..N {
        let (x, y) = (hulls.x[k], hulls.y[k]);
        (hulls.x[k], hulls.y[k]) = (x * by.xx + y * by.xy + by.dx, x * by.yx + y * by.yy + by.dy);
    }
    hulls
}

/// The segments that can enclose nothing. Only a cubic can come back by another way than it went.
#[inline(always)]
fn goes_nowhere<S: Simd, const N: usize>(hulls: Hulls<S, N>) -> S::mask32s {
    let Hull { x, y } = hulls;
    let retraces = x[1].simd_eq(x[N - 2]) & y[1].simd_eq(y[N - 2]);
    retraces & x[0].simd_eq(x[N - 1]) & y[0].simd_eq(y[N - 1])
}

/// Finds the box round control points.
struct Bounder<S: Simd> {
    min: [S::f32s; 2],
    max: [S::f32s; 2],
    /// Zero until it meets NaN or infinity, which `min` and `max` treat differently on each level.
    poison: S::f32s,
}

impl<S: Simd> Bounder<S> {
    #[inline(always)]
    fn new(simd: S) -> Self {
        let (min, max) = (S::f32s::splat(simd, f32::MAX), S::f32s::splat(simd, f32::MIN));
        Self { min: [min; 2], max: [max; 2], poison: S::f32s::splat(simd, 0.0) }
    }

    #[inline(always)]
    fn include<const N: usize>(&mut self, hulls: Hulls<S, N>, kept: S::mask32s) {
        let mut sum = self.poison;
        // Each segment's end is another's start.
        for (axis, values) in [&hulls.x[..N - 1], &hulls.y[..N - 1]].into_iter().enumerate() {
            let (least, greatest) = extent::<S>(values);
            self.min[axis] = kept.select(self.min[axis].min(least), self.min[axis]);
            self.max[axis] = kept.select(self.max[axis].max(greatest), self.max[axis]);
            for &value in values {
                sum += value;
            }
        }
        self.poison = kept.select(sum * 0.0, self.poison);
    }

    #[inline(always)]
    fn corners(self) -> (Point, Point) {
        let min = Point::new(self.min[0].reduce_min(), self.min[1].reduce_min());
        let max = Point::new(self.max[0].reduce_max(), self.max[1].reduce_max());
        if self.poison.is_nan().any_true() { (Point::new(f32::NAN, f32::NAN), max) } else { (min, max) }
    }
}
