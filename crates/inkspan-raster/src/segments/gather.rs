//! Turns an outline's points into [`Segments`], one point at a time.
//!
//! Each point starts at most one segment, which its own flag and the next one's decide:
//!
//! | point | next point | segment |
//! |---|---|---|
//! | on the curve | on the curve | the line between them |
//! | on the curve | a cubic's control point | that cubic |
//! | any | a quadratic's control point | that quadratic |
//! | a control point | any other | none |
//!
//! Between two quadratic control points lies an implied point on the curve, halfway. Lines become
//! curves with their control points evenly along them, so that later stages see one kind only.

use inkspan_outline::{Point, Points, flag};

use super::hull::Hull;
use super::store::{PAGE, Segments};
use crate::float::{Number, greater, lesser};

/// Fills `segments`, which are cubics if `N` is 4. Returns whether all points are finite.
pub(super) fn gather<const N: usize>(points: &Points<f32>, segments: &mut Segments) -> bool {
    let pages = segments.pages.reserve(points.len() / PAGE + 1);
    let mut len = 0;
    let mut min = Point::new(f32::MAX, f32::MAX);
    let mut max = Point::new(f32::MIN, f32::MIN);
    // Zero times NaN or infinity is NaN, so this sum stays zero only if all points are finite.
    let mut poison = 0.0;
    segments.contour_ends.clear();
    for range in points.contour_ranges() {
        let contour = Contour {
            x: &points.x[range.clone()],
            y: &points.y[range.clone()],
            flags: &points.flags[range],
        };
        let contour_start = len;
        for index in 0..contour.flags.len() {
            poison += (contour.x[index] + contour.y[index]) * 0.0;
            let Some(hull) = contour.segment_from::<N>(index) else {
                continue;
            };
            if encloses_nothing(hull) {
                continue;
            }
            // The last control point is skipped, because it is another segment's first. Huge points
            // can give NaN, which in this order of the operands leaves the box as it is.
            for k in 0..N - 1 {
                min = Point::new(lesser(hull.x[k], min.x), lesser(hull.y[k], min.y));
                max = Point::new(greater(hull.x[k], max.x), greater(hull.y[k], max.y));
            }
            pages[len / PAGE].set(len % PAGE, hull);
            len += 1;
        }
        if len > contour_start {
            segments.contour_ends.push(len as u32);
        }
    }
    segments.set_len::<N>(len);
    segments.are_cubic = N == 4;
    segments.min = min;
    segments.max = max;
    poison == 0.0
}

/// The points of one contour.
struct Contour<'a> {
    x: &'a [f32],
    y: &'a [f32],
    flags: &'a [u8],
}

impl Contour<'_> {
    #[inline(always)]
    fn after(&self, index: usize) -> usize {
        if index + 1 < self.flags.len() {
            index + 1
        } else {
            0
        }
    }

    #[inline(always)]
    fn is_on_curve(&self, index: usize) -> bool {
        self.flags[index] & flag::ON_CURVE != 0
    }

    /// The segment that a point starts, if any.
    #[inline(always)]
    fn segment_from<const N: usize>(&self, own: usize) -> Option<Hull<f32, N>> {
        let next = self.after(own);
        if self.is_on_curve(next) {
            return self.is_on_curve(own).then(|| Hull {
                x: line(self.x[own], self.x[next]),
                y: line(self.y[own], self.y[next]),
            });
        }
        let third = self.after(next);
        if N == 4 && self.flags[next] & flag::CUBIC != 0 {
            let fourth = self.after(third);
            let cubic = |values: &[f32]| {
                let mut points = [values[own]; N];
                points[1] = values[next];
                points[2] = values[third];
                points[N - 1] = values[fourth];
                points
            };
            return self.is_on_curve(own).then(|| Hull {
                x: cubic(self.x),
                y: cubic(self.y),
            });
        }
        // Halfway from a point to itself is that point, which spares two unpredictable branches.
        let towards_start = if self.is_on_curve(own) { own } else { next };
        let towards_end = if self.is_on_curve(third) { third } else { next };
        let axis = |values: &[f32]| {
            let start = halfway(values[own], values[towards_start]);
            quadratic(
                start,
                values[next],
                halfway(values[towards_end], values[third]),
            )
        };
        Some(Hull {
            x: axis(self.x),
            y: axis(self.y),
        })
    }
}

#[inline(always)]
pub(super) fn halfway<T: Number>(a: T, b: T) -> T {
    (a + b) * 0.5
}

/// One coordinate of the control points of a line.
#[inline(always)]
pub(super) fn line<T: Number, const N: usize>(start: T, end: T) -> [T; N] {
    let mut points = [end; N];
    points[0] = start;
    if N == 3 {
        points[1] = halfway(start, end);
    } else {
        let third = (end - start) * (1.0 / 3.0);
        points[1] = start + third;
        points[2] = end - third;
    }
    points
}

/// One coordinate of the control points of a quadratic, raised to a cubic if `N` is 4.
#[inline(always)]
fn quadratic<const N: usize>(start: f32, control: f32, end: f32) -> [f32; N] {
    let mut points = [control; N];
    if N == 4 {
        points[1] = start + (control - start) * (2.0 / 3.0);
        points[2] = end + (control - end) * (2.0 / 3.0);
    }
    points[0] = start;
    points[N - 1] = end;
    points
}

/// Whether a segment comes back to its start the way it went. Only a cubic can come back by
/// another way.
#[inline(always)]
fn encloses_nothing<const N: usize>(Hull { x, y }: Hull<f32, N>) -> bool {
    let comes_back = (x[0] == x[N - 1]) & (y[0] == y[N - 1]);
    comes_back && (N == 3 || (x[1] == x[2] && y[1] == y[2]))
}
