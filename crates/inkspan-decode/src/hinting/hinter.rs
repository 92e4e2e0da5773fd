//! Chooses the kind of hinting that suits a face.

use inkspan_outline::Outline;
use inkspan_simd::CpuToken;

use super::truetype::{TrueTypeHinter, TrueTypeScratch};
use crate::limits::Budget;
use crate::{Error, Face, GlyphId, Hinting, Loaded, Location, OutlineFormat};

/// Working memory for every kind of [`Hinter`].
#[derive(Clone, Debug, Default)]
pub(crate) struct HintingScratch {
    truetype: TrueTypeScratch,
}

impl HintingScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            truetype: TrueTypeScratch::new(cpu),
        }
    }
}

/// A face made ready for hinting at one size and location.
#[derive(Clone, Debug)]
pub(crate) enum Hinter {
    /// The font's own bytecode moves the points of its `glyf` outlines.
    TrueType(TrueTypeHinter),
}

impl Hinter {
    /// Returns `None` if hinting does not apply, and an error if the font's own set-up fails.
    pub(crate) fn new(
        face: &Face<'_>,
        size: f32,
        location: &Location,
        hinting: Hinting,
    ) -> Result<Option<Self>, Error> {
        match face.outline_format() {
            Some(OutlineFormat::Glyf) => {
                Ok(TrueTypeHinter::new(face, size, location, hinting)?.map(Self::TrueType))
            }
            _ => Ok(None),
        }
    }

    /// Fills the empty `outline` with `glyph` in pixels. After an error it may hold anything.
    #[inline]
    pub(crate) fn load(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        scratch: &mut HintingScratch,
        budget: &mut Budget,
        outline: &mut Outline,
    ) -> Result<Loaded, Error> {
        match self {
            Self::TrueType(hinter) => {
                hinter.load(face, glyph, &mut scratch.truetype, budget, outline)
            }
        }
    }
}
