//! Loads hinted glyphs for one face and one location.

use inkspan_outline::Points;
use inkspan_simd::CpuToken;

use super::scaling::to_pixels;
use super::space::{Hinted, Variation};
use crate::error::InTable;
use crate::hinting::truetype::GlyphHinter;
use crate::limits::Budget;
use crate::outlines::glyf::assembler::{Assembler, AssemblerScratch, Context, Space};
use crate::outlines::glyf::cubic;
use crate::outlines::glyf::glyph::{TAG, VerticalMetrics};
use crate::outlines::glyf::start::Start;
use crate::variations::tuples::TupleLocation;
use crate::{Error, F26Dot6, Face, Fixed, GlyphId, Location};

/// What the assembly of hinted glyphs works out once for a face and a location.
#[derive(Clone, Debug)]
pub(crate) struct HintedGlyphs {
    /// This is `None` at the default location.
    variation: Option<Variation>,
    /// This is `None` if the font has vertical metrics for each glyph, which cannot be kept without
    /// borrowing the font.
    vertical: Option<VerticalMetrics<'static>>,
}

/// Working memory for assembling hinted glyphs.
#[derive(Clone, Debug, Default)]
pub(crate) struct HintedScratch {
    assembler: AssemblerScratch<Fixed>,
    cubics: Points<f32>,
}

impl HintedScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            assembler: AssemblerScratch::new(cpu),
            cubics: Points::default(),
        }
    }
}

impl HintedGlyphs {
    pub(crate) fn new(face: &Face<'_>, location: &Location) -> Result<Self, Error> {
        let variation =
            (!location.is_default()).then(|| Variation::new(face, location.unrounded_coords()));
        let vertical = match VerticalMetrics::new(face) {
            VerticalMetrics::Line {
                ascender,
                descender,
            } => Some(VerticalMetrics::Line {
                ascender,
                descender,
            }),
            VerticalMetrics::PerGlyph(_) => None,
        };
        Ok(Self {
            variation: variation.transpose()?,
            vertical,
        })
    }

    /// Fills the empty `points` with `glyph` in pixels, and returns the distance between its left and
    /// right phantom points.
    #[inline]
    pub(crate) fn load(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        hinter: GlyphHinter<'_>,
        scratch: &mut HintedScratch,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<F26Dot6, Error> {
        let variation = self.variation.as_ref();
        let place = variation.map(|variation| TupleLocation {
            coords: &variation.coords,
            shared_weights: &variation.shared_weights,
        });
        let vertical = self.vertical.unwrap_or_else(|| VerticalMetrics::new(face));
        let space = Hinted {
            face,
            vertical,
            variation,
            hinter,
            points,
        };
        let mut assembler = Assembler::new(face, space, &mut scratch.assembler, budget);
        let context = Context {
            place: place.as_ref(),
            depth: 0,
        };
        assembler.load(glyph, context).in_table(TAG)?;
        let [[left, _], [right, _], ..] = assembler.phantoms;
        // The left phantom point becomes the origin.
        assembler.space.place(0, None, [-to_pixels(left), 0.0]);
        if assembler.has_cubics {
            cubic::spell_out(points, Start::default(), &mut scratch.cubics)?;
        }
        Ok(F26Dot6(right) - F26Dot6(left))
    }
}
