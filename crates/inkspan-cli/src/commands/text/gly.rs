//! Text in a gly file's bitmaps: one glyph for each character, from left to right.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use inkspan::PixelFormat;
use inkspan::gly::glyph_or_stand_in;
use inkspan_gly::{GlyFont, Glyph, Rect};
use unicode_linebreak::{BreakClass, break_property};

use super::layout::{Align, LayoutOptions};
use crate::drawing::gly_picture;
use crate::memory::{MemoryLimit, bytes_per_pixel};
use crate::options::describe;
use crate::picture::Picture;
use crate::report::{counted, warn};

/// As for text in outlines: glyphs that do not advance can cover a picture many times.
const MOST_DRAWN_PIXELS: u64 = 1 << 30;

const SOFT_HYPHEN: char = '\u{AD}';

/// Some text on one line.
#[derive(Clone, Copy)]
struct Line<'a> {
    font: GlyFont<'a>,
    text: &'a str,
    is_hyphenated: bool,
}

impl<'a> Line<'a> {
    fn whole(font: GlyFont<'a>, text: &'a str) -> Self {
        Self {
            font,
            text,
            is_hyphenated: false,
        }
    }

    /// A line that ends at a break shows a soft hyphen there, and drops the spaces after which it may
    /// end. A no-break space keeps its width.
    fn broken(font: GlyFont<'a>, text: &'a str) -> Self {
        let hangs = |last: char| {
            last.is_whitespace() && break_property(last.into()) != BreakClass::NonBreakingGlue
        };
        Self {
            font,
            text: text.trim_end_matches(hangs),
            is_hyphenated: text.ends_with(SOFT_HYPHEN),
        }
    }

    fn characters(self) -> impl Iterator<Item = char> {
        let shown = self
            .text
            .chars()
            .filter(|&character| character != SOFT_HYPHEN);
        shown.chain(self.is_hyphenated.then_some('-'))
    }

    /// Returns the glyph, if any, and the advance of each character that can be shown.
    fn steps(self) -> impl Iterator<Item = (Option<Glyph<'a>>, u32)> {
        self.characters()
            .filter_map(move |character| glyph_or_stand_in(self.font, character))
    }

    fn advance(self) -> i32 {
        self.steps()
            .fold(0, |pen, (_, advance)| pen.saturating_add_unsigned(advance))
    }

    /// Returns each glyph with its pen, if the line starts at `left`.
    fn glyphs(self, left: i32) -> impl Iterator<Item = (Glyph<'a>, i32)> {
        let mut pen = left;
        self.steps().filter_map(move |(glyph, advance)| {
            let x = pen;
            pen = pen.saturating_add_unsigned(advance);
            Some((glyph?, x))
        })
    }
}

/// The coverage of `text`, and its number of lines.
pub(super) fn set(
    name: &str,
    font: GlyFont<'_>,
    text: &str,
    options: &LayoutOptions,
    memory: MemoryLimit,
) -> Result<(Picture<'static>, usize)> {
    let meta = font.meta();
    let limit = options.width.map(|width| width as i32);
    let lines: Vec<Line<'_>> = text
        .lines()
        .flat_map(|line| wrap(font, line, limit.unwrap_or(i32::MAX)))
        .collect();
    let glyphs = lines.iter().flat_map(|line| line.glyphs(0));
    let drawn: u64 = glyphs
        .map(|(glyph, _)| u64::from(glyph.ink().width) * u64::from(glyph.ink().height))
        .sum();
    ensure!(
        drawn <= MOST_DRAWN_PIXELS,
        "the area of all the glyphs is over the limit of {MOST_DRAWN_PIXELS} pixels"
    );
    let width = limit
        .or_else(|| lines.iter().map(|line| line.advance()).max())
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
        let start = indent(options.align, width - line.advance());
        let y = fit(baseline(index))?;
        for (glyph, x) in line.glyphs(start) {
            let ink = glyph.ink();
            area = area.union(Rect {
                x: ink.x.saturating_add(x),
                y: ink.y.saturating_add(y),
                ..ink
            });
        }
        placed.push((line, start, y));
    }
    let _reservation = memory.reserve(
        [area.width, area.height],
        bytes_per_pixel(PixelFormat::Gray, false),
    )?;
    let picture = gly_picture(area, |canvas, left, top| {
        for (line, start, y) in placed {
            for (glyph, x) in line.glyphs(left.saturating_add(start)) {
                glyph.draw(canvas, x, top.saturating_add(y))?;
            }
        }
        Ok(())
    })?;
    warn_of_missing(name, font, &lines);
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
fn wrap<'a>(font: GlyFont<'a>, paragraph: &'a str, width: i32) -> Vec<Line<'a>> {
    let (mut lines, mut start, mut word_start, mut pen) = (Vec::new(), 0, 0, 0i32);
    for (next, _) in unicode_linebreak::linebreaks(paragraph) {
        let word = &paragraph[word_start..next];
        let mut ending = Line::broken(font, word);
        ending.is_hyphenated &= next < paragraph.len();
        if start < word_start && pen.saturating_add(ending.advance()) > width {
            lines.push(Line::broken(font, &paragraph[start..word_start]));
            (start, pen) = (word_start, 0);
        }
        word_start = next;
        pen = pen.saturating_add(Line::whole(font, word).advance());
    }
    lines.push(Line::whole(font, &paragraph[start..]));
    lines
}

fn warn_of_missing(name: &str, font: GlyFont<'_>, lines: &[Line<'_>]) {
    let missing = lines
        .iter()
        .flat_map(|line| line.characters())
        .filter(|&character| glyph_or_stand_in(font, character).is_none());
    let missing = Vec::from_iter(missing.collect::<BTreeSet<char>>());
    if !missing.is_empty() {
        let count = counted(missing.len(), "character");
        warn(format_args!(
            "{name} lacks {count}, left out: {}",
            describe(&missing)
        ));
    }
}
