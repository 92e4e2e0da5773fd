//! Converts the codes of East Asia's national encodings to Unicode.

use inkspan_decode::tables::cmap::LegacyEncoding;

pub(super) fn decode(encoding: LegacyEncoding, code: u16) -> Option<char> {
    let converter = match encoding {
        LegacyEncoding::ShiftJis => encoding_rs::SHIFT_JIS,
        LegacyEncoding::Gbk => encoding_rs::GBK,
        LegacyEncoding::Big5 => encoding_rs::BIG5,
        LegacyEncoding::Wansung => encoding_rs::EUC_KR,
        LegacyEncoding::Johab => return decode_johab(code),
    };
    let bytes = code.to_be_bytes();
    let bytes = &bytes[usize::from(code <= 0xFF)..];
    let text = converter.decode_without_bom_handling_and_without_replacement(bytes)?;
    // Two bytes that make two characters are no code.
    text.parse().ok()
}

/// Converts ASCII and the syllables of Hangul. After its top bit, a syllable has five bits for each
/// of its three letters. Unicode numbers the same letters in the same order, but without gaps.
fn decode_johab(code: u16) -> Option<char> {
    const FIRST_SYLLABLE: u32 = 0xAC00;
    const VOWELS: u32 = 21;
    const FINALS: u32 = 28;
    let code = u32::from(code);
    if code < 0x8000 {
        return char::from_u32(code).filter(char::is_ascii);
    }
    let field = |shift: u32| (code >> shift) & 0x1F;
    let initial = (2..=20).position(|value| value == field(10))?;
    let mut vowels = (3..=29).filter(|value| value % 8 >= 2);
    let vowel = vowels.position(|value| value == field(5))?;
    let mut finals = (1..=29).filter(|&value| value != 18);
    let last = finals.position(|value| value == field(0))?;
    char::from_u32(FIRST_SYLLABLE + (initial as u32 * VOWELS + vowel as u32) * FINALS + last as u32)
}
