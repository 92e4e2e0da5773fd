//! The functions and instructions that `fpgm` and `prep` define.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_instructions>

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::halt::Halt;
use super::opcode::{Op, step_over};

/// The place of a definition in the font's code, from its first instruction to its ENDF.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Body {
    pub start: u32,
    pub end: u32,
}

/// The tables of definitions. They are owned while `fpgm` and `prep` add to them, and each glyph
/// borrows them.
#[derive(Clone, Debug, Default)]
pub(super) struct Definitions<'a> {
    functions: Cow<'a, [Body]>,
    instructions: Cow<'a, [Body]>,
    /// The position after each IF and ELSE in a body holds the length of the branch that it skips.
    /// Every other position holds 0.
    branch_lengths: Cow<'a, [u16]>,
    /// While a body is read, this stack holds the start of each branch that is still open.
    open_branches: Vec<usize>,
}

impl Definitions<'_> {
    #[inline]
    pub(super) fn borrowed(&self) -> Definitions<'_> {
        Definitions {
            functions: Cow::Borrowed(&self.functions),
            instructions: Cow::Borrowed(&self.instructions),
            branch_lengths: Cow::Borrowed(&self.branch_lengths),
            open_branches: Vec::new(),
        }
    }

    pub(super) fn into_owned(self) -> Definitions<'static> {
        Definitions {
            functions: self.functions.into_owned().into(),
            instructions: self.instructions.into_owned().into(),
            branch_lengths: self.branch_lengths.into_owned().into(),
            open_branches: Vec::new(),
        }
    }

    #[inline(always)]
    pub(super) fn function(&self, number: i32) -> Result<Body, Halt> {
        find(&self.functions, number as usize).ok_or(Halt::NoSuchFunction)
    }

    pub(super) fn instruction(&self, opcode: u8) -> Result<Body, Halt> {
        find(&self.instructions, opcode.into()).ok_or(Halt::NoSuchInstruction)
    }

    /// Returns how many bytes the IF or ELSE that ends at `at` skips, if that is known.
    #[inline(always)]
    pub(super) fn branch_length(&self, at: usize) -> Option<usize> {
        self.branch_lengths
            .get(at)
            .filter(|&&length| length != 0)
            .map(|&length| length.into())
    }

    /// Records the FDEF or IDEF whose body starts at `start`, and returns the position after its
    /// ENDF.
    pub(super) fn define(
        &mut self,
        op: Op,
        number: i32,
        code: &[u8],
        start: usize,
    ) -> Result<usize, Halt> {
        let end = self.read_body(code, start)?;
        let (bodies, highest) = if op == Op::Fdef {
            (&mut self.functions, 0xFFFF)
        } else {
            (&mut self.instructions, 0xFF)
        };
        if !(0..=highest).contains(&number) {
            return Err(Halt::BadDefinition);
        }
        let bodies = bodies.to_mut();
        let number = number as usize;
        bodies.resize(bodies.len().max(number + 1), Body::default());
        bodies[number] = Body {
            start: start as u32,
            end: end as u32,
        };
        Ok(end + 1)
    }

    /// Finds a body's ENDF, and notes the lengths of its branches on the way.
    fn read_body(&mut self, code: &[u8], mut at: usize) -> Result<usize, Halt> {
        let lengths = self.branch_lengths.to_mut();
        lengths.resize(lengths.len().max(code.len()), 0);
        self.open_branches.clear();
        loop {
            let (op, next) = step_over(code, at).ok_or(Halt::CodeEnds)?;
            match op {
                Op::Endf => return Ok(at),
                Op::Fdef | Op::Idef => return Err(Halt::BadDefinition),
                Op::If => self.open_branches.push(next),
                Op::Else | Op::Eif => {
                    // An ELSE skips to its EIF even past a second ELSE. Such a branch gets no
                    // length here, and its end is searched for when it runs.
                    let ends_here =
                        |&start: &usize| op == Op::Eif || Op::of(code[start - 1]) == Op::If;
                    if let Some(start) = self.open_branches.pop().filter(ends_here) {
                        lengths[start] = u16::try_from(next - start).unwrap_or(0);
                    }
                    if op == Op::Else {
                        self.open_branches.push(next);
                    }
                }
                _ => {}
            }
            at = next;
        }
    }
}

/// Looks up a body. A start of 0 marks a number that is not defined, since a real body follows its
/// FDEF or IDEF.
#[inline(always)]
fn find(bodies: &[Body], number: usize) -> Option<Body> {
    bodies.get(number).copied().filter(|body| body.start != 0)
}
