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

/// Where a glyph's metrics come from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MetricsSource {
    /// The glyph whose entries in `hmtx` and `HVAR` apply: either the glyph itself, or one of its
    /// components at any depth.
    pub glyph: GlyphId,
    /// Whether a variable composite lies above that component, and so can set axes for it.
    pub is_in_variable_composite: bool,
}

/// Follows `USE_MY_METRICS` from the glyph `id` down to a glyph that has metrics of its own.
pub(crate) fn metrics_source(
    face: &Face<'_>,
    id: GlyphId,
    budget: &mut Budget,
) -> Result<MetricsSource, Error> {
    let mut source = MetricsSource {
        glyph: id,
        is_in_variable_composite: false,
    };
    let mut depth = 1;
    loop {
        let glyph = Glyph::find(face, source.glyph).in_table(TAG)?;
        let Some(component) = metrics_component(&glyph, depth, budget).in_table(TAG)? else {
            return Ok(source);
        };
        source.glyph = component;
        source.is_in_variable_composite |= matches!(glyph.kind, Kind::VariableComposite);
        depth += 1;
    }
}

/// Returns the last component of `glyph` that has `USE_MY_METRICS`. The components lie within
/// `depth` composites.
fn metrics_component(
    glyph: &Glyph<'_>,
    depth: usize,
    budget: &mut Budget,
) -> Result<Option<GlyphId>, Error> {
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
