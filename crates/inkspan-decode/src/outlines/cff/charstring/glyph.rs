//! Runs a glyph's charstring, and those of its base and its accent if it is an accented glyph.

use alloc::boxed::Box;

use inkspan_outline::Points;
use inkspan_simd::{CpuToken, dispatch};

use super::code::Code;
use super::font::Font;
use super::interpreter::{Accented, Memory, interpret};
use super::window::{Plain, Vectors};
use crate::limits::Budget;
use crate::{Error, GlyphId};

/// The interpreter's memory. It is allocated at the first glyph, so that fonts of other formats do
/// not pay for it.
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

/// Appends the contours of `glyph` to `points`.
pub(in crate::outlines::cff) fn run(
    font: &Font<'_>,
    glyph: GlyphId,
    scratch: &mut Scratch,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<(), Error> {
    let cpu = scratch.cpu;
    let memory: &mut Memory = scratch
        .memory
        .get_or_insert_with(|| Box::new(Memory::new()));
    let mut draw = |glyph: GlyphId, origin, budget: &mut Budget| {
        let code = Code::of(&font.cff.charstrings, glyph.index())?;
        dispatch!(
            cpu,
            simd => interpret(Vectors(simd), font, code, origin, memory, budget, points),
            plain => interpret_plainly(font, code, origin, memory, budget, points)
        )
    };
    let Some(accented) = draw(glyph, [0, 0], budget)? else {
        return Ok(());
    };
    let parts = [
        (accented.base_code, [0, 0]),
        (accented.accent_code, accented.accent_offset),
    ];
    for (code, origin) in parts {
        // The search for a part may go through the whole charset.
        budget.spend(font.cff.charstrings.len())?;
        let part = font
            .cff
            .charset
            .and_then(|charset| charset.standard_glyph(code))
            .ok_or(Error::malformed("a part of the accented glyph is missing"))?;
        if draw(part, origin, budget)?.is_some() {
            return Err(Error::malformed(
                "a part of the accented glyph is itself accented",
            ));
        }
    }
    Ok(())
}

/// This is a function of its own, so that the other levels do not set up its stack frame.
#[inline(never)]
fn interpret_plainly<'a>(
    font: &'a Font<'a>,
    code: Code<'a>,
    origin: [i32; 2],
    memory: &mut Memory,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<Option<Accented>, Error> {
    interpret(Plain, font, code, origin, memory, budget, points)
}
