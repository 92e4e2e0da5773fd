//! Stem darkening: makes thin strokes a little thicker, so that small text does not look pale.
//!
//! Unlike bold, it moves each point along the normal of the contour and adds none. That is quick,
//! and exact enough for moves that are a small part of a stroke's thickness.

use core::ops::Range;

use inkspan_outline::{Outline, Point, Points, RawPoints};

/// The most pixels that a stroke gains.
const MOST_GAIN: f32 = 0.35;

/// A stroke gains the most if it is no thicker than the first, and nothing from the second on.
const FADE: [f32; 2] = [0.75, 2.0];

/// Thickens the strokes of `outline`, whose units are `scale` pixels each.
///
/// If the outline `is_hinted`, no point leaves its row of pixels, so that sharp edges stay sharp.
#[inline(never)]
pub(super) fn darken(outline: &mut Outline, scale: f32, is_hinted: bool) {
    let points = outline.points_mut();
    let (area, perimeter) = area_and_perimeter(points);
    // A long stroke's area is its thickness times half of its perimeter.
    let thickness = 2.0 * area.abs() / perimeter * scale;
    let share = ((FADE[1] - thickness) / (FADE[1] - FADE[0])).min(1.0);
    let gain = (MOST_GAIN * share).min(thickness / 2.0);
    if !(thickness > 0.0 && gain > 0.0) {
        return;
    }
    // The sign of the area tells on which side of its contours the ink is.
    let outset = (gain / 2.0 / scale).copysign(area);
    let mut start = 0;
    for contour in 0..points.contour_ends.len() {
        let end = points.contour_ends[contour] as usize;
        move_contour(points, start..end, outset, is_hinted);
        start = end;
    }
}

/// Measures the polygons through all points. The area is positive if they run anticlockwise.
fn area_and_perimeter(points: &Points<f32>) -> (f32, f32) {
    let mut area = 0.0;
    let mut perimeter = 0.0;
    for contour in points
        .contour_ranges()
        .filter(|contour| !contour.is_empty())
    {
        let mut before = point(points, contour.end - 1);
        for here in contour.map(|index| point(points, index)) {
            area += (before.x - here.x) * (before.y + here.y) / 2.0;
            perimeter += length(here - before);
            before = here;
        }
    }
    (area, perimeter)
}

/// Moves each link of a contour to its right by `outset`. Points that coincide move together.
fn move_contour(points: &mut Points<f32>, contour: Range<usize>, outset: f32, keeps_rows: bool) {
    if contour.is_empty() {
        return;
    }
    let first = point(points, contour.start);
    let differs = |points: &Points<f32>, index: usize, from: Point| point(points, index) != from;
    let second = contour.clone().find(|&index| differs(points, index, first));
    let last = contour
        .clone()
        .rfind(|&index| differs(points, index, first));
    let Some((second, last)) = second.zip(last) else {
        return;
    };
    let second = point(points, second);
    let mut before = point(points, last);
    let mut start = contour.start;
    while start < contour.end {
        let here = point(points, start);
        let next = (start..contour.end).find(|&index| differs(points, index, here));
        let after = match next {
            Some(next) => point(points, next),
            None if here == first => second,
            None => first,
        };
        let mut moved = here + miter(here - before, after - here) * outset;
        if keeps_rows {
            moved.y = moved.y.max(libm::floorf(here.y)).min(libm::ceilf(here.y));
        }
        let end = next.unwrap_or(contour.end);
        points.x[start..end].fill(moved.x);
        points.y[start..end].fill(moved.y);
        before = here;
        start = end;
    }
}

/// Returns the move of a corner that takes both its links one unit to their right. A sharp corner
/// moves less than that, since it would become a spike.
fn miter(incoming: Point, outgoing: Point) -> Point {
    let [first, second] = [incoming, outgoing].map(|link| link * length(link).max(1e-9).recip());
    let sum = first + second;
    let cosine = first.x * second.x + first.y * second.y;
    Point::new(sum.y, -sum.x) * (1.0 + cosine).max(0.5).recip()
}

fn point(points: &Points<f32>, index: usize) -> Point {
    Point::new(points.x[index], points.y[index])
}

fn length(vector: Point) -> f32 {
    libm::sqrtf(vector.x * vector.x + vector.y * vector.y)
}
