//! Tells whether a gly font has letters, and whether they have serifs.
//!
//! The header's own measure is taken from the I, which has bars in many sans-serif fonts and in
//! nearly all monospaced ones. The feet of other capitals are surer, and every file has those.

use inkspan_gly::GlyFont;

use crate::drawing::gly_picture;
use crate::installed::folded;

/// Capitals that stand on upright stems, with the number of those: Latin, Greek and Cyrillic.
const LETTERS: [(char, usize); 9] = [
    ('H', 2),
    ('T', 1),
    ('F', 1),
    ('P', 1),
    ('Η', 2),
    ('Τ', 1),
    ('Н', 2),
    ('Т', 1),
    ('Р', 1),
];
/// A serif reaches out at least this share of the letter's height, on each side of its stem.
const SHORTEST_SERIF: f32 = 0.04;
/// A letter of fewer rows has no room for serifs, and one of more takes too long to draw.
const ROWS: std::ops::RangeInclusive<u32> = 5..=2048;
/// In a row fainter than this, rounding to 16 grey values hides how wide the ink is.
const FAINTEST_ROW: u8 = 32;

/// Whether a font has letters with ink, and they are not ornaments that sit at the codes of letters.
pub(super) fn has_letters(font: GlyFont<'_>) -> bool {
    let height = |character| font.glyph(character).map(|glyph| glyph.ink().height);
    // In a font of ornaments, the full stop and the hyphen are as large as anything else.
    let is_large = |mark| {
        height(mark)
            .zip(height('H'))
            .is_some_and(|(mark, letter)| 3 * mark > 2 * letter)
    };
    let mut inked = font.glyphs().filter(|glyph| !glyph.ink().is_empty());
    !is_large('.')
        && !is_large('-')
        && inked.any(|glyph| glyph.character().is_some_and(char::is_alphabetic))
}

/// Returns `None` if there are no letters, or if neither they nor the font's name tell.
pub(super) fn has_serifs(font: GlyFont<'_>) -> Option<bool> {
    if !has_letters(font) {
        return None;
    }
    let mut lengths: Vec<f32> = LETTERS
        .iter()
        .filter_map(|&(letter, stems)| serif_length(font, letter, stems))
        .collect();
    lengths.sort_by(f32::total_cmp);
    // One letter alone proves nothing, since it may have a flourish.
    let measured = (lengths.len() > 1).then(|| lengths[lengths.len() / 2] >= SHORTEST_SERIF);
    match folded(font.meta().name()) {
        name if name.contains("sans") => Some(false),
        name if name.contains("serif") => Some(true),
        _ => measured,
    }
}

/// Returns how far a letter's feet reach beyond its stems, as a share of its height, or `None` if
/// it does not stand on that many stems.
fn serif_length(font: GlyFont<'_>, letter: char, stems: usize) -> Option<f32> {
    let glyph = font.glyph(letter)?;
    let ink =
        Some(glyph.ink()).filter(|ink| ROWS.contains(&ink.height) && ink.width <= *ROWS.end())?;
    let picture = gly_picture(ink, |canvas, x, y| glyph.draw(canvas, x, y)).ok()?;
    let rows: Vec<&[u8]> = picture
        .pixels
        .chunks(ink.width.max(1) as usize)
        .rev()
        .collect();
    // The bars and bowls of these letters all lie above the lowest third.
    let (feet, shins) = rows
        .get(..rows.len().div_ceil(3))?
        .split_at(rows.len().div_ceil(6));
    let shin = shins.last()?;
    let stem_width = ink_width(shin)?;
    let is_slender = stem_width / (stems as f32) < 0.45 * rows.len() as f32;
    if stem_count(shin) != stems || !is_slender {
        return None;
    }
    let foot_width = feet
        .iter()
        .filter_map(|row| ink_width(row))
        .reduce(f32::max)?;
    Some((foot_width - stem_width) / (2 * stems * rows.len()) as f32)
}

/// The width is measured against the darkest pixel, because a serif is often thinner than a row.
fn ink_width(row: &[u8]) -> Option<f32> {
    let peak = *row.iter().max().filter(|&&peak| peak >= FAINTEST_ROW)?;
    Some(row.iter().map(|&pixel| f32::from(pixel)).sum::<f32>() / f32::from(peak))
}

fn stem_count(row: &[u8]) -> usize {
    let stems = row.split(|&pixel| pixel < FAINTEST_ROW);
    stems.filter(|stem| !stem.is_empty()).count()
}
