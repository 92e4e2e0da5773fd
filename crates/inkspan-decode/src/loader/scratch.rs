//! The working memory of every outline format.

use inkspan_outline::Outline;
use inkspan_simd::CpuToken;

#[cfg(feature = "hinting")]
use crate::hinting::hinter::HintingScratch;
use crate::limits::Budget;
use crate::outlines::cff;
use crate::outlines::glyf::exact::ExactScratch;
use crate::outlines::varc::VarcScratch;

/// Working memory for loading glyphs. It never affects a result, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct Scratch {
    /// The steps of work on all glyphs since the count was last taken.
    steps: u64,
    pub(super) glyf: ExactScratch,
    pub(super) cff: cff::Scratch,
    pub(super) varc: VarcScratch,
    /// The outline of a glyph that is loaded only for its metrics.
    pub(super) discarded: Outline,
    /// The outline of a picture glyph that is loaded only to see whether it has ink.
    pub(super) candidate: Outline,
    #[cfg(feature = "hinting")]
    pub(super) hinting: HintingScratch,
}

impl Scratch {
    /// Does `job` with a budget of its own, and counts the steps that it takes.
    #[inline(always)]
    pub fn with_budget<T>(&mut self, job: impl FnOnce(&mut Self, &mut Budget) -> T) -> T {
        let mut budget = Budget::new();
        let result = job(self, &mut budget);
        self.steps = self.steps.saturating_add(budget.steps() as u64);
        result
    }

    /// Returns the steps that were counted since the last call, so that a caller can limit their sum
    /// over many glyphs.
    pub fn take_steps(&mut self) -> u64 {
        core::mem::take(&mut self.steps)
    }

    /// Returns memory that decodes with the given vector instructions rather than the fastest.
    pub fn with_simd(cpu: CpuToken) -> Self {
        Self {
            steps: 0,
            glyf: ExactScratch::new(cpu),
            cff: cff::Scratch::new(cpu),
            varc: VarcScratch::new(cpu),
            discarded: Outline::new(),
            candidate: Outline::new(),
            #[cfg(feature = "hinting")]
            hinting: HintingScratch::new(cpu),
        }
    }
}
