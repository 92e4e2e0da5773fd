//! Confines segments to a box, so that the kernel's work depends only on the pixels in that box.
//!
//! Each segment is cut where it crosses the lines through the box's sides. A piece inside the box
//! is kept. A piece outside is projected onto the box, where it becomes a line along one side.
//! The projection sweeps no piece across the inside, so no winding number there changes.
//!
//! ```text
//!       .--.
//!   +--/----\--+        +--======--+
//!   | /      \ |   ->   | /      \ |
//!   +----------+        +----------+
//! ```
//!
//! This stage runs after overlaps are treated, because the projected lines lie on one another.

use alloc::vec::Vec;

use super::hull::Hull;
use super::store::Segments;
use crate::Bounds;
use crate::bezier::{Vector, hull_of, point_at, points_of, range, subcurve};

/// The halvings that find a crossing. They place it within a millionth of a pixel on the longest
/// segment that the limits allow.
const BISECTIONS: u32 = 48;

/// The scratch memory for clipping.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clipper {
    /// The parameters at which the pieces of one segment end.
    piece_ends: Vec<f64>,
}

impl Clipper {
    /// Confines `segments` to `bounds`. The pieces no longer form contours, so the result is fit
    /// only for the kernel.
    pub(crate) fn clip(&mut self, segments: &mut Segments, bounds: Bounds) {
        let clip_box = ClipBox::new(bounds);
        if clip_box.contains(segments.min.into()) && clip_box.contains(segments.max.into()) {
            return;
        }
        if segments.are_cubic {
            self.clip_degree::<4>(segments, clip_box);
        } else {
            self.clip_degree::<3>(segments, clip_box);
        }
    }

    fn clip_degree<const N: usize>(&mut self, segments: &mut Segments, clip_box: ClipBox) {
        // The pieces are appended, and so lie beyond this range.
        for index in 0..segments.len {
            let points = points_of(segments.get::<N>(index));
            if points.iter().all(|&point| clip_box.contains(point)) {
                continue;
            }
            segments.erase::<N>(index);
            self.find_piece_ends(&points, clip_box);
            self.push_pieces(&points, clip_box, segments);
        }
    }

    fn find_piece_ends<const N: usize>(&mut self, points: &[Vector; N], clip_box: ClipBox) {
        let ClipBox { min, max } = clip_box;
        self.piece_ends.clear();
        find_crossings(
            points,
            |point| point.x,
            [min.x, max.x],
            &mut self.piece_ends,
        );
        find_crossings(
            points,
            |point| point.y,
            [min.y, max.y],
            &mut self.piece_ends,
        );
        self.piece_ends.sort_unstable_by(f64::total_cmp);
        self.piece_ends.push(1.0);
        // A curve within the box can have control points far outside it, with which the kernel's
        // polynomials would round too coarsely. Those of its quarters lie close to it.
        let mut from = 0.0;
        for index in 0..self.piece_ends.len() {
            let to = self.piece_ends[index];
            self.piece_ends
                .extend([0.25, 0.5, 0.75].map(|share| from + (to - from) * share));
            from = to;
        }
        self.piece_ends.sort_unstable_by(f64::total_cmp);
    }

    fn push_pieces<const N: usize>(
        &self,
        points: &[Vector; N],
        clip_box: ClipBox,
        segments: &mut Segments,
    ) {
        let mut from = 0.0;
        let mut start = clip_box.project(points[0]);
        for &to in &self.piece_ends {
            // Neighbouring pieces share their end exactly, so that their widths cancel in the
            // kernel.
            let end = clip_box.project(if to == 1.0 {
                points[N - 1]
            } else {
                point_at(points, to)
            });
            let mut piece = subcurve(points, from, to);
            // Every piece lies wholly inside or outside, and may only touch a side. The mean of the
            // control points is the mean of the whole piece, so unlike any one point of it, it is
            // not misled by such a touch.
            let mean = piece
                .iter()
                .fold(Vector::default(), |sum, &point| sum + point)
                * (1.0 / N as f64);
            if !clip_box.contains(mean) {
                piece = core::array::from_fn(|k| start.towards(end, k as f64 / (N - 1) as f64));
            }
            piece[0] = start;
            piece[N - 1] = end;
            let hull: Hull<f32, N> = hull_of(piece);
            // A piece without width adds nothing to any pixel.
            if hull.x.iter().any(|&x| x != hull.x[0]) {
                segments.push(hull);
            }
            from = to;
            start = end;
        }
    }
}

/// The corners of the box, in pixels.
#[derive(Clone, Copy)]
struct ClipBox {
    min: Vector,
    max: Vector,
}

impl ClipBox {
    fn new(bounds: Bounds) -> Self {
        let min = Vector::new(bounds.x.into(), bounds.y.into());
        let size = Vector::new(bounds.width.into(), bounds.height.into());
        Self {
            min,
            max: min + size,
        }
    }

    /// The point of the box that is nearest to `point`.
    fn project(self, point: Vector) -> Vector {
        Vector::new(
            point.x.max(self.min.x).min(self.max.x),
            point.y.max(self.min.y).min(self.max.y),
        )
    }

    fn contains(self, point: Vector) -> bool {
        self.project(point) == point
    }
}

/// Adds to `crossings` each parameter at which one `coordinate` of a curve passes one of `sides`.
fn find_crossings<const N: usize>(
    points: &[Vector; N],
    coordinate: fn(Vector) -> f64,
    sides: [f64; 2],
    crossings: &mut Vec<f64>,
) {
    let (least, greatest) = range(points, coordinate);
    for side in sides {
        if side <= least || side >= greatest {
            continue;
        }
        let is_below = |t| coordinate(point_at(points, t)) < side;
        // Between two turning points the coordinate is monotone, and passes the side at most once.
        let [first, second] = turning_points(points.map(coordinate));
        for [from, to] in [[0.0, first], [first, second], [second, 1.0]] {
            if is_below(from) != is_below(to) {
                crossings.push(bisect(from, to, is_below));
            }
        }
    }
}

/// The parameters at which a coordinate of a curve turns back, in order. One that is missing, or
/// that lies outside the curve, is given as 1.
fn turning_points<const N: usize>(values: [f64; N]) -> [f64; 2] {
    // The derivative is a multiple of a·t² + 2b·t + c.
    let leg = |k: usize| values[k + 1] - values[k];
    let c = leg(0);
    let (a, b) = if N == 3 {
        (0.0, (leg(1) - leg(0)) * 0.5)
    } else {
        (leg(2) - 2.0 * leg(1) + leg(0), leg(1) - leg(0))
    };
    // This form of the roots loses no precision when `a` is small. A missing root is not finite.
    let q = -(b + libm::sqrt(b * b - a * c).copysign(b));
    let [one, other] = [q / a, c / q].map(|t| if t > 0.0 && t < 1.0 { t } else { 1.0 });
    [one.min(other), one.max(other)]
}

/// The parameter at which `test`, which differs at `from` and `to`, changes.
fn bisect(mut from: f64, mut to: f64, test: impl Fn(f64) -> bool) -> f64 {
    let at_start = test(from);
    for _ in 0..BISECTIONS {
        let middle = (from + to) * 0.5;
        if test(middle) == at_start {
            from = middle;
        } else {
            to = middle;
        }
    }
    (from + to) * 0.5
}
