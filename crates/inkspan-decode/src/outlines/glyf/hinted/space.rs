//! The assembler's space for hinted glyphs. It scales each simple glyph and runs its instructions,
//! places components in pixels, and runs a composite's own instructions.

use alloc::vec::Vec;

use inkspan_outline::Points;

use super::scaling::{
    from_pixels, pixels_of, scaled, stored_point_scaler, to_integer, to_pixels, varied, whole_units,
};
use crate::error::InTable;
use crate::hinting::truetype::{GlyphHinter, GlyphProgram, Vector, ZonePoint};
use crate::limits::Budget;
use crate::outlines::glyf::assembler::{Assembler, Context, Space};
use crate::outlines::glyf::component::{Component, Matrix, ROUND_XY_TO_GRID};
use crate::outlines::glyf::glyph::{Anchor, Glyph, PHANTOM_COUNT, VerticalMetrics};
use crate::outlines::glyf::start::Start;
use crate::read::cursor::Cursor;
use crate::tables::hvar::{self, AdvanceWeights};
use crate::variations::deltas::Deltas;
use crate::{Error, F26Dot6, Face, Fixed};

/// A location other than the default, with the weights that apply there, in 16.16.
#[derive(Clone, Debug)]
pub(super) struct Variation {
    pub coords: Vec<Fixed>,
    pub shared_weights: Vec<Fixed>,
    advance_weights: Option<AdvanceWeights<Fixed>>,
}

impl Variation {
    pub(super) fn new(face: &Face<'_>, coords: &[Fixed]) -> Result<Self, Error> {
        let advance_weights = face
            .tables
            .hvar
            .map(|table| AdvanceWeights::new(table, coords));
        Ok(Self {
            coords: coords.into(),
            shared_weights: face.shared_weights(coords)?,
            advance_weights: advance_weights.transpose().in_table(hvar::TAG)?,
        })
    }
}

/// The left, right, top and bottom phantom points, in 26.6.
type Phantoms = [Vector; PHANTOM_COUNT];

pub(super) struct Hinted<'a, 'h> {
    pub face: &'a Face<'a>,
    pub vertical: VerticalMetrics<'a>,
    pub variation: Option<&'a Variation>,
    pub hinter: GlyphHinter<'h>,
    pub points: &'a mut Points<f32>,
}

impl Hinted<'_, '_> {
    #[inline(always)]
    fn advance_weights(&self) -> Option<&AdvanceWeights<Fixed>> {
        self.variation?.advance_weights.as_ref()
    }

    /// Returns the phantom points in font units, without the deltas of `gvar`.
    #[inline(always)]
    fn stored_phantoms(&self, anchor: Anchor) -> [Vector; PHANTOM_COUNT] {
        let [left, mut right] = anchor.horizontal(self.face);
        let [top, bottom] = anchor.vertical(&self.vertical);
        if let Some((weights, table)) = self.advance_weights().zip(self.face.tables.hvar) {
            right += weights.delta(table, anchor.id()).map_or(0, whole_units);
        }
        // Greyscale ClearType puts the top and bottom phantom points at half the advance.
        let middle = if self.hinter.is_smooth() {
            (right - left) / 2
        } else {
            0
        };
        [[left, 0], [right, 0], [middle, top], [middle, bottom]]
    }

    /// Returns the phantom points with their deltas. `HVAR` takes the place of `gvar` for the left
    /// and the right one.
    fn varied_phantoms(
        &self,
        anchor: Anchor,
        deltas: Option<&Deltas<Fixed>>,
    ) -> [ZonePoint; PHANTOM_COUNT] {
        let stored = self.stored_phantoms(anchor);
        let [dx, dy] = deltas.map(Deltas::phantoms).unwrap_or_default();
        let first_varied = if self.advance_weights().is_some() {
            2
        } else {
            0
        };
        core::array::from_fn(|index| {
            let delta = if index < first_varied {
                [Fixed::ZERO; 2]
            } else {
                [dx[index], dy[index]]
            };
            varied(self.hinter.scale(), stored[index], delta)
        })
    }

    /// Hints the points from `start` on. `node` scales each point, given its index in the glyph, and
    /// the `instructions` then move it.
    ///
    /// Returns the hinted phantom points, or `None` if hinting has no say in the metrics.
    #[inline(always)]
    fn fit(
        &mut self,
        start: Start,
        node: impl Fn(usize, [f32; 2]) -> ZonePoint,
        phantoms: [ZonePoint; PHANTOM_COUNT],
        instructions: &[u8],
        is_composite: bool,
        budget: &mut Budget,
    ) -> Result<Option<Phantoms>, Error> {
        let Points {
            x,
            y,
            flags,
            contour_ends,
        } = &mut *self.points;
        let x = &mut x[start.point..];
        let y = &mut y[start.point..];
        let mut phantoms = GlyphHinter::round_phantoms(phantoms);
        if instructions.is_empty() || !self.hinter.runs_programs() {
            for (index, (x, y)) in x.iter_mut().zip(y).enumerate() {
                [*x, *y] = pixels_of(&node(index, [*x, *y]));
            }
        } else {
            let (nodes, phantom_nodes) = self.hinter.reserve_points(x.len()).split_at_mut(x.len());
            for (index, (slot, (&x, &y))) in nodes.iter_mut().zip(x.iter().zip(&*y)).enumerate() {
                *slot = node(index, [x, y]);
            }
            phantom_nodes.copy_from_slice(&phantoms);
            let program = GlyphProgram {
                instructions,
                is_composite,
                flags: &mut flags[start.point..],
                contour_ends: &contour_ends[start.contour..],
                first_point: start.point as u32,
            };
            let (fitted, fitted_phantoms) = self.hinter.run(program, budget)?.split_at(x.len());
            for (node, (x, y)) in fitted.iter().zip(x.iter_mut().zip(y)) {
                [*x, *y] = pixels_of(node);
            }
            phantoms.copy_from_slice(fitted_phantoms);
        }
        let [fits_x, _] = self.hinter.fitted_axes();
        Ok(fits_x.then(|| positions(&phantoms)))
    }

    /// Finishes a simple glyph away from the default location.
    #[inline(never)]
    fn finish_varied(
        &mut self,
        anchor: Anchor,
        start: Start,
        deltas: Option<&Deltas<Fixed>>,
        instructions: &[u8],
        budget: &mut Budget,
    ) -> Result<Phantoms, Error> {
        let scale = self.hinter.scale();
        let phantoms = self.varied_phantoms(anchor, deltas);
        let delta = |index: usize| {
            deltas.map_or([Fixed::ZERO; 2], |deltas| {
                [deltas.x()[index], deltas.y()[index]]
            })
        };
        let node =
            |index, [x, y]: [f32; 2]| varied(scale, [to_integer(x), to_integer(y)], delta(index));
        let fitted = self.fit(start, node, phantoms, instructions, false, budget)?;
        Ok(match fitted {
            Some(fitted) => fitted,
            None if self.advance_weights().is_some() => self.phantoms(anchor, deltas),
            None => positions(&phantoms),
        })
    }
}

#[inline(always)]
fn positions([left, right, top, bottom]: &[ZonePoint; PHANTOM_COUNT]) -> Phantoms {
    [left.current, right.current, top.current, bottom.current]
}

/// Applies `node` to each phantom point. Unlike `array::map`, this is sure to be inlined.
#[inline(always)]
fn to_nodes(
    [left, right, top, bottom]: [Vector; PHANTOM_COUNT],
    node: impl Fn(Vector) -> ZonePoint,
) -> [ZonePoint; PHANTOM_COUNT] {
    [node(left), node(right), node(top), node(bottom)]
}

impl Space for Hinted<'_, '_> {
    type Weight = Fixed;
    type Phantoms = Phantoms;

    const KEEPS_UNITS: bool = false;

    #[inline(always)]
    fn points(&mut self) -> &mut Points<f32> {
        self.points
    }

    fn finish_simple(
        &mut self,
        anchor: Anchor,
        start: Start,
        deltas: Option<&Deltas<Fixed>>,
        instructions: &[u8],
        budget: &mut Budget,
    ) -> Result<Phantoms, Error> {
        if self.points.len() == start.point {
            return Ok(self.phantoms(anchor, deltas));
        }
        if self.variation.is_some() {
            return self.finish_varied(anchor, start, deltas, instructions, budget);
        }
        let scale = self.hinter.scale();
        let phantoms = to_nodes(self.stored_phantoms(anchor), |point| scaled(scale, point));
        let scale_stored = stored_point_scaler(scale);
        let node = |_, point| scale_stored(point);
        let fitted = self.fit(start, node, phantoms, instructions, false, budget)?;
        Ok(fitted.unwrap_or(positions(&phantoms)))
    }

    /// If a glyph has no points of its own, its phantom points are varied in whole font units.
    fn phantoms(&self, anchor: Anchor, deltas: Option<&Deltas<Fixed>>) -> Phantoms {
        let unscaled = match deltas {
            Some(_) => self
                .varied_phantoms(anchor, deltas)
                .map(|node| node.unscaled),
            None => self.stored_phantoms(anchor),
        };
        positions(&to_nodes(unscaled, |point| {
            scaled(self.hinter.scale(), point)
        }))
    }

    fn phantom_point(&self, phantoms: &Phantoms, index: usize) -> [f32; 2] {
        phantoms[index].map(to_pixels)
    }

    #[inline]
    fn offset(&self, component: &Component, offset: [i16; 2], delta: [Fixed; 2]) -> [f32; 2] {
        let mut offset = [
            i32::from(offset[0]) + whole_units(delta[0]),
            i32::from(offset[1]) + whole_units(delta[1]),
        ];
        if let Some(matrix) = component.offset_matrix() {
            // FreeType scales x and y each by the length of a row of the matrix. It neither turns nor
            // mirrors the offset.
            let [xx, yx, xy, yy] = matrix.map(|entry| i64::from(entry.to_fixed().0));
            let length = |a: i64, b: i64| {
                // Halving the doubled length rounds it to the nearest.
                let doubled = (4 * (a * a + b * b)).isqrt() as i32;
                Fixed((doubled + 1) / 2)
            };
            offset = [
                length(xx, xy).times(offset[0]),
                length(yy, yx).times(offset[1]),
            ];
        }
        let in_pixels = |axis: usize| {
            let scaled = F26Dot6(self.hinter.scale().times(offset[axis]));
            let rounds = self.hinter.fitted_axes()[axis] && component.has(ROUND_XY_TO_GRID);
            if rounds { scaled.round() } else { scaled }.to_f32()
        };
        [in_pixels(0), in_pixels(1)]
    }

    #[inline]
    fn transformed(matrix: Matrix, [x, y]: [f32; 2]) -> [f32; 2] {
        let term =
            |entry: usize, coord| to_pixels(matrix[entry].to_fixed().times(from_pixels(coord)));
        [term(0, x) + term(2, y), term(1, x) + term(3, y)]
    }

    #[inline]
    fn place(&mut self, start: usize, matrix: Option<Matrix>, offset: [f32; 2]) {
        let points = self.points.x[start..]
            .iter_mut()
            .zip(&mut self.points.y[start..]);
        if let Some(matrix) = matrix {
            for (x, y) in points {
                let [new_x, new_y] = Self::transformed(matrix, [*x, *y]);
                *x = new_x + offset[0];
                *y = new_y + offset[1];
            }
        } else if offset != [0.0; 2] {
            for (x, y) in points {
                *x += offset[0];
                *y += offset[1];
            }
        }
    }

    /// A composite's program sees its components as they were hinted, and no font units.
    fn finish_composite(
        &mut self,
        start: Start,
        phantoms: &mut Phantoms,
        mut rest: Cursor<'_>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let length: u16 = rest.read()?;
        let instructions = rest.bytes(length.into())?;
        if !instructions.is_empty() && self.points.len() > start.point {
            let at = |position| ZonePoint::new(position, position);
            let node = |_, [x, y]: [f32; 2]| at([from_pixels(x), from_pixels(y)]);
            let fitted = self.fit(
                start,
                node,
                to_nodes(*phantoms, at),
                instructions,
                true,
                budget,
            )?;
            *phantoms = fitted.unwrap_or(*phantoms);
        }
        Ok(())
    }

    fn variable_composite(
        _: &mut Assembler<'_, Self>,
        _: &Glyph<'_>,
        _: Context<'_, Fixed>,
    ) -> Result<(), Error> {
        Err(Error::unsupported("hinting a variable composite"))
    }
}
