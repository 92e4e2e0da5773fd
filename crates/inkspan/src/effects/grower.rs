//! Grows a cleaned outline outwards, which is what bold and borders have in common.
//!
//! Each contour is moved to its left, away from the ink, and may then cross itself and the others.
//! At any point, the moved contours wind once for each separate piece of ink within the distance,
//! less once for each counter that lies wholly within it. Such a counter closes up in any case, so
//! it is left out; the non-zero rule then gives the grown shape, with no inner line and no gap.

use alloc::vec::Vec;

use inkspan_outline::{Contour, Outline, Point, Segment, quadratics};
use inkspan_raster::Error;

use super::needles;
use super::piece::{Piece, cross, length};
use crate::limits;

/// How far a quadratic may stray from the cubic that it stands for, in pixels.
const TOLERANCE: f32 = 1.0 / 512.0;

#[derive(Default)]
pub(crate) struct Grower {
    pieces: Vec<Piece>,
    grown: Outline,
}

impl Grower {
    /// Grows by `distance`, with sharp corners.
    pub(crate) fn embolden(&mut self, cleaned: &Outline, distance: f32) -> Result<&Outline, Error> {
        self.grow(cleaned, distance, super::bold::move_left)
    }

    /// Grows by `distance`, with round corners.
    #[cfg(feature = "borders")]
    pub(crate) fn add_border(
        &mut self,
        cleaned: &Outline,
        distance: f32,
    ) -> Result<&Outline, Error> {
        self.grow(cleaned, distance, super::border::move_left)
    }

    fn grow(
        &mut self,
        cleaned: &Outline,
        distance: f32,
        move_left: fn(&[Piece], f32, &mut Outline),
    ) -> Result<&Outline, Error> {
        self.grown.clear();
        self.pieces.clear();
        for contour in cleaned.contours() {
            let pieces = split(contour, &mut self.pieces)?;
            if !pieces.is_empty() && !closes_up(pieces, distance) {
                move_left(pieces, distance, &mut self.grown);
                needles::cap(pieces, distance, &mut self.grown);
            }
        }
        Ok(&self.grown)
    }
}

/// Appends the pieces of `contour`, and gives them.
fn split<'a>(contour: Contour<'_>, pieces: &'a mut Vec<Piece>) -> Result<&'a [Piece], Error> {
    let first = pieces.len();
    for segment in contour {
        match segment {
            Segment::Quadratic(points) => pieces.push(straighten(points)),
            Segment::Cubic(points) => pieces.extend(quadratics(points, TOLERANCE).map(straighten)),
            _ => pieces.push([segment.start(), segment.start(), segment.end()]),
        }
        if pieces.len() > limits::MAX_GROWN_SEGMENTS as usize {
            return Err(Error::TooComplex {
                what: "segments with bold or a border",
                limit: limits::MAX_GROWN_SEGMENTS,
            });
        }
    }
    Ok(&pieces[first..])
}

/// A control point next to an end gives that end a direction by chance, and bends the curve too
/// little to show. A cubic with a retracted handle always leads to one.
fn straighten([start, control, end]: Piece) -> Piece {
    let is_straight = length(control - start).min(length(end - control)) < 8.0 * TOLERANCE;
    [start, if is_straight { start } else { control }, end]
}

/// Whether the contour is a counter too narrow or too low to stay open.
fn closes_up(pieces: &[Piece], distance: f32) -> bool {
    let origin = pieces[0][0];
    let area = |&[p0, p1, p2]: &Piece| {
        cross(p0 - origin, p2 - origin) / 2.0 + cross(p1 - p0, p2 - p0) / 3.0
    };
    let is_counter = pieces.iter().map(area).sum::<f32>() > 0.0;
    is_counter
        && extent(pieces, |point| point.x).min(extent(pieces, |point| point.y)) <= 2.0 * distance
}

/// The size of the curves along an axis, which can be less than that of their control points.
fn extent(pieces: &[Piece], axis: fn(Point) -> f32) -> f32 {
    let extremes = pieces.iter().flat_map(|piece| {
        let [start, control, end] = piece.map(axis);
        let (rise, fall) = (control - start, control - end);
        [
            start,
            if rise * fall > 0.0 {
                start + rise * rise / (rise + fall)
            } else {
                end
            },
        ]
    });
    let (min, max) = extremes.fold((f32::MAX, f32::MIN), |(min, max), value| {
        (min.min(value), max.max(value))
    });
    max - min
}
