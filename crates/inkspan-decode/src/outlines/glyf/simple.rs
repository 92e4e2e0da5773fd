//! Reads the counts and the instructions of a simple glyph, and has its points unpacked.
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/glyf>, "Simple glyph
//! description".

use inkspan_outline::Points;
use inkspan_simd::{CpuToken, dispatch};

use super::glyph::Glyph;
use super::layout::{CONTOURS_OUT_OF_ORDER, Layout};
use super::start::Start;
use super::unpack::{plain, vector};
use crate::Error;
use crate::limits::{self, Budget};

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
    let unpacked =
        dispatch!(cpu, simd => vector::unpack(simd, &layout, shift, points), plain => None);
    let has_cubics = match unpacked {
        Some(()) => false,
        None => plain::unpack(&layout, start, &shift, points)?,
    };
    Ok(Simple {
        instructions,
        has_cubics,
    })
}
