//! Cubic curves in `glyf`. The table implies a point on the curve between two pairs of control
//! points, and may start a contour anywhere. An outline stores the implied points, and starts each
//! contour on the curve.
//!
//! Specification: <https://github.com/harfbuzz/boring-expansion-spec/blob/main/glyf1-cubicOutlines.md>

use core::ops::Range;

use inkspan_outline::Points;
use inkspan_outline::flag::{CUBIC, ON_CURVE};

use super::start::Start;
use crate::{Error, limits};

/// Rewrites the contours from `start` on with their implied points. `stored` is working memory.
#[cold]
pub(super) fn spell_out(
    points: &mut Points<f32>,
    start: Start,
    stored: &mut Points<f32>,
) -> Result<(), Error> {
    stored.clear();
    stored.x.extend(points.x.drain(start.point..));
    stored.y.extend(points.y.drain(start.point..));
    stored.flags.extend(points.flags.drain(start.point..));
    stored.contour_ends.extend(
        points
            .contour_ends
            .drain(start.contour..)
            .map(|end| end - start.point as u32),
    );
    for contour in stored.contour_ranges() {
        push_contour(stored, contour, points);
        points.contour_ends.push(points.len() as u32);
    }
    limits::POINTS.check(points.len())
}

fn is_cubic(flags: u8) -> bool {
    flags & (CUBIC | ON_CURVE) == CUBIC
}

/// Returns whether each run of control points is all quadratic, or all cubic and of even length.
fn is_well_formed(flags: impl Iterator<Item = u8>) -> bool {
    let mut cubics = 0_usize;
    let mut quadratics = 0_usize;
    // A last point on the curve ends the last run.
    for flags in flags.chain([ON_CURVE]) {
        if is_cubic(flags) {
            cubics += 1;
        } else if flags & ON_CURVE == 0 {
            quadratics += 1;
        } else {
            let is_mixed = cubics > 0 && quadratics > 0;
            if is_mixed || !cubics.is_multiple_of(2) {
                return false;
            }
            cubics = 0;
            quadratics = 0;
        }
    }
    true
}

/// Appends one contour of `stored` to `points`, from its first point on the curve.
fn push_contour(stored: &Points<f32>, contour: Range<usize>, points: &mut Points<f32>) {
    let first = contour
        .clone()
        .find(|&index| stored.flags[index] & ON_CURVE != 0)
        .unwrap_or(contour.start);
    let order = (first..contour.end).chain(contour.start..first);
    // The cubic flag was once a reserved bit, so it is ignored in a contour where it makes no sense.
    let has_cubics = is_well_formed(order.clone().map(|index| stored.flags[index]));
    let mut previous = order.clone().next_back().unwrap_or(first);
    let mut is_second_of_pair = false;
    for index in order {
        let is_control = has_cubics && is_cubic(stored.flags[index]);
        if is_control && !is_second_of_pair && is_cubic(stored.flags[previous]) {
            let middle = |coords: &[f32]| (coords[previous] + coords[index]) * 0.5;
            points.push(middle(&stored.x), middle(&stored.y), ON_CURVE);
        }
        let flag = if is_control {
            CUBIC
        } else {
            stored.flags[index] & ON_CURVE
        };
        points.push(stored.x[index], stored.y[index], flag);
        previous = index;
        is_second_of_pair = is_control && !is_second_of_pair;
    }
}
