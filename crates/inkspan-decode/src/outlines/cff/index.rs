//! An INDEX: a numbered list of byte strings.

use super::Version;
use crate::Error;
use crate::read::cursor::{Cursor, Truncated, read_at, tail};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Index<'a> {
    count: usize,
    offset_size: usize,
    /// From the first offset to the end of the table.
    offsets: &'a [u8],
    /// From the byte before the first item, whence offsets count, to the end of the table.
    items: &'a [u8],
}

impl<'a> Index<'a> {
    pub(crate) fn at(table: &'a [u8], offset: usize, version: Version) -> Result<Self, Error> {
        let mut cursor = Cursor::at(table, offset)?;
        let count = cursor.uint(if version == Version::Cff { 2 } else { 4 })? as usize;
        if count == 0 {
            return Ok(Self {
                items: cursor.rest(),
                ..Self::default()
            });
        }
        let offset_size = usize::from(cursor.read::<u8>()?);
        if !(1..=4).contains(&offset_size) {
            return Err(Error::malformed(
                "an index has offsets of an impossible size",
            ));
        }
        let size = count.saturating_add(1).saturating_mul(offset_size);
        Ok(Self {
            count,
            offset_size,
            offsets: cursor.rest(),
            items: tail(cursor.rest(), size - 1)?,
        })
    }

    /// Reads the index at `cursor`, and moves past its items.
    pub(super) fn read(cursor: &mut Cursor<'a>, version: Version) -> Result<Self, Error> {
        let index = Self::at(cursor.rest(), 0, version)?;
        let end = index
            .count
            .checked_sub(1)
            .map_or(Ok(0), |last| index.bounds(last).map(|(_, end)| end))?;
        *cursor = Cursor::at(index.items, end)?;
        Ok(index)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn get(&self, number: usize) -> Result<&'a [u8], Truncated> {
        self.get_with_tail(number)
            .map(|(bytes, length)| &bytes[..length])
    }

    /// The bytes from the item's start to the end of the table, and the item's length.
    #[inline]
    pub(super) fn get_with_tail(&self, number: usize) -> Result<(&'a [u8], usize), Truncated> {
        let (start, end) = self.bounds(number)?;
        let length = self.items.get(start..end).ok_or(Truncated)?.len();
        Ok((&self.items[start..], length))
    }

    #[inline]
    fn bounds(&self, number: usize) -> Result<(usize, usize), Truncated> {
        if number >= self.count {
            return Err(Truncated);
        }
        let at = number * self.offset_size;
        // One wide read holds both offsets, whatever their size, except at the very end of the table.
        if let Ok(both) = read_at::<i64>(self.offsets, at) {
            let (both, bits) = (both.cast_unsigned(), 8 * self.offset_size);
            return Ok((
                (both >> (64 - bits)) as usize,
                (both << bits >> (64 - bits)) as usize,
            ));
        }
        let mut cursor = Cursor::at(self.offsets, at)?;
        Ok((
            cursor.uint(self.offset_size)? as usize,
            cursor.uint(self.offset_size)? as usize,
        ))
    }
}
