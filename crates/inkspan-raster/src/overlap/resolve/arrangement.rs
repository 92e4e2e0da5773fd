//! Gives every stretch of the outline between two crossings its winding number.
//!
//! One probe gives the number at a point of each contour, and each crossing then changes it by one.
//! The two passages through a crossing come by their numbers separately, so comparing them is a
//! check that the stretches which are kept will close up. A contour without a probe takes its number
//! from one crossing, and its other crossings check that.

use alloc::vec::Vec;
use core::ops::Range;

use inkspan_simd::CpuToken;

use super::crossings::Cut;
use super::model::Model;
use super::ray_cast::RayCaster;
use crate::fill::is_inside;
use crate::overlap::budget::Budget;
use crate::overlap::prove::{PROBE_T, Probe, Probes};
use crate::{Error, FillRule};

/// A side of a contour, as seen along it with y up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    /// The side on which a stretch has ink, given the `winding` number on its left. A stretch with
    /// ink on both sides or on neither is not part of the boundary, and gives `None`.
    #[inline]
    pub(crate) fn of_ink(rule: FillRule, winding: i32) -> Option<Self> {
        match (is_inside(rule, winding), is_inside(rule, winding - 1)) {
            (true, false) => Some(Self::Left),
            (false, true) => Some(Self::Right),
            _ => None,
        }
    }
}

/// The segments and the cuts that belong to one contour.
#[derive(Clone, Debug)]
pub(crate) struct Contour {
    pub(crate) segments: Range<usize>,
    pub(crate) cuts: Range<usize>,
    /// The winding number on the left at its start.
    pub(crate) winding: i32,
}

/// An outline that is cut at its crossings, with a winding number for each stretch.
#[derive(Clone, Debug, Default)]
pub(crate) struct Arrangement {
    pub(crate) contours: Vec<Contour>,
    /// The cuts of all contours, in order along the outline.
    pub(crate) cuts: Vec<Cut>,
    /// For each crossing, the lower of the two winding numbers on the left of its first passage.
    /// The second passage must find the same.
    lower_windings: Vec<Option<i32>>,
    ray_caster: RayCaster,
}

impl Arrangement {
    /// Finds the winding numbers for the cuts, and tells whether they are consistent.
    #[inline]
    pub(crate) fn find_windings<const N: usize>(
        &mut self,
        cpu: CpuToken,
        model: &Model<'_, N>,
        probes: &Probes,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        self.contours.clear();
        self.lower_windings.clear();
        self.lower_windings.resize(self.cuts.len() / 2, None);
        let mut first_cut = 0;
        let mut is_consistent = true;
        let mut are_all_probed = true;
        for (index, segments) in model.segments.contours().enumerate() {
            let own_cuts = self.cuts[first_cut..]
                .iter()
                .take_while(|cut| cut.segment < segments.end);
            let cuts = first_cut..first_cut + own_cuts.count();
            first_cut = cuts.end;
            self.contours.push(Contour {
                segments,
                cuts,
                winding: 0,
            });
            match probes.get(index) {
                Some(probe) => {
                    is_consistent &= self.follow(index, self.start_by_probe(index, probe))
                }
                None => are_all_probed = false,
            }
        }
        if !are_all_probed {
            is_consistent &= self.follow_unprobed(cpu, model, probes, budget)?;
        }
        Ok(is_consistent)
    }

    /// Does the same for the contours that the proof could not probe.
    fn follow_unprobed<const N: usize>(
        &mut self,
        cpu: CpuToken,
        model: &Model<'_, N>,
        probes: &Probes,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        self.ray_caster.start();
        let mut is_consistent = true;
        for index in (0..self.contours.len()).filter(|&index| probes.get(index).is_none()) {
            let at_start = match self.start_by_crossing(index) {
                Some(winding) => winding,
                None => {
                    let segment = self.contours[index].segments.start;
                    let probe = self.ray_caster.cast(cpu, model, segment, budget)?;
                    self.start_by_probe(index, probe)
                }
            };
            is_consistent &= self.follow(index, at_start);
        }
        Ok(is_consistent)
    }

    /// The winding number at the start of a contour, given its probe.
    #[inline(always)]
    fn start_by_probe(&self, contour: usize, probe: Probe) -> i32 {
        let cuts = self.cuts[self.contours[contour].cuts.clone()].iter();
        let before_probe = cuts.take_while(|cut| (cut.segment, cut.t) < (probe.segment, PROBE_T));
        probe.winding - before_probe.map(|cut| cut.step).sum::<i32>()
    }

    /// The winding number at the start of a contour, if it crosses one that has been followed.
    fn start_by_crossing(&self, contour: usize) -> Option<i32> {
        let mut gained = 0;
        for cut in &self.cuts[self.contours[contour].cuts.clone()] {
            if let Some(lower) = self.lower_windings[cut.crossing as usize] {
                return Some(lower - cut.step.min(0) - gained);
            }
            gained += cut.step;
        }
        None
    }

    /// Gives a contour's cuts their winding numbers, and tells whether they are consistent.
    #[inline(always)]
    fn follow(&mut self, contour: usize, at_start: i32) -> bool {
        let contour = &mut self.contours[contour];
        contour.winding = at_start;
        let mut winding = at_start;
        let mut is_consistent = true;
        for cut in &mut self.cuts[contour.cuts.clone()] {
            let lower = winding + cut.step.min(0);
            let expected = self.lower_windings[cut.crossing as usize].replace(lower);
            is_consistent &= lower == expected.unwrap_or(lower);
            winding += cut.step;
            cut.winding = winding;
        }
        is_consistent && winding == at_start
    }
}
