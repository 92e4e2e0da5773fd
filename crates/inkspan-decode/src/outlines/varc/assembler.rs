//! Walks a variable composite, and appends the outline of each component.

use alloc::vec::Vec;

use inkspan_outline::Points;
use inkspan_simd::CpuToken;

use super::component::Component;
use super::condition;
use super::table::Varc;
use crate::error::InTable;
use crate::limits::Budget;
use crate::outlines::cff;
use crate::outlines::glyf::exact::{self, Context, ExactScratch};
use crate::outlines::placement::place_variable_component;
use crate::read::cursor::Cursor;
use crate::variations::component::CoordsPool;
use crate::variations::region;
use crate::variations::tuples::TupleLocation;
use crate::{Error, F2Dot14, Face, GlyphId, Tag};

const TAG: Tag = Tag::new(b"VARC");

/// Working memory for variable composites and their components.
#[derive(Clone, Debug, Default)]
pub(crate) struct VarcScratch {
    coords: CoordsPool,
    axis_values: Vec<f32>,
    blend_weights: Vec<f32>,
    glyf: ExactScratch,
    cff: cff::Scratch,
}

impl VarcScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            glyf: ExactScratch::new(cpu),
            cff: cff::Scratch::new(cpu),
            ..Self::default()
        }
    }
}

/// Returns whether `glyph` is drawn from `VARC`, or the table is too damaged to tell.
#[cfg(feature = "hinting")]
#[inline]
pub(crate) fn covers(face: &Face<'_>, glyph: GlyphId) -> bool {
    face.tables
        .varc
        .is_some_and(|table| !Varc::parse(table).is_ok_and(|varc| varc.record(glyph) == Ok(None)))
}

/// Appends `glyph` to `points` if `table` has a record for it, and returns whether it has.
pub(crate) fn append(
    face: &Face<'_>,
    table: &[u8],
    glyph: GlyphId,
    coords: &[F2Dot14],
    scratch: &mut VarcScratch,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<bool, Error> {
    let varc = Varc::parse(table).in_table(TAG)?;
    let Some(record) = varc.record(glyph).in_table(TAG)? else {
        return Ok(false);
    };
    let mut walk = Walk {
        face,
        varc,
        font_coords: coords,
        scratch,
        points,
        budget,
    };
    walk.composite(glyph, record, coords, 0)
        .in_table(TAG)
        .map(|()| true)
}

/// The state of the walk over one glyph.
struct Walk<'a> {
    face: &'a Face<'a>,
    varc: Varc<'a>,
    /// The location of the whole font, which a component can reset its axes to.
    font_coords: &'a [F2Dot14],
    scratch: &'a mut VarcScratch,
    points: &'a mut Points<f32>,
    budget: &'a mut Budget,
}

impl Walk<'_> {
    /// Appends the components in the `record` of `glyph`, which lies within `depth` composites.
    fn composite(
        &mut self,
        glyph: GlyphId,
        record: &[u8],
        coords: &[F2Dot14],
        depth: usize,
    ) -> Result<(), Error> {
        let mut cursor = Cursor::new(record);
        while !cursor.is_empty() {
            self.budget.enter_component(depth + 1)?;
            let values = &mut self.scratch.axis_values;
            let mut component = Component::read(&mut cursor, &self.varc, values, self.budget)?;
            if let Some(index) = component.condition
                && !condition::holds(&self.varc, index, coords, self.budget)?
            {
                continue;
            }
            component.vary(&self.varc, coords, values, self.budget)?;
            let inherited = if component.resets_axes() {
                self.font_coords
            } else {
                coords
            };
            let settings = component.axes().zip(values.iter().copied());
            let own_coords = self.scratch.coords.take(inherited, settings, self.budget)?;

            let start = self.points.len();
            // A component that names its own composite stands for that glyph's plain outline.
            let record = self.varc.record(component.glyph)?;
            match record.filter(|_| component.glyph != glyph) {
                Some(record) => self.composite(component.glyph, record, &own_coords, depth + 1)?,
                None => self.plain_outline(component.glyph, &own_coords, depth + 1)?,
            }
            self.scratch.coords.give_back(own_coords);
            place_variable_component(self.points, start, component.transform(), self.budget)?;
        }
        Ok(())
    }

    /// Appends the outline that `glyph` has in `glyf`, `CFF` or `CFF2`, at `coords`.
    fn plain_outline(
        &mut self,
        glyph: GlyphId,
        coords: &[F2Dot14],
        depth: usize,
    ) -> Result<(), Error> {
        if glyph.get() >= self.face.glyph_count() {
            return Err(Error::malformed(
                "a component is a glyph that the font lacks",
            ));
        }
        let Self {
            face,
            scratch,
            budget,
            points,
            ..
        } = self;
        let Some(cff) = &face.cff else {
            let context = Context {
                place: Some(&TupleLocation::new(coords)),
                depth,
            };
            return exact::append(face, glyph, context, &mut scratch.glyf, budget, points)
                .map(drop);
        };
        scratch.blend_weights.clear();
        if let Some(store) = cff.store() {
            for tents in store.regions()? {
                budget.spend(tents.len() + 1)?;
                scratch
                    .blend_weights
                    .push(region::weight(tents.iter().enumerate(), coords));
            }
        }
        cff.append(
            glyph,
            &scratch.blend_weights,
            &mut scratch.cff,
            budget,
            points,
        )
    }
}
