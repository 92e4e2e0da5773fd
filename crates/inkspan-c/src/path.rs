//! Outlines as C has them: an array of verbs, and an array of their points.

use inkspan::{GlyphOutline, Outline, Pen, Point};

use crate::arguments::unknown;
use crate::failure::{Failure, Result};

/// One command of an outline: one of INKSPAN_VERB_*. Each takes its points from the array in turn.
pub type inkspan_verb = u8;

/// Starts a contour. It takes one point.
pub const INKSPAN_VERB_MOVE: inkspan_verb = 0;
/// Draws a straight line. It takes one point.
pub const INKSPAN_VERB_LINE: inkspan_verb = 1;
/// Draws a quadratic curve. It takes two points: the control point and the end.
pub const INKSPAN_VERB_QUAD: inkspan_verb = 2;
/// Draws a cubic curve. It takes three points: two control points and the end.
pub const INKSPAN_VERB_CUBIC: inkspan_verb = 3;
/// Ends a contour, with a straight line back to its start. It takes no point.
pub const INKSPAN_VERB_CLOSE: inkspan_verb = 4;

/// A glyph's contours, in pixels with y up and the pen at the origin. Each contour is a move, its
/// lines and curves, and a close.
#[repr(C)]
#[derive(Default)]
pub struct inkspan_outline {
    /// The commands.
    pub verbs: *const inkspan_verb,
    /// The number of commands, which is 0 for a glyph without ink.
    pub verb_count: usize,
    /// An x and a y for each point.
    pub points: *const f32,
    /// The number of points, which is half the number of floats.
    pub point_count: usize,
    /// How far the pen moves along the baseline after this glyph.
    pub advance: f32,
    /// Whether the font's hints were asked for but are broken, so that the outline is unhinted.
    pub hinting_failed: bool,
}

/// The memory behind an [`inkspan_outline`].
#[derive(Default)]
pub(crate) struct Path {
    verbs: Vec<inkspan_verb>,
    points: Vec<[f32; 2]>,
    outline: inkspan_outline,
}

impl Path {
    /// Replaces the path with a glyph's, and describes it for C.
    pub(crate) fn record(&mut self, glyph: GlyphOutline<'_>) -> &inkspan_outline {
        self.verbs.clear();
        self.points.clear();
        glyph.outline().trace(self);
        self.outline = inkspan_outline {
            verbs: self.verbs.as_ptr(),
            verb_count: self.verbs.len(),
            points: self.points.as_ptr().cast(),
            point_count: self.points.len(),
            advance: glyph.advance(),
            hinting_failed: glyph.hinting_failed(),
        };
        &self.outline
    }

    fn push(&mut self, verb: inkspan_verb, points: &[Point]) {
        self.verbs.push(verb);
        self.points
            .extend(points.iter().map(|point| [point.x, point.y]));
    }
}

impl Pen for Path {
    fn move_to(&mut self, start: Point) {
        self.push(INKSPAN_VERB_MOVE, &[start]);
    }

    fn line_to(&mut self, end: Point) {
        self.push(INKSPAN_VERB_LINE, &[end]);
    }

    fn quad_to(&mut self, control: Point, end: Point) {
        self.push(INKSPAN_VERB_QUAD, &[control, end]);
    }

    fn cubic_to(&mut self, first_control: Point, second_control: Point, end: Point) {
        self.push(INKSPAN_VERB_CUBIC, &[first_control, second_control, end]);
    }

    fn close(&mut self) {
        self.push(INKSPAN_VERB_CLOSE, &[]);
    }
}

/// Replaces `outline` with the one that the caller's arrays spell.
pub(crate) fn parse(
    verbs: &[inkspan_verb],
    points: &[[f32; 2]],
    outline: &mut Outline,
) -> Result<()> {
    let mismatch = |amount: &str| {
        Failure::invalid(&format_args!(
            "the verbs take {amount} than the {} points given",
            points.len()
        ))
    };
    let mut unused = points.iter().map(|&[x, y]| Point::new(x, y));
    let mut next = || unused.next().ok_or_else(|| mismatch("more"));
    let mut is_open = false;
    outline.clear();
    for (index, &verb) in verbs.iter().enumerate() {
        match verb {
            INKSPAN_VERB_MOVE => _ = outline.move_to(next()?),
            INKSPAN_VERB_CLOSE => {}
            INKSPAN_VERB_LINE | INKSPAN_VERB_QUAD | INKSPAN_VERB_CUBIC if !is_open => {
                let message =
                    format_args!("verb {index} needs a move before it, to start its contour");
                return Err(Failure::invalid(&message));
            }
            INKSPAN_VERB_LINE => _ = outline.line_to(next()?),
            INKSPAN_VERB_QUAD => _ = outline.quad_to(next()?, next()?),
            INKSPAN_VERB_CUBIC => _ = outline.cubic_to(next()?, next()?, next()?),
            _ => return Err(unknown("verb", verb.into())),
        }
        is_open = verb != INKSPAN_VERB_CLOSE;
    }
    match unused.next() {
        Some(_) => Err(mismatch("fewer")),
        None => Ok(()),
    }
}
