//! Finds what shows each character of a baked font, as a text of that one character would have it.
//! Characters that look the same share a [`Form`], so that a baker works once for them all.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::opentype::Writing;
use crate::stand_in::{StandIn, stand_in};
use crate::{Adjustment, Error, GlyphId, Renderer, Strike};

/// A glyph of one of the fonts, as its features place it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Form {
    pub font: usize,
    pub glyph: GlyphId,
    adjustment: Adjustment,
}

impl Form {
    /// Where to draw the glyph, given the offset that all glyphs share.
    pub(crate) fn offset(&self, (x, y): (f32, f32)) -> (f32, f32) {
        let (right, down) = self.adjustment.offset;
        (x + right, y + down)
    }

    /// How far the pen moves, given the glyph's own advance.
    pub(crate) fn advance(&self, own: f32) -> f32 {
        own + self.adjustment.advance
    }

    fn key(&self) -> FormKey {
        let Adjustment { offset, advance } = self.adjustment;
        let lengths = [offset.0, offset.1, advance];
        (self.font, self.glyph, lengths.map(f32::to_bits))
    }
}

type FormKey = (usize, GlyphId, [u32; 3]);

/// What shows a character.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Supply {
    /// The index of a form.
    Form(usize),
    /// A made space, with its advance in pixels.
    Blank(f32),
}

/// Returns a strike whose colour glyphs suit a baked font. If that cannot hold them, the strike draws
/// their outlines instead. Otherwise they have the kind of alpha that its other glyphs have.
pub(crate) fn for_baking(strike: &Strike, takes_color: bool) -> Result<Strike, Error> {
    if !strike.color_glyphs() {
        Ok(strike.clone())
    } else if takes_color {
        strike.to_builder().premultiplied(false).build()
    } else {
        strike.to_builder().prefer_outlines(true).build()
    }
}

/// The forms that some characters take in a list of fonts.
pub(crate) struct Supplier<'a> {
    strikes: &'a [&'a Strike],
    /// Whether the baked font can hold colour glyphs.
    takes_color: bool,
    /// Each form is here once, in the order in which it was first needed.
    pub forms: Vec<Form>,
    /// The index of each form, or `None` for a glyph that cannot be drawn.
    indices: BTreeMap<FormKey, Option<usize>>,
}

impl<'a> Supplier<'a> {
    pub(crate) fn new(strikes: &'a [&'a Strike], takes_color: bool) -> Self {
        Self {
            strikes,
            takes_color,
            forms: Vec::new(),
            indices: BTreeMap::new(),
        }
    }

    /// Asks each font in turn for `character`, and then for something that can stand in for it.
    pub(crate) fn find(&mut self, renderer: &mut Renderer, character: char) -> Option<Supply> {
        (0..self.strikes.len()).find_map(|font| {
            self.own(renderer, font, character).or_else(|| {
                match stand_in(renderer, self.strikes[font], character)? {
                    StandIn::Character(other) => self.own(renderer, font, other),
                    StandIn::Blank(advance) => Some(Supply::Blank(advance)),
                }
            })
        })
    }

    fn own(&mut self, renderer: &mut Renderer, font: usize, character: char) -> Option<Supply> {
        let strike = self.strikes[font];
        let glyph = strike.glyph(character)?;
        let form = Form {
            font,
            glyph,
            adjustment: strike.adjustment_in(glyph, Writing::of(character)),
        };
        self.add(renderer, form)
    }

    /// Takes a glyph of the first font as it is. A shaper applies the features that would move it.
    #[cfg(feature = "atlas")]
    pub(crate) fn by_id(&mut self, renderer: &mut Renderer, glyph: GlyphId) -> Option<Supply> {
        let form = Form {
            font: 0,
            glyph,
            adjustment: Adjustment::default(),
        };
        self.add(renderer, form)
    }

    /// Returns `None` if the glyph exists only in a form that cannot be baked.
    fn add(&mut self, renderer: &mut Renderer, form: Form) -> Option<Supply> {
        let index = self.indices.entry(form.key()).or_insert_with(|| {
            let strike = self.strikes[form.font];
            let can_draw = match renderer.picture_kind(strike, form.glyph) {
                Some(kind) => self.takes_color || !kind.is_color(),
                None => renderer.has_outline(strike, form.glyph),
            };
            can_draw.then(|| {
                self.forms.push(form);
                self.forms.len() - 1
            })
        });
        index.map(Supply::Form)
    }
}
