//! Places the stems that a glyph declares, and moves its points.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use inkspan_outline::{Points, flag};
use inkspan_simd::CpuToken;

use super::lengths::LevelLengths;
use crate::Error;
use crate::hinting::heights::map::{Anchor, HeightMap, with_slack};
use crate::hinting::heights::stem::{fitted_thickness, least_distance, placements};
use crate::hinting::heights::zone::{Side, Zones};
use crate::hinting::heights::{greater, lesser, nearest};
use crate::limits::Budget;
use crate::outlines::cff::{StemHint, StemHints, StemSet};

/// A stem that is within this many pixels of a whole thickness takes it. The designer chose the
/// stems, so they change less than the autohinter's.
const STEM_REACH: f32 = 0.12;

/// Many fonts miss their own zones by a few units. An edge belongs to a zone that it misses by less
/// than this many ems, or else one letter would end a row above the next.
const REACH: f32 = 0.004;

/// A gap of fewer pixels than this is lost in the grey whatever is done.
const VISIBLE_GAP: f32 = 0.3;

// A stem takes the place that costs least. To move by a pixel costs 1, and these cost as follows.

/// To have neither edge on a row.
const BLUR_COST: f32 = 3.0;
/// To put an edge on a row that is level nowhere, and leave one off that is.
const SHORT_EDGE_COST: f32 = 1.0;
/// To squeeze the gap to a stem under the same mask, for each pixel too many.
const SQUEEZE_COST: f32 = 12.0;
/// To do so to a stem under another mask.
const CROWDING_COST: f32 = 4.0;

/// A stem in pixels. A hint for a single edge has no thickness.
#[derive(Clone, Copy, Debug)]
struct Stem {
    bottom: Anchor,
    top: Anchor,
    /// The stems that share a mask with this one.
    companions: StemSet,
    /// The highest place that the bottom can take.
    highest: f32,
    /// This is `None` for a stem in a zone, which has no choice.
    room: Option<Room>,
}

/// The choices for the bottom of a stem.
#[derive(Clone, Copy, Debug)]
struct Room {
    /// The stem would go here if there were no grid.
    natural: f32,
    places: [f32; 3],
    /// Any higher, and the stem squeezes the gap above it.
    ceiling: f32,
}

/// Working memory for PostScript hints.
#[derive(Clone, Debug, Default)]
pub(crate) struct PostScriptScratch {
    stems: Vec<Stem>,
    lengths: LevelLengths,
    /// The map of only the edges that are in zones.
    frame: HeightMap,
    map: HeightMap,
}

/// A glyph's surroundings.
pub(crate) struct Setting<'a> {
    pub zones: &'a Zones,
    /// The size in pixels per em.
    pub size: f32,
    /// A height of `y` in the charstring is `y * scale + offset` in pixels.
    pub scale: f32,
    pub offset: f32,
}

impl PostScriptScratch {
    /// Fits the heights of `points`, which are in pixels and not empty.
    pub(crate) fn fit(
        &mut self,
        cpu: CpuToken,
        hints: &StemHints,
        setting: &Setting<'_>,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        hints.check()?;
        budget.spend(hints.stems().len() * (points.len() + hints.mask_count()))?;
        let in_zones = self.place_in_zones(hints, setting, extremes(points))?;
        for (_, active) in hints.runs(points) {
            for index in members(active) {
                self.stems[index].companions |= active;
            }
        }
        self.lengths.measure(points);
        self.find_room(in_zones);
        self.place_others();
        let mut heights = core::mem::take(&mut points.y);
        with_slack(&mut heights, |heights| {
            for (run, active) in hints.runs(points) {
                self.build_map(active);
                self.map.apply(cpu, &mut heights[run.start..], run.len());
            }
        });
        points.y = heights;
        Ok(())
    }

    /// Scales the stems, and places those that have an edge in a zone. Returns which those are.
    fn place_in_zones(
        &mut self,
        hints: &StemHints,
        setting: &Setting<'_>,
        [lowest, highest]: [f32; 2],
    ) -> Result<StemSet, Error> {
        let row = |side, height| {
            let zone = setting.zones.find(side, height, REACH * setting.size)?;
            Some(zone.place(height))
        };
        self.stems.clear();
        self.frame.clear();
        let mut placed = 0;
        for (
            index,
            &StemHint {
                bottom,
                top,
                has_bottom,
                has_top,
            },
        ) in hints.stems().iter().enumerate()
        {
            let [bottom, top] = [bottom, top].map(|y| y * setting.scale + setting.offset);
            if bottom < lowest - 2.0 * setting.size || top > highest + 2.0 * setting.size {
                return Err(Error::malformed("a stem hint lies far outside its glyph"));
            }
            let thickness = fitted_thickness(top - bottom, STEM_REACH);
            let bottom_row = has_bottom.then(|| row(Side::Bottom, bottom)).flatten();
            let top_row = has_top.then(|| row(Side::Top, top)).flatten();
            let [new_bottom, new_top] = match (bottom_row, top_row) {
                (Some(low), Some(high)) if low < high => [low, high],
                (Some(low), _) => [low, low + thickness],
                (None, Some(high)) => [high - thickness, high],
                (None, None) => [bottom, bottom + thickness],
            };
            if bottom_row.is_some() {
                self.frame.try_insert(bottom, new_bottom, |_, _| true);
            }
            if top_row.is_some() {
                self.frame.try_insert(top, new_top, |_, _| true);
            }
            placed |= StemSet::from(bottom_row.is_some() | top_row.is_some()) << index;
            self.stems.push(Stem {
                bottom: Anchor {
                    from: bottom,
                    to: new_bottom,
                },
                top: Anchor {
                    from: top,
                    to: new_top,
                },
                companions: 0,
                highest: new_bottom,
                room: None,
            });
        }
        // A letter such as v often has no hint for one of its ends, but must end on its row too.
        for (side, height) in [(Side::Bottom, lowest), (Side::Top, highest)] {
            if let Some(to) = row(side, height) {
                self.frame
                    .try_insert(height, to, |before, after| after <= before * 2.0 + 0.5);
            }
        }
        Ok(placed)
    }

    /// Lists the places that each stem may take, and finds how high it can go and still leave a place
    /// for all the stems above it. So this works from the top down.
    fn find_room(&mut self, in_zones: StemSet) {
        for index in (0..self.stems.len()).rev() {
            let Stem {
                bottom,
                top,
                companions,
                ..
            } = self.stems[index];
            if (in_zones >> index) & 1 == 1 {
                continue;
            }
            // A charstring lists its stems in rising order.
            let above = members(companions >> index >> 1)
                .next()
                .map(|step| &self.stems[index + 1 + step]);
            let thickness = top.to - bottom.to;
            let ceiling = above
                .filter(|above| above.bottom.from >= top.from)
                .map_or(f32::MAX, |above| {
                    above.highest - least_distance(above.bottom.from - top.from) - thickness
                });
            let natural =
                self.frame.slot((bottom.from + top.from) / 2.0).mapped() - thickness / 2.0;
            let places = placements(natural, thickness);
            let lowest = lesser(lesser(places[0], places[1]), places[2]);
            let higher = |highest, place| {
                if place <= ceiling {
                    greater(highest, place)
                } else {
                    highest
                }
            };
            let stem = &mut self.stems[index];
            stem.highest = places.into_iter().fold(lowest, higher);
            stem.room = Some(Room {
                natural,
                places,
                ceiling,
            });
        }
    }

    /// Places the stems that are in no zone, from the bottom up. Each goes to the nearest place on
    /// the grid that keeps the gaps to its neighbours open.
    fn place_others(&mut self) {
        for index in 0..self.stems.len() {
            let Stem {
                bottom,
                top,
                companions,
                room: Some(room),
                ..
            } = self.stems[index]
            else {
                continue;
            };
            let below = (companions & !(StemSet::MAX << index)).checked_ilog2();
            let floor = below
                .map(|other| self.stems[other as usize].top)
                .filter(|other| other.from <= bottom.from)
                .map_or(f32::MIN, |other| {
                    other.to + least_distance(bottom.from - other.from)
                });
            let floor_of_all = self.floor_of_all(index);
            let top_leaning = self.lengths.leaning(bottom.from, top.from);
            let cost = |to: f32| {
                let squeeze = greater(floor - to, 0.0) + greater(to - room.ceiling, 0.0);
                let crowding = greater(floor_of_all - to, 0.0);
                (to - room.natural).abs() + SQUEEZE_COST * squeeze + CROWDING_COST * crowding
            };
            let mut best = greater(lesser(room.natural, room.ceiling), floor);
            let mut least_cost = cost(best) + BLUR_COST;
            for place in room.places {
                let leaning =
                    select_unpredictable(nearest(place) == place, top_leaning, -top_leaning);
                let cost = cost(place) + greater(leaning, 0.0) * SHORT_EDGE_COST;
                best = select_unpredictable(cost < least_cost, place, best);
                least_cost = lesser(cost, least_cost);
            }
            self.stems[index].bottom.to = best;
            self.stems[index].top.to = best + (top.to - bottom.to);
        }
    }

    /// Returns the lowest place for a stem that keeps the gaps to the few stems before it open. Those
    /// under other masks may lie beside it and not below it, so this is a wish and no rule.
    #[inline(always)]
    fn floor_of_all(&self, index: usize) -> f32 {
        const NEIGHBOURS: usize = 4;
        let bottom = self.stems[index].bottom.from;
        let mut floor = f32::MIN;
        for other in &self.stems[index.saturating_sub(NEIGHBOURS)..index] {
            let gap = bottom - other.top.from;
            let least = other.top.to + least_distance(gap);
            floor = if (gap > VISIBLE_GAP) & (least > floor) {
                least
            } else {
                floor
            };
        }
        floor
    }

    /// Makes the map of the `active` stems. Beyond them it follows the edges that are in zones, so
    /// that a point which no stem speaks for moves as it does under other masks.
    fn build_map(&mut self, active: StemSet) {
        let Self {
            stems, frame, map, ..
        } = self;
        map.clear();
        let first = members(active).next().map(|index| stems[index].bottom);
        let is_clear_below = |anchor: &&Anchor| {
            first.is_none_or(|first| anchor.from < first.from && anchor.to <= first.to)
        };
        for &anchor in frame.anchors().iter().take_while(is_clear_below) {
            map.push(anchor);
        }
        for index in members(active) {
            map.push(stems[index].bottom);
            map.push(stems[index].top);
        }
        for &anchor in frame.anchors() {
            map.push(anchor);
        }
    }
}

/// Lists the numbers of the stems in a set, the lowest first.
#[inline(always)]
fn members(mut set: StemSet) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (set != 0).then_some(set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

/// Returns the heights of the lowest and the highest point on the curve.
fn extremes(points: &Points<f32>) -> [f32; 2] {
    let mut lowest = f32::MAX;
    let mut highest = f32::MIN;
    for (&y, &flags) in points.y.iter().zip(&points.flags) {
        let y = select_unpredictable(flags & flag::ON_CURVE != 0, y, points.y[0]);
        lowest = lesser(y, lowest);
        highest = greater(y, highest);
    }
    [lowest, highest]
}
