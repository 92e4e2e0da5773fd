//! Narrows all pairs of segments down to the few that may meet.
//!
//! Segments that share a join get a proof of their own in [`Neighbours`]. For all other pairs the
//! boxes are compared, and the few pairs whose boxes meet are then separated by their fat lines.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{count_lanes, first_lanes, lane_numbers, load, set_bits, store, vectors};

use super::boxes::BLOCK;
use super::fat_lines::FatLines;
use super::neighbours::{self, Neighbours};
use crate::Error;
use crate::overlap::budget::Budget;
use crate::segments::{PAGE, Segments};

/// How far apart segments must be for `f32` to prove it, as a share of the largest coordinate. The
/// model's nudges stay well below it.
const MARGIN: f32 = 1.0 / 65536.0;

/// How many hits are collected before their fat lines are compared.
const BATCH: usize = 256;

/// The pairs whose fat lines are compared for one step of the budget.
const PAIRS_PER_STEP: usize = 8;

/// The steps that a candidate takes from the budget, which bounds the memory of the list as well.
const CANDIDATE_COST: usize = 2;

#[derive(Clone, Debug, Default)]
pub(crate) struct BroadPhase {
    /// The pairs of segments that may meet, lower first. One that may loop is paired with itself.
    pub(crate) candidates: Vec<[u16; 2]>,
    pub(crate) neighbours: Neighbours,
    hits: Box<BoxHits>,
}

/// A hit is a segment whose box meets some of a block's boxes. Their segments are its partners.
#[derive(Clone, Debug)]
#[repr(align(64))]
struct BoxHits {
    /// For each segment of a page, a bit for each box that it meets in the block at hand.
    met: [i32; PAGE],
    /// A segment in the low half, and the start of a block in the high half.
    places: [i32; BATCH + PAGE],
    /// A bit for each segment of that block whose box it meets.
    partners: [i32; BATCH + PAGE],
}

impl Default for BoxHits {
    fn default() -> Self {
        Self {
            met: [0; _],
            places: [0; _],
            partners: [0; _],
        }
    }
}

impl BroadPhase {
    #[inline(always)]
    pub(crate) fn run<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let Self {
            candidates,
            neighbours,
            hits,
        } = self;
        candidates.clear();
        let margin = segments.reach() * MARGIN;
        neighbours.run::<S, N>(simd, segments, margin, candidates);
        let (mut block, mut next, mut count) = (0, 0, 0);
        while block < segments.len {
            let run = neighbours.boxes.near_block(block, next);
            next = run.end;
            count = hits.add(simd, neighbours, block, run, count);
            if next == segments.len {
                block += BLOCK;
                next = block;
            }
            if count >= BATCH || block >= segments.len {
                let before = candidates.len();
                let pairs =
                    hits.compare_fat_lines::<S, N>(simd, count, segments, margin, candidates);
                budget.spend(
                    count + pairs / PAIRS_PER_STEP + CANDIDATE_COST * (candidates.len() - before),
                )?;
                count = 0;
            }
        }
        // Sort the pairs, so that every instruction set resolves them in the same order.
        candidates
            .sort_unstable_by_key(|&[lower, higher]| u32::from(lower) << 16 | u32::from(higher));
        Ok(())
    }

    /// Makes candidates of all neighbours. Nudges can make two cross where they join in a cusp.
    pub(crate) fn distrust_joins(&mut self, segments: &Segments) {
        for segment in 0..segments.len {
            self.candidates.push([segment as u16; 2]);
            self.candidates.extend(neighbours::join(
                segment,
                self.neighbours.successor(segment),
            ));
        }
        self.candidates.sort_unstable();
        self.candidates.dedup();
    }
}

impl BoxHits {
    /// Compares the boxes of a `run` of segments with the earlier ones of a `block`, but for their
    /// neighbours. Adds to the `count` hits so far, and returns how many there are then.
    #[inline(always)]
    fn add<S: Simd>(
        &mut self,
        simd: S,
        neighbours: &Neighbours,
        block: usize,
        run: Range<usize>,
        mut count: usize,
    ) -> usize {
        if run.is_empty() {
            return count;
        }
        let (notes, first) = (&neighbours.pages[run.start / PAGE], run.start / PAGE * PAGE);
        let rows = run.start - first..PAGE.min(run.end - first);
        neighbours
            .boxes
            .meet(simd, block, run.start / PAGE, rows.clone(), &mut self.met);
        for at in vectors::<S>(rows.clone()) {
            let earlier = (load::<S, S::i32s>(simd, &notes.predecessors, at) - block as i32).max(0);
            let successor = load::<S, S::i32s>(simd, &notes.successors, at) - block as i32;
            let others = load::<S, S::i32s>(simd, &self.met, at)
                & (bit(simd, earlier) - 1)
                & !bit(simd, successor);
            let chosen = others.simd_ne(0) & first_lanes(simd, rows.end - at);
            let places = lane_numbers(simd) + ((first + at) | (block << 16)) as i32;
            store(places.compress(chosen), &mut self.places, count);
            store(others.compress(chosen), &mut self.partners, count);
            count += count_lanes::<S>(chosen);
        }
        count
    }

    /// Makes a candidate pair of each of the first `count` hits and each partner that no fat line
    /// separates from it. Returns the number of pairs that it compared.
    #[inline(always)]
    fn compare_fat_lines<S: Simd, const N: usize>(
        &self,
        simd: S,
        count: usize,
        segments: &Segments,
        margin: f32,
        candidates: &mut Vec<[u16; 2]>,
    ) -> usize {
        let mut pairs = 0;
        for at in vectors::<S>(0..count) {
            let (places, mut present) = (
                load::<S, S::i32s>(simd, &self.places, at),
                first_lanes(simd, count - at),
            );
            let (own, blocks) = (places & 0xFFFF, places >> 16 & 0xFFFF);
            let hulls = segments.pick::<S, N>(simd, own, present);
            let fat_lines = FatLines::<S>::along(hulls, margin);
            let mut partners =
                present.select(load(simd, &self.partners, at), S::i32s::splat(simd, 0));
            // Few hits have more than two partners.
            while present.any_true() {
                let partner = blocks + ((partners - 1) & !partners).count_ones();
                let theirs = segments.pick::<S, N>(simd, partner, present);
                let mut separated =
                    fat_lines.miss(theirs) | FatLines::<S>::along(theirs, margin).miss(hulls);
                if (present & !separated).any_true() {
                    separated |= FatLines::<S>::across(hulls, margin).miss(theirs)
                        | FatLines::<S>::across(theirs, margin).miss(hulls);
                }
                if (present & !separated).any_true() {
                    add_pairs(
                        candidates,
                        (partner | own << 16).as_slice(),
                        (present & !separated).to_bitmask(),
                    );
                }
                pairs += count_lanes::<S>(present);
                partners &= partners - 1;
                present = partners.simd_ne(0);
            }
        }
        pairs
    }
}

/// Adds the chosen ones of `pairs`, which have a segment in each half.
#[cold]
fn add_pairs(candidates: &mut Vec<[u16; 2]>, pairs: &[i32], chosen: u64) {
    candidates
        .extend(set_bits(chosen).map(|lane| [pairs[lane] as u16, (pairs[lane] >> 16) as u16]));
}

/// The bit at each position, or none where that lies outside the 32.
#[inline(always)]
fn bit<S: Simd>(simd: S, positions: S::i32s) -> S::i32s {
    let is_inside = positions.cast_unsigned().simd_lt(32);
    is_inside.select(
        S::i32s::splat(simd, 1) << (positions & 31),
        S::i32s::splat(simd, 0),
    )
}
