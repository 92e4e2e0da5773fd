//! A cleaned outline as lines and quadratics, which are all that can be grown.

use alloc::vec::Vec;
use core::ops::Range;

use inkspan_outline::{Outline, Point, Segment, quadratics};

use crate::vector::{Extent, length, swept_area};
use crate::{Error, limits};

/// The quadratics that stand for a cubic stray from it by at most this share of its size, so that
/// even a tiny one keeps the directions at its ends.
const CUBIC_SHARE: f32 = 1.0 / 1024.0;

/// A cubic with a retracted handle gives a quadratic whose control point is up to this many times
/// the tolerance from its end, in any direction. It becomes a line.
const STRAY_HANDLE: f32 = 6.0;

/// A line or a quadratic.
#[derive(Clone, Copy, Debug)]
pub(super) struct Piece {
    /// The start, the control point and the end. A line has its control point at its start.
    pub(super) points: [Point; 3],
    /// Whether a segment starts here. Only there can the outline have a corner.
    pub(super) starts_segment: bool,
}

/// A contour's pieces.
#[derive(Clone, Debug)]
pub(super) struct Loop {
    pub(super) pieces: Range<usize>,
    /// The box round the control points.
    pub(super) extent: Extent,
    /// Whether it bounds a hole in the ink.
    pub(super) is_counter: bool,
    /// Whether the step at hand can do without it.
    pub(super) is_left_out: bool,
}

impl Loop {
    /// Whether everything inside the contour is within `distance` of it.
    pub(super) fn is_narrow(&self, distance: f32) -> bool {
        let sides = self.extent.max - self.extent.min;
        sides.x.min(sides.y) <= 2.0 * distance
    }
}

/// An outline that is ready to be grown.
#[derive(Clone, Debug, Default)]
pub(super) struct Pieces {
    pub(super) list: Vec<Piece>,
    pub(super) loops: Vec<Loop>,
}

impl Pieces {
    /// Takes in `cleaned`, to within `tolerance`.
    pub(super) fn split(&mut self, cleaned: &Outline, tolerance: f32) -> Result<(), Error> {
        self.list.clear();
        self.loops.clear();
        for contour in cleaned.contours() {
            let Some(origin) = contour.clone().next().map(|segment| segment.start()) else {
                continue;
            };
            let first = self.list.len();
            let mut extent = Extent::at(origin);
            let mut area = 0.0;
            for segment in contour {
                extent = extent.union(Extent::of_segment(&segment));
                area += swept_area(segment, origin);
                self.add(segment, tolerance);
                if self.list.len() > limits::MAX_GROWN_SEGMENTS as usize {
                    return Err(Error::TooComplex {
                        what: "segments with bold or a border",
                        limit: limits::MAX_GROWN_SEGMENTS,
                    });
                }
            }
            self.loops.push(Loop {
                pieces: first..self.list.len(),
                extent,
                // Ink lies on the right, so a counter runs anticlockwise.
                is_counter: area > 0.0,
                is_left_out: false,
            });
        }
        Ok(())
    }

    fn add(&mut self, segment: Segment, tolerance: f32) {
        let mut starts_segment = true;
        let mut push = |points| {
            self.list.push(Piece {
                points,
                starts_segment: core::mem::take(&mut starts_segment),
            });
        };
        match segment {
            Segment::Quadratic(points) => push(points),
            Segment::Cubic(points) => {
                let size = Extent::of_segment(&segment).size();
                let tolerance = (tolerance / 3.0).min(size * CUBIC_SHARE);
                for [start, control, end] in quadratics(points, tolerance) {
                    let handle = length(control - start).min(length(end - control));
                    let is_straight = handle < STRAY_HANDLE * tolerance;
                    push([start, if is_straight { start } else { control }, end]);
                }
            }
            _ => push([segment.start(), segment.start(), segment.end()]),
        }
    }

    /// The pieces of each contour that is not left out.
    pub(super) fn kept(&self) -> impl Iterator<Item = &[Piece]> {
        let kept = self.loops.iter().filter(|contour| !contour.is_left_out);
        kept.map(|contour| &self.list[contour.pieces.clone()])
    }
}
