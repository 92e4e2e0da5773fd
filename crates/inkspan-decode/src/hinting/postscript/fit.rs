//! Places the stems that a glyph declares, and moves its points.

use alloc::vec::Vec;

use inkspan_outline::{Points, flag};
use inkspan_simd::CpuToken;

use crate::Error;
use crate::hinting::heights::map::{Anchor, HeightMap, with_slack};
use crate::hinting::heights::stem::{fitted_thickness, least_distance, placements};
use crate::hinting::heights::zone::{Side, Zones};
use crate::limits::Budget;
use crate::outlines::cff::{StemHint, StemHints, StemSet};

/// A stem that is within this many pixels of a whole thickness takes it. The designer chose the
/// stems, so they change less than the autohinter's.
const STEM_REACH: f32 = 0.12;

/// Many fonts miss their own zones by a few units. An edge belongs to a zone that it misses by less
/// than this many ems, or else one letter would end a row above the next.
const REACH: f32 = 0.004;

/// A stem in pixels. A hint for a single edge has no thickness.
#[derive(Clone, Copy, Debug)]
struct Stem {
    bottom: Anchor,
    top: Anchor,
    /// The stems that share a mask with this one.
    companions: StemSet,
}

/// Working memory for PostScript hints.
#[derive(Clone, Debug, Default)]
pub(crate) struct PostScriptScratch {
    stems: Vec<Stem>,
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
        self.place_others(in_zones);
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

    /// Places the stems that are not yet `placed`, from the bottom up. Each goes to the nearest
    /// place on the grid that keeps the gaps to its neighbours open.
    fn place_others(&mut self, mut placed: StemSet) {
        for index in 0..self.stems.len() {
            let own: StemSet = 1 << index;
            if placed & own != 0 {
                continue;
            }
            let Stem {
                bottom,
                top,
                companions,
            } = self.stems[index];
            // A charstring lists its stems in rising order.
            let below = (companions & placed & (own - 1)).checked_ilog2();
            let above = members(companions & placed & !(own - 1)).next();
            let thickness = top.to - bottom.to;
            let floor = below
                .map(|other| self.stems[other as usize].top)
                .filter(|other| other.from <= bottom.from)
                .map_or(f32::MIN, |other| {
                    other.to + least_distance(bottom.from - other.from)
                });
            let ceiling = above
                .map(|other| self.stems[other].bottom)
                .filter(|other| other.from >= top.from)
                .map_or(f32::MAX, |other| {
                    other.to - least_distance(other.from - top.from) - thickness
                });
            let natural =
                self.frame.slot((bottom.from + top.from) / 2.0).mapped() - thickness / 2.0;
            let fits = |to: &f32| (floor..=ceiling).contains(to);
            let to = placements(natural, thickness).into_iter().find(fits);
            let to = to.unwrap_or(natural.min(ceiling).max(floor));
            self.stems[index].bottom.to = to;
            self.stems[index].top.to = to + thickness;
            placed |= own;
        }
    }

    /// Makes the map of the `active` stems. Beyond them it follows the edges that are in zones, so
    /// that a point which no stem speaks for moves as it does under other masks.
    fn build_map(&mut self, active: StemSet) {
        let Self { stems, frame, map } = self;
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
        let y = core::hint::select_unpredictable(flags & flag::ON_CURVE != 0, y, points.y[0]);
        lowest = if y < lowest { y } else { lowest };
        highest = if y > highest { y } else { highest };
    }
    [lowest, highest]
}
