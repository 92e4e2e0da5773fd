//! The subtable formats that map single codes. Their length fields are often wrong, and are ignored.

use core::ops::RangeInclusive;

use crate::read::cursor::{Array, Cursor, Truncated, read_at};

/// The first code, the last code, and the first code's glyph.
type Group = (u32, u32, u32);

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
    /// `None` if the format is unknown or the data is cut short.
    pub(super) fn parse(data: &'a [u8]) -> Option<Self> {
        Self::read(data)
            .ok()
            .filter(|subtable| !matches!(subtable, Self::Empty))
    }

    fn read(data: &'a [u8]) -> Result<Self, Truncated> {
        let format: u16 = read_at(data, 0)?;
        let mut body = Cursor::at(data, if format < 8 { 6 } else { 12 })?;
        let groups = |mut body: Cursor<'a>| {
            body.read()
                .and_then(|count: u32| body.array(count as usize))
        };
        Ok(match format {
            0 => Self::Bytes(body.rest().get(..256).unwrap_or(body.rest())),
            2 => Self::MixedWidth(body.rest()),
            4 => Self::Segments(Segments::read(body)?),
            6 => Self::Trimmed {
                first: body.read::<u16>()?.into(),
                glyphs: body.counted_array()?,
            },
            // The bit set that format 8 starts with only helps to split UTF-16 text.
            8 => Self::Groups(groups(Cursor::at(body.rest(), 8192)?)?),
            10 => {
                let (first, count): (u32, u32) = body.read()?;
                Self::Trimmed {
                    first,
                    glyphs: body.array(count as usize)?,
                }
            }
            12 => Self::Groups(groups(body)?),
            13 => Self::ManyToOne(groups(body)?),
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
                group_of(groups, code).and_then(|(first, _, glyph)| glyph.checked_add(code - first))
            }
            Self::ManyToOne(groups) => group_of(groups, code).map(|(_, _, glyph)| glyph),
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
                groups.get(index).map(|(first, last, _)| first..=last)
            }
        }
    }
}

#[inline]
fn group_of(groups: Array<'_, Group>, code: u32) -> Option<Group> {
    let (_, group) = groups.search(|(_, last, _)| last < code)?;
    (group.0 <= code).then_some(group)
}

/// A stored glyph of 0 means none, before `delta` is added.
#[inline]
fn listed_glyph(data: &[u8], offset: usize, delta: u16) -> Option<u16> {
    read_at(data, offset)
        .ok()
        .filter(|&glyph| glyph != 0)
        .map(|glyph: u16| glyph.wrapping_add(delta))
}

/// Format 2, where a byte is either a code or, if it has a subheader of its own, the start of one.
fn mixed_width_glyph(body: &[u8], code: u16) -> Option<u16> {
    const SUBHEADERS: usize = 2 * 256;
    let [high, low] = code.to_be_bytes();
    let key: u16 = read_at(body, 2 * usize::from(if high == 0 { low } else { high })).ok()?;
    if (key == 0) != (high == 0) {
        return None;
    }
    let subheader = SUBHEADERS + usize::from(key);
    let ((first, count), (delta, offset)): ((u16, u16), (u16, u16)) =
        read_at(body, subheader).ok()?;
    let index = u16::from(low)
        .checked_sub(first)
        .filter(|&index| index < count)?;
    // The offset counts from its own place, the subheader's last field.
    listed_glyph(
        body,
        subheader + 6 + usize::from(offset) + 2 * usize::from(index),
        delta,
    )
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
        body.skip(6)?; // The search fields.
        let ends = body.array(count)?;
        body.skip(2)?;
        let (starts, deltas) = (body.array(count)?, body.array(count)?);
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
            offset => listed_glyph(
                self.offsets_and_glyphs,
                2 * (segment + index) + usize::from(offset),
                delta,
            ),
        }
    }
}
