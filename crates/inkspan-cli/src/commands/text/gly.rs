//! Text in a gly file's bitmaps: one glyph for each character, from left to right.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use inkspan::PixelFormat;
use inkspan_gly::{GlyFont, Rect};
use unicode_linebreak::{BreakClass, break_property};

use super::layout::{Align, LayoutOptions};
use crate::drawing::gly_picture;
use crate::memory::{MemoryLimit, bytes_per_pixel};
use crate::options::describe;
use crate::picture::Picture;
use crate::report::{counted, warn};

/// As for text in outlines: glyphs that do not advance can cover a picture many times.
const MOST_DRAWN_PIXELS: u64 = 1 << 30;

/// The coverage of `text`, and its number of lines.
pub(super) fn set(
    name: &str,
    font: GlyFont<'_>,
    text: &str,
    options: &LayoutOptions,
    memory: MemoryLimit,
) -> Result<(Picture<'static>, usize)> {
    let glyphs = text.chars().filter_map(|character| font.glyph(character));
    let drawn: u64 = glyphs
        .map(|glyph| u64::from(glyph.ink().width) * u64::from(glyph.ink().height))
        .sum();
    ensure!(
        drawn <= MOST_DRAWN_PIXELS,
        "{name}: the area of all the glyphs is over the limit of {MOST_DRAWN_PIXELS} pixels"
    );
    let meta = font.meta();
    let limit = options.width.map(|width| width as i32);
    let lines: Vec<&str> = text
        .lines()
        .flat_map(|line| wrap(font, line, limit.unwrap_or(i32::MAX)))
        .collect();
    let width = limit
        .or_else(|| lines.iter().map(|line| font.measure(line).advance).max())
        .unwrap_or(0);
    let pitch = (f32::from(meta.line_height()) * options.line_spacing).round() as i64;
    let baseline = |line: usize| i64::from(meta.ascent()) + line as i64 * pitch;
    let height = baseline(lines.len().saturating_sub(1)) + i64::from(meta.descent());

    let [top, right, bottom, left] = options.margin.map(i64::from);
    let fit = |length: i64| {
        i32::try_from(length).context("the picture would be over 2147483647 pixels across")
    };
    let (all_width, all_height) = (
        fit(left + i64::from(width) + right)?,
        fit(top + height + bottom)?,
    );
    let mut area = Rect {
        x: fit(-left)?,
        y: fit(-top)?,
        width: all_width as u32,
        height: all_height as u32,
    };
    let mut placed = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let extent = font.measure(line);
        let (x, y) = (
            indent(options.align, width - extent.advance),
            fit(baseline(index))?,
        );
        area = area.union(Rect {
            x: extent.ink.x.saturating_add(x),
            y: extent.ink.y.saturating_add(y),
            ..extent.ink
        });
        placed.push((line, x, y));
    }
    let _reservation = memory.reserve(
        [area.width, area.height],
        bytes_per_pixel(PixelFormat::Gray, false),
    )?;
    let picture = gly_picture(area, |canvas, left, top| {
        placed.iter().try_for_each(|&(line, x, y)| {
            font.draw(line, canvas, left.saturating_add(x), top.saturating_add(y))
                .map(drop)
        })
    })?;
    warn_of_missing(name, font, text);
    Ok((picture, lines.len().max(1)))
}

fn indent(align: Align, room: i32) -> i32 {
    match align {
        Align::Start | Align::Left | Align::Justify => 0,
        Align::Center => room / 2,
        Align::End | Align::Right => room,
    }
}

/// Breaks only where Unicode allows, so an overlong word sticks out.
fn wrap<'t>(font: GlyFont<'_>, paragraph: &'t str, width: i32) -> Vec<&'t str> {
    let (mut lines, mut start, mut word_start, mut pen) = (Vec::new(), 0, 0, 0i32);
    for (next, _) in unicode_linebreak::linebreaks(paragraph) {
        let word = &paragraph[word_start..next];
        if start < word_start && pen.saturating_add(font.measure(shown(word)).advance) > width {
            lines.push(shown(&paragraph[start..word_start]));
            (start, pen) = (word_start, 0);
        }
        (word_start, pen) = (next, pen.saturating_add(font.measure(word).advance));
    }
    lines.push(&paragraph[start..]);
    lines
}

/// Drops the spaces after which a line may end. A no-break space keeps its width.
fn shown(line: &str) -> &str {
    line.trim_end_matches(|last: char| {
        last.is_whitespace() && break_property(last.into()) != BreakClass::NonBreakingGlue
    })
}

fn warn_of_missing(name: &str, font: GlyFont<'_>, text: &str) {
    let missing = text
        .lines()
        .flat_map(str::chars)
        .filter(|&character| font.glyph(character).is_none());
    let missing = Vec::from_iter(missing.collect::<BTreeSet<char>>());
    if !missing.is_empty() {
        let count = counted(missing.len(), "character");
        warn(format_args!(
            "{name} lacks {count}, left out: {}",
            describe(&missing)
        ));
    }
}
