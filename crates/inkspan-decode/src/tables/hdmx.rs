//! `hdmx`: hinted advances in whole pixels, stored for some sizes.

use crate::read::cursor::read_at;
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
    /// A damaged table is ignored, and so is that of a monospaced font, whose columns must line up.
    pub(crate) fn find(face: &Face<'_>, ppem: i32) -> Option<Self> {
        let table = face.table(TAG).filter(|_| !is_monospaced(face))?;
        // Some fonts fill the high half of the size with ones.
        let ((_version, count), (_high, size)): ((u16, u16), (u16, u16)) =
            read_at(table, 0).ok()?;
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

fn is_monospaced(face: &Face<'_>) -> bool {
    face.table(Tag::new(b"post"))
        .is_some_and(|post| read_at::<u32>(post, 12).is_ok_and(|fixed| fixed != 0))
}
