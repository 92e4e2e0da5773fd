//! The item variation store, shared by `HVAR`, `VVAR`, `MVAR`, `avar`, `GDEF` and `CFF2`.
//!
//! Specification:
//! <https://learn.microsoft.com/typography/opentype/spec/otvarcommonformats#item-variation-store>

use alloc::vec::Vec;

use super::Weight;
use super::region::{self, Tent};
use crate::Error;
use crate::read::cursor::{Array, Cursor, Field, Truncated};

/// Names a row of deltas: `outer` chooses the subtable, and `inner` the row in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DeltaIndex {
    pub outer: u32,
    pub inner: u32,
}

impl DeltaIndex {
    /// A condition stores `outer` in the high half of one number, and `inner` in the low half.
    pub(crate) fn from_packed(index: u32) -> Self {
        Self {
            outer: index >> 16,
            inner: index & 0xFFFF,
        }
    }
}

/// `MVAR` and `GPOS` store an index as two 16-bit numbers.
impl Field for DeltaIndex {
    const SIZE: usize = 4;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        Ok(Self {
            outer: cursor.read::<u16>()?.into(),
            inner: cursor.read::<u16>()?.into(),
        })
    }
}

/// Regions of the design space, and subtables whose rows hold a delta for some of them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ItemStore<'a> {
    data: &'a [u8],
    region_list: u32,
    subtables: Array<'a, u32>,
}

impl<'a> ItemStore<'a> {
    #[inline]
    pub(crate) fn parse(data: &'a [u8]) -> Result<Self, Error> {
        let mut cursor = Cursor::new(data);
        let (format, region_list): (u16, u32) = cursor.read()?;
        if format != 1 {
            return Err(Error::unsupported("this format of item variation store"));
        }
        Ok(Self {
            data,
            region_list,
            subtables: cursor.counted_array()?,
        })
    }

    /// Each region's tents, one for each axis.
    pub(crate) fn regions(
        &self,
    ) -> Result<impl Iterator<Item = Array<'a, Tent>> + use<'a>, Truncated> {
        let mut cursor = Cursor::at(self.data, self.region_list as usize)?;
        let (axis_count, region_count): (u16, u16) = cursor.read()?;
        let size = usize::from(axis_count) * Tent::SIZE;
        let tents = cursor.bytes(size.checked_mul(region_count.into()).ok_or(Truncated)?)?;
        Ok((0..usize::from(region_count))
            .map(move |region| Array::new(&tents[region * size..][..size])))
    }

    /// Each region's weight at `coords`. The work is bounded by the size of the store.
    pub(crate) fn region_weights<W: Weight>(
        &self,
        coords: &[W::Coord],
    ) -> Result<Vec<W>, Truncated> {
        Ok(self
            .regions()?
            .map(|tents| region::weight(tents.iter().enumerate(), coords))
            .collect())
    }

    #[inline]
    fn subtable(&self, outer: u32) -> Option<Result<Subtable<'a>, Truncated>> {
        let offset = self
            .subtables
            .get(outer as usize)
            .filter(|&offset| offset != 0)?;
        Some(Cursor::at(self.data, offset as usize).and_then(Subtable::read))
    }

    /// The regions for which subtable `outer` has deltas. In `CFF2`, `vsindex` chooses it.
    pub(crate) fn region_indices(&self, outer: u32) -> Result<Array<'a, u16>, Error> {
        let subtable = self
            .subtable(outer)
            .ok_or(Error::malformed("no such variation data"))?;
        Ok(subtable?.regions)
    }

    /// The region index and the delta of each column of a row. A row that the store lacks has no
    /// columns, which is also how fonts say "no variation".
    #[inline]
    pub(crate) fn row(
        &self,
        index: DeltaIndex,
    ) -> Result<impl Iterator<Item = (usize, i32)>, Truncated> {
        let subtable = self.subtable(index.outer).transpose()?;
        let subtable = subtable
            .filter(|subtable| index.inner < subtable.row_count.into())
            .unwrap_or_default();
        let Subtable {
            regions,
            wide_count,
            narrow_size,
            mut rows,
            ..
        } = subtable;
        // A wide column takes the room of two narrow ones.
        let row_size = (regions.len() + wide_count) * narrow_size;
        let row_offset = row_size
            .checked_mul(index.inner as usize)
            .ok_or(Truncated)?;
        rows.skip(row_offset)?;
        let mut row = Cursor::new(rows.bytes(row_size)?);
        let columns = regions.iter().enumerate();
        Ok(columns.map_while(move |(column, region)| {
            let is_wide = column < wide_count;
            let delta = match narrow_size << usize::from(is_wide) {
                1 => row.read::<i8>().map(i32::from),
                2 => row.read::<i16>().map(i32::from),
                _ => row.read::<i32>(),
            };
            Some((region.into(), delta.ok()?))
        }))
    }

    /// The sum of a row's deltas, each times its region's weight from [`Self::region_weights`].
    #[inline]
    pub(crate) fn delta<W: Weight>(
        &self,
        index: DeltaIndex,
        weights: &[W],
    ) -> Result<W, Truncated> {
        let weighted =
            |(region, delta): (usize, i32)| weights.get(region).unwrap_or(&W::ZERO).scaled(delta);
        Ok(self.row(index)?.map(weighted).fold(W::ZERO, W::add))
    }
}

#[derive(Default)]
struct Subtable<'a> {
    row_count: u16,
    /// The number of columns at the start of a row that are twice as wide as the rest.
    wide_count: usize,
    /// The size of each other column, in bytes.
    narrow_size: usize,
    regions: Array<'a, u16>,
    rows: Cursor<'a>,
}

impl<'a> Subtable<'a> {
    const LONG_WORDS: u16 = 0x8000;

    #[inline]
    fn read(mut cursor: Cursor<'a>) -> Result<Self, Truncated> {
        let (row_count, word_count): (u16, u16) = cursor.read()?;
        let has_long_words = (word_count & Self::LONG_WORDS) != 0;
        Ok(Self {
            row_count,
            wide_count: (word_count & !Self::LONG_WORDS).into(),
            narrow_size: if has_long_words { 2 } else { 1 },
            regions: cursor.counted_array()?,
            rows: cursor,
        })
    }
}
