//! The broad phase for an outline of more than a page of segments.
//!
//! Comparing all pairs takes time as the square of their number. So the plane is halved again and
//! again, as in a k-d tree, until each region holds few segments, and only those that share a
//! region are compared. A segment that straddles a border goes to both sides.
//!
//! The boxes of slanted hatching all meet, however the plane is halved. Such an outline is turned
//! first, so that its hatching is horizontal.

use alloc::vec::Vec;
use core::ops::Range;

use inkspan_outline::Point;
use inkspan_simd::{CpuToken, dispatch};

use super::boxes::{Boxes, Frame, MOST_BOXES};
use super::fat_lines;
use crate::Error;
use crate::float::{greater, lesser};
use crate::overlap::budget::Budget;
use crate::segments::{Hull, PAGE, Segments, extent};

/// A region with at most this many segments is not halved, since comparing them all costs less.
const LEAF_SEGMENTS: usize = 160;

/// The most halvings. After so many, a region is smaller than `f32` can tell apart.
const MOST_DEPTH: u32 = 48;

/// One step of the budget pays for sorting this many segments into halves.
const SEGMENTS_PER_STEP: usize = 8;
/// One step pays for comparing this many pairs of boxes.
const COMPARISONS_PER_STEP: usize = 512;
/// One step pays for the narrow phase of this many pairs whose boxes meet.
const PAIRS_PER_STEP: usize = 8;

/// The steps that a candidate takes from the budget, which bounds the memory of the list as well.
const CANDIDATE_COST: usize = 2;

/// Turning is tried if the boxes' areas sum to more than this many times that of the outline's box.
const MOST_LAYERS: f32 = 2.0;

/// The lower and the higher side of a box, in x and in y.
type Sides = [(f32, f32); 2];

/// The scratch memory for partitioning.
#[derive(Clone, Debug, Default)]
pub(super) struct Partition {
    /// Each segment's box, grown by the margin. All may be in a turned plane.
    sides: Vec<Sides>,
    /// The boxes in a turned plane, which replace `sides` if they are much smaller.
    turned_sides: Vec<Sides>,
    /// A stack of the lists of segments in the regions at hand, each in ascending order.
    members: Vec<u32>,
}

/// One search for candidate pairs.
pub(super) struct Search<'a, const N: usize> {
    pub(super) cpu: CpuToken,
    pub(super) segments: &'a Segments,
    /// The segment that follows each in its contour.
    pub(super) successors: &'a [u32],
    pub(super) margin: f32,
    pub(super) boxes: &'a mut Boxes,
    /// A pair that shares several regions is added once for each.
    pub(super) candidates: &'a mut Vec<[u32; 2]>,
    pub(super) budget: &'a mut Budget,
}

impl Partition {
    /// Adds the pairs of segments that may meet, other than neighbours.
    pub(super) fn run<const N: usize>(&mut self, search: &mut Search<'_, N>) -> Result<(), Error> {
        let Search {
            segments, margin, ..
        } = *search;
        enclose::<N>(segments, margin, &mut self.sides, |hull| hull);
        let mut region = [
            (segments.min.x, segments.max.x),
            (segments.min.y, segments.max.y),
        ];
        if total_area(&self.sides) > MOST_LAYERS * area(region) {
            region = self.turn::<N>(segments, margin).unwrap_or(region);
        }
        self.members.clear();
        self.members
            .extend((0..segments.len).map(|segment| segment as u32));
        self.search_region(search, 0..segments.len, region, 0)
    }

    /// Turns the plane so that the segment with the largest box is horizontal, if that shrinks the
    /// boxes greatly. It then returns the region that they fill.
    #[inline(never)]
    fn turn<const N: usize>(&mut self, segments: &Segments, margin: f32) -> Option<Sides> {
        let areas = self.sides.iter().map(|&sides| area(sides)).enumerate();
        let (largest, _) = areas.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let Hull { x, y } = segments.get::<N>(largest);
        let chord = [x[N - 1] - x[0], y[N - 1] - y[0]];
        // This is at least the chord's true length, so turning magnifies neither the rounding nor
        // the nudges, and the margin still covers them.
        let length = chord[0].abs() + chord[1].abs();
        if length <= margin {
            return None;
        }
        let [cosine, sine] = chord.map(|part| part / length);
        enclose::<N>(segments, margin, &mut self.turned_sides, |Hull { x, y }| {
            Hull {
                x: core::array::from_fn(|k| x[k] * cosine + y[k] * sine),
                y: core::array::from_fn(|k| y[k] * cosine - x[k] * sine),
            }
        });
        // That length shrinks every area by up to a half, so a quarter is a true gain of at least
        // two.
        if total_area(&self.turned_sides) * 4.0 > total_area(&self.sides) {
            return None;
        }
        self.sides.copy_from_slice(&self.turned_sides);
        let unite = |a: (f32, f32), b: (f32, f32)| (lesser(a.0, b.0), greater(a.1, b.1));
        let sides = self.sides.iter().copied();
        sides.reduce(|a, b| [unite(a[0], b[0]), unite(a[1], b[1])])
    }

    fn search_region<const N: usize>(
        &mut self,
        search: &mut Search<'_, N>,
        members: Range<usize>,
        region: Sides,
        depth: u32,
    ) -> Result<(), Error> {
        let count = members.len();
        if count > LEAF_SEGMENTS && depth < MOST_DEPTH {
            let is_tall = region[1].1 - region[1].0 > region[0].1 - region[0].0;
            let stack_top = self.members.len();
            for axis in [usize::from(is_tall), usize::from(!is_tall)] {
                search.budget.spend(count / SEGMENTS_PER_STEP)?;
                let middle = (region[axis].0 + region[axis].1) * 0.5;
                let [lower, higher] = self.halve(members.clone(), axis, middle);
                // If many segments straddle the middle, the halves would have more pairs than the
                // whole.
                let square = |count: usize| (count as u64).pow(2);
                let is_worthwhile = square(lower.len()) + square(higher.len()) <= square(count);
                if is_worthwhile {
                    let mut half = region;
                    half[axis] = (region[axis].0, middle);
                    self.search_region(search, lower, half, depth + 1)?;
                    half[axis] = (middle, region[axis].1);
                    self.search_region(search, higher, half, depth + 1)?;
                }
                self.members.truncate(stack_top);
                if is_worthwhile {
                    return Ok(());
                }
            }
        }
        self.compare_all(search, &self.members[members], region)
    }

    /// Pushes the lists of the `members` that reach below `middle`, and of those that reach above
    /// it.
    fn halve(&mut self, members: Range<usize>, axis: usize, middle: f32) -> [Range<usize>; 2] {
        let top = self.members.len();
        let count = members.len();
        self.members.resize(top + 2 * count, 0);
        let (earlier, halves) = self.members.split_at_mut(top);
        let (lower, higher) = halves.split_at_mut(count);
        let mut lower_count = 0;
        let mut higher_count = 0;
        for &segment in &earlier[members] {
            let (low, high) = self.sides[segment as usize][axis % 2];
            lower[lower_count] = segment;
            higher[higher_count] = segment;
            lower_count += usize::from(low <= middle);
            higher_count += usize::from(high >= middle);
        }
        [
            top..top + lower_count,
            top + count..top + count + higher_count,
        ]
    }

    /// Compares all pairs of `members`. If they are too many for that at once, it takes two blocks
    /// of them at a time.
    fn compare_all<const N: usize>(
        &self,
        search: &mut Search<'_, N>,
        members: &[u32],
        region: Sides,
    ) -> Result<(), Error> {
        const BLOCK: usize = MOST_BOXES / 2;
        let corner = |x: f32, y: f32| Point::new(x, y);
        let frame = Frame::new(
            corner(region[0].0, region[1].0),
            corner(region[0].1, region[1].1),
            0.0,
        );
        if members.len() <= MOST_BOXES {
            return self.compare(search, members, frame, |_| true);
        }
        let mut both = [0; MOST_BOXES];
        for (number, block) in members.chunks(BLOCK).enumerate() {
            self.compare(search, block, frame, |_| true)?;
            both[..block.len()].copy_from_slice(block);
            for later in members.chunks(BLOCK).skip(number + 1) {
                let both = &mut both[..BLOCK + later.len()];
                both[BLOCK..].copy_from_slice(later);
                let spans_both = |[first, second]: [usize; 2]| first < BLOCK && second >= BLOCK;
                self.compare(search, both, frame, spans_both)?;
            }
        }
        Ok(())
    }

    /// Compares the pairs of up to [`MOST_BOXES`] members whose places in that list are `wanted`.
    fn compare<const N: usize>(
        &self,
        search: &mut Search<'_, N>,
        members: &[u32],
        frame: Frame,
        wanted: impl Fn([usize; 2]) -> bool,
    ) -> Result<(), Error> {
        let Search {
            segments,
            successors,
            margin,
            ..
        } = *search;
        let boxes = &mut *search.boxes;
        boxes.start(members.len());
        for (index, &segment) in members.iter().enumerate().take(MOST_BOXES) {
            let [x, y] = self.sides[segment as usize];
            boxes.set(index, 0, x, frame);
            boxes.set(index, 1, y, frame);
            if members.get(index + 1) != Some(&successors[segment as usize]) {
                boxes.end_run(index);
            }
        }
        compare_boxes(search.cpu, boxes);

        let (pairs, count) = boxes.pairs();
        let earlier_candidates = search.candidates.len();
        for &[first, second] in &pairs[..count] {
            let places = [usize::from(first), usize::from(second)];
            let pair = [members[places[0]], members[places[1]]];
            let [a, b] = [pair[0] as usize, pair[1] as usize];
            let are_neighbours = successors[a] == pair[1] || successors[b] == pair[0];
            if !are_neighbours
                && wanted(places)
                && boxes_meet(self.sides[a], self.sides[b])
                && !fat_lines::separate::<N>(segments.get(a), segments.get(b), margin)
            {
                search.candidates.push(pair);
            }
        }
        let comparisons = members.len().pow(2) / 2;
        let found = search.candidates.len() - earlier_candidates;
        search.budget.spend(
            members.len() / SEGMENTS_PER_STEP
                + comparisons / COMPARISONS_PER_STEP
                + count / PAIRS_PER_STEP
                + found * CANDIDATE_COST,
        )
    }
}

/// Fills `sides` with the boxes of the segments, after `map` has moved them.
#[inline(always)]
fn enclose<const N: usize>(
    segments: &Segments,
    margin: f32,
    sides: &mut Vec<Sides>,
    map: impl Fn(Hull<f32, N>) -> Hull<f32, N> + Copy,
) {
    let grown = move |(low, high): (f32, f32)| (low - margin, high + margin);
    sides.clear();
    for (page, len) in segments.filled_pages() {
        sides.extend((0..len.min(PAGE)).map(move |index| {
            let hull = map(page.get(index));
            [grown(extent(hull.x)), grown(extent(hull.y))]
        }));
    }
}

#[inline(always)]
fn area([x, y]: Sides) -> f32 {
    (x.1 - x.0) * (y.1 - y.0)
}

/// An estimate of the sum of the boxes' areas. It samples at an odd step, so that it does not meet
/// the same one of every rectangle's four sides.
fn total_area(boxes: &[Sides]) -> f32 {
    const STEP: usize = 5;
    let sample = boxes.iter().step_by(STEP);
    sample.map(|&sides| area(sides)).sum::<f32>() * STEP as f32
}

fn compare_boxes(cpu: CpuToken, boxes: &mut Boxes) {
    dispatch!(cpu, simd => boxes.compare_in_lanes(simd), plain => boxes.compare());
}

#[inline(always)]
fn boxes_meet(a: Sides, b: Sides) -> bool {
    (a[0].0 <= b[0].1) & (b[0].0 <= a[0].1) & (a[1].0 <= b[1].1) & (b[1].0 <= a[1].1)
}
