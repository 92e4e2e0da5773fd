//! Finds the level edges of an outline, and the heights between which each contour lies.
//!
//! It works on the links between consecutive points, whether those are on the curve or not. Where a
//! curve is level, so is the link to its control point, and the longer that link is, the flatter the
//! curve. So no curve has to be evaluated, unless it turns between two of its points.

use alloc::vec::Vec;
use core::ops::Range;

use inkspan_outline::{Points, flag};

use crate::Error;
use crate::hinting::heights::zone::Side;
use crate::hinting::heights::{greater, lesser};
use crate::limits::LEVEL_EDGES;

/// A link is level if it is this many times as wide as it is tall.
const LEVEL_RATIO: f32 = 8.0;

/// A curve looks level along this share of the link to its control point.
const CURVE_SHARE: f32 = 0.6;

/// A level stretch of a contour, or the top or the bottom of a curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Edge {
    pub y: f32,
    pub left: f32,
    pub right: f32,
    /// The length over which the edge looks level. The longer it is, the more a blur shows.
    pub weight: f32,
    /// The first point of the edge's most level link, and the point after it.
    pub link: [u32; 2],
    /// This is not known until [`sides`](super::sides) has run.
    pub side: Side,
}

/// The heights between which there is ink.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Band {
    pub bottom: f32,
    pub top: f32,
}

/// What the autohinter sees of an outline.
#[derive(Clone, Debug, Default)]
pub(super) struct Shape {
    pub edges: Vec<Edge>,
    /// The bands rise, and each has a gap before the next. An i has two.
    pub bands: Vec<Band>,
}

impl Shape {
    /// Finds the bands of `points`, and the edges that weigh more than `least_weight`.
    pub(super) fn trace(
        &mut self,
        points: &Points<f32>,
        least_weight: f32,
    ) -> Result<&Self, Error> {
        self.edges.clear();
        self.bands.clear();
        for contour in points.contour_ranges().filter(|contour| contour.len() > 2) {
            let first_edge = self.edges.len();
            let mut band = self.trace_contour(points, contour)?;
            for edge in &self.edges[first_edge..] {
                band.include(edge.y);
            }
            if band.bottom < band.top {
                self.add_band(band)?;
            }
        }
        self.edges.retain(|edge| edge.weight > least_weight);
        Ok(self)
    }

    /// Returns the height of the lowest or the highest ink.
    pub(super) fn extreme(&self, side: Side) -> Option<f32> {
        match side {
            Side::Bottom => self.bands.first().map(|band| band.bottom),
            Side::Top => self.bands.last().map(|band| band.top),
        }
    }

    /// Adds a contour's edges, and returns the band of its points on the curve.
    #[inline(always)]
    fn trace_contour(
        &mut self,
        points: &Points<f32>,
        contour: Range<usize>,
    ) -> Result<Band, Error> {
        let x = &points.x[contour.clone()];
        let y = &points.y[contour.clone()];
        let flags = &points.flags[contour.clone()];
        let count = x.len();
        let first_edge = self.edges.len();
        let mut band = Band {
            bottom: f32::INFINITY,
            top: f32::NEG_INFINITY,
        };
        // The run of level links that is under way ends at this point, and has this direction.
        let mut run_end = usize::MAX;
        let mut runs_right = false;
        let mut least_tilt = 0.0;
        let mut rise_before = y[0] - y[count - 1];
        let mut was_level = rise_before.abs() * LEVEL_RATIO < (x[0] - x[count - 1]).abs();
        for at in 0..count {
            let next = if at + 1 == count { 0 } else { at + 1 };
            let run = x[next] - x[at];
            let rise = y[next] - y[at];
            let is_on_curve = flags[at] & flag::ON_CURVE != 0;
            let on_curve = core::hint::select_unpredictable(is_on_curve, y[at], f32::NAN);
            band.include(on_curve);
            let flatness = run.abs() - rise.abs() * LEVEL_RATIO;
            let is_level = flatness > 0.0;
            let link = [at, next].map(|index| (contour.start + index) as u32);
            if is_level {
                let ends_on_curve = flags[next] & flag::ON_CURVE != 0;
                let weight = flatness
                    * if is_on_curve & ends_on_curve {
                        1.0
                    } else {
                        CURVE_SHARE
                    };
                let share = 0.5 + 0.5 * (f32::from(ends_on_curve) - f32::from(is_on_curve));
                let edge = Edge {
                    y: y[at] + rise * share,
                    left: lesser(x[at], x[next]),
                    right: greater(x[at], x[next]),
                    weight,
                    link,
                    side: Side::Top,
                };
                let tilt = (rise / run).abs();
                match self.edges.last_mut() {
                    Some(last) if run_end == at && runs_right == (run > 0.0) => {
                        last.absorb(&edge, tilt < least_tilt);
                        least_tilt = lesser(tilt, least_tilt);
                    }
                    _ => {
                        self.push(edge)?;
                        least_tilt = tilt;
                    }
                }
                run_end = at + 1;
                runs_right = run > 0.0;
            } else if !is_on_curve & !was_level & (rise * rise_before < 0.0) {
                self.push(turn(points, &contour, link))?;
            }
            rise_before = rise;
            was_level = is_level;
        }
        // A contour often starts in the middle of an edge.
        if let [first, .., last] = &mut self.edges[first_edge..]
            && run_end == count
            && first.y == last.y
            && (first.left == last.right || first.right == last.left)
        {
            first.absorb(last, false);
            self.edges.pop();
        }
        Ok(band)
    }

    #[inline(always)]
    fn push(&mut self, edge: Edge) -> Result<(), Error> {
        self.edges.push(edge);
        LEVEL_EDGES.check(self.edges.len())
    }

    /// Adds a band, and merges it with all that it meets.
    fn add_band(&mut self, mut band: Band) -> Result<(), Error> {
        let first = self
            .bands
            .iter()
            .take_while(|other| other.top < band.bottom)
            .count();
        while let Some(&other) = self
            .bands
            .get(first)
            .filter(|other| other.bottom <= band.top)
        {
            band.include(other.bottom);
            band.include(other.top);
            self.bands.remove(first);
        }
        self.bands.insert(first, band);
        LEVEL_EDGES.check(self.bands.len())
    }
}

impl Band {
    /// Widens the band to `height`, unless that is NaN.
    #[inline(always)]
    fn include(&mut self, height: f32) {
        self.bottom = lesser(height, self.bottom);
        self.top = greater(height, self.top);
    }
}

impl Edge {
    /// Extends the edge by its neighbour. The more level of the two decides its height.
    #[inline(always)]
    fn absorb(&mut self, other: &Self, is_more_level: bool) {
        self.left = lesser(self.left, other.left);
        self.right = greater(self.right, other.right);
        self.weight += other.weight;
        if is_more_level {
            self.y = other.y;
            self.link = other.link;
        }
    }
}

/// Returns the edge at which a curve turns back, where the control point that starts `link` is
/// higher or lower than both its neighbours. Slanted and rotated shapes have such curves.
#[cold]
fn turn(points: &Points<f32>, contour: &Range<usize>, link: [u32; 2]) -> Edge {
    let at = link[0] as usize;
    let index = |step: isize| {
        let place = ((at - contour.start) as isize + step).rem_euclid(contour.len() as isize);
        contour.start + place as usize
    };
    let is_on_curve = |step| points.flags[index(step)] & flag::ON_CURVE != 0;
    let is_cubic = points.flags[at] & flag::CUBIC != 0;
    let curve = |values: &[f32]| {
        if is_cubic {
            let first = if is_on_curve(-1) { -1 } else { -2 };
            return [0, 1, 2, 3].map(|step| values[index(first + step)]);
        }
        let control = values[at];
        let [start, end] = [-1, 1].map(|step| {
            let other = values[index(step)];
            if is_on_curve(step) {
                other
            } else {
                (other + control) / 2.0
            }
        });
        [
            start,
            (start + 2.0 * control) / 3.0,
            (end + 2.0 * control) / 3.0,
            end,
        ]
    };
    let [xs, ys] = [curve(&points.x), curve(&points.y)];
    let outwards = 1.0_f32.copysign(points.y[at] - points.y[index(1)]);
    // The curve is flat near its extreme, so the best of a few samples is close enough.
    const STEPS: u8 = 16;
    let samples = (0..=STEPS).map(|step| {
        let t = f32::from(step) / f32::from(STEPS);
        let s = 1.0 - t;
        (s * s * s * ys[0] + 3.0 * s * t * (s * ys[1] + t * ys[2]) + t * t * t * ys[3]) * outwards
    });
    let width = (xs[3] - xs[0]).abs();
    let left = xs[0].min(xs[3]);
    Edge {
        y: samples.fold(f32::MIN, f32::max) * outwards,
        left,
        right: left + width,
        weight: width * 0.4,
        link,
        side: Side::Top,
    }
}
