//! The subtable formats that map single codes. Their length fields are often wrong, and are
//! ignored.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/cmap>

use core::ops::RangeInclusive;

use crate::read::cursor::{Array, Cursor, Field, Truncated, read_at};

/// A range of codes in format 8, 12 or 13.
#[derive(Clone, Copy, Debug)]
pub(super) struct Group {
    first: u32,
    last: u32,
    /// The glyph of the first code or, in format 13, of every code.
    glyph: u32,
}

impl Field for Group {
    const SIZE: usize = 12;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        let (first, last, glyph) = cursor.read()?;
        Ok(Self { first, last, glyph })
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Subtable<'a> {
    #[default]
    Empty,
    /// Format 0.
    Bytes(&'a [u8]),
    /// Format 2.
    MixedWidth(&'a [u8]),
    /// Format 4.
    Segments(Segments<'a>),
    /// Formats 6 and 10.
    Trimmed { first: u32, glyphs: Array<'a, u16> },
    /// Formats 8 and 12.
    Groups(Array<'a, Group>),
    /// Format 13.
    ManyToOne(Array<'a, Group>),
}

impl<'a> Subtable<'a> {
    /// Returns `None` if the format is unknown or the data is cut short.
    pub(super) fn parse(data: &'a [u8]) -> Option<Self> {
        Self::read(data)
            .ok()
            .filter(|subtable| !matches!(subtable, Self::Empty))
    }

    fn read(data: &'a [u8]) -> Result<Self, Truncated> {
        let format: u16 = read_at(data, 0)?;
        // From format 8 on, the format, the length and the language each take 32 bits.
        let header_size = if format < 8 { 6 } else { 12 };
        let mut body = Cursor::at(data, header_size)?;
        Ok(match format {
            0 => Self::Bytes(body.rest().get(..256).unwrap_or(body.rest())),
            2 => Self::MixedWidth(body.rest()),
            4 => Self::Segments(Segments::read(body)?),
            6 => Self::Trimmed {
                first: body.read::<u16>()?.into(),
                glyphs: body.counted_array()?,
            },
            // The bit set that format 8 starts with only helps to split UTF-16 text.
            8 => Self::Groups(Cursor::at(body.rest(), 8192)?.long_counted_array()?),
            10 => Self::Trimmed {
                first: body.read()?,
                glyphs: body.long_counted_array()?,
            },
            12 => Self::Groups(body.long_counted_array()?),
            13 => Self::ManyToOne(body.long_counted_array()?),
            _ => Self::Empty,
        })
    }

    #[inline]
    pub(super) fn glyph(&self, code: u32) -> Option<u32> {
        match *self {
            Self::Empty => None,
            Self::Bytes(glyphs) => glyphs.get(code as usize).map(|&glyph| glyph.into()),
            Self::MixedWidth(body) => mixed_width_glyph(body, code.try_into().ok()?).map(u32::from),
            Self::Segments(segments) => segments.glyph(code.try_into().ok()?).map(u32::from),
            Self::Trimmed { first, glyphs } => {
                glyphs.get(code.checked_sub(first)? as usize).map(u32::from)
            }
            Self::Groups(groups) => {
                let group = group_of(groups, code)?;
                group.glyph.checked_add(code - group.first)
            }
            Self::ManyToOne(groups) => group_of(groups, code).map(|group| group.glyph),
        }
    }

    /// The ranges that may hold mapped codes, one for each `index` from 0 up.
    pub(super) fn range(&self, index: usize) -> Option<RangeInclusive<u32>> {
        let only = |range| (index == 0).then_some(range);
        match *self {
            Self::Empty => None,
            Self::Bytes(_) => only(0..=0xFF),
            Self::MixedWidth(_) => only(0..=0xFFFF),
            Self::Segments(Segments { starts, ends, .. }) => {
                Some(starts.get(index)?.into()..=ends.get(index)?.into())
            }
            Self::Trimmed { first, glyphs } => {
                only(first..=first.saturating_add(glyphs.len() as u32))
            }
            Self::Groups(groups) | Self::ManyToOne(groups) => {
                groups.get(index).map(|group| group.first..=group.last)
            }
        }
    }
}

#[inline]
fn group_of(groups: Array<'_, Group>, code: u32) -> Option<Group> {
    let (_, group) = groups.search(|group| group.last < code)?;
    (group.first <= code).then_some(group)
}

/// Reads a glyph and adds `delta`. A stored 0 means that there is no glyph, whatever the delta.
#[inline]
fn listed_glyph(data: &[u8], offset: usize, delta: u16) -> Option<u16> {
    read_at(data, offset)
        .ok()
        .filter(|&glyph| glyph != 0)
        .map(|glyph: u16| glyph.wrapping_add(delta))
}

/// Looks `code` up in format 2. There a byte is a code by itself, unless it has a subheader of its
/// own, in which case it is the first of two bytes.
fn mixed_width_glyph(body: &[u8], code: u16) -> Option<u16> {
    /// The subheaders follow a 16-bit key for each first byte.
    const SUBHEADERS: usize = 2 * 256;
    const RANGE_OFFSET_FIELD: usize = 6;
    let [high, low] = code.to_be_bytes();
    let is_single_byte = high == 0;
    let first_byte = if is_single_byte { low } else { high };
    let key: u16 = read_at(body, 2 * usize::from(first_byte)).ok()?;
    if (key == 0) != is_single_byte {
        return None;
    }
    let subheader = SUBHEADERS + usize::from(key);
    let (first, count, delta): (u16, u16, u16) = read_at(body, subheader).ok()?;
    let index = u16::from(low)
        .checked_sub(first)
        .filter(|&index| index < count)?;
    // The offset of the glyphs counts from the field that holds it.
    let field = subheader + RANGE_OFFSET_FIELD;
    let range_offset: u16 = read_at(body, field).ok()?;
    let glyphs = field + usize::from(range_offset);
    listed_glyph(body, glyphs + 2 * usize::from(index), delta)
}

/// Format 4.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segments<'a> {
    ends: Array<'a, u16>,
    starts: Array<'a, u16>,
    deltas: Array<'a, u16>,
    /// An offset for each segment, then the glyphs that the offsets lead to.
    offsets_and_glyphs: &'a [u8],
}

impl<'a> Segments<'a> {
    fn read(mut body: Cursor<'a>) -> Result<Self, Truncated> {
        let count = usize::from(body.read::<u16>()? / 2);
        let _search_fields: (u16, u16, u16) = body.read()?;
        let ends = body.array(count)?;
        let _padding: u16 = body.read()?;
        let starts = body.array(count)?;
        let deltas = body.array(count)?;
        Ok(Self {
            ends,
            starts,
            deltas,
            offsets_and_glyphs: body.rest(),
        })
    }

    #[inline]
    fn glyph(&self, code: u16) -> Option<u16> {
        let (segment, _) = self.ends.search(|end| end < code)?;
        let index = usize::from(code.checked_sub(self.starts.get(segment)?)?);
        let delta = self.deltas.get(segment)?;
        match read_at::<u16>(self.offsets_and_glyphs, 2 * segment).ok()? {
            0 => Some(code.wrapping_add(delta)),
            // Some font editors write this for a segment without glyphs.
            0xFFFF => None,
            // The offset counts from the field that holds it.
            offset => listed_glyph(
                self.offsets_and_glyphs,
                2 * (segment + index) + usize::from(offset),
                delta,
            ),
        }
    }
}
