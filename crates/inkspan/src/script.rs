//! The writing system of a character, which chooses a font's rules for it.

use harfrust::Script;

/// `None` for digits, punctuation, marks and whatever else takes the script of its neighbours.
pub(crate) fn script_of(character: char) -> Option<Script> {
    let script = harfrust::unicode::script(character.into());
    (![Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(&script)).then_some(script)
}
