//! Pairs the crossings into spans, and finds the pixels that the spans ink.

use alloc::vec::Vec;
use core::ops::Range;

use super::canvas::{Canvas, Packing};
use super::crossings::{Cell, Crossing, Crossings, PIXEL, first_centre_from};
use crate::fill::is_inside;
use crate::{Bounds, FillRule};

/// How far apart rounding can put the crossings of two edges that coincide.
const ROUNDING: i32 = 2;

/// A stretch of a row or a column that lies inside the outline, both ends included.
#[derive(Clone, Copy)]
struct Span {
    line: i32,
    start: i32,
    end: i32,
}

impl Span {
    /// The pixels whose centres the span covers.
    fn centres(self) -> Range<i32> {
        first_centre_from(self.start)..first_centre_from(self.end + 1)
    }

    /// The two centres that a span without centres lies between, the nearer one first.
    fn neighbours(self) -> [i32; 2] {
        let after = first_centre_from(self.start);
        // A stroke centred on a pixel's border goes left or down, also when rounding has shaken it.
        let leans_back = self.start + self.end < 2 * after * PIXEL + PIXEL / 64;
        if leans_back && after > 0 {
            [after - 1, after]
        } else {
            [after, after - 1]
        }
    }
}

/// Calls `take` with each span in order. Spans that touch are one, and edges that cancel make none.
fn for_each_span(crossings: &[Crossing], rule: FillRule, mut take: impl FnMut(Span)) {
    let mut winding = 0;
    let mut start = None;
    for together in crossings.chunk_by(|a, b| (a.line(), a.along()) == (b.line(), b.along())) {
        let line = together[0].line();
        let end = together[0].along();
        winding += together
            .iter()
            .map(|crossing| crossing.winding())
            .sum::<i32>();
        let first = *start.get_or_insert(end);
        if !is_inside(rule, winding) {
            start = None;
            if end - first > ROUNDING {
                take(Span {
                    line,
                    start: first,
                    end,
                });
            }
        }
    }
}

/// A pixel that gets ink unless its `alternative` has some.
#[derive(Debug)]
struct Dropout {
    cell: Cell,
    alternative: Cell,
}

/// Adjacent pixels of a row whose centres are inside the outline.
#[derive(Debug)]
struct Run {
    row: i32,
    columns: Range<i32>,
}

/// The ink of one outline.
#[derive(Debug, Default)]
pub(super) struct Ink {
    runs: Vec<Run>,
    dropouts: Vec<Dropout>,
    area: Bounds,
}

impl Ink {
    pub(super) fn clear(&mut self) {
        self.runs.clear();
        self.dropouts.clear();
        self.area = Bounds::default();
    }

    /// Adds the runs of the rows, and the dropouts of the rows, the columns and the specks.
    pub(super) fn collect(&mut self, crossings: &Crossings, rule: FillRule) {
        for_each_span(&crossings.rows, rule, |span| {
            if span.centres().is_empty() {
                let [cell, alternative] = span.neighbours().map(|column| [column, span.line]);
                self.dropouts.push(Dropout { cell, alternative });
            } else {
                self.runs.push(Run {
                    row: span.line,
                    columns: span.centres(),
                });
            }
        });
        for_each_span(&crossings.columns, rule, |span| {
            if span.centres().is_empty() {
                let [cell, alternative] = span.neighbours().map(|row| [span.line, row]);
                self.dropouts.push(Dropout { cell, alternative });
            }
        });
        self.dropouts
            .extend(crossings.specks.iter().map(|&cell| Dropout {
                cell,
                alternative: cell,
            }));
        self.area = self.measure().unwrap_or_default();
    }

    /// The box round the ink, from the frame's bottom left corner with y down.
    pub(super) fn area(&self) -> Bounds {
        self.area
    }

    fn measure(&self) -> Option<Bounds> {
        let run_ends = self
            .runs
            .iter()
            .flat_map(|run| [[run.columns.start, run.row], [run.columns.end - 1, run.row]]);
        let mut cells = run_ends.chain(self.dropouts.iter().map(|dropout| dropout.cell));
        let mut min = cells.next()?;
        let mut max = min;
        cells.for_each(|cell| {
            min = [0, 1].map(|axis| min[axis].min(cell[axis]));
            max = [0, 1].map(|axis| max[axis].max(cell[axis]));
        });
        let [width, height] = [0, 1].map(|axis| (max[axis] - min[axis] + 1) as u32);
        Some(Bounds {
            x: min[0],
            y: -max[1] - 1,
            width,
            height,
        })
    }

    pub(super) fn paint<P: Packing>(&self, canvas: &mut Canvas<'_, P>) {
        for run in &self.runs {
            canvas.fill(run.row, run.columns.clone());
        }
        for dropout in &self.dropouts {
            if !canvas.has_ink(dropout.alternative) {
                let [column, row] = dropout.cell;
                canvas.fill(row, column..column + 1);
            }
        }
    }
}
