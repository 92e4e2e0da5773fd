//! The first stage: an outline's points become [`Segments`].
//!
//! Each point yields at most one segment, so a vector of points yields a vector of segments with no
//! branch. A control point gives the quadratic between its neighbours, or the midpoints to them. A
//! point on the curve gives the line or the cubic that starts there, if any.

use core::hint::select_unpredictable;

use fearless_simd::{Level, prelude::*, u8x16};
use inkspan_outline::{Point, Points, Transform, flag};

use crate::lanes::{
    Chunk, Chunks, MAX_LANES, count_lanes, dispatch, first_lanes, lane_numbers, lanes, load, store,
};
use crate::segments::{Hull, Hulls, Segments};
use crate::{Error, limits};

/// The points that are appended for a while, so that no vector reads past the end.
const SLACK: usize = 2 * MAX_LANES;

/// Transforms `points` in place, and fills `segments`, with a vector of points at the origin after them.
/// Their box is NaN if a point is not finite.
#[inline]
pub(crate) fn gather(
    level: Level,
    points: &mut Points<f32>,
    transform: Transform,
    segments: &mut Segments,
) -> Result<(), Error> {
    let count = points.len();
    if count > limits::MAX_POINTS as usize {
        return Err(Error::TooComplex { what: "points", limit: limits::MAX_POINTS });
    }
    dispatch!(level, simd => {
        points.x.extend_from_slice(&[0.0; SLACK]);
        points.y.extend_from_slice(&[0.0; SLACK]);
        points.flags.extend_from_slice(&[0; SLACK]);
        place(simd, points, count, transform, segments);
        let length = count + SLACK;
        let source = Source { x: &points.x[..length], y: &points.y[..length], flags: &points.flags[..length] };
        if segments.are_cubic {
            source.gather::<_, 4>(simd, &points.contour_ends, segments);
        } else {
            source.gather::<_, 3>(simd, &points.contour_ends, segments);
        }
    });
    points.x.truncate(count);
    points.y.truncate(count);
    points.flags.truncate(count);
    // A lone point, as some fonts use for an anchor, must not widen the bitmap.
    if segments.contour_ends.len() < points.contour_ends.len() && !segments.min.x.is_nan() {
        segments.fit_box();
    }
    Ok(())
}

/// Transforms the first `count` points, and finds their box and whether any belongs to a cubic.
#[inline(always)]
fn place<S: Simd>(simd: S, points: &mut Points<f32>, count: usize, by: Transform, segments: &mut Segments) {
    let (mut min, mut max) = ([S::f32s::splat(simd, f32::MAX); 2], [S::f32s::splat(simd, f32::MIN); 2]);
    // Zero until it meets NaN or infinity, which `min` and `max` treat differently on each level.
    let mut poison = S::f32s::splat(simd, 0.0);
    let mut flags = u8x16::splat(simd, 0);
    for at in (0..count).step_by(lanes::<S>()) {
        let (x, y): (S::f32s, S::f32s) = (load(simd, &points.x, at), load(simd, &points.y, at));
        let placed = [x * by.xx + y * by.xy + by.dx, x * by.yx + y * by.yy + by.dy];
        store(placed[0], &mut points.x, at);
        store(placed[1], &mut points.y, at);
        let present = first_lanes(simd, count - at);
        for (axis, value) in placed.into_iter().enumerate() {
            min[axis] = present.select(min[axis].min(value), min[axis]);
            max[axis] = present.select(max[axis].max(value), max[axis]);
        }
        poison += (placed[0] + placed[1]) * 0.0;
        flags |= load::<S, u8x16<S>>(simd, &points.flags, at);
    }
    segments.are_cubic = (flags & flag::CUBIC).simd_ne(0).any_true();
    segments.min = Point::new(min[0].reduce_min(), min[1].reduce_min());
    segments.max = Point::new(max[0].reduce_max(), max[1].reduce_max());
    if poison.is_nan().any_true() {
        segments.min.x = f32::NAN;
    }
}

struct Source<'a> {
    x: &'a [f32],
    y: &'a [f32],
    flags: &'a [u8],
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
    fn gather<S: Simd, const N: usize>(&self, simd: S, contour_ends: &[u32], segments: &mut Segments) {
        let mut ends = core::mem::take(&mut segments.contour_ends);
        ends.clear();
        let mut columns = segments.columns_mut::<N>(self.x.len());
        let (mut len, mut contour_start) = (0, 0);
        for chunk in Chunks::new::<S>(contour_ends) {
            let kinds = self.kinds::<S, N>(simd, chunk);
            let hulls = Hull { x: axis(simd, self.x, chunk, &kinds), y: axis(simd, self.y, chunk, &kinds) };
            let kept = kinds.yields_segment & !goes_nowhere::<S, N>(hulls);
            columns.store_chosen::<S>(hulls, kept, len);
            len += count_lanes::<S>(kept);
            // Adding an end and taking it back is cheaper than a branch that cannot be predicted.
            let contours = ends.len() + usize::from(chunk.ends_contour & (len > contour_start));
            ends.push(len as u32);
            ends.truncate(contours);
            contour_start = select_unpredictable(chunk.ends_contour, len, contour_start);
        }
        let origin = [S::f32s::splat(simd, 0.0); N];
        columns.store_chosen::<S>(Hull { x: origin, y: origin }, S::mask32s::splat(simd, true), len);
        (segments.len, segments.contour_ends) = (len, ends);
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

/// The segments that can enclose nothing. Only a cubic can come back by another way than it went.
#[inline(always)]
fn goes_nowhere<S: Simd, const N: usize>(hulls: Hulls<S, N>) -> S::mask32s {
    let Hull { x, y } = hulls;
    let retraces = x[1].simd_eq(x[N - 2]) & y[1].simd_eq(y[N - 2]);
    retraces & x[0].simd_eq(x[N - 1]) & y[0].simd_eq(y[N - 1])
}
