//! Text that has been laid out: lines of glyphs in their places.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Align, Typesetter};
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
    lines: Vec<Line>,
    width: f64,
    height: f64,
    missing: Vec<char>,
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
}

impl Layout {
    /// Returns every glyph: line by line, and from left to right.
    pub fn glyphs(&self) -> &[PlacedGlyph] {
        &self.glyphs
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
            lines: Vec::new(),
            width: 0.0,
            height: 0.0,
            missing: Vec::new(),
        }
    }

    /// Makes a line of the glyphs that were added since the previous line. They stay placed from
    /// the line's own origin until [`finish`](Self::finish).
    pub(super) fn end_line(&mut self, bytes: Range<usize>, width: f64, is_right_to_left: bool) {
        let first_glyph = self.lines.last().map_or(0, |line| line.glyphs.end);
        self.lines.push(Line {
            bytes,
            glyphs: first_glyph..self.glyphs.len(),
            left: 0.0,
            baseline: 0.0,
            width,
            is_right_to_left,
        });
    }

    /// Stacks and aligns the lines, now that the widest line and the tallest font are known.
    pub(super) fn finish(&mut self, settings: &Typesetter, text: &str) {
        let fonts: BTreeSet<usize> = self.glyphs.iter().map(|glyph| glyph.font).collect();
        let boxes = fonts.iter().map(|&font| LineBox::of(&self.strikes[font]));
        let LineBox {
            above,
            below,
            pitch,
        } = boxes.fold(LineBox::of(&self.strikes[0]), LineBox::max);
        let pitch = (pitch * f64::from(settings.line_spacing)).round();
        let widest = self.lines.iter().map(|line| line.width).fold(0.0, f64::max);
        self.width = settings.width.map_or(widest, f64::from);

        let baseline = Baseline::of(&self.strikes[0]);
        for (index, line) in self.lines.iter_mut().enumerate() {
            line.left =
                settings.snap((self.width - line.width) * share_on_left(settings.align, line));
            line.baseline = above + index as f64 * pitch;
            self.height = line.baseline + below;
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
