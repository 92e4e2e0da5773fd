//! Narrows all pairs of segments down to the few that may meet.
//!
//! Neighbours get a proof of their own in the [`Survey`]. Of the others, the boxes of all pairs are
//! compared, and the few pairs that are left are then parted by their strips.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;

use super::boxes::BLOCK;
use super::budget::Budget;
use super::strips::Strips;
use super::survey::{self, Survey};
use crate::Error;
use crate::segments::PAGE;
use crate::segments::Segments;
use inkspan_simd::lanes::{count_lanes, first_lanes, lane_numbers, load, set_bits, store, vectors};

/// How far apart segments must be for `f32` to prove it, as a share of the largest coordinate. The
/// model's nudges stay well below it.
const MARGIN: f32 = 1.0 / 65536.0;

/// How many candidates are collected before their strips are compared.
const BATCH: usize = 256;

/// The pairs whose strips are compared for one step of the budget.
const PAIRS_PER_STEP: usize = 8;

/// The steps that a suspect takes from the budget, which bounds the memory of the list as well.
const SUSPECT_COST: usize = 2;

#[derive(Clone, Debug, Default)]
pub(super) struct Screen {
    /// The pairs of segments that may meet, lower first. One that may loop is paired with itself.
    pub(super) suspects: Vec<[u16; 2]>,
    pub(super) survey: Survey,
    candidates: Box<Candidates>,
}

/// The segments whose boxes meet some of a block's.
#[derive(Clone, Debug)]
#[repr(align(64))]
struct Candidates {
    /// For each segment of a page, a bit for each box that it meets in the block at hand.
    met: [i32; PAGE],
    /// A segment in the low half, and the start of a block in the high half.
    places: [i32; BATCH + PAGE],
    /// A bit for each segment of that block whose box it meets.
    rivals: [i32; BATCH + PAGE],
}

impl Default for Candidates {
    fn default() -> Self {
        Self {
            met: [0; _],
            places: [0; _],
            rivals: [0; _],
        }
    }
}

impl Screen {
    #[inline(always)]
    pub(super) fn run<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let Self {
            suspects,
            survey,
            candidates,
        } = self;
        suspects.clear();
        let margin = segments.reach() * MARGIN;
        survey.run::<S, N>(simd, segments, margin, suspects);
        let (mut block, mut next, mut count) = (0, 0, 0);
        while block < segments.len {
            let run = survey.boxes.near_block(block, next);
            next = run.end;
            count = candidates.add(simd, survey, block, run, count);
            if next == segments.len {
                block += BLOCK;
                next = block;
            }
            if count >= BATCH || block >= segments.len {
                let before = suspects.len();
                let pairs =
                    candidates.compare_strips::<S, N>(simd, count, segments, margin, suspects);
                budget.spend(
                    count + pairs / PAIRS_PER_STEP + SUSPECT_COST * (suspects.len() - before),
                )?;
                count = 0;
            }
        }
        // Or their order would depend on the width of a vector.
        suspects
            .sort_unstable_by_key(|&[lower, higher]| u32::from(lower) << 16 | u32::from(higher));
        Ok(())
    }

    /// Makes suspects of all neighbours. Nudges can make two cross where they join in a cusp.
    pub(super) fn distrust_joins(&mut self, segments: &Segments) {
        for segment in 0..segments.len {
            self.suspects.push([segment as u16; 2]);
            self.suspects
                .extend(survey::join(segment, self.survey.successor(segment)));
        }
        self.suspects.sort_unstable();
        self.suspects.dedup();
    }
}

impl Candidates {
    /// Compares the boxes of a `run` of segments with the earlier ones of a `block`, but for their
    /// neighbours. Adds to the `count` candidates so far, and returns how many there are then.
    #[inline(always)]
    fn add<S: Simd>(
        &mut self,
        simd: S,
        survey: &Survey,
        block: usize,
        run: Range<usize>,
        mut count: usize,
    ) -> usize {
        if run.is_empty() {
            return count;
        }
        let (notes, first) = (&survey.pages[run.start / PAGE], run.start / PAGE * PAGE);
        let rows = run.start - first..PAGE.min(run.end - first);
        survey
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
            store(others.compress(chosen), &mut self.rivals, count);
            count += count_lanes::<S>(chosen);
        }
        count
    }

    /// Makes suspects of the first `count` candidates and those of their rivals that no strip parts
    /// them from. Returns the number of pairs.
    #[inline(always)]
    fn compare_strips<S: Simd, const N: usize>(
        &self,
        simd: S,
        count: usize,
        segments: &Segments,
        margin: f32,
        suspects: &mut Vec<[u16; 2]>,
    ) -> usize {
        let mut pairs = 0;
        for at in vectors::<S>(0..count) {
            let (places, mut present) = (
                load::<S, S::i32s>(simd, &self.places, at),
                first_lanes(simd, count - at),
            );
            let (own, blocks) = (places & 0xFFFF, places >> 16 & 0xFFFF);
            let hulls = segments.pick::<S, N>(simd, own, present);
            let strips = Strips::<S>::along(hulls, margin);
            let mut rivals = present.select(load(simd, &self.rivals, at), S::i32s::splat(simd, 0));
            // Few candidates have more than two rivals.
            while present.any_true() {
                let rival = blocks + ((rivals - 1) & !rivals).count_ones();
                let theirs = segments.pick::<S, N>(simd, rival, present);
                let mut parted =
                    strips.miss(theirs) | Strips::<S>::along(theirs, margin).miss(hulls);
                if (present & !parted).any_true() {
                    parted |= Strips::<S>::across(hulls, margin).miss(theirs)
                        | Strips::<S>::across(theirs, margin).miss(hulls);
                }
                if (present & !parted).any_true() {
                    add_pairs(
                        suspects,
                        (rival | own << 16).as_slice(),
                        (present & !parted).to_bitmask(),
                    );
                }
                pairs += count_lanes::<S>(present);
                rivals &= rivals - 1;
                present = rivals.simd_ne(0);
            }
        }
        pairs
    }
}

/// Adds the chosen ones of `pairs`, which have a segment in each half.
#[cold]
fn add_pairs(suspects: &mut Vec<[u16; 2]>, pairs: &[i32], chosen: u64) {
    suspects.extend(set_bits(chosen).map(|lane| [pairs[lane] as u16, (pairs[lane] >> 16) as u16]));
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
