//! Mends the texels between which a shader would draw the wrong shape.
//!
//! Between two texels that are nearest to different edges, two channels can cross so that the median
//! lands on the wrong side. Moving a stray channel to its texel's median cures that, but would also
//! round a corner, where the channels are meant to differ. So each change is tried on the four cells
//! round the texel, and is kept only if it brings them nearer to the true shape.

use alloc::vec::Vec;
use core::array;
use core::ops::Range;

use super::samples::{SIDE, Samples};
use crate::distance::chords::Chord;

/// A wrong sample costs its distance from the outline plus this, in texels. A speck far from the
/// outline shows much more than a slightly moved edge does.
const LEAST_COST: f32 = 1.0 / 8.0;

/// A cell is left alone if it costs no more than this many wrong samples on the outline itself,
/// which the rounding to bytes can cause.
const TOLERATED_SAMPLES: u32 = 2;

/// The most texels that are changed for the sake of one cell.
const CHANGES_PER_CELL: usize = 4;

/// Red, green and blue.
pub(super) type Texel = [u8; 3];

/// A field in the caller's memory, beside its true distances.
pub(super) struct Texels<'a> {
    pub(super) pixels: &'a mut [u8],
    pub(super) stride: usize,
    pub(super) texel_bytes: usize,
    pub(super) distances: &'a [u8],
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Texels<'_> {
    fn get(&self, column: usize, row: usize) -> Texel {
        let bytes = &self.pixels[row * self.stride + column * self.texel_bytes..][..3];
        [bytes[0], bytes[1], bytes[2]]
    }

    fn set(&mut self, column: usize, row: usize, texel: Texel) {
        self.pixels[row * self.stride + column * self.texel_bytes..][..3].copy_from_slice(&texel);
    }
}

pub(super) fn median<T: Ord + Copy>([a, b, c]: [T; 3]) -> T {
    a.min(b).max(a.max(b).min(c))
}

/// Facts about a texel's channels, as bits. A cell has those that all four of its texels have.
#[derive(Clone, Copy, Debug, Default)]
struct Traits {
    /// The channels that say "inside".
    inside: u8,
    /// The channels that say "outside".
    outside: u8,
    /// The pairs of channels that are equal.
    equal: u8,
}

impl Traits {
    fn of([red, green, blue]: Texel) -> Self {
        let inside = (red >> 7) | ((green >> 7) << 1) | ((blue >> 7) << 2);
        Self {
            inside,
            outside: inside ^ 0b111,
            equal: u8::from(red == green)
                | (u8::from(green == blue) << 1)
                | (u8::from(blue == red) << 2),
        }
    }

    fn common(self, other: Self) -> Self {
        Self {
            inside: self.inside & other.inside,
            outside: self.outside & other.outside,
            equal: self.equal & other.equal,
        }
    }

    /// Whether two channels settle the median throughout a cell, so that the third does no harm.
    fn are_safe(self) -> bool {
        let has_two = |bits: u8| bits & bits.wrapping_sub(1) != 0;
        (self.equal != 0) | has_two(self.inside) | has_two(self.outside)
    }
}

/// The scratch memory for repairs.
#[derive(Clone, Debug, Default)]
pub(super) struct Repair {
    samples: Samples,
    /// For each column, what the texel above and its left neighbour have in common.
    above: Vec<Traits>,
}

impl Repair {
    /// Mends the cells whose top texels lie in `rows`.
    pub(super) fn run(
        &mut self,
        texels: &mut Texels<'_>,
        rows: Range<usize>,
        chords: &[Chord],
        grey_per_pixel: f32,
    ) {
        // A change also affects the rows of cells above and below.
        let sampled = rows.start.saturating_sub(1)..rows.end + 1;
        self.samples.take(chords, sampled, texels.width);
        self.above.resize(texels.width, Traits::default());
        let judge = Judge {
            samples: &self.samples,
            least_cost: (LEAST_COST * grey_per_pixel) as u16 + 1,
        };
        for row in rows.start..texels.height.min(rows.end + 1) {
            let mut left = Traits::of(texels.get(0, row));
            for column in 1..texels.width {
                let own = Traits::of(texels.get(column, row));
                let pair = core::mem::replace(&mut left, own).common(own);
                let cell = core::mem::replace(&mut self.above[column], pair).common(pair);
                if row > rows.start && !cell.are_safe() {
                    judge.mend_cell(texels, column - 1, row - 1);
                }
            }
        }
    }
}

/// Compares what a shader would draw with the true shape.
struct Judge<'a> {
    samples: &'a Samples,
    /// [`LEAST_COST`] in grey values.
    least_cost: u16,
}

impl Judge<'_> {
    /// Makes the change to one of a cell's texels that helps most, for as long as any helps.
    fn mend_cell(&self, texels: &mut Texels<'_>, left: usize, top: usize) {
        for _ in 0..CHANGES_PER_CELL {
            let cost = self.cost_of_cell(texels, left, top);
            if cost <= TOLERATED_SAMPLES * u32::from(self.least_cost) {
                return;
            }
            let mut best = None;
            let mut best_gain = 0;
            for (column, row) in [0, 1, 2, 3].map(|k| (left + k % 2, top + k / 2)) {
                let before = texels.get(column, row);
                let mut cost_before = None;
                for change in changes(before).into_iter().flatten() {
                    texels.set(column, row, change);
                    let helps = self.cost_of_cell(texels, left, top) < cost;
                    let cost_after = helps.then(|| self.cost_round_texel(texels, column, row));
                    texels.set(column, row, before);
                    let Some(cost_after) = cost_after else {
                        continue;
                    };
                    let gain = cost_before
                        .get_or_insert_with(|| self.cost_round_texel(texels, column, row))
                        .saturating_sub(cost_after);
                    if gain > best_gain {
                        best_gain = gain;
                        best = Some((column, row, change));
                    }
                }
            }
            let Some((column, row, change)) = best else {
                return;
            };
            texels.set(column, row, change);
        }
    }

    fn cost_round_texel(&self, texels: &Texels<'_>, column: usize, row: usize) -> u32 {
        let mut cost = 0;
        for top in row.saturating_sub(1)..(row + 1).min(texels.height - 1) {
            for left in column.saturating_sub(1)..(column + 1).min(texels.width - 1) {
                cost += self.cost_of_cell(texels, left, top);
            }
        }
        cost
    }

    /// Adds up the costs of the samples that a shader would put on the wrong side.
    fn cost_of_cell(&self, texels: &Texels<'_>, left: usize, top: usize) -> u32 {
        let places = [0, 1, 2, 3].map(|k| (left + k % 2, top + k / 2));
        let corners = places.map(|(column, row)| texels.get(column, row));
        let channel = |index: usize| Bilinear::new(corners.map(|texel| texel[index]));
        let mut channels = [channel(0), channel(1), channel(2)];
        let mut distance = Bilinear::new(
            places.map(|(column, row)| texels.distances[row * texels.width + column]),
        );
        let mut costs = [0_u16; SIDE];
        for ink in self.samples.cell(left, top) {
            let [red, green, blue] = channels.each_mut().map(Bilinear::next_row);
            let distance = distance.next_row();
            for x in 0..SIDE {
                let is_drawn = median([red[x], green[x], blue[x]]) > Bilinear::OUTLINE;
                let is_ink = u16::from(ink) & (1 << x) != 0;
                let cost = (distance[x] >> 8).unsigned_abs() + self.least_cost;
                costs[x] += if is_drawn == is_ink { 0 } else { cost };
            }
        }
        costs.into_iter().sum::<u16>().into()
    }
}

/// The ways to bring a texel's channels closer together that keep its median.
fn changes(texel: Texel) -> [Option<Texel>; 3] {
    let middle = median(texel);
    let lowered = texel.map(|value| value.min(middle));
    let raised = texel.map(|value| value.max(middle));
    let has_high = lowered != texel;
    let has_low = raised != texel;
    [
        has_high.then_some(lowered),
        has_low.then_some(raised),
        (has_high && has_low).then_some([middle; 3]),
    ]
}

/// One channel at the samples of a cell, row by row, as 256 × (grey value − 128).
struct Bilinear {
    row: [i16; SIDE],
    step: [i16; SIDE],
}

impl Bilinear {
    /// The grey value 127.5.
    const OUTLINE: i16 = -128;

    /// Takes the cell's top left, top right, bottom left and bottom right values.
    #[inline(always)]
    fn new(corners: [u8; 4]) -> Self {
        let [a, b, c, d] = corners.map(|value| i16::from(value) - 128);
        // Samples lie at odd sixteenths of the cell.
        let across = |left: i16, right: i16| -> [i16; SIDE] {
            array::from_fn(|x| 16 * left + (right - left) * (2 * x as i16 + 1))
        };
        let top = across(a, b);
        let bottom = across(c, d);
        Self {
            row: array::from_fn(|x| 15 * top[x] + bottom[x]),
            step: array::from_fn(|x| 2 * (bottom[x] - top[x])),
        }
    }

    #[inline(always)]
    fn next_row(&mut self) -> [i16; SIDE] {
        // The step beyond the last row may overflow, and is never used.
        let next = array::from_fn(|x| self.row[x].wrapping_add(self.step[x]));
        core::mem::replace(&mut self.row, next)
    }
}
