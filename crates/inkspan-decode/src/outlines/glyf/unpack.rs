//! Unpacks a simple glyph a vector at a time.
//!
//! Flags are copied in bulk, stopping only at repeats. A vector of flags then tells which bytes of
//! each 16-bit lane are stored, so one `expand` puts every delta in its lane, and a prefix sum turns
//! deltas into coordinates.
//!
//! Whatever is unusual or broken gives `None`, and is left to the plain decoder in [`super::simple`].

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u16x16, u32x16};
use inkspan_outline::Points;

use super::simple::{AxisBits, Layout, REPEAT, X, Y};
use inkspan_simd::lanes;
use inkspan_simd::lanes::first_bits;

const LANE_NUMBERS: [i16; 32] = [
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
    26, 27, 28, 29, 30, 31,
];

/// Appends the glyph's contours to `points`, moved by `shift`, and tells whether it has cubic flags.
/// After `None`, the caller must cut `points` back.
#[inline(always)]
pub(super) fn unpack<S: Simd>(
    simd: S,
    layout: &Layout<'_>,
    shift: [f32; 2],
    points: &mut Points<f32>,
) -> Option<bool> {
    let (start, end) = (points.len(), points.len() + layout.point_count);
    contour_ends(simd, layout, start, &mut points.contour_ends)?;
    let flags = flags(simd, layout, &mut points.flags)?;
    let mut x = Axis::new(simd, X, flags.end, shift[0]);
    let mut y = Axis::new(simd, Y, flags.end + flags.x_size, shift[1]);
    // Flags without repeats are read where they are stored, rather than wait for their copy.
    let is_literal = !flags.has_repeats;
    let (source, first) = if is_literal {
        (layout.data, layout.flags_offset)
    } else {
        (&points.flags[..], start)
    };
    let mut done = 0;
    loop {
        let (flags, _) = lanes::try_load::<S, S::u8s>(simd, source, first + done)?.widen();
        // Lanes past the last point get flags that say "no delta".
        let left = layout.point_count - done;
        let is_real = S::i16s::from_slice(simd, &LANE_NUMBERS[..S::i16s::LEN])
            .simd_lt(left.min(S::i16s::LEN) as i16);
        let flags = is_real.select(
            flags,
            S::u16s::splat(simd, (X.same_or_positive | Y.same_or_positive).into()),
        );
        x.append(flags, layout.data, &mut points.x)?;
        y.append(flags, layout.data, &mut points.y)?;
        if left <= S::u16s::LEN {
            break;
        }
        done += S::u16s::LEN;
    }
    points.flags.truncate(end);
    points.x.truncate(end);
    points.y.truncate(end);
    (y.position <= layout.length && (x.overflows | y.overflows).simd_eq(0).all_true())
        .then_some(flags.has_cubics)
}

#[inline(always)]
fn contour_ends<S: Simd>(
    simd: S,
    layout: &Layout<'_>,
    start: usize,
    ends: &mut Vec<u32>,
) -> Option<()> {
    let (total, mut previous, mut done) = (ends.len() + layout.contour_count, 0, 0);
    loop {
        let lasts = lanes::try_load::<S, u8x32<S>>(simd, layout.data, 2 * done)?
            .bitcast::<u16x16<S>>()
            .swap_bytes();
        let decreases = lasts
            .simd_lt(lasts.shift_elements_right::<1>(previous))
            .to_bitmask();
        if decreases & first_bits(layout.contour_count - done) != 0 {
            return None;
        }
        let (low, high) = lasts.widen();
        let wide: u32x16<S> = low.combine(high);
        ends.extend_from_slice((wide + (start as u32 + 1)).as_slice());
        done += lasts.len();
        if done >= layout.contour_count {
            ends.truncate(total);
            return Some(());
        }
        previous = lasts[15];
    }
}

struct Flags {
    /// Where the x deltas start.
    end: usize,
    /// How many bytes they take.
    x_size: usize,
    has_repeats: bool,
    has_cubics: bool,
}

/// Appends the flags, and enough after them to make whole vectors.
#[inline(always)]
fn flags<S: Simd>(simd: S, layout: &Layout<'_>, flags: &mut Vec<u8>) -> Option<Flags> {
    let (mut position, mut left) = (layout.flags_offset, layout.point_count);
    let (mut x_size, mut cubics, mut has_repeats) = (0, 0, false);
    loop {
        let (filled, stored) = (
            flags.len(),
            lanes::try_load::<S, S::u8s>(simd, layout.data, position)?,
        );
        flags.extend_from_slice(stored.as_slice());
        let wanted = left.min(S::u8s::LEN);
        let repeats = (stored & REPEAT).simd_ne(0).to_bitmask() & first_bits(wanted);
        // The flags up to and including the first that repeats.
        let taken = (repeats ^ repeats.wrapping_sub(1)) & first_bits(wanted);
        let bytes = (stored & X.is_short).simd_ne(0).to_bitmask() & taken;
        let words = (stored & X.both()).simd_eq(0).to_bitmask() & taken;
        x_size += (bytes.count_ones() + 2 * words.count_ones()) as usize;
        cubics |= stored.cast_signed().simd_lt(0).to_bitmask() & taken;
        if repeats == 0 {
            (position, left) = (position + wanted, left - wanted);
            if left == 0 {
                flags.extend_from_slice(stored.as_slice());
                break;
            }
            continue;
        }
        let count = repeats.trailing_zeros() as usize + 1;
        let &[flag, extra] = layout.data.get(position + count - 1..)?.first_chunk()?;
        let extra = usize::from(extra);
        (position, left) = (position + count + 1, left.checked_sub(count + extra)?);
        (x_size, has_repeats) = (x_size + extra * X.size(flag), true);
        flags.truncate(filled + count);
        for _ in 0..=extra / S::u8s::LEN {
            flags.extend_from_slice(S::u8s::splat(simd, flag).as_slice());
        }
        if left == 0 {
            flags.extend_from_slice(stored.as_slice());
            break;
        }
        flags.truncate(filled + count + extra);
    }
    Some(Flags {
        end: position,
        x_size,
        has_repeats,
        has_cubics: cubics != 0,
    })
}

/// The state of decoding x or y.
struct Axis<S: Simd> {
    simd: S,
    bits: AxisBits,
    position: usize,
    shift: f32,
    /// The last coordinate so far, in every lane.
    last: S::i16s,
    /// Not 0 in a lane whose coordinate has left 16 bits.
    overflows: S::i16s,
}

impl<S: Simd> Axis<S> {
    #[inline(always)]
    fn new(simd: S, bits: AxisBits, position: usize, shift: f32) -> Self {
        Self {
            simd,
            bits,
            position,
            shift,
            last: S::i16s::splat(simd, 0),
            overflows: S::i16s::splat(simd, 0),
        }
    }

    /// Appends a coordinate for each of `flags`.
    #[inline(always)]
    fn append(&mut self, flags: S::u16s, data: &[u8], coordinates: &mut Vec<f32>) -> Option<()> {
        let deltas = self.deltas(flags, lanes::try_load(self.simd, data, self.position)?);
        let sums = prefix_sums(self.simd, deltas, self.last);
        self.overflows |= sums.saturating_sub(deltas) ^ (sums - deltas);
        self.last = S::i16s::splat(self.simd, sums[S::i16s::LEN - 1]);
        let (low, high) = sums.widen();
        let mut floats = [0.0; LANE_NUMBERS.len()];
        let (first, second) = floats[..S::i16s::LEN].split_at_mut(S::f32s::LEN);
        (low.to_float::<S::f32s>() + self.shift).store_slice(first);
        (high.to_float::<S::f32s>() + self.shift).store_slice(second);
        coordinates.extend_from_slice(&floats[..S::i16s::LEN]);
        Some(())
    }

    #[inline(always)]
    fn deltas(&mut self, flags: S::u16s, stored: S::u8s) -> S::i16s {
        let pair =
            |first: u8, second: u8| S::u16s::splat(self.simd, u16::from_le_bytes([first, second]));
        let kinds = flags & u16::from(self.bits.both());
        // A lane's first byte is stored if neither bit is set, and its second unless the coordinate
        // stays the same. Flipping the second's bits makes one signed comparison of both tests.
        let tested = (kinds | kinds << 8) ^ pair(0, !self.bits.same_or_positive);
        let is_stored = tested
            .bitcast::<S::i8s>()
            .simd_lt(pair(1, 0xFF).bitcast::<S::i8s>());
        self.position += is_stored.to_bitmask().count_ones() as usize;
        let values = stored.expand(is_stored).bitcast::<S::i16s>().swap_bytes();
        kinds
            .simd_eq(u16::from(self.bits.is_short))
            .select(-values, values)
    }
}

/// `before` plus each lane and those before it. Moving lanes is fastest within 128-bit blocks.
#[inline(always)]
fn prefix_sums<S: Simd>(simd: S, mut sums: S::i16s, before: S::i16s) -> S::i16s {
    let zero = S::i16s::splat(simd, 0);
    sums += zero.slide_within_blocks::<7>(sums);
    sums += zero.slide_within_blocks::<6>(sums);
    sums += zero.slide_within_blocks::<4>(sums);
    let last_lane = S::u16s::splat(simd, u16::from_ne_bytes([14, 15])).bitcast::<S::u8s>();
    let totals = sums.swizzle_dyn_within_blocks(last_lane);
    let far = totals.shift_elements_right::<16>(0) + totals.shift_elements_right::<24>(0);
    (sums + before) + totals.shift_elements_right::<8>(0) + far
}
