//! The groups of glyphs that share zones, and the letters from which those are measured.

use core::ops::RangeInclusive;

use crate::hinting::heights::zone::Side::{self, Bottom, Top};

/// A group of glyphs that the autohinter treats alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Script {
    /// Digits, punctuation and combining accents belong here too.
    Latin,
    Greek,
    Cyrillic,
    Hebrew,
    Arabic,
    Devanagari,
    Bengali,
    Gurmukhi,
    /// The script has no zones, so only its stems are fitted.
    Other,
    /// Icons, emoji and box drawing stay as they were designed.
    Picture,
    /// The glyph is an icon, unless it turns out to be another form of a letter.
    PrivateUse,
}

/// What a zone is for, where that changes how it is measured or fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Ordinary,
    /// Letters stand on this zone. It is at 0 in a font that lacks the flat letters, as a subset may.
    Baseline,
    /// The font may state this height, and accents sit above it.
    XHeight,
    /// The letters stand for their small capitals.
    SmallCapitals,
    /// The zone is the top of the letters' long upper bar, from which serifs may rise.
    Bar,
    /// The zone is the tip of those serifs.
    SerifTips,
    /// The zone is an edge of the stroke that joins letters. Each letter must have it
    /// on the same rows, or words would have steps in them.
    Join,
}

/// The letters that show where a zone is.
pub(crate) struct Sample {
    pub side: Side,
    pub role: Role,
    pub flat: &'static str,
    pub round: &'static str,
}

const fn sample(side: Side, role: Role, flat: &'static str, round: &'static str) -> Sample {
    Sample {
        side,
        role,
        flat,
        round,
    }
}

const LATIN: &[Sample] = &[
    sample(Bottom, Role::Baseline, "HLZhz", "Ooe"),
    sample(Top, Role::XHeight, "xzv", "oce"),
    sample(Top, Role::Ordinary, "HEZ", "OCG"),
    sample(Top, Role::Ordinary, "bdh", "f"),
    sample(Bottom, Role::Ordinary, "pq", "gj"),
    sample(Top, Role::Ordinary, "7", "09"),
    sample(Top, Role::SmallCapitals, "hez", "o"),
];

const GREEK: &[Sample] = &[
    sample(Bottom, Role::Baseline, "ΔΖΗ", "Οοσ"),
    sample(Top, Role::XHeight, "πτκ", "οεα"),
    sample(Top, Role::Ordinary, "ΓΕΗ", "ΟΘΩ"),
    sample(Top, Role::Ordinary, "λ", "βδθ"),
    sample(Bottom, Role::Ordinary, "ημρ", "γχ"),
    sample(Top, Role::SmallCapitals, "γεη", "ο"),
];

const CYRILLIC: &[Sample] = &[
    sample(Bottom, Role::Baseline, "НШп", "Оос"),
    sample(Top, Role::XHeight, "нпш", "оес"),
    sample(Top, Role::Ordinary, "ЕНП", "ОСЭ"),
    sample(Top, Role::Ordinary, "ђћ", "б"),
    sample(Bottom, Role::Ordinary, "р", "у"),
    sample(Bottom, Role::Ordinary, "цщЦ", ""),
    sample(Top, Role::SmallCapitals, "ен", "о"),
];

const HEBREW: &[Sample] = &[
    sample(Bottom, Role::Baseline, "בכםצ", "טס"),
    sample(Top, Role::Bar, "בדהחת", ""),
    sample(Top, Role::SerifTips, "בדהחת", "כס"),
    sample(Bottom, Role::Ordinary, "ךןק", ""),
];

/// Arabic letters share no row, but each must meet the next. The sample is the tatweel.
const ARABIC: &[Sample] = &[
    sample(Bottom, Role::Join, "\u{640}", ""),
    sample(Top, Role::Join, "\u{640}", ""),
];

const DEVANAGARI: &[Sample] = &[
    sample(Top, Role::Join, "गतन", ""),
    sample(Bottom, Role::Join, "गतन", ""),
    sample(Bottom, Role::Ordinary, "गतन", "उट"),
];

const BENGALI: &[Sample] = &[
    sample(Top, Role::Join, "কতন", ""),
    sample(Bottom, Role::Join, "কতন", ""),
    sample(Bottom, Role::Ordinary, "নবম", ""),
];

const GURMUKHI: &[Sample] = &[
    sample(Top, Role::Join, "ਗਤਸ", ""),
    sample(Bottom, Role::Join, "ਗਤਸ", ""),
    sample(Bottom, Role::Ordinary, "ਗਸਮ", "ਤਰ"),
];

/// The blocks of ideographs and Hangul syllables. They have no zones, and are so large that looking
/// up all their characters would delay a font's first glyph.
pub(super) const LARGE_BLOCKS: [RangeInclusive<u32>; 2] = [0x3400..=0xD7FF, 0x2_0000..=0x3_FFFF];

impl Script {
    /// The scripts whose glyphs are fitted, each at the index of its number.
    pub(super) const FITTED: [Self; 9] = [
        Self::Latin,
        Self::Greek,
        Self::Cyrillic,
        Self::Hebrew,
        Self::Arabic,
        Self::Devanagari,
        Self::Bengali,
        Self::Gurmukhi,
        Self::Other,
    ];

    pub(super) const COUNT: usize = Self::PrivateUse as usize + 1;

    /// Goes by Unicode's blocks, since a character that sits among a script's letters should share
    /// their rows whatever its own script is.
    pub(super) fn of(character: char) -> Self {
        match u32::from(character) {
            0..=0x36F | 0x1AB0..=0x1AFF | 0x1D00..=0x1EFF | 0x2000..=0x22FF => Self::Latin,
            0x2C60..=0x2C7F | 0x2E00..=0x2E7F | 0xA720..=0xA7FF | 0xAB30..=0xAB6F => Self::Latin,
            0xFB00..=0xFB06 | 0x1_D400..=0x1_D7FF => Self::Latin,
            0x370..=0x3FF | 0x1F00..=0x1FFF => Self::Greek,
            0x400..=0x52F | 0x1C80..=0x1C8F | 0x2DE0..=0x2DFF | 0xA640..=0xA69F => Self::Cyrillic,
            0x590..=0x5FF | 0xFB1D..=0xFB4F => Self::Hebrew,
            0x600..=0x6FF | 0x750..=0x77F | 0x870..=0x8FF => Self::Arabic,
            0xFB50..=0xFDFF | 0xFE70..=0xFEFF => Self::Arabic,
            0x900..=0x97F | 0xA8E0..=0xA8FF => Self::Devanagari,
            0x980..=0x9FF => Self::Bengali,
            0xA00..=0xA7F => Self::Gurmukhi,
            0x2300..=0x23FF | 0x2500..=0x27BF | 0x2B00..=0x2BFF => Self::Picture,
            0x1_CC00..=0x1_CEBF | 0x1_F000..=0x1_FBFF => Self::Picture,
            0xE000..=0xF8FF | 0xF_0000.. => Self::PrivateUse,
            _ => Self::Other,
        }
    }

    pub(super) fn is_picture(self) -> bool {
        matches!(self, Self::Picture | Self::PrivateUse)
    }

    /// Returns a sample for each zone, with the more important ones first.
    pub(super) fn samples(self) -> &'static [Sample] {
        match self {
            Self::Latin => LATIN,
            Self::Greek => GREEK,
            Self::Cyrillic => CYRILLIC,
            Self::Hebrew => HEBREW,
            Self::Arabic => ARABIC,
            Self::Devanagari => DEVANAGARI,
            Self::Bengali => BENGALI,
            Self::Gurmukhi => GURMUKHI,
            Self::Other | Self::Picture | Self::PrivateUse => &[],
        }
    }
}
