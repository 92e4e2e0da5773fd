//! The first stage: an outline's points become [`Segments`].
//!
//! Each point yields at most one segment, so a vector of points yields a vector of segments with no
//! branch. A control point gives the quadratic between its neighbours, or the midpoints to them. A
//! point on the curve gives the line or the cubic that starts there, if any.
//!
//! The pass does not stop between contours. Each contour gets a *seam*, a point on the curve that
//! stands in for the neighbour before its first point and for the one after its last.

use core::hint::select_unpredictable;

use fearless_simd::{prelude::*, u8x16, u8x32};
use inkspan_outline::{Point, Points, Transform, flag};
use inkspan_simd::CpuToken;

use super::store::{Appender, Hull, Hulls, Segments};
use crate::{Error, limits};
use inkspan_simd::Buffer;
use inkspan_simd::dispatch;
use inkspan_simd::lanes::{
    MAX_LANES, count_lanes, first_lanes, lane_numbers, lanes, load, previous, store, vectors,
};

/// The points that are appended for a while, so that no vector reads past the end.
const SLACK: usize = 2 * MAX_LANES;

/// The flag that the last point of each contour is given. `glyf` has a use for every bit, so it is
/// cleared first.
const LAST: u8 = 0x40;

#[derive(Clone, Debug, Default)]
pub(crate) struct Gatherer {
    /// The x and y of each contour's seam, in the places of its first and its last point.
    seams: [Buffer<f32>; 2],
}

impl Gatherer {
    /// Transforms and flags `points` in place, and fills `segments`, with a vector of points at the
    /// origin after them. Their box is NaN if a point is not finite.
    #[inline]
    pub(crate) fn gather(
        &mut self,
        cpu: CpuToken,
        points: &mut Points<f32>,
        transform: Transform,
        segments: &mut Segments,
    ) -> Result<(), Error> {
        let count = points.len();
        if count > limits::MAX_POINTS as usize {
            return Err(Error::TooComplex {
                what: "points",
                limit: limits::MAX_POINTS,
            });
        }
        dispatch!(cpu, simd => {
            let count = count.min(limits::MAX_POINTS as usize);
            points.x.extend_from_slice(&[0.0; SLACK]);
            points.y.extend_from_slice(&[0.0; SLACK]);
            points.flags.extend_from_slice(&[0; SLACK]);
            // With one length for all, one bounds check serves all.
            let ([seam_x, seam_y], length) = (&mut self.seams, count + SLACK);
            let mut source = Source {
                coordinates: [&mut points.x[..length], &mut points.y[..length]],
                seams: [seam_x.reserve(length), seam_y.reserve(length)],
                flags: &mut points.flags[..length],
                count,
            };
            source.place(simd, transform, segments);
            source.mark_seams(&points.contour_ends);
            if segments.are_cubic {
                source.gather::<_, 4>(simd, segments);
            } else {
                source.gather::<_, 3>(simd, segments);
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
}

/// `count` points, and [`SLACK`] more.
struct Source<'a> {
    coordinates: [&'a mut [f32]; 2],
    seams: [&'a mut [f32]; 2],
    flags: &'a mut [u8],
    count: usize,
}

impl Source<'_> {
    /// Transforms the points, and finds their box and whether any belongs to a cubic.
    #[inline(always)]
    fn place<S: Simd>(&mut self, simd: S, by: Transform, segments: &mut Segments) {
        let (mut min, mut max) = (
            [S::f32s::splat(simd, f32::MAX); 2],
            [S::f32s::splat(simd, f32::MIN); 2],
        );
        // Zero until it meets NaN or infinity, which `min` and `max` treat differently on each SIMD
        // level.
        let mut poison = S::f32s::splat(simd, 0.0);
        let mut all_flags = u8x16::splat(simd, 0);
        for at in vectors::<S>(0..self.count) {
            let (x, y): (S::f32s, S::f32s) = (
                load(simd, self.coordinates[0], at),
                load(simd, self.coordinates[1], at),
            );
            let placed = [x * by.xx + y * by.xy + by.dx, x * by.yx + y * by.yy + by.dy];
            let present = first_lanes(simd, self.count - at);
            for (axis, value) in placed.into_iter().enumerate() {
                store(value, self.coordinates[axis], at);
                min[axis] = present.select(min[axis].min(value), min[axis]);
                max[axis] = present.select(max[axis].max(value), max[axis]);
            }
            poison = present.select(poison + (placed[0] + placed[1]) * 0.0, poison);
            if at % 16 == 0 {
                let flags = load::<S, u8x16<S>>(simd, self.flags, at) & !LAST;
                store(flags, self.flags, at);
                all_flags |= flags;
            }
        }
        segments.are_cubic = (all_flags & flag::CUBIC).simd_ne(0).any_true();
        segments.min = Point::new(min[0].reduce_min(), min[1].reduce_min());
        segments.max = Point::new(max[0].reduce_max(), max[1].reduce_max());
        if poison.is_nan().any_true() {
            segments.min.x = f32::NAN;
        }
    }

    /// A seam is the first point if that is on the curve, or else the last, or else halfway between
    /// them.
    #[inline(always)]
    fn mark_seams(&mut self, contour_ends: &[u32]) {
        let mut start = 0;
        for &end in contour_ends {
            let first = core::mem::replace(&mut start, end as usize);
            let Some(last) = start.checked_sub(1).filter(|&last| first <= last) else {
                continue;
            };
            let (ends_on_curve, starts_on_curve) = (
                self.flags[last] & flag::ON_CURVE != 0,
                self.flags[first] & flag::ON_CURVE != 0,
            );
            let one = select_unpredictable(starts_on_curve, first, last);
            let other = select_unpredictable(ends_on_curve, one, first);
            for (values, seams) in self.coordinates.iter().zip(&mut self.seams) {
                let seam = (values[one] + values[other]) * 0.5;
                (seams[first], seams[last]) = (seam, seam);
            }
            self.flags[last] |= LAST;
        }
    }

    #[inline(always)]
    fn gather<S: Simd, const N: usize>(&self, simd: S, segments: &mut Segments) {
        let (mut appender, ends) = (
            Appender::new(&mut segments.pages, self.count),
            &mut segments.contour_ends,
        );
        ends.clear();
        let lanes_up_to_own = (S::u32s::splat(simd, 2) << lane_numbers(simd).cast_unsigned()) - 1;
        let (mut before, mut bits_before) = (
            [S::f32s::splat(simd, 0.0); 2],
            Bits {
                on_curve: 0,
                cubic: 0,
                last: !0,
            },
        );
        for at in vectors::<S>(0..self.count) {
            let bits = Bits::new::<S, N>(load(simd, self.flags, at));
            let kinds = Kinds::new(simd, core::mem::replace(&mut bits_before, bits), bits);
            let x = self.axis::<S, N>(simd, 0, at, &mut before[0], &kinds);
            let hulls = Hull {
                x,
                y: self.axis::<S, N>(simd, 1, at, &mut before[1], &kinds),
            };
            let kept = kinds.yields_segment
                & first_lanes(simd, self.count - at)
                & !goes_nowhere::<S, N>(hulls);
            let so_far = (lanes_up_to_own & kept.to_bitmask() as u32).count_ones() + appender.len();
            let contours = ends.len() + count_lanes::<S>(kinds.is_last);
            ends.extend_from_slice(so_far.compress(kinds.is_last).as_slice());
            ends.truncate(contours);
            appender.append::<S, N>(hulls, kept);
        }
        appender.append::<S, N>(Hull::origin(simd), S::mask32s::splat(simd, false));
        segments.len = appender.len() as usize;
        let mut previous = 0;
        ends.retain(|&end| core::mem::replace(&mut previous, end) != end);
    }

    /// One coordinate of the control points of a vector of segments. `before` holds the vector
    /// before.
    #[inline(always)]
    fn axis<S: Simd, const N: usize>(
        &self,
        simd: S,
        axis: usize,
        at: usize,
        before: &mut S::f32s,
        kinds: &Kinds<S>,
    ) -> [S::f32s; N] {
        let (values, seams) = (
            &self.coordinates[axis][at..at + SLACK],
            &self.seams[axis][at..at + SLACK],
        );
        let (own, seam): (S::f32s, S::f32s) = (load(simd, values, 0), load(simd, seams, 0));
        let previous = kinds
            .is_first
            .select(seam, previous::<S, _>(core::mem::replace(before, own), own));
        let next = kinds.is_last.select(seam, load(simd, values, 1));
        let halfway = (own + next) * 0.5;
        let start = kinds.on_curve.select(
            own,
            kinds
                .previous_on_curve
                .select(previous, (previous + own) * 0.5),
        );
        let control = kinds.on_curve.select(halfway, own);
        let end = kinds.next_on_curve.select(next, halfway);
        let mut hull = [start; N];
        if N == 3 {
            (hull[1], hull[2]) = (control, end);
        } else {
            let is_cubic = kinds.starts_cubic;
            let third_on: S::f32s = kinds
                .is_third_last
                .select(load(simd, seams, 2), load(simd, values, 3));
            hull[1] = is_cubic.select(next, start + (control - start) * (2.0 / 3.0));
            hull[2] = is_cubic.select(load(simd, values, 2), end + (control - end) * (2.0 / 3.0));
            hull[N - 1] = is_cubic.select(third_on, end);
        }
        hull
    }
}

/// For each flag, a bit for each of 32 points.
#[derive(Clone, Copy)]
struct Bits {
    on_curve: u64,
    cubic: u64,
    last: u64,
}

impl Bits {
    #[inline(always)]
    fn new<S: Simd, const N: usize>(flags: u8x32<S>) -> Self {
        Self {
            on_curve: (flags & flag::ON_CURVE).simd_ne(0).to_bitmask(),
            cubic: if N == 4 {
                (flags & flag::CUBIC).simd_ne(0).to_bitmask()
            } else {
                0
            },
            last: (flags & LAST).simd_ne(0).to_bitmask(),
        }
    }
}

/// What a vector of points and their neighbours are.
struct Kinds<S: Simd> {
    is_first: S::mask32s,
    is_last: S::mask32s,
    is_third_last: S::mask32s,
    previous_on_curve: S::mask32s,
    on_curve: S::mask32s,
    next_on_curve: S::mask32s,
    starts_cubic: S::mask32s,
    yields_segment: S::mask32s,
}

impl<S: Simd> Kinds<S> {
    #[inline(always)]
    fn new(
        simd: S,
        before: Bits,
        Bits {
            on_curve,
            cubic,
            last,
        }: Bits,
    ) -> Self {
        let first = last << 1 | before.last >> (lanes::<S>() - 1) & 1;
        let previous_on_curve = on_curve << 1 | before.on_curve >> (lanes::<S>() - 1) & 1 | first;
        let next_on_curve = on_curve >> 1 | last;
        let starts_cubic = on_curve & cubic >> 1 & !next_on_curve;
        Self {
            is_first: S::mask32s::from_bitmask(simd, first),
            is_last: S::mask32s::from_bitmask(simd, last),
            is_third_last: S::mask32s::from_bitmask(simd, last >> 2),
            previous_on_curve: S::mask32s::from_bitmask(simd, previous_on_curve),
            on_curve: S::mask32s::from_bitmask(simd, on_curve),
            next_on_curve: S::mask32s::from_bitmask(simd, next_on_curve),
            starts_cubic: S::mask32s::from_bitmask(simd, starts_cubic),
            yields_segment: S::mask32s::from_bitmask(
                simd,
                on_curve & next_on_curve | starts_cubic | !(on_curve | cubic),
            ),
        }
    }
}

/// The segments that can enclose nothing. Only a cubic can come back by another way than it went.
#[inline(always)]
fn goes_nowhere<S: Simd, const N: usize>(hulls: Hulls<S, N>) -> S::mask32s {
    let Hull { x, y } = hulls;
    let comes_back = x[0].simd_eq(x[N - 1]) & y[0].simd_eq(y[N - 1]);
    if N == 3 {
        comes_back
    } else {
        comes_back & x[1].simd_eq(x[2]) & y[1].simd_eq(y[2])
    }
}
