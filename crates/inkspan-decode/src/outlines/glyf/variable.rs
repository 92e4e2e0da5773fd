//! Assembles the variable composites of `glyf` format 1, whose components each set axis values of
//! their own.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/glyf1-varComposites.md>

use super::assembler::{Assembler, Context, Space};
use super::glyph::Glyph;
use super::variable_component::{
    AXIS_VALUES_VARY, RESET_UNSPECIFIED_AXES, USE_MY_METRICS, VariableComponent,
};
use crate::Error;
use crate::limits::Budget;
use crate::outlines::placement::place_variable_component;
use crate::variations::tuples::TupleLocation;

/// Appends the components of a variable composite. The space must keep its points in font units.
pub(super) fn load(
    assembler: &mut Assembler<'_, impl Space<Weight = f32>>,
    glyph: &Glyph<'_>,
    context: Context<'_, f32>,
) -> Result<(), Error> {
    let place = context.place.copied().unwrap_or(TupleLocation::new(&[]));
    // The deltas cannot be read without the number of points, so the records are read twice.
    let point_count = point_count(glyph, context.depth + 1, assembler.budget)?;
    let mut phantoms = assembler.vary_composite(glyph.anchor, point_count, &place)?;
    for component in VariableComponent::read_all(glyph.body()) {
        let component = component?;
        load_component(assembler, &component, place, context.depth + 1)?;
        if component.has(USE_MY_METRICS) {
            phantoms = assembler.phantoms;
        }
    }
    assembler.phantoms = phantoms;
    Ok(())
}

/// Returns the number of points that `gvar` has deltas for, besides the phantom points. The
/// components lie within `depth` composites.
pub(super) fn point_count(
    glyph: &Glyph<'_>,
    depth: usize,
    budget: &mut Budget,
) -> Result<usize, Error> {
    let mut count = 0;
    for component in VariableComponent::read_all(glyph.body()) {
        budget.enter_component(depth)?;
        count += component?.point_count();
    }
    Ok(count)
}

/// Appends one component, at the location that it derives from its `parent`'s.
fn load_component(
    assembler: &mut Assembler<'_, impl Space<Weight = f32>>,
    component: &VariableComponent<'_>,
    parent: TupleLocation<'_, f32>,
    depth: usize,
) -> Result<(), Error> {
    // The deltas of the axis values come first, and then those of the transform.
    let pending = &mut assembler.scratch.pending;
    let settings = component.axes().map(|(axis, value)| {
        let delta = if component.has(AXIS_VALUES_VARY) {
            pending.pop()
        } else {
            None
        };
        (axis, f32::from(value) + delta.map_or(0.0, |[x, _]| x))
    });
    let inherited = if component.has(RESET_UNSPECIFIED_AXES) {
        &[]
    } else {
        parent.coords
    };
    let coords = assembler
        .scratch
        .coords
        .take(inherited, settings, assembler.budget)?;

    let mut fields = component.fields;
    for point in component.transform_points() {
        for (&field, delta) in point.iter().zip(assembler.next_delta()) {
            fields.0[field] += delta;
        }
    }

    let start = assembler.space.points().len();
    assembler.load(
        component.glyph,
        Context {
            place: Some(&TupleLocation::new(&coords)),
            depth,
        },
    )?;
    assembler.scratch.coords.give_back(coords);
    place_variable_component(
        assembler.space.points(),
        start,
        fields.to_transform(),
        assembler.budget,
    )
}
