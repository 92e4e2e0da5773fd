//! Loads a glyph's outline: runs its charstring, and applies its subfont's matrix.

use inkspan_outline::Points;
use inkspan_simd::{CACHE_LINE, prefetch};

use super::charstring::hints::StemHints;
use super::charstring::{self, Font, Scratch};
use super::table::Cff;
use crate::error::InTable;
use crate::limits::Budget;
use crate::outlines::placement::transform_from;
use crate::{Error, GlyphId};

impl Cff<'_> {
    /// Starts to bring the start of a glyph's charstring into the cache.
    #[inline]
    pub(crate) fn prefetch(&self, glyph: GlyphId) {
        const LINES: usize = 5;
        if let Ok(code) = self.charstrings.get(glyph.index()) {
            for line in 0..LINES {
                prefetch(code, line * CACHE_LINE);
            }
        }
    }

    /// Appends the contours of `glyph` to `points`, in font units. Regions past the end of
    /// `region_weights` count for nothing.
    pub(crate) fn append(
        &self,
        glyph: GlyphId,
        region_weights: &[f32],
        scratch: &mut Scratch,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        self.append_with_hints(glyph, region_weights, scratch, None, budget, points)
    }

    /// Does the same as [`append`](Self::append), and records the glyph's stems in the empty `hints`.
    #[inline(always)]
    pub(crate) fn append_with_hints(
        &self,
        glyph: GlyphId,
        region_weights: &[f32],
        scratch: &mut Scratch,
        mut hints: Option<&mut StemHints>,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        let start = points.len();
        let number = self.subfonts.number_of(glyph);
        let subfont = self.subfonts.get(number).in_table(self.version.tag())?;
        if let Some((hints, number)) = hints.as_mut().zip(number) {
            hints.set_subfont(number);
        }
        let font = Font {
            cff: self,
            subfont,
            region_weights,
        };
        charstring::run(&font, glyph, scratch, hints, budget, points)
            .in_table(self.version.tag())?;
        if let Some(matrix) = subfont.matrix {
            transform_from(points, start, matrix);
        }
        Ok(())
    }
}
