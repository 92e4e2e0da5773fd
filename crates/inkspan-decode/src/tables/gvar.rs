//! `gvar`: how each `glyf` glyph's points vary.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gvar>

use alloc::vec::Vec;

use inkspan_simd::{CACHE_LINE, prefetch};

use super::loca::Loca;
use crate::read::cursor::{Array, Cursor, Truncated, tail};
use crate::variations::Weight;
use crate::variations::tuples::{TupleLocation, Tuples};
use crate::{GlyphId, Tag};

pub(crate) const TAG: Tag = Tag::new(b"gvar");

const HEADER_SIZE: usize = 20;
const LONG_OFFSETS: u16 = 0x0001;
const PREFETCHED_LINES: usize = 6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Gvar<'a> {
    axis_count: usize,
    shared_peaks: &'a [u8],
    glyph_count: u32,
    offsets: Loca<'a>,
    glyphs: &'a [u8],
}

impl<'a> Gvar<'a> {
    #[inline]
    pub(crate) fn parse(data: &'a [u8]) -> Result<Self, Truncated> {
        let mut cursor = Cursor::new(data);
        let mut header = Cursor::new(cursor.bytes(HEADER_SIZE)?);
        let (_version, axis_count, shared_count): (u32, u16, u16) = header.read()?;
        let (shared_offset, glyph_count, flags): (u32, u16, u16) = header.read()?;
        let glyphs_offset: u32 = header.read()?;
        let axis_count = usize::from(axis_count);
        let shared_size = (axis_count * 2)
            .checked_mul(shared_count.into())
            .ok_or(Truncated)?;
        Ok(Self {
            axis_count,
            shared_peaks: Cursor::at(data, shared_offset as usize)?.bytes(shared_size)?,
            glyph_count: glyph_count.into(),
            offsets: Loca::new(cursor.rest(), (flags & LONG_OFFSETS) != 0),
            glyphs: tail(data, glyphs_offset as usize)?,
        })
    }

    /// Starts to bring a glyph's first tuples into the cache.
    #[inline(always)]
    pub(crate) fn prefetch(&self, glyph: GlyphId) {
        if let Ok(range) = self.offsets.range(glyph) {
            for line in 0..PREFETCHED_LINES {
                prefetch(self.glyphs, range.start.wrapping_add(line * CACHE_LINE));
            }
        }
    }

    /// The tuples of a glyph, or `None` if it does not vary. `point_count` includes the phantom
    /// points.
    #[inline]
    pub(crate) fn tuples(
        &self,
        glyph: GlyphId,
        point_count: usize,
    ) -> Result<Option<Tuples<'a>>, Truncated> {
        let range = if glyph.get() < self.glyph_count {
            self.offsets.range(glyph)?
        } else {
            0..0
        };
        if range.is_empty() {
            return Ok(None);
        }
        let glyph_data = self.glyphs.get(range).ok_or(Truncated)?;
        Ok(Some(Tuples {
            data: glyph_data,
            length: glyph_data.len(),
            header_offset: 0,
            axis_count: self.axis_count,
            shared_peaks: self.shared_peaks,
            point_count,
            dimensions: 2,
        }))
    }

    /// The weights at `coords` of the peaks that glyphs share, for [`TupleLocation::shared_weights`].
    pub(crate) fn shared_weights<W: Weight>(&self, coords: &[W::Coord]) -> Vec<W> {
        let peaks = self.shared_peaks.chunks_exact((self.axis_count * 2).max(1));
        peaks
            .map(|peak| TupleLocation::<W>::new(coords).peak_weight(Array::new(peak)))
            .collect()
    }
}
