//! Runs a glyph's charstring, and those of its base and its accent if it is an accented glyph.

use alloc::boxed::Box;

use inkspan_outline::Points;
use inkspan_simd::{CpuToken, dispatch};

use super::code::Code;
use super::font::Font;
use super::hints::StemHints;
use super::interpreter::{Accented, Memory, Start, interpret};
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

/// Appends the contours of `glyph` to `points`, and records its stems in `hints`.
pub(in crate::outlines::cff) fn run(
    font: &Font<'_>,
    glyph: GlyphId,
    scratch: &mut Scratch,
    mut hints: Option<&mut StemHints>,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<(), Error> {
    let cpu = scratch.cpu;
    let memory: &mut Memory = scratch
        .memory
        .get_or_insert_with(|| Box::new(Memory::new()));
    let mut draw = |glyph: GlyphId, origin: [i32; 2], budget: &mut Budget| {
        let code = Code::of(&font.cff.charstrings, glyph.index())?;
        let mut hints = hints.as_deref_mut();
        if let Some(hints) = &mut hints {
            hints.start_charstring(origin[1], points);
        }
        let start = Start {
            code,
            origin,
            hints,
        };
        dispatch!(
            cpu,
            simd => interpret(Vectors(simd), font, start, memory, budget, points),
            plain => interpret_plainly(font, start, memory, budget, points)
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
    start: Start<'a, '_>,
    memory: &mut Memory,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<Option<Accented>, Error> {
    interpret(Plain, font, start, memory, budget, points)
}
