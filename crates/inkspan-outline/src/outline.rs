//! An outline: how it is built from segments, and how it is read back as segments.

use core::ops::Range;

use crate::{Point, Points, Segment, Transform, flag};

/// Closed contours of lines, quadratics and cubics, with y up.
///
/// Every contour is closed by a straight line back to its start; there is no need to add one.
///
/// ```
/// # use inkspan_outline::Outline;
/// let mut leaf = Outline::new();
/// leaf.move_to((0.0, 0.0)).quad_to((0.0, 8.0), (8.0, 8.0)).line_to((8.0, 0.0));
/// assert_eq!(leaf.contours().flatten().count(), 3);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    points: Points<f32>,
}

impl Outline {
    /// An outline without contours.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether there is no contour.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// Removes every contour, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.points.clear();
    }

    /// Starts a contour. Without it, the first contour starts at the origin.
    #[inline]
    pub fn move_to(&mut self, start: impl Into<Point>) -> &mut Self {
        self.points.contour_ends.push(0);
        self.extend([(start.into(), flag::ON_CURVE)])
    }

    /// Adds a straight line to the last contour.
    #[inline]
    pub fn line_to(&mut self, end: impl Into<Point>) -> &mut Self {
        self.extend([(end.into(), flag::ON_CURVE)])
    }

    /// Adds a quadratic curve to the last contour.
    #[inline]
    pub fn quad_to(&mut self, control: impl Into<Point>, end: impl Into<Point>) -> &mut Self {
        self.extend([(control.into(), 0), (end.into(), flag::ON_CURVE)])
    }

    /// Adds a cubic curve to the last contour.
    #[inline]
    pub fn cubic_to(
        &mut self,
        first_control: impl Into<Point>,
        second_control: impl Into<Point>,
        end: impl Into<Point>,
    ) -> &mut Self {
        let controls = [first_control.into(), second_control.into()];
        self.extend([
            (controls[0], flag::CUBIC),
            (controls[1], flag::CUBIC),
            (end.into(), flag::ON_CURVE),
        ])
    }

    #[inline]
    fn extend<const N: usize>(&mut self, points: [(Point, u8); N]) -> &mut Self {
        // The last contour's end is taken off here, and is put back once the points are added.
        if self.points.contour_ends.pop().is_none() {
            self.points.push(0.0, 0.0, flag::ON_CURVE);
        }
        for (point, flag) in points {
            self.points.push(point.x, point.y, flag);
        }
        self.points.contour_ends.push(self.points.len() as u32);
        self
    }

    /// Moves every point.
    pub fn transform(&mut self, transform: Transform) {
        for (x, y) in self.points.x.iter_mut().zip(&mut self.points.y) {
            Point { x: *x, y: *y } = transform.apply(Point::new(*x, *y));
        }
    }

    /// The contours of more than one point, each an iterator over its segments.
    pub fn contours(&self) -> impl Iterator<Item = Contour<'_>> + Clone {
        let drawn = self.points.contour_ranges().filter(|range| range.len() > 1);
        drawn.map(|range| Contour {
            points: &self.points,
            next: range.start,
            range,
        })
    }
}

/// The storage behind an [`Outline`], for the decoder and the rasterizer. It is a trait so that
/// `inkspan` can re-export the type without it.
pub trait RawPoints {
    /// The points as they are stored.
    fn points(&self) -> &Points<f32>;

    /// The stored points, to be filled by the rules of [`Points`].
    fn points_mut(&mut self) -> &mut Points<f32>;
}

#[doc(hidden)]
impl RawPoints for Outline {
    #[inline]
    fn points(&self) -> &Points<f32> {
        &self.points
    }

    #[inline]
    fn points_mut(&mut self) -> &mut Points<f32> {
        &mut self.points
    }
}

/// The segments of one contour. Each starts where the one before ended, and the last ends where
/// the first started. Lines of no length are left out.
#[derive(Clone, Debug)]
pub struct Contour<'a> {
    points: &'a Points<f32>,
    range: Range<usize>,
    next: usize,
}

impl Contour<'_> {
    fn after(&self, index: usize) -> usize {
        if index + 1 == self.range.end {
            self.range.start
        } else {
            index + 1
        }
    }

    fn before(&self, index: usize) -> usize {
        if index == self.range.start {
            self.range.end - 1
        } else {
            index - 1
        }
    }

    fn point(&self, index: usize) -> Point {
        Point::new(self.points.x[index], self.points.y[index])
    }

    fn has(&self, index: usize, flag: u8) -> bool {
        (self.points.flags[index] & flag) != 0
    }

    /// Where the quadratic of `control` ends on the side of `neighbour`.
    fn quadratic_end(&self, control: Point, neighbour: usize) -> Point {
        let point = self.point(neighbour);
        if self.has(neighbour, flag::ON_CURVE) {
            point
        } else {
            point.midpoint(control)
        }
    }

    /// The segment that belongs to a point, if any. A line or a cubic belongs to the point that starts
    /// it, and a quadratic to its control point.
    fn segment_of(&self, index: usize) -> Option<Segment> {
        let point = self.point(index);
        let next = self.after(index);
        if !self.has(index, flag::ON_CURVE) {
            if self.has(index, flag::CUBIC) {
                return None;
            }
            let start = self.quadratic_end(point, self.before(index));
            let end = self.quadratic_end(point, next);
            Some(Segment::Quadratic([start, point, end]))
        } else if self.has(next, flag::ON_CURVE) {
            let end = self.point(next);
            (point != end).then_some(Segment::Line([point, end]))
        } else if self.has(next, flag::CUBIC) {
            let second = self.after(next);
            let indices = [index, next, second, self.after(second)];
            Some(Segment::Cubic(indices.map(|index| self.point(index))))
        } else {
            None
        }
    }
}

impl Iterator for Contour<'_> {
    type Item = Segment;

    fn next(&mut self) -> Option<Segment> {
        while self.next < self.range.end {
            self.next += 1;
            if let Some(segment) = self.segment_of(self.next - 1) {
                return Some(segment);
            }
        }
        None
    }
}
