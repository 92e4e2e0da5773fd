//! Turns text from a font or a user into a part of a file name that Linux, macOS and Windows all
//! take as it is.

use unicode_normalization::is_nfc;

/// One fact takes at most this much of a name, which leaves room for the others.
const MOST_FACT_BYTES: usize = 80;
/// Most disks allow 255 bytes. The rest is kept for a number and the extension.
const MOST_NAME_BYTES: usize = 230;

/// Windows takes these for devices, whatever extension follows.
const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];
const NUMBERED_DEVICES: [&str; 2] = ["COM", "LPT"];

/// Whether some disk refuses `character`, or reads it as a separator.
pub(super) fn is_forbidden(character: char) -> bool {
    character.is_control() || r#"/\:*?"<>|"#.contains(character)
}

/// Keeps letters, digits and a few harmless marks, and puts `_` for all else.
pub(super) fn text(text: &str) -> String {
    let safe = text.chars().map(|character| {
        let is_kept = character.is_alphanumeric() || "-_.,+~@()[]".contains(character);
        if is_kept { character } else { '_' }
    });
    shortened(safe.take(MOST_FACT_BYTES).collect(), MOST_FACT_BYTES)
}

/// As [`text`], with `_` after each capital. The glyphs `A` and `a` then stay apart on a disk that
/// ignores case.
pub(super) fn glyph_name(name: &str) -> String {
    let marked = name.chars().flat_map(|character| {
        let mark = character.is_uppercase().then_some('_');
        [Some(character), mark].into_iter().flatten()
    });
    text(&marked.take(MOST_FACT_BYTES).collect::<String>())
}

/// Spells a character so that no disk takes it for another: `a`, `A_`, or else `U+002F`.
pub(super) fn character(character: char) -> String {
    let own = character.to_string();
    // Letters such as the long s and the Kelvin sign fold to a letter that is not their own pair.
    let has_own_pair = if character.is_uppercase() {
        own.to_lowercase().to_uppercase() == own
    } else {
        own.to_uppercase().to_lowercase() == own
    };
    if character.is_alphanumeric() && has_own_pair && is_nfc(&own) {
        glyph_name(&own)
    } else {
        format!("U+{:04X}", u32::from(character))
    }
}

/// Mends the whole name of a folder, or of a file without its extension.
pub(super) fn component(name: String) -> String {
    let mut name = shortened(name, MOST_NAME_BYTES);
    // Windows drops a final dot or space.
    if name.is_empty() || name.ends_with(['.', ' ']) {
        name.push('_');
    }
    // A first dot hides a file, and a first hyphen makes it look like an option.
    if name.starts_with(['.', '-', ' ']) || is_device(&name) {
        name.insert(0, '_');
    }
    name
}

fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name);
    let stem = stem.trim_end().to_ascii_uppercase();
    let without_number =
        stem.strip_suffix(|last: char| last.is_ascii_digit() || "¹²³".contains(last));
    DEVICES.contains(&stem.as_str())
        || without_number.is_some_and(|start| NUMBERED_DEVICES.contains(&start))
}

fn shortened(mut text: String, most_bytes: usize) -> String {
    text.truncate(text.floor_char_boundary(most_bytes));
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_character_is_spelt_so_that_no_disk_confuses_it() {
        for (given, spelt) in [
            ('a', "a"),
            ('A', "A_"),
            ('é', "é"),
            ('É', "É_"),
            ('字', "字"),
            ('/', "U+002F"),
            ('.', "U+002E"),
            ('ſ', "U+017F"),
            ('ς', "U+03C2"),
            ('\u{212A}', "U+212A"),
            ('\u{F900}', "U+F900"),
        ] {
            assert_eq!(character(given), spelt);
        }
    }

    #[test]
    fn text_cannot_leave_its_folder_or_name_a_device() {
        for (given, mended) in [
            ("../../etc/passwd", "_.._.._etc_passwd"),
            ("..", "_.._"),
            ("C:\\x\n", "C__x_"),
            ("nul", "_nul"),
            ("Com1.alt", "_Com1.alt"),
            ("comma", "comma"),
            ("-rf", "_-rf"),
            ("", "_"),
        ] {
            assert_eq!(component(text(given)), mended);
        }
        assert_eq!(text(&"字".repeat(100)), "字".repeat(26));
    }
}
