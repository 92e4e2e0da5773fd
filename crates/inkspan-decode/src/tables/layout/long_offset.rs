//! The 32-bit offsets that later versions append to the headers of the layout tables.
//!
//! Specification:
//! <https://github.com/harfbuzz/boring-expansion-spec/blob/main/iso_docs/WG03-beyond-64k-glyphs-2024-01e.md>

use crate::read::cursor::read_at;

/// Reads the offset at `field`, which a header has from version 1.`first_minor_version` on.
///
/// Returns `None` if the offset is absent or null. Only then does its 16-bit counterpart apply.
pub(crate) fn long_offset(table: &[u8], first_minor_version: u16, field: usize) -> Option<u32> {
    let (major_version, minor_version): (u16, u16) = read_at(table, 0).ok()?;
    if major_version != 1 || minor_version < first_minor_version {
        return None;
    }
    read_at(table, field).ok().filter(|&offset| offset != 0)
}
