//! `GSUB`: the substitution of glyphs, as far as kerning and the autohinter need it.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gsub>

#[cfg(feature = "hinting")]
pub(crate) mod replacements;

use super::gdef::Gdef;
use super::layout::coverage::Coverage;
use super::layout::{LayoutTable, Lookup};
use crate::read::cursor::{Array, Cursor, follow};
use crate::{Face, GlyphId, Tag};

const TAG: Tag = Tag::new(b"GSUB");

// These are types of lookup.
const SINGLE: u16 = 1;
const MULTIPLE: u16 = 2;
const ALTERNATE: u16 = 3;
const EXTENSION: u16 = 7;

/// A lookup that replaces glyphs whatever their neighbours are.
#[derive(Clone, Copy, Debug)]
pub struct SubstitutionLookup<'a>(Lookup<'a>);

impl<'a> SubstitutionLookup<'a> {
    /// Returns `None` for a lookup of another type.
    pub fn new(lookup: Lookup<'a>) -> Option<Self> {
        matches!(lookup.kind(), SINGLE | MULTIPLE | ALTERNATE).then_some(Self(lookup))
    }

    /// The glyph that replaces `glyph`, if exactly one does. Where there are alternates, `choice`
    /// picks one, counting from 1.
    pub fn substitute(&self, glyph: GlyphId, choice: u32, gdef: &Gdef<'_>) -> Option<GlyphId> {
        if self.0.ignores(glyph, gdef) {
            return None;
        }
        let mut subtables = self
            .0
            .subtables()
            .filter_map(|data| Covering::new(data, glyph));
        let substitute = match self.0.kind() {
            SINGLE => subtables.find_map(|subtable| subtable.single(glyph))?,
            MULTIPLE => {
                let sequence = subtables.find_map(Covering::list)?;
                sequence.get(0).filter(|_| sequence.len() == 1)?
            }
            _ => {
                let index = choice.checked_sub(1)? as usize;
                subtables.find_map(|subtable| subtable.list()?.get(index))?
            }
        };
        Some(substitute.into())
    }
}

/// A subtable that covers some glyph.
struct Covering<'a> {
    data: &'a [u8],
    format: u16,
    coverage_index: usize,
    /// The fields after the offset of the coverage.
    fields: Cursor<'a>,
}

impl<'a> Covering<'a> {
    fn new(data: &'a [u8], glyph: GlyphId) -> Option<Self> {
        let mut fields = Cursor::new(data);
        let (format, coverage_offset): (u16, u16) = fields.read().ok()?;
        Some(Self {
            data,
            format,
            coverage_index: Coverage::parse(follow(data, coverage_offset.into())?)?.index(glyph)?,
            fields,
        })
    }

    fn single(mut self, glyph: GlyphId) -> Option<u16> {
        const BY_DELTA: u16 = 1;
        const LISTED: u16 = 2;
        match self.format {
            BY_DELTA => Some(glyph.to_u16()?.wrapping_add(self.fields.read().ok()?)),
            LISTED => self.fields.counted_array().ok()?.get(self.coverage_index),
            _ => None,
        }
    }

    /// The glyph's sequence or its alternates, which are stored alike.
    fn list(mut self) -> Option<Array<'a, u16>> {
        if self.format != 1 {
            return None;
        }
        let offset: u16 = self.fields.counted_array().ok()?.get(self.coverage_index)?;
        let list = follow(self.data, offset.into())?;
        Cursor::new(list).counted_array().ok()
    }
}

impl<'a> Face<'a> {
    /// The substitution table.
    pub fn gsub(&self) -> Option<LayoutTable<'a>> {
        Some(LayoutTable::new(self.table(TAG)?, EXTENSION))
    }
}
