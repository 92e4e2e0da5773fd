//! Tells whether a grapheme cluster asks to be shown as an emoji or as text, by Unicode Technical
//! Standard 51, "Unicode Emoji".

use unicode_properties::emoji::{EmojiStatus, UnicodeEmoji, is_tag_character};

use crate::Font;
use crate::script::script_of;

const TEXT_SELECTOR: char = '\u{FE0E}';
const EMOJI_SELECTOR: char = '\u{FE0F}';
const KEYCAP: char = '\u{20E3}';

/// The kind of font that a grapheme cluster prefers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Presentation {
    /// It is no emoji, and takes any font.
    Any,
    /// It can be an emoji, as a digit or © can, but is text unless a selector says otherwise.
    TextByDefault,
    /// It asks for a plain glyph, with U+FE0E.
    Text,
    /// It asks for a colour glyph.
    Emoji,
}

impl Presentation {
    pub(super) fn of(cluster: &str) -> Self {
        if !cluster.starts_with(char::is_emoji_char) {
            return Self::Any;
        }
        if cluster.contains(TEXT_SELECTOR) {
            return Self::Text;
        }
        let makes_emoji = |character| character == EMOJI_SELECTOR || is_emoji_by_default(character);
        if is_sequence(cluster) || cluster.contains(makes_emoji) {
            Self::Emoji
        } else {
            Self::TextByDefault
        }
    }
}

/// Returns whether a cluster is several characters that make one emoji: by joiners, or as a skin tone,
/// a flag or a keycap.
pub(super) fn is_sequence(cluster: &str) -> bool {
    let is_part = |next: char| next.is_emoji_char() || next == KEYCAP || is_tag_character(next);
    cluster.chars().skip(1).any(is_part)
}

/// Returns the offset of a skin tone that follows no emoji. Unicode puts it in the cluster before it, but
/// it is shown alone, as a swatch from an emoji font.
pub(super) fn stray_skin_tone(cluster: &str) -> Option<usize> {
    let offset = cluster.find(|next| ('\u{1F3FB}'..='\u{1F3FF}').contains(&next))?;
    let follows_emoji = cluster.starts_with(|base: char| base.is_emoji_char() && !base.is_ascii());
    (!follows_emoji).then_some(offset)
}

/// Returns whether a character has the property `Emoji_Presentation`.
fn is_emoji_by_default(character: char) -> bool {
    matches!(
        character.emoji_status(),
        EmojiStatus::EmojiPresentation
            | EmojiStatus::EmojiPresentationAndModifierBase
            | EmojiStatus::EmojiPresentationAndEmojiComponent
            | EmojiStatus::EmojiPresentationAndModifierAndEmojiComponent
    )
}

/// Returns whether a font has emoji and no letters. Such a font has digits only for its keycaps, and
/// spaces as wide as an emoji.
pub(super) fn is_emoji_font(font: &Font) -> bool {
    let mut has_emoji = false;
    for (character, _) in font.chars() {
        if script_of(character).is_some() {
            return false;
        }
        has_emoji |= character == KEYCAP || is_emoji_by_default(character);
    }
    has_emoji
}

#[cfg(test)]
mod tests {
    use super::Presentation::{self, Any, Emoji, Text, TextByDefault};

    #[test]
    fn selectors_and_sequences_override_the_default() {
        let cases = [
            ("a", Any),
            ("a\u{FE0F}", Any),
            ("1", TextByDefault),
            ("❤", TextByDefault),
            ("❤\u{FE0F}", Emoji),
            ("😀", Emoji),
            ("😀\u{FE0E}", Text),
            ("1\u{20E3}", Emoji),
            ("☝🏽", Emoji),
            ("🇯🇵", Emoji),
            ("👁\u{200D}🗨", Emoji),
        ];
        for (cluster, wanted) in cases {
            assert_eq!(Presentation::of(cluster), wanted, "{cluster:?}");
        }
    }
}
