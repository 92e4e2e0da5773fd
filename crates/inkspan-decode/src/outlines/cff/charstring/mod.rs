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
mod code;
mod escaped;
mod interpreter;
mod op;
mod path;
mod scan;
mod shape;
mod stack;
mod warm;

use alloc::boxed::Box;
use core::hint::select_unpredictable;

use inkspan_outline::Points;
use inkspan_simd::dispatch;

use self::code::Code;
use self::interpreter::{Accented, Memory, interpret};
use super::index::Index;
use super::{Cff, Subfont};
use crate::limits::Budget;
use crate::{Error, GlyphId};
use inkspan_simd::CpuToken;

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
        select_unpredictable(
            operator == op::CALLSUBR,
            &self.subfont.subroutines,
            &self.cff.global_subroutines,
        )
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
    cpu: CpuToken,
    memory: Option<Box<Memory>>,
}

impl Scratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self { cpu, memory: None }
    }
}

/// Appends the contours of `glyph`.
pub(super) fn run(
    font: &Font<'_>,
    glyph: GlyphId,
    scratch: &mut Scratch,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<(), Error> {
    let memory = &mut **scratch
        .memory
        .get_or_insert_with(|| Box::new(Memory::new()));
    let level = scratch.cpu;
    let mut draw = |glyph: GlyphId, origin, budget: &mut Budget| {
        let code = Code::of(&font.cff.charstrings, glyph.index())?;
        dispatch!(level, simd => interpret(simd, font, code, origin, memory, budget, points))
    };
    let Some(Accented {
        offset,
        base,
        accent,
    }) = draw(glyph, [0, 0], budget)?
    else {
        return Ok(());
    };
    for (code, origin) in [(base, [0, 0]), (accent, offset)] {
        budget.spend(font.cff.charstrings.len())?;
        let part = font
            .cff
            .charset
            .and_then(|charset| charset.standard_glyph(code));
        let part = part.ok_or(Error::malformed("a part of the accented glyph is missing"))?;
        if draw(part, origin, budget)?.is_some() {
            return Err(Error::malformed(
                "a part of the accented glyph is itself accented",
            ));
        }
    }
    Ok(())
}
