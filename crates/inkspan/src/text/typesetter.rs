//! The settings with which a text is laid out.

use super::feature::Feature;
use super::font::ShapingFont;
use crate::{Hinting, PixelFormat, Strike, limits};

/// Where a line goes in the width of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// Lines are flush left, or flush right in a paragraph that runs from right to left.
    #[default]
    Start,
    /// Lines are flush with the side opposite [`Start`](Self::Start).
    End,
    /// Lines are flush left.
    Left,
    /// Lines are centred.
    Center,
    /// Lines are flush right.
    Right,
    /// Spaces, and the gaps beside Chinese and Japanese characters, widen until a wrapped line is
    /// full. A paragraph's last line is at its start.
    Justify,
}

/// The main direction of a paragraph. Words of the other direction run their own way within it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// The paragraph takes the direction of its first letter.
    #[default]
    Auto,
    /// The paragraph runs from left to right, as in English.
    LeftToRight,
    /// The paragraph runs from right to left, as in Arabic and Hebrew.
    RightToLeft,
}

/// The fonts that decide how tall lines are. All the lines of a text are equally tall.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LineHeight {
    /// Lines hold the first font and the fallbacks that the text uses.
    #[default]
    UsedFonts,
    /// Lines hold the first font, whatever the text. Glyphs of a taller fallback stick out.
    FirstFont,
    /// Lines hold every font, whatever the text.
    AllFonts,
}

/// Fonts and settings with which to lay out any number of texts. Keep it: it holds the shaper's
/// plan for each font and script, and shares those with its clones.
#[derive(Clone, Debug)]
#[must_use]
pub struct Typesetter {
    pub(super) fonts: Vec<ShapingFont>,
    pub(super) features: Vec<harfrust::Feature>,
    pub(super) language: Option<String>,
    pub(super) direction: Direction,
    pub(super) width: Option<f32>,
    pub(super) align: Align,
    pub(super) line_spacing: f32,
    pub(super) line_height: LineHeight,
    pub(super) letter_spacing: f32,
    pub(super) has_empty_last_line: bool,
}

impl Typesetter {
    /// The length of the longest text that can be laid out, in bytes.
    pub const MAX_BYTES: usize = limits::text::MAX_BYTES as usize;

    /// Sets text in `strike`, whose style gives the whole text its pixel format, colours and
    /// effects.
    pub fn new(strike: &Strike) -> Self {
        Self {
            fonts: vec![ShapingFont::new(strike)],
            features: Vec::new(),
            language: None,
            direction: Direction::Auto,
            width: None,
            align: Align::Start,
            line_spacing: 1.0,
            line_height: LineHeight::UsedFonts,
            letter_spacing: 0.0,
            has_empty_last_line: false,
        }
    }

    /// Adds a font for the characters that the earlier ones lack. Of its style, only bold and the
    /// transform are used.
    ///
    /// An emoji goes to the first font that has it in colour, wherever that comes in the order, if the
    /// font's strike has [`color_glyphs`](crate::StrikeBuilder::color_glyphs) on.
    pub fn fallback(mut self, strike: &Strike) -> Self {
        self.fonts.push(ShapingFont::new(strike));
        self
    }

    /// Sets an OpenType feature. Kerning, ligatures and all that a script needs are on by default.
    pub fn feature(mut self, feature: Feature) -> Self {
        self.features.push(feature.0);
        self.fonts.iter_mut().for_each(ShapingFont::forget_plans);
        self
    }

    /// Picks the forms that a font has for a language, named by a BCP 47 tag such as `"sr"`.
    pub fn language(mut self, tag: &str) -> Self {
        self.fonts.iter_mut().for_each(ShapingFont::forget_plans);
        Self {
            language: Some(tag.to_owned()),
            ..self
        }
    }

    /// Sets the direction of every paragraph. The default is [`Direction::Auto`].
    pub fn direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// Wraps lines at `pixels`, from 0 to 2²⁴: where Unicode allows a break, and within a word only
    /// if it fills a line alone. By default, the text is as wide as its longest line.
    pub fn width(self, pixels: f32) -> Self {
        Self {
            width: Some(pixels),
            ..self
        }
    }

    /// Sets where lines go in the width. The default is [`Align::Start`].
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Multiplies the font's distance between baselines by `factor`, from 0 to 100.
    pub fn line_spacing(self, factor: f32) -> Self {
        Self {
            line_spacing: factor,
            ..self
        }
    }

    /// Sets the fonts that lines are as tall as. With the default, [`LineHeight::UsedFonts`], the lines
    /// of a text field would move when the first character of a taller fallback is typed.
    pub fn line_height(self, line_height: LineHeight) -> Self {
        Self {
            line_height,
            ..self
        }
    }

    /// Adds `pixels`, within ±4,096, between characters, and turns optional ligatures off unless a
    /// [`feature`](Self::feature) asks for them. Letters that join, as in Arabic and Devanagari, stay
    /// joined.
    pub fn letter_spacing(self, pixels: f32) -> Self {
        Self {
            letter_spacing: pixels,
            ..self
        }
    }

    /// Sets whether a line end at the end of the text is followed by an empty line, as a text field
    /// needs for its caret. By default it is not, as suits a file.
    pub fn empty_last_line(self, has_empty_last_line: bool) -> Self {
        Self {
            has_empty_last_line,
            ..self
        }
    }

    /// Returns whether glyphs go on whole pixels along the line. 1-bit glyphs and those with hinted
    /// advances are made for that. All others go exactly where the font says.
    pub(super) fn is_on_whole_pixels(&self) -> bool {
        let strike = &self.fonts[0].strike;
        let is_mono = matches!(
            strike.style().format,
            PixelFormat::Mono | PixelFormat::MonoBits
        );
        is_mono || matches!(strike.hinting(), Hinting::Normal | Hinting::Mono)
    }

    /// Rounds a length along the line, if glyphs go on whole pixels.
    pub(super) fn snap(&self, length: f64) -> f64 {
        if self.is_on_whole_pixels() {
            length.round()
        } else {
            length
        }
    }

    /// Rounds the height of a mark. Every kind of hinting fits heights to whole pixels.
    pub(super) fn snap_height(&self, height: f64) -> f64 {
        if self.fonts[0].strike.hinting() == Hinting::None {
            self.snap(height)
        } else {
            height.round()
        }
    }
}
