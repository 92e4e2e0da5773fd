//! The working memory of every outline format.

use inkspan_outline::Outline;
use inkspan_simd::CpuToken;

#[cfg(feature = "hinting")]
use crate::hinting::hinter::HintingScratch;
use crate::outlines::cff;
use crate::outlines::glyf::exact::ExactScratch;
use crate::outlines::varc::VarcScratch;

/// Working memory for loading glyphs. It never affects a result, and allocates nothing once warm.
#[derive(Clone, Debug, Default)]
pub struct Scratch {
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
    /// Returns memory that decodes with the given vector instructions rather than the fastest.
    pub fn with_simd(cpu: CpuToken) -> Self {
        Self {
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
