//! Works out how a text file's bytes stand for characters.

use anyhow::{Context, Result, bail};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub(super) const NOT_TEXT: &str = "it has a zero byte, so it is not text, or is UTF-16 without a byte order mark; save it as UTF-8";

/// A file's text, and the encoding if that had to be guessed.
pub(super) struct Decoded {
    pub text: String,
    pub guess: Option<&'static Encoding>,
}

/// Parses the value of `--encoding`.
pub(crate) fn encoding(label: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| "expected an encoding such as windows-1250, shift_jis, gbk or koi8-r".into())
}

/// A byte order mark decides, and then the encoding that the user has `stated`.
pub(super) fn decode(bytes: &[u8], stated: Option<&'static Encoding>) -> Result<Decoded> {
    let known = Encoding::for_bom(bytes)
        .map(|(marked, _)| marked)
        .or(stated);
    let text = match (bytes, known) {
        ([0xFF, 0xFE, 0, 0, ..], _) => utf32(bytes, u32::from_le_bytes)?,
        ([0, 0, 0xFE, 0xFF, ..], _) => utf32(bytes, u32::from_be_bytes)?,
        (
            [b'P', b'K', 3, 4, ..]
            | [b'{', b'\\', b'r', b't', b'f', ..]
            | [b'%', b'P', b'D', b'F', b'-', ..],
            _,
        ) => {
            bail!("this is a document or an archive, not plain text; save the text as UTF-8")
        }
        (_, Some(encoding)) => strictly(bytes, encoding)
            .with_context(|| format!("this {} text is damaged or cut short", encoding.name()))?,
        _ if bytes.contains(&0) => unmarked_utf16(bytes).context(NOT_TEXT)?,
        _ => return unmarked_bytes(bytes),
    };
    Ok(Decoded { text, guess: None })
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Option<String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(String::from)
}

/// Spaces, line ends and Latin letters each have a zero in their high byte, which shows its side.
fn unmarked_utf16(bytes: &[u8]) -> Option<String> {
    let units = bytes.as_chunks::<2>().0;
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let (first, second) = (zeros(0), zeros(1));
    // Any two bytes spell some character, so UTF-8 with a stray zero or two would pass as well.
    if str::from_utf8(bytes).is_ok() && 4 * (first + second) < units.len() {
        return None;
    }
    let encoding = match (first, second) {
        (first, second) if second > 2 * first => UTF_16LE,
        (first, second) if first > 2 * second => UTF_16BE,
        _ => return None,
    };
    let is_text = |text: &String| {
        text.chars()
            .all(|one| !one.is_control() || one.is_whitespace())
    };
    strictly(bytes, encoding).filter(is_text)
}

/// Reads UTF-8, or else what Windows calls ANSI in western Europe and the Americas.
fn unmarked_bytes(bytes: &[u8]) -> Result<Decoded> {
    let error = match str::from_utf8(bytes) {
        Ok(text) => {
            let text = text.to_owned();
            return Ok(Decoded { text, guess: None });
        }
        Err(error) => error,
    };
    if let Some(text) = strictly(bytes, WINDOWS_1252).filter(|text| looks_western(bytes, text)) {
        let guess = Some(WINDOWS_1252);
        return Ok(Decoded { text, guess });
    }
    // The other old encodings cannot be told apart, and a wrong guess would draw the wrong characters.
    let (valid, rest) = bytes.split_at(error.valid_up_to());
    let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
    bail!(
        "line {line} is not UTF-8 (byte 0x{:02X}); save the file as UTF-8, or name its --encoding",
        rest[0]
    )
}

/// Western text has an accent here and there among plain letters. In other scripts most bytes are
/// beyond ASCII, and damaged UTF-8 still has some whole characters.
fn looks_western(bytes: &[u8], text: &str) -> bool {
    const LONGEST_RUN: usize = 3;
    let beyond_ascii = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    3 * beyond_ascii <= bytes.len()
        && bytes
            .split(u8::is_ascii)
            .all(|run| run.len() <= LONGEST_RUN)
        && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii())
        && text.chars().all(|one| one.is_ascii() || !one.is_control())
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units
        .iter()
        .copied()
        .map(unit)
        .map(char::from_u32)
        .collect();
    text.filter(|_| rest.is_empty())
        .context("this UTF-32 text is damaged or cut short")
}
