//! The operand stack. It creeps along a tape, so that drawn operands stay until the path reads them.

use super::scan::WINDOW;
use super::shape::POINTS;
use crate::Error;
use crate::limits::CHARSTRING_OPERANDS;

/// A power of two, so that a mask is all that a position needs.
pub(super) const TAPE: usize = 1024;

/// How far the stack may creep before it is rewound. Beyond lies room for a full stack, one window
/// of numbers, the operands that a flex adds, and the unused points of a shape. Nothing reaches the
/// last place, which stays zero for [`NONE`](super::shape::NONE).
const CREEP: usize = TAPE - CHARSTRING_OPERANDS.most - WINDOW - 2 * POINTS;

/// Numbers in 16.16.
pub(super) struct Stack<'s> {
    pub tape: &'s mut [i32; TAPE],
    pub bottom: usize,
    pub top: usize,
}

impl Stack<'_> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.top - self.bottom
    }

    #[inline(always)]
    pub(super) fn operands(&mut self) -> &mut [i32] {
        &mut self.tape[self.bottom..self.top]
    }

    /// Leaves the operands on the tape, and empties the stack.
    #[inline(always)]
    pub(super) fn advance(&mut self) {
        self.bottom = self.top;
    }

    #[inline(always)]
    pub(super) fn needs_rewinding(&self) -> bool {
        self.bottom > CREEP
    }

    #[inline(always)]
    pub(super) fn rewind(&mut self) {
        self.tape.copy_within(self.bottom..self.top, 0);
        (self.bottom, self.top) = (0, self.len());
    }

    /// Lets `work` have a copy, so that this one's address is never taken and it can stay in registers.
    #[inline(always)]
    pub(super) fn lend<T>(&mut self, work: impl FnOnce(&mut Stack<'_>) -> T) -> T {
        let mut copy = Stack {
            tape: self.tape,
            bottom: self.bottom,
            top: self.top,
        };
        let result = work(&mut copy);
        (self.bottom, self.top) = (copy.bottom, copy.top);
        result
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: i32) -> Result<(), Error> {
        CHARSTRING_OPERANDS.check(self.len() + 1)?;
        self.tape[self.top] = value;
        self.top += 1;
        Ok(())
    }

    /// The top `N` operands, the topmost last.
    #[inline(always)]
    pub(super) fn pop<const N: usize>(&mut self) -> Result<[i32; N], Error> {
        let operands = *self.operands().last_chunk().ok_or_else(underflow)?;
        self.top -= N;
        Ok(operands)
    }

    #[inline(always)]
    pub(super) fn pop_integer(&mut self) -> Result<i32, Error> {
        self.pop().map(|[value]| value >> 16)
    }
}

pub(super) fn underflow() -> Error {
    Error::malformed("a charstring operator lacks operands")
}
