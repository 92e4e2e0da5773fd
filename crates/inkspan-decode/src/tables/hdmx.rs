//! `hdmx`: hinted advances in whole pixels, stored for some sizes.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/hdmx>

use crate::read::cursor::Cursor;
use crate::{Face, GlyphId, Tag};

const TAG: Tag = Tag::new(b"hdmx");
const HEADER_SIZE: usize = 8;
/// A record starts with its size in pixels and its widest advance.
const RECORD_HEADER_SIZE: usize = 2;

/// Where in the table the advances of one size lie.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Widths {
    offset: usize,
}

impl Widths {
    /// Finds the advances for `ppem`. A damaged table is ignored, and so is that of a monospaced
    /// font, whose columns must line up.
    pub(crate) fn find(face: &Face<'_>, ppem: i32) -> Option<Self> {
        let table = face.table(TAG).filter(|_| !face.post().is_fixed_pitch)?;
        let mut header = Cursor::new(table);
        let (_version, count): (u16, u16) = header.read().ok()?;
        // The size of a record has 32 bits, but some fonts fill the high half with ones.
        let (_high_half, size): (u16, u16) = header.read().ok()?;
        let size = usize::from(size);
        if size != (RECORD_HEADER_SIZE + face.glyph_count() as usize).next_multiple_of(4) {
            return None;
        }
        let mut records = table[HEADER_SIZE..].chunks_exact(size).take(count.into());
        let index = records.position(|record| i32::from(record[0]) == ppem)?;
        Some(Self {
            offset: HEADER_SIZE + index * size + RECORD_HEADER_SIZE,
        })
    }

    pub(crate) fn get(self, face: &Face<'_>, glyph: GlyphId) -> Option<u8> {
        face.table(TAG)?.get(self.offset + glyph.index()).copied()
    }
}
