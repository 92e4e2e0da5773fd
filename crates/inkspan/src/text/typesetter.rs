//! The settings of a text, and the order in which it is laid out.

use std::iter;

use super::paragraph::Paragraph;
use super::shaper::{Shaper, ShapingFont};
use super::{Feature, Layout};
use crate::error::{check_limit, check_range};
use crate::{Error, Hinting, PixelFormat, Strike, limits};

/// Where a line goes in the width of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// Left, or right in a paragraph that runs from right to left.
    #[default]
    Start,
    /// The side opposite [`Start`](Self::Start).
    End,
    /// Flush left.
    Left,
    /// In the middle.
    Center,
    /// Flush right.
    Right,
    /// Spaces widen until a wrapped line is full. A paragraph's last line is at its start.
    Justify,
}

/// The main direction of a paragraph. Words of the other direction run their own way within it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// That of the paragraph's first letter.
    #[default]
    Auto,
    /// As in English.
    LeftToRight,
    /// As in Arabic and Hebrew.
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

    /// Sets text in `strike`, whose style gives the whole text its pixel format, colours and effects.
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

    /// The direction of every paragraph. The default is [`Direction::Auto`].
    pub fn direction(self, direction: Direction) -> Self {
        Self { direction, ..self }
    }

    /// Wraps lines at `pixels`, from 0 to 2²⁴: where Unicode allows a break, and within a word only if
    /// it fills a line alone. By default, the text is as wide as its longest line.
    pub fn width(self, pixels: f32) -> Self {
        Self {
            width: Some(pixels),
            ..self
        }
    }

    /// Where lines go in the width. The default is [`Align::Start`].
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

    /// Lays out `text`. Every kind of line end starts a paragraph, but a final one adds no empty line.
    ///
    /// A character that no font has gets the first font's glyph 0, and is listed in [`Layout::missing`].
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) for a setting out of range, and
    /// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) for more than 2²⁰ bytes or 2²¹ glyphs.
    pub fn layout(&self, text: &str) -> Result<Layout, Error> {
        check_range(
            "the width",
            self.width.unwrap_or(0.0),
            0.0..=limits::text::MAX_SIDE as f32,
        )?;
        check_range(
            "the line spacing",
            self.line_spacing,
            0.0..=limits::text::MAX_LINE_SPACING,
        )?;
        check_limit(
            "the length of the text",
            text.len() as u64,
            limits::text::MAX_BYTES,
            "bytes",
        )?;
        let mut shaper = Shaper::new(self, text);
        let mut layout = Layout::new(self);
        for range in paragraphs(text) {
            Paragraph::new(self, &mut shaper, range).set(&mut shaper, &mut layout)?;
        }
        layout.finish(self, text);
        Ok(layout)
    }

    /// Hinted and 1-bit glyphs are made for whole pixels; all others go where the font says.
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

/// The bytes of each paragraph, without its line end. An empty text has one.
fn paragraphs(text: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    const LINE_ENDS: [char; 7] = [
        '\n', '\r', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}',
    ];
    let mut next = Some(0);
    iter::from_fn(move || {
        let start = next.take()?;
        let end = text[start..]
            .find(LINE_ENDS)
            .map_or(text.len(), |length| start + length);
        let rest = &text[end..];
        let rest = rest
            .strip_prefix("\r\n")
            .or_else(|| rest.strip_prefix(LINE_ENDS))
            .unwrap_or(rest);
        next = (!rest.is_empty()).then(|| text.len() - rest.len());
        Some(start..end)
    })
}
