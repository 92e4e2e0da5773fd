//! Checked reading of big-endian data. Every table is read through a [`Cursor`].
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/otff#data-types>

use core::marker::PhantomData;

use crate::{F2Dot14, Fixed, Tag};

/// The data ended too soon. This type has no size, so that reads stay cheap, and `?` turns it
/// into an `Error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Truncated;

/// A value of a fixed size in a font.
pub(crate) trait Field: Sized {
    const SIZE: usize;

    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated>;
}

/// An unsigned number that is stored in three bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct U24(u32);

impl From<U24> for u32 {
    #[inline]
    fn from(value: U24) -> Self {
        value.0
    }
}

macro_rules! fields {
    ($($type:ty, $size:literal, $convert:expr;)*) => {$(
        impl Field for $type {
            const SIZE: usize = $size;

            #[inline]
            fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
                let (bytes, rest) = cursor.rest.split_first_chunk::<$size>().ok_or(Truncated)?;
                cursor.rest = rest;
                Ok($convert(*bytes))
            }
        }
    )*};
}

fields! {
    u8, 1, u8::from_be_bytes;
    i8, 1, i8::from_be_bytes;
    u16, 2, u16::from_be_bytes;
    i16, 2, i16::from_be_bytes;
    U24, 3, |[high, middle, low]: [u8; 3]| U24(u32::from_be_bytes([0, high, middle, low]));
    u32, 4, u32::from_be_bytes;
    i32, 4, i32::from_be_bytes;
    i64, 8, i64::from_be_bytes;
    Tag, 4, |bytes| Tag::new(&bytes);
    F2Dot14, 2, |bytes| F2Dot14(i16::from_be_bytes(bytes));
    Fixed, 4, |bytes| Fixed(i32::from_be_bytes(bytes));
}

impl<A: Field, B: Field> Field for (A, B) {
    const SIZE: usize = A::SIZE + B::SIZE;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        Ok((cursor.read()?, cursor.read()?))
    }
}

impl<A: Field, B: Field, C: Field> Field for (A, B, C) {
    const SIZE: usize = A::SIZE + B::SIZE + C::SIZE;

    #[inline]
    fn read(cursor: &mut Cursor<'_>) -> Result<Self, Truncated> {
        Ok((cursor.read()?, cursor.read()?, cursor.read()?))
    }
}

/// The bytes of `data` from `offset` on.
#[inline]
pub(crate) fn tail(data: &[u8], offset: usize) -> Result<&[u8], Truncated> {
    data.get(offset..).ok_or(Truncated)
}

/// The bytes that a stored `offset` leads to, or `None` if it is null or leads outside `parent`.
#[inline]
pub(crate) fn follow(parent: &[u8], offset: u32) -> Option<&[u8]> {
    if offset == 0 {
        return None;
    }
    parent.get(offset as usize..)
}

/// The value at `offset` in `data`.
#[inline]
pub(crate) fn read_at<T: Field>(data: &[u8], offset: usize) -> Result<T, Truncated> {
    Cursor::at(data, offset)?.read()
}

/// A position in some bytes, which only moves forward.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cursor<'a> {
    rest: &'a [u8],
}

impl<'a> Cursor<'a> {
    #[inline]
    pub(crate) fn new(data: &'a [u8]) -> Self {
        Self { rest: data }
    }

    #[inline]
    pub(crate) fn at(data: &'a [u8], offset: usize) -> Result<Self, Truncated> {
        tail(data, offset).map(Self::new)
    }

    /// The bytes not yet read.
    #[inline]
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    #[inline]
    pub(crate) fn read<T: Field>(&mut self) -> Result<T, Truncated> {
        T::read(self)
    }

    /// Reads an unsigned number of `size` bytes, where `size` is from 0 to 4.
    #[inline]
    pub(crate) fn uint(&mut self, size: usize) -> Result<u32, Truncated> {
        let bytes = self.bytes(size)?;
        Ok(bytes
            .iter()
            .fold(0, |value, &byte| (value << 8) | u32::from(byte)))
    }

    #[inline]
    pub(crate) fn bytes(&mut self, count: usize) -> Result<&'a [u8], Truncated> {
        let (bytes, rest) = self.rest.split_at_checked(count).ok_or(Truncated)?;
        self.rest = rest;
        Ok(bytes)
    }

    #[inline]
    pub(crate) fn skip(&mut self, count: usize) -> Result<(), Truncated> {
        self.bytes(count).map(drop)
    }

    #[inline]
    pub(crate) fn array<T: Field>(&mut self, count: usize) -> Result<Array<'a, T>, Truncated> {
        self.bytes(count.checked_mul(T::SIZE).ok_or(Truncated)?)
            .map(Array::new)
    }

    /// Reads a 16-bit count, and then that many values.
    #[inline]
    pub(crate) fn counted_array<T: Field>(&mut self) -> Result<Array<'a, T>, Truncated> {
        let count: u16 = self.read()?;
        self.array(count.into())
    }

    /// Reads a 24-bit count, and then that many values.
    #[inline]
    pub(crate) fn u24_counted_array<T: Field>(&mut self) -> Result<Array<'a, T>, Truncated> {
        let U24(count) = self.read()?;
        self.array(count as usize)
    }

    /// Reads a 32-bit count, and then that many values.
    #[inline]
    pub(crate) fn long_counted_array<T: Field>(&mut self) -> Result<Array<'a, T>, Truncated> {
        let count: u32 = self.read()?;
        self.array(count as usize)
    }
}

/// Values that are decoded on demand.
#[derive(Debug)]
pub(crate) struct Array<'a, T> {
    data: &'a [u8],
    // A function type keeps the array covariant, `Send` and `Sync` whatever `T` is.
    field: PhantomData<fn() -> T>,
}

impl<'a, T: Field> Array<'a, T> {
    /// Views `data` as values, and ignores any bytes after the last whole one.
    #[inline]
    pub(crate) fn new(data: &'a [u8]) -> Self {
        Self {
            data,
            field: PhantomData,
        }
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.data.len() / T::SIZE
    }

    #[inline]
    pub(crate) fn get(self, index: usize) -> Option<T> {
        read_at(self.data, index.checked_mul(T::SIZE)?).ok()
    }

    /// Returns the value at `index` and the one after it.
    #[inline(always)]
    pub(crate) fn pair(self, index: usize) -> Option<(T, T)> {
        let start = index.checked_mul(T::SIZE)?;
        let bytes = self.data.get(start..start.checked_add(2 * T::SIZE)?)?;
        Cursor::new(bytes).read().ok()
    }

    #[inline]
    pub(crate) fn iter(self) -> impl DoubleEndedIterator<Item = T> + Clone + use<'a, T> {
        self.data
            .chunks_exact(T::SIZE)
            .filter_map(|bytes| Cursor::new(bytes).read().ok())
    }

    /// Finds the first value for which `is_before` is false, and its index, by a binary search.
    #[inline]
    pub(crate) fn search(self, is_before: impl Fn(T) -> bool) -> Option<(usize, T)> {
        let mut low = 0;
        let mut high = self.len();
        while low < high {
            let middle = low.midpoint(high);
            if is_before(self.get(middle)?) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        Some((low, self.get(low)?))
    }
}

impl<T> Clone for Array<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Array<'_, T> {}

impl<T: Field> Default for Array<'_, T> {
    fn default() -> Self {
        Self::new(&[])
    }
}
