//! Decides how each segment is cut into chords.
//!
//! A chord cuts a sliver of area off its curve. The plan gives that area back by moving the inner
//! vertices slightly outwards, so that far fewer chords reach the same accuracy:
//!
//! ```text
//!        o-------------o          o  vertex
//!      .'  . ' ' ' ' .  '.        -  chord
//!     / '               ' \       '  curve
//!    o                     o
//! ```
//!
//! A segment's *legs* are the steps from each control point to the next. Its *bend* is a bound on
//! half the cross product of its first two derivatives, and is zero for a straight segment.

use fearless_simd::prelude::*;
use inkspan_simd::FloatLanes;
use inkspan_simd::lanes::{MAX_LANES, previous, store};

use super::grid::{Grid, PIXEL};
use crate::float::{Number, greater_magnitude, lesser};
use crate::segments::{Hull, Hulls};

/// A square pixel on the grid, which is the unit of the limits on bends.
const PIXEL_AREA: f32 = PIXEL as f32 * PIXEL as f32;

/// A segment with less bend counts as straight. That loses a hundredth of a grey value at most.
pub(super) const LEAST_BEND: f32 = PIXEL_AREA / 4096.0;

/// Chords per cube root of a segment's bend in square pixels. The area between a chord and its
/// curve is the bend over six times the cube of the number of chords. With this many, flattening
/// moves no pixel by more than about a quarter of a grey value, at any size.
const CHORDS_PER_ROOT: f32 = 4.0;

/// The same for a bend on the grid. The divisor is the cube root of [`PIXEL_AREA`].
const CHORDS_PER_GRID_ROOT: f32 = CHORDS_PER_ROOT / 645.08;

/// Chords per grid unit of length. There are 2% more than one to a pixel, to leave room for
/// rounding, which takes most of that room in the widest bitmaps.
const CHORDS_PER_LENGTH: f32 = 1.02 / PIXEL as f32;

/// The share of the parameter's `step` by which a curve's first and last chords are shorter than
/// the others. Only one of their vertices moves outwards, which at this length gives back just the
/// area that they cut off.
const END_SHORTFALL: f32 = 1.0 - core::f32::consts::FRAC_1_SQRT_2;

/// Moving a cubic's vertices outwards can also move them apart, by up to this share of its *twist*,
/// which is the third difference of its control points, and never by more than half a pixel in all.
const TWIST_SHARE: f32 = 0.125;
const MOST_TWIST: f32 = PIXEL as f32 * 0.5;

/// A float's bits are nearly its logarithm. So a third of them, plus this to restore the exponent's
/// bias, are nearly the bits of its cube root. The estimate is up to 6% too large.
const CUBE_ROOT_BIAS: f32 = 1_f32.to_bits() as f32 * (2.0 / 3.0);

/// How to cut one segment. Its functions take a quadratic if `N` is 3, and a cubic if it is 4.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Plan {
    pub(super) chords: u32,
    /// Inner vertex `k` lies at the parameter `k × step − lead`.
    step: f32,
    lead: f32,
    /// For x and for y, the polynomial of the inner vertices, lowest power first.
    polynomials: [[f32; 4]; 2],
}

impl Plan {
    /// Plans a segment that is placed on the grid. With less bend than `least_bend`, it counts as
    /// straight.
    #[inline(always)]
    pub(super) fn new<const N: usize>(hull: Hull<f32, N>, least_bend: f32) -> Self {
        let x = legs(hull.x);
        let y = legs(hull.y);
        let for_length =
            greater_magnitude(top_speed::<N>(x), top_speed::<N>(y)) * CHORDS_PER_LENGTH;
        let bend = bend::<N>(x, y);
        let is_curved = bend >= least_bend;
        let shortfall = if is_curved { END_SHORTFALL } else { 0.0 };
        let inner_vertices = if is_curved {
            let root = f32::from_bits(
                (bend.to_bits() as i32 as f32 * (1.0 / 3.0) + CUBE_ROOT_BIAS) as u32,
            );
            // The added term makes up for the two short end chords. A curve gets at least one inner
            // vertex, since nothing else could give the area back.
            greater_magnitude(
                greater_magnitude(for_length, root * CHORDS_PER_GRID_ROOT) + 2.0 * END_SHORTFALL,
                1.0,
            )
        } else {
            for_length
        };
        let chords = inner_vertices as i32 + 1;
        let step = 1.0 / (chords as f32 - 2.0 * shortfall);
        // The vertices move by this share of half the second derivative. That is the mean gap
        // between a parabola and its chord.
        let outwards = if is_curved {
            step * step * (1.0 / 6.0)
        } else {
            0.0
        };
        Self {
            chords: chords as u32,
            step,
            lead: shortfall * step,
            polynomials: [
                polynomial::<f32, N>(hull.x[0], x, outwards),
                polynomial::<f32, N>(hull.y[0], y, outwards),
            ],
        }
    }

    /// The x and y of an inner vertex. They are numbered from 1 to one less than the chords.
    #[inline(always)]
    pub(super) fn vertex<const N: usize>(&self, number: u32) -> [f32; 2] {
        let t = number as i32 as f32 * self.step - self.lead;
        [
            evaluate::<f32, N>(&self.polynomials[0], t),
            evaluate::<f32, N>(&self.polynomials[1], t),
        ]
    }
}

/// The three legs of a cubic, or the two of a quadratic with the second repeated.
#[inline(always)]
pub(super) fn legs<T: Number, const N: usize>(points: [T; N]) -> [T; 3] {
    [
        points[1] - points[0],
        points[2] - points[1],
        points[N - 1] - points[N - 2],
    ]
}

/// The segment's polynomial, less `outwards` times half its second derivative. A quadratic's last
/// entry means nothing.
#[inline(always)]
fn polynomial<T: Number, const N: usize>(start: T, legs: [T; 3], outwards: T) -> [T; 4] {
    let turn = legs[1] - legs[0];
    let mut powers = [turn; 4];
    if N == 3 {
        powers[1] = legs[0] + legs[0];
    } else {
        let cube = legs[2] - legs[1] - turn;
        powers[1] = (legs[0] - cube * outwards) * 3.0;
        powers[2] = turn * 3.0;
        powers[3] = cube;
    }
    powers[0] = start - powers[2] * outwards;
    powers
}

/// A polynomial's value, by Horner's rule.
#[inline(always)]
pub(super) fn evaluate<T: Number, const N: usize>(powers: &[f32; 4], t: T) -> T {
    let mut value = (t * powers[N - 1] + powers[N - 2]) * t + powers[N - 3];
    if N == 4 {
        value = value * t + powers[0];
    }
    value
}

/// A bound on a chord's length along one axis, times the number of chords.
#[inline(always)]
fn top_speed<const N: usize>(legs: [f32; 3]) -> f32 {
    let at_ends = greater_magnitude(legs[0].abs(), legs[2].abs());
    if N == 3 {
        return at_ends * 2.0;
    }
    // Halving the derivative's curve tightens the bound for cubics with short handles.
    let between = greater_magnitude((legs[0] + legs[1]).abs(), (legs[1] + legs[2]).abs()) * 0.5;
    let twist = (legs[2] - legs[1] - (legs[1] - legs[0])).abs();
    greater_magnitude(at_ends, between) * 3.0 + lesser(twist * TWIST_SHARE, MOST_TWIST)
}

/// The bend of a segment with these legs. Half the cross product of a cubic's derivatives is a
/// quadratic, which its three Bézier coefficients bound.
#[inline(always)]
pub(super) fn bend<const N: usize>(x: [f32; 3], y: [f32; 3]) -> f32 {
    let cross = |a: usize, b: usize| (x[a] * y[b] - y[a] * x[b]).abs();
    if N == 3 {
        cross(0, 1) * 2.0
    } else {
        greater_magnitude(
            greater_magnitude(cross(0, 1), cross(0, 2) * 0.5),
            cross(1, 2),
        ) * 9.0
    }
}

/// The number of segments that are planned at once, which must fill whole vectors.
pub(super) const GROUP: usize = 64;

const _: () = assert!(GROUP.is_multiple_of(MAX_LANES));

/// The vector twin of [`Plan`]: a column for each field, for a group of segments.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(super) struct GroupPlan {
    pub(super) chords: [i32; GROUP],
    pub(super) step: [f32; GROUP],
    pub(super) lead: [f32; GROUP],
    /// This is −1 for a segment that starts where the one before it ends, and otherwise 0.
    pub(super) continues: [i32; GROUP],
    pub(super) axes: [AxisPlan; 2],
}

/// The columns of a [`GroupPlan`] for x or for y.
#[derive(Clone, Debug)]
pub(super) struct AxisPlan {
    polynomials: [[f32; GROUP]; 4],
    /// The segments' ends, snapped to the grid.
    pub(super) start: [i32; GROUP],
    pub(super) end: [i32; GROUP],
}

impl Default for GroupPlan {
    fn default() -> Self {
        let axis = AxisPlan {
            polynomials: [[0.0; _]; 4],
            start: [0; _],
            end: [0; _],
        };
        Self {
            chords: [0; _],
            step: [0.0; _],
            lead: [0.0; _],
            continues: [0; _],
            axes: [axis.clone(), axis],
        }
    }
}

impl GroupPlan {
    /// Plans a vector of placed segments, as those from `at` on. Returns their numbers of chords.
    #[inline(always)]
    pub(super) fn write<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        at: usize,
        hulls: Hulls<S, N>,
    ) -> S::i32s {
        let x = legs(hulls.x);
        let y = legs(hulls.y);
        let for_length = top_speeds::<S, N>(x).greater(top_speeds::<S, N>(y)) * CHORDS_PER_LENGTH;
        let bend = bends::<S, N>(x, y);
        let is_curved = bend.simd_ge(LEAST_BEND);
        let zero = S::f32s::splat(simd, 0.0);
        let shortfall = is_curved.select(S::f32s::splat(simd, END_SHORTFALL), zero);
        let bits: S::f32s = bend.bitcast::<S::i32s>().to_float();
        let root: S::f32s = (bits * (1.0 / 3.0) + CUBE_ROOT_BIAS)
            .to_int::<S::i32s>()
            .bitcast();
        let for_curve =
            (for_length.greater(root * CHORDS_PER_GRID_ROOT) + 2.0 * END_SHORTFALL).greater(1.0);
        let chords = is_curved
            .select(for_curve, for_length)
            .small_to_int::<S::i32s>()
            + 1;
        let step = (chords.to_float::<S::f32s>() - (shortfall + shortfall)).recip();
        let outwards = is_curved.select(step * step * (1.0 / 6.0), zero);
        store(chords, &mut self.chords, at);
        store(step, &mut self.step, at);
        store(shortfall * step, &mut self.lead, at);

        let [x_plan, y_plan] = &mut self.axes;
        let x_powers = polynomial::<S::f32s, N>(hulls.x[0], x, outwards);
        let y_powers = polynomial::<S::f32s, N>(hulls.y[0], y, outwards);
        for power in 0..N {
            store(x_powers[power], &mut x_plan.polynomials[power], at);
            store(y_powers[power], &mut y_plan.polynomials[power], at);
        }
        chords
    }

    /// Snaps the ends of the segments that [`write`](Self::write) has planned at `at`. It takes the
    /// x and y of the ends of the vector before, and returns those of this one.
    #[inline(always)]
    pub(super) fn write_ends<S: Simd, const N: usize>(
        &mut self,
        at: usize,
        hulls: Hulls<S, N>,
        grid: Grid,
        ends_before: [S::i32s; 2],
    ) -> [S::i32s; 2] {
        let starts: [S::i32s; 2] = [grid.x.snap_lanes(hulls.x[0]), grid.y.snap_lanes(hulls.y[0])];
        let ends: [S::i32s; 2] = [
            grid.x.snap_lanes(hulls.x[N - 1]),
            grid.y.snap_lanes(hulls.y[N - 1]),
        ];
        for axis in 0..2 {
            store(starts[axis], &mut self.axes[axis].start, at);
            store(ends[axis], &mut self.axes[axis].end, at);
        }
        let continues = starts[0].simd_eq(previous::<S, _>(ends_before[0], ends[0]))
            & starts[1].simd_eq(previous::<S, _>(ends_before[1], ends[1]));
        store(continues.to_vector(), &mut self.continues, at);
        ends
    }
}

impl AxisPlan {
    /// The polynomial of one segment of the group.
    #[inline(always)]
    pub(super) fn polynomial(&self, index: usize) -> [f32; 4] {
        let [constant, linear, square, cube] = &self.polynomials;
        [constant[index], linear[index], square[index], cube[index]]
    }
}

/// The vector twin of [`top_speed`].
#[inline(always)]
fn top_speeds<S: Simd, const N: usize>(legs: [S::f32s; 3]) -> S::f32s {
    let at_ends = legs[0].abs().greater(legs[2].abs());
    if N == 3 {
        return at_ends * 2.0;
    }
    let between = (legs[0] + legs[1]).abs().greater((legs[1] + legs[2]).abs()) * 0.5;
    let twist = (legs[2] - legs[1] - (legs[1] - legs[0])).abs();
    at_ends.greater(between) * 3.0 + (twist * TWIST_SHARE).lesser(MOST_TWIST)
}

/// The vector twin of [`bend`].
#[inline(always)]
fn bends<S: Simd, const N: usize>(x: [S::f32s; 3], y: [S::f32s; 3]) -> S::f32s {
    let first = (x[0] * y[1] - y[0] * x[1]).abs();
    if N == 3 {
        return first * 2.0;
    }
    let across = (x[0] * y[2] - y[0] * x[2]).abs();
    let last = (x[1] * y[2] - y[1] * x[2]).abs();
    first.greater(across * 0.5).greater(last) * 9.0
}
