//! How a strike's OpenType features move a character, whatever its neighbours are.

#[cfg(feature = "opentype")]
use inkspan_decode::GlyphId;

use super::scaled_font::Strike;
#[cfg(feature = "opentype")]
use crate::{Point, opentype::Writing};

/// What the features of a strike add to a glyph's place and advance, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Adjustment {
    /// How far the glyph moves right and down, as for [`Renderer::render_at`](crate::Renderer::render_at).
    pub offset: (f32, f32),
    /// What is added to the glyph's advance.
    pub advance: f32,
}

impl Strike {
    /// Returns how features such as `palt` move the [`glyph`](Self::glyph) of a `character` that
    /// stands alone. These are the single adjustments of `GPOS`. The result is zero for a character
    /// that the font lacks, and without the crate's feature `opentype`.
    ///
    /// [`kerning`](Self::kerning) includes the adjustments of its two glyphs, so use only one of the
    /// two methods.
    #[cfg_attr(
        not(feature = "opentype"),
        allow(unused_variables, reason = "no character is adjusted")
    )]
    pub fn adjustment(&self, character: char) -> Adjustment {
        #[cfg(feature = "opentype")]
        if self.adjusts_glyphs()
            && let Some(glyph) = self.glyph(character)
        {
            return self.adjustment_in(glyph, Writing::of(character));
        }
        Adjustment::default()
    }
}

#[cfg(feature = "opentype")]
impl Strike {
    /// Returns the adjustment of the first character that leads to `glyph`.
    #[cfg(feature = "tiles")]
    pub(crate) fn adjustment_of_glyph(&self, glyph: GlyphId) -> Adjustment {
        // Finding that character reads the whole character map, which most fonts can be spared.
        if !self.adjusts_glyphs() {
            return Adjustment::default();
        }
        self.adjustment_in(glyph, self.writing_of(glyph))
    }

    pub(crate) fn adjustment_in(&self, glyph: GlyphId, writing: Writing) -> Adjustment {
        let positioning = self.rules().positioning(self.setup());
        let shift = positioning.shift(self.font().face(), glyph, writing);
        let scale = self.size() / f32::from(self.font().units_per_em());
        let transform = self.style().transform;
        let moved = transform.apply(Point::new(shift.right * scale, shift.up * scale))
            - transform.apply(Point::new(0.0, 0.0));
        // A hinted glyph stays on the grid to which it was fitted.
        let snap = |pixels: f32| {
            if self.is_hinted() {
                libm::roundf(pixels)
            } else {
                pixels
            }
        };
        Adjustment {
            offset: (snap(moved.x), snap(-moved.y)),
            advance: snap(shift.advance * scale * self.style().stretch),
        }
    }

    fn adjusts_glyphs(&self) -> bool {
        self.rules().positioning(self.setup()).has_singles()
    }
}
