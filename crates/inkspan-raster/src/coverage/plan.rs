//! Decides, in lanes, how each segment is cut into chords.

use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{first_lanes, previous, store, vectors};

use super::grid::PIXEL;
use crate::Bounds;
use crate::segments::{PAGE, Page, all_equal};

/// How many segments are planned at once: as many as a `u64` has bits.
pub(super) const GROUP: usize = 64;

/// Chords per cube root of a segment's bend, since the area between a chord and its curve is the
/// bend over six times the cube of their number. With these, flattening moves no pixel by more than
/// about a fifth of a grey value, at any size.
const CHORDS_PER_ROOT: f32 = 4.4;

/// By what share of a step a segment's first and last chords are shorter than the others. They have
/// only one vertex that moves outwards, which at this length gives back just the area that they cut
/// off.
pub(super) const END_SHORTFALL: f32 = 1.0 - core::f32::consts::FRAC_1_SQRT_2;

/// Chords per pixel of length. The excess leaves room for rounding, which takes most of it in the
/// widest bitmaps.
const CHORDS_PER_PIXEL: f32 = 1.02;

/// Maps one axis from pixels onto the bitmap's grid.
#[derive(Clone, Copy)]
pub(super) struct GridAxis {
    origin: f32,
    length: f32,
}

impl GridAxis {
    #[inline(always)]
    pub(super) fn both(bounds: Bounds) -> [Self; 2] {
        let axis = |origin: i32, pixels: u32| Self {
            origin: origin as f32,
            length: pixels as f32 * PIXEL as f32,
        };
        [axis(bounds.x, bounds.width), axis(bounds.y, bounds.height)]
    }

    /// The added half makes [`snap`](Self::snap) round to the nearest.
    #[inline(always)]
    fn place<S: Simd>(self, pixels: S::f32s) -> S::f32s {
        (pixels - self.origin) * PIXEL as f32 + 0.5
    }

    /// Rounding may take a vertex just outside the bitmap, where there is no cell.
    #[inline(always)]
    pub(super) fn snap<S: Simd>(self, placed: S::f32s) -> S::i32s {
        placed.max(0.0).min(self.length).to_int()
    }

    #[inline(always)]
    pub(super) fn to_grid<S: Simd>(self, pixels: S::f32s) -> S::i32s {
        self.snap::<S>(self.place::<S>(pixels))
    }
}

/// One axis of a group of segments, on the grid.
#[derive(Clone, Debug)]
pub(super) struct AxisPlan {
    /// The polynomial of the inner vertices, lowest power first.
    pub(super) coefficients: [[f32; GROUP]; 4],
    pub(super) start: [i32; GROUP],
    pub(super) end: [i32; GROUP],
}

/// How to cut a group of segments.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Plan {
    pub(super) axes: [AxisPlan; 2],
    pub(super) chords: [i32; GROUP],
    /// How far `t` goes from one inner vertex to the next.
    pub(super) step: [f32; GROUP],
    /// A bit for each horizontal line, and for each segment that is to be cut. A vertical line has
    /// no width, and so adds nothing.
    pub(super) horizontal: u64,
    pub(super) slanted: u64,
    /// A bit for each segment that starts where the slanted one before it ends.
    pub(super) continues: u64,
}

impl Default for Plan {
    fn default() -> Self {
        let axis = AxisPlan {
            coefficients: [[0.0; _]; 4],
            start: [0; _],
            end: [0; _],
        };
        Self {
            axes: [axis.clone(), axis],
            chords: [0; _],
            step: [0.0; _],
            horizontal: 0,
            slanted: 0,
            continues: 0,
        }
    }
}

impl Plan {
    /// Plans the first [`GROUP`] of `segments`, which lie on `page`, and counts the slanted ones'
    /// chords.
    #[inline(always)]
    pub(super) fn fill<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        page: &Page,
        segments: Range<usize>,
        axes: [GridAxis; 2],
    ) -> usize {
        let (mut horizontal, mut slanted, mut meets_previous) = (0, 0, 0);
        let (mut total, mut ends) = (S::i32s::splat(simd, 0), [S::i32s::splat(simd, 0); 2]);
        let (first, count) = (
            segments.start % PAGE / GROUP * GROUP,
            GROUP.min(segments.len()),
        );
        for at in vectors::<S>(0..count) {
            let hulls = page.load(simd, first + at);
            let has_width = first_lanes(simd, count - at) & !all_equal::<S, N>(hulls.x);
            let is_horizontal = all_equal::<S, N>(hulls.y);
            horizontal |= (has_width & is_horizontal).to_bitmask() << at;
            slanted |= (has_width & !is_horizontal).to_bitmask() << at;

            let (x, y) = (legs::<S, N>(hulls.x), legs::<S, N>(hulls.y));
            let chords = chord_count::<S, N>(x, y);
            let step = (chords.to_float::<S::f32s>() - 2.0 * END_SHORTFALL).recip();
            // Chords cut area off a curve. Moving the inner vertices outwards by this much of half
            // the second derivative gives it back, so that far fewer chords reach the same
            // accuracy.
            let outwards = step * step * (1.0 / 6.0);
            store(chords, &mut self.chords, at);
            store(step, &mut self.step, at);
            total = (has_width & !is_horizontal).select(total + chords, total);

            let [start_x, end_x] = self.axes[0].add::<S, N>(at, hulls.x, x, axes[0], outwards);
            let [start_y, end_y] = self.axes[1].add::<S, N>(at, hulls.y, y, axes[1], outwards);
            let meets = start_x.simd_eq(previous::<S, _>(ends[0], end_x))
                & start_y.simd_eq(previous::<S, _>(ends[1], end_y));
            meets_previous |= meets.to_bitmask() << at;
            ends = [end_x, end_y];
        }
        (self.horizontal, self.slanted, self.continues) =
            (horizontal, slanted, meets_previous & slanted << 1);
        total.reduce_sum() as usize
    }
}

impl AxisPlan {
    /// Gives the segments' starts and ends.
    #[inline(always)]
    fn add<S: Simd, const N: usize>(
        &mut self,
        at: usize,
        points: [S::f32s; N],
        legs: [S::f32s; 3],
        axis: GridAxis,
        outwards: S::f32s,
    ) -> [S::i32s; 2] {
        let start = axis.place::<S>(points[0]);
        let mut linear = legs[0] * ((N - 1) as f32 * PIXEL as f32);
        let square = (legs[1] - legs[0]) * (if N == 3 { PIXEL } else { 3 * PIXEL } as f32);
        if N == 4 {
            let cube = (legs[2] - legs[1] - (legs[1] - legs[0])) * PIXEL as f32;
            linear -= cube * outwards * 3.0;
            store(cube, &mut self.coefficients[3], at);
        }
        store(start - square * outwards, &mut self.coefficients[0], at);
        store(linear, &mut self.coefficients[1], at);
        store(square, &mut self.coefficients[2], at);
        let ends = [axis.snap::<S>(start), axis.to_grid::<S>(points[N - 1])];
        store(ends[0], &mut self.start, at);
        store(ends[1], &mut self.end, at);
        ends
    }
}

/// The steps from each control point to the next. A quadratic's second is repeated.
#[inline(always)]
fn legs<S: Simd, const N: usize>(points: [S::f32s; N]) -> [S::f32s; 3] {
    [
        points[1] - points[0],
        points[2] - points[1],
        points[N - 1] - points[N - 2],
    ]
}

/// Enough chords that each is under a pixel wide and tall, and that they follow the curve closely.
#[inline(always)]
fn chord_count<S: Simd, const N: usize>(x: [S::f32s; 3], y: [S::f32s; 3]) -> S::i32s {
    let speed = top_speed::<S, N>(x).max(top_speed::<S, N>(y));
    // A bound on half the cross product of the first two derivatives.
    let mut bend = (x[0] * y[1] - y[0] * x[1]).abs();
    if N == 3 {
        bend *= 2.0;
    } else {
        let (across, last) = (x[0] * y[2] - y[0] * x[2], x[1] * y[2] - y[1] * x[2]);
        bend = bend.max(across.abs() * 0.5).max(last.abs()) * 9.0;
    }
    let for_accuracy = rough_cube_root::<S>(bend) * CHORDS_PER_ROOT;
    // One chord has no inner vertex to give the area back with, which only the faintest bend can
    // bear.
    let for_area = (bend * 4096.0).min(1.0);
    ((speed * CHORDS_PER_PIXEL).max(for_accuracy) + 2.0 * END_SHORTFALL)
        .max(for_area)
        .to_int::<S::i32s>()
        + 1
}

/// A bound on the length of a chord along one axis, times the number of chords.
#[inline(always)]
fn top_speed<S: Simd, const N: usize>(legs: [S::f32s; 3]) -> S::f32s {
    let at_ends = legs[0].abs().max(legs[2].abs());
    if N == 3 {
        return at_ends * 2.0;
    }
    // Halving the derivative's curve tightens the bound for cubics with short handles.
    let between = (legs[0] + legs[1]).abs().max((legs[1] + legs[2]).abs()) * 0.5;
    // Moving a cubic's vertices outwards can also move them apart, the more so the more it twists.
    let twist = (legs[2] - legs[1] - (legs[1] - legs[0])).abs();
    at_ends.max(between) * 3.0 + (twist * 0.125).min(0.5)
}

/// Up to 6% too large. A float's bits are nearly its logarithm, so a third of them is nearly the
/// root's.
#[inline(always)]
fn rough_cube_root<S: Simd>(value: S::f32s) -> S::f32s {
    let one = 1_f32.to_bits() as f32;
    let bits: S::f32s = value.bitcast::<S::i32s>().to_float();
    (bits * (1.0 / 3.0) + one * (2.0 / 3.0))
        .to_int::<S::i32s>()
        .bitcast()
}
