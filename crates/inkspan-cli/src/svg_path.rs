//! Outlines as SVG path data.

use std::fmt::{self, Display};

use inkspan::{Outline, Point, Segment};

/// Absolute commands, one segment to a letter, with every number exactly as it is held.
pub(crate) struct SvgPath<'a>(pub(crate) &'a Outline);

impl Display for SvgPath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut opening = "M";
        for contour in self.0.contours() {
            let mut segments = contour.peekable();
            let Some(start) = segments.peek().map(Segment::start) else {
                continue;
            };
            command(f, std::mem::replace(&mut opening, " M"), &[start])?;
            while let Some(segment) = segments.next() {
                match segment.points() {
                    // Z draws the closing line.
                    [_, _] if segments.peek().is_none() => {}
                    [_, end] => command(f, " L", &[*end])?,
                    [_, rest @ ..] => command(f, if rest.len() == 2 { " Q" } else { " C" }, rest)?,
                    [] => {}
                }
            }
            f.write_str(" Z")?;
        }
        Ok(())
    }
}

fn command(f: &mut fmt::Formatter<'_>, letter: &str, points: &[Point]) -> fmt::Result {
    for (index, point) in points.iter().enumerate() {
        // Adding zero turns -0 into 0.
        write!(
            f,
            "{}{} {}",
            if index == 0 { letter } else { " " },
            point.x + 0.0,
            point.y + 0.0
        )?;
    }
    Ok(())
}
