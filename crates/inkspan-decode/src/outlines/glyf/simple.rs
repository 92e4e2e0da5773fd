//! Decodes the points of a simple glyph. [`unpack`] decodes them a vector at a time where it can, and
//! the scalar code here decodes the rest, and reports what is broken.
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/glyf>, "Simple glyph
//! description".

use alloc::vec::Vec;

use inkspan_outline::{Points, flag};
use inkspan_simd::{CpuToken, dispatch};

use super::glyph::Glyph;
use super::layout::{DeltaBits, Layout, REPEAT, X, Y};
use super::start::Start;
use super::unpack::unpack;
use crate::Error;
use crate::limits::{self, Budget};
use crate::read::cursor::{Cursor, Truncated};

const CONTOURS_OUT_OF_ORDER: &str = "the contours do not end in rising order";

/// What a simple glyph holds besides its points.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Simple<'a> {
    pub instructions: &'a [u8],
    pub has_cubics: bool,
}

/// Appends the glyph's contours to `points`, moved by `shift`.
#[inline(always)]
pub(super) fn decode<'a>(
    cpu: CpuToken,
    glyph: &Glyph<'a>,
    contour_count: usize,
    shift: [f32; 2],
    points: &mut Points<f32>,
    budget: &mut Budget,
) -> Result<Simple<'a>, Error> {
    let Some(earlier_contours) = contour_count.checked_sub(1) else {
        return Ok(Simple::default());
    };
    let mut cursor = glyph.body();
    cursor.skip(2 * earlier_contours)?;
    let (last_point, instruction_count): (u16, u16) = cursor.read()?;
    let instructions = cursor.bytes(instruction_count.into())?;
    let start = Start::at_end_of(points);
    let point_count = usize::from(last_point) + 1;
    limits::POINTS.check(start.point + point_count)?;
    // With no more contours than points, any work for each contour can be counted in points.
    if contour_count > point_count {
        return Err(Error::malformed(CONTOURS_OUT_OF_ORDER));
    }
    budget.spend(point_count + contour_count)?;

    let flags_offset = glyph.length - cursor.rest().len();
    let layout = Layout {
        data: glyph.onwards,
        length: glyph.length,
        flags_offset,
        contour_count,
        point_count,
    };
    let unpacked = dispatch!(cpu, simd => {
        if inkspan_simd::can_shuffle(simd) { unpack(simd, &layout, shift, points) } else { None }
    });
    let has_cubics = match unpacked {
        Some(has_cubics) => has_cubics,
        None => read_points(&layout, start, shift, points)?,
    };
    Ok(Simple {
        instructions,
        has_cubics,
    })
}

/// Decodes the glyph a point at a time, in place of whatever lies in `points` from `start` on. Returns
/// whether any point has the cubic flag.
#[inline(never)]
fn read_points(
    layout: &Layout<'_>,
    start: Start,
    shift: [f32; 2],
    points: &mut Points<f32>,
) -> Result<bool, Error> {
    let data = Cursor::new(layout.data).bytes(layout.length)?;
    let last_points = Cursor::new(data).array::<u16>(layout.contour_count)?;
    if !last_points.iter().is_sorted() {
        return Err(Error::malformed(CONTOURS_OUT_OF_ORDER));
    }
    points.contour_ends.truncate(start.contour);
    points.contour_ends.extend(
        last_points
            .iter()
            .map(|last| start.point as u32 + u32::from(last) + 1),
    );
    let mut cursor = Cursor::at(data, layout.flags_offset)?;
    points.flags.truncate(start.point);
    read_flags(
        &mut cursor,
        start.point + layout.point_count,
        &mut points.flags,
    )?;
    let flags = &points.flags[start.point..];
    for (bits, shift, coordinates) in [(X, shift[0], &mut points.x), (Y, shift[1], &mut points.y)] {
        coordinates.truncate(start.point);
        read_coordinates(&mut cursor, flags, bits, shift, coordinates)?;
    }
    let all_flags = flags.iter().fold(0, |all, flags| all | flags);
    Ok(all_flags & flag::CUBIC != 0)
}

/// Appends flags until `flags` has the length `end`.
fn read_flags(cursor: &mut Cursor<'_>, end: usize, flags: &mut Vec<u8>) -> Result<(), Truncated> {
    while flags.len() < end {
        let flag: u8 = cursor.read()?;
        flags.push(flag);
        if flag & REPEAT != 0 {
            // Some fonts repeat the last flag beyond the last point.
            let copies: u8 = cursor.read()?;
            flags.resize(end.min(flags.len() + usize::from(copies)), flag);
        }
    }
    Ok(())
}

/// Appends an x or a y coordinate for each of `flags`.
///
/// The kinds of delta come in no order that a CPU could predict, so none has a branch of its own.
fn read_coordinates(
    cursor: &mut Cursor<'_>,
    flags: &[u8],
    bits: DeltaBits,
    shift: f32,
    coordinates: &mut Vec<f32>,
) -> Result<(), Truncated> {
    let data = cursor.rest();
    let mut position = 0;
    let mut coordinate = 0_i32;
    coordinates.extend(flags.iter().map(|&flag| {
        // Bytes past the end read as 0, and the final `skip` reports any that were needed.
        let bytes = [position, position + 1].map(|index| data.get(index).copied().unwrap_or(0));
        let sign = 2 * i32::from(flag & bits.same_or_positive != 0) - 1;
        let byte_delta = sign * i32::from(bytes[0]);
        let word_delta = i32::from(i16::from_be_bytes(bytes));
        // No delta has three bytes, but the fourth entry saves a bounds check.
        let delta_by_size = [0, byte_delta, word_delta, 0];
        let size = bits.size(flag);
        position += size;
        coordinate = coordinate.wrapping_add(delta_by_size[size]);
        coordinate as f32 + shift
    }));
    cursor.skip(position)
}
