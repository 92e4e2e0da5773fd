//! Narrows all pairs of segments down to the few that may meet.
//!
//! Neighbours get a proof of their own. Of the others, the boxes of all pairs are compared, 32 at a
//! time in 16 bits, and the few pairs that are left are then parted by their strips.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::{i16x32, prelude::*};

use super::budget::Budget;
use super::joins;
use super::strips::Strips;
use crate::Error;
use crate::lanes::{Chunks, first_lanes, lane_numbers, lanes, load, room, set_bits, store};
use crate::segments::{Hull, Hulls, Segments, extent};

/// The segments whose boxes are compared at once.
pub(super) const BLOCK: usize = 32;

/// A box's sides, in 16 bits, run from about minus this to plus this.
const BOX_RANGE: f32 = 32_000.0;

/// How many candidates are collected before their strips are compared. It bounds their memory.
const CANDIDATE_BATCH: usize = 1024;

/// Left, top, right and bottom.
type Sides<T> = [T; 4];

/// A segment, and the later segments of one block whose boxes meet its box.
#[derive(Clone, Copy, Debug, Default)]
struct Candidates {
    segment: u16,
    block_start: u16,
    others: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Screen {
    /// The pairs of segments that may meet. A segment that may loop is paired with itself.
    pub(super) suspects: Vec<[u16; 2]>,
    /// How far apart segments must be for `f32` to prove it. The model's nudges stay below it.
    pub(super) margin: f32,
    /// The box round each block but the first.
    block_boxes: Vec<Sides<i16>>,
    boxes: Sides<Vec<i16>>,
    strips: [Vec<f32>; 4],
    /// The segment that follows each in its contour.
    successors: Vec<i16>,
    candidates: Vec<Candidates>,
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
        self.block_boxes.clear();
        self.margin = segments.reach() / 65536.0;
        self.survey::<S, N>(simd, segments);
        let mut count = 0;
        for block_start in (0..segments.len).step_by(BLOCK) {
            count = self.compare_boxes(simd, segments.len, block_start, count);
            if count >= CANDIDATE_BATCH || block_start + BLOCK >= segments.len {
                self.compare_strips::<S, N>(simd, segments, core::mem::take(&mut count), budget)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn successor(&self, segment: usize) -> usize {
        usize::from(self.successors[segment].cast_unsigned())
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

    /// Whether a segment of the given block may cross the line on which coordinate `axis` is `value`.
    #[inline(always)]
    pub(super) fn block_may_cross(&self, segments: &Segments, block: usize, axis: usize, value: f32) -> bool {
        let Some(sides) = self.block_boxes.get(block.wrapping_sub(1)) else { return true };
        let value = BoxScale::new(segments).apply(axis, value);
        f32::from(sides[axis]) - 2.0 <= value && value <= f32::from(sides[axis + 2]) + 2.0
    }

    /// Finds each segment's box, strip and successor, and checks the joins.
    #[inline(always)]
    fn survey<S: Simd, const N: usize>(&mut self, simd: S, segments: &Segments) {
        let (columns, scale, length) =
            (segments.columns::<N>(), BoxScale::new(segments), segments.len + BLOCK);
        let [left, top, right, bottom] = &mut self.boxes;
        let mut boxes = [room(left, length), room(top, length), room(right, length), room(bottom, length)];
        let [normal_x, normal_y, low, high] = &mut self.strips;
        let mut strips =
            [room(normal_x, length), room(normal_y, length), room(low, length), room(high, length)];
        let successors = room(&mut self.successors, length);
        for chunk in Chunks::new::<S>(&segments.contour_ends) {
            let hulls = columns.load(simd, chunk.at);
            for (column, side) in boxes.iter_mut().zip(scale.boxes::<S, N>(hulls)) {
                store(side.saturating_narrow(side), column, chunk.at);
            }
            for (column, values) in strips.iter_mut().zip(Strips::<S>::new(hulls, self.margin).to_array()) {
                store(values, column, chunk.at);
            }
            let next = lane_numbers(simd) + (chunk.at + 1) as i32;
            let wraps = next.simd_eq(chunk.end as i32);
            let next = wraps.select(S::i32s::splat(simd, chunk.start as i32), next);
            store(next.narrow(next), successors, chunk.at);

            let following =
                choose::<S, N>(wraps, columns.splat(simd, chunk.start), columns.load(simd, chunk.at + 1));
            let present = first_lanes(simd, chunk.end - chunk.at);
            let unproved_joins = present & !joins::meet_only_at_join::<S, N>(hulls, following, self.margin);
            let possible_loops = present & !joins::cannot_loop::<S, N>(simd, hulls);
            if (unproved_joins | possible_loops).any_true() {
                add_neighbours(
                    &mut self.suspects,
                    chunk.start..chunk.end,
                    chunk.at,
                    unproved_joins.to_bitmask(),
                    possible_loops.to_bitmask(),
                );
            }
        }
    }

    /// Compares a block's boxes with those of all earlier segments but their neighbours. Adds to
    /// the `count` candidates so far, and returns how many there are then.
    #[inline(always)]
    fn compare_boxes<S: Simd>(
        &mut self,
        simd: S,
        total: usize,
        block_start: usize,
        mut count: usize,
    ) -> usize {
        let length = total + BLOCK;
        let [left, top, right, bottom] = &self.boxes;
        let boxes = [&left[..length], &top[..length], &right[..length], &bottom[..length]];
        let successors = &self.successors[..length];
        let block_length = BLOCK.min(total - block_start);
        let block = Block {
            sides: load_block(simd, boxes, block_start),
            successors: load(simd, successors, block_start),
            start: block_start,
        };
        let present = u32::MAX >> (BLOCK - block_length);
        let candidates = room(&mut self.candidates, count + length);
        if block_start > 0 {
            let whole = block.enclosure(simd, present);
            self.block_boxes.push(whole);
            for earlier in (0..block_start).step_by(BLOCK) {
                for index in set_bits(meet(load_block(simd, boxes, earlier), whole).to_bitmask()) {
                    let is_predecessor = successors[earlier + index] == block_start as i16;
                    candidates[count] =
                        block.compare(boxes, earlier + index, present & !u32::from(is_predecessor));
                    count += usize::from(candidates[count].others != 0);
                }
            }
        }
        let mut later = present;
        for segment in block_start..block_start + block_length - 1 {
            later &= later - 1;
            let precedes_next = successors[segment] == (segment + 1) as i16;
            candidates[count] = block.compare(boxes, segment, later & (later - u32::from(precedes_next)));
            count += usize::from(candidates[count].others != 0);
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
        let candidates = &mut self.candidates[..count];
        let window = (1 << lanes::<S>()) - 1;
        let (mut next, suspects_before) = (0, self.suspects.len());
        // One flat loop over the windows of a vector's width in which a candidate has another left.
        while let Some(entry) = candidates.get_mut(next) {
            let (segment, skipped) = (usize::from(entry.segment), entry.others.trailing_zeros());
            let (first, others) =
                (usize::from(entry.block_start) + skipped as usize, entry.others >> skipped);
            let (mut own, mut theirs) = ([S::f32s::splat(simd, 0.0); 4], [S::f32s::splat(simd, 0.0); 4]);
            for (k, column) in strips.into_iter().enumerate() {
                (own[k], theirs[k]) = (S::f32s::splat(simd, column[segment]), load(simd, column, first));
            }
            let parted = Strips::<S>::from_array(own).miss(columns.load(simd, first))
                | Strips::<S>::from_array(theirs).miss(columns.splat(simd, segment));
            for lane in set_bits(u64::from(others & window) & !parted.to_bitmask()) {
                self.suspects.push([entry.segment, (first + lane) as u16]);
            }
            entry.others = (others & !window) << skipped;
            next += usize::from(entry.others == 0);
        }
        budget.spend(count + SUSPECT_COST * (self.suspects.len() - suspects_before))
    }
}

/// The steps that a suspect takes from the budget, which bounds the memory of the list as well.
const SUSPECT_COST: usize = 2;

/// Makes suspects of the `joins` and `loops` of the segments that those bits stand for, from `first` on.
#[cold]
fn add_neighbours(suspects: &mut Vec<[u16; 2]>, contour: Range<usize>, first: usize, joins: u64, loops: u64) {
    suspects.extend(set_bits(loops).map(|lane| [(first + lane) as u16; 2]));
    for segment in set_bits(joins).map(|lane| first + lane) {
        if segment + 1 < contour.end {
            suspects.push([segment as u16, segment as u16 + 1]);
        } else if contour.len() > 2 {
            // In a shorter contour, the last join brings no new pair.
            suspects.push([contour.start as u16, segment as u16]);
        }
    }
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

/// Maps the outline's box onto 16 bits.
#[derive(Clone, Copy)]
struct BoxScale {
    origin: [f32; 2],
    factor: f32,
}

impl BoxScale {
    #[inline(always)]
    fn new(segments: &Segments) -> Self {
        let size = segments.size().max(1e-30);
        Self { origin: [segments.min.x, segments.min.y], factor: 2.0 * BOX_RANGE / size }
    }

    #[inline(always)]
    fn apply(self, axis: usize, value: f32) -> f32 {
        (value - self.origin[axis]) * self.factor - BOX_RANGE
    }

    /// Boxes with over a step of margin, however they are truncated.
    #[inline(always)]
    fn boxes<S: Simd, const N: usize>(self, hulls: Hulls<S, N>) -> Sides<S::i32s> {
        let Hull { x, y } = hulls;
        let ((left, right), (top, bottom)) = (extent::<S>(&x), extent::<S>(&y));
        [
            ((left - self.origin[0]) * self.factor - (BOX_RANGE + 2.0)).to_int(),
            ((top - self.origin[1]) * self.factor - (BOX_RANGE + 2.0)).to_int(),
            ((right - self.origin[0]) * self.factor - (BOX_RANGE - 2.0)).to_int(),
            ((bottom - self.origin[1]) * self.factor - (BOX_RANGE - 2.0)).to_int(),
        ]
    }
}

/// The boxes of consecutive segments, in registers.
struct Block<S: Simd> {
    sides: Sides<i16x32<S>>,
    successors: i16x32<S>,
    start: usize,
}

impl<S: Simd> Block<S> {
    /// The box round the boxes in the lanes that are `present`.
    #[inline(always)]
    fn enclosure(&self, simd: S, present: u32) -> Sides<i16> {
        let present = <i16x32<S> as SimdBase<S>>::Mask::from_bitmask(simd, u64::from(present));
        let (least, most) = (i16x32::splat(simd, i16::MIN), i16x32::splat(simd, i16::MAX));
        let [left, top, right, bottom] = self.sides;
        [
            present.select(left, most).reduce_min(),
            present.select(top, most).reduce_min(),
            present.select(right, least).reduce_max(),
            present.select(bottom, least).reduce_max(),
        ]
    }

    #[inline(always)]
    fn compare(&self, boxes: Sides<&[i16]>, segment: usize, allowed: u32) -> Candidates {
        let own = [boxes[0][segment], boxes[1][segment], boxes[2][segment], boxes[3][segment]];
        let others = (meet(self.sides, own) & self.successors.simd_ne(segment as i16)).to_bitmask() as u32;
        Candidates { segment: segment as u16, block_start: self.start as u16, others: others & allowed }
    }
}

#[inline(always)]
fn load_block<S: Simd>(simd: S, boxes: Sides<&[i16]>, at: usize) -> Sides<i16x32<S>> {
    [load(simd, boxes[0], at), load(simd, boxes[1], at), load(simd, boxes[2], at), load(simd, boxes[3], at)]
}

#[inline(always)]
fn meet<S: Simd>(many: Sides<i16x32<S>>, one: Sides<i16>) -> fearless_simd::mask16x32<S> {
    many[0].simd_lt(one[2]) & many[1].simd_lt(one[3]) & many[2].simd_gt(one[0]) & many[3].simd_gt(one[1])
}
