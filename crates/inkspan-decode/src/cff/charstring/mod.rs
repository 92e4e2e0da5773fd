//! The Type 2 charstring interpreter.
//!
//! Taken a token at a time, a charstring costs a mispredicted branch for most of its numbers and
//! operators. Here the work is three passes that hardly branch:
//!
//! 1. [`scan`] decodes all the numbers in a window of bytes onto the [`stack`], and finds the operators.
//! 2. For each drawing operator, its [`shape`] is copied from a table: which operands move which point.
//! 3. The [`path`] sums those operands into points.
//!
//! Any other operator, such as a call or a hint mask, ends the window and is run by itself.
//! Hints are counted, to know how long their masks are, and otherwise ignored.

mod blend;
mod escaped;
mod op;
mod path;
mod scan;
mod shape;
mod stack;
mod warm;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use fearless_simd::{Simd, dispatch};
use inkspan_outline::Points;

use self::blend::Blender;
use self::escaped::Storage;
use self::op::*;
use self::path::{Path, Queue};
use self::scan::{WINDOW, Window};
use self::shape::Drawing;
use self::stack::{Stack, TAPE};
use super::index::Index;
use super::{Cff, Subfont, Version};
use crate::cursor::{Field, Truncated, read_at};
use crate::lanes::Vectors;
use crate::limits::{Budget, CHARSTRING_OPERANDS, SUBROUTINE_NESTING};
use crate::{Error, GlyphId};

/// What a charstring takes from its font.
pub(super) struct Font<'a> {
    pub cff: &'a Cff<'a>,
    pub subfont: &'a Subfont<'a>,
    pub region_weights: &'a [f32],
}

impl<'a> Font<'a> {
    /// Those that `callsubr` or `callgsubr` chooses from.
    #[inline(always)]
    fn subroutines(&self, operator: u8) -> &'a Index<'a> {
        select_unpredictable(operator == CALLSUBR, &self.subfont.subroutines, &self.cff.global_subroutines)
    }
}

/// What is added to a call's operand, so that the commonest subroutines have the shortest ones.
#[inline(always)]
fn bias(subroutines: &Index<'_>) -> i32 {
    match subroutines.len() {
        ..1240 => 107,
        1240..33900 => 1131,
        _ => 32768,
    }
}

/// The interpreter's memory, allocated at the first glyph so that other fonts do not pay for it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scratch {
    vectors: Vectors,
    memory: Option<Box<Memory>>,
}

impl Scratch {
    pub(crate) fn new(vectors: Vectors) -> Self {
        Self { vectors, memory: None }
    }
}

#[derive(Clone, Debug)]
struct Memory {
    tape: [i32; TAPE],
    queue: Queue,
    blend_weights: Vec<f32>,
}

/// Appends the contours of `glyph`.
pub(super) fn run(
    font: &Font<'_>,
    glyph: GlyphId,
    scratch: &mut Scratch,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<(), Error> {
    let new = || Box::new(Memory { tape: [0; TAPE], queue: Queue::EMPTY, blend_weights: Vec::new() });
    let memory = &mut **scratch.memory.get_or_insert_with(new);
    let Vectors(level) = scratch.vectors;
    let mut draw = |glyph: GlyphId, origin, budget: &mut Budget| {
        let code = Code::of(&font.cff.charstrings, glyph.index())?;
        dispatch!(level, simd => interpret(simd, font, code, origin, memory, budget, points))
    };
    let Some(Accented { offset, base, accent }) = draw(glyph, [0, 0], budget)? else { return Ok(()) };
    for (code, origin) in [(base, [0, 0]), (accent, offset)] {
        budget.spend(font.cff.charstrings.len())?;
        let part = font.cff.charset.and_then(|charset| charset.standard_glyph(code));
        let part = part.ok_or(Error::malformed("a part of the accented glyph is missing"))?;
        if draw(part, origin, budget)?.is_some() {
            return Err(Error::malformed("a part of the accented glyph is itself accented"));
        }
    }
    Ok(())
}

#[inline(always)]
fn interpret<'a, S: Simd>(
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
        stack: Stack { tape: &mut memory.tape, bottom: 0, top: 0 },
        path: Path::new(&mut memory.queue, origin),
        blender: &mut Blender::new(&mut memory.blend_weights, font.subfont.variation_data),
        stem_count: 0,
        storage: &mut None,
    };
    interpreter.run(simd, budget, points)
}

/// What `endchar` with operands asks for: two more glyphs, by their codes in the standard encoding.
struct Accented {
    offset: [i32; 2],
    base: i32,
    accent: i32,
}

/// What is left of a charstring or a subroutine.
#[derive(Clone, Copy, Default)]
struct Code<'a> {
    /// Runs on to the end of the table, so that a whole window can nearly always be read in place.
    bytes: &'a [u8],
    length: usize,
}

impl<'a> Code<'a> {
    #[inline(always)]
    fn of(index: &Index<'a>, number: usize) -> Result<Self, Truncated> {
        index.get_with_tail(number).map(|(bytes, length)| Self { bytes, length })
    }

    #[inline(always)]
    fn skip(&mut self, count: usize) -> Result<(), Truncated> {
        self.length = self.length.checked_sub(count).ok_or(Truncated)?;
        self.bytes = &self.bytes[count..];
        Ok(())
    }

    #[inline(always)]
    fn read<T: Field>(&mut self) -> Result<T, Truncated> {
        let value = read_at(self.bytes, 0)?;
        self.skip(T::SIZE).map(|()| value)
    }

    #[cold]
    fn padded(self) -> Window {
        core::array::from_fn(|at| self.bytes.get(at).copied().unwrap_or(0))
    }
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
            let operator = if self.code.length == 0 { Some(RETURN) } else { self.draw_window(simd)? };
            CHARSTRING_OPERANDS.check(self.stack.len())?;
            match operator {
                None => {}
                Some(RETURN) if self.depth == 0 => break None,
                Some(ENDCHAR) => break self.accented(),
                Some(operator) => self.execute(operator, budget)?,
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
        let mut tokens = scan::scan(simd, window, length, &mut self.stack.tape[first..first + WINDOW]);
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
            match drawing.shape(self.stack.len()) {
                Some(shape) => self.path.add_shape(simd, shape, self.stack.bottom),
                None => self.path.add_steps(operator, &self.stack)?,
            }
            self.stack.advance();
        }
        self.stack.top = first + tokens.numbers.count_ones() as usize;
        let ends_in_pair = (tokens.numbers >> (length - 1) & 1 == 1) & (window[length - 1] >= 247);
        self.code.skip(length + usize::from(ends_in_pair))?;
        Ok(None)
    }

    #[inline(always)]
    fn execute(&mut self, operator: u8, budget: &mut Budget) -> Result<(), Error> {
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
                self.code.skip(if has_mask { self.stem_count.div_ceil(8) } else { 0 })?;
            }
            SHORT_INTEGER => self.stack.push(i32::from(self.code.read::<i16>()?) << 16)?,
            FIXED_NUMBER => self.stack.push(self.code.read()?)?,
            BLEND if is_cff2 => self.stack.lend(|stack| self.blender.blend(self.font, stack, budget))?,
            VSINDEX if is_cff2 => self.blender.choose(self.stack.pop_integer()? as u32),
            ESCAPE => self.execute_escaped()?,
            // Old fonts have operators that are now reserved.
            _ => self.stack.advance(),
        }
        Ok(())
    }

    #[inline(always)]
    fn execute_escaped(&mut self) -> Result<(), Error> {
        let operator = self.code.read()?;
        if !matches!(operator, HFLEX | FLEX | HFLEX1 | FLEX1) {
            return self
                .stack
                .lend(|stack| escaped::calculate(operator, stack, self.storage.get_or_insert_default()));
        }
        self.stack.lend(|stack| escaped::expand_flex(operator, stack))?;
        self.path.add_steps(RRCURVETO, &self.stack)?;
        self.stack.advance();
        Ok(())
    }

    #[inline(always)]
    fn call(&mut self, subroutines: &Index<'a>) -> Result<(), Error> {
        let number = (self.stack.pop_integer()? + bias(subroutines)) as usize;
        if number >= subroutines.len() {
            return Err(Error::malformed("a charstring calls a subroutine that does not exist"));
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
        Some(Accented { offset: [dx, dy], base: base >> 16, accent: accent >> 16 })
    }
}
