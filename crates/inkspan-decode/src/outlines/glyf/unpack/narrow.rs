//! Decodes coordinates with vectors of 128 or 256 bits, which have no instruction for `expand`.
//!
//! Eight points are decoded at a time, with x in the low half of each vector and y in the high half. A
//! prefix sum of the deltas' sizes says where each delta ends, and one shuffle then puts its bytes in
//! a lane of 16 bits. For example, four points store their x deltas in the bytes `0A 01 2C 05`:
//!
//! ```text
//! the flag says       +byte    word     same     -byte
//! size                1        2        0        1
//! end                 1        3        3        4
//! high and low byte   -  0     1  2     -  -     -  3
//! after the shuffle   00 0A    01 2C    00 00    00 05
//! delta               10       300      0        -5
//! prefix sum          10       310      310      305
//! ```

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, i8x16, i16x16, u8x16, u8x32, u16x16, u64x2};
use inkspan_simd::lanes;

use crate::outlines::glyf::layout::{Layout, NO_DELTAS, X, Y};

/// The number of points that are decoded together.
const GROUP: usize = 8;

/// A glyph with a coordinate this far from 0 is refused. No delta can take a smaller coordinate round
/// the end of 16 bits and back within the bound, so no overflow goes unseen.
const COORDINATE_BOUND: i16 = 1 << 14;

/// For each count, this has a mask of that many low bytes.
static FIRST_BYTES: [u64; GROUP + 1] = [
    0,
    0xFF,
    0xFFFF,
    0xFF_FFFF,
    0xFFFF_FFFF,
    0xFF_FFFF_FFFF,
    0xFFFF_FFFF_FFFF,
    0xFF_FFFF_FFFF_FFFF,
    u64::MAX,
];

/// Appends a coordinate in x and in y for each point, and then some padding. The deltas start at
/// `offsets`. Returns the offset after the last delta.
#[inline(always)]
pub(super) fn append_coordinates<S: Simd>(
    simd: S,
    layout: &Layout<'_>,
    flags: &[u8],
    offsets: [usize; 2],
    shift: [f32; 2],
    [xs, ys]: [&mut Vec<f32>; 2],
) -> Option<usize> {
    let mut decoder = Decoder {
        simd,
        data: layout.data,
        positions: [offsets[0].try_into().ok()?, offsets[1].try_into().ok()?],
        shift,
        last: i16x16::splat(simd, 0),
        out_of_bound: i16x16::splat(simd, 0),
    };
    let mut remaining = layout.point_count;
    for &group in flags
        .as_chunks::<GROUP>()
        .0
        .get(..remaining.div_ceil(GROUP))?
    {
        // The lanes past the last point must use up no bytes.
        let is_point = FIRST_BYTES[remaining.min(GROUP)];
        let no_deltas = u64::from_le_bytes([NO_DELTAS; GROUP]);
        decoder.append(
            ((u64::from_le_bytes(group) ^ no_deltas) & is_point) ^ no_deltas,
            xs,
            ys,
        )?;
        remaining = remaining.wrapping_sub(GROUP);
    }
    let is_within_bound = decoder.out_of_bound.simd_lt(0).all_false();
    is_within_bound.then_some(decoder.positions[1] as usize)
}

struct Decoder<'a, S: Simd> {
    simd: S,
    data: &'a [u8],
    /// The offsets of the next x delta and the next y delta. With 32 bits, a load needs no check for
    /// overflow.
    positions: [u32; 2],
    shift: [f32; 2],
    /// Every lane holds the last coordinate so far of its half.
    last: i16x16<S>,
    /// A lane is negative if a coordinate in it has passed [`COORDINATE_BOUND`].
    out_of_bound: i16x16<S>,
}

impl<S: Simd> Decoder<'_, S> {
    /// Appends the points whose flags are the bytes of `group`.
    #[inline(always)]
    fn append(&mut self, group: u64, xs: &mut Vec<f32>, ys: &mut Vec<f32>) -> Option<()> {
        let deltas = take_deltas(self.simd, group, self.data, &mut self.positions)?;
        let coordinates = prefix_sums(self.simd, deltas) + self.last;
        self.last = last_of_each_half(self.simd, coordinates);
        self.out_of_bound |= coordinates + COORDINATE_BOUND;
        let (x, y) = coordinates.widen();
        xs.extend_from_slice((x.to_float::<f32x8<S>>() + self.shift[0]).as_slice());
        ys.extend_from_slice((y.to_float::<f32x8<S>>() + self.shift[1]).as_slice());
        Some(())
    }
}

/// Returns the deltas of the points whose flags are the bytes of `group`, and moves `positions` past them.
#[inline(always)]
fn take_deltas<S: Simd>(
    simd: S,
    group: u64,
    data: &[u8],
    positions: &mut [u32; 2],
) -> Option<i16x16<S>> {
    let flags: u8x16<S> = u64x2::splat(simd, group).bitcast();
    let kinds = flags & halves(simd, X.both(), Y.both());
    let is_word = where_equal(simd, kinds, halves(simd, 0, 0));
    let is_same = where_equal(
        simd,
        kinds,
        halves(simd, X.same_or_positive, Y.same_or_positive),
    );
    let is_negative = where_equal(simd, kinds, halves(simd, X.is_short, Y.is_short));

    // A mask of all ones is −1, so each size is 1, less one for no delta, and plus one for a word.
    let mut ends: u64x2<S> = (is_same - is_word + 1).bitcast();
    ends += ends << 8;
    ends += ends << 16;
    ends += ends << 32;
    let ends: u8x16<S> = ends.bitcast();
    // An index of all ones is out of range, so it gives a byte of 0.
    let low_bytes = (ends - 1) | is_same;
    let high_bytes = (ends - 2) | !is_word;
    let x_stored: u8x16<S> = lanes::try_load(simd, data, positions[0] as usize)?;
    let y_stored: u8x16<S> = lanes::try_load(simd, data, positions[1] as usize)?;
    positions[0] = positions[0].wrapping_add(ends[GROUP - 1].into());
    positions[1] = positions[1].wrapping_add(ends[2 * GROUP - 1].into());
    let x = x_stored.swizzle_dyn_precise(low_bytes.zip_low(high_bytes));
    let y = y_stored.swizzle_dyn_precise(low_bytes.zip_high(high_bytes));
    let values: i16x16<S> = x.combine(y).bitcast();

    let (x_signs, y_signs) = is_negative.bitcast::<i8x16<S>>().widen();
    let signs = x_signs.combine(y_signs);
    Some((values ^ signs) - signs)
}

#[inline(always)]
fn halves<S: Simd>(simd: S, low: u8, high: u8) -> u8x16<S> {
    let words = [
        u64::from_le_bytes([low; GROUP]),
        u64::from_le_bytes([high; GROUP]),
    ];
    u64x2::from_slice(simd, &words).bitcast()
}

/// Returns all ones in each byte where `a` equals `b`, and 0 in the others.
#[inline(always)]
fn where_equal<S: Simd>(simd: S, a: u8x16<S>, b: u8x16<S>) -> u8x16<S> {
    a.simd_eq(b)
        .select(u8x16::splat(simd, u8::MAX), u8x16::splat(simd, 0))
}

/// Returns, in each lane, the sum of its delta and of the earlier deltas in its half.
#[inline(always)]
fn prefix_sums<S: Simd>(simd: S, deltas: i16x16<S>) -> i16x16<S> {
    // Each lane adds the lane 1 before it, then the lane 2 before, and then the lane 4 before.
    let zero = i16x16::splat(simd, 0);
    let mut sums = deltas;
    sums += zero.slide_within_blocks::<7>(sums);
    sums += zero.slide_within_blocks::<6>(sums);
    sums += zero.slide_within_blocks::<4>(sums);
    sums
}

/// Fills each half with its last lane, which is its bytes 14 and 15.
#[inline(always)]
fn last_of_each_half<S: Simd>(simd: S, sums: i16x16<S>) -> i16x16<S> {
    let last_lane = u16x16::splat(simd, u16::from_ne_bytes([14, 15]));
    sums.swizzle_dyn_within_blocks(last_lane.bitcast::<u8x32<S>>())
}
