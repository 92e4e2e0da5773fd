//! Decides where a glyph's edges go, and moves its points.
//!
//! What shows most is placed first: the stroke that joins letters, then the edges in zones, the gap
//! under an accent, the stems from the longest down, and last the edges that belong to no stem. An
//! edge that would distort what is already placed is left where the map takes it.

use alloc::vec::Vec;

use inkspan_outline::Points;
use inkspan_simd::CpuToken;

use super::edges::{Band, Edge, Shape};
use super::rows::{Rows, is_headline};
use super::sides::Links;
use super::stems::{self, STEM_REACH, Stem};
use crate::Error;
use crate::hinting::heights::map::{HeightMap, SAME_HEIGHT, with_slack};
use crate::hinting::heights::nearest;
use crate::hinting::heights::stem::{fitted_thickness, least_distance, placements};
use crate::hinting::heights::zone::{LONGEST_REACH, Side, Zone};
use crate::limits::Budget;

/// An edge that is level for fewer ems than this is too short to look blurred.
const LEAST_WEIGHT: f32 = 0.01;

/// An edge that is level for this many ems is a bar or a serif, and not the tip of one.
const LONG_WEIGHT: f32 = 0.15;

/// An accent that lies halfway between two rows takes the one nearer its letter, by this many pixels.
const ACCENT_LEAN: f32 = 0.1;

/// A stem moves no more pixels than this to reach the grid.
const LONGEST_MOVE: f32 = 0.7;

/// An edge that is in no stem is fitted if it is level for this many ems.
const LEAST_LONE_WEIGHT: f32 = 0.05;

/// Such an edge changes its distance to other anchors by no more than this share.
const LONE_STRAIN: f32 = 0.25;

/// A distance may shrink by this many pixels more than its share, which no eye can see.
const SQUEEZE_SLACK: f32 = 0.08;

/// A distance may grow by this factor.
const MOST_STRETCH: f32 = 1.6;

/// It may then grow by this many pixels more.
const STRETCH_SLACK: f32 = 0.25;

/// An edge belongs to a zone that it misses by less than this many ems.
const EDGE_REACH: f32 = 0.012;

/// The same for the top and the bottom of a letter. They may be pointed, and so overshoot further.
const EXTREME_REACH: f32 = 0.024;

/// Two edges that are more ems apart than this are the ends of an upright stroke, and no stem.
const THICKEST_STEM: f32 = 0.25;

/// An accent that is fewer ems from its letter than this is meant to touch it.
const LEAST_ACCENT_GAP: f32 = 0.012;

/// The same as [`STEM_REACH`] for scripts without zones. Ideographs have so many level strokes that
/// a change in those shows in their weight.
const DENSE_STEM_REACH: f32 = 0.15;

/// Where no zone holds a glyph in place, a stem follows its neighbours by only this share of their
/// move. Otherwise small moves would add up, and lift the whole glyph off its line.
const FOLLOWING: f32 = 0.5;

/// The autohinter's working memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct AutoScratch {
    shape: Shape,
    links: Links,
    stems: Vec<Stem>,
    map: HeightMap,
}

/// A glyph's surroundings.
pub(super) struct Setting<'a> {
    pub rows: &'a Rows,
    /// The size in pixels per em.
    pub size: f32,
    /// Whether the glyph has no advance, so that it goes on another.
    pub is_mark: bool,
}

impl AutoScratch {
    /// Fits the heights of `points`, which are in pixels.
    pub(super) fn fit(
        &mut self,
        cpu: CpuToken,
        setting: Setting<'_>,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        let Self {
            shape,
            links,
            stems,
            map,
        } = self;
        shape.trace(points, LEAST_WEIGHT * setting.size)?;
        // Each edge is compared with every link and every other edge, and may become an anchor.
        budget.spend(shape.edges.len() * (points.len() + shape.edges.len()))?;
        links.find_sides(cpu, points, &mut shape.edges);
        stems::pair(&shape.edges, THICKEST_STEM * setting.size, stems);
        map.clear();
        let mut fitter = Fitter { map, setting };
        fitter.place_join(shape);
        fitter.place_in_zones(shape);
        for stem in stems {
            fitter.place_stem(stem);
        }
        for edge in &shape.edges {
            fitter.place_lone_edge(edge);
        }
        let count = points.len();
        with_slack(&mut points.y, |heights| map.apply(cpu, heights, count));
        Ok(())
    }
}

struct Fitter<'a> {
    map: &'a mut HeightMap,
    setting: Setting<'a>,
}

impl Fitter<'_> {
    fn place_join(&mut self, shape: &Shape) {
        let Some(join) = &self.setting.rows.join else {
            return;
        };
        // A vowel sign that stands on the headline has to move with it.
        let [bottom, top] = join;
        let is_above = shape
            .extreme(Side::Top)
            .is_some_and(|height| height > top.flat);
        if self.setting.is_mark && is_above && is_headline(bottom, top) {
            self.map.try_insert(top.flat, top.row, |_, _| true);
        }
        let edges = &shape.edges;
        let reach = (EDGE_REACH * self.setting.size).min(LONGEST_REACH);
        for zone in join {
            let is_on_join = |edge: &&Edge| edge.side == zone.side && zone.distance(edge.y) < reach;
            // A joining edge lies exactly on the zone, so it goes before those that are only near.
            if edges
                .iter()
                .filter(is_on_join)
                .any(|edge| zone.distance(edge.y) < reach / 4.0)
            {
                self.map.try_insert(zone.flat, zone.row, |_, _| true);
            }
            for edge in edges.iter().filter(is_on_join) {
                self.map.try_insert(edge.y, zone.row, suits_zone);
            }
        }
    }

    /// Puts the letter's edges and extremes on their zones' rows, and keeps its accents clear of it.
    fn place_in_zones(&mut self, shape: &Shape) {
        let Setting {
            rows,
            size,
            is_mark,
        } = self.setting;
        let bands = &shape.bands[..];
        let height = |index: &usize| bands[*index].top - bands[*index].bottom;
        let Some(tallest) = (0..bands.len()).max_by(|a, b| height(a).total_cmp(&height(b))) else {
            return;
        };
        if rows.zones.is_empty() {
            return;
        }
        if let Some(zone) = rows
            .x_height
            .filter(|zone| is_mark && bands[0].bottom > zone.high)
        {
            return self.place_accent(&zone, zone.high, bands[0].bottom);
        }
        // If the tallest band ends in a zone, it is a letter, and what lies beyond it is an accent.
        let letter = bands[tallest];
        let find = |side, height| rows.zones.find(side, height, EXTREME_REACH * size);
        let top_zone = find(Side::Top, letter.top);
        let bottom_zone = find(Side::Bottom, letter.bottom);
        let last = if top_zone.is_some() {
            tallest
        } else {
            bands.len() - 1
        };
        let first = if bottom_zone.is_some() { tallest } else { 0 };
        let body = Band {
            bottom: bands[first].bottom,
            top: bands[last].top,
        };

        // The long edges go first, so that the tip of a serif follows its bar and not the reverse.
        let long = LONG_WEIGHT * size;
        let in_body = |edge: &&Edge| (body.bottom..=body.top).contains(&edge.y);
        for edge in shape
            .edges
            .iter()
            .filter(|edge| edge.weight >= long)
            .filter(in_body)
        {
            self.place_edge_in_zone(edge);
        }
        let top_zone = if last == tallest {
            top_zone
        } else {
            find(Side::Top, body.top)
        };
        let bottom_zone = if first == tallest {
            bottom_zone
        } else {
            find(Side::Bottom, body.bottom)
        };
        if let Some(zone) = bottom_zone {
            self.place_extreme(zone, body.bottom);
            if first > 0 {
                self.place_accent(zone, body.bottom, bands[first - 1].top);
            }
        }
        if let Some(zone) = top_zone {
            self.place_extreme(zone, body.top);
            if let Some(accent) = bands.get(last + 1) {
                self.place_accent(zone, body.top, accent.bottom);
            }
        }
        for edge in shape
            .edges
            .iter()
            .filter(|edge| edge.weight < long)
            .filter(in_body)
        {
            self.place_edge_in_zone(edge);
        }
    }

    #[inline(always)]
    fn place_edge_in_zone(&mut self, edge: &Edge) {
        let reach = EDGE_REACH * self.setting.size;
        if let Some(zone) = self.setting.rows.zones.find(edge.side, edge.y, reach) {
            self.map.try_insert(edge.y, zone.place(edge.y), suits_zone);
        }
    }

    fn place_extreme(&mut self, zone: &Zone, height: f32) {
        if self.map.try_insert(height, zone.place(height), suits_zone) {
            return;
        }
        // The extreme is the tip of a serif on an edge that is in another zone.
        let slot = self.map.slot(height);
        let inner = if zone.side == Side::Top {
            slot.below
        } else {
            slot.above
        };
        if let Some(inner) = inner {
            self.map.try_insert(height, inner.to, suits_zone);
        }
    }

    /// Puts the `near` end of an accent on a row, and leaves a clear row of pixels between it and
    /// the letter that ends at `letter` in `zone`.
    fn place_accent(&mut self, zone: &Zone, letter: f32, near: f32) {
        let outwards = zone.side.outwards();
        if (near - letter) * outwards < LEAST_ACCENT_GAP * self.setting.size {
            return;
        }
        // Measuring from the zone gives an accent the same row on round letters as on flat ones.
        let natural = nearest((near - zone.flat) * outwards - ACCENT_LEAN);
        let clear = (zone.place(letter) - zone.row) * outwards + 1.0;
        let to = zone.row + natural.max(clear) * outwards;
        self.map.try_insert(near, to, |_, _| true);
    }

    fn place_stem(&mut self, stem: &Stem) {
        let before = stem.top - stem.bottom;
        let has_zones = !self.setting.rows.zones.is_empty();
        let reach = if has_zones || self.setting.rows.join.is_some() {
            STEM_REACH
        } else {
            DENSE_STEM_REACH
        };
        let thickness = fitted_thickness(before, reach);
        let bottom = self.map.slot(stem.bottom);
        let top = self.map.slot(stem.top);
        match (bottom.anchored(), top.anchored()) {
            (Some(_), Some(_)) => {}
            (Some(to), None) if top.allows(to + thickness, suits_stem) => {
                self.map.insert(&top, to + thickness)
            }
            (None, Some(to)) if bottom.allows(to - thickness, suits_stem) => {
                self.map.insert(&bottom, to - thickness)
            }
            (None, None) => {
                let middle = (stem.bottom + stem.top) / 2.0;
                let shift = (bottom.mapped() + top.mapped()) / 2.0 - middle;
                let share = if has_zones { 1.0 } else { FOLLOWING };
                let natural = middle + shift * share - thickness / 2.0;
                let fits = |to: &f32| {
                    (to - natural).abs() < LONGEST_MOVE
                        && bottom.allows(*to, suits_stem)
                        && top.allows(to + thickness, suits_stem)
                };
                if let Some(to) = placements(natural, thickness)
                    .into_iter()
                    .chain([natural])
                    .find(fits)
                {
                    self.map.insert(&top, to + thickness);
                    self.map.insert(&bottom, to);
                }
            }
            _ => {}
        }
    }

    /// Rounds a long edge that is in no stem, such as the end of an upright stroke.
    #[inline(always)]
    fn place_lone_edge(&mut self, edge: &Edge) {
        if edge.weight < LEAST_LONE_WEIGHT * self.setting.size {
            return;
        }
        let slot = self.map.slot(edge.y);
        let to = nearest(slot.mapped());
        let is_gentle = |before: f32, after: f32| (after - before).abs() <= before * LONE_STRAIN;
        if slot.anchored().is_none() && slot.allows(to, is_gentle) {
            self.map.insert(&slot, to);
        }
    }
}

/// Judges how the distance between a stem's edge and another anchor changes.
#[inline(always)]
fn suits_stem(before: f32, after: f32) -> bool {
    let slack = SQUEEZE_SLACK + SAME_HEIGHT;
    after >= least_distance(before) - slack && after <= before * MOST_STRETCH + STRETCH_SLACK
}

/// Does the same for an edge in a zone, which may also share a row with its flat or round twin.
#[inline(always)]
fn suits_zone(before: f32, after: f32) -> bool {
    let shares_row = after == 0.0 && before < 0.7;
    shares_row || (after >= least_distance(before) && after <= before * 1.6 + 0.5)
}
