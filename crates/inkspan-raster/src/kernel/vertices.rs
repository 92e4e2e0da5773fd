//! Turns segments into chains of vertices on the grid, and sets horizontal lines aside.

use alloc::boxed::Box;

use fearless_simd::prelude::*;

use super::plan::{Axis, AxisPlan, GROUP, Plan};
use crate::column::Column;
use crate::lanes::{MAX_LANES, count_lanes, first_lanes, lane_numbers, lanes, set_bits, store};
use crate::segments::{Hulls, Segments, all_equal};
use crate::{Bounds, Error, limits};

/// Set in the y of a vertex from which no chord leads to the next.
pub(super) const CHAIN_END: i32 = i32::MIN;

/// A horizontal line on the grid.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) from: i32,
    pub(super) to: i32,
    pub(super) y: i32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Spans {
    columns: [Column<i32>; 3],
    len: usize,
}

impl Spans {
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = Span> + '_ {
        let [from, to, y] = &self.columns;
        from[..self.len].iter().zip(to.iter()).zip(y.iter()).map(|((&from, &to), &y)| Span { from, to, y })
    }

    #[inline(always)]
    fn add<S: Simd, const N: usize>(&mut self, hulls: Hulls<S, N>, chosen: S::mask32s, [x, y]: [Axis; 2]) {
        let values = [x.to_grid::<S>(hulls.x[0]), x.to_grid::<S>(hulls.x[N - 1]), y.to_grid::<S>(hulls.y[0])];
        for (column, value) in self.columns.iter_mut().zip(values) {
            store(value.compress(chosen), column.room(self.len + MAX_LANES), self.len);
        }
        self.len += count_lanes::<S>(chosen);
    }
}

/// The flattened outline. After its `len` vertices come two vectors and one more of zeros.
#[derive(Clone, Debug, Default)]
pub(super) struct Vertices {
    pub(super) x: Column<i32>,
    pub(super) y: Column<i32>,
    pub(super) len: usize,
    pub(super) spans: Spans,
    plan: Box<Plan>,
}

impl Vertices {
    #[inline(always)]
    pub(super) fn fill<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        bounds: Bounds,
    ) -> Result<(), Error> {
        let (columns, axes) = (segments.columns::<N>(), Axis::both(bounds));
        (self.len, self.spans.len) = (0, 0);
        let mut total = 0;
        for first in (0..segments.len).step_by(GROUP) {
            let (mut slanted, mut chords) = (0, S::i32s::splat(simd, 0));
            for at in (0..GROUP.min(segments.len - first)).step_by(lanes::<S>()) {
                let hulls = columns.load(simd, first + at);
                // A vertical line has no width, and so adds nothing.
                let has_width = first_lanes(simd, segments.len - first - at) & !all_equal::<S, N>(hulls.x);
                let is_level = all_equal::<S, N>(hulls.y);
                self.spans.add::<S, N>(hulls, has_width & is_level, axes);
                let is_slanted = has_width & !is_level;
                chords = is_slanted.select(chords + self.plan.add::<S, N>(at, hulls, axes), chords);
                slanted |= is_slanted.to_bitmask() << at;
            }
            let chords = chords.reduce_sum() as usize;
            total += chords;
            if total > limits::MAX_CHORDS as usize {
                return Err(Error::TooComplex { what: "chords", limit: limits::MAX_CHORDS });
            }
            self.add_group::<S, N>(simd, slanted, chords, axes);
        }
        for column in [&mut self.x, &mut self.y] {
            column.room(self.len + 2 * MAX_LANES + 1)[self.len..].fill(0);
        }
        Ok(())
    }

    #[inline(always)]
    fn add_group<S: Simd, const N: usize>(&mut self, simd: S, chosen: u64, chords: usize, axes: [Axis; 2]) {
        let length = self.len + chords + GROUP + MAX_LANES;
        let (x, y) = (self.x.room(length), self.y.room(length));
        let Plan { axes: [x_plan, y_plan], chords, step } = &*self.plan;
        let numbers: S::f32s = lane_numbers(simd).to_float();
        let (mut len, mut last_end) = (self.len, (-1, -1));
        for index in set_bits(chosen).map(|index| index % GROUP) {
            let (start, end) =
                ((x_plan.start[index], y_plan.start[index]), (x_plan.end[index], y_plan.end[index]));
            // A segment that starts where the last one ended continues its chain.
            let first = len - usize::from((start.0 == last_end.0) & (start.1 == last_end.1));
            let last = first + chords[index].cast_unsigned() as usize;
            let (x, y) = (&mut x[first..last + MAX_LANES], &mut y[first..last + MAX_LANES]);
            let (mut at, mut number, count) = (0, numbers, last - first);
            loop {
                let t = number * step[index];
                store(axes[0].snap::<S>(evaluate::<S, N>(x_plan, index, t)), x, at);
                store(axes[1].snap::<S>(evaluate::<S, N>(y_plan, index, t)), y, at);
                (at, number) = (at + lanes::<S>(), number + lanes::<S>() as f32);
                if at >= count {
                    break;
                }
            }
            (x[0], y[0]) = start;
            (x[count], y[count]) = (end.0, end.1 | CHAIN_END);
            (len, last_end) = (last + 1, end);
        }
        self.len = len;
    }
}

#[inline(always)]
fn evaluate<S: Simd, const N: usize>(plan: &AxisPlan, index: usize, t: S::f32s) -> S::f32s {
    let mut value = t * plan.coefficients[N - 1][index];
    for power in (1..N - 1).rev() {
        value = (value + plan.coefficients[power][index]) * t;
    }
    value + plan.coefficients[0][index]
}
