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
    /// Spaces widen until a wrapped line is full. A paragraph's last line is at its start.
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

/// Fonts and settings with which to lay out any number of texts. Keep it: it holds what the shaper
/// has learnt about each font.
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
        }
    }

    /// Adds a font for the characters that the earlier ones lack, or have only in colour. Of its
    /// style, only bold and the transform are used.
    pub fn fallback(mut self, strike: &Strike) -> Self {
        self.fonts.push(ShapingFont::new(strike));
        self
    }

    /// Sets an OpenType feature. Kerning, ligatures and all that a script needs are on by default.
    pub fn feature(mut self, feature: Feature) -> Self {
        self.features.push(feature.0);
        self
    }

    /// Picks the forms that a font has for a language, named by a BCP 47 tag such as `"sr"`.
    pub fn language(self, tag: &str) -> Self {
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

    /// Rounds a length to whole pixels if the glyphs are hinted or 1-bit, because those are made
    /// for whole pixels. All other glyphs go exactly where the font says.
    pub(super) fn snap(&self, length: f64) -> f64 {
        let strike = &self.fonts[0].strike;
        let is_mono = matches!(
            strike.style().format,
            PixelFormat::Mono | PixelFormat::MonoBits
        );
        if is_mono || strike.hinting() != Hinting::None {
            length.round()
        } else {
            length
        }
    }
}
