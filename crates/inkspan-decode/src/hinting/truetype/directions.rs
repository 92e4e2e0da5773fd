//! The three unit vectors of the graphics state, along which points are measured and moved.
//!
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/tt_graphics_state>

use super::vector::{GridAxis, UNIT, UNIT_BITS, Vector, to_fixed};
use crate::Fixed;

/// Truncation makes a unit vector slightly short, so its cosine with itself is slightly under 1.
/// A cosine this large counts as 1. The threshold is FreeType's.
const PARALLEL_COSINE: i32 = UNIT - 2;

/// Close to a right angle, any move would throw a point far away. If the magnitude of the cosine is
/// below this, points do not move. The threshold is FreeType's.
const PERPENDICULAR_COSINE: i32 = UNIT / 16;

/// The projection, dual projection and freedom vectors, and what follows from them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Directions {
    /// Distances between current positions are measured along this vector.
    pub projection: Vector,
    /// Distances between original positions are measured along this vector.
    pub dual: Vector,
    /// Points move along this vector.
    pub freedom: Vector,
    /// A point must move this far in x and y for its projection to grow by one.
    pub travel: [Fixed; 2],
    /// For nearly every instruction, all three vectors lie along one axis, which is this one.
    pub aligned: Option<GridAxis>,
}

impl Directions {
    #[inline(always)]
    pub(super) fn along(axis: GridAxis) -> Self {
        let direction = axis.unit_vector();
        Self {
            projection: direction,
            dual: direction,
            freedom: direction,
            travel: [to_fixed(direction[0]), to_fixed(direction[1])],
            aligned: Some(axis),
        }
    }

    pub(super) fn new(projection: Vector, dual: Vector, freedom: Vector) -> Self {
        let all_along = |axis: &GridAxis| [projection, dual, freedom] == [axis.unit_vector(); 3];
        Self {
            projection,
            dual,
            freedom,
            travel: travel(projection, freedom),
            aligned: [GridAxis::X, GridAxis::Y].into_iter().find(all_along),
        }
    }
}

/// Returns the move along `freedom` that makes a point's projection grow by one.
///
/// ```text
///             + f / cos θ
///           / |
///       f /   |
///       / θ   |
///     +-------+---> p
///         1
/// ```
///
/// A point may only move by a multiple t·f of the freedom vector f. That changes its projection on
/// p by t·(f · p), which is t·cos θ because both have unit length. A change of one therefore takes
/// t = 1 / cos θ, and the move is f / cos θ.
fn travel(projection: Vector, freedom: Vector) -> [Fixed; 2] {
    let cosine = cosine_between(projection, freedom);
    if cosine.abs() < PERPENDICULAR_COSINE {
        return [Fixed::ZERO; 2];
    }
    if cosine >= PARALLEL_COSINE {
        return freedom.map(to_fixed);
    }
    freedom.map(|component| Fixed(component * Fixed::ONE.0 / cosine))
}

/// Returns the dot product of two unit vectors in 2.14, with halves rounded up.
fn cosine_between(a: Vector, b: Vector) -> i32 {
    let exact = a[0] * b[0] + a[1] * b[1];
    (exact + UNIT / 2) >> UNIT_BITS
}
