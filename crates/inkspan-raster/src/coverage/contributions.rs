//! Cuts chords at pixel borders, and sums each passage through a pixel into one cell contribution.
//!
//! A chord crosses at most one column border and one row border, so it has three pieces, of which
//! any may be empty: a first, a corner and a last. A chord's last piece shares its pixel with the
//! next chord's first, so a running total of those two, noted whenever the outline leaves a pixel,
//! yields one entry per passage, however many chords it took.

use core::hint::select_unpredictable;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::Buffer;
use inkspan_simd::lanes::{MAX_LANES, count_lanes, lanes, load, store, vectors};

use super::grid::{GRID_BITS, PIXEL};
use super::vertices::{CHAIN_END, PADDING, Vertices};

/// Adding this to a small float rounds it, and leaves the integer in the low bits.
const ROUNDER: f32 = (3 << 22) as f32;

/// The bits that hold a contribution's width, which is at most a pixel either way.
const WIDTH_BITS: u32 = GRID_BITS + 2;

/// The bits by which areas are finer than cells until a contribution is summed. Without them, the
/// rounding of some hundred tiny chords in one pixel would add up to several grey values.
const FINE_BITS: u32 = 3;

/// From a depth on the grid to the factor that turns a width into a fine area.
const DEPTH_SCALE: f32 = (1 << FINE_BITS) as f32 / PIXEL as f32;

/// The contributions that are added in one step of a loop.
pub(super) const STEP: usize = 4;

/// What each passage through a pixel adds to the cells. After the last of a list comes a [`STEP`]
/// of contributions that add nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Contributions {
    pub(super) cells: Buffer<i32>,
    /// What to add to the pixel's cell in the low half, and to the cell below in the high half.
    pub(super) shares: Buffer<i32>,
}

impl Contributions {
    /// Cuts the chords, for cells with `stride` to a row, and returns the number of contributions.
    #[inline(always)]
    pub(super) fn fill<S: Simd>(&mut self, simd: S, vertices: &Vertices, stride: usize) -> usize {
        let count = vertices.len as u32 as usize;
        let (x, y) = (
            &vertices.x[..count + PADDING],
            &vertices.y[..count + PADDING],
        );
        let most = 2 * (count + MAX_LANES);
        let (cells, shares) = (self.cells.reserve(most), self.shares.reserve(most));
        let mut writer = Writer {
            cells,
            shares,
            len: 0,
            total: S::i32s::splat(simd, 0),
            total_at_exit: 0,
        };
        // Each step waits long for the one before, so three vectors are under way at once, a step
        // apart.
        let mut pieces = Chords::new(simd, x, y, 0).cut(simd, stride as i32);
        let mut chords = Chords::new(simd, x, y, lanes::<S>());
        for at in vectors::<S>(lanes::<S>()..count) {
            writer.add(pieces);
            pieces = chords.cut(simd, stride as i32);
            chords = Chords::new(simd, x, y, at + lanes::<S>());
        }
        writer.add(pieces);
        let len = writer.len as usize;
        cells[len..len + STEP].fill(0);
        shares[len..len + STEP].fill(0);
        len
    }

    /// The cells and shares of the contributions in `range`, and of as many after it as make whole
    /// steps.
    #[inline(always)]
    pub(super) fn steps(
        &self,
        range: Range<usize>,
    ) -> impl Iterator<Item = (&[i32; STEP], &[i32; STEP])> {
        let range = range.start..range.end + STEP - 1;
        self.cells[range.clone()]
            .as_chunks()
            .0
            .iter()
            .zip(self.shares[range].as_chunks().0)
    }
}

struct Writer<'a, S: Simd> {
    cells: &'a mut [i32],
    shares: &'a mut [i32],
    len: u32,
    /// The sum of all first and last pieces so far, in every lane.
    total: S::i32s,
    total_at_exit: i32,
}

impl<S: Simd> Writer<'_, S> {
    #[inline(always)]
    fn add(&mut self, pieces: Pieces<S>) {
        let sums = running_sum::<S>(pieces.first + pieces.last);
        let totals = (self.total - pieces.last + sums).compress(pieces.leaves_pixel);
        let exits = count_lanes::<S>(pieces.leaves_pixel);
        let passages = totals - totals.shift_elements_right::<1>(self.total_at_exit);
        store(
            pieces.first_cell.compress(pieces.leaves_pixel),
            self.cells,
            self.len as usize,
        );
        store(to_shares::<S>(passages), self.shares, self.len as usize);
        let last = totals[exits.wrapping_sub(1) % lanes::<S>()];
        self.total_at_exit = select_unpredictable(exits > 0, last, self.total_at_exit);
        self.total += sums[lanes::<S>() - 1];
        self.len += exits as u32;

        let has_corner = pieces.corner.simd_ne(0);
        store(
            pieces.corner_cell.compress(has_corner),
            self.cells,
            self.len as usize,
        );
        store(
            to_shares::<S>(pieces.corner).compress(has_corner),
            self.shares,
            self.len as usize,
        );
        self.len += count_lanes::<S>(has_corner) as u32;
    }
}

/// From sums of pieces to the shares of [`Contributions`].
#[inline(always)]
fn to_shares<S: Simd>(packed: S::i32s) -> S::i32s {
    let width = packed << (32 - WIDTH_BITS) >> (32 - WIDTH_BITS);
    let below = (packed + (1 << (WIDTH_BITS + FINE_BITS - 1))) >> (WIDTH_BITS + FINE_BITS);
    below << 16 | ((width - below) & 0xFFFF)
}

/// The pieces of a vector of chords: the width in the low [`WIDTH_BITS`], plus width × mean depth
/// above.
struct Pieces<S: Simd> {
    first: S::i32s,
    corner: S::i32s,
    last: S::i32s,
    first_cell: S::i32s,
    corner_cell: S::i32s,
    leaves_pixel: S::mask32s,
}

/// A vector of chords, and where along each it crosses a column and a row border, or 1 if it does
/// not.
struct Chords<S: Simd> {
    from: [S::i32s; 2],
    to: [S::i32s; 2],
    crossings: [S::f32s; 2],
}

impl<S: Simd> Chords<S> {
    #[inline(always)]
    fn new(simd: S, x: &[i32], y: &[i32], at: usize) -> Self {
        let from: [S::i32s; 2] = [load(simd, x, at), load(simd, y, at)];
        let to: [S::i32s; 2] = [
            load(simd, x, at + 1),
            load::<S, S::i32s>(simd, y, at + 1) & !CHAIN_END,
        ];
        let crossings = [
            crossing(simd, from[0], to[0]),
            crossing(simd, from[1] & !CHAIN_END, to[1]),
        ];
        Self {
            from,
            to,
            crossings,
        }
    }

    #[inline(always)]
    fn cut(self, simd: S, stride: i32) -> Pieces<S> {
        let Self {
            from: [x0, y0],
            to: [x1, y1],
            crossings: [at_column, at_row],
        } = self;
        let (is_jump, y0) = (y0.simd_lt(0), y0 & !CHAIN_END);
        let (column0, column1, row0, row1) = (
            x0 >> GRID_BITS,
            x1 >> GRID_BITS,
            y0 >> GRID_BITS,
            y1 >> GRID_BITS,
        );
        let (crosses_column, crosses_row) = (column0.simd_ne(column1), row0.simd_ne(row1));

        // The corner piece runs from `enter` to `leave`, as shares of the chord.
        let enter = at_column.min(at_row);
        let leave = (crosses_column & crosses_row).select(at_column.max(at_row), enter);
        let column_first = at_column.simd_lt(at_row);

        // Rounding lands exactly on the column border, so that each column's widths cancel.
        let width = is_jump.select(S::f32s::splat(simd, 0.0), (x1 - x0).to_float());
        let (entered, left) = (enter * width + ROUNDER, leave * width + ROUNDER);
        let (depth0, depth1) = (depth::<S>(y0), depth::<S>(y1));
        let half_fall = (y1 - y0).to_float::<S::f32s>() * (0.5 * DEPTH_SCALE);
        let corner_base = column_first.select(depth0, depth1 - (half_fall + half_fall));
        Pieces {
            first: pack::<S>(entered - ROUNDER, depth0 + half_fall * enter),
            corner: pack::<S>(left - entered, corner_base + half_fall * (enter + leave)),
            last: pack::<S>(width - (left - ROUNDER), depth1 + half_fall * (leave - 1.0)),
            first_cell: row0 * stride + column0,
            corner_cell: column_first.select(row0, row1) * stride
                + column_first.select(column1, column0),
            leaves_pixel: crosses_column | crosses_row | is_jump,
        }
    }
}

/// The share of the way from `from` to `to` at which a pixel border lies, or 1 if none does.
#[inline(always)]
fn crossing<S: Simd>(simd: S, from: S::i32s, to: S::i32s) -> S::f32s {
    let to_border: S::f32s = ((from.max(to) & -PIXEL) - from).to_float();
    let share = to_border / (to - from).to_float::<S::f32s>();
    (from ^ to)
        .simd_ge(PIXEL)
        .select(share, S::f32s::splat(simd, 1.0))
}

/// How far below its pixel's top a vertex lies.
#[inline(always)]
fn depth<S: Simd>(y: S::i32s) -> S::f32s {
    (y & (PIXEL - 1)).to_float::<S::f32s>() * DEPTH_SCALE
}

#[inline(always)]
fn pack<S: Simd>(width: S::f32s, depth: S::f32s) -> S::i32s {
    ((width * depth + ROUNDER).bitcast::<S::i32s>() << WIDTH_BITS) + width.to_int::<S::i32s>()
}

#[inline(always)]
fn running_sum<S: Simd>(mut values: S::i32s) -> S::i32s {
    values += values.shift_elements_right::<1>(0);
    values += values.shift_elements_right::<2>(0);
    if lanes::<S>() > 4 {
        values += values.shift_elements_right::<4>(0);
    }
    if lanes::<S>() > 8 {
        values += values.shift_elements_right::<8>(0);
    }
    values
}
