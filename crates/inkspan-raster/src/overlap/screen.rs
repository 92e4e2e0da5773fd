//! Narrows all pairs of segments down to the few that may meet.
//!
//! Neighbours get a proof of their own. Of the others, the boxes of all pairs are compared, and the
//! few pairs that are left are then parted by their strips.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;

use super::boxes::{BLOCK, Boxes};
use super::budget::Budget;
use super::joins;
use super::strips::Strips;
use crate::Error;
use crate::column::Column;
use crate::lanes::{Chunks, count_lanes, first_lanes, lane_numbers, lanes, load, set_bits, store};
use crate::segments::{Hulls, Segments};

/// How far apart segments must be for `f32` to prove it, as a share of the largest coordinate. The
/// model's nudges stay well below it.
const MARGIN: f32 = 1.0 / 65536.0;

/// How many candidates are collected before their strips are compared. It bounds their memory.
const CANDIDATE_BATCH: usize = 1024;

/// The steps that a suspect takes from the budget, which bounds the memory of the list as well.
const SUSPECT_COST: usize = 2;

#[derive(Clone, Debug, Default)]
pub(super) struct Screen {
    /// The pairs of segments that may meet, lower first. One that may loop is paired with itself.
    pub(super) suspects: Vec<[u16; 2]>,
    pub(super) boxes: Boxes,
    strips: [Column<f32>; 4],
    /// The segment before each in its contour, and the one after.
    neighbours: [Column<i32>; 2],
    /// For each segment, a bit for each box that it meets in the block at hand.
    met: Column<i32>,
    /// A segment in the low half, and the start of a block in the high half.
    candidates: Column<i32>,
    /// For each candidate, a bit for each segment of the block whose box meets its box.
    rivals: Column<i32>,
}

impl Screen {
    #[inline(always)]
    pub(super) fn run<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        self.suspects.clear();
        self.survey::<S, N>(simd, segments);
        let mut count = 0;
        for block_start in (0..segments.len).step_by(BLOCK) {
            count = self.compare_boxes(simd, block_start..segments.len, count);
            if count >= CANDIDATE_BATCH || block_start + BLOCK >= segments.len {
                self.compare_strips::<S, N>(simd, segments, core::mem::take(&mut count), budget)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn successor(&self, segment: usize) -> usize {
        self.neighbours[1][segment] as usize
    }

    /// Makes suspects of all neighbours. Nudges can make two cross where they join in a cusp.
    pub(super) fn distrust_joins(&mut self, segments: &Segments) {
        for contour in segments.contours() {
            contour
                .clone()
                .for_each(|segment| add_neighbours(&mut self.suspects, contour.clone(), segment, 1, 1));
        }
        self.suspects.sort_unstable();
        self.suspects.dedup();
    }

    /// Finds each segment's box, strip and neighbours, and checks the joins.
    #[inline(always)]
    fn survey<S: Simd, const N: usize>(&mut self, simd: S, segments: &Segments) {
        let (columns, length, margin) =
            (segments.columns::<N>(), segments.len + BLOCK, segments.reach() * MARGIN);
        let mut boxes = self.boxes.writer(segments);
        let ([normal_x, normal_y, low, high], [before, after]) = (&mut self.strips, &mut self.neighbours);
        let mut strips = [normal_x.room(length), normal_y.room(length), low.room(length), high.room(length)];
        let (before, after) = (before.room(length), after.room(length));
        for chunk in Chunks::new::<S>(&segments.contour_ends) {
            let hulls = columns.load(simd, chunk.at);
            boxes.write::<S, N>(hulls, chunk.at);
            for (column, values) in strips.iter_mut().zip(Strips::<S>::new(hulls, margin).to_array()) {
                store(values, column, chunk.at);
            }
            let own = lane_numbers(simd) + chunk.at as i32;
            let (first, last) =
                (S::i32s::splat(simd, chunk.start as i32), S::i32s::splat(simd, chunk.end as i32 - 1));
            store(own.simd_eq(first).select(last, own - 1), before, chunk.at);
            store(own.simd_eq(last).select(first, own + 1), after, chunk.at);

            let following = choose::<S, N>(
                own.simd_eq(last),
                columns.splat(simd, chunk.start),
                columns.load(simd, chunk.at + 1),
            );
            let joins = own.simd_le(last)
                & !joins::meet_only_at_join::<S, N>(hulls, following, own.simd_le(last), margin);
            let loops = own.simd_le(last) & !joins::cannot_loop::<S, N>(simd, hulls);
            if (joins | loops).any_true() {
                add_neighbours(
                    &mut self.suspects,
                    chunk.start..chunk.end,
                    chunk.at,
                    joins.to_bitmask(),
                    loops.to_bitmask(),
                );
            }
        }
        self.boxes.finish();
    }

    /// Compares the boxes of `segments` with the earlier ones of their first block, but for their
    /// neighbours. Adds to the `count` candidates so far, and returns how many there are then.
    #[inline(always)]
    fn compare_boxes<S: Simd>(&mut self, simd: S, segments: Range<usize>, mut count: usize) -> usize {
        let length = segments.end + BLOCK;
        let (candidates, rivals) = (self.candidates.room(count + length), self.rivals.room(count + length));
        let (met, [before, after]) = (self.met.room(length), &self.neighbours);
        let (before, after) = (&before[..length], &after[..length]);
        let (boxes, start) = (self.boxes.block(simd, segments.start), segments.start as i32);
        for run in self.boxes.near_block(segments.start) {
            boxes.meet(run.start, &mut met[run.clone()]);
            for at in run.clone().step_by(lanes::<S>()) {
                let own = lane_numbers(simd) + at as i32;
                let neighbours = bit(simd, load::<S, S::i32s>(simd, before, at) - start)
                    | bit(simd, load::<S, S::i32s>(simd, after, at) - start);
                let earlier = bit(simd, own - start) - 1;
                let others = load::<S, S::i32s>(simd, met, at) & earlier & !neighbours;
                let chosen = others.simd_ne(0) & first_lanes(simd, run.end - at);
                store((own | start << 16).compress(chosen), candidates, count);
                store(others.compress(chosen), rivals, count);
                count += count_lanes::<S>(chosen);
            }
        }
        count
    }

    /// Makes suspects of those among the first `count` candidates that no strip parts.
    #[inline(always)]
    fn compare_strips<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        count: usize,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let (columns, length) = (segments.columns::<N>(), segments.len + BLOCK);
        let [normal_x, normal_y, low, high] = &self.strips;
        let strips = [&normal_x[..length], &normal_y[..length], &low[..length], &high[..length]];
        let (window, suspects_before) = ((1 << lanes::<S>()) - 1, self.suspects.len());
        for (&candidate, &rivals) in self.candidates[..count].iter().zip(self.rivals.iter()) {
            let (segment, block_start) = (usize::from(candidate as u16), (candidate as u32 >> 16) as usize);
            let mut rivals = u64::from(rivals as u32);
            // Rivals tend to lie close together, so that one vector from the first on holds them all.
            while rivals != 0 {
                let skipped = rivals.trailing_zeros();
                let first = block_start + skipped as usize;
                let (mut own, mut theirs) = ([S::f32s::splat(simd, 0.0); 4], [S::f32s::splat(simd, 0.0); 4]);
                for (k, column) in strips.into_iter().enumerate() {
                    (own[k], theirs[k]) = (S::f32s::splat(simd, column[segment]), load(simd, column, first));
                }
                let parted = Strips::<S>::from_array(own).miss(columns.load(simd, first))
                    | Strips::<S>::from_array(theirs).miss(columns.splat(simd, segment));
                for lane in set_bits(rivals >> skipped & window & !parted.to_bitmask()) {
                    self.suspects.push([(first + lane) as u16, segment as u16]);
                }
                rivals &= !(window << skipped);
            }
        }
        budget.spend(count + SUSPECT_COST * (self.suspects.len() - suspects_before))
    }
}

/// Makes suspects of the `joins` and `loops` of the segments that those bits stand for, from `first` on.
#[cold]
fn add_neighbours(suspects: &mut Vec<[u16; 2]>, contour: Range<usize>, first: usize, joins: u64, loops: u64) {
    // Segment by segment, so that the order does not depend on the width of a vector.
    for lane in set_bits(joins | loops) {
        let (segment, is_join) = (first + lane, joins >> lane & 1 != 0);
        if loops >> lane & 1 != 0 {
            suspects.push([segment as u16; 2]);
        }
        if is_join && segment + 1 < contour.end {
            suspects.push([segment as u16, segment as u16 + 1]);
        } else if is_join && contour.len() > 2 {
            // In a shorter contour, the last join brings no new pair.
            suspects.push([contour.start as u16, segment as u16]);
        }
    }
}

/// The bit at each position, or none where that lies outside the 32.
#[inline(always)]
fn bit<S: Simd>(simd: S, positions: S::i32s) -> S::i32s {
    (positions & !31).simd_eq(0).select(S::i32s::splat(simd, 1) << (positions & 31), S::i32s::splat(simd, 0))
}

#[inline(always)]
fn choose<S: Simd, const N: usize>(
    mask: S::mask32s,
    set: Hulls<S, N>,
    mut clear: Hulls<S, N>,
) -> Hulls<S, N> {
    for k in 0..N {
        (clear.x[k], clear.y[k]) = (mask.select(set.x[k], clear.x[k]), mask.select(set.y[k], clear.y[k]));
    }
    clear
}
