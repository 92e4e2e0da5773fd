//! The finished strike: its settings, its metrics, and the loading of its glyphs.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use inkspan_decode::limits::Budget;
use inkspan_decode::{GlyphId, Scaler, Scratch, Tag, Units};
use inkspan_outline::Outline;

use super::color::ColorSettings;
#[cfg(feature = "color")]
use super::color::PictureSettings;
use super::darkening::darken;
use super::hinting::Hinting;
use super::identity::Identity;
use super::variations::Variations;
use crate::style::resolved::ResolvedStyle;
use crate::{Error, Font, LineMetrics, StrikeId, Style, VerticalMetrics};

/// A font at one size, with its variations, hinting and style. It never changes, is cheap to clone,
/// and can be shared between threads.
///
/// ```
/// # fn main() -> Result<(), inkspan::Error> {
/// # let font = inkspan::Font::new(dejavu::sans::regular())?;
/// let strike = font.strike(13.5).build()?;
/// assert_eq!(strike.size(), 13.5);
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
pub struct Strike(pub(super) Arc<ScaledFont>);

/// What a strike shares with its clones.
pub(super) struct ScaledFont {
    pub(super) id: StrikeId,
    pub(super) font: Font,
    pub(super) scaler: Scaler,
    pub(super) identity: Identity,
    pub(super) size: f32,
    /// The number of pixels in a font unit.
    pub(super) scale: f32,
    pub(super) variations: Variations,
    /// The values of OpenType features, in the order that they were set.
    pub(super) features: Vec<(Tag, u32)>,
    #[cfg(feature = "opentype")]
    pub(super) rules: crate::opentype::Rules,
    pub(super) hinting: Hinting,
    pub(super) darkens_stems: bool,
    pub(super) style: Style,
    pub(super) resolved_style: ResolvedStyle,
    pub(super) color: ColorSettings,
    #[cfg(feature = "color")]
    pub(super) pictures: Option<PictureSettings>,
}

/// What is known of a decoded glyph besides its outline. Strikes of one [`Identity`] agree on it.
#[derive(Clone, Copy)]
pub(crate) struct Decoded {
    /// The advance in the outline's units.
    advance: f32,
    is_hinted: bool,
    hinting_failed: bool,
}

/// The same at one strike's size and in its style.
pub(crate) struct Loaded {
    /// The factor from the outline's units to pixels.
    pub(crate) scale: f32,
    /// The advance in pixels, with the style applied.
    pub(crate) advance: f32,
    pub(crate) is_hinted: bool,
    pub(crate) hinting_failed: bool,
}

impl Strike {
    /// Returns the id that tells this strike and its clones from all others, for the key of a
    /// cache.
    #[inline]
    pub fn id(&self) -> StrikeId {
        self.0.id
    }

    /// The font.
    #[inline]
    pub fn font(&self) -> &Font {
        &self.0.font
    }

    /// The size in pixels per em.
    #[inline]
    pub fn size(&self) -> f32 {
        self.0.size
    }

    /// Each axis of a variable font with its value here, in the units that users see.
    ///
    /// Values are worked back from [normalized coordinates](crate::StrikeBuilder::normalized_coords)
    /// through `avar`. They are only an estimate if version 2 of that table lets one axis move
    /// another.
    pub fn variations(&self) -> impl Iterator<Item = (Tag, f32)> {
        self.0
            .variations
            .user_values(self.font(), self.0.scaler.location())
    }

    /// Returns the normalized coordinate on each of the font's axes, after `avar`, from -16,384 to
    /// 16,384. Give them to a shaper, so that it works at the same place as this strike.
    pub fn normalized_coords(&self) -> impl ExactSizeIterator<Item = i16> + Clone {
        self.0
            .scaler
            .location()
            .coords()
            .iter()
            .map(|coord| coord.0)
    }

    /// The hinting that was asked for.
    #[inline]
    pub fn hinting(&self) -> Hinting {
        self.0.hinting
    }

    /// Returns whether hinting applies. [`Hinting::Light`] and [`Hinting::Auto`] do from 4 pixels
    /// per em on. The other modes do not to CFF outlines, below half a pixel per em, or where the
    /// font's own set-up programs are broken. Even with [`Hinting::None`], it applies to the old
    /// CJK fonts that assemble their glyphs by bytecode.
    ///
    /// Single glyphs may still be unhinted, as [`Image::is_hinted`](crate::Image::is_hinted) tells.
    ///
    /// ```
    /// # let font = inkspan::Font::new(dejavu::sans::regular())?;
    /// assert!(!font.strike(13.0).build()?.is_hinted());
    /// # #[cfg(feature = "hinting")]
    /// assert!(font.strike(13.0).hinting(inkspan::Hinting::Normal).build()?.is_hinted());
    /// # Ok::<(), inkspan::Error>(())
    /// ```
    #[inline]
    pub fn is_hinted(&self) -> bool {
        self.0.scaler.is_hinted()
    }

    /// Returns whether [`color_glyphs`](crate::StrikeBuilder::color_glyphs) was asked for.
    #[inline]
    pub fn color_glyphs(&self) -> bool {
        self.0.color.is_on
    }

    /// The pixel format and effects.
    #[inline]
    pub fn style(&self) -> &Style {
        &self.0.style
    }

    /// The line metrics in pixels, at this strike's variations. They are never rounded, and the style
    /// does not change them. A bitmap font has those of its bitmaps, at the sizes that it stores.
    pub fn line_metrics(&self) -> LineMetrics {
        let line =
            LineMetrics::horizontal(self.font().face(), self.0.scaler.location(), self.0.scale);
        #[cfg(feature = "color")]
        if let Some((ascent, descent)) = self.pictures().and_then(|pictures| pictures.line) {
            return LineMetrics {
                ascent,
                descent,
                line_gap: 0.0,
                ..line
            };
        }
        line
    }

    /// Returns [`Font::hhea_metrics`] in pixels and at this strike's variations.
    pub fn hhea_metrics(&self) -> LineMetrics {
        LineMetrics::hhea(self.font().face(), self.0.scaler.location(), self.0.scale)
    }

    /// As [`Font::vertical_line_metrics`], in pixels and at this strike's variations.
    pub fn vertical_line_metrics(&self) -> Option<LineMetrics> {
        LineMetrics::vertical(self.font().face(), self.0.scaler.location(), self.0.scale)
    }
}

/// These methods serve the renderer. Each gives its glyph one work budget.
impl Strike {
    #[inline(always)]
    pub(crate) fn resolved_style(&self) -> &ResolvedStyle {
        &self.0.resolved_style
    }

    /// Returns the settings for pictures, if the strike draws them and its font has any.
    #[cfg(feature = "color")]
    #[inline(always)]
    pub(crate) fn pictures(&self) -> Option<&PictureSettings> {
        self.0.pictures.as_ref()
    }

    #[inline(always)]
    pub(crate) fn identity(&self) -> &Identity {
        &self.0.identity
    }

    #[cfg(feature = "text")]
    pub(crate) fn location(&self) -> &inkspan_decode::Location {
        self.0.scaler.location()
    }

    /// Returns false if the glyph exists only in colour or as a bitmap.
    #[cfg(any(feature = "atlas", feature = "gly", feature = "text"))]
    pub(crate) fn has_outline(&self, glyph: GlyphId, scratch: &mut Scratch) -> bool {
        let face = self.font().face();
        scratch
            .with_budget(|scratch, budget| self.0.scaler.has_outline(face, glyph, scratch, budget))
    }

    /// Replaces `outline` with that of `glyph`, before the style is applied.
    #[inline(always)]
    pub(crate) fn decode(
        &self,
        glyph: GlyphId,
        scratch: &mut Scratch,
        outline: &mut Outline,
    ) -> Result<Decoded, Error> {
        let face = self.font().face();
        let loaded = scratch.with_budget(
            #[inline(always)]
            |scratch, budget| self.0.scaler.load(face, glyph, scratch, budget, outline),
        )?;
        let is_hinted = loaded.units == Units::Pixels;
        if self.0.darkens_stems {
            darken(
                outline,
                if is_hinted { 1.0 } else { self.0.scale },
                is_hinted,
            );
        }
        Ok(Decoded {
            advance: loaded.advance,
            is_hinted,
            hinting_failed: loaded.hinting_error.is_some(),
        })
    }

    /// Applies this strike's size and style to what was decoded.
    #[inline(always)]
    pub(crate) fn scale(&self, decoded: Decoded) -> Loaded {
        let scale = if decoded.is_hinted { 1.0 } else { self.0.scale };
        Loaded {
            scale,
            advance: self.style().advance(decoded.advance * scale),
            is_hinted: decoded.is_hinted,
            hinting_failed: decoded.hinting_failed,
        }
    }

    /// Returns the advance in pixels. Where bytecode can change it, the glyph is loaded into `outline`.
    pub(crate) fn advance_with(
        &self,
        glyph: GlyphId,
        scratch: &mut Scratch,
        outline: &mut Outline,
    ) -> Result<f32, Error> {
        if self.0.scaler.hints_advances() {
            return Ok(self.scale(self.decode(glyph, scratch, outline)?).advance);
        }
        let face = self.font().face();
        let units = scratch
            .with_budget(|scratch, budget| self.0.scaler.advance(face, glyph, scratch, budget))?;
        Ok(self.style().advance(units * self.0.scale))
    }

    pub(crate) fn vertical_metrics(
        &self,
        glyph: GlyphId,
        scratch: &mut Scratch,
    ) -> Result<Option<VerticalMetrics>, Error> {
        let face = self.font().face();
        let budget = &mut Budget::new();
        let advance = self
            .0
            .scaler
            .vertical_advance(face, glyph, scratch, budget)?;
        let stored = advance.zip(face.top_bearing(glyph));
        Ok(stored.map(|(advance, bearing)| VerticalMetrics {
            advance: advance * self.0.scale,
            top_bearing: f32::from(bearing) * self.0.scale,
        }))
    }

    /// Starts to bring a glyph that is about to be loaded into the CPU's cache.
    #[inline]
    pub(crate) fn prefetch(&self, glyph: GlyphId) {
        self.0.scaler.prefetch(self.font().face(), glyph);
    }
}

impl fmt::Debug for Strike {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Strike")
            .field("font", &self.0.font)
            .field("size", &self.0.size)
            .field("hinting", &self.0.hinting)
            .field("style", &self.0.style)
            .finish_non_exhaustive()
    }
}
