//! Moves a contour sideways with round corners, by stroking it with tiny-skia.
//!
//! Only lines and quadratics reach the stroker. For cubics it would call the platform's `acos`,
//! and the bytes could differ from one system to the next.

use inkspan_outline::{Outline, Point};
use tiny_skia_path::{LineJoin, Path, PathBuilder, PathSegment, Stroke};

use super::piece::Piece;

/// The stroker's tolerance is a quarter of its unit, so its unit is this fraction of a pixel.
const FINEST_UNIT: f32 = 1.0 / 32.0;

/// The largest coordinate, in the stroker's units. Much further out, `f32` cannot meet the
/// tolerance, and the stroker would go on halving curves.
const FURTHEST: u32 = 1 << 17;

/// Appends to `grown` the left side of a stroke that reaches `distance` to either side of `pieces`.
pub(super) fn move_left(pieces: &[Piece], distance: f32, grown: &mut Outline) {
    let space = StrokerSpace::around(pieces, distance);
    let stroke = Stroke {
        width: 2.0 * distance / space.unit,
        line_join: LineJoin::Round,
        ..Stroke::default()
    };
    let stroked = space
        .path(pieces)
        .and_then(|path| path.stroke(&stroke, 1.0));
    let pixels = |point| space.to_pixels(point);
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

/// The stroker's coordinates, with y down.
#[derive(Clone, Copy)]
struct StrokerSpace {
    /// The stroker's unit in pixels. It is a power of two, so that scaling does not round.
    unit: f32,
}

impl StrokerSpace {
    fn around(pieces: &[Piece], distance: f32) -> Self {
        let furthest = pieces
            .iter()
            .flatten()
            .map(|point| point.x.abs().max(point.y.abs()))
            .fold(0.0, f32::max);
        let reach = ((furthest + distance) as u32).next_power_of_two();
        Self {
            unit: (reach as f32 / FURTHEST as f32).max(FINEST_UNIT),
        }
    }

    fn to_pixels(self, point: tiny_skia_path::Point) -> Point {
        Point::new(point.x, -point.y) * self.unit
    }

    fn path(self, pieces: &[Piece]) -> Option<Path> {
        let units = |point: Point| Point::new(point.x, -point.y) * (1.0 / self.unit);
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
}
