//! Text files, however an editor or a shell saved them.

use std::path::Path;
use std::sync::OnceLock;

use anyhow::{Context, Result, ensure};
use encoding_rs::Encoding;

use super::encoding::{self, Decoded, NOT_TEXT};
use crate::report::warn;

static STATED_ENCODING: OnceLock<Option<&'static Encoding>> = OnceLock::new();

/// Sets the encoding of every text file that has no byte order mark. Call it once.
pub(crate) fn set_encoding(encoding: Option<&'static Encoding>) {
    STATED_ENCODING.get_or_init(|| encoding);
}

/// The text of a file, with no byte order mark and `\n` between lines.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let name = super::name(path);
    let stated = STATED_ENCODING.get().copied().flatten();
    let Decoded { text, guess } =
        decode(super::read(path)?.as_ref(), stated).context(name.clone())?;
    if let Some(guess) = guess.map(Encoding::name) {
        warn(format_args!(
            "{name} is not UTF-8, so it is read as {guess}; --encoding names another"
        ));
    }
    Ok(text)
}

fn decode(bytes: &[u8], stated: Option<&'static Encoding>) -> Result<Decoded> {
    let Decoded { text, guess } = encoding::decode(bytes, stated)?;
    ensure!(!text.contains('\0'), NOT_TEXT);
    // Files joined with `cat` have a mark at the start of any line, and DOS ends one with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches('\u{1A}')
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace("\n\u{FEFF}", "\n");
    Ok(Decoded { text, guess })
}

#[cfg(test)]
mod tests {
    use super::decode;

    const TEXT: &str = "Åç\n字𝄞\n";

    #[test]
    fn every_unicode_form_gives_the_same_text() {
        for line_end in ["\n", "\r\n", "\r"] {
            let plain = TEXT.replace('\n', line_end);
            let marked = format!("\u{FEFF}{plain}");
            let files: [Vec<u8>; 8] = [
                plain.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                plain.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                plain.into(),
                marked.clone().into(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                marked
                    .chars()
                    .map(u32::from)
                    .flat_map(u32::to_le_bytes)
                    .collect(),
                marked
                    .chars()
                    .map(u32::from)
                    .flat_map(u32::to_be_bytes)
                    .collect(),
            ];
            for file in files {
                assert_eq!(decode(&file, None).unwrap().text, TEXT, "{file:?}");
            }
        }
    }

    #[test]
    fn an_older_encoding_is_guessed_only_for_western_text() {
        let western = decode(b"\x93Caf\xE9 au lait\x94", None).unwrap();
        assert_eq!(western.text, "“Café au lait”");
        assert_eq!(western.guess, Some(encoding_rs::WINDOWS_1252));
        let stated = decode(b"\x8E\x9A", Some(encoding_rs::SHIFT_JIS)).unwrap();
        assert_eq!((stated.text.as_str(), stated.guess), ("字", None));
    }

    #[test]
    fn what_would_be_a_guess_is_refused_with_its_cause() {
        for (file, cause) in [
            (
                &b"one\n\xE4\xEE\xEC\xE0"[..],
                "line 2 is not UTF-8 (byte 0xE4)",
            ),
            (b"one caf\xC3\xA9 and one caf\xE9", "line 1 is not UTF-8"),
            (b"a\0\0b", "UTF-16 without a byte order mark"),
            (b"a stray zero in text.\0", "a zero byte"),
            (b"\xFF\xFEa\0b", "cut short"),
            (b"\xFF\xFE\x00\xD8a\0", "damaged"),
            (b"{\\rtf1 abc}", "not plain text"),
        ] {
            let message = decode(file, None).err().unwrap().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
