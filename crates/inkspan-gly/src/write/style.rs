//! Measures a font's slant and the length of its serifs, from the pixels of its upright letters.
//!
//! See `slant` and `serif` in `docs/gly.md#header-and-fontmeta`.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::{Canvas, GlyFont};

/// Characters that are one upright stem, or two alike, over the middle of their height, best first.
/// The bar comes last, because many italics leave it upright.
const STEMS: [char; 8] = ['I', 'l', 'H', 'Ι', 'І', '1', '丨', '|'];
/// Two characters are measured, because their rounding errors even out.
const STEMS_MEASURED: usize = 2;
/// The capital I, and the letters of other scripts that have its shape.
const CAPITAL_I: [char; 3] = ['I', 'Ι', 'І'];
/// In a row fainter than this, rounding to 16 grey values hides how wide the ink is.
const FAINTEST_ROW: u8 = 3 * crate::layout::GRAY_STEP;

/// Returns how far stems move right for each pixel that they rise, or 0 if the font has none.
pub(super) fn slant(font: &GlyFont<'_>) -> f64 {
    // The slant is that of one least-squares line through the centres of the rows, pooled over
    // the letters.
    let mut covariance = 0.0;
    let mut variance = 0.0;
    for rows in STEMS
        .iter()
        .filter_map(|&character| rows(font, character))
        .take(STEMS_MEASURED)
    {
        let stem = middle(&rows);
        let centres = rows[stem.clone()]
            .iter()
            .map(Row::centre)
            .collect::<Option<Vec<f64>>>();
        for (row, centre) in centres.into_iter().flatten().enumerate() {
            let rise = (stem.len() - 1) as f64 / 2.0 - row as f64;
            covariance += rise * centre;
            variance += rise * rise;
        }
    }
    if variance > 0.0 {
        covariance / variance
    } else {
        0.0
    }
}

/// Returns how far the ends of the I reach out on each side of its stem, as a share of its height,
/// or 0 if the font has no I.
pub(super) fn serif(font: &GlyFont<'_>) -> f64 {
    let Some(rows) = CAPITAL_I
        .iter()
        .find_map(|&character| rows(font, character))
    else {
        return 0.0;
    };
    let widest = |rows: &[Row]| rows.iter().filter_map(Row::width).reduce(f64::max);
    match (widest(&rows), widest(&rows[middle(&rows)])) {
        (Some(ends), Some(stem)) => (ends - stem) / 2.0 / rows.len() as f64,
        _ => 0.0,
    }
}

/// Returns the rows that are clear of serifs, and of the flag of a 1.
fn middle(rows: &[Row]) -> Range<usize> {
    let start = rows.len() / 3;
    let end = (rows.len() * 4).div_ceil(5).min(rows.len() - 1);
    start..end.max(start)
}

/// The ink in one row of a glyph.
struct Row {
    total: u64,
    /// The sum of each pixel's coverage times its column.
    moment: u64,
    peak: u8,
}

impl Row {
    fn new(pixels: &[u8]) -> Self {
        let coverage = pixels.iter().copied().map(u64::from);
        Self {
            total: coverage.clone().sum(),
            moment: coverage
                .zip(0..)
                .map(|(coverage, column)| coverage * column)
                .sum(),
            peak: pixels.iter().copied().max().unwrap_or(0),
        }
    }

    fn centre(&self) -> Option<f64> {
        (self.total > 0).then(|| self.moment as f64 / self.total as f64)
    }

    /// Returns the width of the ink. It is measured against the darkest pixel rather than against
    /// full coverage, because a serif is often thinner than a row.
    fn width(&self) -> Option<f64> {
        (self.peak >= FAINTEST_ROW).then(|| self.total as f64 / f64::from(self.peak))
    }
}

/// Draws a character and sums up each of its rows. A missing or blank character gives `None`.
fn rows(font: &GlyFont<'_>, character: char) -> Option<Vec<Row>> {
    let glyph = font
        .glyph(character)
        .filter(|glyph| !glyph.ink().is_empty())?;
    let ink = glyph.ink();
    let width = ink.width as usize;
    let mut pixels = vec![0; width * ink.height as usize];
    let mut canvas = Canvas::new(&mut pixels, ink.width, ink.height, width).ok()?;
    glyph.draw(&mut canvas, -ink.x, -ink.y).ok()?;
    Some(pixels.chunks(width).map(Row::new).collect())
}
