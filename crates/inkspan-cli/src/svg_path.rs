//! Outlines as SVG path data.

use std::fmt::{self, Display, Write};

use inkspan::{Outline, Pen, Point};

/// Absolute commands, one segment to a letter, with every number exactly as it is held.
pub(crate) struct SvgPath<'a>(pub(crate) &'a Outline);

impl Display for SvgPath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut writer = PathWriter::default();
        self.0.trace(&mut writer);
        f.write_str(writer.0.trim_start())
    }
}

/// Path data with a space before every command.
#[derive(Default)]
struct PathWriter(String);

impl PathWriter {
    fn command(&mut self, letter: char, points: &[Point]) {
        self.0.extend([' ', letter]);
        for (index, point) in points.iter().enumerate() {
            let separator = if index == 0 { "" } else { " " };
            // Adding zero turns -0 into 0. Writing to a string cannot fail.
            _ = write!(self.0, "{separator}{} {}", point.x + 0.0, point.y + 0.0);
        }
    }
}

impl Pen for PathWriter {
    fn move_to(&mut self, start: Point) {
        self.command('M', &[start]);
    }

    fn line_to(&mut self, end: Point) {
        self.command('L', &[end]);
    }

    fn quad_to(&mut self, control: Point, end: Point) {
        self.command('Q', &[control, end]);
    }

    fn cubic_to(&mut self, first_control: Point, second_control: Point, end: Point) {
        self.command('C', &[first_control, second_control, end]);
    }

    fn close(&mut self) {
        self.command('Z', &[]);
    }
}
