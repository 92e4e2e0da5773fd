//! Hinted glyphs: 64ths of a pixel, rounded at each step where FreeType rounds, since instructions
//! can turn a difference in the last bit into a whole pixel.
//!
//! Floats hold such numbers exactly, up to eight times the widest bitmap. So glyphs are assembled
//! right in the outline, and become integers only to be scaled, transformed or hinted.

use alloc::vec::Vec;

use inkspan_outline::Points;

use super::assembler::{Assembler, AssemblerScratch, Context, Space, Start};
use super::component::{Component, Matrix, ROUND_XY_TO_GRID};
use super::cubic;
use super::glyph::{Anchor, Glyph, PHANTOM_COUNT, TAG, VerticalMetrics};
use crate::error::InTable;
use crate::hinting::truetype::{GlyphHinter, GlyphProgram, Node, Vector};
use crate::limits::Budget;
use crate::read::cursor::Cursor;
use crate::tables::gvar;
use crate::tables::hvar::{self, AdvanceWeights};
use crate::variations::deltas::Deltas;
use crate::variations::tuples::Place;
use crate::{Error, F26Dot6, Face, Fixed, GlyphId, Location};
use inkspan_simd::CpuToken;

/// What the assembly of hinted glyphs works out once for a face and a location.
#[derive(Clone, Debug)]
pub(crate) struct HintedGlyphs {
    /// `None` at the default location.
    variation: Option<Variation>,
    /// `None` if they lie in the font, one for each glyph.
    vertical: Option<VerticalMetrics<'static>>,
}

#[derive(Clone, Debug)]
struct Variation {
    coords: Vec<Fixed>,
    shared_weights: Vec<Fixed>,
    advance_weights: Option<AdvanceWeights<Fixed>>,
}

impl Variation {
    fn new(face: &Face<'_>, coords: &[Fixed]) -> Result<Self, Error> {
        let advance_weights = face
            .tables
            .hvar
            .map(|table| AdvanceWeights::new(table, coords));
        Ok(Self {
            coords: coords.into(),
            shared_weights: gvar::shared_weights(face, coords)?,
            advance_weights: advance_weights.transpose().in_table(hvar::TAG)?,
        })
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct HintedScratch {
    assembler: AssemblerScratch<Fixed>,
    cubics: Points<f32>,
}

impl HintedScratch {
    pub(crate) fn new(cpu: CpuToken) -> Self {
        Self {
            assembler: AssemblerScratch::new(cpu),
            cubics: Points::default(),
        }
    }
}

impl HintedGlyphs {
    pub(crate) fn new(face: &Face<'_>, location: &Location) -> Result<Self, Error> {
        let variation =
            (!location.is_default()).then(|| Variation::new(face, location.unrounded_coords()));
        let vertical = match VerticalMetrics::new(face) {
            VerticalMetrics::Line {
                ascender,
                descender,
            } => Some(VerticalMetrics::Line {
                ascender,
                descender,
            }),
            VerticalMetrics::PerGlyph(_) => None,
        };
        Ok(Self {
            variation: variation.transpose()?,
            vertical,
        })
    }

    /// Fills the empty `points` with `glyph` in pixels, and gives the distance between its left and
    /// right phantom points.
    #[inline]
    pub(crate) fn load(
        &self,
        face: &Face<'_>,
        glyph: GlyphId,
        hinter: GlyphHinter<'_>,
        scratch: &mut HintedScratch,
        budget: &mut Budget,
        points: &mut Points<f32>,
    ) -> Result<F26Dot6, Error> {
        let variation = self.variation.as_ref();
        let place = variation.map(|at| Place {
            coords: &at.coords,
            shared_weights: &at.shared_weights,
        });
        let vertical = self.vertical.unwrap_or_else(|| VerticalMetrics::new(face));
        let space = Hinted {
            face,
            vertical,
            variation,
            hinter,
            points,
        };
        let mut assembler = Assembler::new(face, space, &mut scratch.assembler, budget);
        let context = Context {
            place: place.as_ref(),
            depth: 0,
        };
        assembler.load(glyph, context).in_table(TAG)?;
        let [[left, _], [right, _], ..] = assembler.phantoms;
        assembler.space.place(0, None, [-to_pixels(left), 0.0]);
        if assembler.has_cubics {
            cubic::spell_out(
                points,
                Start {
                    point: 0,
                    contour: 0,
                },
                &mut scratch.cubics,
            )?;
        }
        Ok(F26Dot6(right) - F26Dot6(left))
    }
}

#[inline(always)]
fn to_pixels(coord: i32) -> f32 {
    F26Dot6(coord).to_f32()
}

#[inline(always)]
fn from_pixels(coord: f32) -> i32 {
    to_integer(f64::from(coord) * 64.0)
}

/// Adding 1.5 × 2⁵² leaves the nearest integer in the low bits, with none of the range checks of `as`.
#[inline(always)]
fn to_integer(number: impl Into<f64>) -> i32 {
    (number.into() + (3u64 << 51) as f64).to_bits() as i32
}

#[inline(always)]
fn whole(delta: Fixed) -> i32 {
    delta.round().0 >> 16
}

#[inline(always)]
fn scaled(scale: Fixed, [x, y]: Vector) -> Node {
    Node::new([scale.times(x), scale.times(y)], [x, y])
}

/// [`scaled`] for stored points, in floats, which take x and y together and need no sign test. The
/// products are exact but for a hair that makes halves round away from zero.
#[inline(always)]
fn scaler_of_stored(scale: Fixed) -> impl Fn([f32; 2]) -> Node {
    let factor = f64::from(scale.0) / f64::from(Fixed::ONE.0) * (1.0 + 4.0 * f64::EPSILON);
    let position = move |coord: f32| to_integer(f64::from(coord) * factor);
    move |[x, y]| Node::new([position(x), position(y)], [to_integer(x), to_integer(y)])
}

/// A varied point keeps 6 bits of its delta's fraction until it has been scaled.
#[inline(always)]
fn varied(scale: Fixed, [x, y]: Vector, [dx, dy]: [Fixed; 2]) -> Node {
    let fine =
        |coord: i32, delta: Fixed| (coord << 6).wrapping_add(delta.0.wrapping_add(0x200) >> 10);
    let position = |coord, delta| scale.times(fine(coord, delta)).wrapping_add(32) >> 6;
    Node::new(
        [position(x, dx), position(y, dy)],
        [x.wrapping_add(whole(dx)), y.wrapping_add(whole(dy))],
    )
}

/// Left, right, top and bottom, in 26.6.
type Phantoms = [Vector; PHANTOM_COUNT];

struct Hinted<'a, 'h> {
    face: &'a Face<'a>,
    vertical: VerticalMetrics<'a>,
    variation: Option<&'a Variation>,
    hinter: GlyphHinter<'h>,
    points: &'a mut Points<f32>,
}

impl Hinted<'_, '_> {
    #[inline(always)]
    fn advance_weights(&self) -> Option<&AdvanceWeights<Fixed>> {
        self.variation?.advance_weights.as_ref()
    }

    /// The phantom points in font units, without the deltas of `gvar`.
    #[inline(always)]
    fn stored_phantoms(&self, anchor: Anchor) -> [Vector; PHANTOM_COUNT] {
        let ([left, mut right], [top, bottom]) = (
            anchor.horizontal(self.face),
            anchor.vertical(&self.vertical),
        );
        if let Some((weights, table)) = self.advance_weights().zip(self.face.tables.hvar) {
            right += weights.delta(table, anchor.id).map_or(0, whole);
        }
        // ClearType in grey centres the vertical ones.
        let middle = if self.hinter.is_smooth() {
            (right - left) / 2
        } else {
            0
        };
        [[left, 0], [right, 0], [middle, top], [middle, bottom]]
    }

    /// The phantom points with their deltas. `HVAR` takes the place of `gvar` for the first two.
    fn varied_phantoms(
        &self,
        anchor: Anchor,
        deltas: Option<&Deltas<Fixed>>,
    ) -> [Node; PHANTOM_COUNT] {
        let (stored, [dx, dy]) = (
            self.stored_phantoms(anchor),
            deltas.map(Deltas::phantoms).unwrap_or_default(),
        );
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

    /// Replaces the points from `start` on with what `node` makes of them, once `instructions` have
    /// run. Gives the phantom points as those left them, unless they have no say in the metrics.
    #[inline(always)]
    fn fit(
        &mut self,
        start: Start,
        node: impl Fn(usize, [f32; 2]) -> Node,
        phantoms: [Node; PHANTOM_COUNT],
        (instructions, is_composite): (&[u8], bool),
        budget: &mut Budget,
    ) -> Result<Option<Phantoms>, Error> {
        let Points {
            x,
            y,
            flags,
            contour_ends,
        } = &mut *self.points;
        let (x, y) = (&mut x[start.point..], &mut y[start.point..]);
        let mut phantoms = GlyphHinter::round_phantoms(phantoms);
        if instructions.is_empty() || !self.hinter.runs_programs() {
            for (index, (x, y)) in x.iter_mut().zip(y).enumerate() {
                [*x, *y] = pixels_of(&node(index, [*x, *y]));
            }
        } else {
            let (room, phantom_room) = self.hinter.room_for(x.len()).split_at_mut(x.len());
            for (index, (slot, (&x, &y))) in room.iter_mut().zip(x.iter().zip(&*y)).enumerate() {
                *slot = node(index, [x, y]);
            }
            phantom_room.copy_from_slice(&phantoms);
            let (flags, contour_ends) = (&mut flags[start.point..], &contour_ends[start.contour..]);
            let first_point = start.point as u32;
            let program = GlyphProgram {
                instructions,
                is_composite,
                flags,
                contour_ends,
                first_point,
            };
            let (fitted, fitted_phantoms) = self.hinter.run(program, budget)?.split_at(x.len());
            for (node, (x, y)) in fitted.iter().zip(x.iter_mut().zip(y)) {
                [*x, *y] = pixels_of(node);
            }
            phantoms.copy_from_slice(fitted_phantoms);
        }
        Ok(self.hinter.fitted_axes()[0].then(|| positions(&phantoms)))
    }

    #[inline(never)]
    fn finish_varied(
        &mut self,
        anchor: Anchor,
        start: Start,
        deltas: Option<&Deltas<Fixed>>,
        instructions: &[u8],
        budget: &mut Budget,
    ) -> Result<Phantoms, Error> {
        let (scale, phantoms) = (self.hinter.scale(), self.varied_phantoms(anchor, deltas));
        let delta = |index: usize| {
            deltas.map_or([Fixed::ZERO; 2], |deltas| {
                [deltas.x()[index], deltas.y()[index]]
            })
        };
        let node =
            |index, [x, y]: [f32; 2]| varied(scale, [to_integer(x), to_integer(y)], delta(index));
        Ok(
            match self.fit(start, node, phantoms, (instructions, false), budget)? {
                Some(fitted) => fitted,
                None if self.advance_weights().is_some() => self.phantoms(anchor, deltas),
                None => positions(&phantoms),
            },
        )
    }
}

#[inline(always)]
fn pixels_of(node: &Node) -> [f32; 2] {
    [to_pixels(node.current[0]), to_pixels(node.current[1])]
}

#[inline(always)]
fn positions([left, right, top, bottom]: &[Node; PHANTOM_COUNT]) -> Phantoms {
    [left.current, right.current, top.current, bottom.current]
}

/// `array.map(..)` for phantom points, which unlike that is sure to be inlined.
#[inline(always)]
fn to_nodes(
    [left, right, top, bottom]: [Vector; PHANTOM_COUNT],
    node: impl Fn(Vector) -> Node,
) -> [Node; PHANTOM_COUNT] {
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
        let scale_stored = scaler_of_stored(scale);
        let node = |_, point| scale_stored(point);
        Ok(self
            .fit(start, node, phantoms, (instructions, false), budget)?
            .unwrap_or(positions(&phantoms)))
    }

    /// Without points of its own, a glyph's phantoms are varied in whole font units.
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
            i32::from(offset[0]) + whole(delta[0]),
            i32::from(offset[1]) + whole(delta[1]),
        ];
        if let Some(matrix) = component.offset_matrix() {
            // FreeType scales each axis by a length, and neither turns nor mirrors the offset.
            let [xx, yx, xy, yy] = matrix.map(|entry| i64::from(entry.to_fixed().0));
            let length = |a: i64, b: i64| Fixed((((a * a + b * b) * 4).isqrt() as i32 + 1) / 2);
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
                (*x, *y) = (new_x + offset[0], new_y + offset[1]);
            }
        } else if offset != [0.0; 2] {
            points.for_each(|(x, y)| (*x, *y) = (*x + offset[0], *y + offset[1]));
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
        let instructions = rest
            .read()
            .and_then(|count: u16| rest.bytes(count.into()))?;
        if !instructions.is_empty() && self.points.len() > start.point {
            let at = |position| Node::new(position, position);
            let node = |_, [x, y]: [f32; 2]| at([from_pixels(x), from_pixels(y)]);
            let fitted = self.fit(
                start,
                node,
                to_nodes(*phantoms, at),
                (instructions, true),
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
