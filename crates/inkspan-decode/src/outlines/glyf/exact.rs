//! The assembler's space for unhinted glyphs. Their points are floats in font units, and are never
//! rounded.

use inkspan_outline::{Point, Points, Transform};
use inkspan_simd::CpuToken;

pub(crate) use super::assembler::Context;
use super::assembler::{Assembler, AssemblerScratch, Space};
use super::component::{Component, Matrix};
use super::glyph::{Anchor, Glyph, Kind, TAG, VerticalMetrics};
use super::moving::{add_deltas, add_offset};
use super::start::Start;
use super::{cubic, variable};
use crate::error::InTable;
use crate::limits::Budget;
use crate::outlines::placement::transform_from;
use crate::read::cursor::Cursor;
use crate::variations::deltas::Deltas;
use crate::variations::tuples::TupleLocation;
use crate::{Error, F2Dot14, Face, GlyphId};

// The phantom points come in this order.
const LEFT: usize = 0;
const RIGHT: usize = 1;
const TOP: usize = 2;
const BOTTOM: usize = 3;

/// Working memory for assembling unhinted glyphs.
#[derive(Clone, Debug, Default)]
pub(crate) struct ExactScratch {
    assembler: AssemblerScratch<f32>,
    cubics: Points<f32>,
}

impl ExactScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            assembler: AssemblerScratch::new(cpu),
            ..Self::default()
        }
    }
}

/// A glyph's phantom points. They are kept as deltas, since few callers need all four.
///
/// The anchor lies between the deltas, so that each pair is copied as it was stored. A wider copy would
/// stall the CPU.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(crate) struct Phantoms {
    /// The deltas in x of the left and the right point.
    horizontal: [f32; 2],
    anchor: Anchor,
    /// The deltas in y of the top and the bottom point.
    vertical: [f32; 2],
}

impl Phantoms {
    /// Returns the glyph whose metrics apply: the one that was loaded, or one of its components.
    #[inline]
    pub(crate) fn glyph(&self) -> GlyphId {
        self.anchor.id()
    }

    #[inline]
    pub(crate) fn advance_delta(&self) -> f32 {
        let [left, right] = self.horizontal;
        right - left
    }

    pub(crate) fn vertical_advance_delta(&self) -> f32 {
        let [top, bottom] = self.vertical;
        top - bottom
    }
}

/// Appends `glyph` to `points`, with its left phantom point at the origin.
#[inline(always)]
pub(crate) fn append(
    face: &Face<'_>,
    glyph: GlyphId,
    context: Context<'_, f32>,
    scratch: &mut ExactScratch,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<Phantoms, Error> {
    let start = Start::at_end_of(points);
    let space = Exact {
        face,
        points,
        cpu: scratch.assembler.cpu,
    };
    let mut assembler = Assembler::new(face, space, &mut scratch.assembler, budget);
    let glyph = Glyph::find(face, glyph).in_table(TAG)?;
    // A simple glyph that does not vary can be moved while it is decoded, which costs nothing.
    let is_moved_at_once = matches!(glyph.kind, Kind::Simple { .. }) && context.place.is_none();
    let shift = if is_moved_at_once {
        -glyph.anchor.horizontal(face)[LEFT]
    } else {
        0
    };
    assembler
        .load_found(&glyph, [shift as f32, 0.0], context)
        .in_table(TAG)?;
    let phantoms = assembler.phantoms;
    if !is_moved_at_once
        && let [origin, _] = assembler.space.phantom_point(&phantoms, LEFT)
        && origin != 0.0
    {
        assembler.space.place(start.point, None, [-origin, 0.0]);
    }
    if assembler.has_cubics {
        cubic::spell_out(points, start, &mut scratch.cubics)?;
    }
    Ok(phantoms)
}

/// Returns the phantom points that a glyph has by itself, before any component lends it its own.
pub(crate) fn own_phantoms(
    face: &Face<'_>,
    glyph: GlyphId,
    place: &TupleLocation<'_, f32>,
    scratch: &mut ExactScratch,
    budget: &mut Budget,
    points: &mut Points<f32>,
) -> Result<Phantoms, Error> {
    let found = Glyph::find(face, glyph).in_table(TAG)?;
    let count = match found.kind {
        Kind::Composite => Component::count(found.body()).in_table(TAG)?,
        Kind::VariableComposite => variable::point_count(&found, 1, budget).in_table(TAG)?,
        Kind::Simple { .. } => {
            let place = Some(place);
            return append(
                face,
                glyph,
                Context { place, depth: 0 },
                scratch,
                budget,
                points,
            );
        }
    };
    let space = Exact {
        face,
        points,
        cpu: scratch.assembler.cpu,
    };
    Assembler::new(face, space, &mut scratch.assembler, budget).vary_composite(
        found.anchor,
        count,
        place,
    )
}

fn to_transform(matrix: Matrix, [dx, dy]: [f32; 2]) -> Transform {
    let [xx, yx, xy, yy] = matrix.map(F2Dot14::to_f32);
    Transform {
        xx,
        yx,
        xy,
        yy,
        dx,
        dy,
    }
}

struct Exact<'a> {
    face: &'a Face<'a>,
    points: &'a mut Points<f32>,
    cpu: CpuToken,
}

impl Space for Exact<'_> {
    type Weight = f32;
    type Phantoms = Phantoms;

    const KEEPS_UNITS: bool = true;

    #[inline(always)]
    fn points(&mut self) -> &mut Points<f32> {
        self.points
    }

    #[inline(always)]
    fn finish_simple(
        &mut self,
        anchor: Anchor,
        start: Start,
        deltas: Option<&Deltas<f32>>,
        _instructions: &[u8],
        _budget: &mut Budget,
    ) -> Result<Phantoms, Error> {
        if let Some(deltas) = deltas {
            add_deltas(self.cpu, self.points, start.point, deltas.padded());
        }
        Ok(self.phantoms(anchor, deltas))
    }

    #[inline(always)]
    fn phantoms(&self, anchor: Anchor, deltas: Option<&Deltas<f32>>) -> Phantoms {
        let [x, y] = deltas.map(Deltas::phantoms).unwrap_or_default();
        Phantoms {
            anchor,
            horizontal: [x[LEFT], x[RIGHT]],
            vertical: [y[TOP], y[BOTTOM]],
        }
    }

    #[inline(always)]
    fn phantom_point(&self, phantoms: &Phantoms, index: usize) -> [f32; 2] {
        let anchor = phantoms.anchor;
        if let LEFT | RIGHT = index {
            let x = anchor.horizontal(self.face)[index];
            [x as f32 + phantoms.horizontal[index], 0.0]
        } else {
            let y = anchor.vertical(&VerticalMetrics::new(self.face))[index - TOP];
            [0.0, y as f32 + phantoms.vertical[index - TOP]]
        }
    }

    #[inline(always)]
    fn offset(&self, component: &Component, offset: [i16; 2], delta: [f32; 2]) -> [f32; 2] {
        let offset = [
            f32::from(offset[0]) + delta[0],
            f32::from(offset[1]) + delta[1],
        ];
        component
            .offset_matrix()
            .map_or(offset, |matrix| Self::transformed(matrix, offset))
    }

    fn transformed(matrix: Matrix, [x, y]: [f32; 2]) -> [f32; 2] {
        let Point { x, y } = to_transform(matrix, [0.0; 2]).apply(Point::new(x, y));
        [x, y]
    }

    #[inline(always)]
    fn place(&mut self, start: usize, matrix: Option<Matrix>, offset: [f32; 2]) {
        match matrix {
            Some(matrix) => transform_from(self.points, start, to_transform(matrix, offset)),
            None if offset == [0.0; 2] => {}
            None => add_offset(self.cpu, self.points, start, offset),
        }
    }

    #[inline(always)]
    fn finish_composite(
        &mut self,
        _: Start,
        _: &mut Phantoms,
        _: Cursor<'_>,
        _: &mut Budget,
    ) -> Result<(), Error> {
        Ok(())
    }

    fn variable_composite(
        assembler: &mut Assembler<'_, Self>,
        glyph: &Glyph<'_>,
        context: Context<'_, f32>,
    ) -> Result<(), Error> {
        variable::load(assembler, glyph, context)
    }
}
