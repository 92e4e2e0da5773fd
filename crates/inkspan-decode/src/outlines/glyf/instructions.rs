//! Tells whether a glyph has bytecode, without decoding its points.

use super::component::{Component, HAS_INSTRUCTIONS, MORE_COMPONENTS};
use super::glyph::{Glyph, Kind};
use crate::limits::Budget;
use crate::read::cursor::Cursor;
use crate::{Error, Face, GlyphId};

/// Returns whether `glyph` or any of its components has instructions. A damaged glyph has none.
#[inline]
pub(crate) fn has_instructions(face: &Face<'_>, glyph: GlyphId, budget: &mut Budget) -> bool {
    search(face, glyph, 0, budget).unwrap_or(false)
}

fn search(face: &Face<'_>, id: GlyphId, depth: usize, budget: &mut Budget) -> Result<bool, Error> {
    let glyph = Glyph::find(face, id)?;
    let mut body = glyph.body();
    let has_code = |mut cursor: Cursor<'_>| cursor.read::<u16>().is_ok_and(|length| length > 0);
    match glyph.kind {
        Kind::Simple { contour_count } => {
            body.skip(2 * contour_count)?;
            Ok(has_code(body))
        }
        Kind::Composite => loop {
            budget.enter_component(depth + 1)?;
            let component = Component::read(&mut body)?;
            if search(face, component.glyph, depth + 1, budget)? {
                return Ok(true);
            }
            if !component.has(MORE_COMPONENTS) {
                return Ok(component.has(HAS_INSTRUCTIONS) && has_code(body));
            }
        },
        Kind::VariableComposite => Ok(false),
    }
}
