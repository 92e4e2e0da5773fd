//! Finds where a vertex lies within the grain of a segment that does not end at it.

use alloc::vec::Vec;

use inkspan_outline::{Point, Segment};

use super::curves::passes_near;
use crate::Error;
use crate::overlap::Budget;
use crate::vector::Extent;

/// Looking at this many vertices in a row takes one step of the budget.
const VERTICES_PER_STEP: usize = 16;

/// The steps that a contact takes from the budget, which bounds their memory as well.
const CONTACT_COST: usize = 8;

/// A vertex beside a segment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Contact {
    pub(super) segment: u32,
    /// The parameter of the segment's nearest point.
    pub(super) t: f32,
    pub(super) vertex: u32,
}

/// The contacts of an outline, and the grid of vertices in which they are looked up.
#[derive(Clone, Debug, Default)]
pub(super) struct Contacts {
    /// The contacts, in their order along the outline.
    pub(super) list: Vec<Contact>,
    /// The vertices with their numbers, cell by cell and row by row.
    vertices: Vec<(Point, u32)>,
    /// Where each cell starts in `vertices`, and then where the last ends.
    cell_starts: Vec<u32>,
}

/// A square grid over an outline.
#[derive(Clone, Copy)]
struct Grid {
    origin: Point,
    cells_per_unit: f32,
    side: usize,
}

impl Grid {
    /// Returns the column and the row of `point`, or the nearest that there are.
    fn place(self, point: Point) -> (usize, usize) {
        let place = (point - self.origin) * self.cells_per_unit;
        let index = |value: f32| (value as u32 as usize).min(self.side - 1);
        (index(place.x), index(place.y))
    }

    fn cell(self, point: Point) -> usize {
        let (column, row) = self.place(point);
        row * self.side + column
    }
}

impl Contacts {
    /// Segment `k` runs from vertex `k` to vertex `ends[k]`, and all lie within `extent`.
    pub(super) fn find(
        &mut self,
        segments: &[Segment],
        ends: &[u32],
        extent: Extent,
        grain: f32,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let side = segments.len().isqrt().max(1);
        let grid = Grid {
            origin: extent.min,
            cells_per_unit: side as f32 / extent.size(),
            side,
        };
        self.sort_vertices(segments, grid);
        self.list.clear();
        for ((index, segment), &end) in (0..).zip(segments).zip(ends) {
            let first_contact = self.list.len();
            let near = Extent::of_segment(segment).grown(grain);
            let (left, bottom) = grid.place(near.min);
            let (right, top) = grid.place(near.max);
            for row in bottom..=top {
                let from = self.cell_starts[row * side + left] as usize;
                let to = self.cell_starts[row * side + right + 1] as usize;
                budget.spend(1 + (to - from) / VERTICES_PER_STEP)?;
                for &(point, vertex) in &self.vertices[from..to] {
                    if near.contains(point) & (vertex != index) & (vertex != end) {
                        budget.spend(1)?;
                        if let Some(t) = passes_near(*segment, point, grain) {
                            budget.spend(CONTACT_COST)?;
                            self.list.push(Contact {
                                segment: index,
                                t,
                                vertex,
                            });
                        }
                    }
                }
            }
            self.list[first_contact..]
                .sort_unstable_by(|a, b| a.t.total_cmp(&b.t).then(a.vertex.cmp(&b.vertex)));
        }
        Ok(())
    }

    /// Sorts the vertices into their cells by counting.
    fn sort_vertices(&mut self, segments: &[Segment], grid: Grid) {
        self.cell_starts.clear();
        self.cell_starts.resize(grid.side * grid.side + 1, 0);
        for segment in segments {
            self.cell_starts[grid.cell(segment.start())] += 1;
        }
        // Each entry becomes its cell's end, and then counts down to its start as that is filled.
        let mut total = 0;
        for entry in &mut self.cell_starts {
            total += *entry;
            *entry = total;
        }
        self.vertices.resize(segments.len(), Default::default());
        for (vertex, segment) in (0..).zip(segments) {
            let place = &mut self.cell_starts[grid.cell(segment.start())];
            *place -= 1;
            self.vertices[*place as usize] = (segment.start(), vertex);
        }
    }
}
