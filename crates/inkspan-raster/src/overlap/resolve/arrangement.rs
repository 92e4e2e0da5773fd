//! Gives every stretch of the outline between two crossings its winding number.
//!
//! One probe gives the number at a point of each contour, and each crossing then changes it by one.
//! The two passages through a crossing come by their numbers separately, so comparing them is a
//! check that the stretches which are kept will close up.

use alloc::vec::Vec;
use core::ops::Range;

use super::crossings::Cut;
use super::model::Model;
use super::ray_cast::cast_at_curves;
use crate::fill::is_inside;
use crate::overlap::budget::Budget;
use crate::overlap::prove::{PROBE_T, Probes};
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
}

impl Arrangement {
    /// Finds the winding numbers for the cuts, and tells whether they are consistent.
    #[inline]
    pub(crate) fn find_windings<const N: usize>(
        &mut self,
        model: &Model<'_, N>,
        probes: &Probes,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        self.contours.clear();
        self.lower_windings.clear();
        self.lower_windings.resize(self.cuts.len() / 2, None);
        let mut first_cut = 0;
        let mut is_consistent = true;
        for (index, segments) in model.segments.contours().enumerate() {
            let probe = match probes.get(index) {
                Some(probe) => probe,
                None => cast_at_curves(model, segments.start, budget)?,
            };
            let rest = &mut self.cuts[first_cut..];
            let before_probe = rest
                .iter()
                .take_while(|cut| (cut.segment, cut.t) < (probe.segment, PROBE_T));
            let at_start = probe.winding - before_probe.map(|cut| cut.step).sum::<i32>();
            let mut winding = at_start;
            let mut cuts = first_cut..first_cut;
            for cut in rest.iter_mut().take_while(|cut| cut.segment < segments.end) {
                let lower = winding.min(winding + cut.step);
                let expected = *self.lower_windings[cut.crossing as usize].get_or_insert(lower);
                is_consistent &= lower == expected;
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
