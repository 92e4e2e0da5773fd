//! A strike as harfrust sees it: the font's tables, and callbacks into our own decoder.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use harfrust::font::{Blob, NormalizedCoord};
use harfrust::{FontFuncs, Script, ShapePlan, ShaperFont};

use super::characters::is_invisible;
use super::emoji::{is_emoji_font, is_sequence};
use crate::baseline::Baseline;
use crate::stand_in::{StandIn, stand_in};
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
    /// A plan lists the font's rules for one script, and takes longer to make than a label takes to
    /// shape. Clones share the plans until their features or language change.
    plans: Arc<Mutex<HashMap<PlanKey, Arc<ShapePlan>>>>,
    is_emoji_font: OnceLock<bool>,
}

/// What a shape plan depends on, apart from its font and the settings that all runs share.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct PlanKey {
    pub(super) script: Option<Script>,
    pub(super) is_rtl: bool,
    pub(super) is_letter_spaced: bool,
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
            plans: Arc::default(),
            is_emoji_font: OnceLock::new(),
        }
    }

    /// Returns the plan for `key`, which is made only the first time.
    pub(super) fn plan(&self, key: PlanKey, make: impl FnOnce() -> ShapePlan) -> Arc<ShapePlan> {
        let mut plans = self.plans.lock().unwrap_or_else(PoisonError::into_inner);
        Arc::clone(plans.entry(key).or_insert_with(|| Arc::new(make())))
    }

    pub(super) fn forget_plans(&mut self) {
        self.plans = Arc::default();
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
    font: &'a ShapingFont,
    pub(super) strike: &'a Strike,
    pub(super) tables: Option<&'a harfrust::Font>,
    pub(super) baseline: Baseline,
    /// The length of one of the shaper's steps, before the strike's transform.
    pub(super) pixels_per_step: f64,
    // The shaper's callbacks take `&self`, so what they change is in cells.
    renderer: RefCell<Renderer>,
    by_character: RefCell<HashMap<char, Option<GlyphId>>>,
    blanks: RefCell<HashMap<char, Option<f32>>>,
    looks: RefCell<HashMap<GlyphId, Look>>,
    advances: RefCell<HashMap<GlyphId, i32>>,
}

impl<'a> GlyphSource<'a> {
    pub(super) fn new(font: &'a ShapingFont) -> Self {
        let strike = &font.strike;
        Self {
            font,
            strike,
            tables: font.tables.as_ref(),
            baseline: Baseline::of(strike),
            pixels_per_step: f64::from(strike.size()) / f64::from(steps_per_em(strike)),
            renderer: RefCell::default(),
            by_character: RefCell::default(),
            blanks: RefCell::default(),
            looks: RefCell::default(),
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

    /// Returns the glyph of a character or of its stand-in, unless the strike can draw neither.
    pub(super) fn glyph(&self, character: char) -> Option<GlyphId> {
        let mut known = self.by_character.borrow_mut();
        *known.entry(character).or_insert_with(|| {
            let own = self.strike.font().glyph(character);
            // A joiner is never drawn, but the ligature of a sequence needs its glyph.
            own.filter(|&glyph| is_invisible(character) || self.can_draw(glyph))
                .or_else(|| match self.stand_in(character)? {
                    StandIn::Character(other) => self.strike.font().glyph(other),
                    StandIn::Blank(_) => None,
                })
        })
    }

    /// Returns the advance of the blank that is made for a space which the font lacks.
    pub(super) fn blank(&self, space: char) -> Option<f32> {
        let mut known = self.blanks.borrow_mut();
        *known
            .entry(space)
            .or_insert_with(|| match self.stand_in(space)? {
                StandIn::Blank(advance) => Some(advance),
                StandIn::Character(_) => None,
            })
    }

    pub(super) fn is_emoji_font(&self) -> bool {
        let known = &self.font.is_emoji_font;
        *known.get_or_init(|| is_emoji_font(self.strike.font()))
    }

    /// Returns whether the strike draws a grapheme cluster in colours of its own.
    pub(super) fn shows_in_color(&self, cluster: &str) -> bool {
        let font = self.strike.font();
        if !(self.strike.color_glyphs() && font.has_color_glyphs()) {
            return false;
        }
        // The parts of a sequence, such as a keycap's digit, may be blank on their own.
        if is_sequence(cluster) && self.is_emoji_font() {
            return true;
        }
        let mut characters = cluster.chars();
        let glyph = characters.next().and_then(|base| {
            let selected = characters
                .next()
                .and_then(|next| font.variant_glyph(base, next));
            selected.or_else(|| self.glyph(base))
        });
        glyph.is_some_and(|glyph| self.look(glyph) == Look::Color)
    }

    /// Returns the steps of work that finding glyphs and advances has taken since the last call.
    pub(super) fn take_steps(&self) -> u64 {
        self.renderer.borrow_mut().take_steps()
    }

    fn stand_in(&self, character: char) -> Option<StandIn> {
        stand_in(&mut self.renderer.borrow_mut(), self.strike, character)
    }

    fn can_draw(&self, glyph: GlyphId) -> bool {
        self.look(glyph) != Look::Absent
    }

    fn look(&self, glyph: GlyphId) -> Look {
        let mut renderer = self.renderer.borrow_mut();
        let mut known = self.looks.borrow_mut();
        *known
            .entry(glyph)
            .or_insert_with(|| match renderer.picture_kind(self.strike, glyph) {
                Some(kind) if kind.is_color() => Look::Color,
                None if !renderer.has_outline(self.strike, glyph) => Look::Absent,
                _ => Look::Plain,
            })
    }
}

/// How a strike draws a glyph.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    /// It does not, because the glyph is only a picture and the strike draws none.
    Absent,
    /// It draws coverage. A broken glyph counts as this, so that drawing it reports the damage.
    Plain,
    Color,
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
        self.can_draw(glyph).then(|| glyph.get().into())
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
