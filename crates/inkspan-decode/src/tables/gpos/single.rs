//! A lookup of single adjustments (lookup type 1), which move a glyph whatever its neighbours are.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gpos>

use super::adjustment::{ValueFormat, ValueRecord};
use crate::GlyphId;
use crate::read::cursor::{Cursor, follow};
use crate::tables::gdef::Gdef;
use crate::tables::layout::Lookup;
use crate::tables::layout::coverage::Coverage;

const SINGLE_ADJUSTMENT: u16 = 1;

/// A list of subtables, of which the first that has a glyph decides its adjustment.
#[derive(Clone, Copy, Debug)]
pub struct SingleLookup<'a>(Lookup<'a>);

impl<'a> SingleLookup<'a> {
    /// Returns `None` for a lookup of another type.
    pub fn new(lookup: Lookup<'a>) -> Option<Self> {
        (lookup.kind() == SINGLE_ADJUSTMENT).then_some(Self(lookup))
    }

    /// The adjustment of `glyph`, if the lookup has one.
    pub fn find(&self, glyph: GlyphId, gdef: &Gdef<'_>) -> Option<ValueRecord<'a>> {
        if self.0.ignores(glyph, gdef) {
            return None;
        }
        self.0.subtables().find_map(|data| record(data, glyph))
    }
}

fn record(subtable: &[u8], glyph: GlyphId) -> Option<ValueRecord<'_>> {
    const ONE_FOR_ALL: u16 = 1;
    const ONE_FOR_EACH: u16 = 2;
    let mut cursor = Cursor::new(subtable);
    let (subtable_format, coverage_offset, fields): (u16, u16, u16) = cursor.read().ok()?;
    let index = Coverage::parse(follow(subtable, coverage_offset.into())?)?.index(glyph)?;
    let format = ValueFormat(fields);
    match subtable_format {
        ONE_FOR_ALL => {}
        ONE_FOR_EACH if index < cursor.read::<u16>().ok()?.into() => {
            cursor.skip(index * format.record_size()).ok()?;
        }
        _ => return None,
    }
    ValueRecord::read(&mut cursor, format, subtable)
}
