//! Decodes coordinates with vectors of 512 bits.
//!
//! Each point gets a lane of 16 bits. Its flag tells which of the lane's two bytes are stored, so one
//! `expand` puts every delta in its lane. A prefix sum turns the deltas into coordinates.
//!
//! For example, four points store their x deltas in the bytes `0A 01 2C 05`:
//!
//! ```text
//! the flag says    +byte    word     same     -byte
//! is stored        0  1     1  1     0  0     0  1
//! after expand     00 0A    01 2C    00 00    00 05
//! delta            10       300      0        -5
//! prefix sum       10       310      310      305
//! ```

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use inkspan_simd::lanes;

use crate::outlines::glyf::layout::{DeltaBits, Layout, NO_DELTAS, X, Y};

/// The number of each 16-bit lane in the widest vector.
const LANE_NUMBERS: [i16; 32] = [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
    26, 27, 28, 29, 30, 31,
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
    let mut x = CoordinateDecoder::new(simd, X, offsets[0], shift[0]);
    let mut y = CoordinateDecoder::new(simd, Y, offsets[1], shift[1]);
    let mut done = 0;
    loop {
        let (flags, _) = lanes::try_load::<S, S::u8s>(simd, flags, done)?.widen();
        // The lanes past the last point must use up no bytes.
        let remaining = layout.point_count - done;
        let lane_numbers = S::i16s::from_slice(simd, &LANE_NUMBERS[..S::i16s::LEN]);
        let is_point = lane_numbers.simd_lt(remaining.min(S::i16s::LEN) as i16);
        let flags = is_point.select(flags, S::u16s::splat(simd, NO_DELTAS.into()));
        x.append(flags, layout.data, xs)?;
        y.append(flags, layout.data, ys)?;
        if remaining <= S::u16s::LEN {
            let overflows = x.overflows | y.overflows;
            return overflows.simd_eq(0).all_true().then_some(y.position);
        }
        done += S::u16s::LEN;
    }
}

/// Decodes a glyph's x coordinates, or its y coordinates.
struct CoordinateDecoder<S: Simd> {
    simd: S,
    bits: DeltaBits,
    /// The offset of the next delta.
    position: usize,
    shift: f32,
    /// Every lane holds the last coordinate so far.
    last: S::i16s,
    /// A lane is not 0 if a coordinate in it did not fit in 16 bits.
    overflows: S::i16s,
}

impl<S: Simd> CoordinateDecoder<S> {
    #[inline(always)]
    fn new(simd: S, bits: DeltaBits, position: usize, shift: f32) -> Self {
        Self {
            simd,
            bits,
            position,
            shift,
            last: S::i16s::splat(simd, 0),
            overflows: S::i16s::splat(simd, 0),
        }
    }

    /// Appends a coordinate for each lane of `flags`.
    #[inline(always)]
    fn append(&mut self, flags: S::u16s, data: &[u8], coordinates: &mut Vec<f32>) -> Option<()> {
        let stored = lanes::try_load(self.simd, data, self.position)?;
        let deltas = self.take_deltas(flags, stored);
        let sums = prefix_sums(self.simd, deltas, self.last);
        // An addition has wrapped exactly if the subtraction that undoes it wraps too.
        self.overflows |= sums.saturating_sub(deltas) ^ (sums - deltas);
        self.last = S::i16s::splat(self.simd, sums[S::i16s::LEN - 1]);

        let (low, high) = sums.widen();
        let mut floats = [0.0; LANE_NUMBERS.len()];
        let (low_floats, high_floats) = floats[..S::i16s::LEN].split_at_mut(S::f32s::LEN);
        (low.to_float::<S::f32s>() + self.shift).store_slice(low_floats);
        (high.to_float::<S::f32s>() + self.shift).store_slice(high_floats);
        coordinates.extend_from_slice(&floats[..S::i16s::LEN]);
        Some(())
    }

    /// Returns the delta for each lane of `flags`, and moves past the bytes of `stored` that they use.
    #[inline(always)]
    fn take_deltas(&mut self, flags: S::u16s, stored: S::u8s) -> S::i16s {
        let byte_pair =
            |first: u8, second: u8| S::u16s::splat(self.simd, u16::from_le_bytes([first, second]));
        let kinds = flags & u16::from(self.bits.both());
        // Both bytes of a lane get a copy of its two bits, and one signed comparison tests them all.
        //
        // The first byte is stored if neither bit is set, which is to say that its copy is below 1.
        //
        // The second byte is stored unless only `same_or_positive` is set. Its copy is flipped so that
        // this one case gives -1, and every other case gives less.
        let copies = kinds | (kinds << 8);
        let flipped = copies ^ byte_pair(0, !self.bits.same_or_positive);
        let bounds = byte_pair(1, (-1_i8).cast_unsigned());
        let is_stored = flipped
            .bitcast::<S::i8s>()
            .simd_lt(bounds.bitcast::<S::i8s>());
        self.position += is_stored.to_bitmask().count_ones() as usize;

        let values = stored.expand(is_stored).bitcast::<S::i16s>().swap_bytes();
        let is_negative_byte = kinds.simd_eq(u16::from(self.bits.is_short));
        is_negative_byte.select(-values, values)
    }
}

/// Returns, in each lane, the sum of `before`, the lane's delta, and the deltas of all earlier lanes.
///
/// Lanes move fastest within a 128-bit block of eight, so each block is summed by itself first.
#[inline(always)]
fn prefix_sums<S: Simd>(simd: S, deltas: S::i16s, before: S::i16s) -> S::i16s {
    // Each lane adds the lane 1 before it, then the lane 2 before, and then the lane 4 before.
    let zero = S::i16s::splat(simd, 0);
    let mut sums = deltas;
    sums += zero.slide_within_blocks::<7>(sums);
    sums += zero.slide_within_blocks::<6>(sums);
    sums += zero.slide_within_blocks::<4>(sums);

    // A block's total is in its last lane, which is its bytes 14 and 15. A vector has at most four
    // blocks, so each adds the totals of up to three earlier ones.
    let last_lane = S::u16s::splat(simd, u16::from_ne_bytes([14, 15])).bitcast::<S::u8s>();
    let totals = sums.swizzle_dyn_within_blocks(last_lane);
    let one_back = totals.shift_elements_right::<8>(0);
    let two_back = totals.shift_elements_right::<16>(0);
    let three_back = totals.shift_elements_right::<24>(0);
    (sums + before) + one_back + (two_back + three_back)
}
