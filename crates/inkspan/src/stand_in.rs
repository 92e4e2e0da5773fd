//! Makes the spaces and hyphens that a font lacks from those that it has.
//!
//! Texts and atlases both ask each font in turn for a character, and then for its [`stand_in`],
//! before they go on to the next font. A space that no font supplies gets its [`last_resort`].

use crate::{GlyphId, Renderer, Strike};

/// The usual width of a space, as a share of the em.
pub(crate) const USUAL_SPACE: f32 = 0.25;

/// What takes the place of a character.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum StandIn {
    /// Another character of the same font, with its glyph, advance and kerning.
    Character(char),
    /// A blank that is never kerned. It holds the advance in pixels, with the style applied.
    Blank(f32),
}

/// How a character is made, in a font of any kind.
pub(crate) enum Recipe {
    /// It is the first of these characters that the font has.
    FirstOf(&'static str),
    /// It is a blank, with this share of the em.
    ShareOfEm(f32),
    /// It is a blank, with a share of the advance of the first of these characters that the font has.
    ShareOfFirst(&'static str, f32),
}

/// The widths are those that a shaper gives, so that other engines set the same text alike.
pub(crate) fn recipe(character: char) -> Option<Recipe> {
    Some(match character {
        ' ' | '\u{A0}' => Recipe::FirstOf(" \u{A0}"),
        '-' | '\u{2010}' | '\u{2011}' => Recipe::FirstOf("\u{2010}-\u{2011}"),
        // These are the em quad, the em space and the ideographic space.
        '\u{2001}' | '\u{2003}' | '\u{3000}' => Recipe::ShareOfEm(1.0),
        // These are the en quad and the en space.
        '\u{2000}' | '\u{2002}' => Recipe::ShareOfEm(1.0 / 2.0),
        '\u{2004}' => Recipe::ShareOfEm(1.0 / 3.0),
        '\u{2005}' => Recipe::ShareOfEm(1.0 / 4.0),
        '\u{2006}' => Recipe::ShareOfEm(1.0 / 6.0),
        // The figure space is as wide as a digit, and the punctuation space as a full stop.
        '\u{2007}' => Recipe::ShareOfFirst("0123456789 \u{A0}", 1.0),
        '\u{2008}' => Recipe::ShareOfFirst("., \u{A0}", 1.0),
        // These are the thin space, the hair space and the medium mathematical space.
        '\u{2009}' => Recipe::ShareOfEm(1.0 / 5.0),
        '\u{200A}' => Recipe::ShareOfEm(1.0 / 16.0),
        '\u{205F}' => Recipe::ShareOfEm(4.0 / 18.0),
        // The narrow no-break space is half a space.
        '\u{202F}' => Recipe::ShareOfFirst(" \u{A0}", 0.5),
        // The zero width space and the word joiner only say where a line may end.
        '\u{200B}' | '\u{2060}' => Recipe::ShareOfEm(0.0),
        _ => return None,
    })
}

/// Returns what `strike` has in place of a `character` that its font lacks.
pub(crate) fn stand_in(
    renderer: &mut Renderer,
    strike: &Strike,
    character: char,
) -> Option<StandIn> {
    let mut font = Supplier { renderer, strike };
    match recipe(character)? {
        Recipe::FirstOf(choices) => font.first_of(choices),
        Recipe::ShareOfEm(share) => font.share_of_em(share),
        Recipe::ShareOfFirst(choices, share) => font.share_of_first(choices, share),
    }
}

/// Returns the advance in pixels of a space that no font has or can make, as happens with icon
/// fonts. `strike` is the first font. Any other character gives `None`.
#[cfg(any(feature = "atlas", feature = "text"))]
pub(crate) fn last_resort(strike: &Strike, character: char) -> Option<f32> {
    share_of_space(character)
        .map(|share| share * strike.style().advance(strike.size() * USUAL_SPACE))
}

/// Returns how much of a [`USUAL_SPACE`] a space takes as its last resort.
pub(crate) fn share_of_space(character: char) -> Option<f32> {
    match character {
        ' ' | '\u{A0}' | '\u{2007}' | '\u{2008}' => Some(1.0),
        '\u{202F}' => Some(0.5),
        _ => None,
    }
}

/// A font in which stand-ins are sought.
struct Supplier<'a> {
    renderer: &'a mut Renderer,
    strike: &'a Strike,
}

impl Supplier<'_> {
    /// Returns the first of `choices` that the font can draw, with its glyph.
    fn find(&mut self, choices: &str) -> Option<(char, GlyphId)> {
        choices.chars().find_map(|choice| {
            let glyph = self.strike.font().glyph(choice)?;
            let can_draw = self.renderer.can_draw(self.strike, glyph);
            can_draw.then_some((choice, glyph))
        })
    }

    fn first_of(&mut self, choices: &str) -> Option<StandIn> {
        let (character, _) = self.find(choices)?;
        Some(StandIn::Character(character))
    }

    fn share_of_first(&mut self, choices: &str, share: f32) -> Option<StandIn> {
        let (_, glyph) = self.find(choices)?;
        let advance = self.renderer.advance(self.strike, glyph).ok()?;
        Some(StandIn::Blank(advance * share))
    }

    /// The blank is a whole number of font units wide, as the font's own would be.
    fn share_of_em(&self, share: f32) -> Option<StandIn> {
        let units_per_em = f32::from(self.strike.font().units_per_em());
        let pixels = libm::roundf(units_per_em * share) * self.strike.size() / units_per_em;
        Some(StandIn::Blank(pixels * self.strike.style().stretch))
    }
}
