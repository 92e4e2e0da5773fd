//! Moves a contour sideways with round corners, by stroking it with tiny-skia.
//!
//! Only lines and quadratics reach the stroker. For cubics it would call the platform's `acos`,
//! and the bytes could differ from one system to the next.

use inkspan_outline::{Outline, Point};
use tiny_skia_path::{LineJoin, Path, PathBuilder, PathSegment, PathStroker, Stroke};

use super::grower::Piece;

/// The stroker's tolerance is a quarter of a unit, so it works in fractions of a pixel. A power of
/// two scales without rounding.
const UNITS_PER_PIXEL: f32 = 32.0;

pub(super) struct Stroker {
    stroker: PathStroker,
    stroke: Stroke,
}

impl Stroker {
    pub(super) fn new(distance: f32) -> Self {
        let width = 2.0 * distance * UNITS_PER_PIXEL;
        Self {
            stroker: PathStroker::new(),
            stroke: Stroke { width, line_join: LineJoin::Round, ..Stroke::default() },
        }
    }

    /// Appends to `grown` the left side of the stroke of `pieces`.
    pub(super) fn move_left(&mut self, pieces: &[Piece], grown: &mut Outline) {
        let stroked = path(pieces).and_then(|path| self.stroker.stroke(&path, &self.stroke, 1.0));
        let pixels = |point: tiny_skia_path::Point| Point::new(point.x, -point.y) * (1.0 / UNITS_PER_PIXEL);
        // The left side comes first. The right side lies within the ink, and would only add crossings.
        for segment in stroked.iter().flat_map(Path::segments) {
            match segment {
                PathSegment::MoveTo(start) => grown.move_to(pixels(start)),
                PathSegment::LineTo(end) => grown.line_to(pixels(end)),
                PathSegment::QuadTo(control, end) => grown.quad_to(pixels(control), pixels(end)),
                PathSegment::CubicTo(first, second, end) => {
                    grown.cubic_to(pixels(first), pixels(second), pixels(end))
                }
                PathSegment::Close => break,
            };
        }
    }
}

/// The contour in the stroker's units, with y down.
fn path(pieces: &[Piece]) -> Option<Path> {
    let units = |point: Point| Point::new(point.x, -point.y) * UNITS_PER_PIXEL;
    let mut builder = PathBuilder::with_capacity(pieces.len() + 2, 2 * pieces.len() + 1);
    let first = units(pieces.first()?[0]);
    builder.move_to(first.x, first.y);
    for piece in pieces {
        match piece.map(units) {
            [start, control, end] if control == start => builder.line_to(end.x, end.y),
            [_, control, end] => builder.quad_to(control.x, control.y, end.x, end.y),
        }
    }
    builder.close();
    builder.finish()
}
