//! Decodes the points of a simple glyph: with [`unpack`] where it can, else a point at a time.

use alloc::vec::Vec;

use inkspan_outline::{Points, flag};
use inkspan_simd::dispatch;

use super::assembler::Start;
use super::glyph::Glyph;
use super::unpack::unpack;
use crate::Error;
use crate::limits::{self, Budget};
use crate::read::cursor::{Cursor, Truncated};
use inkspan_simd::CpuToken;

pub(super) const REPEAT: u8 = 0x08;
const CONTOURS_OUT_OF_ORDER: &str = "the contours do not end in rising order";

/// The flag bits that describe one coordinate's delta.
#[derive(Clone, Copy)]
pub(super) struct AxisBits {
    pub is_short: u8,
    /// The sign of a short delta; otherwise, that there is no delta.
    pub same_or_positive: u8,
}

pub(super) const X: AxisBits = AxisBits {
    is_short: 0x02,
    same_or_positive: 0x10,
};
pub(super) const Y: AxisBits = AxisBits {
    is_short: 0x04,
    same_or_positive: 0x20,
};

impl AxisBits {
    #[inline(always)]
    pub(super) fn both(self) -> u8 {
        self.is_short | self.same_or_positive
    }

    /// The bytes in the delta of a point with this `flag`.
    #[inline(always)]
    pub(super) fn size(self, flag: u8) -> usize {
        usize::from(flag & self.is_short != 0) + 2 * usize::from(flag & self.both() == 0)
    }
}

/// The counts of a glyph that has points, and where its parts lie.
pub(super) struct Layout<'a> {
    /// From the ends of the contours to the end of the file.
    pub data: &'a [u8],
    /// How much of the data is the glyph's own.
    pub length: usize,
    pub flags_offset: usize,
    pub contour_count: usize,
    pub point_count: usize,
}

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
    let (start, point_count) = (Start::at_end_of(points), usize::from(last_point) + 1);
    limits::POINTS.check(start.point + point_count)?;
    // Work that goes by contours can then be counted in points.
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
    let has_cubics = unpacked.map_or_else(|| read_points(&layout, start, shift, points), Ok)?;
    Ok(Simple {
        instructions,
        has_cubics,
    })
}

/// Replaces the contours from `start` on, and tells whether there are cubic flags.
#[inline(never)]
fn read_points(
    layout: &Layout<'_>,
    start: Start,
    shift: [f32; 2],
    points: &mut Points<f32>,
) -> Result<bool, Error> {
    let data = Cursor::new(layout.data).bytes(layout.length)?;
    let lasts = Cursor::new(data).array::<u16>(layout.contour_count)?;
    if !lasts.iter().is_sorted() {
        return Err(Error::malformed(CONTOURS_OUT_OF_ORDER));
    }
    points.contour_ends.truncate(start.contour);
    points.contour_ends.extend(
        lasts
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
    Ok(flags.iter().fold(0, |all, flags| all | flags) & flag::CUBIC != 0)
}

fn read_flags(cursor: &mut Cursor<'_>, end: usize, flags: &mut Vec<u8>) -> Result<(), Truncated> {
    while flags.len() < end {
        let flag: u8 = cursor.read()?;
        flags.push(flag);
        if flag & REPEAT != 0 {
            // Some fonts repeat the last flag beyond the last point.
            flags.resize(
                end.min(flags.len() + usize::from(cursor.read::<u8>()?)),
                flag,
            );
        }
    }
    Ok(())
}

/// The kinds of delta come in no order that a CPU could predict, so none has a branch of its own.
fn read_coordinates(
    cursor: &mut Cursor<'_>,
    flags: &[u8],
    bits: AxisBits,
    shift: f32,
    coordinates: &mut Vec<f32>,
) -> Result<(), Truncated> {
    let (data, mut position, mut coordinate) = (cursor.rest(), 0, 0_i32);
    coordinates.extend(flags.iter().map(|&flag| {
        let bytes = [position, position + 1].map(|index| data.get(index).copied().unwrap_or(0));
        let sign = 2 * i32::from(flag & bits.same_or_positive != 0) - 1;
        let deltas = [
            0,
            sign * i32::from(bytes[0]),
            i16::from_be_bytes(bytes).into(),
            0,
        ];
        position += bits.size(flag);
        coordinate = coordinate.wrapping_add(deltas[bits.size(flag)]);
        coordinate as f32 + shift
    }));
    cursor.skip(position)
}
