//! The header and directory of a WOFF or WOFF2 file, checked before anything is unpacked.

use crate::cursor::{Cursor, Truncated, read_at};
use crate::limits::UNPACKED_BYTES;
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
        let font = Self { version, data: Cursor::new(file).bytes(length as usize).map_err(cut_short)? };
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
        (0..table_count)
            .try_fold(0, |sum: usize, _| Ok(sum.saturating_add(table_size(&mut directory)? as usize)))
    }
}

fn woff_table_size(directory: &mut Cursor<'_>) -> Result<u32, Truncated> {
    let (_tag, _offset): (Tag, u32) = directory.read()?;
    let (packed, unpacked, _checksum): (u32, u32, u32) = directory.read()?;
    Ok(packed.max(unpacked))
}

fn woff2_table_size(directory: &mut Cursor<'_>) -> Result<u32, Truncated> {
    const GLYF: u8 = 10;
    const LOCA: u8 = 11;
    const TAG_FOLLOWS: u8 = 63;
    let flags: u8 = directory.read()?;
    let is_glyf_or_loca = match flags & 0x3F {
        TAG_FOLLOWS => matches!(directory.bytes(4)?, b"glyf" | b"loca"),
        known => matches!(known, GLYF | LOCA),
    };
    let is_transformed = (flags >> 6 == 0) == is_glyf_or_loca;
    let unpacked = base_128(directory)?;
    Ok(if is_transformed { unpacked.max(base_128(directory)?) } else { unpacked })
}

/// Seven bits to a byte, for as long as the top bit is set.
fn base_128(cursor: &mut Cursor<'_>) -> Result<u32, Truncated> {
    let mut value = 0u32;
    loop {
        let byte: u8 = cursor.read()?;
        value = value.saturating_mul(128).saturating_add((byte & 0x7F).into());
        if byte < 0x80 {
            return Ok(value);
        }
    }
}
