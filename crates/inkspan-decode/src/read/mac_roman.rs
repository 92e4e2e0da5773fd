//! The one-byte Macintosh encoding of old `cmap` subtables and `name` records.

/// The characters of bytes 0x80 and up. The bytes below 0x80 are ASCII.
const UPPER_HALF: &str = "\
    ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø\
    ¿¡¬√ƒ≈∆«»…\u{A0}ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\u{F8FF}ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";

// These are Macintosh language codes.
const ICELANDIC: u16 = 15;
const TURKISH: u16 = 17;

const ICELANDIC_LETTERS: &[(u8, char)] = &[
    (0xA0, 'Ý'),
    (0xDC, 'Ð'),
    (0xDD, 'ð'),
    (0xDE, 'Þ'),
    (0xDF, 'þ'),
    (0xE0, 'ý'),
];
const TURKISH_LETTERS: &[(u8, char)] = &[
    (0xDA, 'Ğ'),
    (0xDB, 'ğ'),
    (0xDC, 'İ'),
    (0xDD, 'ı'),
    (0xDE, 'Ş'),
    (0xDF, 'ş'),
    (0xF5, '\u{F8A0}'),
];

/// Mac Roman, with the letters that one language puts in place of others.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct MacRoman {
    replacements: &'static [(u8, char)],
}

impl MacRoman {
    /// The variant for a Macintosh language code.
    pub(crate) fn for_language(language: u16) -> Self {
        let replacements = match language {
            ICELANDIC => ICELANDIC_LETTERS,
            TURKISH => TURKISH_LETTERS,
            _ => &[],
        };
        Self { replacements }
    }

    /// The character of each byte, from 0 to 255.
    pub(crate) fn chars(self) -> impl Iterator<Item = char> + Clone {
        ('\0'..='\x7F')
            .chain(UPPER_HALF.chars())
            .zip(0..=u8::MAX)
            .map(move |(usual, byte)| {
                self.replacements
                    .iter()
                    .find(|&&(replaced, _)| replaced == byte)
                    .map_or(usual, |&(_, letter)| letter)
            })
    }

    pub(crate) fn decode(self, byte: u8) -> char {
        if byte.is_ascii() {
            byte.into()
        } else {
            self.chars().nth(byte.into()).unwrap_or_default()
        }
    }

    pub(crate) fn encode(self, character: char) -> Option<u32> {
        if character.is_ascii() {
            return Some(character.into());
        }
        self.chars()
            .position(|other| other == character)
            .map(|byte| byte as u32)
    }
}
