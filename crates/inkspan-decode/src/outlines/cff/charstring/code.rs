//! A position in a charstring.

use super::scan::Window;
use crate::read::cursor::{Field, Truncated, read_at};
use crate::read::index::Index;

/// The part of a charstring or a subroutine that has yet to run.
#[derive(Clone, Copy, Default)]
pub(super) struct Code<'a> {
    /// The bytes run on to the end of the table, so that a whole window can nearly always be read in
    /// place.
    pub bytes: &'a [u8],
    /// How many of the bytes belong to the code.
    pub length: usize,
}

impl<'a> Code<'a> {
    /// Returns the whole of item `number` in `index`.
    #[inline(always)]
    pub(super) fn of(index: &Index<'a>, number: usize) -> Result<Self, Truncated> {
        index
            .get_with_tail(number)
            .map(|(bytes, length)| Self { bytes, length })
    }

    #[inline(always)]
    pub(super) fn skip(&mut self, count: usize) -> Result<(), Truncated> {
        self.length = self.length.checked_sub(count).ok_or(Truncated)?;
        self.bytes = &self.bytes[count..];
        Ok(())
    }

    #[inline(always)]
    pub(super) fn read<T: Field>(&mut self) -> Result<T, Truncated> {
        let value = read_at(self.bytes, 0)?;
        self.skip(T::SIZE).map(|()| value)
    }

    /// Returns the next window. If that would reach past the table, it is built in `padded`.
    #[inline(always)]
    pub(super) fn window<'w>(&self, padded: &'w mut Option<Window>) -> &'w Window
    where
        'a: 'w,
    {
        match self.bytes.first_chunk() {
            Some(window) => window,
            None => padded.insert(self.padded()),
        }
    }

    /// Returns a window filled up with zeros, for code that lies at the very end of the table.
    #[cold]
    fn padded(self) -> Window {
        core::array::from_fn(|at| self.bytes.get(at).copied().unwrap_or(0))
    }
}
