//! Finds where contours cross the lines through pixel centres.

use alloc::vec::Vec;

use inkspan_outline::flatten::{chord_ends, de_casteljau, map_points};
use inkspan_outline::{Contour, Outline, Point, RawPoints, Transform};

use crate::bounds::enclose;
use crate::limits::MAX_MONO_CROSSINGS;
use crate::{Bounds, Error, Fill};

/// One pixel, in the fixed point of a [`Position`].
pub(super) const PIXEL: i32 = 1 << 12;

/// How far a chord may stray from its curve, in pixels.
const TOLERANCE: f32 = 1.0 / 256.0;

/// A point's x and y from the frame's bottom left corner, with y up.
type Position = [i32; 2];

/// A pixel's column and row, counted like a [`Position`].
pub(super) type Cell = [i32; 2];

/// The index of the first pixel centre at or after `coordinate`.
pub(super) fn first_centre_from(coordinate: i32) -> i32 {
    (coordinate + PIXEL / 2 - 1).div_euclid(PIXEL)
}

/// One crossing of a row or a column, packed so that crossings sort by line and then along the
/// line.
///
/// The high 32 bits hold the line, the next 31 the place along it, and the lowest the direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Crossing(i64);

impl Crossing {
    fn new(line: i32, along: i32, rising: bool) -> Self {
        Self((i64::from(line) << 32) | (i64::from(along.max(0)) << 1) | i64::from(rising))
    }

    pub(super) fn line(self) -> i32 {
        (self.0 >> 32) as i32
    }

    pub(super) fn along(self) -> i32 {
        (self.0 as i32) >> 1
    }

    /// What the crossing adds to the winding number: 1 if its chord rises, and otherwise −1.
    pub(super) fn winding(self) -> i32 {
        ((self.0 as i32) & 1) * 2 - 1
    }
}

/// The sorted crossings of one outline.
#[derive(Debug, Default)]
pub(super) struct Crossings {
    pub(super) rows: Vec<Crossing>,
    pub(super) columns: Vec<Crossing>,
    /// The pixel of each contour that is too small to cross any line.
    pub(super) specks: Vec<Cell>,
}

impl Crossings {
    /// Replaces the crossings with those of `outline`, and returns the frame that they refer to.
    pub(super) fn find(&mut self, outline: &Outline, fill: Fill) -> Result<Bounds, Error> {
        self.rows.clear();
        self.columns.clear();
        self.specks.clear();
        let frame = frame(outline, fill)?;
        if !frame.is_empty() {
            let corner = Point::new(frame.x as f32, -(frame.y + frame.height as i32) as f32);
            for contour in outline.contours() {
                self.add_contour(contour, |point| fill.transform.apply(point) - corner)?;
            }
        }
        self.rows.sort_unstable();
        self.columns.sort_unstable();
        Ok(frame)
    }

    fn len(&self) -> usize {
        self.rows.len() + self.columns.len()
    }

    /// Adds the crossings of a contour, whose points `place` maps into the frame.
    fn add_contour(
        &mut self,
        contour: Contour<'_>,
        place: impl Fn(Point) -> Point,
    ) -> Result<(), Error> {
        let crossings_before = self.len();
        let mut min = [i32::MAX; 2];
        let mut max = [0; 2];
        let mut twice_area = 0i64;
        for segment in contour {
            let segment = map_points(segment, &place);
            let count = chord_count(segment.points());
            let mut from = snap(segment.start());
            for to in chord_ends(count, segment.end(), |t| de_casteljau(segment, t)).map(snap) {
                self.add_chord(from, to)?;
                min = [0, 1].map(|axis| min[axis].min(to[axis]));
                max = [0, 1].map(|axis| max[axis].max(to[axis]));
                let trapezoid = i64::from(to[0] - from[0]) * i64::from(to[1] + from[1]);
                twice_area = twice_area.wrapping_add(trapezoid);
                from = to;
            }
        }
        if self.len() == crossings_before && twice_area != 0 {
            let middle = [0, 1].map(|axis| (min[axis] + max[axis]) / (2 * PIXEL));
            self.specks.push(middle);
        }
        Ok(())
    }

    fn add_chord(&mut self, from: Position, to: Position) -> Result<(), Error> {
        let lines =
            |i: usize| first_centre_from(from[i]).abs_diff(first_centre_from(to[i])) as usize;
        if self.len() + lines(0) + lines(1) > MAX_MONO_CROSSINGS as usize {
            return Err(Error::TooComplex {
                what: "crossings in monochrome",
                limit: MAX_MONO_CROSSINGS,
            });
        }
        cross(&mut self.rows, from, to);
        cross(&mut self.columns, [from[1], from[0]], [to[1], to[0]]);
        Ok(())
    }
}

/// Adds a crossing for each centre line that the chord's second coordinate passes.
fn cross(crossings: &mut Vec<Crossing>, from: Position, to: Position) {
    let rising = to[1] > from[1];
    let (low, high) = if rising { (from, to) } else { (to, from) };
    let run = i64::from(high[0] - low[0]);
    let rise = i64::from(high[1] - low[1]);
    // A centre exactly on an edge is inside. Upright edges step aside, or a stem of one pixel
    // between two centres would become two pixels wide.
    let start = low[0] - i32::from(run == 0);
    for line in first_centre_from(low[1])..first_centre_from(high[1]) {
        let climbed = i64::from(line * PIXEL + PIXEL / 2 - low[1]);
        crossings.push(Crossing::new(
            line,
            start + (run * climbed / rise) as i32,
            rising,
        ));
    }
}

/// The pixels that the outline's points touch.
fn frame(outline: &Outline, fill: Fill) -> Result<Bounds, Error> {
    let points = outline.points();
    if points.is_empty() {
        return Ok(Bounds::default());
    }
    let to_bitmap = fill.transform.then(Transform::scale(1.0, -1.0));
    let mut min = Point::new(f32::MAX, f32::MAX);
    let mut max = Point::new(f32::MIN, f32::MIN);
    // A lone point, as some fonts use for an anchor, must not widen the frame.
    let contours = points.contour_ranges().filter(|range| range.len() > 1);
    for index in contours.flatten() {
        let point = to_bitmap.apply(Point::new(points.x[index], points.y[index]));
        if !(point.x.is_finite() && point.y.is_finite()) {
            return Err(Error::NotFinite);
        }
        min = Point::new(min.x.min(point.x), min.y.min(point.y));
        max = Point::new(max.x.max(point.x), max.y.max(point.y));
    }
    if min.x > max.x {
        Ok(Bounds::default())
    } else {
        enclose(min, max, fill.max_pixels)
    }
}

/// Rounds a point of the frame to fixed point.
fn snap(point: Point) -> Position {
    [point.x, point.y].map(|value| ((value * PIXEL as f32 + 0.5) as i32).max(0))
}

/// Enough chords to stay within [`TOLERANCE`], by the bound on a Bézier curve's second derivative.
fn chord_count(controls: &[Point]) -> u32 {
    let bends = controls
        .windows(3)
        .map(|three| three[0] - three[1] * 2.0 + three[2]);
    let bend = bends
        .map(|bend| bend.x.abs() + bend.y.abs())
        .fold(0.0, f32::max);
    let degree = (controls.len() - 1) as f32;
    libm::sqrtf(degree * (degree - 1.0) * bend / (8.0 * TOLERANCE)) as u32 + 1
}
