//! A rising, piecewise linear map from old heights to new ones.
//!
//! ```text
//! new y
//!   7 |                 o--o   <- the flat and the round top share a row
//!   4 |          o
//!   3 |       o                <- a stem, with both edges on the grid
//!   0 o--o
//!     +---------------------- old y
//! ```
//!
//! A map that never falls cannot turn a contour inside out or make two contours cross, whatever
//! the hints say. Below the first anchor and above the last, points move as that anchor does.

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{MAX_LANES, first_lanes, load, store, vectors};
use inkspan_simd::{CpuToken, FloatLanes, dispatch};

use super::{greater, lesser};

/// Two heights that are closer than this count as one.
pub(crate) const SAME_HEIGHT: f32 = 1.0 / 512.0;

/// Adding and subtracting this rounds a height to 1/4,096 pixel. An edge that is meant for a row
/// then lies exactly on it, and does not add an empty row to the bitmap.
const SHIFTER: f32 = (3 << 10) as f32;

/// A height whose new place has been decided.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Anchor {
    pub from: f32,
    pub to: f32,
}

impl Anchor {
    #[inline(always)]
    pub(crate) fn shift(self) -> f32 {
        self.to - self.from
    }
}

/// The anchors on either side of a height, of which one may lie at that height.
#[derive(Clone, Copy)]
pub(crate) struct Slot {
    height: f32,
    /// The number of anchors below the height.
    index: usize,
    pub below: Option<Anchor>,
    pub above: Option<Anchor>,
}

impl Slot {
    /// Returns where the height goes, if it has an anchor of its own.
    #[inline(always)]
    pub(crate) fn anchored(&self) -> Option<f32> {
        let own = self
            .above
            .filter(|above| above.from <= self.height + SAME_HEIGHT);
        own.map(|anchor| anchor.to)
    }

    /// Returns where the height goes as the map stands.
    #[inline(always)]
    pub(crate) fn mapped(&self) -> f32 {
        let shift = match (self.below, self.above) {
            (Some(below), Some(above)) => {
                below.shift() + slope(below, above) * (self.height - below.from)
            }
            (Some(only), None) | (None, Some(only)) => only.shift(),
            (None, None) => 0.0,
        };
        self.height + shift
    }

    /// Returns whether the height may go `to` there. `suits` judges the distance to each neighbour,
    /// before and after.
    #[inline(always)]
    pub(crate) fn allows(&self, to: f32, suits: impl Fn(f32, f32) -> bool) -> bool {
        let suits = |before: f32, after: f32| after >= 0.0 && suits(before, after);
        self.below
            .is_none_or(|below| suits(self.height - below.from, to - below.to))
            && self
                .above
                .is_none_or(|above| suits(above.from - self.height, above.to - to))
    }
}

/// The anchors, in rising order of both their old and their new heights.
#[derive(Clone, Debug, Default)]
pub(crate) struct HeightMap {
    anchors: Vec<Anchor>,
}

impl HeightMap {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.anchors.clear();
    }

    #[inline]
    pub(crate) fn anchors(&self) -> &[Anchor] {
        &self.anchors
    }

    #[inline(always)]
    pub(crate) fn slot(&self, height: f32) -> Slot {
        // A glyph has few anchors, and counting them has no branch to mispredict.
        let is_below = |anchor: &&Anchor| anchor.from < height - SAME_HEIGHT;
        let index = self.anchors.iter().filter(is_below).count();
        Slot {
            height,
            index,
            below: self.anchors.get(index.wrapping_sub(1)).copied(),
            above: self.anchors.get(index).copied(),
        }
    }

    /// Anchors the height of `slot`, which has no anchor and [allows](Slot::allows) the move. Slots
    /// that are higher become stale.
    #[inline(always)]
    pub(crate) fn insert(&mut self, slot: &Slot, to: f32) {
        let from = slot.height;
        self.anchors.insert(slot.index, Anchor { from, to });
    }

    /// Anchors a height unless it has an anchor already, or `suits` refuses the move as it does in
    /// [`Slot::allows`]. Returns whether the height has an anchor now.
    #[inline(always)]
    pub(crate) fn try_insert(
        &mut self,
        from: f32,
        to: f32,
        suits: impl Fn(f32, f32) -> bool,
    ) -> bool {
        let slot = self.slot(from);
        if slot.anchored().is_some() {
            return true;
        }
        let is_allowed = slot.allows(to, suits);
        if is_allowed {
            self.insert(&slot, to);
        }
        is_allowed
    }

    /// Adds an anchor above all others, unless that would make the map fall.
    #[inline(always)]
    pub(crate) fn push(&mut self, anchor: Anchor) {
        let rises = |last: &Anchor| anchor.from > last.from + SAME_HEIGHT && anchor.to >= last.to;
        if self.anchors.last().is_none_or(rises) {
            self.anchors.push(anchor);
        }
    }

    /// Moves the first `count` of `heights`, which has [`MAX_LANES`] more after those.
    pub(crate) fn apply(&self, cpu: CpuToken, heights: &mut [f32], count: usize) {
        let anchors = &self.anchors[..];
        if !anchors.is_empty() {
            dispatch!(
                cpu,
                simd => apply_in_lanes(simd, anchors, heights, count),
                plain => apply_plainly(anchors, &mut heights[..count])
            );
        }
    }
}

/// Lends `work` the heights with the slack that [`HeightMap::apply`] needs.
#[inline(always)]
pub(crate) fn with_slack<T>(heights: &mut Vec<f32>, work: impl FnOnce(&mut [f32]) -> T) -> T {
    let count = heights.len();
    heights.extend_from_slice(&[0.0; MAX_LANES]);
    let result = work(heights);
    heights.truncate(count);
    result
}

/// Returns by how much the shift grows with the height, between two neighbours.
#[inline(always)]
fn slope(below: Anchor, above: Anchor) -> f32 {
    (above.shift() - below.shift()) / (above.from - below.from)
}

/// Each stretch between two anchors adds to a point's shift for as much of it as lies below the
/// point. That needs no search, so a vector of points takes the same steps as one.
fn apply_plainly(anchors: &[Anchor], heights: &mut [f32]) {
    for height in heights {
        let mut shift = anchors[0].shift();
        for &[below, above] in anchors.array_windows() {
            let part = lesser(greater(*height, below.from), above.from) - below.from;
            shift += part * slope(below, above);
        }
        *height = (*height + shift + SHIFTER) - SHIFTER;
    }
}

#[inline(always)]
fn apply_in_lanes<S: Simd>(simd: S, anchors: &[Anchor], heights: &mut [f32], count: usize) {
    for at in vectors::<S>(0..count) {
        let height: S::f32s = load(simd, heights, at);
        let mut shift = S::f32s::splat(simd, anchors[0].shift());
        for &[below, above] in anchors.array_windows() {
            let part = height.greater(below.from).lesser(above.from) - below.from;
            shift += part * slope(below, above);
        }
        let moved = (height + shift + SHIFTER) - SHIFTER;
        store(
            first_lanes(simd, count - at).select(moved, height),
            heights,
            at,
        );
    }
}

#[cfg(test)]
mod tests {
    use inkspan_simd::SimdLevel;

    use super::*;
    use crate::noise;

    fn map_of(anchors: &[(f32, f32)]) -> HeightMap {
        let mut map = HeightMap::default();
        for &(from, to) in anchors {
            map.try_insert(from, to, |_, _| true);
        }
        map
    }

    #[test]
    fn heights_between_anchors_are_interpolated_and_others_shifted() {
        let map = map_of(&[(4.5, 5.0), (0.5, 0.0)]);
        let mut heights = [-1.0, 0.5, 1.5, 4.5, 6.0];
        apply_plainly(map.anchors(), &mut heights);
        assert_eq!(heights, [-1.5, 0.0, 1.25, 5.0, 6.5]);
        assert_eq!(map.slot(1.5).mapped(), 1.25);
    }

    #[test]
    fn an_anchor_that_would_make_the_map_fall_is_refused() {
        let mut map = map_of(&[(1.0, 1.0), (2.0, 3.0), (1.5, 3.5), (1.0, 2.0)]);
        map.push(Anchor { from: 2.5, to: 2.9 });
        assert_eq!(map.anchors(), map_of(&[(1.0, 1.0), (2.0, 3.0)]).anchors());
    }

    #[test]
    fn vectors_move_the_same_heights_as_the_plain_loop() {
        let map = map_of(&[(-0.2, 0.0), (0.0, 0.0), (0.93, 1.0), (3.3, 3.0), (6.7, 7.0)]);
        for count in 0..40 {
            let bytes = noise::bytes(count as _, count + MAX_LANES);
            let heights: Vec<f32> = bytes
                .iter()
                .map(|&byte| f32::from(byte) / 27.0 - 1.0)
                .collect();
            let mut expected = heights.clone();
            apply_plainly(map.anchors(), &mut expected[..count]);
            for cpu in SimdLevel::supported().filter_map(CpuToken::new) {
                let mut moved = heights.clone();
                map.apply(cpu, &mut moved, count);
                assert_eq!(moved, expected);
            }
        }
    }
}
