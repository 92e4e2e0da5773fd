//! Finds the boundary of an outline that has only horizontal and vertical segments, as those of
//! pixel fonts have.
//!
//! The distinct x values cut the plane into intervals. A sweep takes the horizontal edges in order of
//! y, and keeps a winding number for each interval. Where a row of edges takes an interval from
//! outside to inside or back, that stretch is boundary. The kernel needs no vertical segment.
//!
//! ```text
//!   +-----+              -------
//!   |  +--+--+                 ----
//!   +--+--+  |     ->    ----
//!      +-----+              -------
//! ```
//!
//! No coordinate is computed, so the result is exact at every size.

use alloc::vec::Vec;
use core::mem::take;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{first_lanes, set_bits, vectors};
use inkspan_simd::{CpuToken, dispatch};

use super::ranks::Ranks;
use crate::FillRule;
use crate::fill::is_inside;
use crate::segments::{Hull, Segments, all_equal, is_constant};

/// The most intervals that the sweep visits for each segment. Beyond that, the general method is
/// likely to be faster. It bounds the size of the boundary as well.
const VISITS_PER_SEGMENT: usize = 16;

/// A horizontal edge. Its coordinates are ids of [`Ranks`] at first, and then ranks.
#[derive(Clone, Copy, Debug, Default)]
struct Edge {
    from: u16,
    to: u16,
    y: u16,
}

/// The scratch memory for the sweep.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rectilinear {
    x: Ranks,
    y: Ranks,
    edges: Vec<Edge>,
    /// The edges in order of y, and where each row of them ends.
    sorted: Vec<Edge>,
    row_ends: Vec<u32>,
    /// For each x, how many more edges of the row at hand start there than end there.
    steps: Vec<i32>,
    /// A bit for each x at which an edge of that row starts or ends.
    marks: Vec<u64>,
    /// The winding number of each interval, just before that row.
    windings: Vec<i32>,
}

/// Whether all segments are horizontal or vertical. The first few tell for nearly all outlines.
#[inline(always)]
pub(crate) fn is_rectilinear<const N: usize>(cpu: CpuToken, segments: &Segments) -> bool {
    !dispatch!(
        cpu,
        simd => has_slant_in_lanes::<_, N>(simd, segments),
        plain => has_slant::<N>(segments)
    )
}

fn has_slant<const N: usize>(segments: &Segments) -> bool {
    let mut hulls = (0..segments.len).map(|segment| segments.get::<N>(segment));
    hulls.any(|hull| !(is_constant(hull.x) | is_constant(hull.y)))
}

/// The vector twin of [`has_slant`].
#[inline(always)]
fn has_slant_in_lanes<S: Simd, const N: usize>(simd: S, segments: &Segments) -> bool {
    for (page, len) in segments.filled_pages() {
        for at in vectors::<S>(0..len) {
            let Hull { x, y } = page.load::<S, N>(simd, at);
            let is_upright = all_equal::<S, N>(x) | all_equal::<S, N>(y);
            if (first_lanes(simd, len - at) & !is_upright).any_true() {
                return true;
            }
        }
    }
    false
}

impl Rectilinear {
    /// Replaces rectilinear `segments` by the horizontal lines of their boundary, and tells whether
    /// they had overlaps. If the sweep would be slow, it changes nothing and returns `None`.
    #[inline(never)]
    pub(crate) fn replace<const N: usize>(
        &mut self,
        segments: &mut Segments,
        rule: FillRule,
    ) -> Option<bool> {
        self.list_edges::<N>(segments)?;
        let visits = self.rank_edges() + self.y.len() * self.x.len().div_ceil(64);
        if visits > VISITS_PER_SEGMENT * segments.len {
            return None;
        }
        self.sort_edges();
        segments.len = 0;
        segments.are_cubic = false;
        Some(self.sweep(rule, segments))
    }

    /// Lists the horizontal segments, and joins those that continue each other.
    fn list_edges<const N: usize>(&mut self, segments: &Segments) -> Option<()> {
        self.x.start(segments.len);
        self.y.start(segments.len);
        self.edges.clear();
        for columns in segments.columns() {
            let Hull { x, y } = columns.split::<N>();
            let mut index = 0;
            while index < columns.len {
                let from = x[0][index];
                let height = y[0][index];
                let mut to = x[N - 1][index];
                index += 1;
                if from == to {
                    continue;
                }
                let is_next = |index: usize, end: f32| {
                    (x[0][index] == end) & (y[0][index] == height) & (y[N - 1][index] == height)
                };
                while index < columns.len && is_next(index, to) {
                    to = x[N - 1][index];
                    index += 1;
                }
                self.edges.push(Edge {
                    from: self.x.id_of(from)?,
                    to: self.x.id_of(to)?,
                    y: self.y.id_of(height)?,
                });
            }
        }
        Some(())
    }

    /// Turns the ids into ranks, and returns how many intervals the edges span in all.
    fn rank_edges(&mut self) -> usize {
        self.x.sort();
        self.y.sort();
        let mut spanned = 0;
        for edge in &mut self.edges {
            *edge = Edge {
                from: self.x.rank_of(edge.from),
                to: self.x.rank_of(edge.to),
                y: self.y.rank_of(edge.y),
            };
            spanned += usize::from(edge.from.abs_diff(edge.to));
        }
        spanned
    }

    /// Sorts the edges into rows by counting.
    fn sort_edges(&mut self) {
        refill(&mut self.row_ends, self.y.len());
        for edge in &self.edges {
            self.row_ends[usize::from(edge.y)] += 1;
        }
        // Each entry becomes its row's start, and then counts up to its end as that is filled.
        let mut total = 0;
        for entry in &mut self.row_ends {
            total += core::mem::replace(entry, total);
        }
        self.sorted.resize(self.edges.len(), Edge::default());
        for &edge in &self.edges {
            let place = &mut self.row_ends[usize::from(edge.y)];
            self.sorted[*place as usize] = edge;
            *place += 1;
        }
    }

    /// Appends the boundary, and tells whether there were overlaps.
    fn sweep(&mut self, rule: FillRule, boundary: &mut Segments) -> bool {
        refill(&mut self.steps, self.x.len());
        refill(&mut self.windings, self.x.len());
        refill(&mut self.marks, self.x.len().div_ceil(64));
        let mut least_winding = 0;
        let mut greatest_winding = 0;
        let mut row_start = 0;
        for (row, &row_end) in self.row_ends.iter().enumerate() {
            for edge in &self.sorted[row_start..row_end as usize] {
                for (x, step) in [(usize::from(edge.from), 1), (usize::from(edge.to), -1)] {
                    self.steps[x] += step;
                    self.marks[x / 64] |= 1 << (x % 64);
                }
            }
            row_start = row_end as usize;

            let mut pen = RowPen {
                boundary,
                x: &self.x,
                y: self.y.value_at(row),
                direction: 0,
                since: 0,
            };
            // The row adds `change` to the winding numbers from the mark at `left` to the next.
            let mut change = 0;
            let mut left = 0;
            for (word, marks) in self.marks.iter_mut().enumerate() {
                for right in set_bits(take(marks)).map(|bit| word * 64 + bit) {
                    if change != 0 {
                        for (x, winding) in (left..).zip(&mut self.windings[left..right]) {
                            let was_inside = is_inside(rule, *winding);
                            *winding += change;
                            least_winding = least_winding.min(*winding);
                            greatest_winding = greatest_winding.max(*winding);
                            pen.turn(
                                x,
                                i32::from(is_inside(rule, *winding)) - i32::from(was_inside),
                            );
                        }
                    }
                    change += take(&mut self.steps[right]);
                    if change == 0 {
                        pen.turn(right, 0);
                    }
                    left = right;
                }
            }
        }
        greatest_winding - least_winding > 1
    }
}

/// Writes the boundary along one row, from left to right.
struct RowPen<'a> {
    boundary: &'a mut Segments,
    x: &'a Ranks,
    y: f32,
    /// It is 1 where the sweep enters the ink, −1 where it leaves the ink, and otherwise 0.
    direction: i32,
    /// The rank of the x from which the pen has had that direction.
    since: usize,
}

impl RowPen<'_> {
    /// Goes on from the x of the given `rank` in a `direction`. If that is new, a line may end there.
    #[inline(always)]
    fn turn(&mut self, rank: usize, direction: i32) {
        if direction == self.direction {
            return;
        }
        if self.direction != 0 {
            let ends = if self.direction > 0 {
                [self.since, rank]
            } else {
                [rank, self.since]
            };
            let from = self.x.value_at(ends[0]);
            let to = self.x.value_at(ends[1]);
            self.boundary.push(Hull {
                x: [from, (from + to) * 0.5, to],
                y: [self.y; 3],
            });
        }
        self.direction = direction;
        self.since = rank;
    }
}

/// Makes `values` so many zeros.
fn refill<T: Clone + Default>(values: &mut Vec<T>, len: usize) {
    values.clear();
    values.resize(len, T::default());
}
