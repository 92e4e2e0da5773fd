//! `COLR`: finds the layers of a glyph, or the root of its paint graph.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/colr>

use core::ops::Range;

use crate::read::cursor::{Array, Cursor, Truncated, read_at};
use crate::{Face, GlyphId, Tag};

/// The table's tag.
pub const TAG: Tag = Tag::new(b"COLR");

/// Where the header keeps the offset of the base glyphs of version 0.
const BASE_GLYPHS: usize = 4;

/// Where it keeps that of the base glyphs of version 1. This and all later fields are new in that.
const BASE_PAINTS: usize = 14;

/// The place of a paint in the table. Paints that are shared have the same id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PaintId(pub(super) usize);

/// What the table has for a glyph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Root {
    /// The indices of the glyph's layers in version 0, from the bottom.
    Layers(Range<u32>),
    /// The root of the glyph's graph in version 1.
    Paint(PaintId),
}

/// The table. It is empty if the font has none.
#[derive(Clone, Copy, Debug)]
pub struct Colr<'a>(pub(super) &'a [u8]);

impl<'a> Colr<'a> {
    /// Finds the table.
    #[inline]
    pub fn of(face: &Face<'a>) -> Self {
        Self(face.table(TAG).unwrap_or_default())
    }

    /// Looks a glyph up, in version 1 first. A damaged list counts as empty.
    pub fn root(self, glyph: GlyphId) -> Option<Root> {
        let glyph = glyph.to_u16()?;
        let paint = self.base_paint(glyph).map(Root::Paint);
        paint.or_else(|| self.base_layers(glyph).map(Root::Layers))
    }

    pub(super) fn base_paint(self, glyph: u16) -> Option<PaintId> {
        let (start, mut list) = self.follow(BASE_PAINTS).ok()?;
        // A record holds a glyph and the offset of its paint.
        let records: Array<(u16, u32)> = list.long_counted_array().ok()?;
        let (_, (base, offset)) = records.search(|(base, _)| base < glyph)?;
        (base == glyph).then_some(PaintId(start.saturating_add(offset as usize)))
    }

    fn base_layers(self, glyph: u16) -> Option<Range<u32>> {
        let count: u16 = read_at(self.0, 2).ok()?;
        let (_, mut list) = self.follow(BASE_GLYPHS).ok()?;
        // A record holds a glyph, its first layer and its number of layers.
        let records: Array<(u16, u16, u16)> = list.array(count.into()).ok()?;
        let (_, (base, first, count)) = records.search(|(base, ..)| base < glyph)?;
        (base == glyph && count > 0).then_some(first.into()..u32::from(first) + u32::from(count))
    }

    /// Returns the offset in a field of the header, and the bytes there. An offset that is 0, or
    /// that this version lacks, leads to no bytes.
    pub(super) fn follow(self, field: usize) -> Result<(usize, Cursor<'a>), Truncated> {
        let version: u16 = read_at(self.0, 0)?;
        if version == 0 && field >= BASE_PAINTS {
            return Ok((0, Cursor::default()));
        }
        match read_at::<u32>(self.0, field)? as usize {
            0 => Ok((0, Cursor::default())),
            offset => Ok((offset, Cursor::at(self.0, offset)?)),
        }
    }
}
