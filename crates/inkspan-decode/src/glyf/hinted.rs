//! Hinted glyphs: 26.6 pixels, rounded at each step where FreeType rounds, since instructions can
//! turn a difference in the last bit into a whole pixel.

use alloc::vec::Vec;

use inkspan_outline::Points;

use super::assembler::{Assembler, AssemblerScratch, Context, Space, Start};
use super::component::{Component, Matrix, ROUND_XY_TO_GRID};
use super::glyph::{Anchor, Glyph, VerticalMetrics};
use super::{PHANTOM_COUNT, TAG, cubic};
use crate::cursor::Cursor;
use crate::error::InTable;
use crate::lanes::Vectors;
use crate::limits::{self, Budget};
use crate::tables::gvar;
use crate::tables::hvar::{self, AdvanceWeights};
use crate::variations::deltas::Deltas;
use crate::variations::tuples::Place;
use crate::{Error, F26Dot6, Face, Fixed, GlyphId, Location};

/// The bytecode interpreter, as the assembler sees it.
pub(crate) trait Hinter {
    /// From font units to 26.6 pixels.
    fn scale(&self) -> Fixed;

    /// Whether the glyph is for grey pixels.
    fn is_smooth(&self) -> bool;

    /// Whether x and y are fitted to the grid. Backward compatibility leaves x alone.
    fn fitted_axes(&self) -> [bool; 2];

    /// Called for each simple glyph that has points, and each composite that has instructions.
    fn hint(&mut self, glyph: GlyphZone<'_>, budget: &mut Budget) -> Result<(), Error>;
}

/// A glyph's points, with its four phantom points last and not yet rounded.
pub(crate) struct GlyphZone<'a> {
    pub x: &'a mut [F26Dot6],
    pub y: &'a mut [F26Dot6],
    /// x and y in whole font units. A composite has none.
    pub unscaled: Option<[&'a [i32]; 2]>,
    pub flags: &'a mut [u8],
    /// One past each contour's last point.
    pub contour_ends: &'a [u32],
    pub instructions: &'a [u8],
}

/// What hinted glyphs need of a location other than the default.
#[derive(Clone, Debug)]
pub(crate) struct HintedLocation {
    coords: Vec<Fixed>,
    shared_weights: Vec<Fixed>,
    advance_weights: Option<AdvanceWeights<Fixed>>,
}

impl HintedLocation {
    pub(crate) fn new(face: &Face<'_>, location: &Location) -> Result<Option<Self>, Error> {
        if location.is_default() {
            return Ok(None);
        }
        let coords = location.unrounded_coords();
        let advance_weights = face.tables.hvar.map(|table| AdvanceWeights::new(table, coords));
        Ok(Some(Self {
            coords: coords.into(),
            shared_weights: gvar::shared_weights(face, coords)?,
            advance_weights: advance_weights.transpose().in_table(hvar::TAG)?,
        }))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct HintedScratch {
    assembler: AssemblerScratch<Fixed>,
    buffers: Buffers,
}

impl HintedScratch {
    pub(crate) fn new(vectors: Vectors) -> Self {
        Self { assembler: AssemblerScratch::new(vectors), buffers: Buffers::default() }
    }
}

#[derive(Clone, Debug, Default)]
struct Buffers {
    stored: Points<f32>,
    points: Points<F26Dot6>,
    unscaled: [Vec<i32>; 2],
    zone_ends: Vec<u32>,
}

/// Fills the empty `outline` with `glyph` in pixels, and gives the distance between its left and
/// right phantom points.
pub(crate) fn load_hinted(
    face: &Face<'_>,
    glyph: GlyphId,
    location: Option<&HintedLocation>,
    hinter: &mut dyn Hinter,
    scratch: &mut HintedScratch,
    budget: &mut Budget,
    outline: &mut Points<f32>,
) -> Result<F26Dot6, Error> {
    let buffers = &mut scratch.buffers;
    buffers.points.clear();
    let place = location.map(|at| Place { coords: &at.coords, shared_weights: &at.shared_weights });
    let space = Hinted {
        face,
        vertical: VerticalMetrics::new(face),
        advance_weights: location.and_then(|location| location.advance_weights.as_ref()),
        is_varied: location.is_some(),
        scale: hinter.scale(),
        hinter,
        buffers,
    };
    let mut assembler = Assembler::new(face, space, &mut scratch.assembler, budget);
    assembler.load(glyph, Context { place: place.as_ref(), depth: 0 }).in_table(TAG)?;
    let [[left, right, ..], _] = assembler.phantoms;
    let has_cubics = assembler.has_cubics;
    let Buffers { points, stored, .. } = &mut scratch.buffers;
    outline.x.extend(points.x.iter().map(|&x| (x - left).to_f32()));
    outline.y.extend(points.y.iter().map(|y| y.to_f32()));
    outline.flags.extend(&points.flags);
    outline.contour_ends.extend(&points.contour_ends);
    if has_cubics {
        cubic::spell_out(outline, Start { point: 0, contour: 0 }, stored)?;
    }
    Ok(right - left)
}

struct Hinted<'a> {
    face: &'a Face<'a>,
    vertical: VerticalMetrics<'a>,
    advance_weights: Option<&'a AdvanceWeights<Fixed>>,
    is_varied: bool,
    scale: Fixed,
    hinter: &'a mut dyn Hinter,
    buffers: &'a mut Buffers,
}

/// The x and the y of the four phantom points.
type Phantoms<T> = [[T; PHANTOM_COUNT]; 2];

fn whole(delta: Fixed) -> i32 {
    delta.round().0 >> 16
}

/// Scales a coordinate in font units, which keeps 6 bits of its delta's fraction.
fn scale_varied(scale: Fixed, coord: i32, delta: Fixed) -> F26Dot6 {
    let varied = (coord << 6).wrapping_add(delta.0.wrapping_add(0x200) >> 10);
    F26Dot6(scale.times(varied).wrapping_add(32) >> 6)
}

impl Hinted<'_> {
    /// The phantom points in font units, and their deltas. `HVAR` takes the place of `gvar`.
    fn unscaled_phantoms(
        &self,
        anchor: Anchor,
        deltas: Option<&Deltas<Fixed>>,
    ) -> (Phantoms<i32>, Phantoms<Fixed>) {
        let ([left, mut right], [top, bottom]) =
            (anchor.horizontal(self.face), anchor.vertical(&self.vertical));
        let mut deltas = deltas.map(Deltas::phantoms).unwrap_or_default();
        if let Some((weights, table)) = self.advance_weights.zip(self.face.tables.hvar) {
            right += weights.delta(table, anchor.id).map_or(0, whole);
            deltas.iter_mut().for_each(|axis| axis[..2].fill(Fixed::ZERO));
        }
        // ClearType in grey centres the vertical phantoms.
        let middle = if self.hinter.is_smooth() { (right - left) / 2 } else { 0 };
        ([[left, right, middle, middle], [0, 0, top, bottom]], deltas)
    }

    /// Hints the points from `start` on, which are followed by the phantoms; then takes those off,
    /// and gives them if they now decide the metrics.
    fn hint(
        &mut self,
        start: Start,
        is_composite: bool,
        instructions: &[u8],
        budget: &mut Budget,
    ) -> Result<Option<Phantoms<F26Dot6>>, Error> {
        let Buffers { points, unscaled, zone_ends, .. } = &mut *self.buffers;
        let count = points.len();

        points.flags.extend([0; PHANTOM_COUNT]);
        zone_ends.clear();
        zone_ends.extend(points.contour_ends[start.contour..].iter().map(|end| end - start.point as u32));
        let zone = GlyphZone {
            x: &mut points.x[start.point..],
            y: &mut points.y[start.point..],
            unscaled: (!is_composite).then(|| [&unscaled[0][..], &unscaled[1][..]]),
            flags: &mut points.flags[start.point..],
            contour_ends: zone_ends,
            instructions,
        };
        self.hinter.hint(zone, budget)?;
        let hinted = [&points.x, &points.y].map(|axis| axis.last_chunk().copied().unwrap_or_default());
        points.x.truncate(count);
        points.y.truncate(count);
        points.flags.truncate(count);
        Ok(self.hinter.fitted_axes()[0].then_some(hinted))
    }
}

impl Space for Hinted<'_> {
    type Coord = F26Dot6;
    type Weight = Fixed;
    type Phantoms = Phantoms<F26Dot6>;

    fn points(&self) -> &Points<F26Dot6> {
        &self.buffers.points
    }

    fn stored_points(&mut self) -> &mut Points<f32> {
        self.buffers.stored.clear();
        &mut self.buffers.stored
    }

    fn as_shift(_: [F26Dot6; 2]) -> Option<[f32; 2]> {
        None
    }

    fn finish_simple(
        &mut self,
        anchor: Anchor,
        _: Start,
        deltas: Option<&Deltas<Fixed>>,
        instructions: &[u8],
        budget: &mut Budget,
    ) -> Result<Self::Phantoms, Error> {
        if self.buffers.stored.is_empty() {
            return Ok(self.phantoms(anchor, deltas));
        }
        let (phantoms, phantom_deltas) = self.unscaled_phantoms(anchor, deltas);
        let (Buffers { stored, points, unscaled, .. }, scale) = (&mut *self.buffers, self.scale);
        let start = Start::at_end_of(points);
        limits::POINTS.check(start.point + stored.len())?;
        limits::POINTS.check(start.contour + stored.contour_ends.len())?;
        points.flags.extend(&stored.flags);
        points.contour_ends.extend(stored.contour_ends.iter().map(|end| end + start.point as u32));
        for (axis, (stored, scaled)) in
            [(&stored.x, &mut points.x), (&stored.y, &mut points.y)].into_iter().enumerate()
        {
            let unscaled = &mut unscaled[axis];
            unscaled.clear();
            unscaled.extend(stored.iter().map(|&coord| coord as i32).chain(phantoms[axis]));
            if !self.is_varied {
                scaled.extend(unscaled.iter().map(|&coord| F26Dot6(scale.times(coord))));
                continue;
            }
            let delta = |point: usize| match point.checked_sub(stored.len()) {
                Some(phantom) => phantom_deltas[axis][phantom],
                None => deltas.map_or(Fixed::ZERO, |deltas| [deltas.x(), deltas.y()][axis][point]),
            };
            for (point, coord) in unscaled.iter_mut().enumerate() {
                scaled.push(scale_varied(scale, *coord, delta(point)));
                *coord = coord.wrapping_add(whole(delta(point)));
            }
        }
        let hinted = self.hint(start, false, instructions, budget)?;
        Ok(hinted.unwrap_or_else(|| self.phantoms(anchor, deltas)))
    }

    fn phantoms(&self, anchor: Anchor, deltas: Option<&Deltas<Fixed>>) -> Self::Phantoms {
        let (coords, deltas) = self.unscaled_phantoms(anchor, deltas);
        let scaled =
            |axis: usize, point: usize| self.scale.times(coords[axis][point] + whole(deltas[axis][point]));
        [0, 1].map(|axis| core::array::from_fn(|point| F26Dot6(scaled(axis, point))))
    }

    fn phantom_point(&self, phantoms: &Self::Phantoms, index: usize) -> [F26Dot6; 2] {
        phantoms.map(|axis| axis[index])
    }

    fn offset(&self, component: &Component, offset: [i16; 2], delta: [Fixed; 2]) -> [F26Dot6; 2] {
        let mut offset = [0, 1].map(|axis| i32::from(offset[axis]) + whole(delta[axis]));
        if let Some(matrix) = component.offset_matrix() {
            // FreeType scales each axis by a length, and neither turns nor mirrors the offset.
            let [xx, yx, xy, yy] = matrix.map(|entry| i64::from(entry.to_fixed().0));
            let length = |a: i64, b: i64| Fixed((((a * a + b * b) * 4).isqrt() as i32 + 1) / 2);
            offset = [length(xx, xy).times(offset[0]), length(yy, yx).times(offset[1])];
        }
        let fitted = self.hinter.fitted_axes();
        [0, 1].map(|axis| {
            let scaled = F26Dot6(self.scale.times(offset[axis]));
            if fitted[axis] && component.has(ROUND_XY_TO_GRID) { scaled.round() } else { scaled }
        })
    }

    fn transformed(matrix: Matrix, [x, y]: [F26Dot6; 2]) -> [F26Dot6; 2] {
        let term = |entry: usize, coord: F26Dot6| F26Dot6(matrix[entry].to_fixed().times(coord.0));
        [term(0, x) + term(2, y), term(1, x) + term(3, y)]
    }

    fn place(&mut self, start: usize, matrix: Option<Matrix>, [dx, dy]: [F26Dot6; 2]) {
        let points = &mut self.buffers.points;
        for (x, y) in points.x[start..].iter_mut().zip(&mut points.y[start..]) {
            let [new_x, new_y] = matrix.map_or([*x, *y], |matrix| Self::transformed(matrix, [*x, *y]));
            (*x, *y) = (new_x + dx, new_y + dy);
        }
    }

    fn finish_composite(
        &mut self,
        start: Start,
        phantoms: &mut Self::Phantoms,
        mut rest: Cursor<'_>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let instructions = rest.read().and_then(|count: u16| rest.bytes(count.into()))?;
        let points = &mut self.buffers.points;
        if !instructions.is_empty() && points.len() > start.point {
            points.x.extend(phantoms[0]);
            points.y.extend(phantoms[1]);
            *phantoms = self.hint(start, true, instructions, budget)?.unwrap_or(*phantoms);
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
