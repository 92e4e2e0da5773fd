//! The direction in which each joint moves to grow the ink.

use alloc::vec::Vec;

use crate::bezier::{Vector, points_of};
use crate::segments::Segments;

/// Finds, for each segment's start, the step that moves both segments there out of the ink by one
/// to two units.
pub(crate) fn find_outsets<const N: usize>(segments: &Segments, outsets: &mut Vec<Vector>) {
    let towards_left = if is_ink_on_left::<N>(segments) {
        -1.0
    } else {
        1.0
    };
    outsets.clear();
    for (index, contour) in segments.contours().enumerate() {
        // Each contour gets another distance, so that shared edges run side by side.
        let distance = (1.0 + (index * 5 % 13) as f64 / 13.0) * towards_left;
        let mut previous = contour.end - 1;
        for segment in contour {
            let arriving = heading(points_of(segments.get::<N>(previous).reversed())) * -1.0;
            let leaving = heading(points_of(segments.get::<N>(segment)));
            // The floor keeps the mitre of a sharp corner short.
            let one_plus_cosine = (1.0 + arriving.dot(leaving)).max(0.5);
            let mitre = (arriving + leaving) * (distance / one_plus_cosine);
            outsets.push(Vector::new(-mitre.y, mitre.x));
            previous = segment;
        }
    }
}

/// Whether the polygons through the control points run counter-clockwise on the whole.
fn is_ink_on_left<const N: usize>(segments: &Segments) -> bool {
    let origin = Vector::from(segments.min);
    let mut twice_area = 0.0;
    for segment in 0..segments.len {
        let points = points_of(segments.get::<N>(segment));
        for leg in points.windows(2) {
            twice_area += (leg[0] - origin).cross(leg[1] - origin);
        }
    }
    twice_area > 0.0
}

/// The unit vector along which a curve sets out, or zero if the curve is a point.
fn heading<const N: usize>(points: [Vector; N]) -> Vector {
    let mut steps = points[1..].iter().map(|&point| point - points[0]);
    match steps.find(|step| step.size() > 0.0) {
        Some(step) => step * (1.0 / libm::sqrt(step.dot(step))),
        None => Vector::default(),
    }
}
