//! A dfont: a Macintosh font suitcase, whose resources lie in an ordinary file.
//!
//! Each `sfnt` resource is a whole font, whose offsets count from its own start. Adding that start to
//! them makes the resources the faces of a collection.
//!
//! Specification: Inside Macintosh: More Macintosh Toolbox, "Resource File Format".

use alloc::vec::Vec;

use super::directory::{COLLECTION, Directory, TableRecord};
use super::writer::Writer;
use crate::read::cursor::{Array, Cursor, Field, Truncated, read_at};
use crate::{Error, Tag};

const HEADER_SIZE: usize = 16;
/// The map starts with room for a copy of the header, and with fields that only a running Mac uses.
const TYPE_LIST_FIELD: usize = 24;
const FONT_TYPE: Tag = Tag::new(b"sfnt");

/// The two parts of a resource file.
struct Suitcase<'a> {
    data: &'a [u8],
    map: &'a [u8],
}

/// Returns the fonts of a dfont as a collection, or `None` if `file` is something else.
pub fn to_collection(file: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    let Some(suitcase) = Suitcase::parse(file) else {
        return Ok(None);
    };
    let damaged = |_| Error::malformed("the resources of this dfont are damaged");
    let starts = suitcase.font_starts().map_err(damaged)?;
    if starts.is_empty() {
        return Err(Error::unsupported(
            "a dfont with neither TrueType nor OpenType fonts",
        ));
    }

    // The collection is its header, a copy of all the resources, and then each face's directory.
    let data_start = 12 + 4 * starts.len();
    let directories_start = (data_start + suitcase.data.len()).next_multiple_of(4);
    let mut collection = Writer::default();
    collection
        .tag(COLLECTION)
        .u32(0x1_0000)
        .u32(starts.len() as u32);
    let mut directories = Writer::default();
    for start in starts {
        let font = suitcase.font_at(start).map_err(damaged)?;
        let directory = Directory::parse(font, 0)?;
        let shift = (data_start + start + u32::SIZE) as u32;
        let records = directory.records.iter().map(|record| TableRecord {
            offset: record.offset.saturating_add(shift),
            ..record
        });
        collection.u32((directories_start + directories.len()) as u32);
        directories.directory(directory.version, &records.collect::<Vec<_>>());
        // Only resources that share their bytes can have more directories than the file has room for.
        if directories.len() > file.len() {
            return Err(damaged(Truncated));
        }
    }
    collection
        .bytes(suitcase.data)
        .pad()
        .bytes(&directories.finish());
    Ok(Some(collection.finish()))
}

impl<'a> Suitcase<'a> {
    /// The format has no signature. It is known by a map that follows the data, and that starts with
    /// a copy of the header or with zeros.
    fn parse(file: &'a [u8]) -> Option<Self> {
        let (data_offset, map_offset): (u32, u32) = read_at(file, 0).ok()?;
        let (data_length, _map_length): (u32, u32) = read_at(file, 8).ok()?;
        let data_end = data_offset.checked_add(data_length)?;
        // A TrueType font starts with the number 65,536, and a real suitcase with 256.
        let is_in_order =
            (HEADER_SIZE as u32..0x1_0000).contains(&data_offset) && data_end <= map_offset;
        let map = file.get(map_offset as usize..).filter(|_| is_in_order)?;
        let copy = map.get(..HEADER_SIZE)?;
        (copy == &file[..HEADER_SIZE] || copy == [0; HEADER_SIZE]).then(|| Self {
            data: &file[data_offset as usize..data_end as usize],
            map,
        })
    }

    /// Returns where each font's resource starts in the data.
    fn font_starts(&self) -> Result<Vec<usize>, Truncated> {
        /// The top byte of a resource's offset holds its attributes.
        const OFFSET_MASK: u32 = 0xFF_FFFF;
        let type_list = usize::from(read_at::<u16>(self.map, TYPE_LIST_FIELD)?);
        let mut cursor = Cursor::at(self.map, type_list)?;
        // Both counts are stored less one.
        let type_count = cursor.read::<u16>()?.wrapping_add(1);
        let types: Array<(Tag, u16, u16)> = cursor.array(type_count.into())?;
        let Some((_, last, offset)) = types.iter().find(|&(tag, ..)| tag == FONT_TYPE) else {
            return Ok(Vec::new());
        };
        // A reference has an id and a name, an offset, and a field for a running Mac.
        let mut cursor = Cursor::at(self.map, type_list + usize::from(offset))?;
        let references: Array<(u32, u32, u32)> = cursor.array(usize::from(last) + 1)?;
        let starts = references
            .iter()
            .map(|(_, offset, _)| (offset & OFFSET_MASK) as usize);
        Ok(starts.collect())
    }

    /// A resource is its length, and then its bytes.
    fn font_at(&self, start: usize) -> Result<&'a [u8], Truncated> {
        let mut cursor = Cursor::at(self.data, start)?;
        let length: u32 = cursor.read()?;
        cursor.bytes(length as usize)
    }
}
