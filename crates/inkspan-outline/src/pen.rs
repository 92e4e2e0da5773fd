//! Hands an outline to a path builder of the caller's, one command at a time.

use crate::{Outline, Point, Segment};

/// Receives an outline as the commands that path builders take. See [`Outline::trace`].
pub trait Pen {
    /// Starts a contour.
    fn move_to(&mut self, start: Point);

    /// Draws a straight line.
    fn line_to(&mut self, end: Point);

    /// Draws a quadratic Bézier curve.
    fn quad_to(&mut self, control: Point, end: Point);

    /// Draws a cubic Bézier curve.
    fn cubic_to(&mut self, first_control: Point, second_control: Point, end: Point);

    /// Ends the contour, with a straight line back to its start if the pen is not there.
    fn close(&mut self);
}

impl Outline {
    /// Gives each contour to `pen`: a `move_to`, its segments, and a `close`. If the last segment is
    /// a straight line, `close` stands for it.
    pub fn trace(&self, pen: &mut (impl Pen + ?Sized)) {
        for contour in self.contours() {
            let mut segments = contour.peekable();
            let Some(first) = segments.peek() else {
                continue;
            };
            pen.move_to(first.start());
            while let Some(segment) = segments.next() {
                match segment {
                    Segment::Line(_) if segments.peek().is_none() => {}
                    Segment::Line([_, end]) => pen.line_to(end),
                    Segment::Quadratic([_, control, end]) => pen.quad_to(control, end),
                    Segment::Cubic([_, first, second, end]) => pen.cubic_to(first, second, end),
                }
            }
            pen.close();
        }
    }
}

/// An outline adds what is traced to its own contours.
impl Pen for Outline {
    fn move_to(&mut self, start: Point) {
        Outline::move_to(self, start);
    }

    fn line_to(&mut self, end: Point) {
        Outline::line_to(self, end);
    }

    fn quad_to(&mut self, control: Point, end: Point) {
        Outline::quad_to(self, control, end);
    }

    fn cubic_to(&mut self, first_control: Point, second_control: Point, end: Point) {
        Outline::cubic_to(self, first_control, second_control, end);
    }

    /// An outline's contours are always closed.
    fn close(&mut self) {}
}
