//! Finds the nearest edge of each colour for some rows of a field, and writes their channels.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_outline::Point;
use inkspan_simd::FloatLanes;
use inkspan_simd::lanes::{MAX_LANES, load, store, vectors};

use super::edges::{COLORS, Continuation};
use crate::distance::chords::Chord;
use crate::distance::grid::{ceil, refill};
use crate::vector::length;

/// Beyond a corner, both of its edges are equally near, and the one that faces the texel more
/// squarely has to win. So the way along an edge's continuation counts this much more than the way
/// across it.
const CONTINUATION_BIAS: f32 = 1.0 + 1.0 / 2048.0;

/// The way beyond a chord's end counts for more still, so that the continuation wins over it.
const CHORD_BIAS: f32 = 1.0 + 1.0 / 1024.0;

/// What each texel knows of the nearest edge of one colour.
#[derive(Clone, Debug, Default)]
struct Plane {
    /// The squared distance to that edge.
    nearness: Vec<f32>,
    /// The squared distance to that edge or to its continuation, negative on the side without ink.
    values: Vec<f32>,
}

/// Some rows of a field, once for each colour. Texel centres are at whole coordinates.
#[derive(Clone, Debug, Default)]
pub(super) struct Planes {
    rows: Range<usize>,
    width: usize,
    /// Edges that are further than this from a texel do not count for it.
    reach: f32,
    planes: [Plane; COLORS],
    /// One row of results, with red in the lowest byte.
    texels: Vec<i32>,
}

/// A straight line as a frame of reference.
#[derive(Clone, Copy)]
struct Frame {
    origin: Point,
    /// A unit vector, with the ink on its right.
    heading: Point,
}

impl Planes {
    #[inline(always)]
    fn pitch(&self) -> usize {
        self.width + MAX_LANES
    }

    /// Moves on to `rows`, whose true distances are `distances`. A channel that no edge reaches
    /// saturates on the side on which its texel lies.
    pub(super) fn start(&mut self, rows: Range<usize>, distances: &[u8], reach: f32) {
        self.width = distances.len() / rows.len();
        self.reach = reach;
        let pitch = self.pitch();
        let cells = rows.len() * pitch;
        self.rows = rows;
        let far = reach * reach;
        refill(&mut self.texels, pitch, 0);
        let [first, others @ ..] = &mut self.planes;
        refill(&mut first.nearness, cells, far);
        refill(&mut first.values, cells, 0.0);
        let rows = first.values.chunks_mut(pitch);
        for (values, distances) in rows.zip(distances.chunks(self.width)) {
            for (value, &distance) in values.iter_mut().zip(distances) {
                *value = if distance >= 128 { far } else { -far };
            }
        }
        for plane in others {
            plane.nearness.clone_from(&first.nearness);
            plane.values.clone_from(&first.values);
        }
    }

    /// Offers `chord` to the texels within reach of it.
    #[inline(always)]
    pub(super) fn measure_chord<S: Simd>(&mut self, simd: S, chord: Chord, color: usize) {
        let along = chord.to - chord.from;
        let chord_length = length(along);
        if chord_length < f32::EPSILON {
            return;
        }
        let frame = Frame {
            origin: chord.from,
            heading: along * (1.0 / chord_length),
        };
        self.measure(
            simd,
            frame,
            [chord.min(), chord.max()],
            color,
            #[inline(always)]
            |along, across| {
                let beyond = (-along).greater(along - chord_length).greater(0.0);
                let nearness = across * across + beyond * beyond * CHORD_BIAS;
                (nearness, nearness.copysign(across))
            },
        );
    }

    /// Offers `line` to the texels that lie beyond its corner, and within reach of that.
    #[inline(always)]
    pub(super) fn measure_continuation<S: Simd>(&mut self, simd: S, line: Continuation) {
        let frame = Frame {
            origin: line.corner,
            heading: line.heading,
        };
        self.measure(
            simd,
            frame,
            [line.corner; 2],
            line.color,
            #[inline(always)]
            |along, across| {
                let nearness = across * across + along * along * CONTINUATION_BIAS;
                let is_beyond = (along * line.direction).simd_gt(0.0);
                let never = S::f32s::splat(simd, f32::MAX);
                (is_beyond.select(nearness, never), across * across.abs())
            },
        );
    }

    /// Visits the texels within reach of the box from `min` to `max`. `offer` takes their places
    /// along and across `frame`, and gives a nearness and a value, as in a [`Plane`].
    #[inline(always)]
    fn measure<S: Simd>(
        &mut self,
        simd: S,
        Frame { origin, heading }: Frame,
        [min, max]: [Point; 2],
        color: usize,
        offer: impl Fn(S::f32s, S::f32s) -> (S::f32s, S::f32s),
    ) {
        let top = ceil(min.y - self.reach).max(self.rows.start);
        let bottom = ceil(max.y + self.reach).min(self.rows.end);
        if top >= bottom {
            return;
        }
        let left = ceil(min.x - self.reach);
        let right = ceil(max.x + self.reach).min(self.width);
        let lanes = S::f32s::from_fn(simd, |lane| lane as f32);
        let pitch = self.pitch();
        let plane = &mut self.planes[color];
        let nearnesses = &mut plane.nearness[..];
        let values = &mut plane.values[..nearnesses.len()];
        for column in vectors::<S>(left..right) {
            let x = lanes + column as i32 as f32 - origin.x;
            let along = x * heading.x;
            let across = x * -heading.y;
            for row in top..bottom {
                let y = row as i32 as f32 - origin.y;
                let (nearness, value) = offer(along + y * heading.y, across + y * heading.x);
                let at = (row - self.rows.start) * pitch + column;
                let known: S::f32s = load(simd, nearnesses, at);
                let is_nearer = nearness.simd_lt(known);
                let value = is_nearer.select(value, load::<S, S::f32s>(simd, values, at));
                store(nearness.lesser(known), nearnesses, at);
                store(value, values, at);
            }
        }
    }

    /// Returns the channels of one row, with red in the lowest byte.
    #[inline(always)]
    pub(super) fn row<S: Simd>(&mut self, simd: S, row: usize, grey_per_pixel: f32) -> &[i32] {
        let start = (row - self.rows.start) * self.pitch();
        for column in vectors::<S>(0..self.width) {
            let mut texel = S::i32s::splat(simd, 0);
            for channel in (0..COLORS).rev() {
                let first = &self.planes[(channel + 1) % COLORS];
                let second = &self.planes[(channel + 2) % COLORS];
                let at = start + column;
                let first_nearness: S::f32s = load(simd, &first.nearness, at);
                let second_nearness: S::f32s = load(simd, &second.nearness, at);
                let first_value: S::f32s = load(simd, &first.values, at);
                let second_value: S::f32s = load(simd, &second.values, at);
                let is_first = first_nearness.simd_lt(second_nearness);
                let value = is_first.select(first_value, second_value);
                let steps = (value.abs().sqrt() * grey_per_pixel).lesser(127.5);
                // The outline lies at 127.5, and adding another half makes the truncation round.
                let grey_value: S::i32s = (steps.copysign(value) + 128.0).small_to_int();
                texel = (texel << 8) | grey_value;
            }
            store(texel, &mut self.texels, column);
        }
        &self.texels[..self.width]
    }
}
