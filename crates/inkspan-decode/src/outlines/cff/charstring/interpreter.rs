//! Runs a charstring window by window, and runs the operators that end a window.
//!
//! [`op`](super::op) gives the stack effect of each operator.

use alloc::vec::Vec;

use inkspan_outline::Points;

use super::blend::Blender;
use super::code::Code;
use super::escaped::{self, Storage};
use super::font::{Font, subroutine_bias};
use super::hints::StemHints;
use super::number::ONE;
use super::op::*;
use super::operand_map::PathOperator;
use super::path::{Path, Queue};
use super::prefetch::LEAST_TABLE_SIZE;
use super::scan::WINDOW;
use super::stack::{Stack, TAPE_LENGTH, Tape, integer_part};
use super::window::Reader;
use crate::Error;
use crate::limits::{Budget, CHARSTRING_OPERANDS, SUBROUTINE_NESTING};
use crate::outlines::cff::version::Version;
use crate::read::index::Index;

/// The arrays that the interpreter keeps from one glyph to the next.
#[derive(Clone, Debug)]
pub(super) struct Memory {
    tape: Tape,
    queue: Queue,
    blend_weights: Vec<f32>,
}

impl Memory {
    pub(super) fn new() -> Self {
        Self {
            tape: [0; TAPE_LENGTH],
            queue: Queue::EMPTY,
            blend_weights: Vec::new(),
        }
    }
}

/// A charstring that is about to run.
pub(super) struct Start<'a, 's> {
    pub code: Code<'a>,
    /// Where the pen is, in 16.16.
    pub origin: [i32; 2],
    /// Where to record the stem hints, if they are wanted.
    pub hints: Option<&'s mut StemHints>,
}

/// Runs one charstring, and appends its contours. Returns the parts that are still to be drawn, if
/// the glyph is an accented one.
#[inline(always)]
pub(super) fn interpret<'a>(
    reader: impl Reader,
    font: &'a Font<'a>,
    Start {
        code,
        origin,
        hints,
    }: Start<'a, '_>,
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
        hints,
        storage: &mut None,
    };
    interpreter.run(reader, budget, points)
}

/// The two glyphs that `endchar` asks for when it has operands. They are named by their codes in the
/// standard encoding.
pub(super) struct Accented {
    pub base_code: i32,
    pub accent_code: i32,
    /// The accent's origin, in 16.16.
    pub accent_offset: [i32; 2],
}

struct Interpreter<'a, 's> {
    font: &'a Font<'a>,
    code: Code<'a>,
    /// The first `depth` entries say where each call under way returns to.
    callers: &'s mut [Code<'a>; SUBROUTINE_NESTING.most],
    depth: usize,
    stack: Stack<'s>,
    path: Path<'s>,
    blender: &'s mut Blender<'s>,
    stem_count: usize,
    hints: Option<&'s mut StemHints>,
    /// The storage is not zeroed until its first use, since few charstrings have one.
    storage: &'s mut Option<Storage>,
}

impl<'a, 's> Interpreter<'a, 's> {
    #[inline(always)]
    fn run(
        mut self,
        reader: impl Reader,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<Option<Accented>, Error> {
        if self.font.cff.size >= LEAST_TABLE_SIZE {
            reader.prefetch(self.font, self.code);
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
                reader.draw_window(&mut self.code, &mut self.stack, &mut self.path)?
            };
            CHARSTRING_OPERANDS.check(self.stack.len())?;
            match operator {
                None => {}
                Some(RETURN) if self.depth == 0 => break None,
                Some(ENDCHAR) => break self.accented(),
                Some(operator) => self.execute(reader, operator, budget, points)?,
            }
        };
        self.path.finish(self.stack.tape, points)?;
        Ok(accented)
    }

    /// Runs an operator that is not a path operator.
    #[inline(always)]
    fn execute(
        &mut self,
        reader: impl Reader,
        operator: u8,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        let is_cff2 = self.font.cff.version == Version::Cff2;
        match operator {
            CALLSUBR | CALLGSUBR => self.call(self.font.subroutines(operator))?,
            RETURN => {
                self.depth -= 1;
                self.code = self.callers[self.depth];
            }
            HSTEM | VSTEM | HSTEMHM | VSTEMHM | HINTMASK | CNTRMASK => {
                // The operands of a mask are stems too. An odd operand is the glyph's width.
                self.stem_count += self.stack.len() / 2;
                let has_mask = matches!(operator, HINTMASK | CNTRMASK);
                let mask_size = if has_mask {
                    self.stem_count.div_ceil(8)
                } else {
                    0
                };
                if cfg!(feature = "hinting") {
                    self.record_hints(operator, mask_size, points)?;
                }
                self.stack.clear();
                self.code.skip(mask_size)?;
            }
            SHORT_INTEGER => self.stack.push(i32::from(self.code.read::<i16>()?) * ONE)?,
            FIXED_NUMBER => self.stack.push(self.code.read()?)?,
            BLEND if is_cff2 => self
                .stack
                .lend(|stack| self.blender.blend(self.font, stack, budget))?,
            VSINDEX if is_cff2 => self.blender.choose(self.stack.pop_integer()? as u32),
            ESCAPE => self.execute_escaped(reader)?,
            // Old fonts have operators that the specification has since reserved.
            _ => self.stack.clear(),
        }
        Ok(())
    }

    #[inline(always)]
    fn record_hints(
        &mut self,
        operator: u8,
        mask_size: usize,
        points: &mut Points<f32>,
    ) -> Result<(), Error> {
        let Some(hints) = &mut self.hints else {
            return Ok(());
        };
        match operator {
            HSTEM | HSTEMHM => hints.add_stems(self.stack.operands()),
            HINTMASK => {
                // The mask applies from the next point on, whose number is not known before a flush.
                self.path.flush_out_of_line(self.stack.tape, points)?;
                hints.add_mask(self.code.bytes.get(..mask_size).unwrap_or_default(), points);
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn execute_escaped(&mut self, reader: impl Reader) -> Result<(), Error> {
        let operator = self.code.read()?;
        if !matches!(operator, HFLEX | FLEX | HFLEX1 | FLEX1) {
            return self.stack.lend(|stack| {
                escaped::calculate(operator, stack, self.storage.get_or_insert_default())
            });
        }
        self.stack
            .lend(|stack| escaped::expand_flex(operator, stack))?;
        reader.draw(PathOperator::RRCURVETO, &mut self.stack, &mut self.path)
    }

    /// `number →`
    #[inline(always)]
    fn call(&mut self, subroutines: &Index<'a>) -> Result<(), Error> {
        let number = (self.stack.pop_integer()? + subroutine_bias(subroutines)) as usize;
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

    /// Reads the operands of `endchar`, if it has any: `dx dy base accent →`.
    #[inline(always)]
    fn accented(&mut self) -> Option<Accented> {
        let &[dx, dy, base, accent] = self.stack.operands().last_chunk()?;
        Some(Accented {
            base_code: integer_part(base),
            accent_code: integer_part(accent),
            accent_offset: [dx, dy],
        })
    }
}
