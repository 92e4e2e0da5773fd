//! The names of a `CFF` font's glyphs, by which `endchar` finds the parts of an accented one.
//!
//! Specification: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf>, "Charsets".

use alloc::vec::Vec;
use core::iter;
use core::ops::RangeInclusive;

use super::strings::{EXPERT, EXPERT_SUBSET, ISO_ADOBE, STANDARD_ENCODING, STANDARD_STRINGS};
use crate::GlyphId;
use crate::read::cursor::Cursor;
use crate::read::index::Index;

/// The string id of each glyph's name. A font uses a predefined charset or stores its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Charset<'a> {
    /// The runs of string ids in a predefined charset. This is empty if the font stores its own.
    predefined: &'static [RangeInclusive<u16>],
    stored: Cursor<'a>,
    strings: Index<'a>,
    glyph_count: usize,
}

impl<'a> Charset<'a> {
    pub(super) fn new(
        table: &'a [u8],
        offset: Option<usize>,
        strings: Index<'a>,
        glyph_count: usize,
    ) -> Self {
        let (predefined, stored) = match offset {
            None => (ISO_ADOBE, Cursor::default()),
            Some(1) => (EXPERT, Cursor::default()),
            Some(2) => (EXPERT_SUBSET, Cursor::default()),
            Some(offset) => (&[][..], Cursor::at(table, offset).unwrap_or_default()),
        };
        Self {
            predefined,
            stored,
            strings,
            glyph_count,
        }
    }

    /// Returns each glyph's string id. The id of glyph 0 is not stored, since it is always 0.
    fn string_ids(mut self) -> impl Iterator<Item = u16> + use<'a> {
        // The format's number is also the size of a run's length.
        let length_size = self.stored.read::<u8>().ok().filter(|&format| format <= 2);
        let stored = iter::from_fn(move || {
            let first: u16 = self.stored.read().ok()?;
            let more = self.stored.uint(length_size?.into()).ok()? as u16;
            Some(first..=first.saturating_add(more))
        });
        iter::once(0)
            .chain(self.predefined.iter().cloned().chain(stored).flatten())
            .take(self.glyph_count)
    }

    /// Returns the glyph that has `code` in Adobe's standard encoding.
    pub(super) fn standard_glyph(self, code: i32) -> Option<GlyphId> {
        let mut codes = STANDARD_ENCODING.iter().cloned().flatten();
        self.glyph_of(codes.position(|other| i32::from(other) == code)? as u16 + 1)
    }

    /// Returns the glyph whose name has `string_id`.
    pub(super) fn glyph_of(self, string_id: u16) -> Option<GlyphId> {
        self.string_ids()
            .position(|other| other == string_id)
            .map(|glyph| GlyphId::new(glyph as u32))
    }

    /// Returns each glyph's name. The font's own strings are numbered after the standard ones.
    pub(super) fn names(self) -> impl Iterator<Item = Option<&'a [u8]>> {
        let standard: Vec<&str> = STANDARD_STRINGS.split(' ').collect();
        self.string_ids()
            .map(usize::from)
            .map(move |id| match standard.get(id) {
                Some(name) => Some(name.as_bytes()),
                None => self.strings.get(id - standard.len()).ok(),
            })
    }
}
