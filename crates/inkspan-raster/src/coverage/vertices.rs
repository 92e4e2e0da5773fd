//! Turns slanted segments into chains of vertices on the grid.

use alloc::boxed::Box;

use fearless_simd::{f32x4, f32x8, f32x16, i32x4, i32x8, i32x16, prelude::*};
use inkspan_simd::lanes::{MAX_LANES, first_lanes, lanes, load, store, vectors};
use inkspan_simd::{Buffer, outlined};

use super::grid::{GRID_BITS, Grid};
use super::plan::{GROUP, GroupPlan, LEAST_BEND, Plan, evaluate};
use crate::float::Number;
use crate::segments::Columns;
use crate::{Error, limits};

/// The number of vertices after the last, so that no vector reads or writes past the end. Cutting
/// loads two vectors of chords at once, and the last chord ends one vertex further on.
pub(super) const PADDING: usize = 2 * MAX_LANES + 1;

/// The flattened outline. A *chain* is a run of chords, each of which starts where the last ends.
///
/// Chord `i` runs from (`x[i]`, `y[i]`) to (`to_x[i]`, `y[i + 1]`). Within a chain, `to_x[i]` is
/// `x[i + 1]`. At the end of a chain it is `x[i]`, so that the jump to the next chain is a vertical
/// line, which adds nothing and needs no special case.
#[derive(Clone, Debug, Default)]
pub(super) struct Vertices {
    pub(super) x: Buffer<i32>,
    pub(super) to_x: Buffer<i32>,
    pub(super) y: Buffer<i32>,
    pub(super) len: usize,
    /// The last vertex, from which a segment that starts there continues the chain.
    chain_end: [i32; 2],
    chord_count: usize,
    /// The plans of the plain pass, and those of the vector pass.
    plans: Buffer<Plan>,
    plan: Box<GroupPlan>,
}

impl Vertices {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
        self.chord_count = 0;
        // No vertex lies here, so the first segment starts a chain.
        self.chain_end = [-1; 2];
    }

    /// Adds some segments.
    pub(super) fn add<const N: usize>(
        &mut self,
        segments: Columns<'_>,
        grid: Grid,
    ) -> Result<(), Error> {
        let columns = segments.split::<N>();
        // With all plans made first, a mispredicted loop below need not wait for the next plan.
        let mut all_chords = 0;
        for (index, plan) in self.plans.reserve(segments.len).iter_mut().enumerate() {
            *plan = Plan::new(grid.place(columns.get(index)), LEAST_BEND);
            all_chords += plan.chords as usize;
        }
        let mut chain_end = self.chain_end;
        let Chains {
            x,
            to_x,
            y,
            mut len,
            plans,
            ..
        } = self.extend(all_chords, segments.len)?;
        for (index, plan) in plans[..segments.len].iter().enumerate() {
            let start = grid.snap([columns.x[0][index], columns.y[0][index]]);
            let end = grid.snap([columns.x[N - 1][index], columns.y[N - 1][index]]);
            // A segment that continues a chain shares that chain's last vertex.
            let continues = (start[0] == chain_end[0]) & (start[1] == chain_end[1]);
            let mut at = len - usize::from(continues);
            x[at] = start[0];
            y[at] = start[1];
            for number in 1..plan.chords {
                let [placed_x, placed_y] = plan.vertex::<N>(number);
                let inner_x = grid.x.snap(placed_x);
                x[at + 1] = inner_x;
                y[at + 1] = grid.y.snap(placed_y);
                to_x[at] = inner_x;
                at += 1;
            }
            x[at + 1] = end[0];
            y[at + 1] = end[1];
            to_x[at + 1] = end[0];
            to_x[at] = end[0];
            len = at + 2;
            chain_end = end;
        }
        self.len = len;
        self.chain_end = chain_end;
        Ok(())
    }

    /// The vector twin of [`add`](Self::add). It plans a vector of segments at a time, and then
    /// evaluates a vector of each segment's vertices at a time.
    #[inline(always)]
    pub(super) fn add_in_lanes<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: Columns<'_>,
        grid: Grid,
    ) -> Result<(), Error> {
        let columns = segments.split::<N>();
        let mut first = 0;
        while first < segments.len {
            let count = GROUP.min(segments.len - first);
            let plan = &mut *self.plan;
            let mut chords = S::i32s::splat(simd, 0);
            let mut ends = [
                S::i32s::splat(simd, self.chain_end[0]),
                S::i32s::splat(simd, self.chain_end[1]),
            ];
            for at in vectors::<S>(0..count) {
                let hulls = grid.place(columns.load(simd, first + at));
                let own_chords = plan.write::<S, N>(simd, at, hulls);
                chords += own_chords & first_lanes(simd, count - at).to_vector();
                ends = plan.write_ends::<S, N>(at, hulls, grid, ends);
            }
            self.chain_end = [plan.axes[0].end[count - 1], plan.axes[1].end[count - 1]];

            let chords = chords.reduce_sum() as usize;
            let chains = self.extend(chords, count)?;
            // Most segments of text have up to eight inner vertices. Two narrow vectors for each
            // cost less than the mispredicted branch that would choose between one and two, unless
            // the segments are so short that the second is seldom needed. The widest vectors are
            // slow to store across cache lines, so they serve only long segments.
            self.len = outlined(
                simd,
                #[inline(always)]
                move || {
                    if lanes::<S>() == MAX_LANES && chords > 6 * count {
                        chains.add_group::<S, f32x16<S>, i32x16<S>, N>(simd, count, grid)
                    } else if lanes::<S>() == 4 && chords <= 4 * count {
                        chains.add_group::<S, f32x4<S>, i32x4<S>, N>(simd, count, grid)
                    } else {
                        chains.add_group::<S, f32x8<S>, i32x8<S>, N>(simd, count, grid)
                    }
                },
            );
            first += GROUP;
        }
        Ok(())
    }

    /// Makes room for so many more chords in so many more chains, if the limit allows them.
    #[inline(always)]
    fn extend(&mut self, chords: usize, chains: usize) -> Result<Chains<'_>, Error> {
        self.chord_count += chords;
        if self.chord_count > limits::MAX_CHORDS as usize {
            return Err(Error::TooComplex {
                what: "chords",
                limit: limits::MAX_CHORDS,
            });
        }
        let length = self.len + chords + chains + PADDING;
        Ok(Chains {
            x: self.x.reserve(length),
            to_x: self.to_x.reserve(length),
            y: self.y.reserve(length),
            len: self.len,
            plans: &self.plans,
            plan: &self.plan,
        })
    }

    /// Adds the [`PADDING`], and makes its first `lanes` chords have no width. Their vertices lie
    /// in different pixels, so that adding their zeros to the cells need not wait for one another.
    #[inline(always)]
    pub(super) fn pad(&mut self, lanes: usize) {
        const COLUMNS: [i32; PADDING] = {
            let mut columns = [0; PADDING];
            let mut index = 0;
            while index < PADDING {
                columns[index] = (index as i32) << GRID_BITS;
                index += 1;
            }
            columns
        };
        let len = self.len as u32 as usize;
        self.x.reserve(len + PADDING)[len..len + lanes].copy_from_slice(&COLUMNS[..lanes]);
        self.to_x.reserve(len + PADDING)[len..len + lanes].copy_from_slice(&COLUMNS[..lanes]);
        self.y.reserve(len + PADDING)[len..len + lanes].fill(0);
    }
}

/// The columns of [`Vertices`] while they are written. All three have one length, so that one
/// bounds check serves them all.
struct Chains<'a> {
    x: &'a mut [i32],
    to_x: &'a mut [i32],
    y: &'a mut [i32],
    len: usize,
    plans: &'a [Plan],
    plan: &'a GroupPlan,
}

impl Chains<'_> {
    /// Adds the first `count` segments of the planned group, and returns the number of vertices.
    #[inline(always)]
    fn add_group<S, F, I, const N: usize>(self, simd: S, count: usize, grid: Grid) -> usize
    where
        S: Simd,
        F: SimdFloat<S, Element = f32> + Number,
        I: SimdInt<S, Element = i32, ByteVector = F::ByteVector> + SimdCvtTruncate<F>,
    {
        const NUMBERS: [f32; MAX_LANES] = [
            1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12., 13., 14., 15., 16.,
        ];
        let Self {
            x,
            to_x,
            y,
            plan,
            len,
            ..
        } = self;
        let to_x = &mut to_x[..x.len()];
        let y = &mut y[..x.len()];
        let [x_plan, y_plan] = &plan.axes;
        // In 32 bits, adding a length cannot overflow, which halves the bounds checks.
        let mut len = len as u32;
        for index in 0..count.min(GROUP) {
            let first = len.wrapping_add_signed(plan.continues[index]) as usize;
            let last_inner =
                (first as u32).wrapping_add(plan.chords[index].cast_unsigned() - 1) as usize;
            // Whole numbers are exact however they were counted up, so the vertices do not depend
            // on the width of a vector.
            let mut numbers: F = load(simd, &NUMBERS, 0);
            let mut at = first;
            loop {
                let t = numbers * plan.step[index] - plan.lead[index];
                let inner_x: I = grid
                    .x
                    .snap_lanes::<S, F, I>(evaluate::<F, N>(&x_plan.polynomial(index), t));
                let inner_y: I = grid
                    .y
                    .snap_lanes::<S, F, I>(evaluate::<F, N>(&y_plan.polynomial(index), t));
                store(inner_x, x, at + 1);
                store(inner_y, y, at + 1);
                store(inner_x, to_x, at);
                at += F::LEN;
                if at >= last_inner {
                    break;
                }
                numbers += F::LEN as f32;
            }
            x[last_inner + 1] = x_plan.end[index];
            y[last_inner + 1] = y_plan.end[index];
            to_x[last_inner + 1] = x_plan.end[index];
            to_x[last_inner] = x_plan.end[index];
            x[first] = x_plan.start[index];
            y[first] = y_plan.start[index];
            len = (last_inner as u32).wrapping_add(2);
        }
        len as usize
    }
}
