//! Tells whether a glyph has bytecode, without decoding its points.

use super::component::{Component, HAS_INSTRUCTIONS, MORE_COMPONENTS};
use super::glyph::{Glyph, Kind};
use crate::limits::Budget;
use crate::{Error, Face, GlyphId, OutlineFormat};

impl Face<'_> {
    /// Returns whether any glyph has TrueType instructions.
    pub fn has_bytecode(&self) -> bool {
        let budget = &mut Budget::new();
        let mut glyphs = (0..self.glyph_count()).map(GlyphId::new);
        // Each component is a glyph too, and is looked at in its turn.
        let mut skip = |_| budget.spend(1).map(|()| false);
        self.outline_format() == Some(OutlineFormat::Glyf)
            && glyphs.any(|glyph| search(self, glyph, &mut skip) == Ok(true))
    }
}

/// Returns whether `glyph` or any of its components has instructions. A damaged glyph has none.
#[inline]
pub(crate) fn has_instructions(face: &Face<'_>, glyph: GlyphId) -> bool {
    search_deeply(face, glyph, 0, &mut Budget::new()) == Ok(true)
}

fn search_deeply(
    face: &Face<'_>,
    glyph: GlyphId,
    depth: usize,
    budget: &mut Budget,
) -> Result<bool, Error> {
    search(face, glyph, |component| {
        budget.enter_component(depth + 1)?;
        search_deeply(face, component, depth + 1, budget)
    })
}

/// Returns whether a glyph has instructions of its own, or `in_component` finds any.
#[inline(always)]
fn search(
    face: &Face<'_>,
    id: GlyphId,
    mut in_component: impl FnMut(GlyphId) -> Result<bool, Error>,
) -> Result<bool, Error> {
    let glyph = Glyph::find(face, id)?;
    let mut body = glyph.body();
    match glyph.kind {
        Kind::Simple { contour_count } => body.skip(2 * contour_count)?,
        Kind::Composite => loop {
            let component = Component::read(&mut body)?;
            if in_component(component.glyph)? {
                return Ok(true);
            }
            match (
                component.has(MORE_COMPONENTS),
                component.has(HAS_INSTRUCTIONS),
            ) {
                (true, _) => {}
                (false, true) => break,
                (false, false) => return Ok(false),
            }
        },
        Kind::VariableComposite => return Ok(false),
    }
    Ok(body.read::<u16>()? > 0)
}
