//! Sets one paragraph: wraps it, shapes each line, and puts the runs in visual order.

use std::ops::Range;

use unicode_bidi::{Level, ParagraphBidiInfo};

use super::runs::{self, Run};
use super::shaper::{Shaped, Shaper, check_glyph_count};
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
struct Piece {
    font: usize,
    glyphs: Range<usize>,
    /// What a tab leaves blank.
    gap: f64,
}

impl<'a> Paragraph<'a> {
    pub(super) fn new(
        settings: &'a Typesetter,
        shaper: &mut Shaper<'_>,
        bytes: Range<usize>,
    ) -> Self {
        let level = match settings.direction {
            Direction::Auto => None,
            Direction::LeftToRight => Some(Level::ltr()),
            Direction::RightToLeft => Some(Level::rtl()),
        };
        let bidi = ParagraphBidiInfo::new(&shaper.text[bytes.clone()], level);
        // Wrapped lines lose their final spaces, so the rule for those is needed only at the very end.
        let levels = if bytes.is_empty() {
            Vec::new()
        } else {
            bidi.reordered_levels(0..bytes.len())
        };
        let runs = runs::split(shaper, bytes.clone(), &levels);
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
        let Range { start, .. } = self.bytes;
        // Each line is shaped anew, since a break undoes the kerning and the joins across it.
        self.measure(shaper)?
            .wrap(width.into())
            .into_iter()
            .try_for_each(|line| {
                self.set_line(shaper, start + line.start..start + line.end, layout)
            })
    }

    fn measure<'t>(&self, shaper: &mut Shaper<'t>) -> Result<Measured<'t>, Error> {
        let mut pens = vec![0.0; self.bytes.len() + 1];
        let mut add = |cluster: usize, width| pens[cluster - self.bytes.start + 1] += width;
        let mut shaped = Vec::new();
        for run in &self.runs {
            match run.is_tab {
                // At its widest, so that the line fits wherever it starts.
                true => add(run.bytes.start, self.tab_width),
                false => shaper.shape(run, &self.bytes, false, &mut shaped)?,
            }
        }
        shaped
            .iter()
            .for_each(|glyph| add(glyph.cluster, glyph.advance));
        (1..pens.len()).for_each(|index| pens[index] += pens[index - 1]);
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
        let (text, is_wrapped) = (shaper.text, bytes.end < self.bytes.end);
        let shown = match self.settings.width {
            Some(_) => bytes.start..bytes.start + text[bytes.clone()].trim_end().len(),
            None => bytes.clone(),
        };
        let (mut shaped, mut pieces, mut levels, mut width) =
            (Vec::new(), Vec::new(), Vec::new(), 0.0);
        for run in self.runs_in(&shown) {
            let (first, mut gap) = (shaped.len(), 0.0);
            if !run.is_tab {
                shaper.shape(
                    &run,
                    &shown,
                    is_wrapped && shown.end == bytes.end,
                    &mut shaped,
                )?;
            } else if self.tab_width > 0.0 {
                gap = self.tab_width - width % self.tab_width;
            }
            width += gap
                + shaped[first..]
                    .iter()
                    .map(|glyph| glyph.advance)
                    .sum::<f64>();
            pieces.push(Piece {
                font: run.font,
                glyphs: first..shaped.len(),
                gap,
            });
            levels.push(run.level);
        }
        check_glyph_count(layout.glyphs.len() + shaped.len())?;
        if let Some(full) = self
            .settings
            .width
            .filter(|_| is_wrapped && self.settings.align == Align::Justify)
        {
            width += self.widen_spaces(text, &mut shaped, f64::from(full) - width);
        }

        let mut pen = 0.0;
        for piece in ParagraphBidiInfo::reorder_visual(&levels)
            .into_iter()
            .map(|index| &pieces[index])
        {
            for &Shaped {
                glyph,
                cluster,
                advance,
                offset: (right, y),
            } in &shaped[piece.glyphs.clone()]
            {
                layout.glyphs.push(PlacedGlyph {
                    font: piece.font,
                    glyph,
                    cluster,
                    x: pen + right,
                    y,
                });
                pen += advance;
            }
            pen += piece.gap;
        }
        layout.end_line(bytes, width, self.is_rtl);
        Ok(())
    }

    /// The runs, cut to `line`.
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

    /// Shares `spare` pixels among the spaces, and tells how many were used.
    fn widen_spaces(&self, text: &str, shaped: &mut [Shaped], spare: f64) -> f64 {
        let is_space = |glyph: &&mut Shaped| text[glyph.cluster..].starts_with([' ', '\u{A0}']);
        let spaces: Vec<_> = shaped.iter_mut().filter(is_space).collect();
        let (count, mut used) = (spaces.len() as f64, 0.0);
        for (done, space) in (1..).zip(spaces) {
            let due = self.settings.snap(spare * f64::from(done) / count);
            space.advance += due - used;
            used = due;
        }
        used
    }
}
