//! Unpacks a simple glyph a vector at a time.
//!
//! The flags are copied in bulk, stopping only at repeats. Then each point gets a lane of 16 bits. Its
//! flag tells which of the lane's two bytes are stored, so one `expand` puts every delta in its lane.
//! A prefix sum turns the deltas into coordinates.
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
//!
//! Loads and stores always take whole vectors. A load may therefore read past the glyph, and each
//! output is cut back to its true length afterwards.
//!
//! A glyph that is unusual or broken gives `None`, and is left to the scalar decoder in
//! [`simple`](super::simple).

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u16x16, u32x16};
use inkspan_outline::Points;
use inkspan_simd::lanes::{self, first_bits};

use super::layout::{DeltaBits, Layout, REPEAT, X, Y};

/// The number of each 16-bit lane in the widest vector.
const LANE_NUMBERS: [i16; 32] = [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
    26, 27, 28, 29, 30, 31,
];

/// The flag of a point that stores no delta.
const NO_DELTAS: u8 = X.same_or_positive | Y.same_or_positive;

/// Appends the glyph's contours to `points`, moved by `shift`, and returns whether any point has the
/// cubic flag. After `None`, the caller must cut `points` back.
#[inline(always)]
pub(super) fn unpack<S: Simd>(
    simd: S,
    layout: &Layout<'_>,
    shift: [f32; 2],
    points: &mut Points<f32>,
) -> Option<bool> {
    let start = points.len();
    let end = start + layout.point_count;
    append_contour_ends(simd, layout, start, &mut points.contour_ends)?;
    let summary = append_flags(simd, layout, &mut points.flags)?;
    let mut x = CoordinateDecoder::new(simd, X, summary.x_offset, shift[0]);
    let mut y = CoordinateDecoder::new(simd, Y, summary.x_offset + summary.x_size, shift[1]);
    // Flags without repeats are read from the font, so that the loads need not wait for the copy.
    let (flag_bytes, first_flag) = if summary.has_repeats {
        (&points.flags[..], start)
    } else {
        (layout.data, layout.flags_offset)
    };
    let mut done = 0;
    loop {
        let (flags, _) = lanes::try_load::<S, S::u8s>(simd, flag_bytes, first_flag + done)?.widen();
        // The lanes past the last point must use up no bytes.
        let remaining = layout.point_count - done;
        let lane_numbers = S::i16s::from_slice(simd, &LANE_NUMBERS[..S::i16s::LEN]);
        let is_point = lane_numbers.simd_lt(remaining.min(S::i16s::LEN) as i16);
        let flags = is_point.select(flags, S::u16s::splat(simd, NO_DELTAS.into()));
        x.append(flags, layout.data, &mut points.x)?;
        y.append(flags, layout.data, &mut points.y)?;
        if remaining <= S::u16s::LEN {
            break;
        }
        done += S::u16s::LEN;
    }
    points.flags.truncate(end);
    points.x.truncate(end);
    points.y.truncate(end);
    let is_within_glyph = y.position <= layout.length;
    let overflows = x.overflows | y.overflows;
    (is_within_glyph && overflows.simd_eq(0).all_true()).then_some(summary.has_cubics)
}

/// Appends the end of each contour, for a glyph whose first point has the index `start`. Returns `None`
/// if the contours are out of order.
#[inline(always)]
fn append_contour_ends<S: Simd>(
    simd: S,
    layout: &Layout<'_>,
    start: usize,
    ends: &mut Vec<u32>,
) -> Option<()> {
    let total = ends.len() + layout.contour_count;
    let mut previous_last = 0;
    let mut done = 0;
    loop {
        let last_points = lanes::try_load::<S, u8x32<S>>(simd, layout.data, 2 * done)?
            .bitcast::<u16x16<S>>()
            .swap_bytes();
        let predecessors = last_points.shift_elements_right::<1>(previous_last);
        let decreases = last_points.simd_lt(predecessors).to_bitmask();
        if decreases & first_bits(layout.contour_count - done) != 0 {
            return None;
        }
        // The font stores a contour's last point, and an outline stores the index after it.
        let (low, high) = last_points.widen();
        let wide: u32x16<S> = low.combine(high);
        ends.extend_from_slice((wide + (start as u32 + 1)).as_slice());
        done += last_points.len();
        if done >= layout.contour_count {
            ends.truncate(total);
            return Some(());
        }
        previous_last = last_points[15];
    }
}

/// What the flags tell about the rest of the glyph.
struct FlagSummary {
    /// The offset of the x deltas, which follow the flags.
    x_offset: usize,
    /// The number of bytes that the x deltas take. The y deltas follow them.
    x_size: usize,
    has_repeats: bool,
    has_cubics: bool,
}

/// Appends a flag for each point. A vector of padding follows, so that whole vectors can be loaded
/// from any flag on.
///
/// Each turn of the loop takes a run of stored flags. A run ends after a flag that repeats, at the end
/// of a vector, or at the last point.
#[inline(always)]
fn append_flags<S: Simd>(simd: S, layout: &Layout<'_>, flags: &mut Vec<u8>) -> Option<FlagSummary> {
    let mut position = layout.flags_offset;
    let mut remaining = layout.point_count;
    let mut x_size = 0;
    let mut cubics = 0;
    let mut has_repeats = false;
    loop {
        let run_start = flags.len();
        let stored = lanes::try_load::<S, S::u8s>(simd, layout.data, position)?;
        flags.extend_from_slice(stored.as_slice());
        let wanted = remaining.min(S::u8s::LEN);
        let repeats = (stored & REPEAT).simd_ne(0).to_bitmask() & first_bits(wanted);
        // This mask has the flags up to and including the first that repeats, or all if none does.
        let run = (repeats ^ repeats.wrapping_sub(1)) & first_bits(wanted);
        let x_bytes = (stored & X.is_short).simd_ne(0).to_bitmask() & run;
        let x_words = (stored & X.both()).simd_eq(0).to_bitmask() & run;
        x_size += (x_bytes.count_ones() + 2 * x_words.count_ones()) as usize;
        // The cubic flag is the sign bit.
        cubics |= stored.cast_signed().simd_lt(0).to_bitmask() & run;
        if repeats == 0 {
            position += wanted;
            remaining -= wanted;
            if remaining == 0 {
                flags.extend_from_slice(stored.as_slice());
                break;
            }
            continue;
        }

        let run_length = repeats.trailing_zeros() as usize + 1;
        let &[flag, copies] = layout
            .data
            .get(position + run_length - 1..)?
            .first_chunk()?;
        let copies = usize::from(copies);
        position += run_length + 1;
        remaining = remaining.checked_sub(run_length + copies)?;
        x_size += copies * X.size(flag);
        has_repeats = true;
        flags.truncate(run_start + run_length);
        for _ in 0..=copies / S::u8s::LEN {
            flags.extend_from_slice(S::u8s::splat(simd, flag).as_slice());
        }
        if remaining == 0 {
            flags.extend_from_slice(stored.as_slice());
            break;
        }
        flags.truncate(run_start + run_length + copies);
    }
    Some(FlagSummary {
        x_offset: position,
        x_size,
        has_repeats,
        has_cubics: cubics != 0,
    })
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
