//! The composed and the decomposed form of a text. Unicode can spell é as one character, or as e
//! and an accent. Editors and systems choose for themselves, so a list of characters counts as both.

use unicode_normalization::UnicodeNormalization;

/// Returns `text` with its accents joined to their letters. Unlike in Unicode's form NFC, a character
/// that merely equals another, as the ohm sign does the Greek omega, stays as it is.
pub(super) fn composed(text: &str) -> String {
    let is_replaced = |character: char| !character.nfc().eq([character]);
    let mut result = String::with_capacity(text.len());
    for part in text.split_inclusive(is_replaced) {
        let ordinary = part.trim_end_matches(is_replaced);
        result.extend(ordinary.nfc());
        result.push_str(&part[ordinary.len()..]);
    }
    result
}

/// The characters of `text` when it is composed, decomposed, and as it is.
pub(super) fn of_every_form(text: &str) -> impl Iterator<Item = char> {
    text.nfc().chain(text.nfd()).chain(text.chars())
}
