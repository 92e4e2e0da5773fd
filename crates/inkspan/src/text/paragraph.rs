//! Sets one paragraph: wraps it, shapes each line, and puts the runs in visual order.

use std::ops::Range;

use unicode_bidi::{Level, ParagraphBidiInfo};

use super::breaks::{self, Break};
use super::characters::SOFT_HYPHEN;
use super::fallback::choose_hyphen;
use super::graphemes::Boundaries;
use super::line::{ShapedLine, TabStops};
use super::runs::{self, Content, Run};
use super::shaper::{Shaper, check_glyph_count};
use super::wrap::{Estimate, Wrapper, fits};
use super::{Align, Direction, Layout, Typesetter};
use crate::Error;

const SPACES_PER_TAB: f64 = 8.0;

pub(super) struct Paragraph<'a> {
    settings: &'a Typesetter,
    bytes: Range<usize>,
    bidi_level: Level,
    boundaries: Boundaries,
    runs: Vec<Run>,
    tab_stops: TabStops,
}

impl<'a> Paragraph<'a> {
    pub(super) fn new(
        settings: &'a Typesetter,
        shaper: &mut Shaper<'_>,
        bytes: Range<usize>,
    ) -> Result<Self, Error> {
        let text = shaper.text;
        let base_level = match settings.direction {
            Direction::Auto => None,
            Direction::LeftToRight => Some(Level::ltr()),
            Direction::RightToLeft => Some(Level::rtl()),
        };
        let bidi = ParagraphBidiInfo::new(&text[bytes.clone()], base_level);
        // The bidi algorithm's rule L1 resets the level of the spaces that end a line. Those of a
        // wrapped line are set apart, so the rule is needed here only at the end of the paragraph.
        let levels = if bytes.is_empty() {
            Vec::new()
        } else {
            bidi.reordered_levels(0..bytes.len())
        };
        let boundaries = Boundaries::new(text, bytes.clone());
        let runs = runs::split(
            &shaper.fonts,
            &mut shaper.work,
            text,
            bytes.clone(),
            &boundaries,
            &levels,
        )?;
        let has_tabs = runs.iter().any(|run| run.content == Content::Tab);
        let space = if has_tabs { shaper.space_width() } else { 0.0 };
        Ok(Self {
            settings,
            bytes,
            bidi_level: bidi.paragraph_level,
            boundaries,
            runs,
            tab_stops: TabStops {
                pitch: SPACES_PER_TAB * space,
            },
        })
    }

    pub(super) fn set(&self, shaper: &mut Shaper<'_>, layout: &mut Layout) -> Result<(), Error> {
        let Range { start, end } = self.bytes;
        let unbroken = Break {
            end,
            shown_end: end,
        };
        let Some(width) = self.settings.width.map(f64::from) else {
            let line = self.shape_line(shaper, start, unbroken)?;
            return self.add_line(shaper, start, unbroken, line, layout);
        };
        let words = breaks::between_words(shaper.text, start..end, &self.boundaries);
        let last = words.last().copied().unwrap_or(unbroken);
        let whole = self.shape_line(shaper, start, last)?;
        if fits(whole.width, width) || start == end {
            return self.add_line(shaper, start, last, whole, layout);
        }
        let font = &shaper.fonts[0];
        let wrapper = Wrapper {
            estimate: Estimate::new(start..end, &whole, self.tab_stops),
            width,
            em: f64::from(font.strike.size()) * font.baseline.stretch,
        };
        drop(whole);
        self.wrap(shaper, &wrapper, &words, layout)
    }

    /// Fills each line as far as the width allows.
    fn wrap(
        &self,
        shaper: &mut Shaper<'_>,
        wrapper: &Wrapper,
        words: &[Break],
        layout: &mut Layout,
    ) -> Result<(), Error> {
        let after = |breaks: &[Break], start| breaks.partition_point(|place| place.end <= start);
        let text = shaper.text;
        // These are the breaks within the last word that was too wide, and that word's end.
        let mut cuts = Vec::new();
        let mut cut_word_end = None;
        let mut start = self.bytes.start;
        while start < self.bytes.end {
            let words = &words[after(words, start)..];
            let word = words[0];
            let mut set = |place| self.shape_line(shaper, start, place);
            let mut found = wrapper.longest_line(start, words, &mut set)?;
            if found.is_none() {
                if cut_word_end.replace(word.end) != Some(word.end) {
                    cuts = breaks::within_word(text, start..word.shown_end, &self.boundaries);
                }
                let cuts = &cuts[after(&cuts, start)..];
                layout.has_cut_word |= !cuts.is_empty();
                found = wrapper.longest_line(start, cuts, &mut set)?;
            }
            let (place, line) = match found {
                Some(found) => found,
                // A line has at least one character, even if that is too wide. It has no room for a
                // hyphen, though.
                None => {
                    let place = cuts.get(after(&cuts, start)).copied().unwrap_or(word);
                    let runs = self.runs_in(start..place.shown_end);
                    (place, self.shape_runs(shaper, &runs, 0.0)?)
                }
            };
            self.add_line(shaper, start, place, line, layout)?;
            start = place.end;
        }
        Ok(())
    }

    /// Justifies a line if that is asked for, and appends it to `layout`.
    fn add_line(
        &self,
        shaper: &mut Shaper<'_>,
        start: usize,
        place: Break,
        mut line: ShapedLine,
        layout: &mut Layout,
    ) -> Result<(), Error> {
        let text = shaper.text;
        check_glyph_count(layout.glyphs.len() + line.glyphs.len())?;
        if let Some(width) = self.settings.width
            && place.end < self.bytes.end
            && self.settings.align == Align::Justify
        {
            line.justify(self.settings, text, width.into());
        }
        line.place_glyphs(&mut layout.glyphs);

        // The spaces that end the line have no glyphs, but a caret must be able to pass them.
        let mut spaces = self.runs_in(place.shown_end.max(start)..place.end);
        for run in &mut spaces {
            run.bidi_level = self.bidi_level;
        }
        let spaces = self.shape_runs(shaper, &spaces, line.width)?;
        let is_rtl = self.bidi_level.is_rtl();
        let parts = if is_rtl {
            [(&spaces, -spaces.width), (&line, 0.0)]
        } else {
            [(&line, 0.0), (&spaces, line.width)]
        };
        for (part, left) in parts {
            part.place_graphemes(text, &self.boundaries, left, &mut layout.graphemes);
        }
        layout.end_line(start..place.end, line.width, is_rtl);
        Ok(())
    }

    /// Sets the line from `start` that ends at `place`, with a hyphen if that is a soft one.
    fn shape_line(
        &self,
        shaper: &mut Shaper<'_>,
        start: usize,
        place: Break,
    ) -> Result<ShapedLine, Error> {
        let mut runs = self.runs_in(start..place.shown_end);
        let is_hyphenated =
            place.end < self.bytes.end && shaper.text[start..place.end].ends_with(SOFT_HYPHEN);
        if is_hyphenated
            && let Some(last) = runs.last_mut()
            && let Some(font) = choose_hyphen(&shaper.fonts, last.font)
        {
            let mut hyphen = Run {
                font,
                content: Content::Hyphenated,
                ..last.clone()
            };
            // A hyphen from the word's own font stays in its run, and is kerned.
            if font != last.font {
                hyphen.bytes.start = place.end - SOFT_HYPHEN.len_utf8();
            }
            last.bytes.end = hyphen.bytes.start;
            runs.pop_if(|last| last.bytes.is_empty());
            runs.push(hyphen);
        }
        self.shape_runs(shaper, &runs, 0.0)
    }

    /// Sets runs that follow one another in the text, and start `indent` pixels into their line.
    fn shape_runs(
        &self,
        shaper: &mut Shaper<'_>,
        runs: &[Run],
        indent: f64,
    ) -> Result<ShapedLine, Error> {
        let mut line = ShapedLine::default();
        let (Some(first), Some(last)) = (runs.first(), runs.last()) else {
            return Ok(line);
        };
        let bytes = first.bytes.start..last.bytes.end;
        let levels: Vec<Level> = runs.iter().map(|run| run.bidi_level).collect();
        for index in ParagraphBidiInfo::reorder_visual(&levels) {
            line.push_run(shaper, &runs[index], &bytes, &self.boundaries)?;
        }
        let spacing = self.settings.snap(self.settings.letter_spacing.into());
        if spacing != 0.0 {
            line.space_letters(shaper.text, spacing);
        }
        line.measure(self.tab_stops, self.bidi_level.is_rtl(), indent);
        Ok(line)
    }

    /// Returns the runs that touch `line`, cut to it.
    fn runs_in(&self, line: Range<usize>) -> Vec<Run> {
        let first = self.runs.partition_point(|run| run.bytes.end <= line.start);
        let cut = |run: &Run| {
            let bytes = run.bytes.start.max(line.start)..run.bytes.end.min(line.end);
            (!bytes.is_empty()).then(|| Run {
                bytes,
                ..run.clone()
            })
        };
        self.runs[first..].iter().map_while(cut).collect()
    }
}
