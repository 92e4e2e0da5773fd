//! Gives every stretch of the outline between two crossings its winding number.
//!
//! One probe gives the number at a point of each contour, and each crossing then changes it by one.
//! The two passages through a crossing come by their numbers separately, so comparing them is a
//! check that the stretches which are kept will close up.

use alloc::vec::Vec;
use core::ops::Range;

use super::budget::Budget;
use super::crossings::Cut;
use super::model::Model;
use super::probes::{PROBE_T, Probes};
use crate::fill::is_inside;
use crate::{Error, FillRule};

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
}

impl Arrangement {
    /// Finds the winding numbers for the cuts, and tells whether they are consistent.
    #[inline]
    pub(super) fn wind<const N: usize>(
        &mut self,
        model: &Model<'_, N>,
        probes: &Probes,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        self.contours.clear();
        self.levels.clear();
        self.levels.resize(self.cuts.len() / 2, None);
        let (mut first_cut, mut is_consistent) = (0, true);
        for (index, segments) in model.segments.contours().enumerate() {
            let probe = probes.get(index, &segments, model, budget)?;
            let rest = &mut self.cuts[first_cut..];
            let before_probe = rest
                .iter()
                .take_while(|cut| (cut.segment, cut.t) < (probe.segment, PROBE_T));
            let at_start = probe.winding - before_probe.map(|cut| cut.step).sum::<i32>();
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
            self.contours.push(Contour {
                segments,
                cuts,
                winding: at_start,
            });
        }
        Ok(is_consistent)
    }
}
