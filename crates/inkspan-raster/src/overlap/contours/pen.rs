//! Writes traced contours, without the specks and slivers that the model's nudges leave.

use alloc::vec::Vec;
use core::ops::Range;

use inkspan_outline::{Outline, Point};

use crate::bezier::{Vector, sag};
use crate::segments::Segments;

/// Details smaller than this share of the outline's size are artefacts of the nudges.
const GRAIN: f64 = 1.0 / (1 << 18) as f64;

/// The control points and the end of a segment, which starts where the one before it ends.
#[derive(Clone, Copy, Debug)]
enum Stroke {
    Line([Vector; 1]),
    Quadratic([Vector; 2]),
    Cubic([Vector; 3]),
}

impl Stroke {
    fn points(&self) -> &[Vector] {
        match self {
            Self::Line(points) => points,
            Self::Quadratic(points) => points,
            Self::Cubic(points) => points,
        }
    }

    fn end(&self) -> Vector {
        self.points()[self.points().len() - 1]
    }
}

/// A contour that is on average no wider than a grain.
#[derive(Clone, Debug)]
struct Sliver {
    start: Vector,
    /// Its place among the strokes of all slivers.
    strokes: Range<usize>,
    area: f64,
}

/// Collects one contour at a time.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pen {
    start: Option<Vector>,
    strokes: Vec<Stroke>,
    /// The size of the smallest real detail, in the outline's units.
    grain: f64,
    /// The slivers wait for [`finish`](Self::finish), which knows whether they can go.
    slivers: Vec<Sliver>,
    sliver_strokes: Vec<Stroke>,
    /// The area of the smallest contour that has been written.
    least_area: f64,
}

impl Pen {
    /// Starts on another outline, and fits the grain to it.
    pub(crate) fn begin(&mut self, segments: &Segments) {
        self.slivers.clear();
        self.sliver_strokes.clear();
        self.least_area = f64::INFINITY;
        // Far from the origin, the rounding of `f32` is coarser than the nudges, and sets the
        // grain.
        self.grain = f64::from(segments.size().max(segments.reach() / 16.0)) * GRAIN;
    }

    /// A crossing's point, with whole numbers restored where a nudge has blurred them.
    pub(crate) fn tidy(&self, point: Point) -> Vector {
        let tidy = |value: f64| {
            let whole = libm::round(value);
            if (whole - value).abs() < self.grain {
                whole
            } else {
                value
            }
        };
        Vector::new(tidy(f64::from(point.x)), tidy(f64::from(point.y)))
    }

    /// Adds a segment at the lowest degree that it has.
    pub(crate) fn add<const N: usize>(&mut self, points: [Vector; N]) {
        let start = *self.start.get_or_insert(points[0]);
        let end = points[N - 1];
        let position = self.strokes.last().map_or(start, Stroke::end);
        let is_speck = points[1..]
            .iter()
            .all(|&point| (point - position).size() <= self.grain);
        if is_speck {
            return;
        }
        // If a cubic is a raised quadratic, both of its handles point at that one's control point.
        let controls = [
            points[0].towards(points[1], 1.5),
            end.towards(points[N - 2], 1.5),
        ];
        let stroke = if sag(&points) <= self.grain / 4.0 {
            return self.add_line(start, end);
        } else if N == 3 {
            Stroke::Quadratic([points[1], end])
        } else if (controls[0] - controls[1]).size() <= self.grain / 4.0 {
            Stroke::Quadratic([controls[0].towards(controls[1], 0.5), end])
        } else {
            Stroke::Cubic([points[1], points[2], end])
        };
        self.strokes.push(stroke);
    }

    /// Adds a line to the contour that began at `start`. If the stroke before is a line in the same
    /// or the opposite direction, the two become one.
    fn add_line(&mut self, start: Vector, end: Vector) {
        let mut position = self.strokes.last().map_or(start, Stroke::end);
        if let [earlier @ .., Stroke::Line(_)] = &self.strokes[..] {
            let before = earlier.last().map_or(start, Stroke::end);
            let first = position - before;
            let second = end - position;
            if first.cross(second).abs() <= first.size().max(second.size()) * self.grain / 4.0 {
                self.strokes.pop();
                position = before;
            }
        }
        if (end - position).size() > self.grain {
            self.strokes.push(Stroke::Line([end]));
        }
    }

    /// Writes the contour to `outline`, unless it is a sliver.
    pub(crate) fn close(&mut self, outline: &mut Outline) {
        let Some(start) = self.start.take() else {
            return;
        };
        let (area, length) = self.area_and_length(start);
        if area > length * self.grain / 2.0 {
            self.least_area = self.least_area.min(area);
            self.write(start, &self.strokes, outline);
        } else if area > 0.0 {
            let first = self.sliver_strokes.len();
            self.sliver_strokes.extend_from_slice(&self.strokes);
            self.slivers.push(Sliver {
                start,
                strokes: first..self.sliver_strokes.len(),
                area,
            });
        }
        self.strokes.clear();
    }

    /// Writes the slivers that are large enough to enclose one of the other contours.
    ///
    /// A long hairline with a knot in it is thin on average. If it went and the knot's counter stayed,
    /// that counter would be left inside out, with no ink round it.
    pub(crate) fn finish(&self, outline: &mut Outline) {
        for sliver in &self.slivers {
            if sliver.area >= self.least_area {
                let strokes = &self.sliver_strokes[sliver.strokes.clone()];
                self.write(sliver.start, strokes, outline);
            }
        }
    }

    fn write(&self, start: Vector, strokes: &[Stroke], outline: &mut Outline) {
        outline.move_to(start.to_point());
        for (index, stroke) in strokes.iter().enumerate() {
            let closes =
                index + 1 == strokes.len() && (stroke.end() - start).size() <= 2.0 * self.grain;
            let end = if closes { start } else { stroke.end() }.to_point();
            match stroke {
                Stroke::Line(_) if closes => continue,
                Stroke::Line(_) => outline.line_to(end),
                Stroke::Quadratic([control, _]) => outline.quad_to(control.to_point(), end),
                Stroke::Cubic([first, second, _]) => {
                    outline.cubic_to(first.to_point(), second.to_point(), end)
                }
            };
        }
    }

    /// The area that the contour at hand encloses, and about the length of its chords.
    fn area_and_length(&self, start: Vector) -> (f64, f64) {
        let mut area = 0.0;
        let mut length = 0.0;
        // Points are measured from the contour's start, to save precision.
        let mut from = Vector::default();
        for stroke in &self.strokes {
            let to = stroke.end() - start;
            // The bulge is the signed area between a stroke and its chord.
            let bulge = match *stroke {
                Stroke::Line(_) => 0.0,
                Stroke::Quadratic([control, _]) => (control - start - from).cross(to - from) / 3.0,
                Stroke::Cubic([first, second, _]) => {
                    let first = first - start - from;
                    let second = second - start - from;
                    let chord = to - from;
                    0.15 * (first.cross(second) + first.cross(chord) + 2.0 * second.cross(chord))
                }
            };
            area += from.cross(to) / 2.0 + bulge;
            length += (to - from).size();
            from = to;
        }
        (area.abs(), length)
    }
}
