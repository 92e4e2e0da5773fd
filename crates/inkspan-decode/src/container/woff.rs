//! The header and directory of a WOFF or WOFF2 file, checked before anything is unpacked.
//!
//! Specifications:
//! - <https://www.w3.org/TR/WOFF/>
//! - <https://www.w3.org/TR/WOFF2/>

use alloc::borrow::Cow;

use crate::limits::UNPACKED_BYTES;
use crate::read::cursor::{Cursor, Truncated, read_at};
use crate::{Error, Tag};

// Both headers have these two fields at the same offsets.
const LENGTH_FIELD: usize = 8;
const TABLE_COUNT_FIELD: usize = 12;

/// Only in WOFF2 does the offset of the private data lie here. Its length follows.
const PRIVATE_OFFSET_FIELD: usize = 40;

const WOFF_HEADER_SIZE: usize = 44;
const WOFF2_HEADER_SIZE: usize = 48;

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
    /// Checks a web font. Returns `None` if `file` is something else.
    #[inline]
    pub fn parse(file: &'a [u8]) -> Result<Option<Self>, Error> {
        let version = match file.first_chunk() {
            Some(b"wOFF") => Version::Woff,
            Some(b"wOF2") => Version::Woff2,
            _ => return Ok(None),
        };
        let cut_short = |_| Error::malformed("the file ends inside the web font's compressed data");
        let length: u32 = read_at(file, LENGTH_FIELD).map_err(cut_short)?;
        let font = Self {
            version,
            data: Cursor::new(file)
                .bytes(length as usize)
                .map_err(cut_short)?,
        };
        UNPACKED_BYTES.check(font.unpacked_size()?)?;
        Ok(Some(font))
    }

    /// Returns the file, with zeros added to its private data if it is a WOFF2 that packs better
    /// than `most_ratio` to 1. An unpacker may take such a font for an attack, but a font of many
    /// like glyphs does pack so well, and [`UNPACKED_BYTES`] already bounds the cost.
    pub fn with_ratio_below(&self, most_ratio: usize) -> Result<Cow<'a, [u8]>, Error> {
        let least_length = self.unpacked_size()? / most_ratio + 1;
        if self.version != Version::Woff2 || self.data.len() >= least_length {
            return Ok(Cow::Borrowed(self.data));
        }
        let padded_length = self.data.len().next_multiple_of(4);
        let private_offset = match read_at::<u32>(self.data, PRIVATE_OFFSET_FIELD)? {
            0 => padded_length,
            offset => offset as usize,
        };
        let length = least_length.max(padded_length + 1).next_multiple_of(4);
        let mut file = self.data.to_vec();
        file.resize(length, 0);
        for (field, value) in [
            (LENGTH_FIELD, length),
            (PRIVATE_OFFSET_FIELD, private_offset),
            (
                PRIVATE_OFFSET_FIELD + 4,
                length.saturating_sub(private_offset),
            ),
        ] {
            file[field..][..4].copy_from_slice(&(value as u32).to_be_bytes());
        }
        Ok(Cow::Owned(file))
    }

    /// Sums the sizes of the tables. The unpacker allocates by these, and not by the total that
    /// the header states.
    fn unpacked_size(&self) -> Result<usize, Truncated> {
        let header_size = match self.version {
            Version::Woff => WOFF_HEADER_SIZE,
            Version::Woff2 => WOFF2_HEADER_SIZE,
        };
        let table_count: u16 = read_at(self.data, TABLE_COUNT_FIELD)?;
        let mut directory = Cursor::at(self.data, header_size)?;
        let mut total = 0_usize;
        for _ in 0..table_count {
            let size = match self.version {
                Version::Woff => woff_table_size(&mut directory)?,
                Version::Woff2 => woff2_table_size(&mut directory)?,
            };
            total = total.saturating_add(size as usize);
        }
        Ok(total)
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
    /// The low bits of the flags choose a known tag, or are all set if the tag follows.
    const TAG_INDEX_MASK: u8 = 0x3F;
    let flags: u8 = directory.read()?;
    let tag: &[u8] = match flags & TAG_INDEX_MASK {
        3 => b"hmtx",
        10 => b"glyf",
        11 => b"loca",
        TAG_INDEX_MASK => directory.bytes(4)?,
        _ => b"",
    };
    // Version 0 means a transform for `glyf` and `loca`, and no transform for any other table.
    let transform_version = flags >> 6;
    let is_transformed = match tag {
        b"glyf" | b"loca" => transform_version == 0,
        _ => transform_version != 0,
    };
    let original_size = base_128(directory)?;
    if !is_transformed {
        return Ok(original_size);
    }
    let transformed_size = base_128(directory)?;
    let least_size = if tag == b"hmtx" { LARGEST_HMTX } else { 0 };
    Ok(original_size.max(transformed_size).max(least_size))
}

/// Reads a `UIntBase128`, which has seven bits in each byte and goes on while the top bit is set.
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
