//! Turns segments into chains of vertices on the grid, and sets horizontal lines aside.
//!
//! A vertical line has no width, so it adds nothing to any cell, and is dropped here.

use alloc::boxed::Box;

use fearless_simd::{f32x8, f32x16, i32x8, i32x16, prelude::*};
use inkspan_simd::Buffer;
use inkspan_simd::lanes::{
    MAX_LANES, count_lanes, first_lanes, lanes, load, set_bits, store, vectors,
};

use super::grid::{GRID_BITS, Grid};
use super::plan::{GROUP, GroupPlan, LEAST_BEND, Plan, evaluate};
use crate::float::Number;
use crate::segments::{Columns, all_equal, is_constant};
use crate::{Error, limits};

/// The number of vertices after the last, so that no vector reads or writes past the end.
pub(super) const PADDING: usize = 2 * MAX_LANES + 1;

/// The flattened outline.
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
    pub(super) spans: Spans,
    /// The last vertex, from which a segment that starts there continues the chain.
    chain_end: [i32; 2],
    chord_count: usize,
    plan: Box<GroupPlan>,
}

/// A horizontal line on the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    pub(super) from: i32,
    pub(super) to: i32,
    pub(super) y: i32,
}

/// A list of [`Span`]s, with a column for each field.
#[derive(Clone, Debug, Default)]
pub(super) struct Spans {
    from: Buffer<i32>,
    to: Buffer<i32>,
    y: Buffer<i32>,
    len: usize,
}

impl Spans {
    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = Span> + '_ {
        let ends = self.from[..self.len].iter().zip(&self.to[..self.len]);
        ends.zip(&self.y[..self.len])
            .map(|((&from, &to), &y)| Span { from, to, y })
    }

    /// The free ends of the three columns, with room for `count` spans.
    #[inline(always)]
    fn reserve(&mut self, count: usize) -> [&mut [i32]; 3] {
        let length = self.len + count;
        [
            &mut self.from.reserve(length)[self.len..],
            &mut self.to.reserve(length)[self.len..],
            &mut self.y.reserve(length)[self.len..],
        ]
    }
}

impl Vertices {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
        self.spans.len = 0;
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
        for index in 0..segments.len {
            let hull = columns.get(index);
            if is_constant(hull.x) {
                continue;
            }
            let placed = grid.place(hull);
            let start = [grid.x.snap(placed.x[0]), grid.y.snap(placed.y[0])];
            let end = [grid.x.snap(placed.x[N - 1]), grid.y.snap(placed.y[N - 1])];
            if is_constant(hull.y) {
                let [from, to, y] = self.spans.reserve(1);
                from[0] = start[0];
                to[0] = end[0];
                y[0] = start[1];
                self.spans.len += 1;
                continue;
            }
            let plan = Plan::new(placed, LEAST_BEND);
            let chords = plan.chords as usize;
            let mut chains = self.extend(chords, 1)?;
            let first = chains.start_at(start);
            let Chains { x, to_x, y, .. } = &mut chains;
            let inner = first + 1..first + chords;
            let inner = x[inner.clone()]
                .iter_mut()
                .zip(&mut y[inner])
                .zip(&mut to_x[first..]);
            for (number, ((x, y), to_x)) in (1..).zip(inner) {
                let [placed_x, placed_y] = plan.vertex(number);
                *x = grid.x.snap(placed_x);
                *y = grid.y.snap(placed_y);
                *to_x = *x;
            }
            chains.set_ends(first, first + chords, start, end);
            (self.len, self.chain_end) = (chains.len, chains.end);
        }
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
            let [span_from, span_to, span_y] = self.spans.reserve(GROUP + MAX_LANES);
            let mut span_count = 0;
            let mut slanted: u64 = 0;
            let mut chords = S::i32s::splat(simd, 0);
            for at in vectors::<S>(0..count) {
                let hulls = columns.load(simd, first + at);
                let has_width = first_lanes(simd, count - at) & !all_equal::<S, N>(hulls.x);
                let is_level = all_equal::<S, N>(hulls.y);
                let is_slanted = has_width & !is_level;
                slanted |= is_slanted.to_bitmask() << at;
                let placed = grid.place_lanes::<S, N>(hulls);
                let own_chords = self.plan.write::<S, N>(simd, at, placed, grid);
                chords += is_slanted.select(own_chords, S::i32s::splat(simd, 0));

                let is_span = has_width & is_level;
                let [x, y] = &self.plan.axes;
                store(
                    load::<S, S::i32s>(simd, &x.start, at).compress(is_span),
                    span_from,
                    span_count,
                );
                store(
                    load::<S, S::i32s>(simd, &x.end, at).compress(is_span),
                    span_to,
                    span_count,
                );
                store(
                    load::<S, S::i32s>(simd, &y.start, at).compress(is_span),
                    span_y,
                    span_count,
                );
                span_count += count_lanes::<S>(is_span);
            }
            self.spans.len += span_count;

            let mut chains = self.extend(chords.reduce_sum() as usize, GROUP)?;
            // Most segments of text have up to eight inner vertices. Two narrow vectors for each
            // cost less than the mispredicted branch that would choose between one and two.
            if lanes::<S>() == MAX_LANES {
                chains.add_group::<S, f32x16<S>, i32x16<S>, N>(simd, slanted, grid);
            } else {
                chains.add_group::<S, f32x8<S>, i32x8<S>, N>(simd, slanted, grid);
            }
            (self.len, self.chain_end) = (chains.len, chains.end);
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
            end: self.chain_end,
            plan: &self.plan,
        })
    }

    /// Writes the [`PADDING`], whose chords have no width. Its vertices lie in different pixels, so
    /// that adding their zeros to the cells need not wait for one another.
    #[inline(always)]
    pub(super) fn pad(&mut self) {
        const COLUMNS: [i32; PADDING] = {
            let mut columns = [0; PADDING];
            let mut index = 0;
            while index < PADDING {
                columns[index] = (index as i32) << GRID_BITS;
                index += 1;
            }
            columns
        };
        let length = self.len + PADDING;
        self.x.reserve(length)[self.len..].copy_from_slice(&COLUMNS);
        self.to_x.reserve(length)[self.len..].copy_from_slice(&COLUMNS);
        self.y.reserve(length)[self.len..].fill(0);
    }
}

/// The columns of [`Vertices`] while they are written. All three have one length, so that one bounds
/// check serves them all.
struct Chains<'a> {
    x: &'a mut [i32],
    to_x: &'a mut [i32],
    y: &'a mut [i32],
    len: usize,
    end: [i32; 2],
    plan: &'a GroupPlan,
}

impl Chains<'_> {
    /// The index for the first vertex of a segment. One that continues a chain shares its end.
    #[inline(always)]
    fn start_at(&self, start: [i32; 2]) -> usize {
        let continues = (start[0] == self.end[0]) & (start[1] == self.end[1]);
        self.len - usize::from(continues)
    }

    /// Completes a segment whose inner vertices are written.
    #[inline(always)]
    fn set_ends(&mut self, first: usize, last: usize, start: [i32; 2], end: [i32; 2]) {
        [self.x[first], self.y[first]] = start;
        [self.x[last], self.y[last]] = end;
        self.to_x[last - 1] = end[0];
        self.to_x[last] = end[0];
        self.len = last + 1;
        self.end = end;
    }

    /// Adds those segments of the planned group whose bits are set in `slanted`.
    #[inline(always)]
    fn add_group<S, F, I, const N: usize>(&mut self, simd: S, slanted: u64, grid: Grid)
    where
        S: Simd,
        F: SimdFloat<S, Element = f32> + Number,
        I: SimdBase<S, Element = i32> + SimdCvtTruncate<F>,
    {
        const NUMBERS: [f32; MAX_LANES] = [
            1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12., 13., 14., 15., 16.,
        ];
        let plan = self.plan;
        let [x_plan, y_plan] = &plan.axes;
        for index in set_bits(slanted) {
            let index = index % GROUP;
            let start = [x_plan.start[index], y_plan.start[index]];
            // In 32 bits, adding a length cannot overflow, which halves the bounds checks.
            let first = self.start_at(start) as u32 as usize;
            let last = first + plan.chords[index].cast_unsigned() as usize;
            // Whole numbers are exact however they were counted up, so the vertices do not depend
            // on the width of a vector.
            let mut numbers: F = load(simd, &NUMBERS, 0);
            let mut at = first;
            loop {
                let t = numbers * plan.step[index] - plan.lead[index];
                let x: I = grid
                    .x
                    .snap_lanes::<S, F, I>(evaluate(x_plan.polynomial::<N>(index), t));
                let y: I = grid
                    .y
                    .snap_lanes::<S, F, I>(evaluate(y_plan.polynomial::<N>(index), t));
                store(x, self.x, at + 1);
                store(y, self.y, at + 1);
                store(x, self.to_x, at);
                at += F::LEN;
                if at + 1 >= last {
                    break;
                }
                numbers += F::LEN as f32;
            }
            self.set_ends(first, last, start, [x_plan.end[index], y_plan.end[index]]);
        }
    }
}
