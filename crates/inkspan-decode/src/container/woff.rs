//! The header and directory of a WOFF or WOFF2 file, checked before anything is unpacked.

use crate::limits::UNPACKED_BYTES;
use crate::read::cursor::{Cursor, Truncated, read_at};
use crate::{Error, Tag};

/// The kind of web font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    /// Each table is compressed with zlib.
    Woff,
    /// All tables are compressed together with Brotli.
    Woff2,
}

/// A web font that is whole, and whose tables are within [`UNPACKED_BYTES`].
#[derive(Clone, Copy, Debug)]
pub struct WebFont<'a> {
    /// The kind of web font.
    pub version: Version,
    /// The file, less any bytes that follow the font.
    pub data: &'a [u8],
}

impl<'a> WebFont<'a> {
    /// `None` if `file` is no web font.
    #[inline]
    pub fn parse(file: &'a [u8]) -> Result<Option<Self>, Error> {
        let version = match file.first_chunk() {
            Some(b"wOFF") => Version::Woff,
            Some(b"wOF2") => Version::Woff2,
            _ => return Ok(None),
        };
        let cut_short = |_| Error::malformed("the file ends inside the web font's compressed data");
        let length: u32 = read_at(file, 8).map_err(cut_short)?;
        let font = Self {
            version,
            data: Cursor::new(file)
                .bytes(length as usize)
                .map_err(cut_short)?,
        };
        UNPACKED_BYTES.check(font.unpacked_size()?)?;
        Ok(Some(font))
    }

    /// The sum of the tables' sizes. These decide what is allocated; the header's total does not.
    fn unpacked_size(&self) -> Result<usize, Truncated> {
        let (header_size, table_size): (_, fn(&mut Cursor<'_>) -> _) = match self.version {
            Version::Woff => (44, woff_table_size),
            Version::Woff2 => (48, woff2_table_size),
        };
        let table_count: u16 = read_at(self.data, 12)?;
        let mut directory = Cursor::at(self.data, header_size)?;
        (0..table_count).try_fold(0, |sum: usize, _| {
            Ok(sum.saturating_add(table_size(&mut directory)? as usize))
        })
    }
}

fn woff_table_size(directory: &mut Cursor<'_>) -> Result<u32, Truncated> {
    let (_tag, _offset): (Tag, u32) = directory.read()?;
    let (packed, unpacked, _checksum): (u32, u32, u32) = directory.read()?;
    Ok(packed.max(unpacked))
}

fn woff2_table_size(directory: &mut Cursor<'_>) -> Result<u32, Truncated> {
    /// Three bytes of a transformed `hmtx` can unpack to half of this, whatever size it states.
    const LARGEST_HMTX: u32 = 4 * 0xFFFF;
    let flags: u8 = directory.read()?;
    let tag: &[u8] = match flags & 0x3F {
        3 => b"hmtx",
        10 => b"glyf",
        11 => b"loca",
        63 => directory.bytes(4)?,
        _ => b"",
    };
    let is_transformed = (flags >> 6 == 0) == matches!(tag, b"glyf" | b"loca");
    let stated = base_128(directory)?;
    if !is_transformed {
        return Ok(stated);
    }
    Ok(stated
        .max(base_128(directory)?)
        .max(if tag == b"hmtx" { LARGEST_HMTX } else { 0 }))
}

/// Seven bits to a byte, for as long as the top bit is set.
fn base_128(cursor: &mut Cursor<'_>) -> Result<u32, Truncated> {
    let mut value = 0u32;
    loop {
        let byte: u8 = cursor.read()?;
        value = value
            .saturating_mul(128)
            .saturating_add((byte & 0x7F).into());
        if byte < 0x80 {
            return Ok(value);
        }
    }
}
