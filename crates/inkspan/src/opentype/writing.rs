//! The script and the direction of a character, which choose a font's rules for it.

use inkspan_decode::Tag;
use inkspan_decode::tables::gpos::TextDirection;

use super::script_ranges::{NO_SCRIPT, RANGES, RIGHT_TO_LEFT};

/// The Indic scripts have had their rules revised. Each original tag is followed by the first three
/// letters of the later ones, which end in the number of the revision.
const REVISED_SCRIPTS: [([u8; 4], [u8; 3]); 10] = [
    (*b"beng", *b"bng"),
    (*b"deva", *b"dev"),
    (*b"gujr", *b"gjr"),
    (*b"guru", *b"gur"),
    (*b"knda", *b"knd"),
    (*b"mlym", *b"mlm"),
    (*b"mymr", *b"mym"),
    (*b"orya", *b"ory"),
    (*b"taml", *b"tml"),
    (*b"telu", *b"tel"),
];

/// How a character is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Writing {
    script: [u8; 4],
    is_right_to_left: bool,
}

impl Writing {
    /// That of digits, punctuation and marks, which take the script of their neighbours.
    pub(crate) const NEUTRAL: Self = Self {
        script: NO_SCRIPT,
        is_right_to_left: false,
    };

    pub(crate) fn of(character: char) -> Self {
        let after = RANGES.partition_point(|&(first, _)| first <= character.into());
        let (_, script) = RANGES[after - 1];
        Self {
            script,
            is_right_to_left: is_right_to_left(Tag::new(&script)) && !is_numeral(character),
        }
    }

    /// The writing of two characters that are set side by side, unless they run opposite ways.
    pub(crate) fn of_pair(left: Self, right: Self) -> Option<Self> {
        if left == Self::NEUTRAL || right == Self::NEUTRAL {
            return Some(if left == Self::NEUTRAL { right } else { left });
        }
        match (left.is_right_to_left, right.is_right_to_left) {
            // The character that is read first decides.
            (false, false) => Some(left),
            (true, true) => Some(right),
            _ => (left.script == right.script).then(|| left.among_letters()),
        }
    }

    /// The writing of the script's letters, which differs from that of its digits in Arabic.
    pub(crate) fn among_letters(self) -> Self {
        Self {
            is_right_to_left: is_right_to_left(Tag::new(&self.script)),
            ..self
        }
    }

    pub(crate) fn direction(self) -> TextDirection {
        if self.is_right_to_left {
            TextDirection::RightToLeft
        } else {
            TextDirection::LeftToRight
        }
    }

    /// The tags under which a font may keep the script's features, with the preferred one first.
    pub(super) fn script_tags(self) -> impl Iterator<Item = Tag> {
        let revised = self.revised_stem().into_iter();
        revised
            .flat_map(|[a, b, c]| [[a, b, c, b'3'], [a, b, c, b'2']])
            .chain((self.script != NO_SCRIPT).then_some(self.script))
            .map(|tag| Tag::new(&tag))
    }

    /// Whether a shaper ignores `GPOS` unless it has features under the script's own tag.
    pub(super) fn needs_own_positioning(self) -> bool {
        self.script == *b"hebr"
    }

    /// Whether a shaper turns to the `kern` table for the script. It does not where it builds
    /// syllables.
    pub(super) fn takes_kern_table(self) -> bool {
        self.revised_stem().is_none()
            && !matches!(&self.script, b"hang" | b"khmr" | b"lao " | b"thai")
    }

    fn revised_stem(self) -> Option<[u8; 3]> {
        let found = REVISED_SCRIPTS.iter().find(|(tag, _)| *tag == self.script);
        found.map(|&(_, stem)| stem)
    }
}

pub(super) fn is_right_to_left(script: Tag) -> bool {
    RIGHT_TO_LEFT.contains(&script.to_bytes())
}

/// Whether a character of a right-to-left script runs from left to right, as its bidirectional class
/// of Arabic Number or European Number says.
fn is_numeral(character: char) -> bool {
    matches!(
        character,
        '\u{600}'..='\u{605}'
            | '\u{660}'..='\u{669}'
            | '\u{66B}'..='\u{66C}'
            | '\u{6F0}'..='\u{6F9}'
            | '\u{890}'..='\u{891}'
            | '\u{10D30}'..='\u{10D39}'
            | '\u{10D40}'..='\u{10D49}'
            | '\u{10E60}'..='\u{10E7E}'
    )
}

#[cfg(all(test, feature = "text"))]
mod tests {
    use std::collections::BTreeSet;
    use std::{env, fs};

    use harfrust::{Buffer, Direction, Script};

    use super::*;

    const HEADER: &str = "\
//! The OpenType script of every character, from the Unicode Character Database.
//!
//! The test in `writing.rs` writes this file if it is run with `INKSPAN_REGENERATE=1`.

pub(super) const NO_SCRIPT: [u8; 4] = [0; 4];
";

    /// Returns `None` for a code point that Unicode has not assigned.
    fn shapers_tag(character: char) -> Option<(Script, [u8; 4])> {
        let is_private = matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..);
        match harfrust::unicode::script(character.into()) {
            Script::UNKNOWN if !is_private => None,
            Script::UNKNOWN | Script::COMMON | Script::INHERITED => {
                Some((Script::COMMON, NO_SCRIPT))
            }
            script => Some((script, script.tags().as_slice().last()?.to_be_bytes())),
        }
    }

    fn runs_backwards(script: Script) -> bool {
        let mut buffer = Buffer::new();
        buffer.set_script(Some(script));
        buffer.guess_segment_properties();
        buffer.direction() == Direction::RightToLeft
    }

    fn array(comment: &str, declaration: &str, items: &[String], per_line: usize) -> String {
        let lines: String = items
            .chunks(per_line)
            .map(|line| format!("    {},\n", line.join(", ")))
            .collect();
        format!("\n{comment}\n#[rustfmt::skip]\npub(super) static {declaration} = &[\n{lines}];\n")
    }

    #[test]
    fn the_table_of_scripts_is_the_shapers() {
        let literal = |tag: [u8; 4]| match tag {
            NO_SCRIPT => "NO_SCRIPT".to_owned(),
            _ => format!("*b\"{}\"", tag.escape_ascii()),
        };
        let mut ranges = Vec::new();
        let mut backwards = BTreeSet::new();
        let mut last_tag = None;
        for character in '\0'..=char::MAX {
            if let Some((script, tag)) = shapers_tag(character)
                && last_tag.replace(tag) != Some(tag)
            {
                ranges.push(format!("({:#07X}, {})", u32::from(character), literal(tag)));
                backwards.extend(runs_backwards(script).then(|| literal(tag)));
            }
        }
        let backwards: Vec<String> = backwards.into_iter().collect();
        let source = [
            HEADER,
            &array(
                "/// The scripts that are read from the right.",
                "RIGHT_TO_LEFT: &[[u8; 4]]",
                &backwards,
                9,
            ),
            &array(
                "/// The first character of each range, and its script. To keep the table short, an\n\
                 /// unassigned code point has the script of the one before it.",
                "RANGES: &[(u32, [u8; 4])]",
                &ranges,
                4,
            ),
        ]
        .concat();
        if env::var_os("INKSPAN_REGENERATE").is_some() {
            let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/opentype/script_ranges.rs");
            return fs::write(path, source).unwrap();
        }
        assert!(include_str!("script_ranges.rs").lines().eq(source.lines()));
    }

    #[test]
    fn only_numerals_run_against_their_script() {
        use unicode_bidi::BidiClass::{AN, EN};
        for character in '\0'..=char::MAX {
            let writing = Writing::of(character);
            let is_number = matches!(unicode_bidi::bidi_class(character), AN | EN);
            if is_number && shapers_tag(character).is_some() {
                assert!(!writing.is_right_to_left, "{character:?}");
            }
        }
        assert!(Writing::of('ب').is_right_to_left);
    }
}
