//! A kernel in floating point, for bitmaps with many segments to a pixel.
//!
//! The grid moves each edge by up to 1/128 of a grey value. Where a hundred edges share a pixel, as
//! they do in a hatched font at a small size, those errors can add up to more than one. This kernel
//! accumulates in the same way but rounds nothing. It has no vector twin, since such outlines spend
//! their time on segments and not on pixels.

use alloc::vec::Vec;

use super::edges::Edges;
use super::grid::{Grid, PIXEL};
use super::plan::{LEAST_BEND, Plan};
use super::sweep::Target;
use crate::Bounds;
use crate::float::{greater, lesser};

/// A bitmap is dense if it has more segments than this, plus [`SEGMENTS_PER_PIXEL`] for each pixel.
const SEGMENTS: usize = 64;
const SEGMENTS_PER_PIXEL: usize = 2;

/// The longest side of a dense bitmap. It bounds the work for one segment.
const LONGEST_SIDE: u32 = 256;

/// Hundreds of tiny curves can share a pixel, so less of each one's area may be lost.
const DENSE_LEAST_BEND: f32 = LEAST_BEND / 256.0;

/// Whether an outline with so many segments needs this kernel.
#[inline(always)]
pub(super) fn is_dense(segment_count: usize, bounds: Bounds) -> bool {
    segment_count > SEGMENTS
        && bounds.width.max(bounds.height) <= LONGEST_SIDE
        && segment_count > SEGMENTS + SEGMENTS_PER_PIXEL * bounds.area()
}

/// An x and a y in pixels, from the bitmap's top left corner.
type Vertex = [f32; 2];

/// The cells, in which a full pixel is 1.
#[derive(Clone, Debug, Default)]
pub(super) struct DenseCells {
    cells: Vec<f32>,
    stride: usize,
}

impl DenseCells {
    /// Starts on a bitmap. Edges on its right and bottom borders need a column and two rows more.
    pub(super) fn clear(&mut self, bounds: Bounds) {
        self.stride = bounds.width as usize + 1;
        self.cells.clear();
        self.cells
            .resize(self.stride * (bounds.height as usize + 2), 0.0);
    }

    /// Adds some segments.
    pub(super) fn add<const N: usize>(&mut self, edges: &Edges<'_>, grid: Grid) {
        // Placing adds half a step of the grid for the sake of rounding, which is not wanted here.
        let vertex = |[x, y]: [f32; 2]| {
            let to_pixels = 1.0 / PIXEL as f32;
            [
                grid.x.confine(x - 0.5) * to_pixels,
                grid.y.confine(y - 0.5) * to_pixels,
            ]
        };
        let columns = edges.slanted.split::<N>();
        for index in 0..edges.slanted.len {
            let hull = grid.place(columns.get(index));
            let plan = Plan::new(hull, DENSE_LEAST_BEND);
            let mut from = vertex([hull.x[0], hull.y[0]]);
            for number in 1..plan.chords {
                let to = vertex(plan.vertex(number));
                self.add_line(from, to);
                from = to;
            }
            self.add_line(from, vertex([hull.x[N - 1], hull.y[N - 1]]));
        }
        let [from, to, y] = edges.spans.map(|column| &column[..edges.span_count]);
        for index in 0..edges.span_count {
            let end = |x: f32| vertex([grid.x.place(x), grid.y.place(y[index])]);
            self.add_line(end(from[index]), end(to[index]));
        }
    }

    /// Adds a line that is under a pixel tall, a column at a time.
    #[inline(always)]
    fn add_line(&mut self, from: Vertex, to: Vertex) {
        let right = greater(from[0], to[0]);
        let mut left = lesser(from[0], to[0]);
        let sign = if from[0] < to[0] { 1.0 } else { -1.0 };
        let y_at = |x: f32| from[1] + (to[1] - from[1]) * ((x - from[0]) / (to[0] - from[0]));
        let mut column = left as i32;
        while left < right {
            let end = lesser((column + 1) as f32, right);
            let width = (end - left) * sign;
            if from[1] == to[1] {
                self.add_piece(column, width, from[1]);
            } else {
                self.add_in_column(column, width, [y_at(left), y_at(end)]);
            }
            left = end;
            column += 1;
        }
    }

    /// Adds a line within one column, whose ends have the given y.
    #[inline(always)]
    fn add_in_column(&mut self, column: i32, width: f32, ends: [f32; 2]) {
        let top = lesser(ends[0], ends[1]);
        let bottom = greater(ends[0], ends[1]);
        let border = (bottom as i32) as f32;
        if top >= border {
            return self.add_piece(column, width, (top + bottom) * 0.5);
        }
        let upper_width = width * ((border - top) / (bottom - top));
        self.add_piece(column, upper_width, (top + border) * 0.5);
        self.add_piece(column, width - upper_width, (border + bottom) * 0.5);
    }

    /// Adds a line within one pixel, whose middle has the given y.
    #[inline(always)]
    fn add_piece(&mut self, column: i32, width: f32, y: f32) {
        let row = y as i32;
        let below = width * (y - row as f32);
        let cell = row as usize * self.stride + column as usize;
        self.cells[cell] += width - below;
        self.cells[cell + self.stride] += below;
    }

    /// Sums the columns, and writes the bytes.
    pub(super) fn draw(&self, target: Target<'_>) {
        let mut sums = [0.0_f32; LONGEST_SIDE as usize];
        for (row, cells) in self
            .cells
            .chunks(self.stride)
            .take(target.height)
            .enumerate()
        {
            let pixels = &mut target.pixels[row * target.stride..][..target.width];
            for ((pixel, sum), cell) in pixels.iter_mut().zip(&mut sums).zip(cells) {
                *sum += cell;
                *pixel = (sum.abs() * 255.0 + 0.5) as u8;
            }
        }
    }
}
