//! Finds the glyph whose metrics a glyph uses, without decoding any point.
//!
//! A composite takes the metrics of its last component that has the `USE_MY_METRICS` flag, and that
//! component may be a composite in turn.

use super::component::{self, Component};
use super::glyph::{Glyph, Kind, TAG};
use super::variable_component::{self, VariableComponent};
use crate::error::InTable;
use crate::limits::Budget;
use crate::{Error, Face, GlyphId};

/// Returns the glyph whose entries in `hmtx` and `HVAR` apply to `glyph`: either `glyph` itself, or
/// one of its components at any depth.
pub(crate) fn metrics_source(
    face: &Face<'_>,
    glyph: GlyphId,
    budget: &mut Budget,
) -> Result<GlyphId, Error> {
    let mut source = glyph;
    let mut depth = 1;
    while let Some(component) = metrics_component(face, source, depth, budget).in_table(TAG)? {
        source = component;
        depth += 1;
    }
    Ok(source)
}

/// Returns the last component of `id` that has `USE_MY_METRICS`. The components lie within `depth`
/// composites.
fn metrics_component(
    face: &Face<'_>,
    id: GlyphId,
    depth: usize,
    budget: &mut Budget,
) -> Result<Option<GlyphId>, Error> {
    let glyph = Glyph::find(face, id)?;
    let mut records = glyph.body();
    let mut found = None;
    match glyph.kind {
        Kind::Simple { .. } => {}
        Kind::Composite => loop {
            let component = Component::read(&mut records)?;
            budget.enter_component(depth)?;
            if component.has(component::USE_MY_METRICS) {
                found = Some(component.glyph);
            }
            if !component.has(component::MORE_COMPONENTS) {
                break;
            }
        },
        Kind::VariableComposite => {
            for component in VariableComponent::read_all(records) {
                budget.enter_component(depth)?;
                let component = component?;
                if component.has(variable_component::USE_MY_METRICS) {
                    found = Some(component.glyph);
                }
            }
        }
    }
    Ok(found)
}
