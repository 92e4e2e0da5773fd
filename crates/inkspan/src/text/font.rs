//! A strike as harfrust sees it: the font's tables, and callbacks into our own decoder.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use harfrust::font::{Blob, NormalizedCoord};
use harfrust::{FontFuncs, ShaperFont};

use crate::baseline::Baseline;
use crate::{Font, GlyphId, Renderer, Strike};

/// The shaper counts lengths in integer steps. With this many to a font unit, its rounding never
/// shows.
const STEPS_PER_UNIT: i32 = 64;

/// A strike, and its font as the shaper sees it.
#[derive(Clone)]
pub(super) struct ShapingFont {
    pub(super) strike: Strike,
    /// The tables are `None` if the shaper cannot open the file.
    tables: Option<harfrust::Font>,
}

/// Lends a font's bytes to the shaper without a copy.
struct FontBytes(Font);

impl AsRef<[u8]> for FontBytes {
    fn as_ref(&self) -> &[u8] {
        self.0.data()
    }
}

impl ShapingFont {
    pub(super) fn new(strike: &Strike) -> Self {
        let bytes = Blob::Shared(Arc::new(FontBytes(strike.font().clone())));
        let coords = strike
            .location()
            .coords()
            .iter()
            .map(|coord| NormalizedCoord::from_bits(coord.0));
        let tables = harfrust::Font::new(bytes, strike.font().index())
            .map(|font| font.instance_builder().normalized_coords(coords).build());
        Self {
            strike: strike.clone(),
            tables,
        }
    }
}

impl fmt::Debug for ShapingFont {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.strike.fmt(f)
    }
}

/// Finds one font's glyphs and advances, and remembers them for the length of a text. It answers
/// the shaper from our own decoder, so that hinting and bold reach the advances.
pub(super) struct GlyphSource<'a> {
    pub(super) strike: &'a Strike,
    pub(super) tables: Option<&'a harfrust::Font>,
    pub(super) baseline: Baseline,
    /// The length of one of the shaper's steps, before the strike's transform.
    pub(super) pixels_per_step: f64,
    // The shaper's callbacks take `&self`, so what they change is in cells.
    renderer: RefCell<Renderer>,
    by_character: RefCell<HashMap<char, Option<GlyphId>>>,
    advances: RefCell<HashMap<GlyphId, i32>>,
}

impl<'a> GlyphSource<'a> {
    pub(super) fn new(font: &'a ShapingFont) -> Self {
        let strike = &font.strike;
        Self {
            strike,
            tables: font.tables.as_ref(),
            baseline: Baseline::of(strike),
            pixels_per_step: f64::from(strike.size()) / f64::from(steps_per_em(strike)),
            renderer: RefCell::default(),
            by_character: RefCell::default(),
            advances: RefCell::default(),
        }
    }

    pub(super) fn has(&self, character: char) -> bool {
        self.glyph(character).is_some()
    }

    /// Returns a glyph's advance in pixels, or `None` if the glyph is broken.
    pub(super) fn advance(&self, glyph: GlyphId) -> Option<f32> {
        self.renderer.borrow_mut().advance(self.strike, glyph).ok()
    }

    /// Returns a character's glyph, unless the font lacks it or has it only in colour.
    pub(super) fn glyph(&self, character: char) -> Option<GlyphId> {
        let mut known = self.by_character.borrow_mut();
        *known.entry(character).or_insert_with(|| {
            let glyph = self.strike.font().glyph(character)?;
            self.has_outline(glyph).then_some(glyph)
        })
    }

    /// A broken glyph counts as having an outline, so that drawing it reports the damage.
    fn has_outline(&self, glyph: GlyphId) -> bool {
        self.renderer.borrow_mut().has_outline(self.strike, glyph)
    }
}

pub(super) fn steps_per_em(strike: &Strike) -> i32 {
    i32::from(strike.font().units_per_em()) * STEPS_PER_UNIT
}

impl FontFuncs for GlyphSource<'_> {
    fn nominal_glyph(&self, _: &ShaperFont<'_, '_>, code: u32) -> Option<harfrust::GlyphId> {
        self.glyph(char::from_u32(code)?)
            .map(|glyph| glyph.get().into())
    }

    fn variation_glyph(
        &self,
        _: &ShaperFont<'_, '_>,
        code: u32,
        selector: u32,
    ) -> Option<harfrust::GlyphId> {
        let character = char::from_u32(code)?;
        let selector = char::from_u32(selector)?;
        let glyph = self.strike.font().variant_glyph(character, selector)?;
        Some(glyph.get().into())
    }

    fn glyph_h_advance(&self, _: &ShaperFont<'_, '_>, glyph: harfrust::GlyphId) -> i32 {
        // An advance stays well below `i32::MAX`, which leaves the shaper room to add to it.
        const MAX_STEPS: f64 = (1 << 28) as f64;
        let glyph = GlyphId::new(glyph.to_u32());
        *self.advances.borrow_mut().entry(glyph).or_insert_with(|| {
            let pixels = self.advance(glyph).unwrap_or(0.0);
            let steps = f64::from(pixels) / (self.pixels_per_step * self.baseline.stretch);
            steps.round().clamp(-MAX_STEPS, MAX_STEPS) as i32
        })
    }
}
