//! The position in the code, and all that reads or changes it: pushes, branches, jumps and calls.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use crate::F2Dot14;
use crate::hinting::truetype::definitions::{Body, Definitions};
use crate::hinting::truetype::halt::Halt;
use crate::hinting::truetype::machine::{Machine, Program};
use crate::hinting::truetype::opcode::{Op, step_over};
use crate::hinting::truetype::stack::Stack;
use crate::limits::BYTECODE_CALLS;

/// A call in progress.
#[derive(Clone, Copy, Debug, Default)]
struct Call {
    body: Body,
    /// The body has this many runs still to start.
    repeats: u32,
    return_to: u32,
}

/// The calls in progress and the count of steps. Only some instructions need them, so they stay out
/// of [`Flow`] and out of the registers.
#[derive(Clone, Debug, Default)]
pub(in crate::hinting::truetype) struct Calls {
    stack: [Call; BYTECODE_CALLS.most],
    depth: usize,
    /// The steps run out at this position, if the code goes straight on. A step is a byte of code,
    /// so only instructions that jump, or that work on many points, have anything to count.
    deadline: isize,
}

/// The position in the code. Its methods are always inlined, so that its fields stay in registers.
pub(super) struct Flow<'a, 'c> {
    /// The code that runs is the program or, during a call, the font's code.
    code: &'a [u8],
    at: usize,
    program: &'a [u8],
    calls: &'c mut Calls,
}

impl<'a, 'c> Flow<'a, 'c> {
    #[inline(always)]
    pub(super) fn new(program: &'a [u8], start: usize, calls: &'c mut Calls, steps: isize) -> Self {
        calls.depth = 0;
        calls.deadline = start as isize + steps;
        Self {
            code: program,
            at: start,
            program,
            calls,
        }
    }

    #[inline(always)]
    pub(super) fn steps_left(&self) -> isize {
        self.calls.deadline - self.at as isize
    }

    /// Accounts for an instruction's work on many values.
    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        self.calls.deadline -= steps as isize;
        self.check_steps()
    }

    #[inline(always)]
    fn check_steps(&self) -> Result<(), Halt> {
        if self.steps_left() < 0 {
            Err(Halt::TooManySteps)
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    fn go_to(&mut self, target: usize) {
        self.calls.deadline = self.steps_left() + target as isize;
        self.at = target;
    }

    /// Returns the outcome of reaching the end of the code, which is a fault inside a call.
    #[inline(always)]
    pub(super) fn finish(&self) -> Result<(), Halt> {
        if self.calls.depth == 0 {
            Ok(())
        } else {
            Err(Halt::CodeEnds)
        }
    }

    #[inline(always)]
    pub(super) fn next_byte(&mut self) -> Option<u8> {
        let byte = *self.code.get(self.at)?;
        self.at += 1;
        Some(byte)
    }

    #[inline(always)]
    pub(super) fn operand(&mut self) -> Result<i32, Halt> {
        self.next_byte().map(i32::from).ok_or(Halt::CodeEnds)
    }

    /// Reads the data of a push. If there is no `count`, the next byte of the code gives it.
    #[inline(always)]
    fn data<const SIZE: usize>(&mut self, count: Option<usize>) -> Result<&'a [[u8; SIZE]], Halt> {
        let count = count
            .or_else(|| self.next_byte().map(usize::from))
            .ok_or(Halt::CodeEnds)?;
        let data = self
            .code
            .get(self.at..self.at + count * SIZE)
            .ok_or(Halt::CodeEnds)?;
        self.at += data.len();
        Ok(data.as_chunks().0)
    }

    /// `PUSHB, NPUSHB: -- byte…`
    #[inline(always)]
    pub(super) fn push_bytes(
        &mut self,
        count: Option<usize>,
        stack: &mut Stack<'_>,
    ) -> Result<(), Halt> {
        stack.extend(self.data(count)?, |[byte]| byte.into())
    }

    /// `PUSHW, NPUSHW: -- word…`
    #[inline(always)]
    pub(super) fn push_words(
        &mut self,
        count: Option<usize>,
        stack: &mut Stack<'_>,
    ) -> Result<(), Halt> {
        stack.extend(self.data(count)?, |word| i16::from_be_bytes(word).into())
    }

    /// `GETVARIATION: -- coordinate…`
    #[inline(always)]
    pub(super) fn push_coords(
        &mut self,
        coords: &[F2Dot14],
        stack: &mut Stack<'_>,
    ) -> Result<(), Halt> {
        self.spend(coords.len())?;
        stack.extend(coords, |coord| coord.0.into())
    }

    /// Skips the branch that an IF or an ELSE has just opened.
    #[inline(always)]
    pub(super) fn skip_branch(
        &mut self,
        op: Op,
        definitions: &Definitions<'_>,
    ) -> Result<(), Halt> {
        if self.calls.depth > 0
            && let Some(length) = definitions.branch_length(self.at)
        {
            self.go_to(self.at + length);
        } else {
            // A search costs the bytes that it reads.
            let end = end_of_branch(self.code, self.at, op);
            self.at = end.unwrap_or(self.code.len());
            end.ok_or(Halt::CodeEnds)?;
        }
        Ok(())
    }

    /// `JMPR: offset --` jumps by an offset that counts from the jump itself.
    #[inline(always)]
    pub(super) fn jump(&mut self, offset: i32, stack: &Stack<'_>) -> Result<(), Halt> {
        let target = (self.at - 1)
            .checked_add_signed(offset as isize)
            .ok_or(Halt::BadJump)?;
        let leaves_body = self
            .innermost_call()
            .is_some_and(|call| target > call.body.end as usize);
        // A jump to itself is a fault unless the stack is empty, which is FreeType's rule.
        let jumps_to_itself = offset == 0 && stack.height() > 0;
        if leaves_body || jumps_to_itself {
            return Err(Halt::BadJump);
        }
        self.go_to(target.min(self.code.len()));
        self.check_steps()
    }

    /// `JROT, JROF: offset condition --` jumps if the truth of the condition is `wanted`.
    #[inline(always)]
    pub(super) fn jump_if(&mut self, wanted: bool, stack: &mut Stack<'_>) -> Result<(), Halt> {
        let (offset, condition) = stack.pop_two();
        if (condition != 0) == wanted {
            self.jump(offset, stack)
        } else {
            Ok(())
        }
    }

    /// `FDEF, IDEF: number --` records a definition and skips its body. A glyph may define nothing.
    #[inline(always)]
    pub(super) fn define(
        &mut self,
        op: Op,
        number: i32,
        machine: &mut Machine<'_>,
    ) -> Result<(), Halt> {
        if !matches!(machine.program, Program::Font | Program::Size) {
            return Err(Halt::BadDefinition);
        }
        self.at = machine.definitions.define(op, number, self.code, self.at)?;
        Ok(())
    }

    #[inline(always)]
    fn innermost_call(&mut self) -> Option<&mut Call> {
        self.calls.stack.get_mut(self.calls.depth.wrapping_sub(1))
    }

    /// `CALL: function --` runs `body` as often as `count` says, which may be never.
    #[inline(always)]
    pub(super) fn call(&mut self, body: Body, count: i32, font_code: &'a [u8]) -> Result<(), Halt> {
        let call = self
            .calls
            .stack
            .get_mut(self.calls.depth)
            .ok_or(Halt::CallsTooDeep)?;
        if count > 0 {
            *call = Call {
                body,
                repeats: count as u32 - 1,
                return_to: self.at as u32,
            };
            self.code = font_code;
            self.go_to(body.start as usize);
            self.calls.depth += 1;
        }
        self.check_steps()
    }

    /// `LOOPCALL: count function --`
    #[inline(always)]
    pub(super) fn loop_call(
        &mut self,
        (count, number): (i32, i32),
        machine: &Machine<'a>,
    ) -> Result<(), Halt> {
        self.call(
            machine.definitions.function(number)?,
            count,
            machine.font_code,
        )
    }

    /// `ENDF: --` starts the next run of the body, or returns to the caller.
    #[inline(always)]
    pub(super) fn end_function(&mut self) -> Result<(), Halt> {
        let call = self.innermost_call().ok_or(Halt::ReturnWithoutCall)?;
        let Call {
            body,
            repeats,
            return_to,
        } = *call;
        if repeats > 0 {
            call.repeats -= 1;
            self.go_to(body.start as usize);
        } else {
            self.go_to(return_to as usize);
            self.calls.depth -= 1;
            if self.calls.depth == 0 {
                self.code = self.program;
            }
        }
        self.check_steps()
    }
}

/// Returns the position after the instruction that closes the branch which starts at `at`. That is
/// its EIF or, for a branch that an IF opened, an ELSE.
fn end_of_branch(code: &[u8], mut at: usize, opened_by: Op) -> Option<usize> {
    let mut nesting = 0usize;
    loop {
        let (op, next) = step_over(code, at)?;
        at = next;
        match op {
            Op::If => nesting += 1,
            Op::Eif if nesting > 0 => nesting -= 1,
            Op::Eif => return Some(at),
            Op::Else if nesting == 0 && opened_by == Op::If => return Some(at),
            _ => {}
        }
    }
}
