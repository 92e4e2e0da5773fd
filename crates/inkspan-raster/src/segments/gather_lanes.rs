//! The vector twin of [`gather`](super::gather), for outlines that fit one page.
//!
//! 1. Each contour is *staged*: it is copied with its first two points repeated after it, so that
//!    every segment's points lie side by side.
//! 2. Meanwhile, the points that start a segment are listed.
//! 3. For a vector of those at a time, the next four points of each are picked out. That
//!    gives a vector for each control point, with no branch on the kind of segment.

use alloc::vec::Vec;

use fearless_simd::{f32x4, prelude::*, u8x16, u16x8};
use inkspan_outline::{Point, Points, flag};
use inkspan_simd::FloatLanes;
use inkspan_simd::lanes::{MAX_LANES, Shuffle, interleave_blocks, lanes, load, store, vectors};

use super::gather::{halfway, line};
use super::store::{PAGE, Page, Segments};

/// The most points that are staged, with the repeated ones.
const MOST_POINTS: usize = 512;

/// The number of points that are copied at once, and so the slack that their source must have.
pub(super) const CHUNK: usize = 16;

/// The points that are repeated after a contour. A cubic never needs a third, since a contour with
/// cubics starts on the curve.
const REPEATED: usize = 2;

/// For each byte, the positions of its set bits, lowest first.
static SET_BITS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let mut bits = byte;
        let mut count = 0;
        while bits != 0 {
            table[byte][count] = (bits as u8).trailing_zeros() as u16;
            bits &= bits - 1;
            count += 1;
        }
        byte += 1;
    }
    table
};

/// The slack holds a window of two vectors, or one vector of flags, from any staged point on.
const CAPACITY: usize = MOST_POINTS + 4 * CHUNK;

/// The staged points, and what is found out about them.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Staging {
    x: [f32; CAPACITY],
    y: [f32; CAPACITY],
    flags: [u8; CAPACITY],
    /// The points that start a segment.
    starts: [u16; CAPACITY],
}

impl Default for Staging {
    fn default() -> Self {
        Self {
            x: [0.0; _],
            y: [0.0; _],
            flags: [0; _],
            starts: [0; _],
        }
    }
}

impl Staging {
    /// Whether an outline is small enough to be staged.
    #[inline(always)]
    pub(super) fn can_hold(points: &Points<f32>) -> bool {
        points.len() + REPEATED * points.contour_ends.len() < MOST_POINTS
    }

    /// Fills `segments` from `points`, whose arrays go on for a [`CHUNK`] after the last contour.
    ///
    /// It returns false for a rare outline that the plain loop has to gather: one with more than a
    /// page of segments, with both kinds of curve, with a segment or a contour that encloses
    /// nothing, or with a point that is not finite.
    #[inline(always)]
    pub(super) fn gather<S: Simd>(
        &mut self,
        simd: S,
        points: &Points<f32>,
        segments: &mut Segments,
    ) -> bool {
        let Some((len, are_cubic)) = self.copy_contours(simd, points, &mut segments.contour_ends)
        else {
            return false;
        };
        segments.len = len;
        segments.are_cubic = are_cubic;
        let page = &mut segments.pages.reserve(1)[0];
        let corners = if are_cubic {
            self.write_segments::<S, 4>(simd, len, page)
        } else {
            self.write_segments::<S, 3>(simd, len, page)
        };
        let Some(corners) = corners else {
            return false;
        };
        [segments.min, segments.max] = corners;
        true
    }

    /// Stages the points, and lists those that start a segment. Returns the number of segments, and
    /// whether there are cubics.
    #[inline(always)]
    fn copy_contours<S: Simd>(
        &mut self,
        simd: S,
        points: &Points<f32>,
        contour_ends: &mut Vec<u32>,
    ) -> Option<(usize, bool)> {
        const KIND: u8 = flag::ON_CURVE | flag::CUBIC;
        let x = &points.x[..points.len()];
        let y = &points.y[..points.len()];
        let flags = &points.flags[..];
        contour_ends.clear();
        let mut cubic_controls = 0;
        let mut quadratic_controls = 0;
        let mut len = 0;
        let mut first = 0;
        let mut staged = 0;
        for &end in &points.contour_ends {
            let end = end as usize;
            if end < first + 3 {
                return None;
            }
            // The last point's successor lies elsewhere, so that point is left out of this loop's
            // list.
            let last = end - 1;
            let mut from = first;
            while from < end {
                let to = (staged + from - first) % MOST_POINTS;
                let next_flags: u8x16<S> = load(simd, flags, from + 1);
                let own_flags: u8x16<S> = load(simd, flags, from);
                self.x[to..to + CHUNK].copy_from_slice(&x[from..from + CHUNK]);
                self.y[to..to + CHUNK].copy_from_slice(&y[from..from + CHUNK]);
                store(own_flags, &mut self.flags, to);

                let before_last = (1 << (last - from).min(CHUNK)) - 1;
                let is_on_curve = (own_flags & flag::ON_CURVE).simd_ne(0).to_bitmask();
                let is_before_quadratic = (next_flags & KIND).simd_eq(0).to_bitmask() & before_last;
                quadratic_controls |= is_before_quadratic;
                cubic_controls |=
                    (next_flags & KIND).simd_eq(flag::CUBIC).to_bitmask() & before_last;
                let starts = (is_on_curve & before_last) | is_before_quadratic;
                for half in [0, 8] {
                    let bits = (starts >> half) as u8;
                    let positions = u16x8::from_slice(simd, &SET_BITS[usize::from(bits)]);
                    store(
                        positions + (to + half) as u16,
                        &mut self.starts,
                        len % MOST_POINTS,
                    );
                    len += bits.count_ones() as usize;
                }
                from += CHUNK;
            }

            let staged_last = (staged + last - first) % MOST_POINTS;
            self.x[staged_last + 1..][..REPEATED].copy_from_slice(&x[first..first + REPEATED]);
            self.y[staged_last + 1..][..REPEATED].copy_from_slice(&y[first..first + REPEATED]);
            self.flags[staged_last + 1..][..REPEATED]
                .copy_from_slice(&flags[first..first + REPEATED]);
            let is_before_quadratic = flags[first] & KIND == 0;
            quadratic_controls |= u64::from(is_before_quadratic);
            // Many contours end on their first point, which leaves a closing line of no length.
            let has_length = (x[last] != x[first]) | (y[last] != y[first]);
            self.starts[len % MOST_POINTS] = staged_last as u16;
            len += usize::from(
                is_before_quadratic | ((flags[last] & flag::ON_CURVE != 0) & has_length),
            );
            contour_ends.push(len as u32);
            staged = staged_last + 1 + REPEATED;
            first = end;
        }
        if len == 0 || len > PAGE || (cubic_controls != 0 && quadratic_controls != 0) {
            return None;
        }
        // The last vector is filled up with copies of the last segment.
        let last_start = self.starts[len - 1];
        self.starts[len..len + lanes::<S>()].fill(last_start);
        Some((len, cubic_controls != 0))
    }

    /// Writes the segments, and returns the corners of their box.
    #[inline(always)]
    fn write_segments<S: Simd, const N: usize>(
        &self,
        simd: S,
        len: usize,
        page: &mut Page,
    ) -> Option<[Point; 2]> {
        let mut min = [S::f32s::splat(simd, f32::MAX); 2];
        let mut max = [S::f32s::splat(simd, f32::MIN); 2];
        // This sum is not finite if any point is not. NaN would pass `min` and `max` unnoticed.
        let mut sum = S::f32s::splat(simd, 0.0);
        let mut encloses_nothing = S::mask32s::splat(simd, false);
        for at in vectors::<S>(0..len.min(PAGE)) {
            let runs = if lanes::<S>() == MAX_LANES {
                self.shuffle_runs::<S, N>(simd, at)
            } else {
                self.transpose_runs(simd, at)
            };
            let kinds = Kinds::<S>::new(runs.flags);
            let x: [S::f32s; N] = kinds.control_points(runs.x);
            let y: [S::f32s; N] = kinds.control_points(runs.y);
            for k in 0..N {
                store(x[k], &mut page.x[k], at);
                store(y[k], &mut page.y[k], at);
            }
            // The last control point is skipped, because it is another segment's first.
            for k in 0..N - 1 {
                min = [min[0].lesser(x[k]), min[1].lesser(y[k])];
                max = [max[0].greater(x[k]), max[1].greater(y[k])];
                sum += x[k] + y[k];
            }
            encloses_nothing |= x[0].simd_eq(x[N - 1]) & y[0].simd_eq(y[N - 1]);
        }
        page.pad::<N>(len);
        if (encloses_nothing | !sum.is_finite()).any_true() {
            return None;
        }
        Some([
            Point::new(min[0].reduce_min(), min[1].reduce_min()),
            Point::new(max[0].reduce_max(), max[1].reduce_max()),
        ])
    }

    /// Loads the run of each segment of the vector at `at`, and transposes them.
    #[inline(always)]
    fn transpose_runs<S: Simd>(&self, simd: S, at: usize) -> Runs<S> {
        let mut starts = [0; MAX_LANES];
        let mut flags = [0; MAX_LANES];
        for lane in 0..lanes::<S>() {
            starts[lane] = usize::from(self.starts[at + lane]) % MOST_POINTS;
            let bytes = self.flags[starts[lane]..].first_chunk();
            flags[lane] = i32::from_le_bytes(*bytes.expect("the flags have slack"));
        }
        Runs {
            x: transposed(simd, &self.x, starts),
            y: transposed(simd, &self.y, starts),
            flags: load(simd, &flags, 0),
        }
    }

    /// Does the same for the widest vectors, which can pick their lanes from a window of points in
    /// one instruction. Only the first `N` points of each run are picked.
    #[inline(always)]
    fn shuffle_runs<S: Simd, const N: usize>(&self, simd: S, at: usize) -> Runs<S> {
        let (starts, _) = load::<S, S::u16s>(simd, &self.starts, at).widen();
        let starts = starts.cast_signed();
        let mut runs = Runs {
            x: [S::f32s::splat(simd, 0.0); 4],
            y: [S::f32s::splat(simd, 0.0); 4],
            flags: starts,
        };
        let mut window = usize::from(self.starts[at]);
        loop {
            let first = window % MOST_POINTS;
            let places = starts - first as i32;
            let is_reached = places.simd_ge(0);
            let shuffle = Shuffle::<S>::new(places);
            for k in 0..N {
                for (picked, values) in [(&mut runs.x, &self.x), (&mut runs.y, &self.y)] {
                    let low: S::f32s = load(simd, values, first + k);
                    let high = load(simd, values, first + k + lanes::<S>());
                    picked[k] = is_reached.select(shuffle.apply(low, high), picked[k]);
                }
            }
            // Each lane takes four bytes in a row, from its own place on.
            let bytes = (places * 0x0101_0101 + 0x0302_0100).bitcast::<S::u8s>();
            let flags = load::<S, S::u8s>(simd, &self.flags, first).swizzle_dyn(bytes);
            runs.flags = is_reached.select(flags.bitcast::<S::i32s>(), runs.flags);
            window += 2 * lanes::<S>();
            if window > usize::from(self.starts[at + lanes::<S>() - 1]) {
                return runs;
            }
        }
    }
}

/// For a vector of segments, the *run* of four points from the start of each.
struct Runs<S: Simd> {
    x: [S::f32s; 4],
    y: [S::f32s; 4],
    /// Each lane holds the flags of its four points, with the first in its lowest byte.
    flags: S::i32s,
}

/// Which of the first three points of a vector of segments lie on the curve.
#[derive(Clone, Copy)]
struct Kinds<S: Simd> {
    is_on_curve: [S::mask32s; 3],
}

impl<S: Simd> Kinds<S> {
    #[inline(always)]
    fn new(words: S::i32s) -> Self {
        let bit = i32::from(flag::ON_CURVE);
        Self {
            is_on_curve: [
                (words & bit).simd_eq(bit),
                (words & (bit << 8)).simd_eq(bit << 8),
                (words & (bit << 16)).simd_eq(bit << 16),
            ],
        }
    }

    /// One coordinate of the control points, from that of the four points from each start on.
    #[inline(always)]
    fn control_points<const N: usize>(
        self,
        [own, next, third, fourth]: [S::f32s; 4],
    ) -> [S::f32s; N] {
        let [starts_on_curve, is_line, ends_on_curve] = self.is_on_curve;
        let mut points: [S::f32s; N] = line(own, next);
        if N == 3 {
            let middle = points[1];
            points[0] = starts_on_curve.select(own, middle);
            points[1] = is_line.select(middle, next);
            points[2] = is_line.select(next, ends_on_curve.select(third, halfway(next, third)));
        } else {
            points[1] = is_line.select(points[1], next);
            points[2] = is_line.select(points[2], third);
            points[N - 1] = is_line.select(next, fourth);
        }
        points
    }
}

/// Vector `k` holds, for each of the `starts`, the value `k` places after it. Only blocks of 128 bits
/// transpose cheaply, so each row is put together from one run for each block.
#[inline(always)]
fn transposed<S: Simd>(
    simd: S,
    values: &[f32; CAPACITY],
    starts: [usize; MAX_LANES],
) -> [S::f32s; 4] {
    let mut rows = [S::f32s::splat(simd, 0.0); 4];
    for (index, row) in rows.iter_mut().enumerate() {
        let first: f32x4<S> = load(simd, values, starts[index]);
        *row = if lanes::<S>() == 4 {
            load(simd, first.as_slice(), 0)
        } else {
            let second: f32x4<S> = load(simd, values, starts[index + 4]);
            load(simd, first.combine(second).as_slice(), 0)
        };
    }
    let (even_low, even_high) = interleave_blocks(simd, rows[0], rows[2]);
    let (odd_low, odd_high) = interleave_blocks(simd, rows[1], rows[3]);
    let (first, second) = interleave_blocks(simd, even_low, odd_low);
    let (third, fourth) = interleave_blocks(simd, even_high, odd_high);
    [first, second, third, fourth]
}
