//! Unpacks a simple glyph without vectors.
//!
//! The kinds of flag and of delta come in no order that a CPU could predict, so none has a branch of
//! its own. The flags are copied in runs that end at a repeat, and a table says how to read each delta.

use alloc::vec::Vec;

use inkspan_outline::{Points, flag};

use crate::Error;
use crate::outlines::glyf::layout::{
    CONTOURS_OUT_OF_ORDER, DeltaBits, Layout, NO_DELTAS, ONES, REPEAT, X, Y, byte_sums, ones_where,
};
use crate::outlines::glyf::start::Start;
use crate::read::cursor::{Cursor, Truncated};

/// The number of flags in a word.
const WORD: usize = size_of::<u64>();
/// The number of points whose coordinates are appended together.
const GROUP: usize = 8;

/// Puts the glyph's contours, moved by `shift`, in place of whatever lies in `points` from `start` on.
/// Returns whether any point has the cubic flag.
#[inline(never)]
pub(in crate::outlines::glyf) fn unpack(
    layout: &Layout<'_>,
    start: Start,
    shift: &[f32; 2],
    points: &mut Points<f32>,
) -> Result<bool, Error> {
    points.contour_ends.truncate(start.contour);
    points.flags.truncate(start.point);
    points.x.truncate(start.point);
    points.y.truncate(start.point);
    append_contour_ends(layout, start.point, &mut points.contour_ends)?;
    let summary = append_flags(layout, &mut points.flags)?;

    // Each delta is read from the two bytes that end with its last one. At least a flag and the end of
    // a contour come before the first.
    let mut x_position = summary.x_offset - 2;
    let mut y_position = x_position + summary.x_size;
    let mut x = 0_i32;
    let mut y = 0_i32;
    for flags in points.flags[start.point..].as_chunks::<GROUP>().0 {
        let (xs, x_size) = read_group(layout.data, x_position, flags, &X_FORMS, &mut x, shift[0]);
        points.x.extend_from_slice(&xs);
        x_position += x_size;
        let (ys, y_size) = read_group(layout.data, y_position, flags, &Y_FORMS, &mut y, shift[1]);
        points.y.extend_from_slice(&ys);
        y_position += y_size;
    }
    if y_position + 2 > layout.length {
        return Err(Truncated.into());
    }
    let end = start.point + layout.point_count;
    points.flags.truncate(end);
    points.x.truncate(end);
    points.y.truncate(end);
    Ok(summary.has_cubics)
}

/// Appends the end of each contour, for a glyph whose first point has the index `start`.
#[inline]
pub(super) fn append_contour_ends(
    layout: &Layout<'_>,
    start: usize,
    ends: &mut Vec<u32>,
) -> Result<(), Error> {
    let stored = Cursor::new(layout.data).bytes(2 * layout.contour_count)?;
    let mut previous_last = 0;
    for &bytes in stored.as_chunks().0 {
        let last = u16::from_be_bytes(bytes);
        if last < previous_last {
            return Err(Error::malformed(CONTOURS_OUT_OF_ORDER));
        }
        // The font stores a contour's last point, and an outline stores the index after it.
        ends.push(start as u32 + u32::from(last) + 1);
        previous_last = last;
    }
    Ok(())
}

/// What the flags tell about the rest of the glyph.
struct FlagSummary {
    /// The offset of the x deltas, which follow the flags.
    x_offset: usize,
    /// The number of bytes that the x deltas take. The y deltas follow them.
    x_size: usize,
    has_cubics: bool,
}

/// Appends a flag for each point, and then enough flags without deltas to fill the last group.
///
/// Each turn of the loop takes a run of stored flags. A run ends after a flag that repeats, at the end
/// of a word, or at the last point. The flags may run past the glyph, but then its deltas do so too.
#[inline]
fn append_flags(layout: &Layout<'_>, flags: &mut Vec<u8>) -> Result<FlagSummary, Truncated> {
    let end = flags.len() + layout.point_count;
    let mut position = layout.flags_offset;
    let mut remaining = layout.point_count;
    let mut x_size = 0;
    let mut all_flags = 0;
    while remaining > 0 {
        let stored = u64::from_le_bytes(*bytes_at(layout.data, position, &mut None));
        flags.extend_from_slice(&stored.to_le_bytes());
        let wanted = u64::MAX >> (8 * WORD.saturating_sub(remaining));
        let repeats = ones_where(stored, REPEAT) & wanted;
        // This mask has the flags before the first that repeats, and that one's low bit. If none
        // repeats, it has them all.
        let up_to_repeat = (repeats ^ repeats.wrapping_sub(1)) & wanted;
        let run = (up_to_repeat & ONES) * 0xFF;
        x_size += (byte_sums(X.sizes(stored) & run) >> 56) as usize;
        all_flags |= stored & run;
        if repeats == 0 {
            let run_length = remaining.min(WORD);
            position += run_length;
            remaining -= run_length;
            continue;
        }

        let run_length = repeats.trailing_zeros() as usize / 8 + 1;
        position += run_length;
        remaining -= run_length;
        let (flag, copies): (u8, u8) = Cursor::at(layout.data, position - 1)?.read()?;
        position += 1;
        // Some fonts repeat the last flag beyond the last point.
        let copies = remaining.min(copies.into());
        flags.truncate(end - remaining);
        remaining -= copies;
        while flags.len() < end - remaining {
            flags.extend_from_slice(&[flag; WORD]);
        }
        flags.truncate(end - remaining);
        x_size += copies * X.size(flag);
    }
    flags.truncate(end);
    flags.extend_from_slice(&[NO_DELTAS; GROUP - 1]);
    Ok(FlagSummary {
        x_offset: position,
        x_size,
        has_cubics: ones_where(all_flags, flag::CUBIC) != 0,
    })
}

/// Returns `N` bytes from `position` on. If the data ends sooner, they are filled up with zeros in
/// `padded`.
#[inline(always)]
fn bytes_at<'a, const N: usize>(
    data: &'a [u8],
    position: usize,
    padded: &'a mut Option<[u8; N]>,
) -> &'a [u8; N] {
    if position <= data.len()
        && let Some(bytes) = data.split_at(position).1.first_chunk()
    {
        return bytes;
    }
    pad(data, position, padded)
}

#[cold]
#[inline(never)]
fn pad<'a, const N: usize>(
    data: &[u8],
    position: usize,
    padded: &'a mut Option<[u8; N]>,
) -> &'a [u8; N] {
    let rest = data.get(position..).unwrap_or_default();
    let bytes = padded.insert([0; N]);
    bytes[..rest.len()].copy_from_slice(rest);
    bytes
}

/// Adds the deltas of a group of points to `coordinate`, one by one. Returns each sum, moved by
/// `shift`, and the number of bytes that the deltas take. They start two bytes after `position`.
#[inline(always)]
fn read_group(
    data: &[u8],
    position: usize,
    flags: &[u8; GROUP],
    forms: &[Form; FORM_COUNT],
    coordinate: &mut i32,
    shift: f32,
) -> ([f32; GROUP], usize) {
    let mut padded = None;
    let bytes: &[u8; 2 + 2 * GROUP] = bytes_at(data, position, &mut padded);
    let mut coordinates = [0.0; GROUP];
    let mut size = 0;
    let mut index = 0;
    while index < GROUP {
        let form = &forms[flags[index] as usize % FORM_COUNT];
        size += form.size as usize;
        let word = i16::from_be_bytes([bytes[size], bytes[size + 1]]);
        *coordinate = coordinate.wrapping_add((word as i32 & form.mask) * form.sign);
        coordinates[index] = *coordinate as f32 + shift;
        index += 1;
    }
    (coordinates, size)
}

/// The number of bytes in a delta. From this type, the compiler knows that a group needs no bounds checks.
#[derive(Clone, Copy)]
#[repr(usize)]
enum Size {
    Nothing = 0,
    Byte = 1,
    Word = 2,
}

/// How a delta is read from the two bytes that end with its last one.
#[derive(Clone, Copy)]
struct Form {
    size: Size,
    /// The bits that belong to the delta.
    mask: i32,
    sign: i32,
}

impl Form {
    const fn new(flag: u8, bits: DeltaBits) -> Self {
        let is_short = flag & bits.is_short != 0;
        let is_same_or_positive = flag & bits.same_or_positive != 0;
        let (size, mask, sign) = match (is_short, is_same_or_positive) {
            (false, false) => (Size::Word, -1, 1),
            (false, true) => (Size::Nothing, 0, 1),
            (true, false) => (Size::Byte, 0xFF, -1),
            (true, true) => (Size::Byte, 0xFF, 1),
        };
        Self { size, mask, sign }
    }
}

/// Only the low six bits of a flag bear on its deltas.
const FORM_COUNT: usize = 1 << 6;

static X_FORMS: [Form; FORM_COUNT] = form_of_each_flag(X);
static Y_FORMS: [Form; FORM_COUNT] = form_of_each_flag(Y);

const fn form_of_each_flag(bits: DeltaBits) -> [Form; FORM_COUNT] {
    let mut forms = [Form::new(0, bits); FORM_COUNT];
    let mut flag = 0;
    while flag < FORM_COUNT {
        forms[flag] = Form::new(flag as u8, bits);
        flag += 1;
    }
    forms
}
