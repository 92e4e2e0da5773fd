//! A lookup, whether its subtables are stored directly or behind extension subtables.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/chapter2#lookup-table>

use crate::GlyphId;
use crate::read::cursor::{Array, Cursor, follow, read_at};
use crate::tables::gdef::{Gdef, GlyphClass};

const IGNORE_BASE_GLYPHS: u16 = 0x0002;
const IGNORE_LIGATURES: u16 = 0x0004;
const IGNORE_MARKS: u16 = 0x0008;

/// A list of subtables of one type, of which the first that matches applies.
#[derive(Clone, Copy, Debug)]
pub struct Lookup<'a> {
    data: &'a [u8],
    kind: u16,
    flags: u16,
    is_extension: bool,
    subtable_offsets: Array<'a, u16>,
}

impl<'a> Lookup<'a> {
    pub(crate) fn parse(data: &'a [u8], extension_type: u16) -> Option<Self> {
        let mut cursor = Cursor::new(data);
        let (mut kind, flags): (u16, u16) = cursor.read().ok()?;
        let subtable_offsets: Array<'a, u16> = cursor.counted_array().ok()?;
        let is_extension = kind == extension_type;
        if is_extension {
            // The subtables of an extension all have one type, so the first speaks for them.
            (kind, _) = extended(follow(data, subtable_offsets.get(0)?.into())?)?;
        }
        Some(Self {
            data,
            kind,
            flags,
            is_extension,
            subtable_offsets,
        })
    }

    /// The lookup type of the subtables.
    pub(crate) fn kind(&self) -> u16 {
        self.kind
    }

    /// The number of subtables, including any that cannot be read.
    pub fn subtable_count(&self) -> usize {
        self.subtable_offsets.len()
    }

    pub(crate) fn subtables(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let lookup = *self;
        self.subtable_offsets.iter().filter_map(move |offset| {
            let data = follow(lookup.data, offset.into())?;
            if !lookup.is_extension {
                return Some(data);
            }
            let (kind, subtable) = extended(data)?;
            (kind == lookup.kind).then_some(subtable)
        })
    }

    /// Whether the lookup passes over `glyph`.
    #[inline]
    pub(crate) fn ignores(&self, glyph: GlyphId, gdef: &Gdef<'_>) -> bool {
        if (self.flags & (IGNORE_BASE_GLYPHS | IGNORE_LIGATURES | IGNORE_MARKS)) == 0 {
            return false;
        }
        let flag = match gdef.glyph_class(glyph) {
            GlyphClass::Base => IGNORE_BASE_GLYPHS,
            GlyphClass::Ligature => IGNORE_LIGATURES,
            GlyphClass::Mark => IGNORE_MARKS,
            GlyphClass::Other => return false,
        };
        (self.flags & flag) != 0
    }
}

/// The type and the bytes of the subtable to which an extension subtable leads.
fn extended(extension: &[u8]) -> Option<(u16, &[u8])> {
    let (_format, kind, offset): (u16, u16, u32) = read_at(extension, 0).ok()?;
    Some((kind, follow(extension, offset)?))
}
