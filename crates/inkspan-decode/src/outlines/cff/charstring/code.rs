//! A position in a charstring.

use super::scan::Window;
use crate::outlines::cff::index::Index;
use crate::read::cursor::{Field, Truncated, read_at};

/// What is left of a charstring or a subroutine.
#[derive(Clone, Copy, Default)]
pub(super) struct Code<'a> {
    /// Runs on to the end of the table, so that a whole window can nearly always be read in place.
    pub bytes: &'a [u8],
    pub length: usize,
}

impl<'a> Code<'a> {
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

    #[cold]
    pub(super) fn padded(self) -> Window {
        core::array::from_fn(|at| self.bytes.get(at).copied().unwrap_or(0))
    }
}
