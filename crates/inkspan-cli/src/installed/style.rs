//! The weight, width and slant of a face, and the words for them.

const REGULAR: f32 = 400.0;
const BOLD: f32 = 700.0;
const NORMAL_WIDTH: f32 = 100.0;

#[derive(Clone, Copy)]
enum Meaning {
    Weight(f32),
    /// A width is a percentage of the normal one.
    Width(f32),
    Italic,
    /// The word says only that the face is not special.
    Plain,
}

const WORDS: [(&str, Meaning); 36] = [
    ("hairline", Meaning::Weight(100.0)),
    ("thin", Meaning::Weight(100.0)),
    ("extralight", Meaning::Weight(200.0)),
    ("ultralight", Meaning::Weight(200.0)),
    ("light", Meaning::Weight(300.0)),
    ("semilight", Meaning::Weight(350.0)),
    ("demilight", Meaning::Weight(350.0)),
    ("book", Meaning::Weight(REGULAR)),
    ("regular", Meaning::Weight(REGULAR)),
    ("medium", Meaning::Weight(500.0)),
    ("demi", Meaning::Weight(600.0)),
    ("demibold", Meaning::Weight(600.0)),
    ("semibold", Meaning::Weight(600.0)),
    ("bold", Meaning::Weight(BOLD)),
    ("extrabold", Meaning::Weight(800.0)),
    ("ultrabold", Meaning::Weight(800.0)),
    ("black", Meaning::Weight(900.0)),
    ("heavy", Meaning::Weight(900.0)),
    ("extrablack", Meaning::Weight(950.0)),
    ("ultrablack", Meaning::Weight(950.0)),
    ("ultracondensed", Meaning::Width(50.0)),
    ("extracondensed", Meaning::Width(62.5)),
    ("condensed", Meaning::Width(75.0)),
    ("narrow", Meaning::Width(75.0)),
    ("semicondensed", Meaning::Width(87.5)),
    ("semiexpanded", Meaning::Width(112.5)),
    ("expanded", Meaning::Width(125.0)),
    ("extended", Meaning::Width(125.0)),
    ("extraexpanded", Meaning::Width(150.0)),
    ("ultraexpanded", Meaning::Width(200.0)),
    ("italic", Meaning::Italic),
    ("oblique", Meaning::Italic),
    ("slanted", Meaning::Italic),
    ("normal", Meaning::Plain),
    ("roman", Meaning::Plain),
    ("upright", Meaning::Plain),
];

/// How a face looks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct FontStyle {
    /// From 1 to 1,000, where 400 is regular and 700 is bold.
    pub weight: f32,
    /// A percentage of the normal width.
    pub width: f32,
    pub is_italic: bool,
}

impl FontStyle {
    pub(crate) const REGULAR: Self = Self {
        weight: REGULAR,
        width: NORMAL_WIDTH,
        is_italic: false,
    };

    pub(crate) const BOLD: Self = Self {
        weight: BOLD,
        ..Self::REGULAR
    };

    /// How far `other` is from this style. The lists compare as fontconfig ranks faces: by slant,
    /// then by weight, and then by width.
    pub(crate) fn distance(self, other: Self) -> [f32; 3] {
        [
            (self.is_italic != other.is_italic).into(),
            (darkness(self.weight) - darkness(other.weight)).abs(),
            (self.width - other.width).abs(),
        ]
    }
}

/// Puts a weight on fontconfig's scale, on which medium is close to regular, and semibold to bold.
fn darkness(weight: f32) -> f32 {
    const SCALE: [(f32, f32); 8] = [
        (100.0, 0.0),
        (200.0, 40.0),
        (350.0, 55.0),
        (400.0, 80.0),
        (500.0, 100.0),
        (600.0, 180.0),
        (700.0, 200.0),
        (1000.0, 215.0),
    ];
    let above = SCALE.partition_point(|&(step, _)| step < weight);
    let above = above.clamp(1, SCALE.len() - 1);
    let ((low, low_value), (high, high_value)) = (SCALE[above - 1], SCALE[above]);
    low_value + (weight - low) / (high - low) * (high_value - low_value)
}

/// The parts of a style that some words or options name.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct StyleRequest {
    pub weight: Option<f32>,
    pub width: Option<f32>,
    pub is_italic: bool,
}

impl StyleRequest {
    /// Reads words such as "Bold Italic", "italic semi-bold" or "650". Any other word gives `None`.
    pub(super) fn parse(words: &str) -> Option<Self> {
        let letters = folded(words);
        let mut rest = letters.as_str();
        let mut request = Self::default();
        while !rest.is_empty() {
            let (length, meaning) = first_word(rest)?;
            match meaning {
                Meaning::Weight(weight) => request.weight = Some(weight),
                Meaning::Width(width) => request.width = Some(width),
                Meaning::Italic => request.is_italic = true,
                Meaning::Plain => {}
            }
            rest = &rest[length..];
        }
        Some(request)
    }

    /// Reads as many words of style as `name` ends in, as in "Lato Light Italic".
    pub(crate) fn at_end_of(name: &str) -> Self {
        let starts = name.match_indices([' ', '-', '=']).map(|(at, _)| at);
        let mut endings = std::iter::once(0).chain(starts).map(|at| &name[at..]);
        endings.find_map(Self::parse).unwrap_or_default()
    }

    /// Returns `style` with the parts that are named here changed.
    pub(crate) fn applied_to(self, style: FontStyle) -> FontStyle {
        FontStyle {
            weight: self.weight.unwrap_or(style.weight),
            width: self.width.unwrap_or(style.width),
            is_italic: self.is_italic || style.is_italic,
        }
    }

    /// Takes from `other` the parts that are not named here.
    pub(super) fn or(self, other: Self) -> Self {
        Self {
            weight: self.weight.or(other.weight),
            width: self.width.or(other.width),
            is_italic: self.is_italic || other.is_italic,
        }
    }
}

/// The length and the meaning of the longest word of style with which `letters` start.
fn first_word(letters: &str) -> Option<(usize, Meaning)> {
    let digits = letters.bytes().take_while(u8::is_ascii_digit).count();
    if digits > 0 {
        // A smaller number is more likely to be part of a family's name, as in "Source Sans 3".
        let weight = letters[..digits].parse().ok();
        let weight = weight.filter(|weight| (100.0..=1000.0).contains(weight))?;
        return Some((digits, Meaning::Weight(weight)));
    }
    let words = WORDS.iter().filter(|(word, _)| letters.starts_with(word));
    let (word, meaning) = words.max_by_key(|(word, _)| word.len())?;
    Some((word.len(), *meaning))
}

/// Parses the value of `--weight`.
pub(crate) fn weight(text: &str) -> Result<f32, String> {
    let number = text.parse().ok();
    let weight = number.or_else(|| Some(StyleRequest::parse(text)?.weight.unwrap_or(REGULAR)));
    let is_one_word = number.is_some() || text.chars().all(|letter| !letter.is_ascii_digit());
    weight
        .filter(|weight| is_one_word && (1.0..=1000.0).contains(weight))
        .ok_or_else(|| "expected a number from 1 to 1000, or a word such as light or bold".into())
}

/// Returns `name` without case, spaces and punctuation, so that "DejaVu Sans Bold" is DejaVuSans-Bold.
pub(crate) fn folded(name: &str) -> String {
    name.chars()
        .filter(|character| character.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}
