//! Chooses which of a text's fonts draws each grapheme cluster.

use harfrust::unicode::{Decomposed, compose, decompose};

use super::font::GlyphSource;

/// Returns the index of the first font that has the whole cluster, or else of the first that has
/// its base character. A cluster with nothing visible stays in the `previous` font.
pub(super) fn choose_font(fonts: &[GlyphSource<'_>], cluster: &str, previous: usize) -> usize {
    if fonts.len() == 1 {
        return 0;
    }
    let visible = || {
        cluster
            .chars()
            .filter(|&character| !is_invisible(character))
    };
    let Some(base) = visible().next() else {
        return previous;
    };
    let composed = visible().skip(1).try_fold(base, |so_far, mark| {
        char::from_u32(compose(so_far.into(), mark.into())?)
    });
    let has_cluster = |font: &GlyphSource<'_>| {
        visible().all(|character| can_draw(font, character.into()))
            || composed.is_some_and(|character| font.has(character))
    };
    fonts
        .iter()
        .position(has_cluster)
        .or_else(|| fonts.iter().position(|font| font.has(base)))
        .unwrap_or(0)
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

/// Returns whether a character is a control, a joiner, a direction mark or a variation selector. No
/// font needs to have those.
fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{180B}'..='\u{180F}' | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}'
            | '\u{E0000}'..='\u{E0FFF}')
}
