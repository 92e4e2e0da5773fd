//! Text that has been laid out: lines of glyphs in their places.

use std::collections::BTreeSet;
use std::ops::Range;

use super::work::Work;
use super::{Align, LineHeight, Typesetter};
use crate::baseline::{Baseline, LineBox};
use crate::{GlyphId, Strike};

/// The glyphs of a text and where they go, from [`Typesetter::layout`].
///
/// Positions are in pixels, with y down from the top left corner of the text's box. A transform
/// that turns or mirrors the glyphs does the same to the whole box, about that corner.
#[derive(Clone, Debug)]
pub struct Layout {
    pub(super) strikes: Vec<Strike>,
    pub(super) glyphs: Vec<PlacedGlyph>,
    pub(super) graphemes: Vec<Grapheme>,
    lines: Vec<Line>,
    width: f64,
    height: f64,
    missing: Vec<char>,
    /// Whether a line ends within a word, which was too wide for it.
    pub(super) has_cut_word: bool,
    /// The work of laying the text out, to which drawing adds.
    pub(super) work: Work,
}

/// A glyph in a [`Layout`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacedGlyph {
    /// The font's index in [`Layout::strikes`].
    pub font: usize,
    /// The glyph's id in that font.
    pub glyph: GlyphId,
    /// The first byte of the text that the glyph stands for.
    pub cluster: usize,
    /// Where the glyph's pen goes. `f64` keeps the fraction however long the line.
    pub x: f64,
    /// Where the glyph's baseline goes.
    pub y: f64,
    /// The byte after the last one that the glyph stands for. A letter and its marks share it.
    pub cluster_end: usize,
    /// How far the pen moves along the line, with kerning, letter spacing and justification.
    pub advance: f64,
    /// Whether the glyph is part of a stretch that runs from right to left.
    pub is_right_to_left: bool,
}

/// The place of what a reader takes for one character: a letter with its marks, or a whole emoji. It
/// is measured before the box is turned.
///
/// Every byte of a line is in one, also those without a glyph of their own. The letters of a ligature
/// share its width equally. The spaces that end a wrapped line lie beyond the line's width.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grapheme {
    /// The character's bytes in the text.
    pub bytes: Range<usize>,
    /// The distance from the left of the box to the left of the character.
    pub left: f64,
    /// The character's share of the line's advances.
    pub width: f64,
    /// Whether the character starts on its right.
    pub is_right_to_left: bool,
}

/// A line of a [`Layout`], measured before the box is turned.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// The line's bytes in the text, without the line end.
    pub bytes: Range<usize>,
    /// The line's part of [`Layout::glyphs`].
    pub glyphs: Range<usize>,
    /// The distance from the left of the box to the left of the line.
    pub left: f64,
    /// The distance from the top of the box to the baseline.
    pub baseline: f64,
    /// The sum of the line's advances.
    pub width: f64,
    /// Whether the line's paragraph runs from right to left.
    pub is_right_to_left: bool,
    /// The line's part of [`Layout::graphemes`].
    pub graphemes: Range<usize>,
    /// The distance from the top of the box to the line's ascent.
    pub top: f64,
    /// The distance from the top of the box to the line's descent.
    pub bottom: f64,
}

impl Layout {
    /// Returns every glyph: line by line, and from left to right.
    pub fn glyphs(&self) -> &[PlacedGlyph] {
        &self.glyphs
    }

    /// Returns the place of every character but the line ends: line by line, and from left to right.
    pub fn graphemes(&self) -> &[Grapheme] {
        &self.graphemes
    }

    /// Returns the lines, from the top. There is at least one.
    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// Returns the first font, and then its fallbacks.
    pub fn strikes(&self) -> &[Strike] {
        &self.strikes
    }

    /// Returns the width that the text was wrapped at, or else that of its longest line.
    pub fn width(&self) -> f64 {
        self.width
    }

    /// Returns the distance from the first line's ascent to the last line's descent.
    pub fn height(&self) -> f64 {
        self.height
    }

    /// Returns the characters that no font could draw, in ascending order.
    pub fn missing(&self) -> &[char] {
        &self.missing
    }

    pub(super) fn new(settings: &Typesetter) -> Self {
        let strikes = settings
            .fonts
            .iter()
            .map(|font| font.strike.clone())
            .collect();
        Self {
            strikes,
            glyphs: Vec::new(),
            graphemes: Vec::new(),
            lines: Vec::new(),
            width: 0.0,
            height: 0.0,
            missing: Vec::new(),
            has_cut_word: false,
            work: Work::default(),
        }
    }

    pub(super) fn longest_line(&self) -> f64 {
        self.lines.iter().map(|line| line.width).fold(0.0, f64::max)
    }

    /// Makes a line of the glyphs that were added since the previous line. They stay placed from
    /// the line's own origin until [`finish`](Self::finish).
    pub(super) fn end_line(&mut self, bytes: Range<usize>, width: f64, is_right_to_left: bool) {
        let first_glyph = self.lines.last().map_or(0, |line| line.glyphs.end);
        let first_grapheme = self.lines.last().map_or(0, |line| line.graphemes.end);
        self.lines.push(Line {
            bytes,
            glyphs: first_glyph..self.glyphs.len(),
            left: 0.0,
            baseline: 0.0,
            width,
            is_right_to_left,
            graphemes: first_grapheme..self.graphemes.len(),
            top: 0.0,
            bottom: 0.0,
        });
    }

    /// Stacks and aligns the lines, now that the widest line and the tallest font are known.
    pub(super) fn finish(&mut self, settings: &Typesetter, text: &str) {
        let fonts: BTreeSet<usize> = match settings.line_height {
            LineHeight::UsedFonts => self.glyphs.iter().map(|glyph| glyph.font).collect(),
            LineHeight::FirstFont => BTreeSet::new(),
            LineHeight::AllFonts => (0..self.strikes.len()).collect(),
        };
        let boxes = fonts.iter().map(|&font| LineBox::of(&self.strikes[font]));
        let LineBox {
            above,
            below,
            pitch,
        } = boxes.fold(LineBox::of(&self.strikes[0]), LineBox::max);
        let pitch = (pitch * f64::from(settings.line_spacing)).round();
        self.width = settings.width.map_or(self.longest_line(), f64::from);

        let baseline = Baseline::of(&self.strikes[0]);
        for (index, line) in self.lines.iter_mut().enumerate() {
            line.left =
                settings.snap((self.width - line.width) * share_on_left(settings.align, line));
            line.baseline = above + index as f64 * pitch;
            line.top = line.baseline - above;
            line.bottom = line.baseline + below;
            self.height = line.bottom;
            for grapheme in &mut self.graphemes[line.graphemes.clone()] {
                grapheme.left += line.left;
            }
            for glyph in &mut self.glyphs[line.glyphs.clone()] {
                (glyph.x, glyph.y) = baseline.turn(line.left + glyph.x, line.baseline + glyph.y);
            }
        }
        let notdefs = self.glyphs.iter().filter(|placed| placed.glyph.get() == 0);
        let missing: BTreeSet<char> = notdefs
            .filter_map(|placed| text[placed.cluster..].chars().next())
            .collect();
        self.missing = missing.into_iter().collect();
    }
}

/// Returns the share of the spare width that goes on the left of `line`.
fn share_on_left(align: Align, line: &Line) -> f64 {
    match (align, line.is_right_to_left) {
        (Align::Left, _) | (Align::Start | Align::Justify, false) | (Align::End, true) => 0.0,
        (Align::Center, _) => 0.5,
        (Align::Right, _) | (Align::Start | Align::Justify, true) | (Align::End, false) => 1.0,
    }
}
