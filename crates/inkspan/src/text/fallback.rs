//! Chooses which of a text's fonts draws each grapheme cluster.

use harfrust::unicode::{Decomposed, compose, decompose};

use super::characters::is_invisible;
use super::emoji::{Presentation, is_sequence};
use super::font::GlyphSource;
use crate::stand_in::last_resort;

/// A font, by its index.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) font: usize,
    /// The advance of a space that is made for the font, in pixels.
    pub(super) blank: Option<f32>,
}

/// Chooses the font of a cluster, or returns `None` if nothing in the cluster is visible.
///
/// That is the first font that has the whole cluster in the presentation that it asks for, or else
/// in any. Failing that, it is the first with the cluster's base character.
pub(super) fn choose_font(
    fonts: &[GlyphSource<'_>],
    cluster: &str,
    presentation: Presentation,
) -> Option<Choice> {
    let base = visible(cluster).next()?;
    if base.is_whitespace() && visible(cluster).count() == 1 {
        return Some(choose_space(fonts, base));
    }
    if fonts.len() == 1 {
        return Some(Choice::glyphs(0));
    }
    let suits = |font: &GlyphSource<'_>| match presentation {
        Presentation::Any => true,
        // The digits of a colour font with letters, such as a font for titles, are text.
        Presentation::TextByDefault => {
            !(font.is_emoji_font() && (base.is_ascii() || font.shows_in_color(cluster)))
        }
        Presentation::Text => !font.shows_in_color(cluster),
        Presentation::Emoji => font.shows_in_color(cluster),
    };
    let best = |has: &dyn Fn(&GlyphSource<'_>) -> bool| {
        let first = |is_good: &dyn Fn(&GlyphSource<'_>) -> bool| {
            fonts.iter().position(|font| has(font) && is_good(font))
        };
        // Even without colours, an emoji font joins a sequence that a text font would show in parts.
        first(&suits)
            .or_else(|| first(&|font| is_sequence(cluster) && font.is_emoji_font()))
            .or_else(|| first(&|_| true))
    };
    let font = best(&|font| has_cluster(font, cluster)).or_else(|| best(&|font| font.has(base)));
    Some(Choice::glyphs(font.unwrap_or(0)))
}

impl Choice {
    pub(super) fn glyphs(font: usize) -> Self {
        Self { font, blank: None }
    }
}

/// Chooses the first font that has a space or can make it. An emoji font's spaces are too wide for
/// text, so they count only where there is no other kind of font.
fn choose_space(fonts: &[GlyphSource<'_>], space: char) -> Choice {
    let is_for_text = |font: &GlyphSource<'_>| !font.is_emoji_font();
    let has_text_font = fonts.len() > 1 && fonts.iter().any(is_for_text);
    for (index, font) in fonts.iter().enumerate() {
        if has_text_font && !is_for_text(font) {
            continue;
        }
        if font.has(space) {
            return Choice::glyphs(index);
        }
        if let blank @ Some(_) = font.blank(space) {
            return Choice { font: index, blank };
        }
    }
    Choice {
        font: 0,
        blank: last_resort(fonts[0].strike, space),
    }
}

/// Returns the font that shows the hyphen where a word in font `own` is broken, if any can.
pub(super) fn choose_hyphen(fonts: &[GlyphSource<'_>], own: usize) -> Option<usize> {
    let mut order = std::iter::once(own).chain(0..fonts.len());
    order.find(|&font| fonts[font].has('-'))
}

/// Returns whether a font can draw all of a cluster, character by character or as one.
pub(super) fn has_cluster(font: &GlyphSource<'_>, cluster: &str) -> bool {
    let composed = || {
        let mut characters = visible(cluster).map(u32::from);
        let base = characters.next()?;
        char::from_u32(characters.try_fold(base, compose)?)
    };
    visible(cluster).all(|character| can_draw(font, character.into()))
        || composed().is_some_and(|character| font.has(character))
}

fn visible(cluster: &str) -> impl Iterator<Item = char> {
    cluster
        .chars()
        .filter(|&character| !is_invisible(character))
}

/// Returns whether a font has a character or its canonical decomposition, from which the shaper
/// builds a letter that the font lacks.
fn can_draw(font: &GlyphSource<'_>, code: u32) -> bool {
    if char::from_u32(code).is_some_and(|character| font.has(character)) {
        return true;
    }
    match decompose(code) {
        Some(Decomposed::Singleton(equivalent)) => can_draw(font, equivalent),
        Some(Decomposed::Pair(base, mark)) => can_draw(font, base) && can_draw(font, mark),
        None => false,
    }
}
