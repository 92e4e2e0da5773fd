//! The position in the code, and all that reads or changes it: pushes, branches, jumps and calls.

use crate::F2Dot14;
use crate::hinting::definitions::{Body, Definitions};
use crate::hinting::halt::Halt;
use crate::hinting::machine::{Machine, Program};
use crate::hinting::opcode::{Op, step_over};
use crate::hinting::stack::Stack;
use crate::limits::BYTECODE_CALLS;

#[derive(Clone, Copy, Debug, Default)]
struct Call {
    body: Body,
    /// Runs of the body still to start.
    repeats: u32,
    return_to: u32,
}

/// Room for the calls in progress.
#[derive(Clone, Debug, Default)]
pub(in crate::hinting) struct Calls([Call; BYTECODE_CALLS.most]);

/// Its methods are always inlined, so that its fields stay in registers.
pub(super) struct Flow<'a, 'c> {
    /// The program or, during a call, the font's code.
    code: &'a [u8],
    at: usize,
    steps_left: isize,
    program: &'a [u8],
    calls: &'c mut Calls,
    depth: usize,
}

impl<'a, 'c> Flow<'a, 'c> {
    #[inline(always)]
    pub(super) fn new(program: &'a [u8], start: usize, calls: &'c mut Calls, steps: isize) -> Self {
        Self { code: program, at: start, steps_left: steps, program, calls, depth: 0 }
    }

    #[inline(always)]
    pub(super) fn steps_left(&self) -> isize {
        self.steps_left
    }

    #[inline(always)]
    pub(super) fn begin_step(&mut self) -> Result<(), Halt> {
        self.steps_left -= 1;
        if self.steps_left < 0 { Err(Halt::Runaway) } else { Ok(()) }
    }

    /// Accounts for an instruction's work on many points or bytes. The next step notices.
    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) {
        self.steps_left -= steps as isize;
    }

    /// The outcome of reaching the end of the code.
    #[inline(always)]
    pub(super) fn finish(&self) -> Result<(), Halt> {
        if self.depth == 0 { Ok(()) } else { Err(Halt::CodeEnds) }
    }

    #[inline(always)]
    pub(super) fn next_byte(&mut self) -> Option<u8> {
        let byte = *self.code.get(self.at)?;
        self.at += 1;
        Some(byte)
    }

    #[inline(always)]
    pub(super) fn next_bytes<const N: usize>(&mut self) -> Result<[i32; N], Halt> {
        let mut values = [0; N];
        for value in &mut values {
            *value = self.next_byte().ok_or(Halt::CodeEnds)?.into();
        }
        Ok(values)
    }

    /// The data of a push. Without a `count`, the code gives it.
    #[inline(always)]
    fn data<const SIZE: usize>(&mut self, count: Option<usize>) -> Result<&'a [[u8; SIZE]], Halt> {
        let count = count.or_else(|| self.next_byte().map(usize::from)).ok_or(Halt::CodeEnds)?;
        let data = self.code.get(self.at..self.at + count * SIZE).ok_or(Halt::CodeEnds)?;
        self.at += data.len();
        self.spend(count / 8);
        Ok(data.as_chunks().0)
    }

    #[inline(always)]
    pub(super) fn push_bytes(&mut self, count: Option<usize>, stack: &mut Stack<'_>) -> Result<(), Halt> {
        stack.extend(self.data(count)?, |[byte]| byte.into())
    }

    #[inline(always)]
    pub(super) fn push_words(&mut self, count: Option<usize>, stack: &mut Stack<'_>) -> Result<(), Halt> {
        stack.extend(self.data(count)?, |word| i16::from_be_bytes(word).into())
    }

    /// GETVARIATION.
    #[inline(always)]
    pub(super) fn push_coords(&mut self, coords: &[F2Dot14], stack: &mut Stack<'_>) -> Result<(), Halt> {
        self.spend(coords.len());
        stack.extend(coords, |coord| coord.0.into())
    }

    /// Skips the branch that an IF or an ELSE has just opened.
    #[inline(always)]
    pub(super) fn skip_branch(&mut self, op: Op, definitions: &Definitions<'_>) -> Result<(), Halt> {
        if self.depth > 0
            && let Some(length) = definitions.branch_length(self.at)
        {
            self.at += length;
        } else {
            let end = end_of_branch(self.code, self.at, op).ok_or(Halt::CodeEnds)?;
            self.spend(end - self.at);
            self.at = end;
        }
        Ok(())
    }

    /// JMPR. The offset counts from the jump itself.
    #[inline(always)]
    pub(super) fn jump(&mut self, offset: i32, stack: &Stack<'_>) -> Result<(), Halt> {
        let target = (self.at - 1).checked_add_signed(offset as isize).ok_or(Halt::BadJump)?;
        let leaves_body = self.innermost_call().is_some_and(|call| target > call.body.end as usize);
        if leaves_body || offset == 0 && stack.height() > 0 {
            return Err(Halt::BadJump);
        }
        self.at = target;
        Ok(())
    }

    /// JROT and JROF.
    #[inline(always)]
    pub(super) fn jump_if(&mut self, wanted: bool, stack: &mut Stack<'_>) -> Result<(), Halt> {
        let [offset, condition] = stack.take();
        if (condition != 0) == wanted { self.jump(offset, stack) } else { Ok(()) }
    }

    /// FDEF and IDEF.
    #[inline(always)]
    pub(super) fn define(&mut self, op: Op, number: i32, machine: &mut Machine<'_>) -> Result<(), Halt> {
        if !matches!(machine.program, Program::Font | Program::Size) {
            return Err(Halt::BadDefinition);
        }
        let end = machine.definitions.define(op, number, self.code, self.at)?;
        self.spend(end - self.at);
        self.at = end;
        Ok(())
    }

    #[inline(always)]
    fn innermost_call(&mut self) -> Option<&mut Call> {
        self.calls.0.get_mut(self.depth.wrapping_sub(1))
    }

    /// Runs `body` as often as `count` says, which may be never.
    #[inline(always)]
    pub(super) fn call(&mut self, body: Body, count: i32, font_code: &'a [u8]) -> Result<(), Halt> {
        let call = self.calls.0.get_mut(self.depth).ok_or(Halt::CallsTooDeep)?;
        if count > 0 {
            *call = Call { body, repeats: count as u32 - 1, return_to: self.at as u32 };
            (self.code, self.at) = (font_code, body.start as usize);
            self.depth += 1;
        }
        Ok(())
    }

    /// LOOPCALL.
    #[inline(always)]
    pub(super) fn loop_call(&mut self, [count, number]: [i32; 2], machine: &Machine<'a>) -> Result<(), Halt> {
        self.call(machine.definitions.function(number)?, count, machine.font_code)
    }

    /// ENDF.
    #[inline(always)]
    pub(super) fn end_function(&mut self) -> Result<(), Halt> {
        let call = self.innermost_call().ok_or(Halt::ReturnWithoutCall)?;
        if call.repeats > 0 {
            call.repeats -= 1;
            self.at = call.body.start as usize;
        } else {
            self.at = call.return_to as usize;
            self.depth -= 1;
            if self.depth == 0 {
                self.code = self.program;
            }
        }
        Ok(())
    }
}

/// Just past the EIF that closes the branch which starts at `at` or, for an IF, past its ELSE.
fn end_of_branch(code: &[u8], mut at: usize, opened_by: Op) -> Option<usize> {
    let mut inner = 0usize;
    loop {
        let op;
        (op, at) = step_over(code, at)?;
        match op {
            Op::If => inner += 1,
            Op::Eif if inner > 0 => inner -= 1,
            Op::Eif => return Some(at),
            Op::Else if inner == 0 && opened_by == Op::If => return Some(at),
            _ => {}
        }
    }
}
