//! Makes the sum of signed areas equal the true area, by mending the geometry.
//!
//! The kernel is right only while the winding number stays within {0, 1} or {0, −1}. Most outlines
//! are proved to be so, in lanes: the [`screen`] shows that no two segments meet, and [`probes`] show
//! that each contour's direction suits its nesting.
//!
//! For the rest, [`crossings`] finds where the suspect segments cross, on an exact [`model`] in which
//! nothing coincides. The [`arrangement`] gives each stretch between crossings its winding number,
//! and only those between inside and outside are kept: by [`prune`] for the kernel, and by [`trace`]
//! as contours. The winding numbers are checked against each other at every crossing, and if they
//! ever disagree, [`slabs`] does the job slowly by a method that cannot fail.

mod arrangement;
mod boxes;
mod budget;
mod crossings;
mod curve;
mod joins;
mod model;
mod pen;
mod probes;
mod prune;
mod screen;
mod slabs;
mod strips;
mod survey;
mod trace;

use alloc::vec::Vec;

use inkspan_outline::Outline;
use inkspan_simd::CpuToken;

use self::arrangement::Arrangement;
use self::budget::Budget;
use self::model::Model;
use self::probes::Probes;
use self::screen::Screen;
use self::slabs::Slabs;
use self::trace::Tracer;
use crate::segments::Segments;
use crate::{Error, FillRule, bounds};
use inkspan_simd::dispatch;

/// How many differently nudged models [`Overlaps::trace`] tries.
const ATTEMPTS: u32 = 8;

/// An outline smaller than this has no area that `f32` can work with.
const SPECK: f32 = 1e-9;

/// What was done about an outline's overlaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// Nothing, as [`FillRule::Sum`] asks.
    Summed,
    /// Nothing, since the caller promised that there are none.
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

/// The scratch memory for treating overlaps.
#[derive(Clone, Debug, Default)]
pub(crate) struct Overlaps {
    screen: Screen,
    probes: Probes,
    arrangement: Arrangement,
    slabs: Slabs,
    tracer: Tracer,
    swell: Vec<crate::bezier::Vector>,
}

impl Overlaps {
    /// Changes `segments`, which are in pixels, so that the kernel draws the area inside by `rule`.
    #[inline]
    pub(crate) fn resolve(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
    ) -> Result<Treatment, Error> {
        match (rule, segments.are_cubic) {
            (FillRule::Sum, _) => Ok(Treatment::Summed),
            (_, false) => self.resolve_degree::<3>(cpu, segments, rule),
            (_, true) => self.resolve_degree::<4>(cpu, segments, rule),
        }
    }

    #[inline]
    fn resolve_degree<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &mut Segments,
        rule: FillRule,
    ) -> Result<Treatment, Error> {
        let mut budget = Budget::new();
        self.inspect::<N>(cpu, segments, false, &mut budget)?;
        if self.screen.suspects.is_empty() && self.probes.agree {
            return Ok(Treatment::Clean);
        }
        self.cut_out::<N>(segments, rule, &mut budget)
    }

    /// Runs the screen and casts the probes. Unless they `must_probe`, it spares a lone clean contour
    /// those, since the kernel draws it in either direction.
    fn inspect<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        must_probe: bool,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let Self { screen, probes, .. } = self;
        dispatch!(cpu, simd => {
            screen.run::<_, N>(simd, segments, budget)?;
            probes.agree = true;
            if must_probe | (segments.contour_ends.len() > 1) | !screen.suspects.is_empty() {
                probes.cast::<_, N>(simd, segments, screen);
            }
            Ok(())
        })
    }

    fn cut_out<const N: usize>(
        &mut self,
        segments: &mut Segments,
        rule: FillRule,
        budget: &mut Budget,
    ) -> Result<Treatment, Error> {
        let model = Model::<N>::for_pixels(segments, &self.screen);
        crossings::find(&model, &mut self.arrangement.cuts, budget)?;
        if self.arrangement.cuts.is_empty() && self.probes.agree {
            return Ok(Treatment::CleanOnInspection);
        }
        if !self.arrangement.wind(&model, &self.probes, budget)? {
            self.slabs.replace::<N>(segments, rule, budget)?;
            return Ok(Treatment::FellBack);
        }
        let changed = prune::prune::<N>(&self.arrangement, rule, segments);
        Ok(if changed {
            Treatment::Resolved
        } else {
            Treatment::CleanOnInspection
        })
    }

    /// Writes the boundary of the area inside by `rule` to `cleaned`, with ink on the right. Tells
    /// whether parts of it had run in opposite directions.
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
        if segments.size() < SPECK {
            return Ok(false);
        }
        match segments.are_cubic {
            false => self.trace_degree::<3>(cpu, segments, rule, cleaned),
            true => self.trace_degree::<4>(cpu, segments, rule, cleaned),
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
        self.inspect::<N>(cpu, segments, true, &mut budget)?;
        model::find_swell::<N>(segments, &mut self.swell);
        for seed in 0..ATTEMPTS {
            let model = Model::<N>::for_contours(segments, &self.screen, &self.swell, seed);
            crossings::find(&model, &mut self.arrangement.cuts, &mut budget)?;
            if self.arrangement.wind(&model, &self.probes, &mut budget)? {
                return Ok(self
                    .tracer
                    .trace::<N>(&self.arrangement, segments, rule, cleaned));
            }
            self.screen.distrust_joins(segments);
            self.probes.distrust_chords();
        }
        Err(Error::TooComplex {
            what: "attempts to untangle it",
            limit: ATTEMPTS,
        })
    }
}
