//! The writing system of a character, which chooses a font's rules for it.

use harfrust::Script;

/// Returns the script of a character. Digits, punctuation, marks and whatever else takes the script
/// of its neighbours have none.
///
/// Katakana counts as hiragana, because OpenType has one script for both, and fonts kern across them.
pub(crate) fn script_of(character: char) -> Option<Script> {
    let script = harfrust::unicode::script(character.into());
    if script == Script::KATAKANA {
        return Some(Script::HIRAGANA);
    }
    let is_neutral = [Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(&script);
    (!is_neutral).then_some(script)
}
