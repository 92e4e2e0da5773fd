//! Transforms the points that were appended last, for every outline format.

use inkspan_outline::{Point, Points, Transform};

use crate::Error;
use crate::limits::Budget;

/// Applies `transform` to the points from index `start` on.
pub(super) fn transform_from(points: &mut Points<f32>, start: usize, transform: Transform) {
    for (x, y) in points.x[start..].iter_mut().zip(&mut points.y[start..]) {
        let moved = transform.apply(Point::new(*x, *y));
        *x = moved.x;
        *y = moved.y;
    }
}

/// Applies `transform` to the variable component that lies from index `start` on.
pub(super) fn place_variable_component(
    points: &mut Points<f32>,
    start: usize,
    transform: Transform,
    budget: &mut Budget,
) -> Result<(), Error> {
    // A skew can move a point any distance. If the points stay within this bound, no nesting of plain
    // components can overflow a float.
    const FARTHEST: f32 = i32::MAX as f32;
    budget.spend(points.len() - start)?;
    transform_from(points, start, transform);
    let is_within_bound = points.x[start..]
        .iter()
        .chain(&points.y[start..])
        .all(|coord| coord.abs() <= FARTHEST);
    if is_within_bound {
        Ok(())
    } else {
        Err(Error::malformed("a component is stretched without end"))
    }
}
