//! A kernel in floating point, for bitmaps with many segments to a pixel.
//!
//! The grid moves each edge by up to 1/128 of a grey value. Where a hundred edges share a pixel, as
//! they do in a hatched font at a small size, those errors can add up to more than one. This kernel
//! sums down the columns too, but does not round to the grid. Its cell is one number: how much the
//! coverage changes from the pixel above. It has no vector twin. Instead it works on batches of
//! chords, in loops without branches that the compiler can vectorize.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use inkspan_simd::lanes::{MAX_LANES, set_bits};
use inkspan_simd::{CpuToken, dispatch};

use super::edges::Edges;
use super::grid::{Grid, GridAxis, PIXEL};
use super::plan::{LEAST_BEND, Plan, bend, legs};
use super::sweep::Target;
use crate::Bounds;
use crate::float::{greater, lesser};
use crate::segments::{Columns, Hull};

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

/// The most chords that are cut at once.
const BATCH: usize = 64;

/// Floats near 1.5 × 2²³ are 1 apart. So adding this to a small number rounds it to a whole one,
/// which then fills the sum's lowest bits.
const ROUNDER: f32 = (3 << 22) as f32;

/// This stands in for a divisor of zero, whose dividend is zero too.
const TINY: f32 = 1e-20;

/// A batch of chords on the grid, none of which is over a pixel wide or tall.
struct Chords {
    /// A column for the x of the starts and one for their y, and the same for the ends.
    from: [[f32; BATCH]; 2],
    to: [[f32; BATCH]; 2],
    len: usize,
}

impl Chords {
    const EMPTY: Self = Self {
        from: [[0.0; _]; 2],
        to: [[0.0; _]; 2],
        len: 0,
    };

    #[inline(always)]
    fn set(&mut self, index: usize, from: [f32; 2], to: [f32; 2]) {
        [self.from[0][index], self.from[1][index]] = from;
        [self.to[0][index], self.to[1][index]] = to;
    }
}

/// What the edges add to the cells, in which a full pixel is 1.
///
/// An edge adds to several neighbouring cells. Those amounts are kept together under the first of
/// them until drawing, since a load that straddles a recent store would stall.
#[derive(Clone, Debug, Default)]
pub(super) struct DenseCells {
    /// For each pixel, what its chords add to three cells down its own column and down the next.
    chords: Vec<[[f32; 3]; 2]>,
    /// For each pixel, the same for two cells of each column, from the ends of spans. These amounts
    /// also go to all cells further right, so that a span takes the same time at any length.
    span_ends: Vec<[[f32; 2]; 2]>,
    stride: usize,
}

impl DenseCells {
    /// Starts on a bitmap. Edges on its right and bottom borders need a column and a row more.
    pub(super) fn clear(&mut self, bounds: Bounds) {
        self.stride = bounds.width as usize + 1;
        let len = self.stride * (bounds.height as usize + 1);
        self.chords.clear();
        self.chords.resize(len, [[0.0; _]; _]);
        self.span_ends.clear();
        self.span_ends.resize(len, [[0.0; _]; _]);
    }

    /// Adds some edges.
    #[inline(never)]
    pub(super) fn add<const N: usize>(&mut self, cpu: CpuToken, edges: &Edges<'_>, grid: Grid) {
        self.add_slanted::<N>(cpu, edges.slanted, grid);
        for first in (0..edges.span_count).step_by(BATCH) {
            let len = BATCH.min(edges.span_count - first);
            let [from, to, y] = edges.spans.map(|column| &column[first..][..len]);
            self.add_span_ends(from, y, 1.0, grid);
            self.add_span_ends(to, y, -1.0, grid);
        }
    }

    /// Adds a batch of starts of spans, whose `sign` is 1, or of ends, whose `sign` is −1.
    #[inline(never)]
    fn add_span_ends(&mut self, x: &[f32], y: &[f32], sign: f32, grid: Grid) {
        let len = x.len().min(y.len()).min(BATCH);
        let mut first_cells = [0; BATCH];
        let mut amounts = [[[0.0; 2]; 2]; BATCH];
        let stride = self.stride as f32;
        for index in 0..len {
            let x = in_pixels(grid.x, grid.x.place(x[index]));
            let y = in_pixels(grid.y, grid.y.place(y[index]));
            first_cells[index] = to_index(floor(y) * stride + floor(x));
            let in_next_column = (x - floor(x)) * sign;
            let depth = y - floor(y);
            let in_rows = |width: f32| [width * (1.0 - depth), width * depth];
            amounts[index] = [in_rows(sign - in_next_column), in_rows(in_next_column)];
        }
        for (&first_cell, amounts) in first_cells.iter().zip(&amounts).take(len) {
            let cells = self.span_ends[first_cell as usize].as_flattened_mut();
            for (cell, amount) in cells.iter_mut().zip(amounts.as_flattened()) {
                *cell += amount;
            }
        }
    }

    fn add_slanted<const N: usize>(&mut self, cpu: CpuToken, segments: Columns<'_>, grid: Grid) {
        let columns = segments.split::<N>();
        // Most segments are short lines, each of which is its own chord and needs no plan.
        let mut lines = Chords::EMPTY;
        let mut planned = Chords::EMPTY;
        for first in (0..segments.len).step_by(BATCH) {
            let len = BATCH.min(segments.len - first);
            let batch = columns.slice(first, len);
            let mut needs_plan = [0_u32; BATCH];
            for (index, needs_plan) in needs_plan.iter_mut().enumerate().take(len) {
                let placed = grid.place(batch.get(index));
                let is_chord = is_short_line(placed);
                let Hull { x, y } = placed;
                // A chord without width adds nothing.
                let end = if is_chord { x[N - 1] } else { x[0] };
                lines.set(index, [x[0], y[0]], [end, y[N - 1]]);
                *needs_plan = u32::from(!is_chord);
            }
            lines.len = len;
            self.add_chords(cpu, &mut lines, grid);

            let bits = needs_plan.iter().rev();
            for index in set_bits(bits.fold(0, |bits, &bit| (bits << 1) | u64::from(bit))) {
                self.add_planned(cpu, grid.place(batch.get(index)), &mut planned, grid);
            }
        }
        self.add_chords(cpu, &mut planned, grid);
    }

    /// Appends the chords of a `placed` segment to `chords`, which are added whenever they are
    /// full.
    #[inline(always)]
    fn add_planned<const N: usize>(
        &mut self,
        cpu: CpuToken,
        placed: Hull<f32, N>,
        chords: &mut Chords,
        grid: Grid,
    ) {
        let plan = Plan::new(placed, DENSE_LEAST_BEND);
        let end = [placed.x[N - 1], placed.y[N - 1]];
        let mut from = [placed.x[0], placed.y[0]];
        for number in 1..plan.chords + 1 {
            let to = select_unpredictable(number < plan.chords, plan.vertex::<N>(number), end);
            chords.set(chords.len % BATCH, from, to);
            chords.len += 1;
            if chords.len == BATCH {
                self.add_chords(cpu, chords, grid);
            }
            from = to;
        }
    }

    /// Adds a batch of chords, and empties it.
    #[inline(never)]
    fn add_chords(&mut self, cpu: CpuToken, chords: &mut Chords, grid: Grid) {
        dispatch!(cpu, _simd => self.cut_and_add(chords, grid), plain => self.cut_and_add(chords, grid));
    }

    #[inline(always)]
    fn cut_and_add(&mut self, chords: &mut Chords, grid: Grid) {
        let len = core::mem::take(&mut chords.len).min(BATCH);
        let mut first_cells = [0; BATCH];
        let mut amounts = [[[0.0; BATCH]; 3]; 2];
        let stride = self.stride as f32;
        for index in 0..len.next_multiple_of(MAX_LANES) {
            let vertex = |[x, y]: &[[f32; BATCH]; 2]| {
                [in_pixels(grid.x, x[index]), in_pixels(grid.y, y[index])]
            };
            let ([column, row], gains) = cut(vertex(&chords.from), vertex(&chords.to));
            first_cells[index] = to_index(row * stride + column);
            for (amounts, gains) in amounts.iter_mut().zip(gains) {
                [amounts[0][index], amounts[1][index], amounts[2][index]] = gains;
            }
        }
        for (index, &first_cell) in first_cells.iter().enumerate().take(len) {
            for (cells, amounts) in self.chords[first_cell as usize].iter_mut().zip(&amounts) {
                for (cell, amounts) in cells.iter_mut().zip(amounts) {
                    *cell += amounts[index];
                }
            }
        }
    }

    /// Sums the columns, and writes the bytes.
    pub(super) fn draw(&self, target: &mut Target<'_>) {
        // For each column: its sum so far, and what earlier rows have added to its next two cells.
        let mut columns = [[0.0_f32; 3]; LONGEST_SIDE as usize];
        for row in 0..target.height {
            let pixels = &mut target.pixels[row * target.stride..][..target.width];
            let first = row * self.stride;
            let amounts = self.chords[first..].iter().zip(&self.span_ends[first..]);
            let mut from_left = [0.0; 3];
            let mut spans = [0.0; 2];
            for ((pixel, column), (&[own, next], ends)) in
                pixels.iter_mut().zip(&mut columns).zip(amounts)
            {
                spans = [spans[0] + ends[0][0], spans[1] + ends[0][1]];
                let [sum, here, below] = *column;
                *column = [
                    sum + (here + own[0] + from_left[0] + spans[0]),
                    below + own[1] + from_left[1] + spans[1],
                    own[2] + from_left[2],
                ];
                *pixel = (column[0].abs() * 255.0 + 0.5) as u8;
                from_left = next;
                spans = [spans[0] + ends[1][0], spans[1] + ends[1][1]];
            }
        }
    }
}

/// A placed coordinate in pixels, from the bitmap's top left corner.
#[inline(always)]
fn in_pixels(axis: GridAxis, placed: f32) -> f32 {
    // Placing adds half a step of the grid for the sake of rounding, which is not wanted here.
    axis.confine(placed - 0.5) * (1.0 / PIXEL as f32)
}

/// The pixel that holds a position. On a border it may be the one before, but is never negative.
#[inline(always)]
fn floor(position: f32) -> f32 {
    (position - 0.5 + ROUNDER) - ROUNDER
}

/// Converts a small whole number. Unlike a cast, which saturates, this vectorizes well.
#[inline(always)]
fn to_index(whole: f32) -> u32 {
    (whole + ROUNDER).to_bits() - ROUNDER.to_bits()
}

/// Whether a placed segment is straight, and at most a pixel wide and tall.
#[inline(always)]
fn is_short_line<const N: usize>(Hull { x, y }: Hull<f32, N>) -> bool {
    let length = greater((x[N - 1] - x[0]).abs(), (y[N - 1] - y[0]).abs());
    (length <= PIXEL as f32) & (bend::<N>(legs(x), legs(y)) < DENSE_LEAST_BEND)
}

/// Cuts a chord at the borders of the two by two pixels that hold it. It returns the column and the
/// row of the first of those, and for each of the two columns what three cells from that row on
/// gain.
#[inline(always)]
fn cut(from: [f32; 2], to: [f32; 2]) -> ([f32; 2], [[f32; 3]; 2]) {
    let column = floor(lesser(from[0], to[0]));
    let row = floor(lesser(from[1], to[1]));
    let [start_x, end_x] = [from[0] - column, to[0] - column];
    let [start_y, end_y] = [from[1] - row, to[1] - row];
    let left_width = lesser(end_x, 1.0) - lesser(start_x, 1.0);
    let right_width = greater(end_x, 1.0) - greater(start_x, 1.0);
    let left_y = if start_x < end_x { start_y } else { end_y };
    let right_y = if start_x < end_x { end_y } else { start_y };
    let left_share = left_width.abs() / greater((end_x - start_x).abs(), TINY);
    let border_y = left_y + (right_y - left_y) * left_share;
    let amounts = [
        in_column(left_width, left_y, border_y),
        in_column(right_width, border_y, right_y),
    ];
    ([column, row], amounts)
}

/// What a line within one column adds to three cells. Its ends lie from 0 to 2 pixels below the top
/// of the first cell.
#[inline(always)]
fn in_column(width: f32, one_end: f32, other_end: f32) -> [f32; 3] {
    let depth = (one_end + other_end) * 0.5;
    // This is the mean depth below the top of the second row, where all above that counts as zero.
    let [one, other] = [greater(one_end - 1.0, 0.0), greater(other_end - 1.0, 0.0)];
    let height = greater((one_end - other_end).abs(), TINY);
    let second_depth = lesser(one, other) + (one - other) * (one - other) * 0.5 / height;
    [
        width * (1.0 - depth + second_depth),
        width * (depth - 2.0 * second_depth),
        width * second_depth,
    ]
}
