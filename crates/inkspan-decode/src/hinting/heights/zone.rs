//! Alignment zones: the heights at which many letters end, such as the baseline and the x-height.
//!
//! Round letters overshoot flat ones a little, so that they look as tall. At small sizes that would
//! be a grey smudge or a whole pixel, so a zone puts both on one row.

use alloc::vec::Vec;

use super::{greater, lesser, nearest};

/// No zone takes in an edge that is this many pixels outside it. At large sizes, such a difference
/// is part of the design and can be shown.
pub(crate) const LONGEST_REACH: f32 = 0.5;

/// Which way a level edge faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// The ink is above the edge.
    Bottom,
    /// The ink is below the edge.
    Top,
}

impl Side {
    /// Returns the sign of a step from the edge away from its ink.
    #[inline(always)]
    pub(crate) fn outwards(self) -> f32 {
        match self {
            Self::Bottom => -1.0,
            Self::Top => 1.0,
        }
    }

    /// Returns the row for a zone whose flat letters end at `height`. It leans outwards, because
    /// the round letters reach further, and because letters lose more by shrinking than by growing.
    pub(crate) fn row_for(self, height: f32) -> f32 {
        const LEAN: f32 = 0.125;
        nearest(height + LEAN * self.outwards())
    }
}

/// A zone at one size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Zone {
    pub side: Side,
    /// Flat letters end at this height.
    pub flat: f32,
    /// The zone reaches from `low` to `high`.
    pub low: f32,
    pub high: f32,
    /// Flat letters go to this height.
    pub row: f32,
    /// An overshoot of at least this much shows, as one or more whole pixels. At small sizes none
    /// does, and this is infinite.
    pub least_overshoot: f32,
}

impl Zone {
    /// Returns how far `height` lies outside the zone. Inside, that is 0.
    #[inline(always)]
    pub(crate) fn distance(&self, height: f32) -> f32 {
        let outside = greater(self.low - height, height - self.high);
        greater(outside, 0.0)
    }

    /// Returns where an edge at `height` goes.
    #[inline(always)]
    pub(crate) fn place(&self, height: f32) -> f32 {
        let outwards = self.side.outwards();
        let overshoot = (height - self.flat) * outwards;
        if overshoot >= self.least_overshoot {
            self.row + greater(nearest(overshoot), 1.0) * outwards
        } else if self.least_overshoot.is_finite() {
            self.row + nearest(overshoot) * outwards
        } else {
            self.row
        }
    }
}

/// The zones of a script or a subfont.
#[derive(Clone, Debug, Default)]
pub(crate) struct Zones {
    /// The bottom zones and the top zones, each with the more important ones first.
    by_side: [Vec<Zone>; 2],
}

impl Zones {
    pub(crate) fn push(&mut self, zone: Zone) {
        self.by_side[zone.side as usize].push(zone);
    }

    #[inline(always)]
    pub(crate) fn of(&self, side: Side) -> &[Zone] {
        &self.by_side[side as usize]
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.by_side.iter().all(|zones| zones.is_empty())
    }

    /// Returns the zone that is nearest to an edge, if it is less than `reach` away.
    #[inline(always)]
    pub(crate) fn find(&self, side: Side, height: f32, reach: f32) -> Option<&Zone> {
        let mut found = None;
        let mut least = lesser(reach, LONGEST_REACH);
        for zone in self.of(side) {
            let distance = zone.distance(height);
            let is_nearer = distance < least;
            found = core::hint::select_unpredictable(is_nearer, Some(zone), found);
            least = if is_nearer { distance } else { least };
        }
        found
    }
}
