//! The classes of characters that setting text tells apart.

use harfrust::Script;

use crate::script::script_of;

pub(super) const SOFT_HYPHEN: char = '\u{AD}';

/// Returns whether a character is a control, a joiner, a direction mark or a variation selector. No
/// font needs to have those.
pub(super) fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{AD}' | '\u{34F}' | '\u{61C}' | '\u{180B}'..='\u{180F}' | '\u{200B}'..='\u{200F}'
            | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}'
            | '\u{E0000}'..='\u{E0FFF}')
}

/// Returns whether a character takes no room at the end of a wrapped line. A no-break space is part
/// of its word, and so keeps its width.
pub(super) fn hangs(character: char) -> bool {
    match character {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => false,
        '\u{200B}' => true,
        _ => character.is_whitespace(),
    }
}

/// Returns whether a script is one of Chinese or Japanese, whose characters stand in squares with
/// no spaces between words.
pub(super) fn is_ideographic(script: Script) -> bool {
    [Script::HAN, Script::HIRAGANA, Script::BOPOMOFO].contains(&script)
}

/// Returns whether a character is in one of the blocks of punctuation, marks and full-width forms
/// that Chinese and Japanese share.
pub(super) fn is_full_width(character: char) -> bool {
    matches!(character,
        '\u{3000}'..='\u{303F}' | '\u{3099}'..='\u{30A0}' | '\u{30FB}' | '\u{30FC}'
        | '\u{FF01}'..='\u{FF65}' | '\u{FFE0}'..='\u{FFE6}')
}

/// Returns whether justification may put space on either side of a character.
pub(super) fn spreads(character: char) -> bool {
    is_full_width(character) || script_of(character).is_some_and(is_ideographic)
}

/// Returns whether the letters of a script touch, by a stroke or a headline that spacing would cut.
pub(super) fn is_joined(script: Script) -> bool {
    [
        Script::ADLAM,
        Script::ARABIC,
        Script::BENGALI,
        Script::DEVANAGARI,
        Script::GURMUKHI,
        Script::HANIFI_ROHINGYA,
        Script::MANDAIC,
        Script::MONGOLIAN,
        Script::NKO,
        Script::PHAGS_PA,
        Script::SYRIAC,
    ]
    .contains(&script)
}
