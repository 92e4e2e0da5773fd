//! Gives every stretch of the outline between two crossings its winding number.
//!
//! One ray gives the number at a point of each contour, and each crossing then changes it by one.
//! The two passages through a crossing come by their numbers separately, so comparing them is a
//! check that the stretches which are kept will close up.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::Level;

use super::budget::Budget;
use super::crossings::{self, Cut};
use super::curve::{Curve, Vector, range};
use super::model::Model;
use super::ray::Ray;
use crate::fill::is_inside;
use crate::lanes::dispatch;
use crate::{Error, FillRule};

/// Where along a chord a ray starts: at no simple fraction, since symmetric shapes cross at those.
const RAY_START: f64 = 0.381_966;

/// A side of a contour, as seen along it with y up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

impl Side {
    /// The side with the ink of a stretch that has `winding` on its left, if it is a boundary.
    #[inline]
    pub(super) fn of_ink(rule: FillRule, winding: i32) -> Option<Self> {
        match (is_inside(rule, winding), is_inside(rule, winding - 1)) {
            (true, false) => Some(Self::Left),
            (false, true) => Some(Self::Right),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Contour {
    pub(super) segments: Range<usize>,
    pub(super) cuts: Range<usize>,
    /// The winding number on the left at its start.
    pub(super) winding: i32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Arrangement {
    pub(super) contours: Vec<Contour>,
    /// In order along the outline.
    pub(super) cuts: Vec<Cut>,
    /// For each crossing, the lower winding number on the left of its first passage.
    levels: Vec<Option<i32>>,
    doubtful: Vec<u16>,
}

impl Arrangement {
    /// Arranges `model`, and tells whether the result is consistent.
    pub(super) fn build<const N: usize>(
        &mut self,
        level: Level,
        model: &Model<'_, N>,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        crossings::find(model, &mut self.cuts, budget)?;
        self.contours.clear();
        self.levels.clear();
        self.levels.resize(self.cuts.len() / 2, None);
        let (mut first_cut, mut is_consistent) = (0, true);
        for segments in model.segments.contours() {
            let (t, winding_at_t) = self.probe(level, model, segments.start, budget)?;
            let rest = &mut self.cuts[first_cut..];
            let before_probe = rest.iter().take_while(|cut| cut.segment == segments.start && cut.t < t);
            let at_start = winding_at_t - before_probe.map(|cut| cut.step).sum::<i32>();
            let (mut winding, mut cuts) = (at_start, first_cut..first_cut);
            for cut in rest.iter_mut().take_while(|cut| cut.segment < segments.end) {
                let lower = winding.min(winding + cut.step);
                is_consistent &= *self.levels[cut.crossing as usize].get_or_insert(lower) == lower;
                winding += cut.step;
                cut.winding = winding;
                cuts.end += 1;
            }
            is_consistent &= winding == at_start;
            first_cut = cuts.end;
            self.contours.push(Contour { segments, cuts, winding: at_start });
        }
        Ok(is_consistent)
    }

    /// A place on `segment`, and the winding number on its left there.
    #[inline]
    fn probe<const N: usize>(
        &mut self,
        level: Level,
        model: &Model<'_, N>,
        segment: usize,
        budget: &mut Budget,
    ) -> Result<(f64, i32), Error> {
        let chord = model.curve(segment).first_chord();
        let start = chord.start().towards(chord.end(), RAY_START);
        let (point, heading) =
            ((start + model.origin).to_point(), (chord.chord() * (1.0 / chord.chord().size())).to_point());
        let ray = Ray::new(point.x, point.y, heading.x, heading.y);
        let doubtful = &mut self.doubtful;
        doubtful.clear();
        let mut crossed =
            dispatch!(level, simd => ray.cast::<_, N>(simd, model.segments, model.screen, doubtful));
        let orient = |point: Vector| if ray.is_transposed { Vector::new(point.y, point.x) } else { point };
        for other in doubtful.iter().map(|&other| usize::from(other)) {
            let mut curve = model.curve(other);
            curve.points = curve.points.map(orient);
            crossed += cross_exactly(&curve, orient(start), other == segment, budget)?;
        }
        Ok((chord.share * RAY_START, ray.winding_on_left(crossed)))
    }
}

/// What a curve adds to the sum of a ray from `start`, which may lie on its first chord.
fn cross_exactly<const N: usize>(
    curve: &Curve<N>,
    start: Vector,
    holds_start: bool,
    budget: &mut Budget,
) -> Result<i32, Error> {
    budget.spend(1)?;
    let (from, to) = (curve.start() - start, curve.end() - start);
    let falls = i32::from(from.y > 0.0) - i32::from(to.y > 0.0);
    if curve.depth == 0 {
        let is_crossed = !holds_start && (from.y > 0.0) == (from.cross(to) > 0.0);
        return Ok(if is_crossed { falls } else { 0 });
    }
    let ((left, right), (low, high)) =
        (range(&curve.points, |point| point.x), range(&curve.points, |point| point.y));
    if !holds_start {
        if (low > start.y) | (high <= start.y) | (left > start.x) {
            return Ok(0);
        } else if right < start.x {
            return Ok(falls);
        }
    } else if (1..N).all(|k| (curve.points[k].y - curve.points[k - 1].y) * curve.chord().y > 0.0) {
        // It never comes back to the ray.
        return Ok(0);
    }
    let [first, second] = curve.halves();
    Ok(cross_exactly(&first, start, holds_start, budget)? + cross_exactly(&second, start, false, budget)?)
}
