//! Cuts chords at pixel borders, and lists what each piece adds to the cells.
//!
//! A chord is under a pixel wide and tall, so it crosses at most one column border and one row
//! border. That gives three pieces, of which any may be empty:
//!
//! ```text
//!   +-------+-------+
//!   |  o.   |       |     The first piece lies in the pixel of the chord's start,
//!   |    '. |       |
//!   |      '|.      |     the corner piece between the two borders,
//!   +-------+-'.----+
//!   |       |   'o  |     and the last piece in the pixel of its end.
//!   +-------+-------+
//! ```
//!
//! The last piece shares its pixel with the next chord's first, so they make one contribution.
//!
//! A *share* is a fraction in 15 bits. The share of a chord that lies before a border, times the
//! chord's width, rounds to exactly that border. So the widths in each column cancel exactly.

use fearless_simd::prelude::*;
use inkspan_simd::Buffer;
use inkspan_simd::lanes::{lanes, load, previous, store};

use super::grid::{GRID_BITS, PIXEL};
use super::product::{SHARE_BITS, rounded_product, rounded_products};
use super::vertices::{PADDING, Vertices};
use crate::float::lesser;

/// The greatest share. It stands for the whole, since it changes no width that a chord can have.
const WHOLE: i32 = (1 << SHARE_BITS) - 1;

/// The bits of a grid coordinate that tell where in its pixel it lies.
const FRACTION: i32 = PIXEL - 1;

/// The number of contributions that are added in one step of a loop.
pub(super) const STEP: usize = 4;

/// What the chords add to the cells, with a column for each field. After the last contribution
/// comes a [`STEP`] of them that add nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Contributions {
    /// The number of the pixel's cell, modulo 2¹⁶.
    pub(super) cell: Buffer<u16>,
    /// The pixel's row. Only a bitmap of several bands needs it, and others may lack it.
    pub(super) row: Buffer<u16>,
    /// What to add to the pixel's cell.
    pub(super) own: Buffer<i16>,
    /// What to add to the cell below.
    pub(super) below: Buffer<i16>,
    pub(super) len: usize,
}

/// The columns of [`Contributions`] while they are written.
pub(super) struct Writer<'a> {
    pub(super) cell: &'a mut [u16],
    row: &'a mut [u16],
    pub(super) own: &'a mut [i16],
    pub(super) below: &'a mut [i16],
    /// In 32 bits, adding a length cannot overflow, which halves the bounds checks.
    len: u32,
    stride: u16,
}

/// Part of a chord, or the sum of several parts in one pixel.
#[derive(Clone, Copy, Default)]
struct Piece {
    width: i32,
    /// The width times the mean depth, which is what the cell below gets.
    below: i32,
}

impl Piece {
    /// Adds a part whose two ends' depths below the pixel's top sum to `depths`. Twice a depth on
    /// the grid is that depth as a share of the pixel.
    #[inline(always)]
    fn add(&mut self, width: i32, depths: i32) {
        self.width += width;
        self.below += rounded_product(width, depths);
    }
}

impl Contributions {
    /// Empties the list, and makes room for `count` contributions to cells with `stride` to a row.
    #[inline(always)]
    pub(super) fn writer(&mut self, count: usize, stride: usize) -> Writer<'_> {
        let length = count + STEP;
        Writer {
            cell: self.cell.reserve(length),
            row: self.row.reserve(length),
            own: self.own.reserve(length),
            below: self.below.reserve(length),
            len: 0,
            stride: stride as u16,
        }
    }

    /// Cuts the chords, for cells with `stride` to a row.
    ///
    /// It sums all that a chain adds while it stays in one pixel. Such a sum can pass 16 bits, which
    /// does no harm if the cells wrap round as well, as `cells_wrap` says.
    pub(super) fn cut(&mut self, vertices: &Vertices, stride: usize, cells_wrap: bool) {
        let count = vertices.len;
        let mut writer = self.writer(2 * count, stride);
        let (x, to_x) = (&vertices.x[..count], &vertices.to_x[..count]);
        let (y, to_y) = (&vertices.y[..count], &vertices.y[1..=count]);
        // This is all that the chain has added since it entered its present pixel.
        let mut pending = Piece::default();
        for index in 0..count {
            let (x0, y0) = (x[index], y[index]);
            let dx = to_x[index] - x0;
            let dy = to_y[index] - y0;
            let depth = y0 & FRACTION;
            let column_step = ((x0 & FRACTION) + dx) >> GRID_BITS;
            let row_step = (depth + dy) >> GRID_BITS;
            let (column, row) = (x0 >> GRID_BITS, y0 >> GRID_BITS);
            if dx == 0 {
                // The chord adds nothing, but it may jump to another chain.
                writer.push(column, row, core::mem::take(&mut pending));
                continue;
            }
            if (column_step | row_step) == 0 {
                pending.add(dx, 2 * depth + dy);
                if !cells_wrap {
                    writer.push(column, row, core::mem::take(&mut pending));
                }
                continue;
            }

            let at_column = share_before_border(x0, dx);
            let at_row = share_before_border(y0, dy);
            let enter = at_column.min(at_row);
            let (mut width, mut height) = (rounded_product(dx, enter), rounded_product(dy, enter));
            pending.add(width, 2 * depth + height);
            writer.push(column, row, core::mem::take(&mut pending));
            if column_step * row_step != 0 {
                let leave = at_column.max(at_row);
                let (left_width, left_height) =
                    (rounded_product(dx, leave), rounded_product(dy, leave));
                // The corner piece lies in the row of its middle.
                let middle = depth + ((height + left_height) >> 1);
                let mut corner = Piece::default();
                corner.add(left_width - width, 2 * (middle & FRACTION));
                let corner_column = column + if at_column < at_row { column_step } else { 0 };
                writer.push(corner_column, row + (middle >> GRID_BITS), corner);
                (width, height) = (left_width, left_height);
            }
            pending.add(dx - width, 2 * ((depth + dy) & FRACTION) - (dy - height));
        }
        self.len = writer.finish();
    }

    /// The vector twin of [`cut`](Self::cut). It makes a contribution of every vertex, since adding
    /// those costs less than summing the ones that share a pixel.
    #[inline(always)]
    pub(super) fn cut_in_lanes<S: Simd>(
        &mut self,
        simd: S,
        vertices: &Vertices,
        stride: usize,
        needs_rows: bool,
    ) {
        let count = vertices.len as u32 as usize;
        let length = count + PADDING;
        let (x, to_x, y) = (
            &vertices.x[..length],
            &vertices.to_x[..length],
            &vertices.y[..length],
        );
        let mut writer = self.writer(2 * length, stride);
        let zero = S::i16s::splat(simd, 0);
        let mut last_before = Pieces::<S> {
            width: zero,
            below: zero,
        };
        let mut at = 0;
        while at < count {
            let chords = Chords::new(simd, x, to_x, y, at);
            let Chords {
                dx,
                dy,
                depth,
                at_column,
                at_row,
                column,
                row,
                ..
            } = chords;
            let column_step = (chords.inset + dx) >> GRID_BITS;
            let row_step = (depth + dy) >> GRID_BITS;
            let enter = at_column.min(at_row);
            let leave = (column_step * row_step)
                .simd_eq(0)
                .select(enter, at_column.max(at_row));
            let width = rounded_products(simd, dx, enter);
            let height = rounded_products(simd, dy, enter);
            let left_width = rounded_products(simd, dx, leave);
            let left_height = rounded_products(simd, dy, leave);

            let first = Pieces::new(simd, width, depth + depth + height);
            let end_depth = (depth + dy) & FRACTION as i16;
            let last = Pieces::new(
                simd,
                dx - left_width,
                end_depth + end_depth - (dy - left_height),
            );
            let at_vertex = Pieces::<S> {
                width: first.width + previous::<S, _>(last_before.width, last.width),
                below: first.below + previous::<S, _>(last_before.below, last.below),
            };
            last_before = last;
            writer.push_lanes(column, row, at_vertex, None, needs_rows);

            let middle = depth + ((height + left_height) >> 1);
            let corner = Pieces::new(simd, left_width - width, (middle & FRACTION as i16) << 1);
            let corner_column = column + at_column.simd_lt(at_row).select(column_step, zero);
            let corner_row = row + (middle >> GRID_BITS);
            let has_corner = corner.width.simd_ne(0);
            writer.push_lanes(
                corner_column,
                corner_row,
                corner,
                Some(has_corner),
                needs_rows,
            );
            at += S::i16s::LEN;
        }
        self.len = writer.finish();
    }
}

/// The share of a chord that lies before the next pixel border along one axis, or [`WHOLE`] if the
/// chord ends first. The chord starts at `from`, and moves by `length`.
#[inline(always)]
fn share_before_border(from: i32, length: i32) -> i32 {
    let border = if length < 0 { 0 } else { PIXEL };
    let distance = border - (from & FRACTION);
    lesser(
        (distance << SHARE_BITS) as f32 / length as f32,
        WHOLE as f32,
    ) as i32
}

/// The vector twin of [`share_before_border`].
#[inline(always)]
fn shares_before_border<S: Simd>(from: S::i32s, length: S::i32s) -> S::i32s {
    let border = !(length >> 31) & PIXEL;
    let distance = border - (from & FRACTION);
    let share = (distance << SHARE_BITS).to_float::<S::f32s>() / length.to_float::<S::f32s>();
    share.min(WHOLE as f32).to_int()
}

impl Writer<'_> {
    #[inline(always)]
    fn push(&mut self, column: i32, row: i32, piece: Piece) {
        let at = self.len as usize;
        self.cell[at] = (row as u16)
            .wrapping_mul(self.stride)
            .wrapping_add(column as u16);
        self.row[at] = row as u16;
        self.own[at] = (piece.width - piece.below) as i16;
        self.below[at] = piece.below as i16;
        self.len += 1;
    }

    /// Appends the `chosen` lanes, or else all of them.
    #[inline(always)]
    fn push_lanes<S: Simd>(
        &mut self,
        column: S::i16s,
        row: S::i16s,
        pieces: Pieces<S>,
        chosen: Option<S::mask16s>,
        needs_rows: bool,
    ) {
        let at = self.len as usize;
        let cell = row * self.stride.cast_signed() + column;
        store(keep::<S>(cell, chosen).cast_unsigned(), self.cell, at);
        store(keep::<S>(pieces.width - pieces.below, chosen), self.own, at);
        store(keep::<S>(pieces.below, chosen), self.below, at);
        if needs_rows {
            store(keep::<S>(row, chosen).cast_unsigned(), self.row, at);
        }
        self.len += match chosen {
            Some(chosen) => chosen.to_bitmask().count_ones(),
            None => S::i16s::LEN as u32,
        };
    }

    /// Ends the list, and returns its length.
    #[inline(always)]
    fn finish(mut self) -> usize {
        self.add_nothing_at(self.len as usize);
        self.len as usize
    }

    /// Writes a [`STEP`] of contributions that add nothing.
    #[inline(always)]
    pub(super) fn add_nothing_at(&mut self, at: usize) {
        self.cell[at..at + STEP].copy_from_slice(&[0, 1, 2, 3]);
        self.own[at..at + STEP].fill(0);
        self.below[at..at + STEP].fill(0);
    }
}

/// Moves the `chosen` lanes to the front.
#[inline(always)]
fn keep<S: Simd>(values: S::i16s, chosen: Option<S::mask16s>) -> S::i16s {
    match chosen {
        Some(chosen) => values.compress(chosen),
        None => values,
    }
}

/// The vector twin of [`Piece`].
#[derive(Clone, Copy)]
struct Pieces<S: Simd> {
    width: S::i16s,
    below: S::i16s,
}

impl<S: Simd> Pieces<S> {
    #[inline(always)]
    fn new(simd: S, width: S::i16s, depths: S::i16s) -> Self {
        let below = rounded_products(simd, width, depths);
        Self { width, below }
    }
}

/// Chords in 16-bit lanes, of which a vector has twice as many as of 32-bit ones.
#[derive(Clone, Copy)]
struct Chords<S: Simd> {
    /// The pixel in which each starts. These wrap round, as the numbers of the cells do.
    column: S::i16s,
    row: S::i16s,
    /// How far each starts from that pixel's left side, and from its top.
    inset: S::i16s,
    depth: S::i16s,
    dx: S::i16s,
    /// For a jump between chains this means nothing, which does no harm as a jump has no width.
    dy: S::i16s,
    at_column: S::i16s,
    at_row: S::i16s,
}

impl<S: Simd> Chords<S> {
    #[inline(always)]
    fn new(simd: S, x: &[i32], to_x: &[i32], y: &[i32], at: usize) -> Self {
        let next = at + lanes::<S>();
        let x0: [S::i32s; 2] = [load(simd, x, at), load(simd, x, next)];
        let y0: [S::i32s; 2] = [load(simd, y, at), load(simd, y, next)];
        let x1: [S::i32s; 2] = [load(simd, to_x, at), load(simd, to_x, next)];
        let y1: [S::i32s; 2] = [load(simd, y, at + 1), load(simd, y, next + 1)];
        let dx = [x1[0] - x0[0], x1[1] - x0[1]];
        let dy = [y1[0] - y0[0], y1[1] - y0[1]];
        Self {
            column: pixel_numbers::<S>(x0),
            row: pixel_numbers::<S>(y0),
            inset: (x0[0] & FRACTION).saturating_narrow(x0[1] & FRACTION),
            depth: (y0[0] & FRACTION).saturating_narrow(y0[1] & FRACTION),
            dx: dx[0].saturating_narrow(dx[1]),
            dy: dy[0].saturating_narrow(dy[1]),
            at_column: shares_before_border::<S>(x0[0], dx[0])
                .saturating_narrow(shares_before_border::<S>(x0[1], dx[1])),
            at_row: shares_before_border::<S>(y0[0], dy[0])
                .saturating_narrow(shares_before_border::<S>(y0[1], dy[1])),
        }
    }
}

/// The numbers of the pixels in which some grid coordinates lie. They may need all 16 bits.
#[inline(always)]
fn pixel_numbers<S: Simd>([low, high]: [S::i32s; 2]) -> S::i16s {
    let (low, high) = (
        low.cast_unsigned() >> GRID_BITS,
        high.cast_unsigned() >> GRID_BITS,
    );
    low.relaxed_narrow(high).cast_signed()
}
