//! Text files, however an editor or a shell saved them.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};

/// The text of a file in UTF-8, UTF-16 or UTF-32, with no byte order mark and `\n` between lines.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    decode(super::read(path)?.as_ref()).with_context(|| super::name(path))
}

fn decode(bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xFF, 0xFE, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] => utf16(bytes, u16::from_be_bytes)?,
        [b'P', b'K', 3, 4, ..]
        | [b'{', b'\\', b'r', b't', b'f', ..]
        | [b'%', b'P', b'D', b'F', b'-', ..] => {
            bail!("this is a document or an archive, not plain text; save the text as UTF-8")
        }
        _ if bytes.contains(&0) => bail!(NOT_TEXT),
        _ => utf8(bytes)?,
    };
    ensure!(!text.contains('\0'), NOT_TEXT);
    // Files joined with `cat` have a mark at the start of any line, and DOS ends one with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches('\u{1A}');
    Ok(text
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .replace("\n\u{FEFF}", "\n"))
}

const NOT_TEXT: &str =
    "this is not text, or is UTF-16 without a byte order mark; save the text as UTF-8";

fn utf8(bytes: &[u8]) -> Result<String> {
    // The older encodings cannot be told apart, and a wrong guess would draw the wrong characters.
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        anyhow!(
            "line {line} is not UTF-8 (byte 0x{:02X}); save the file as UTF-8",
            rest[0]
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>();
    text.ok()
        .filter(|_| rest.is_empty())
        .context("this UTF-16 text is damaged or cut short")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    let text = units
        .iter()
        .copied()
        .map(unit)
        .map(char::from_u32)
        .collect::<Option<String>>();
    text.filter(|_| rest.is_empty())
        .context("this UTF-32 text is damaged or cut short")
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
            let files: [Vec<u8>; 6] = [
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
                assert_eq!(decode(&file).unwrap(), TEXT, "{file:?}");
            }
        }
    }

    #[test]
    fn what_would_be_a_guess_is_refused_with_its_cause() {
        for (file, cause) in [
            (&b"one\ncaf\xE9"[..], "line 2 is not UTF-8 (byte 0xE9)"),
            (b"a\0b\0", "UTF-16 without a byte order mark"),
            (b"\xFF\xFEa\0b", "cut short"),
            (b"\xFF\xFE\x00\xD8a\0", "damaged"),
            (b"{\\rtf1 abc}", "not plain text"),
        ] {
            let message = decode(file).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
