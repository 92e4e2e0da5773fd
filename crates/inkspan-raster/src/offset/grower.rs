//! Grows a cleaned outline outwards, which is what bold and borders have in common.
//!
//! Each contour is moved to its left, away from the ink, and may then cross itself and the others.
//! At any point, the moved contours wind once for each separate piece of ink within the distance,
//! less once for each counter that lies wholly within it. Such a counter closes up in any case, so
//! it is left out; the non-zero rule then gives the grown shape, with no inner line and no gap.

use alloc::vec::Vec;

use inkspan_outline::{Contour, Outline, Point, Segment, quadratics};

use super::needles;
use super::piece::{Piece, cross, length};
use crate::{Error, limits};

/// How far a quadratic may stray from the cubic that it stands for, in pixels.
const TOLERANCE: f32 = 1.0 / 512.0;

/// The scratch memory in which outlines are grown.
#[derive(Clone, Debug, Default)]
pub struct Grower {
    pieces: Vec<Piece>,
    grown: Outline,
}

impl Grower {
    /// Returns `cleaned` grown by `distance`, with sharp corners.
    pub fn embolden(&mut self, cleaned: &Outline, distance: f32) -> Result<&Outline, Error> {
        self.grow(cleaned, distance, super::bold::move_left)
    }

    /// Returns `cleaned` grown by `distance`, with round corners.
    #[cfg(feature = "borders")]
    pub fn add_border(&mut self, cleaned: &Outline, distance: f32) -> Result<&Outline, Error> {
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

/// Appends the pieces of `contour`, and returns them.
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

/// Turns a quadratic into a line if its control point lies next to an end.
///
/// Such a control point gives that end a direction by chance, and bends the curve too little to
/// show. A cubic with a retracted handle always leads to one.
fn straighten([start, control, end]: Piece) -> Piece {
    let is_straight = length(control - start).min(length(end - control)) < 8.0 * TOLERANCE;
    [start, if is_straight { start } else { control }, end]
}

/// Returns whether the contour is a counter too narrow or too low to stay open.
fn closes_up(pieces: &[Piece], distance: f32) -> bool {
    let origin = pieces[0][0];
    let area = |&[start, control, end]: &Piece| {
        let triangle = cross(start - origin, end - origin) / 2.0;
        let bulge = cross(control - start, end - start) / 3.0;
        triangle + bulge
    };
    // Ink lies on the right, so a counter runs anticlockwise and has a positive area.
    let is_counter = pieces.iter().map(area).sum::<f32>() > 0.0;
    if !is_counter {
        return false;
    }
    let width = extent(pieces, |point| point.x);
    let height = extent(pieces, |point| point.y);
    width.min(height) <= 2.0 * distance
}

/// Returns the size of the curves in one coordinate, which can be less than that of their control
/// points.
fn extent(pieces: &[Piece], coordinate: fn(Point) -> f32) -> f32 {
    let mut min = f32::MAX;
    let mut max = f32::MIN;
    for piece in pieces {
        let [start, control, end] = piece.map(coordinate);
        let rise = control - start;
        let fall = control - end;
        let turns_back = rise * fall > 0.0;
        let extreme = if turns_back {
            start + rise * rise / (rise + fall)
        } else {
            end
        };
        min = min.min(start).min(extreme);
        max = max.max(start).max(extreme);
    }
    max - min
}
