//! Leaves out the specks of a dithered glyph that would end up deep inside the grown shape.
//!
//! A coarse grid marks the cells that lie wholly within the distance of some speck, and so are sure
//! to be inked. A speck whose grown box lies on such cells adds nothing to them, so the cells are
//! drawn in its place. That changes no edge, and saves nearly all the crossings.

use alloc::vec::Vec;
use core::ops::Range;

use inkspan_outline::{Outline, Point};

use super::joins::{Corners, MITRE_REACH};
use super::pieces::{Loop, Pieces};
use crate::vector::Extent;

/// With fewer specks than this, growing them all is quicker.
const FEW_SPECKS: usize = 48;

/// The cells along the glyph. With more, fewer specks are kept near the edge.
const CELLS_PER_SIZE: f32 = 320.0;

/// The fewest cells along the distance that can hide anything, and the most that are worth marking.
const FEWEST_CELLS: f32 = 3.0;
const MOST_CELLS: f32 = 24.0;

/// A sure cell is this many cells nearer to a speck than the distance, as a margin for
/// approximations.
const MARGIN: f32 = 0.125;

/// The cell is sure to be inked.
const SURE: u8 = 1;
/// The cell is drawn in place of a speck.
const DRAWN: u8 = 2;
/// The top side of the cell is part of a contour that has been written.
const TRACED: u8 = 4;

/// The grid, with y up. Its outermost cells are never marked.
#[derive(Clone, Debug, Default)]
pub(super) struct Cover {
    cells: Vec<u8>,
    columns: usize,
    origin: Point,
    cell_size: f32,
}

impl Cover {
    /// Marks the contours of `pieces`, which lie within `extent`, that growing can do without.
    pub(super) fn leave_out(
        &mut self,
        pieces: &mut Pieces,
        extent: Extent,
        distance: f32,
        corners: Corners,
    ) {
        self.cells.clear();
        for contour in &mut pieces.loops {
            // A narrow counter closes up.
            contour.is_left_out = contour.is_counter && contour.is_narrow(distance);
        }
        // All the counters of such a contour are narrow too, and so it can go without them.
        let is_speck = |contour: &Loop| !contour.is_counter && contour.is_narrow(distance);
        self.cell_size = (extent.size() / CELLS_PER_SIZE).max(distance / MOST_CELLS);
        let specks = || pieces.loops.iter().filter(|contour| is_speck(contour));
        if specks().count() < FEW_SPECKS || distance < FEWEST_CELLS * self.cell_size {
            return;
        }
        let grid = extent.grown(distance * MITRE_REACH + 2.0 * self.cell_size);
        self.origin = grid.min;
        let far_corner = self.place(grid.max);
        self.columns = far_corner.x as usize + 1;
        self.cells
            .resize(self.columns * (far_corner.y as usize + 1), 0);
        for contour in specks() {
            self.mark_disc(pieces.list[contour.pieces.start].points[0], distance);
        }
        for contour in pieces.loops.iter_mut().filter(|contour| is_speck(contour)) {
            let is_upright = pieces.list[contour.pieces.clone()].iter().all(|piece| {
                let [start, control, end] = piece.points;
                start == control && (start.x == end.x || start.y == end.y)
            });
            let has_tips = corners == Corners::Mitred && !is_upright;
            contour.is_left_out = if has_tips {
                self.draw_if_sure(contour.extent, distance * MITRE_REACH)
            } else if corners == Corners::Mitred {
                self.draw_if_sure(contour.extent.grown(distance), 0.0)
            } else {
                self.draw_if_sure(contour.extent, distance)
            };
        }
    }

    fn place(&self, point: Point) -> Point {
        (point - self.origin) * (1.0 / self.cell_size)
    }

    fn row(&mut self, row: usize, columns: Range<usize>) -> &mut [u8] {
        let start = row * self.columns;
        let range = start + columns.start..start + columns.end;
        self.cells.get_mut(range).unwrap_or_default()
    }

    fn mark_disc(&mut self, centre: Point, distance: f32) {
        let radius = distance / self.cell_size - MARGIN;
        let centre = self.place(centre);
        for row in (centre.y - radius) as usize + 1..(centre.y + radius) as usize {
            let rise = (row as f32 + 0.5 - centre.y).abs() + 0.5;
            let run = libm::sqrtf((radius * radius - rise * rise).max(0.0));
            let columns = (centre.x - run) as usize + 1..(centre.x + run) as usize;
            self.row(row, columns).fill(SURE);
        }
    }

    /// Marks the cells within `reach` of `extent` to be drawn, if they are all sure.
    fn draw_if_sure(&mut self, extent: Extent, reach: f32) -> bool {
        let min = self.place(extent.min);
        let max = self.place(extent.max);
        let radius = reach / self.cell_size;
        let rows = (min.y - radius) as usize..(max.y + radius) as usize + 1;
        let columns = |row: usize| {
            let rise = (min.y - (row + 1) as f32).max(row as f32 - max.y).max(0.0);
            let run = libm::sqrtf((radius * radius - rise * rise).max(0.0));
            (min.x - run) as usize..(max.x + run) as usize + 1
        };
        let is_sure = rows.clone().all(|row| {
            let cells = self.row(row, columns(row));
            cells.iter().fold(SURE, |all, cell| all & cell) != 0 && !cells.is_empty()
        });
        if is_sure {
            for row in rows {
                self.row(row, columns(row)).fill(SURE | DRAWN);
            }
        }
        is_sure
    }

    /// Appends the contours round the cells that stand for specks, with the cells on their right.
    pub(super) fn write(&mut self, grown: &mut Outline) {
        for cell in 0..self.cells.len() {
            if self.cells[cell] == SURE | DRAWN && !self.is_drawn(cell + self.columns) {
                self.trace(cell + self.columns, grown);
            }
        }
    }

    fn is_drawn(&self, cell: usize) -> bool {
        self.cells.get(cell).is_some_and(|cell| cell & DRAWN != 0)
    }

    /// Follows the boundary that leaves the corner `start` to the east. A corner has the number of
    /// the cell to its north-east.
    fn trace(&mut self, start: usize, grown: &mut Outline) {
        const EAST: usize = 0;
        let up = self.columns as isize;
        // Both lists are for east, south, west and north. They give the way to the next corner, and
        // to the cell on the right of that way.
        let ahead = [1, -up, -1, up];
        let right = [-up, -up - 1, -1, 0];
        let mut corner = start;
        let mut heading = EAST;
        let mut is_first = true;
        while is_first || (corner, heading) != (start, EAST) {
            if heading == EAST {
                self.cells[corner - self.columns] |= TRACED;
            }
            corner = corner.wrapping_add_signed(ahead[heading]);
            let has_cell_on_right =
                |way: usize| self.is_drawn(corner.wrapping_add_signed(right[way]));
            if !has_cell_on_right(heading) {
                heading = (heading + 1) % 4;
            } else if has_cell_on_right((heading + 3) % 4) {
                heading = (heading + 3) % 4;
            } else {
                continue;
            }
            let place = Point::new(
                (corner % self.columns) as f32,
                (corner / self.columns) as f32,
            );
            let point = self.origin + place * self.cell_size;
            if core::mem::take(&mut is_first) {
                grown.move_to(point);
            } else {
                grown.line_to(point);
            }
        }
    }
}
