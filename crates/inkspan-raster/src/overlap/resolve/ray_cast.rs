//! Finds a winding number by casting a ray at the model's curves.
//!
//! The proof casts its rays at chords, which is valid only from a segment that is no candidate.
//! A contour without such a segment needs this slower cast.

use super::curve::Curve;
use super::model::Model;
use crate::Error;
use crate::bezier::{Vector, range};
use crate::overlap::budget::Budget;
use crate::overlap::prove::{PROBE_T, Probe, Ray};

/// The winding number on the left of `segment`, at [`PROBE_T`].
#[cold]
pub(super) fn cast_at_curves<const N: usize>(
    model: &Model<'_, N>,
    segment: usize,
    budget: &mut Budget,
) -> Result<Probe, Error> {
    let piece = model.curve(segment).chord_at(PROBE_T);
    let heading = (piece.chord() * (1.0 / piece.chord().size())).to_point();
    let ray = Ray::leaving(heading.x, heading.y);
    let orient = |point: Vector| {
        if ray.is_transposed {
            Vector::new(point.y, point.x)
        } else {
            point
        }
    };
    let start = piece
        .start()
        .towards(piece.end(), (PROBE_T - piece.t) / piece.share);
    let ray_y = orient(start + model.origin).y as f32;
    let margin = model.segments.reach() / 65536.0;
    let mut crossed = 0;
    budget.spend(model.segments.len / 16)?;
    for other in 0..model.segments.len {
        let hull = model.segments.get::<N>(other);
        let (low, high) = crate::segments::extent(ray.orient(hull.x, hull.y)[1]);
        if ray_y < low - margin || high + margin < ray_y {
            continue;
        }
        let mut curve = model.curve(other);
        curve.points = curve.points.map(orient);
        crossed += count_crossings(&curve, orient(start), other == segment, budget)?;
    }
    Ok(Probe {
        segment,
        winding: ray.winding_on_left(crossed),
    })
}

/// How many more of a curve's chords fall than rise across the ray from `start` towards lower x.
///
/// If the curve `is_own`, the ray starts on one of its chords, and that chord does not count.
fn count_crossings<const N: usize>(
    curve: &Curve<N>,
    start: Vector,
    is_own: bool,
    budget: &mut Budget,
) -> Result<i32, Error> {
    budget.spend(1)?;
    let holds_start = is_own && (curve.t..curve.t + curve.share).contains(&PROBE_T);
    let from = curve.start() - start;
    let to = curve.end() - start;
    let falls = i32::from(from.y > 0.0) - i32::from(to.y > 0.0);
    if curve.depth == 0 {
        let is_crossed = !holds_start && (from.y > 0.0) == (from.cross(to) > 0.0);
        return Ok(if is_crossed { falls } else { 0 });
    }
    if !holds_start {
        let (left, right) = range(&curve.points, |point| point.x);
        let (low, high) = range(&curve.points, |point| point.y);
        if low > start.y || high <= start.y || left > start.x {
            return Ok(0);
        }
        // The whole curve lies ahead of the ray's start, so its ends decide.
        if right < start.x {
            return Ok(falls);
        }
    }
    let [first, second] = curve.halves();
    Ok(count_crossings(&first, start, is_own, budget)?
        + count_crossings(&second, start, is_own, budget)?)
}
