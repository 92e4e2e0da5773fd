//! Cuts contours into edges at their corners, and colours the edges.

use alloc::vec::Vec;
use core::ops::Range;

use inkspan_outline::{Outline, Point};

use crate::distance::chords::Chords;
use crate::vector::{dot, headings};

/// A join is a corner if the cosine of its turn is below this, which is a turn of 8°.
const CORNER_COSINE: f32 = 0.990_27;

/// The number of colours. An edge of colour `c` goes into both channels other than `c`, so two
/// edges of different colours share just one channel.
pub(super) const COLORS: usize = 3;

/// Chords that follow one another and have one colour.
#[derive(Clone, Debug)]
pub(super) struct Run {
    pub(super) chords: Range<usize>,
    pub(super) color: usize,
}

/// The straight line in which an edge goes on beyond a corner.
#[derive(Clone, Copy, Debug)]
pub(super) struct Continuation {
    pub(super) corner: Point,
    /// The unit vector along which the edge passes the corner, with y down.
    pub(super) heading: Point,
    /// This is 1 if the edge ends at the corner, and −1 if it starts there.
    pub(super) direction: f32,
    pub(super) color: usize,
}

#[derive(Clone, Copy, Debug)]
struct Corner {
    /// The chord that starts here.
    chord: usize,
    arriving: Point,
    leaving: Point,
}

/// The coloured edges of an outline.
#[derive(Clone, Debug, Default)]
pub(super) struct Edges {
    pub(super) runs: Vec<Run>,
    pub(super) continuations: Vec<Continuation>,
    /// The corners of the contour at hand.
    corners: Vec<Corner>,
}

impl Edges {
    /// Finds the edges of `outline`, which was flattened into `chords`.
    pub(super) fn find(&mut self, outline: &Outline, chords: &Chords) {
        self.runs.clear();
        self.continuations.clear();
        let flip = |vector: Point| Point::new(vector.x, -vector.y);
        let mut segment_ends = chords.segment_ends.iter();
        let mut next_chord = 0;
        // Each contour takes up the colours where the last one left off. That gives the two sides
        // of a ring different colours, which keeps even a very thin one whole.
        let mut color = 0;
        for contour in outline.contours() {
            let first_chord = next_chord;
            let mut first_join = None;
            let mut last_heading = None;
            self.corners.clear();
            for (segment, &end) in contour.zip(&mut segment_ends) {
                let chord = core::mem::replace(&mut next_chord, end as usize);
                let Some([at_start, at_end]) = headings(segment.points()) else {
                    continue;
                };
                match last_heading.replace(flip(at_end)) {
                    Some(arriving) => self.add_join(chord, arriving, flip(at_start)),
                    None => first_join = Some(flip(at_start)),
                }
            }
            if let Some((arriving, leaving)) = last_heading.zip(first_join) {
                self.add_join(next_chord, arriving, leaving);
                color = self.color_contour(chords, first_chord..next_chord, color);
            }
        }
    }

    fn add_join(&mut self, chord: usize, arriving: Point, leaving: Point) {
        if dot(arriving, leaving) < CORNER_COSINE {
            self.corners.push(Corner {
                chord,
                arriving,
                leaving,
            });
        }
    }

    /// Colours the contour whose corners have been found, and returns the colour to go on with.
    fn color_contour(&mut self, chords: &Chords, contour: Range<usize>, first: usize) -> usize {
        let count = self.corners.len();
        if count == 0 {
            self.add_run(&contour, contour.clone(), first);
            return (first + 1) % COLORS;
        }
        let mut color = first;
        for index in 0..count {
            let is_last = index + 1 == count;
            let from = self.corners[index];
            let to = self.corners[(index + 1) % count];
            let end = to.chord + if is_last { contour.len() } else { 0 };
            if is_last && count > 1 && color == first {
                color = (color + 1) % COLORS;
            }
            let corner_at = |chord: usize| chords.list[wrapped(&contour, chord)].from;
            self.continuations.push(Continuation {
                corner: corner_at(from.chord),
                heading: from.leaving,
                direction: -1.0,
                color,
            });
            // A lone corner needs two colours on its one edge, so that edge is cut in three.
            let parts = if count == 1 { COLORS } else { 1 };
            let cut = |part: usize| from.chord + (end - from.chord) * part / parts;
            for part in 0..parts {
                self.add_run(&contour, cut(part)..cut(part + 1), (color + part) % COLORS);
            }
            self.continuations.push(Continuation {
                corner: corner_at(to.chord),
                heading: to.arriving,
                direction: 1.0,
                color: (color + parts - 1) % COLORS,
            });
            color = (color + 1) % COLORS;
        }
        color
    }

    /// Adds `chords`, which may run past the end of `contour` and on from its start.
    fn add_run(&mut self, contour: &Range<usize>, chords: Range<usize>, color: usize) {
        let start = wrapped(contour, chords.start);
        let end = start + chords.len();
        self.runs.push(Run {
            chords: start..end.min(contour.end),
            color,
        });
        if end > contour.end {
            self.runs.push(Run {
                chords: contour.start..end - contour.len(),
                color,
            });
        }
    }
}

fn wrapped(contour: &Range<usize>, chord: usize) -> usize {
    contour.start + (chord - contour.start) % contour.len()
}
