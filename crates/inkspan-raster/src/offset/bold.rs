//! Moves a contour sideways with mitred corners, which keeps a bold glyph's serifs and stems square.

use inkspan_outline::{Outline, Point};

use super::piece::{NEGLIGIBLE, Piece, cross, direction, dot, length};

/// A corner's tip is cut off at this many times the distance, or the apex of an A would be a spike.
const MITRE_LIMIT: f32 = 2.0;

/// A curve is halved at most this many times. A part that still turns sharply is taken for a corner.
const MAX_HALVINGS: u32 = 5;

/// A curve is moved whole only if 1 − cos(its turn) is below this, which is a turn of 26°.
const MAX_BEND: f32 = 0.1;

/// The error of a moved curve grows with its bend times the distance, which must stay below this.
const MAX_BEND_TIMES_DISTANCE: f32 = 0.05;

/// Appends to `grown` the contour of `pieces`, moved to its left by `distance`.
pub(super) fn move_left(pieces: &[Piece], distance: f32, grown: &mut Outline) {
    let mut pen = Pen {
        grown,
        distance,
        first: None,
        heading: Point::default(),
    };
    for &piece in pieces {
        pen.piece(piece, 0);
    }
    if let Some((start, heading)) = pen.first {
        pen.turn(start, heading);
    }
}

/// Follows a contour, and draws beside it.
struct Pen<'a> {
    grown: &'a mut Outline,
    distance: f32,
    /// Where the contour started, and its heading there.
    first: Option<(Point, Point)>,
    /// The unit vector along which the contour arrived at the current point.
    heading: Point,
}

impl Pen<'_> {
    fn piece(&mut self, [start, control, end]: Piece, halvings: u32) {
        let (Some(leaving), Some(arriving)) = (direction(start, control), direction(control, end))
        else {
            return self.line(start, end);
        };
        // Moving the control polygon moves the curve well only while the curve turns little.
        let bend = 1.0 - dot(leaving, arriving);
        if bend < MAX_BEND && bend * self.distance < MAX_BEND_TIMES_DISTANCE {
            self.turn(start, leaving);
            self.grown.quad_to(
                control + self.mitre(leaving, arriving),
                end + self.left(arriving),
            );
            self.heading = arriving;
        } else if halvings < MAX_HALVINGS {
            let before = (start + control) * 0.5;
            let after = (control + end) * 0.5;
            let middle = (before + after) * 0.5;
            self.piece([start, before, middle], halvings + 1);
            self.piece([middle, after, end], halvings + 1);
        } else {
            self.line(start, end);
        }
    }

    fn line(&mut self, start: Point, end: Point) {
        if let Some(heading) = direction(start, end) {
            self.turn(start, heading);
            self.grown.line_to(end + self.left(heading));
        }
    }

    /// Goes round `corner`, to leave it with a new heading.
    fn turn(&mut self, corner: Point, after: Point) {
        let before = core::mem::replace(&mut self.heading, after);
        let target = corner + self.left(after);
        if self.first.is_none() {
            self.first = Some((corner, after));
            self.grown.move_to(target);
        } else if length(after - before) * self.distance > NEGLIGIBLE {
            let turns_right = cross(before, after) < 0.0;
            if turns_right {
                self.tip(corner, before, after);
            }
            self.grown.line_to(target);
        }
    }

    /// Draws the outside of a corner: a mitre, which is cut off if it is too long.
    fn tip(&mut self, corner: Point, before: Point, after: Point) {
        // These are the cosine and the sine of half the turn.
        let cos_half = length(after + before) * 0.5;
        let sin_half = length(after - before) * 0.5;
        if cos_half * MITRE_LIMIT >= 1.0 {
            self.grown.line_to(corner + self.mitre(before, after));
        } else {
            let overshoot = self.distance * (MITRE_LIMIT - cos_half) / sin_half;
            self.grown
                .line_to(corner + self.left(before) + before * overshoot);
            self.grown
                .line_to(corner + self.left(after) - after * overshoot);
        }
    }

    /// Returns the step from a point of the contour to its moved place.
    fn left(&self, heading: Point) -> Point {
        Point::new(-heading.y, heading.x) * self.distance
    }

    /// Returns the step from the corner of two lines to where they meet once they are moved.
    fn mitre(&self, before: Point, after: Point) -> Point {
        self.left(before + after) * (1.0 / (1.0 + dot(before, after)))
    }
}
