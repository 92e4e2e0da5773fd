//! Decodes the points of a simple glyph.

use alloc::vec::Vec;

use inkspan_outline::{Points, flag};

use super::glyph::Glyph;
use crate::Error;
use crate::cursor::{Cursor, Truncated};
use crate::limits::{self, Budget};

const REPEAT: u8 = 0x08;

/// The flag bits that describe one coordinate's delta.
#[derive(Clone, Copy)]
struct AxisBits {
    is_short: u8,
    /// The sign of a short delta; otherwise, that there is no delta.
    same_or_positive: u8,
}

const X: AxisBits = AxisBits { is_short: 0x02, same_or_positive: 0x10 };
const Y: AxisBits = AxisBits { is_short: 0x04, same_or_positive: 0x20 };

/// What a simple glyph holds besides its points.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Simple<'a> {
    pub instructions: &'a [u8],
    pub has_cubics: bool,
}

/// Appends the glyph's contours, as they are stored, to `points`.
pub(super) fn decode<'a>(
    glyph: &Glyph<'a>,
    contour_count: usize,
    points: &mut Points<f32>,
    budget: &mut Budget,
) -> Result<Simple<'a>, Error> {
    let mut cursor = glyph.body();
    let ends = cursor.array::<u16>(contour_count)?;
    let Some(last) = ends.iter().next_back() else { return Ok(Simple::default()) };
    let (start, count) = (points.len(), usize::from(last) + 1);
    limits::POINTS.check(start + count)?;
    limits::POINTS.check(points.contour_ends.len() + contour_count)?;
    budget.spend(count + contour_count)?;
    if !ends.iter().is_sorted() {
        return Err(Error::malformed("a contour ends before the one before it"));
    }
    points.contour_ends.extend(ends.iter().map(|last| start as u32 + u32::from(last) + 1));
    let instruction_count: u16 = cursor.read()?;
    let instructions = cursor.bytes(instruction_count.into())?;
    read_flags(&mut cursor, start + count, &mut points.flags)?;
    let flags = &points.flags[start..];
    read_coordinates(&mut cursor, flags, X, &mut points.x)?;
    read_coordinates(&mut cursor, flags, Y, &mut points.y)?;
    Ok(Simple { instructions, has_cubics: flags.iter().any(|flags| flags & flag::CUBIC != 0) })
}

fn read_flags(cursor: &mut Cursor<'_>, end: usize, flags: &mut Vec<u8>) -> Result<(), Truncated> {
    while flags.len() < end {
        let flag: u8 = cursor.read()?;
        flags.push(flag);
        if flag & REPEAT != 0 {
            // Some fonts repeat the last flag beyond the last point.
            flags.resize(end.min(flags.len() + usize::from(cursor.read::<u8>()?)), flag);
        }
    }
    Ok(())
}

fn read_coordinates(
    cursor: &mut Cursor<'_>,
    flags: &[u8],
    axis: AxisBits,
    coordinates: &mut Vec<f32>,
) -> Result<(), Truncated> {
    let mut coordinate = 0_i32;
    for flag in flags {
        coordinate =
            coordinate.wrapping_add(match (flag & axis.is_short != 0, flag & axis.same_or_positive != 0) {
                (true, true) => i32::from(cursor.read::<u8>()?),
                (true, false) => -i32::from(cursor.read::<u8>()?),
                (false, true) => 0,
                (false, false) => i32::from(cursor.read::<i16>()?),
            });
        coordinates.push(coordinate as f32);
    }
    Ok(())
}
