//! Reads the width at the start of a charstring, which only a font without `hmtx` needs.
//!
//! The first operator that clears the stack may have one operand more than it takes. That is the
//! width. Reading up to there is much less work than drawing, so this is a small loop of its own.

use super::code::Code;
use super::font::{Font, subroutine_bias};
use super::number::{FIRST_LEAD, FORMS, ONE, is_operator};
use super::op::*;
use crate::GlyphId;
use crate::limits::{SUBROUTINE_NESTING, WIDTH_TOKENS};

/// `CFF` allows so many operands.
const STACK_SIZE: usize = 48;

struct Reader<'a> {
    font: &'a Font<'a>,
    /// Operands past the last place share it, since only the bottom one and their count matter.
    stack: [f32; STACK_SIZE],
    count: usize,
    tokens: usize,
}

/// How a charstring or a subroutine ended.
enum End {
    Returned,
    /// An operator cleared the stack. It takes an odd number of operands, or else an even one.
    Cleared {
        takes_odd: bool,
    },
}

/// Returns the difference from the subfont's nominal width, or `None` if the glyph has the default
/// width or is broken.
pub(in crate::outlines::cff) fn stored_width(font: &Font<'_>, glyph: GlyphId) -> Option<f32> {
    let mut reader = Reader {
        font,
        stack: [0.0; STACK_SIZE],
        count: 0,
        tokens: 0,
    };
    let code = Code::of(&font.cff.charstrings, glyph.index()).ok()?;
    let End::Cleared { takes_odd } = reader.run(code, 0)? else {
        return None;
    };
    let is_odd = reader.count % 2 == 1;
    (reader.count > 0 && is_odd != takes_odd).then_some(reader.stack[0])
}

impl<'a> Reader<'a> {
    fn run(&mut self, mut code: Code<'a>, depth: usize) -> Option<End> {
        SUBROUTINE_NESTING.check(depth).ok()?;
        while code.length > 0 {
            self.tokens += 1;
            WIDTH_TOKENS.check(self.tokens).ok()?;
            match code.read::<u8>().ok()? {
                HMOVETO | VMOVETO => return Some(End::Cleared { takes_odd: true }),
                RMOVETO | HSTEM | VSTEM | HSTEMHM | VSTEMHM | HINTMASK | CNTRMASK | ENDCHAR => {
                    return Some(End::Cleared { takes_odd: false });
                }
                RETURN => break,
                operator @ (CALLSUBR | CALLGSUBR) => {
                    let subroutines = self.font.subroutines(operator);
                    let number = (self.pop()? as i32).checked_add(subroutine_bias(subroutines))?;
                    let called = Code::of(subroutines, number.try_into().ok()?).ok()?;
                    if let cleared @ End::Cleared { .. } = self.run(called, depth + 1)? {
                        return Some(cleared);
                    }
                }
                ESCAPE => self.calculate(code.read().ok()?)?,
                first => self.push(number(first, &mut code)?),
            }
        }
        Some(End::Returned)
    }

    /// Fonts that were converted from Type 1 spell a fractional width as a quotient.
    fn calculate(&mut self, operator: u8) -> Option<()> {
        let b = self.pop()?;
        let result = match operator {
            NEG => -b,
            ADD => self.pop()? + b,
            SUB => self.pop()? - b,
            MUL => self.pop()? * b,
            DIV => self.pop()? / b,
            _ => return None,
        };
        self.push(result);
        Some(())
    }

    fn push(&mut self, value: f32) {
        self.stack[self.count.min(STACK_SIZE - 1)] = value;
        self.count += 1;
    }

    fn pop(&mut self) -> Option<f32> {
        self.count = self.count.checked_sub(1)?;
        Some(self.stack[self.count.min(STACK_SIZE - 1)])
    }
}

/// Reads the number that starts with `first`, unless that is an operator.
fn number(first: u8, code: &mut Code<'_>) -> Option<f32> {
    let fixed = match first {
        SHORT_INTEGER => i32::from(code.read::<i16>().ok()?) * ONE,
        FIXED_NUMBER => code.read().ok()?,
        _ if is_operator(first) => return None,
        _ => {
            let next = if first >= FIRST_LEAD {
                code.read().ok()?
            } else {
                0_u8
            };
            let form = FORMS[usize::from(first)];
            form.base + form.factor * i32::from(next)
        }
    };
    Some(fixed as f32 / ONE as f32)
}
