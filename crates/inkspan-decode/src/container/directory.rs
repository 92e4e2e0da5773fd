//! The table directory of a font, and the header of a collection of fonts.

use crate::read::cursor::{Array, Cursor, Field, Truncated, read_at};
use crate::{Cause, Error, Tag};

const COLLECTION: Tag = Tag::new(b"ttcf");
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
    /// Bytes from the start of the file.
    pub offset: u32,
    /// Bytes in the table, without padding.
    pub length: u32,
}

impl Field for TableRecord {
    const SIZE: usize = 16;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        let ((tag, checksum), (offset, length)) = cursor.read()?;
        Ok(Self {
            tag,
            checksum,
            offset,
            length,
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
    let mut cursor = Cursor::at(file, 8).map_err(file_ends)?;
    cursor
        .read()
        .and_then(|count: u32| cursor.array(count as usize))
        .map(Some)
        .map_err(file_ends)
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
        let offsets = collection_offsets(file)?.unwrap_or(Array::new(&[0; 4]));
        let no_such_face = Error::new(Cause::NoSuchFace {
            count: offsets.len() as u32,
        });
        let offset = offsets.get(index as usize).ok_or(no_such_face)?;
        let mut cursor = Cursor::at(file, offset as usize).map_err(file_ends)?;
        let start = cursor.rest().get(..4).unwrap_or(cursor.rest());
        if file.is_empty()
            || !VERSIONS
                .iter()
                .any(|version| version.to_bytes().starts_with(start))
        {
            return Err(Error::new(Cause::NotAFont));
        }
        // The three search fields are often wrong, and not needed.
        let (version, count, _): (Tag, u16, (u16, u32)) = cursor.read().map_err(file_ends)?;
        Ok(Self {
            file,
            version,
            records: cursor.array(count.into()).map_err(file_ends)?,
        })
    }

    /// Looks at every record, since not all fonts sort them.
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
