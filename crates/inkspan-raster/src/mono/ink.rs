//! From crossings to the pixels that have ink.

use alloc::vec::Vec;
use core::ops::Range;

use super::canvas::{Canvas, Depth};
use super::crossings::{Cell, Crossing, Crossings, PIXEL, first_centre_from};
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

/// Calls `visit` with each span in order. Spans that touch are one, and edges that cancel make none.
fn for_each_span(crossings: &[Crossing], rule: FillRule, mut visit: impl FnMut(Span)) {
    let inside_bits = if rule == FillRule::EvenOdd { 1 } else { !0 };
    let mut winding = 0;
    let mut start = None;
    for together in crossings.chunk_by(|a, b| (a.line(), a.along()) == (b.line(), b.along())) {
        let (line, end) = (together[0].line(), together[0].along());
        winding += together
            .iter()
            .map(|crossing| crossing.winding())
            .sum::<i32>();
        let first = *start.get_or_insert(end);
        if winding & inside_bits == 0 {
            start = None;
            if end - first > ROUNDING {
                visit(Span {
                    line,
                    start: first,
                    end,
                });
            }
        }
    }
}

/// A pixel that gets ink unless its `rival` has some.
#[derive(Debug)]
struct Dropout {
    cell: Cell,
    rival: Cell,
}

/// The ink of one outline.
#[derive(Debug, Default)]
pub(super) struct Ink {
    /// A row and the columns whose centres are inside.
    runs: Vec<(i32, Range<i32>)>,
    dropouts: Vec<Dropout>,
    area: Bounds,
}

impl Ink {
    pub(super) fn clear(&mut self) {
        self.runs.clear();
        self.dropouts.clear();
        self.area = Bounds::default();
    }

    pub(super) fn collect(&mut self, crossings: &Crossings, rule: FillRule) {
        for_each_span(&crossings.rows, rule, |span| {
            if span.centres().is_empty() {
                let [cell, rival] = span.neighbours().map(|column| [column, span.line]);
                self.dropouts.push(Dropout { cell, rival });
            } else {
                self.runs.push((span.line, span.centres()));
            }
        });
        for_each_span(&crossings.columns, rule, |span| {
            if span.centres().is_empty() {
                let [cell, rival] = span.neighbours().map(|row| [span.line, row]);
                self.dropouts.push(Dropout { cell, rival });
            }
        });
        self.dropouts.extend(
            crossings
                .specks
                .iter()
                .map(|&cell| Dropout { cell, rival: cell }),
        );
        self.area = self.measure().unwrap_or_default();
    }

    /// The box round the ink, from the frame's bottom left corner with y down.
    pub(super) fn area(&self) -> Bounds {
        self.area
    }

    fn measure(&self) -> Option<Bounds> {
        let runs = self
            .runs
            .iter()
            .map(|(row, columns)| ([columns.start, *row], [columns.end - 1, *row]));
        let dropouts = self
            .dropouts
            .iter()
            .map(|dropout| (dropout.cell, dropout.cell));
        let (min, max) = runs.chain(dropouts).reduce(|a, b| {
            (
                [0, 1].map(|i| a.0[i].min(b.0[i])),
                [0, 1].map(|i| a.1[i].max(b.1[i])),
            )
        })?;
        let [width, height] = [0, 1].map(|i| (max[i] - min[i] + 1) as u32);
        Some(Bounds {
            x: min[0],
            y: -max[1] - 1,
            width,
            height,
        })
    }

    pub(super) fn paint<D: Depth>(&self, canvas: &mut Canvas<'_, D>) {
        for (row, columns) in &self.runs {
            canvas.fill(*row, columns.clone());
        }
        for &Dropout {
            cell: [column, row],
            rival,
        } in &self.dropouts
        {
            if !canvas.has_ink(rival) {
                canvas.fill(row, column..column + 1);
            }
        }
    }
}
