//! The variable composites of `glyf` format 1, whose components each set axis values of their own.

use super::assembler::{Assembler, Context};
use super::exact::{Exact, place_variable};
use super::glyph::Glyph;
use crate::read::cursor::{Array, Cursor, Truncated};
use crate::variations::component::TransformFields;
use crate::variations::tuples::Place;
use crate::{Error, GlyphId};

const USE_MY_METRICS: u16 = 0x0001;
const AXIS_INDICES_ARE_WORDS: u16 = 0x0002;
const UNIFORM_SCALE: u16 = 0x0004;
/// The flags of the nine transform fields are this one and the next eight.
const HAS_FIRST_FIELD: u16 = 0x0008;
const GLYPH_IS_24_BITS: u16 = 0x1000;
const AXIS_VALUES_VARY: u16 = 0x2000;
const RESET_UNSPECIFIED_AXES: u16 = 0x4000;

/// The transform fields that each `gvar` point varies with its x and its y.
const FIELDS_OF_POINTS: [&[usize]; 5] = [&[0, 1], &[2], &[3, 4], &[5, 6], &[7, 8]];

struct Component<'a> {
    flags: u16,
    glyph: GlyphId,
    axis_indices: &'a [u8],
    axis_values: Array<'a, i16>,
    present: [bool; 9],
    fields: TransformFields,
}

impl<'a> Component<'a> {
    /// There is no count: records go on until only padding is left.
    fn read_all(mut cursor: Cursor<'a>) -> impl Iterator<Item = Result<Self, Truncated>> {
        const SMALLEST_SIZE: usize = 5;
        core::iter::from_fn(move || {
            (cursor.rest().len() >= SMALLEST_SIZE).then(|| Self::read(&mut cursor))
        })
    }

    fn read(cursor: &mut Cursor<'a>) -> Result<Self, Truncated> {
        let (flags, axis_count): (u16, u8) = cursor.read()?;
        let glyph = cursor
            .uint(if flags & GLYPH_IS_24_BITS != 0 { 3 } else { 2 })?
            .into();
        let axis_indices = cursor.bytes(usize::from(axis_count) * index_size(flags))?;
        let axis_values = cursor.array(axis_count.into())?;
        let present: [bool; 9] =
            core::array::from_fn(|field| flags & (HAS_FIRST_FIELD << field) != 0);
        let mut fields = TransformFields::read(cursor, present)?;
        if flags & UNIFORM_SCALE != 0 && !present[TransformFields::SCALE_Y] {
            fields.make_scale_uniform();
        }
        Ok(Self {
            flags,
            glyph,
            axis_indices,
            axis_values,
            present,
            fields,
        })
    }

    fn has(&self, flag: u16) -> bool {
        self.flags & flag != 0
    }

    fn axes(&self) -> impl Iterator<Item = (u16, i16)> {
        let indices = self.axis_indices.chunks_exact(index_size(self.flags));
        let indices = indices.map(|bytes| {
            bytes
                .iter()
                .fold(0, |index, &byte| index << 8 | u16::from(byte))
        });
        indices.zip(self.axis_values.iter())
    }

    /// A point is there if either of its fields is, and then varies both.
    fn transform_points(&self) -> impl Iterator<Item = &'static [usize]> + use<> {
        let present = self.present;
        FIELDS_OF_POINTS
            .into_iter()
            .filter(move |fields| fields.iter().any(|&field| present[field]))
    }

    fn point_count(&self) -> usize {
        self.transform_points().count()
            + if self.has(AXIS_VALUES_VARY) {
                self.axis_values.len()
            } else {
                0
            }
    }
}

fn index_size(flags: u16) -> usize {
    if flags & AXIS_INDICES_ARE_WORDS != 0 {
        2
    } else {
        1
    }
}

pub(super) fn load(
    assembler: &mut Assembler<'_, Exact<'_>>,
    glyph: &Glyph<'_>,
    context: Context<'_, f32>,
) -> Result<(), Error> {
    let place = context.place.copied().unwrap_or(Place::new(&[]));
    let mut point_count = 0;
    for component in Component::read_all(glyph.body()) {
        assembler.budget.enter_component(context.depth + 1)?;
        point_count += component?.point_count();
    }
    let mut phantoms = assembler.vary_composite(glyph.anchor, point_count, &place)?;
    for component in Component::read_all(glyph.body()) {
        let component = component?;
        load_component(assembler, &component, place, context.depth + 1)?;
        if component.has(USE_MY_METRICS) {
            phantoms = assembler.phantoms;
        }
    }
    assembler.phantoms = phantoms;
    Ok(())
}

fn load_component(
    assembler: &mut Assembler<'_, Exact<'_>>,
    component: &Component<'_>,
    parent: Place<'_, f32>,
    depth: usize,
) -> Result<(), Error> {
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
        .space
        .coords
        .take(inherited, settings, assembler.budget)?;

    let mut fields = component.fields;
    for point in component.transform_points() {
        point
            .iter()
            .zip(assembler.next_delta())
            .for_each(|(&field, delta)| fields.0[field] += delta);
    }

    let start = assembler.space.points.len();
    assembler.load(
        component.glyph,
        Context {
            place: Some(&Place::new(&coords)),
            depth,
        },
    )?;
    assembler.space.coords.give_back(coords);
    place_variable(
        assembler.space.points,
        start,
        fields.to_transform(),
        assembler.budget,
    )
}
