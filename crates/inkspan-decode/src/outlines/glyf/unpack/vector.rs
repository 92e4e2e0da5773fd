//! Unpacks a simple glyph a vector at a time.
//!
//! The flags are copied in bulk, stopping only at repeats. Then each delta is put in a lane of 16 bits,
//! and a prefix sum turns the deltas into coordinates.
//!
//! Loads and stores always take whole vectors. A load may therefore read past the glyph, and each
//! output is cut back to its true length afterwards.
//!
//! A glyph that is broken or unusual, such as one with cubic curves, gives `None`. It is left to
//! [`plain`](super::plain).

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u8x64};
use inkspan_outline::{Points, flag};
use inkspan_simd::lanes::{self, first_bits};

use super::{narrow, plain, wide};
use crate::outlines::glyf::layout::{Layout, REPEAT, X};

/// Appends the glyph's contours to `points`, moved by `shift`. After `None`, the caller must cut `points`
/// back.
#[inline(always)]
pub(in crate::outlines::glyf) fn unpack<S: Simd>(
    simd: S,
    layout: &Layout<'_>,
    shift: [f32; 2],
    points: &mut Points<f32>,
) -> Option<()> {
    let is_wide = lanes::lanes::<S>() == lanes::MAX_LANES;
    unpack_as(simd, is_wide, layout, shift, points)
}

/// Unpacks by the method for 512-bit vectors if `is_wide`. Both methods work on every level.
#[inline(always)]
fn unpack_as<S: Simd>(
    simd: S,
    is_wide: bool,
    layout: &Layout<'_>,
    shift: [f32; 2],
    points: &mut Points<f32>,
) -> Option<()> {
    let start = points.len();
    let end = start + layout.point_count;
    append_contour_ends(simd, layout, start, &mut points.contour_ends)?;
    let summary = if is_wide {
        append_flags::<S, u8x64<S>>(simd, layout, &mut points.flags)?
    } else {
        append_flags::<S, u8x32<S>>(simd, layout, &mut points.flags)?
    };
    // Flags without repeats are read from the font, so that the loads need not wait for the copy.
    let flags = if summary.has_repeats {
        // The padding lets a whole vector be loaded from any flag on.
        points
            .flags
            .extend_from_slice(S::u8s::splat(simd, 0).as_slice());
        &points.flags[start..]
    } else {
        layout.data.get(layout.flags_offset..)?
    };
    let offsets = [summary.x_offset, summary.x_offset + summary.x_size];
    let coordinates = [&mut points.x, &mut points.y];
    let deltas_end = if is_wide {
        wide::append_coordinates(simd, layout, flags, offsets, shift, coordinates)?
    } else {
        narrow::append_coordinates(simd, layout, flags, offsets, shift, coordinates)?
    };
    points.flags.truncate(end);
    points.x.truncate(end);
    points.y.truncate(end);
    (deltas_end <= layout.length).then_some(())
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
    if layout.contour_count > S::u16s::LEN {
        return plain::append_contour_ends(layout, start, ends).ok();
    }
    let stored = layout.data.get(..S::u8s::LEN + 2)?;
    let last_points = load_words(simd, &stored[..S::u8s::LEN]);
    let successors = load_words(simd, &stored[2..]);
    let decreases = successors.simd_lt(last_points).to_bitmask();
    // The glyph's last contour has no successor.
    if (decreases.trailing_zeros() as usize) < layout.contour_count - 1 {
        return None;
    }
    // The font stores a contour's last point, and an outline stores the index after it.
    let (low, high) = last_points.widen();
    let mut wide = [0; 2 * lanes::MAX_LANES];
    lanes::store(low + (start as u32 + 1), &mut wide, 0);
    lanes::store(high + (start as u32 + 1), &mut wide, S::u32s::LEN);
    let total = ends.len() + layout.contour_count;
    ends.extend_from_slice(&wide[..S::u16s::LEN]);
    ends.truncate(total);
    Some(())
}

/// Loads a vector of big-endian words.
#[inline(always)]
fn load_words<S: Simd>(simd: S, bytes: &[u8]) -> S::u16s {
    S::u8s::from_slice(simd, bytes)
        .bitcast::<S::u16s>()
        .swap_bytes()
}

/// What the flags tell about the rest of the glyph.
struct FlagSummary {
    /// The offset of the x deltas, which follow the flags.
    x_offset: usize,
    /// The number of bytes that the x deltas take. The y deltas follow them.
    x_size: usize,
    has_repeats: bool,
}

/// Appends a flag for each point, and perhaps some padding.
///
/// Each turn of the loop takes a run of stored flags. A run ends after a flag that repeats, at the end
/// of a vector, or at the last point.
#[inline(always)]
fn append_flags<S: Simd, V: SimdInt<S, Element = u8>>(
    simd: S,
    layout: &Layout<'_>,
    flags: &mut Vec<u8>,
) -> Option<FlagSummary> {
    let mut rest = layout.data.get(layout.flags_offset..)?;
    let mut remaining = layout.point_count;
    let mut x_size = 0;
    let mut has_repeats = false;
    loop {
        // A repeat in the vector's last flag has its count in the byte after.
        let bytes = rest.get(..V::LEN + 1)?;
        let stored = V::from_slice(simd, &bytes[..V::LEN]);
        let run_start = flags.len();
        flags.extend_from_slice(stored.as_slice());
        let is_ordinary = (stored & (REPEAT | flag::CUBIC)).simd_eq(0).to_bitmask();
        let x_bytes = (stored & X.is_short).simd_eq(X.is_short).to_bitmask();
        let x_words = (stored & X.both()).simd_eq(0).to_bitmask();
        let x_size_of_first = |count: usize| {
            let run = first_bits(count);
            ((x_bytes & run).count_ones() + 2 * (x_words & run).count_ones()) as usize
        };
        let ordinary_count = is_ordinary.trailing_ones() as usize;
        if ordinary_count >= remaining {
            x_size += x_size_of_first(remaining);
            rest = rest.get(remaining..)?;
            break;
        }
        if ordinary_count >= V::LEN {
            x_size += x_size_of_first(V::LEN);
            rest = &rest[V::LEN..];
            remaining -= V::LEN;
            continue;
        }

        let run_length = ordinary_count + 1;
        let flag = bytes[ordinary_count];
        let copies = usize::from(bytes[run_length]);
        if flag & flag::CUBIC != 0 {
            return None;
        }
        rest = &rest[run_length + 1..];
        remaining = remaining.checked_sub(run_length + copies)?;
        x_size += x_size_of_first(run_length) + copies * X.size(flag);
        has_repeats = true;
        flags.truncate(run_start + run_length);
        flags.extend_from_slice(V::splat(simd, flag).as_slice());
        flags.resize(run_start + run_length + copies, flag);
        if remaining == 0 {
            break;
        }
    }
    Some(FlagSummary {
        x_offset: layout.data.len() - rest.len(),
        x_size,
        has_repeats,
    })
}

#[cfg(test)]
mod tests {
    use inkspan_simd::{CpuToken, SimdLevel, dispatch};

    use super::*;
    use crate::noise;
    use crate::outlines::glyf::layout::Y;
    use crate::outlines::glyf::start::Start;

    const SHIFT: [f32; 2] = [0.25, -7.0];

    /// Returns the bytes of a glyph with one contour, and enough after them for any load.
    fn stored(point_count: usize, flags_and_deltas: &[u8]) -> Vec<u8> {
        let last_point = (point_count as u16 - 1).to_be_bytes();
        [&last_point[..], &[0, 0], flags_and_deltas, &[0xAA; 80]].concat()
    }

    /// Asserts that each vector method gives the plain points if it takes the glyph. Returns whether all
    /// of them take it.
    fn is_taken(point_count: usize, flags_and_deltas: &[u8]) -> bool {
        let layout = Layout {
            data: &stored(point_count, flags_and_deltas),
            length: 4 + flags_and_deltas.len(),
            flags_offset: 4,
            contour_count: 1,
            point_count,
        };
        let mut expected = Points::default();
        let has_cubics = plain::unpack(&layout, Start::default(), &SHIFT, &mut expected);
        let mut is_taken = true;
        for cpu in SimdLevel::supported().filter_map(CpuToken::new) {
            for is_wide in [false, true] {
                let mut points = Points::default();
                match dispatch!(cpu, simd => unpack_as(simd, is_wide, &layout, SHIFT, &mut points))
                {
                    Some(()) => assert_eq!((Ok(false), &points), (has_cubics, &expected)),
                    None => is_taken = false,
                }
            }
        }
        is_taken
    }

    #[test]
    fn vectors_give_the_plain_points() {
        for point_count in 1..200 {
            let mut bytes = Vec::new();
            let mut delta_size = 0;
            let mut remaining = point_count;
            for &[flag, dice] in noise::bytes(point_count as u64, 2 * point_count)
                .as_chunks()
                .0
            {
                let copies = usize::from(dice).min(remaining - 1) % (1 + point_count % 50);
                let flag = flag & !(flag::CUBIC | REPEAT);
                let count = if dice % 16 == 0 {
                    bytes.extend([flag | REPEAT, copies as u8]);
                    1 + copies
                } else {
                    bytes.push(flag);
                    1
                };
                delta_size += count * (X.size(flag) + Y.size(flag));
                remaining -= count;
                if remaining == 0 {
                    break;
                }
            }
            // The deltas are small, so that the coordinates stay in bounds.
            let deltas = noise::bytes(0, delta_size);
            bytes.extend(
                deltas
                    .iter()
                    .map(|byte| [0, 1, 0xFF, 0xFE][usize::from(byte % 4)]),
            );
            assert!(is_taken(point_count, &bytes), "{point_count}");
            assert!(!is_taken(point_count, &bytes[..bytes.len() - 1]));
        }
    }

    #[test]
    fn far_coordinates_and_cubics_are_left_to_the_plain_code() {
        let takes = |flag: u8, first: i16, second: i16| {
            let flags = [Y.same_or_positive, Y.same_or_positive | flag];
            is_taken(
                2,
                [flags, first.to_be_bytes(), second.to_be_bytes()].as_flattened(),
            )
        };
        assert!(takes(0, 16_383, -32_767));
        assert!(!takes(0, 16_383, 1));
        assert!(!takes(0, -16_384, -1));
        assert!(!takes(0, 16_383, i16::MAX));
        assert!(!takes(0, -16_384, i16::MIN));
        assert!(!takes(flag::CUBIC, 1, 1));
    }
}
