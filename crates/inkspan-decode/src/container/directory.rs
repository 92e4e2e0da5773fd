//! The table directory of a font, and the header of a collection of fonts.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/otff>

use crate::read::cursor::{Array, Cursor, Field, Truncated, read_at};
use crate::{Cause, Error, Tag};

pub(super) const COLLECTION: Tag = Tag::new(b"ttcf");
/// The number of faces follows a collection's tag and version.
const FACE_COUNT_FIELD: usize = 8;
/// A file that is no collection has one face, at offset 0.
const SINGLE_FACE_OFFSETS: &[u8] = &[0; 4];

/// The version of a font whose outlines are in `CFF` or `CFF2`.
pub(crate) const POSTSCRIPT_VERSION: Tag = Tag::new(b"OTTO");
const VERSIONS: [Tag; 4] = [
    Tag::new(&[0, 1, 0, 0]),
    POSTSCRIPT_VERSION,
    Tag::new(b"true"),
    Tag::new(&[0, 2, 0, 0]),
];

/// Where a table is said to lie in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TableRecord {
    /// The table's name.
    pub tag: Tag,
    /// The stored checksum, which nothing relies on.
    pub checksum: u32,
    /// The distance from the start of the file, in bytes.
    pub offset: u32,
    /// The size of the table in bytes, without padding.
    pub length: u32,
}

impl Field for TableRecord {
    const SIZE: usize = 16;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        Ok(Self {
            tag: cursor.read()?,
            checksum: cursor.read()?,
            offset: cursor.read()?,
            length: cursor.read()?,
        })
    }
}

impl TableRecord {
    /// As much of the table as `file` holds.
    #[inline]
    pub fn data<'a>(&self, file: &'a [u8]) -> &'a [u8] {
        let rest = file.get(self.offset as usize..).unwrap_or_default();
        rest.get(..self.length as usize).unwrap_or(rest)
    }
}

/// The number of faces in `file`: 1, unless it is a collection.
pub fn face_count(file: &[u8]) -> Result<u32, Error> {
    Ok(collection_offsets(file)?.map_or(1, |offsets| offsets.len() as u32))
}

fn file_ends(_: Truncated) -> Error {
    Error::new(Cause::FileEnds)
}

#[inline]
fn collection_offsets(file: &[u8]) -> Result<Option<Array<'_, u32>>, Error> {
    if read_at(file, 0) != Ok(COLLECTION) {
        return Ok(None);
    }
    let mut cursor = Cursor::at(file, FACE_COUNT_FIELD).map_err(file_ends)?;
    cursor.long_counted_array().map(Some).map_err(file_ends)
}

/// Whether `data` starts with a known version. Fewer than four bytes count if they match as far as
/// they go, so that the error can say that the file is cut short.
#[inline]
fn starts_as_font(data: &[u8]) -> bool {
    let start = data.get(..4).unwrap_or(data);
    VERSIONS
        .iter()
        .any(|version| version.to_bytes().starts_with(start))
}

/// The tables of one face.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Directory<'a> {
    pub file: &'a [u8],
    pub version: Tag,
    pub records: Array<'a, TableRecord>,
}

impl<'a> Directory<'a> {
    #[inline]
    pub(crate) fn parse(file: &'a [u8], index: u32) -> Result<Self, Error> {
        let offsets = collection_offsets(file)?.unwrap_or(Array::new(SINGLE_FACE_OFFSETS));
        let no_such_face = Error::new(Cause::NoSuchFace {
            count: offsets.len() as u32,
        });
        let offset = offsets.get(index as usize).ok_or(no_such_face)?;
        let mut cursor = Cursor::at(file, offset as usize).map_err(file_ends)?;
        if file.is_empty() || !starts_as_font(cursor.rest()) {
            return Err(Error::new(Cause::NotAFont));
        }
        let (version, count): (Tag, u16) = cursor.read().map_err(file_ends)?;
        // The three search fields are often wrong, and are not needed.
        cursor.skip(3 * u16::SIZE).map_err(file_ends)?;
        Ok(Self {
            file,
            version,
            records: cursor.array(count.into()).map_err(file_ends)?,
        })
    }

    /// Finds the record for `tag`. The search is linear, since not all fonts sort their records.
    #[inline]
    pub(crate) fn record(&self, tag: Tag) -> Option<TableRecord> {
        self.records.iter().find(|record| record.tag == tag)
    }

    /// Blames the file rather than the table, if the table's data ran out because the file did.
    #[cold]
    pub(crate) fn explain(&self, error: Error) -> Error {
        let record = error.table.and_then(|tag| self.record(tag));
        let is_cut =
            record.is_some_and(|record| record.data(self.file).len() < record.length as usize);
        if is_cut && error.cause == Cause::Truncated {
            Error {
                cause: Cause::FileEnds,
                ..error
            }
        } else {
            error
        }
    }
}
