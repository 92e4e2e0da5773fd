//! Colours the clear pixels round a colour glyph like their neighbours.
//!
//! With straight alpha, a filtered texture mixes in the colour of clear pixels too. Those of a colour
//! glyph are black, which would give it a dark fringe.

use std::ops::Range;

use crate::style::palette::Color;

/// Gives each clear pixel in `columns` and `rows` the colour of its most opaque neighbour, if any has
/// ink. The page's rows are `width` pixels long.
pub(super) fn bleed(pixels: &mut [Color], width: usize, columns: Range<usize>, rows: Range<usize>) {
    let height = pixels.len() / width;
    let around =
        |range: Range<usize>, end: usize| range.start.saturating_sub(1)..(range.end + 1).min(end);
    for y in around(rows, height) {
        for x in around(columns.clone(), width) {
            if pixels[y * width + x][3] > 0 {
                continue;
            }
            let neighbours = around(y..y + 1, height)
                .flat_map(|y| &pixels[y * width..][around(x..x + 1, width)]);
            if let Some(&[red, green, blue, 1..=255]) = neighbours.max_by_key(|[.., alpha]| alpha) {
                pixels[y * width + x] = [red, green, blue, 0];
            }
        }
    }
}
