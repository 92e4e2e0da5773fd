//! Runs the proof on an outline, and resolves its overlaps where the proof fails.

use alloc::vec::Vec;

use inkspan_outline::Outline;
use inkspan_simd::CpuToken;

use super::budget::Budget;
use super::contours::{Tracer, find_outsets};
use super::prove::Proof;
use super::resolve::{
    Arrangement, Copies, Model, Rectilinear, Slabs, find_crossings, is_rectilinear, prune,
};
use crate::bezier::Vector;
use crate::segments::Segments;
use crate::{Error, FillRule, bounds};

/// How many differently nudged models [`Overlaps::trace`] tries.
const ATTEMPTS: u32 = 8;

/// An outline smaller than this has no area that `f32` can work with.
const LEAST_TRACED_SIZE: f32 = 1e-9;

/// An outline is checked for being rectilinear only above this many segments, and for repeated
/// contours only above twice as many. The general method is quick enough for smaller ones.
const FEW_SEGMENTS: usize = 64;

/// What was done about an outline's overlaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// Nothing was done, as [`FillRule::Sum`] asks.
    Summed,
    /// Nothing was done, since the caller promised that there are none.
    Trusted,
    /// The quick proof showed that there are none.
    Clean,
    /// A closer look showed that there are none.
    CleanOnInspection,
    /// They were cut out.
    Resolved,
    /// They were cut out by the slow method, since the quick one found itself inconsistent.
    FellBack,
}

impl Treatment {
    fn after_inspection(had_overlaps: bool) -> Self {
        if had_overlaps {
            Self::Resolved
        } else {
            Self::CleanOnInspection
        }
    }
}

/// The scratch memory for treating overlaps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Overlaps {
    /// Whether the last call of [`resolve`](Self::resolve) used a tolerance, which depends on the
    /// width of a pixel.
    has_used_pixel_width: bool,
    /// The steps of work on all outlines since the count was last taken.
    pub(crate) steps: u64,
    rectilinear: Rectilinear,
    copies: Copies,
    proof: Proof,
    arrangement: Arrangement,
    slabs: Slabs,
    tracer: Tracer,
    outsets: Vec<Vector>,
}

impl Overlaps {
    /// Changes `segments` so that the kernel draws the area inside by `rule`. The result is fine
    /// enough for pixels that are at least `pixel` of the segments' units wide.
    #[inline]
    pub(crate) fn resolve(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
        pixel: f32,
    ) -> Result<Treatment, Error> {
        self.has_used_pixel_width = false;
        if rule == FillRule::Sum {
            Ok(Treatment::Summed)
        } else if segments.are_cubic {
            self.resolve_degree::<4>(cpu, segments, rule, pixel)
        } else {
            self.resolve_degree::<3>(cpu, segments, rule, pixel)
        }
    }

    /// Whether the last outline, which got `treatment`, may come out differently for pixels of
    /// another size. A trusted outline is never resolved, so the flag is then left from an earlier
    /// one.
    #[inline(always)]
    pub(crate) fn depends_on_size(&self, treatment: Treatment) -> bool {
        self.has_used_pixel_width && treatment != Treatment::Trusted
    }

    #[inline]
    fn resolve_degree<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
        pixel: f32,
    ) -> Result<Treatment, Error> {
        let mut had_copies = false;
        if segments.len > FEW_SEGMENTS {
            if is_rectilinear::<N>(cpu, segments)
                && let Some(had_overlaps) = self.rectilinear.replace::<N>(segments, rule)
            {
                return Ok(Treatment::after_inspection(had_overlaps));
            }
            had_copies = segments.len > 2 * FEW_SEGMENTS
                && rule == FillRule::NonZero
                && self.copies.thin_out::<N>(segments);
        }
        let mut budget = Budget::new();
        self.proof.run::<N>(cpu, segments, false, &mut budget)?;
        let treatment = if self.proof.candidates.is_empty() && self.proof.probes.agree() {
            Treatment::Clean
        } else {
            self.cut_out::<N>(cpu, segments, rule, pixel, &mut budget)?
        };
        self.steps += budget.spent();
        Ok(if had_copies && treatment != Treatment::FellBack {
            Treatment::Resolved
        } else {
            treatment
        })
    }

    /// Resolves an outline that the proof could not show to be clean.
    #[inline(never)]
    fn cut_out<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
        pixel: f32,
        budget: &mut Budget,
    ) -> Result<Treatment, Error> {
        self.has_used_pixel_width = true;
        self.proof.link(segments);
        let model = Model::<N>::for_pixels(segments, &self.proof, pixel);
        find_crossings(&model, &mut self.arrangement.cuts, budget)?;
        if self.arrangement.cuts.is_empty() && self.proof.probes.agree() {
            return Ok(Treatment::CleanOnInspection);
        }
        let is_consistent =
            self.arrangement
                .find_windings(cpu, &model, &self.proof.probes, budget)?;
        if !is_consistent {
            self.slabs.replace::<N>(segments, rule, pixel, budget)?;
            return Ok(Treatment::FellBack);
        }
        let has_changed = prune::<N>(&self.arrangement, rule, segments);
        Ok(Treatment::after_inspection(has_changed))
    }

    /// Writes the boundary of the area inside by `rule` to `cleaned`, with ink on the right. Tells
    /// whether some parts of it had the ink on their left and others on their right.
    pub(crate) fn trace(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> Result<bool, Error> {
        cleaned.clear();
        if segments.len == 0 {
            return Ok(false);
        }
        bounds::check_range(segments.min, segments.max)?;
        if segments.size() < LEAST_TRACED_SIZE {
            return Ok(false);
        }
        if segments.are_cubic {
            self.trace_degree::<4>(cpu, segments, rule, cleaned)
        } else {
            self.trace_degree::<3>(cpu, segments, rule, cleaned)
        }
    }

    fn trace_degree<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> Result<bool, Error> {
        let mut budget = Budget::new();
        self.proof.run::<N>(cpu, segments, true, &mut budget)?;
        self.proof.link(segments);
        find_outsets::<N>(segments, &mut self.outsets);
        for seed in 0..ATTEMPTS {
            let model = Model::<N>::for_contours(segments, &self.proof, &self.outsets, seed);
            find_crossings(&model, &mut self.arrangement.cuts, &mut budget)?;
            let is_consistent =
                self.arrangement
                    .find_windings(cpu, &model, &self.proof.probes, &mut budget)?;
            if is_consistent {
                self.steps += budget.spent();
                return Ok(self
                    .tracer
                    .trace::<N>(&self.arrangement, segments, rule, cleaned));
            }
            // The nudges may have undone something that the proof showed, so a retry assumes less.
            self.proof.distrust_joins();
        }
        Err(Error::TooComplex {
            what: "attempts to untangle it",
            limit: ATTEMPTS,
        })
    }
}
