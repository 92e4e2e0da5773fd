//! The loop over windows, and the operators that end one.

use alloc::vec::Vec;

use fearless_simd::Simd;
use inkspan_outline::Points;

use super::blend::Blender;
use super::code::Code;
use super::escaped::{self, Storage};
use super::op::*;
use super::path::{Path, Queue};
use super::scan::{self, WINDOW};
use super::shape::Drawing;
use super::stack::{Stack, TAPE};
use super::{Font, bias, warm};
use crate::Error;
use crate::limits::{Budget, CHARSTRING_OPERANDS, SUBROUTINE_NESTING};
use crate::outlines::cff::Version;
use crate::outlines::cff::index::Index;

#[derive(Clone, Debug)]
pub(super) struct Memory {
    tape: [i32; TAPE],
    queue: Queue,
    blend_weights: Vec<f32>,
}

impl Memory {
    pub(super) fn new() -> Self {
        Self {
            tape: [0; TAPE],
            queue: Queue::EMPTY,
            blend_weights: Vec::new(),
        }
    }
}

/// Runs one charstring, with the pen at `origin` in 16.16, and appends its contours.
#[inline(always)]
pub(super) fn interpret<'a, S: Simd>(
    simd: S,
    font: &'a Font<'a>,
    code: Code<'a>,
    origin: [i32; 2],
    memory: &mut Memory,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<Option<Accented>, Error> {
    let interpreter = Interpreter {
        font,
        code,
        callers: &mut [Code::default(); _],
        depth: 0,
        stack: Stack {
            tape: &mut memory.tape,
            bottom: 0,
            top: 0,
        },
        path: Path::new(&mut memory.queue, origin),
        blender: &mut Blender::new(&mut memory.blend_weights, font.subfont.variation_data),
        stem_count: 0,
        storage: &mut None,
    };
    interpreter.run(simd, budget, points)
}

/// What `endchar` with operands asks for: two more glyphs, by their codes in the standard encoding.
pub(super) struct Accented {
    pub offset: [i32; 2],
    pub base: i32,
    pub accent: i32,
}

struct Interpreter<'a, 's> {
    font: &'a Font<'a>,
    code: Code<'a>,
    callers: &'s mut [Code<'a>; SUBROUTINE_NESTING.most],
    depth: usize,
    stack: Stack<'s>,
    path: Path<'s>,
    blender: &'s mut Blender<'s>,
    stem_count: usize,
    /// Cleared at its first use.
    storage: &'s mut Option<Storage>,
}

impl<'a, 's> Interpreter<'a, 's> {
    #[inline(always)]
    fn run<S: Simd>(
        mut self,
        simd: S,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<Option<Accented>, Error> {
        if self.font.cff.size >= warm::LEAST_TABLE_SIZE {
            warm::warm(simd, self.font, self.code);
        }
        let accented = loop {
            budget.spend(WINDOW)?;
            if self.stack.needs_rewinding() {
                self.path.flush(self.stack.tape, points)?;
                self.stack.rewind();
            }
            // `CFF2` has neither `return` nor `endchar`: its code just ends.
            let operator = if self.code.length == 0 {
                Some(RETURN)
            } else {
                self.draw_window(simd)?
            };
            CHARSTRING_OPERANDS.check(self.stack.len())?;
            match operator {
                None => {}
                Some(RETURN) if self.depth == 0 => break None,
                Some(ENDCHAR) => break self.accented(),
                Some(operator) => self.execute(simd, operator, budget)?,
            }
        };
        self.path.finish(self.stack.tape, points)?;
        Ok(accented)
    }

    /// Runs numbers and drawing operators, to the end of a window or to another operator, which it gives.
    #[inline(always)]
    fn draw_window<S: Simd>(&mut self, simd: S) -> Result<Option<u8>, Error> {
        let padded;
        let window = match self.code.bytes.first_chunk() {
            Some(window) => window,
            None => {
                padded = self.code.padded();
                &padded
            }
        };
        let (length, first) = (self.code.length.min(WINDOW), self.stack.top);
        let mut tokens = scan::scan(
            simd,
            window,
            length,
            &mut self.stack.tape[first..first + WINDOW],
        );
        while tokens.operators != 0 {
            let at = tokens.operators.trailing_zeros() as usize % WINDOW;
            let before = tokens.operators ^ (tokens.operators - 1);
            tokens.operators &= tokens.operators - 1;
            self.stack.top = first + (tokens.numbers & before).count_ones() as usize;
            let operator = window[at];
            let Some(drawing) = Drawing::of(operator) else {
                self.code.skip(at + 1)?;
                return Ok(Some(operator));
            };
            self.path.draw(simd, drawing, &mut self.stack)?;
        }
        self.stack.top = first + tokens.numbers.count_ones() as usize;
        let ends_in_pair = (tokens.numbers >> (length - 1) & 1 == 1) & (window[length - 1] >= 247);
        self.code.skip(length + usize::from(ends_in_pair))?;
        Ok(None)
    }

    #[inline(always)]
    fn execute<S: Simd>(
        &mut self,
        simd: S,
        operator: u8,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let is_cff2 = self.font.cff.version == Version::Cff2;
        match operator {
            CALLSUBR | CALLGSUBR => self.call(self.font.subroutines(operator))?,
            RETURN => {
                self.depth -= 1;
                self.code = self.callers[self.depth];
            }
            HSTEM | VSTEM | HSTEMHM | VSTEMHM | HINTMASK | CNTRMASK => {
                // Operands before a mask are stems too. An odd one is the glyph's width.
                self.stem_count += self.stack.len() / 2;
                self.stack.advance();
                let has_mask = matches!(operator, HINTMASK | CNTRMASK);
                self.code.skip(if has_mask {
                    self.stem_count.div_ceil(8)
                } else {
                    0
                })?;
            }
            SHORT_INTEGER => self.stack.push(i32::from(self.code.read::<i16>()?) << 16)?,
            FIXED_NUMBER => self.stack.push(self.code.read()?)?,
            BLEND if is_cff2 => self
                .stack
                .lend(|stack| self.blender.blend(self.font, stack, budget))?,
            VSINDEX if is_cff2 => self.blender.choose(self.stack.pop_integer()? as u32),
            ESCAPE => self.execute_escaped(simd)?,
            // Old fonts have operators that are now reserved.
            _ => self.stack.advance(),
        }
        Ok(())
    }

    #[inline(always)]
    fn execute_escaped<S: Simd>(&mut self, simd: S) -> Result<(), Error> {
        let operator = self.code.read()?;
        if !matches!(operator, HFLEX | FLEX | HFLEX1 | FLEX1) {
            return self.stack.lend(|stack| {
                escaped::calculate(operator, stack, self.storage.get_or_insert_default())
            });
        }
        self.stack
            .lend(|stack| escaped::expand_flex(operator, stack))?;
        self.path.draw(simd, Drawing::CURVES, &mut self.stack)
    }

    #[inline(always)]
    fn call(&mut self, subroutines: &Index<'a>) -> Result<(), Error> {
        let number = (self.stack.pop_integer()? + bias(subroutines)) as usize;
        if number >= subroutines.len() {
            return Err(Error::malformed(
                "a charstring calls a subroutine that does not exist",
            ));
        }
        SUBROUTINE_NESTING.check(self.depth + 1)?;
        self.callers[self.depth] = self.code;
        self.depth += 1;
        self.code = Code::of(subroutines, number)?;
        Ok(())
    }

    #[inline(always)]
    fn accented(&mut self) -> Option<Accented> {
        let &[dx, dy, base, accent] = self.stack.operands().last_chunk()?;
        Some(Accented {
            offset: [dx, dy],
            base: base >> 16,
            accent: accent >> 16,
        })
    }
}
