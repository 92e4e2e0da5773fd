//! An INDEX: a numbered list of byte strings, as `CFF`, `CFF2` and `VARC` store them.
//!
//! An INDEX has a count, the size of an offset, `count + 1` offsets, and then the items. An empty one
//! has only the count.
//!
//! Specification: <https://learn.microsoft.com/en-us/typography/opentype/spec/cff2>, "INDEX data".

use super::cursor::{Cursor, Truncated, read_at, tail};
use crate::Error;

/// The size in bytes of the count that starts an INDEX.
#[derive(Clone, Copy, Debug)]
pub(crate) enum CountSize {
    /// `CFF` has counts of this size.
    U16 = 2,
    /// `CFF2` and `VARC` have counts of this size.
    U32 = 4,
}

/// An INDEX whose offsets are read and checked on demand.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Index<'a> {
    count: usize,
    offset_size: usize,
    /// The bytes from the first offset to the end of the table.
    offsets: &'a [u8],
    /// The bytes that the offsets count in. They start one byte before the first item, and run to the
    /// end of the table.
    items: &'a [u8],
}

impl<'a> Index<'a> {
    /// Reads the INDEX that starts at `offset` in `table`.
    pub(crate) fn at(table: &'a [u8], offset: usize, count_size: CountSize) -> Result<Self, Error> {
        let mut cursor = Cursor::at(table, offset)?;
        let count = cursor.uint(count_size as usize)? as usize;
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
        let offsets_length = count.saturating_add(1).saturating_mul(offset_size);
        Ok(Self {
            count,
            offset_size,
            offsets: cursor.rest(),
            items: tail(cursor.rest(), offsets_length - 1)?,
        })
    }

    /// Reads the INDEX at `cursor`, and moves the cursor past its items.
    pub(crate) fn read(cursor: &mut Cursor<'a>, count_size: CountSize) -> Result<Self, Error> {
        let index = Self::at(cursor.rest(), 0, count_size)?;
        let (_, end) = match index.count.checked_sub(1) {
            Some(last) => index.bounds(last)?,
            None => (0, 0),
        };
        *cursor = Cursor::at(index.items, end)?;
        Ok(index)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn get(&self, number: usize) -> Result<&'a [u8], Truncated> {
        let (bytes, length) = self.get_with_tail(number)?;
        Ok(&bytes[..length])
    }

    /// Returns the bytes from the item's start to the end of the table, and the item's length.
    #[inline]
    pub(crate) fn get_with_tail(&self, number: usize) -> Result<(&'a [u8], usize), Truncated> {
        let (start, end) = self.bounds(number)?;
        let length = self.items.get(start..end).ok_or(Truncated)?.len();
        Ok((&self.items[start..], length))
    }

    /// Returns the offsets of an item's start and end.
    #[inline]
    fn bounds(&self, number: usize) -> Result<(usize, usize), Truncated> {
        if number >= self.count {
            return Err(Truncated);
        }
        let position = number * self.offset_size;
        // One read of eight bytes holds both offsets, whatever their size. It fails only at the very
        // end of the table.
        if let Ok(both) = read_at::<i64>(self.offsets, position) {
            let both = both.cast_unsigned();
            let bits = 8 * self.offset_size;
            let start = both >> (64 - bits);
            let end = (both << bits) >> (64 - bits);
            return Ok((start as usize, end as usize));
        }
        let mut cursor = Cursor::at(self.offsets, position)?;
        let start = cursor.uint(self.offset_size)?;
        let end = cursor.uint(self.offset_size)?;
        Ok((start as usize, end as usize))
    }
}
