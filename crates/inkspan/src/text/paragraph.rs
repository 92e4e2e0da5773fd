//! Sets one paragraph: wraps it, shapes each line, and puts the runs in visual order.

use std::ops::Range;

use unicode_bidi::{Level, ParagraphBidiInfo};

use super::runs::{self, Run};
use super::shaper::{ShapedGlyph, Shaper, check_glyph_count};
use super::wrap::Measured;
use super::{Align, Direction, Layout, PlacedGlyph, Typesetter};
use crate::Error;

const SPACES_PER_TAB: f64 = 8.0;

pub(super) struct Paragraph<'a> {
    settings: &'a Typesetter,
    bytes: Range<usize>,
    is_rtl: bool,
    runs: Vec<Run>,
    tab_width: f64,
}

/// The part of a run that is on one line.
struct LineRun {
    font: usize,
    glyphs: Range<usize>,
    /// The width that a tab leaves blank. It is 0 for any other run.
    gap: f64,
}

/// The glyphs of one line, with its runs in logical order.
#[derive(Default)]
struct ShapedLine {
    glyphs: Vec<ShapedGlyph>,
    runs: Vec<LineRun>,
    /// The embedding level of each run.
    bidi_levels: Vec<Level>,
    width: f64,
}

impl ShapedLine {
    /// Appends the glyphs in visual order, placed from the line's own origin.
    fn place(&self, placed: &mut Vec<PlacedGlyph>) {
        let mut pen = 0.0;
        for index in ParagraphBidiInfo::reorder_visual(&self.bidi_levels) {
            let run = &self.runs[index];
            for shaped in &self.glyphs[run.glyphs.clone()] {
                let (right, down) = shaped.offset;
                placed.push(PlacedGlyph {
                    font: run.font,
                    glyph: shaped.glyph,
                    cluster: shaped.cluster,
                    x: pen + right,
                    y: down,
                });
                pen += shaped.advance;
            }
            pen += run.gap;
        }
    }
}

impl<'a> Paragraph<'a> {
    pub(super) fn new(
        settings: &'a Typesetter,
        shaper: &mut Shaper<'_>,
        bytes: Range<usize>,
    ) -> Self {
        let base_level = match settings.direction {
            Direction::Auto => None,
            Direction::LeftToRight => Some(Level::ltr()),
            Direction::RightToLeft => Some(Level::rtl()),
        };
        let bidi = ParagraphBidiInfo::new(&shaper.text[bytes.clone()], base_level);
        // The bidi algorithm's rule L1 resets the level of the spaces that end a line. Wrapped
        // lines lose those spaces, so the rule is needed only at the end of the paragraph.
        let levels = if bytes.is_empty() {
            Vec::new()
        } else {
            bidi.reordered_levels(0..bytes.len())
        };
        let runs = runs::split(shaper.fonts(), shaper.text, bytes.clone(), &levels);
        let tab_width = SPACES_PER_TAB * shaper.width_of(' ');
        Self {
            settings,
            bytes,
            is_rtl: bidi.paragraph_level.is_rtl(),
            runs,
            tab_width,
        }
    }

    pub(super) fn set(&self, shaper: &mut Shaper<'_>, layout: &mut Layout) -> Result<(), Error> {
        let Some(width) = self.settings.width else {
            return self.set_line(shaper, self.bytes.clone(), layout);
        };
        let start = self.bytes.start;
        // Each line is shaped anew, since a break undoes the kerning and the joins across it.
        for line in self.measure(shaper)?.wrap(width.into()) {
            self.set_line(shaper, start + line.start..start + line.end, layout)?;
        }
        Ok(())
    }

    /// Shapes the paragraph as one line, to find the pen's position at each byte.
    fn measure<'t>(&self, shaper: &mut Shaper<'t>) -> Result<Measured<'t>, Error> {
        let mut pens = vec![0.0; self.bytes.len() + 1];
        let mut add = |cluster: usize, width| pens[cluster - self.bytes.start + 1] += width;
        let mut shaped = Vec::new();
        for run in &self.runs {
            if run.is_tab {
                // A tab is measured at its widest, so that the line fits wherever it starts.
                add(run.bytes.start, self.tab_width);
            } else {
                shaper.shape(run, &self.bytes, false, &mut shaped)?;
            }
        }
        for glyph in &shaped {
            add(glyph.cluster, glyph.advance);
        }
        for index in 1..pens.len() {
            pens[index] += pens[index - 1];
        }
        Ok(Measured {
            text: &shaper.text[self.bytes.clone()],
            pens,
            hyphen: shaper.width_of('-'),
        })
    }

    fn set_line(
        &self,
        shaper: &mut Shaper<'_>,
        bytes: Range<usize>,
        layout: &mut Layout,
    ) -> Result<(), Error> {
        let text = shaper.text;
        let is_wrapped = bytes.end < self.bytes.end;
        // When a text is wrapped, the spaces at the end of a line take no room.
        let shown = match self.settings.width {
            Some(_) => bytes.start..bytes.start + text[bytes.clone()].trim_end().len(),
            None => bytes.clone(),
        };
        let hyphenate = is_wrapped && shown.end == bytes.end;
        let mut line = self.shape_line(shaper, &shown, hyphenate)?;
        check_glyph_count(layout.glyphs.len() + line.glyphs.len())?;
        if let Some(full_width) = self.settings.width
            && is_wrapped
            && self.settings.align == Align::Justify
        {
            let spare = f64::from(full_width) - line.width;
            line.width += self.widen_spaces(text, &mut line.glyphs, spare);
        }
        line.place(&mut layout.glyphs);
        layout.end_line(bytes, line.width, self.is_rtl);
        Ok(())
    }

    fn shape_line(
        &self,
        shaper: &mut Shaper<'_>,
        bytes: &Range<usize>,
        hyphenate: bool,
    ) -> Result<ShapedLine, Error> {
        let mut line = ShapedLine::default();
        for run in self.runs_in(bytes) {
            let first = line.glyphs.len();
            let mut gap = 0.0;
            if !run.is_tab {
                shaper.shape(&run, bytes, hyphenate, &mut line.glyphs)?;
            } else if self.tab_width > 0.0 {
                gap = self.tab_width - line.width % self.tab_width;
            }
            let advances: f64 = line.glyphs[first..].iter().map(|glyph| glyph.advance).sum();
            line.width += gap + advances;
            line.runs.push(LineRun {
                font: run.font,
                glyphs: first..line.glyphs.len(),
                gap,
            });
            line.bidi_levels.push(run.bidi_level);
        }
        Ok(line)
    }

    /// Returns the runs that touch `line`, cut to it.
    fn runs_in(&self, line: &Range<usize>) -> impl Iterator<Item = Run> {
        let first = self.runs.partition_point(|run| run.bytes.end <= line.start);
        self.runs[first..].iter().map_while(|run| {
            let bytes = run.bytes.start.max(line.start)..run.bytes.end.min(line.end);
            (!bytes.is_empty()).then(|| Run {
                bytes,
                ..run.clone()
            })
        })
    }

    /// Shares `spare` pixels among the spaces, and returns how many were used.
    fn widen_spaces(&self, text: &str, shaped: &mut [ShapedGlyph], spare: f64) -> f64 {
        let is_space =
            |glyph: &&mut ShapedGlyph| text[glyph.cluster..].starts_with([' ', '\u{A0}']);
        let spaces: Vec<_> = shaped.iter_mut().filter(is_space).collect();
        let count = spaces.len() as f64;
        // The running total is rounded rather than each share, so that rounding errors do not add
        // up.
        let mut used = 0.0;
        for (done, space) in (1..).zip(spaces) {
            let due = self.settings.snap(spare * f64::from(done) / count);
            space.advance += due - used;
            used = due;
        }
        used
    }
}
