//! The slow way to find the boundary, which cannot fail.
//!
//! The plane is cut into vertical slabs in which no two chords cross. Within a slab, sorting the
//! chords gives each its winding number. The boundary always enters and leaves the ink equally
//! often across a slab, so whatever rounding does, the result is closed.

use alloc::vec::Vec;

use super::curve::Curve;
use super::model::PIXEL_TOLERANCE;
use crate::bezier::{Vector, points_of};
use crate::fill::is_inside;
use crate::overlap::budget::Budget;
use crate::segments::{Hull, Segments};
use crate::{Error, FillRule};

/// The units of x in a pixel. A slab is at least one unit wide.
const UNITS_PER_PIXEL: f64 = 4096.0;

/// Chords closer than this many pixels may be in either order.
const COINCIDENT: f64 = 1e-7;

/// The steps that a chord takes from the budget, which bounds their memory as well.
const CHORD_COST: usize = 16;

/// What an edge is to the ink, as y grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    EntersInk,
    LeavesInk,
    NotBoundary,
}

/// A chord, from left to right. Its x is a whole number of units.
#[derive(Clone, Copy, Debug)]
struct Edge {
    left: Vector,
    right: Vector,
    /// What the edge adds to the winding number: 1 if its chord ran to the right, and otherwise −1.
    winding: i32,
    role: Role,
    /// The x from which the edge has had that role.
    since: f64,
    /// The edge's place in the outline. It settles ties, which Rust's sorts leave in an order that
    /// differs from build to build.
    index: u32,
}

impl Edge {
    fn y_at(&self, x: f64) -> f64 {
        let share = (x - self.left.x) / (self.right.x - self.left.x);
        self.left.y + (self.right.y - self.left.y) * share
    }

    /// Takes on another role at `x`, and adds the stretch that ends there if it was boundary.
    fn change_role(&mut self, role: Role, x: f64, pixel: f64, boundary: &mut Segments) {
        if role == self.role {
            return;
        }
        if self.role != Role::NotBoundary {
            let line = |from: f64, to: f64| {
                let [from, to] = [from, to].map(|end| (end * pixel) as f32);
                [from, (from + to) * 0.5, to]
            };
            let hull = Hull {
                x: line(self.since / UNITS_PER_PIXEL, x / UNITS_PER_PIXEL),
                y: line(self.y_at(self.since), self.y_at(x)),
            };
            boundary.push(if self.role == Role::EntersInk {
                hull
            } else {
                hull.reversed()
            });
        }
        self.role = role;
        self.since = x;
    }
}

/// The scratch memory for a sweep from left to right.
#[derive(Clone, Debug, Default)]
pub(crate) struct Slabs {
    /// The edges that the sweep has not reached, with the leftmost last.
    waiting: Vec<Edge>,
    /// The edges that span the slab at hand.
    active: Vec<Edge>,
}

impl Slabs {
    /// Replaces `segments` by lines along the boundary of the inside. A pixel is `pixel` of their
    /// units wide.
    #[cold]
    pub(crate) fn replace<const N: usize>(
        &mut self,
        segments: &mut Segments,
        rule: FillRule,
        pixel: f32,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let pixel = f64::from(pixel);
        self.flatten::<N>(segments, pixel, budget)?;
        segments.len = 0;
        segments.are_cubic = false;
        self.active.clear();
        let mut left = f64::MIN;
        while !self.waiting.is_empty() || !self.active.is_empty() {
            while let Some(edge) = self.waiting.pop_if(|edge| edge.left.x <= left) {
                self.active.push(edge);
            }
            let next_start = self.waiting.last().map_or(f64::MAX, |edge| edge.left.x);
            let mut right = self
                .active
                .iter()
                .fold(next_start, |nearest, edge| nearest.min(edge.right.x));
            // Halve the slab until no two edges cross in it, or until it is one unit wide.
            while !self.sort(left, right, budget)? && right - left > 1.0 {
                right = libm::floor((left + right) * 0.5);
            }
            let mut winding = 0;
            for edge in &mut self.active {
                let was_inside = is_inside(rule, winding);
                winding += edge.winding;
                let role = match (was_inside, is_inside(rule, winding)) {
                    (false, true) => Role::EntersInk,
                    (true, false) => Role::LeavesInk,
                    _ => Role::NotBoundary,
                };
                edge.change_role(role, left, pixel, segments);
                if edge.right.x == right {
                    edge.change_role(Role::NotBoundary, right, pixel, segments);
                }
            }
            self.active.retain(|edge| edge.right.x > right);
            left = right;
        }
        Ok(())
    }

    /// Fills `waiting` with the chords of `segments`, except for vertical ones.
    fn flatten<const N: usize>(
        &mut self,
        segments: &Segments,
        pixel: f64,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        self.waiting.clear();
        for segment in 0..segments.len {
            let curve = Curve::new(
                points_of(segments.get::<N>(segment)).map(|point| point * (1.0 / pixel)),
                1.0 / PIXEL_TOLERANCE,
            );
            budget.spend(CHORD_COST << curve.depth)?;
            curve.for_each_chord(&mut |from, to| {
                let [from, to] =
                    [from, to].map(|end| Vector::new(libm::round(end.x * UNITS_PER_PIXEL), end.y));
                let (left, right, winding) = if from.x < to.x {
                    (from, to, 1)
                } else {
                    (to, from, -1)
                };
                if left.x < right.x {
                    self.waiting.push(Edge {
                        left,
                        right,
                        winding,
                        role: Role::NotBoundary,
                        since: left.x,
                        index: self.waiting.len() as u32,
                    });
                }
            });
        }
        self.waiting
            .sort_unstable_by(|a, b| b.left.x.total_cmp(&a.left.x));
        Ok(())
    }

    /// Sorts the active edges in the middle of a slab, and tells whether that order holds across
    /// it.
    fn sort(&mut self, left: f64, right: f64, budget: &mut Budget) -> Result<bool, Error> {
        budget.spend(self.active.len())?;
        let middle = (left + right) * 0.5;
        self.active.sort_unstable_by(|a, b| {
            let by_height = a.y_at(middle).total_cmp(&b.y_at(middle));
            by_height.then(a.index.cmp(&b.index))
        });
        let is_sorted_at = |x| {
            self.active
                .is_sorted_by(|a, b| a.y_at(x) <= b.y_at(x) + COINCIDENT)
        };
        Ok(is_sorted_at(left) && is_sorted_at(right))
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use inkspan_outline::{Outline, RawPoints};
    use inkspan_simd::CpuToken;

    use super::*;
    use crate::coverage::{Kernel, Target};
    use crate::placement::Placement;
    use crate::segments::Gatherer;
    use crate::{Fill, Rasterizer};

    /// Real outlines almost never fall back, so this runs the fallback beside the usual method.
    #[test]
    fn slabs_agree_with_the_arrangement() {
        let mut state = 1_u32;
        let mut coordinate = || {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (state >> 30) as f32 * 1.7
        };
        for rule in [FillRule::NonZero, FillRule::EvenOdd].repeat(150) {
            let mut outline = Outline::new();
            for _ in 0..3 {
                let [a, b, c, d, e] = [(); 5].map(|()| (coordinate(), coordinate()));
                outline.move_to(a).line_to(b).quad_to(c, d).line_to(e);
            }
            let mut rasterizer = Rasterizer::new();
            let bounds = rasterizer
                .prepare(
                    &outline,
                    Fill {
                        rule,
                        ..Fill::default()
                    },
                )
                .unwrap();
            let cpu = CpuToken::new(crate::SimdLevel::Scalar).unwrap();
            let mut segments = Segments::default();
            let mut kernel = Kernel::default();
            Gatherer::default()
                .gather(cpu, outline.clone().points_mut(), &mut segments)
                .unwrap();
            Slabs::default()
                .replace::<3>(&mut segments, rule, 1.0, &mut Budget::new())
                .unwrap();
            kernel.start(Placement::of(Fill::default().transform).unwrap(), bounds, 0);
            kernel.add_segments(cpu, &segments).unwrap();
            let mut pixels = alloc::vec![0; bounds.area()];
            let width = bounds.width as usize;
            kernel.draw(
                cpu,
                &mut Target {
                    pixels: &mut pixels,
                    width,
                    height: bounds.height as usize,
                    stride: width,
                    may_spill: false,
                },
                false,
            );
            let mut usual = Vec::new();
            assert!(
                pixels
                    .iter()
                    .zip(rasterizer.draw_packed(&mut usual))
                    .all(|(a, b)| a.abs_diff(*b) <= 1),
                "{outline:?}"
            );
        }
    }
}
