//! Turns segments into chains of vertices on the grid, and sets horizontal lines aside.

use fearless_simd::prelude::*;
use inkspan_simd::Buffer;
use inkspan_simd::lanes::{MAX_LANES, first_lanes, lane_numbers, lanes, set_bits, store};

use super::plan::{AxisPlan, END_SHORTFALL, GROUP, GridAxis, Plan};
use crate::segments::{PAGE, Segments};
use crate::{Bounds, Error, limits};

/// Set in the y of a vertex from which no chord leads to the next.
pub(super) const CHAIN_END: i32 = i32::MIN;

/// The zeros after the last vertex.
pub(super) const PADDING: usize = 2 * MAX_LANES + 1;

/// A horizontal line on the grid.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) from: i32,
    pub(super) to: i32,
    pub(super) y: i32,
}

/// The flattened outline. After its `len` vertices comes the [`PADDING`].
#[derive(Clone, Debug, Default)]
pub(super) struct Vertices {
    pub(super) x: Buffer<i32>,
    pub(super) y: Buffer<i32>,
    pub(super) len: usize,
    plans: Buffer<Plan>,
    plan_count: usize,
}

impl Vertices {
    #[inline(always)]
    pub(super) fn fill<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        bounds: Bounds,
    ) -> Result<(), Error> {
        (self.len, self.plan_count) = (0, segments.len.div_ceil(GROUP));
        let (plans, axes) = (
            &mut self.plans.reserve(self.plan_count)[..self.plan_count],
            GridAxis::both(bounds),
        );
        let mut chords = 0;
        for (number, plan) in plans.iter_mut().enumerate() {
            let first = number * GROUP;
            chords += plan.fill::<S, N>(
                simd,
                &segments.pages[first / PAGE],
                first..segments.len,
                axes,
            );
            if chords > limits::MAX_CHORDS as usize {
                return Err(Error::TooComplex {
                    what: "chords",
                    limit: limits::MAX_CHORDS,
                });
            }
        }
        let length = chords + segments.len + PADDING;
        let (x, y) = (self.x.reserve(length), self.y.reserve(length));
        let mut len = 0;
        for plan in plans {
            len = add_chains::<S, N>(simd, plan, axes, [x, y], len);
        }
        self.len = len as usize;
        x[self.len..self.len + PADDING].fill(0);
        y[self.len..self.len + PADDING].fill(0);
        Ok(())
    }

    /// Calls `take` with each horizontal line.
    #[inline(always)]
    pub(super) fn for_each_span(&self, mut take: impl FnMut(Span)) {
        for Plan {
            axes: [x, y],
            horizontal,
            ..
        } in &self.plans[..self.plan_count]
        {
            for index in set_bits(*horizontal).map(|index| index % GROUP) {
                take(Span {
                    from: x.start[index],
                    to: x.end[index],
                    y: y.start[index],
                });
            }
        }
    }
}

/// Adds the vertices of a group's slanted segments to the `len` so far, and returns how many there
/// are then.
#[inline(always)]
fn add_chains<S: Simd, const N: usize>(
    simd: S,
    plan: &Plan,
    axes: [GridAxis; 2],
    [x, y]: [&mut [i32]; 2],
    mut len: u32,
) -> u32 {
    let Plan {
        axes: [x_plan, y_plan],
        chords,
        ..
    } = plan;
    let (numbers, is_start) = (
        lane_numbers(simd).to_float::<S::f32s>(),
        first_lanes(simd, 1),
    );
    for index in set_bits(plan.slanted).map(|index| index % GROUP) {
        // A segment that continues a chain overwrites its end.
        let first = (len - (plan.continues >> index & 1) as u32) as usize;
        let last = first + chords[index].cast_unsigned() as usize;
        let (x, y) = (&mut x[..last + MAX_LANES], &mut y[..last + MAX_LANES]);
        let [inner_x, inner_y] = inner::<S, N>(plan, index, axes, numbers);
        store(
            is_start.select(S::i32s::splat(simd, x_plan.start[index]), inner_x),
            x,
            first,
        );
        store(
            is_start.select(S::i32s::splat(simd, y_plan.start[index]), inner_y),
            y,
            first,
        );
        let (mut at, mut numbers) = (first + lanes::<S>(), numbers);
        while at < last {
            numbers += lanes::<S>() as f32;
            let [inner_x, inner_y] = inner::<S, N>(plan, index, axes, numbers);
            store(inner_x, x, at);
            store(inner_y, y, at);
            at += lanes::<S>();
        }
        (x[last], y[last]) = (x_plan.end[index], y_plan.end[index] | CHAIN_END);
        len = last as u32 + 1;
    }
    len
}

/// A segment's vertices with the given `numbers`, but for its ends. Whole numbers are exact however
/// they were counted up, so the vertices do not depend on the width of a vector.
#[inline(always)]
fn inner<S: Simd, const N: usize>(
    plan: &Plan,
    index: usize,
    axes: [GridAxis; 2],
    numbers: S::f32s,
) -> [S::i32s; 2] {
    let t = (numbers - END_SHORTFALL) * plan.step[index];
    [
        axes[0].snap::<S>(evaluate::<S, N>(&plan.axes[0], index, t)),
        axes[1].snap::<S>(evaluate::<S, N>(&plan.axes[1], index, t)),
    ]
}

#[inline(always)]
fn evaluate<S: Simd, const N: usize>(plan: &AxisPlan, index: usize, t: S::f32s) -> S::f32s {
    let mut value = t * plan.coefficients[N - 1][index];
    for power in (1..N - 1).rev() {
        value = (value + plan.coefficients[power][index]) * t;
    }
    value + plan.coefficients[0][index]
}
