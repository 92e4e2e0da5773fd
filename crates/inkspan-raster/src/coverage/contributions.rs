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

use core::hint::select_unpredictable;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{count_lanes, lanes, load, previous, store};
use inkspan_simd::{Buffer, FloatLanes, UnalignedBuffer};

use super::grid::{GRID_BITS, PIXEL};
use super::narrow_lanes::{
    SHARE_BITS, narrow, narrow_unsigned, rounded_product, rounded_products, widen_pairs,
};
use super::packed::{Piece, Place, cell_of, piece, pieces, place};
use super::vertices::{PADDING, Vertices};
use crate::float::lesser;

/// The greatest share. It stands for the whole, since it changes no width that a chord can have.
const WHOLE: i32 = (1 << SHARE_BITS) - 1;

/// The bits of a grid coordinate that tell where in its pixel it lies.
const FRACTION: i32 = PIXEL - 1;

/// The number of contributions that are added in one turn of the unrolled loop.
pub(super) const UNROLL: usize = 8;

/// What the chords add to the cells. A *contribution* is a piece, or a sum of pieces, and the pixel
/// in which it lies. After the last come [`UNROLL`] more that add nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Contributions {
    pub(super) places: UnalignedBuffer<Place>,
    pub(super) pieces: UnalignedBuffer<Piece>,
    pub(super) len: usize,
    /// The vector pass keeps the shares before column borders and before row borders here.
    shares: [Buffer<i16>; 2],
}

/// The columns of [`Contributions`] while they are written.
pub(super) struct Writer<'a> {
    pub(super) places: &'a mut [Place],
    pub(super) pieces: &'a mut [Piece],
    /// In 32 bits, adding a length cannot overflow, which halves the bounds checks.
    len: u32,
}

impl Contributions {
    /// Empties the list, and makes room for `count` contributions.
    #[inline(always)]
    pub(super) fn writer(&mut self, count: usize) -> Writer<'_> {
        Writer::new(&mut self.places, &mut self.pieces, count)
    }

    /// Cuts the chords, for cells with `stride` to a row.
    ///
    /// Consecutive pieces in one pixel are summed into one contribution. A long sum can wrap round,
    /// which is harmless only if the cells do too. So whole chords are merged only if `cells_wrap`.
    pub(super) fn cut(&mut self, vertices: &Vertices, stride: usize, cells_wrap: bool) {
        let count = vertices.len;
        let mut writer = self.writer(2 * count);
        let from_x = &vertices.x[..count];
        let from_y = &vertices.y[..count];
        let to_x = &vertices.to_x[..count];
        let to_y = &vertices.y[1..=count];
        let place_of =
            |column: i32, row: i32| place(row as u16, (row * stride as i32 + column) as u16);
        // This is all that the chain has added since it entered its present pixel.
        let mut pending: Piece = 0;
        for index in 0..count {
            let x = from_x[index];
            let y = from_y[index];
            let dx = to_x[index] - x;
            let dy = to_y[index] - y;
            let depth = y & FRACTION;
            // Two coordinates lie in different pixels if they differ in a bit above the fraction.
            let crosses_column = (x ^ to_x[index]) >= PIXEL;
            let crosses_row = (y ^ to_y[index]) >= PIXEL;
            if !(crosses_column | crosses_row | (dx == 0)) && cells_wrap {
                pending = pending.wrapping_add(piece(dx, 2 * depth + dy));
                continue;
            }
            let column = x >> GRID_BITS;
            let row = y >> GRID_BITS;
            if dx == 0 {
                // The chord adds nothing, but it may jump to another chain. The last chord is such
                // a jump, so nothing is pending after the loop.
                writer.push(place_of(column, row), pending);
                pending = 0;
                continue;
            }

            let mut width;
            let mut height;
            if crosses_column & crosses_row {
                let at_column = share_before_border(x, dx);
                let at_row = share_before_border(y, dy);
                width = rounded_product(dx, at_column.min(at_row));
                height = rounded_product(dy, at_column.min(at_row));
                pending = pending.wrapping_add(piece(width, 2 * depth + height));

                // The chord has run this far when it exits the corner piece, at the second border.
                let exit_width = rounded_product(dx, at_column.max(at_row));
                let exit_height = rounded_product(dy, at_column.max(at_row));
                // The corner piece lies in the row of its middle.
                let middle = depth + ((height + exit_height) >> 1);
                let corner_x = select_unpredictable(at_column < at_row, to_x[index], x);
                writer.push(
                    place_of(corner_x >> GRID_BITS, row + (middle >> GRID_BITS)),
                    piece(exit_width - width, 2 * (middle & FRACTION)),
                );
                width = exit_width;
                height = exit_height;
            } else {
                let from = select_unpredictable(crosses_column, x, y);
                let length = select_unpredictable(crosses_column, dx, dy);
                let share = share_before_border(from, length);
                width = rounded_product(dx, share);
                height = rounded_product(dy, share);
                pending = pending.wrapping_add(piece(width, 2 * depth + height));
            }
            writer.push(place_of(column, row), pending);
            pending = piece(dx - width, 2 * (to_y[index] & FRACTION) - (dy - height));
        }
        self.len = writer.finish();
    }

    /// The vector twin of [`cut`](Self::cut), which works in 16-bit lanes. It makes a contribution
    /// of every vertex, since adding those costs less than summing the ones that share a pixel.
    ///
    /// Cutting keeps a CPU's vector units busy and leaves the others idle. So if the bitmap's
    /// `cells` are given, it adds most contributions to them on the way, and returns how many it
    /// has added.
    #[inline(always)]
    pub(super) fn cut_in_lanes<S: Simd>(
        &mut self,
        simd: S,
        vertices: &Vertices,
        stride: usize,
        mut cells: Option<&mut [Piece]>,
    ) -> usize {
        let count = vertices.len as u32 as usize;
        let length = count + PADDING;
        let columns = [
            &vertices.x[..length],
            &vertices.to_x[..length],
            &vertices.y[..length],
        ];
        // A CPU overlaps the divisions of more vectors if they have a short loop of their own.
        let [at_columns, at_rows] = &mut self.shares;
        let at_columns = at_columns.reserve(length);
        let at_rows = at_rows.reserve(length);
        let mut at = 0;
        while at < count {
            let [at_column, at_row] = Chords::load(simd, columns, at).shares_before_borders(simd);
            store(at_column, at_columns, at);
            store(at_row, at_rows, at);
            at += S::i16s::LEN;
        }

        let mut writer = Writer::new(&mut self.places, &mut self.pieces, 2 * length);
        let stride = stride as i16;
        let mut added = 0;
        // Picking out the corner pieces takes long, so it overlaps with cutting the next vector.
        let mut corners = [S::i32s::splat(simd, 0); 2];
        let mut corner_places = corners;
        let mut last_before = S::i32s::splat(simd, 0);
        let mut at = 0;
        while at < count {
            let at_column: S::i16s = load(simd, at_columns, at);
            let at_row: S::i16s = load(simd, at_rows, at);
            let chords = Chords::load(simd, columns, at);
            if let Some(cells) = &mut cells
                && at > 0
            {
                // These were listed in earlier turns of the loop, so adding them waits for nothing.
                let earlier = added..added + S::i16s::LEN;
                for (&place, &piece) in writer.places[earlier.clone()]
                    .iter()
                    .zip(&writer.pieces[earlier])
                {
                    let cell = &mut cells[usize::from(cell_of(place))];
                    *cell = cell.wrapping_add(piece);
                }
                added = at;
            }
            at += S::i16s::LEN;
            writer.push_nonzero_lanes::<S>(corner_places, corners);

            let dx = narrow(simd, chords.dx);
            // The height of a jump between chains may not fit 16 bits. That does no harm, because a
            // jump has no width.
            let dy = narrow(simd, chords.dy);
            let (column, inset) = split_at_pixels(simd, chords.x);
            let (row, depth) = split_at_pixels(simd, chords.y);
            let column_step = (inset + dx) >> GRID_BITS;
            let row_step = (depth + dy) >> GRID_BITS;
            // The corner piece lies between the shares `entry` and `exit`. It is empty unless the
            // chord crosses both a column border and a row border.
            let entry = at_column.min(at_row);
            let exit = (column_step * row_step)
                .simd_eq(0)
                .select(entry, at_column.max(at_row));
            let width = rounded_products(simd, dx, entry);
            let height = rounded_products(simd, dy, entry);
            let exit_width = rounded_products(simd, dx, exit);
            let exit_height = rounded_products(simd, dy, exit);

            let first = pieces(simd, width, depth + depth + height);
            let end_depth = (depth + dy) & FRACTION as i16;
            let last = pieces(
                simd,
                dx - exit_width,
                end_depth + end_depth - (dy - exit_height),
            );
            let places = widen_pairs(simd, row * stride + column, row);
            writer.push_lanes::<S>(places[0], first[0] + previous::<S, _>(last_before, last[0]));
            writer.push_lanes::<S>(places[1], first[1] + previous::<S, _>(last[0], last[1]));
            last_before = last[1];

            let middle = depth + ((height + exit_height) >> 1);
            corners = pieces(simd, exit_width - width, (middle & FRACTION as i16) << 1);
            let column = column + (at_column.simd_lt(at_row).to_vector() & column_step);
            let row = row + (middle >> GRID_BITS);
            corner_places = widen_pairs(simd, row * stride + column, row);
        }
        writer.push_nonzero_lanes::<S>(corner_places, corners);
        self.len = writer.finish();
        added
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
    share.lesser(WHOLE as f32).small_to_int()
}

/// Two vectors of chords, which make one of 16-bit lanes.
#[derive(Clone, Copy)]
struct Chords<S: Simd> {
    x: [S::i32s; 2],
    y: [S::i32s; 2],
    dx: [S::i32s; 2],
    dy: [S::i32s; 2],
}

impl<S: Simd> Chords<S> {
    #[inline(always)]
    fn load(simd: S, [x, to_x, y]: [&[i32]; 3], at: usize) -> Self {
        let next = at + lanes::<S>();
        let to_x: [S::i32s; 2] = [load(simd, to_x, at), load(simd, to_x, next)];
        let to_y: [S::i32s; 2] = [load(simd, y, at + 1), load(simd, y, next + 1)];
        let x: [S::i32s; 2] = [load(simd, x, at), load(simd, x, next)];
        let y: [S::i32s; 2] = [load(simd, y, at), load(simd, y, next)];
        Self {
            x,
            y,
            dx: [to_x[0] - x[0], to_x[1] - x[1]],
            dy: [to_y[0] - y[0], to_y[1] - y[1]],
        }
    }

    /// The shares before a column border, and those before a row border.
    #[inline(always)]
    fn shares_before_borders(self, simd: S) -> [S::i16s; 2] {
        let Self { x, y, dx, dy } = self;
        [
            narrow(
                simd,
                [
                    shares_before_border::<S>(x[0], dx[0]),
                    shares_before_border::<S>(x[1], dx[1]),
                ],
            ),
            narrow(
                simd,
                [
                    shares_before_border::<S>(y[0], dy[0]),
                    shares_before_border::<S>(y[1], dy[1]),
                ],
            ),
        ]
    }
}

/// Splits grid coordinates into the numbers of their pixels, and the fractions within those. The
/// last border of the widest bitmap has the number 2¹⁵, so the numbers need all 16 bits.
#[inline(always)]
fn split_at_pixels<S: Simd>(simd: S, [first, second]: [S::i32s; 2]) -> (S::i16s, S::i16s) {
    (
        narrow_unsigned(simd, [first >> GRID_BITS, second >> GRID_BITS]),
        narrow(simd, [first & FRACTION, second & FRACTION]),
    )
}

impl<'a> Writer<'a> {
    #[inline(always)]
    fn new(
        places: &'a mut UnalignedBuffer<Place>,
        pieces: &'a mut UnalignedBuffer<Piece>,
        count: usize,
    ) -> Self {
        Self {
            places: places.reserve(count + UNROLL),
            pieces: pieces.reserve(count + UNROLL),
            len: 0,
        }
    }

    #[inline(always)]
    fn push(&mut self, place: Place, piece: Piece) {
        self.places[self.len as usize] = place;
        self.pieces[self.len as usize] = piece;
        self.len += 1;
    }

    #[inline(always)]
    fn push_lanes<S: Simd>(&mut self, places: S::i32s, pieces: S::i32s) {
        store(places, self.places, self.len as usize);
        store(pieces, self.pieces, self.len as usize);
        self.len += lanes::<S>() as u32;
    }

    #[inline(always)]
    fn push_nonzero_lanes<S: Simd>(&mut self, places: [S::i32s; 2], pieces: [S::i32s; 2]) {
        for half in 0..2 {
            let is_chosen = pieces[half].simd_ne(0);
            store(
                places[half].compress(is_chosen),
                self.places,
                self.len as usize,
            );
            store(
                pieces[half].compress(is_chosen),
                self.pieces,
                self.len as usize,
            );
            self.len += count_lanes::<S>(is_chosen) as u32;
        }
    }

    /// Ends the list, and returns its length.
    #[inline(always)]
    fn finish(mut self) -> usize {
        self.add_nothing_at(self.len as usize);
        self.len as usize
    }

    /// Writes [`UNROLL`] contributions that add nothing. They name different cells, so that adding
    /// them need not wait for one another.
    #[inline(always)]
    pub(super) fn add_nothing_at(&mut self, at: usize) {
        self.places[at..at + UNROLL].copy_from_slice(&[0, 1, 2, 3, 4, 5, 6, 7]);
        self.pieces[at..at + UNROLL].fill(0);
    }
}
