//! The operand stack.
//!
//! The stack is a range of a longer array, the tape. To clear the stack is to move its bottom up to
//! its top, so the operands of a path operator stay on the tape until the path reads them. When the
//! stack nears the end of the tape, the path is flushed and the stack is rewound.

use super::operand_map::MAP_POINTS;
use super::scan::WINDOW;
use crate::Error;
use crate::limits::CHARSTRING_OPERANDS;

/// The length is a power of two, so that a mask keeps a position in bounds.
pub(super) const TAPE_LENGTH: usize = 1024;

pub(super) type Tape = [i32; TAPE_LENGTH];

/// The highest that the bottom may be before the stack is rewound.
///
/// The rest of the tape has space for a full stack, one window of numbers, the operands that a flex
/// adds, and the unused points of an operand map. Nothing reaches the last entry, which stays zero for
/// [`NO_OPERAND`](super::step::NO_OPERAND).
const HIGHEST_BOTTOM: usize = TAPE_LENGTH - CHARSTRING_OPERANDS.most - WINDOW - 2 * MAP_POINTS;

/// Returns the integer part of an operand, rounded down.
#[inline(always)]
pub(super) fn integer_part(operand: i32) -> i32 {
    operand >> 16
}

/// The operands, which are the 16.16 numbers in `tape[bottom..top]`.
pub(super) struct Stack<'s> {
    pub tape: &'s mut Tape,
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

    /// Empties the stack, and leaves the operands on the tape.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.bottom = self.top;
    }

    #[inline(always)]
    pub(super) fn needs_rewinding(&self) -> bool {
        self.bottom > HIGHEST_BOTTOM
    }

    /// Moves the stack to the start of the tape, over the operands of earlier operators.
    #[inline(always)]
    pub(super) fn rewind(&mut self) {
        self.tape.copy_within(self.bottom..self.top, 0);
        self.top = self.len();
        self.bottom = 0;
    }

    /// Runs `work` on a copy of the stack, and takes over the result. The address of the stack itself
    /// is then never taken, so the compiler can keep it in registers.
    #[inline(always)]
    pub(super) fn lend<T>(&mut self, work: impl FnOnce(&mut Stack<'_>) -> T) -> T {
        let mut copy = Stack {
            tape: self.tape,
            bottom: self.bottom,
            top: self.top,
        };
        let result = work(&mut copy);
        self.bottom = copy.bottom;
        self.top = copy.top;
        result
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: i32) -> Result<(), Error> {
        CHARSTRING_OPERANDS.check(self.len() + 1)?;
        self.tape[self.top] = value;
        self.top += 1;
        Ok(())
    }

    /// Removes the top `N` operands, and returns them with the topmost last.
    #[inline(always)]
    pub(super) fn pop<const N: usize>(&mut self) -> Result<[i32; N], Error> {
        let operands = *self.operands().last_chunk().ok_or_else(underflow)?;
        self.top -= N;
        Ok(operands)
    }

    #[inline(always)]
    pub(super) fn pop_integer(&mut self) -> Result<i32, Error> {
        self.pop().map(|[value]| integer_part(value))
    }
}

pub(super) fn underflow() -> Error {
    Error::malformed("a charstring operator lacks operands")
}
