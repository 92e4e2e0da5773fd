//! Stems: level strokes, such as the bars of E. A stem is sharpest with both edges on rows.

use super::{greater, nearest};

/// A gap or a stroke keeps at least this share of its height.
const LEAST_SHARE: f32 = 0.6;

/// Returns the thickness that a stem gets.
///
/// One that is nearly a whole number of pixels becomes that number, and the pull fades towards the
/// halves. The result never jumps, so stems that were alike stay alike. A hairline stays as it is,
/// since a whole pixel would change the font's weight.
#[inline(always)]
pub(crate) fn fitted_thickness(thickness: f32, reach: f32) -> f32 {
    let whole = nearest(thickness);
    if whole < 1.0 {
        return thickness;
    }
    let excess = thickness - whole;
    let kept = greater(excess.abs() - reach, 0.0) * (0.5 / (0.5 - reach));
    whole + kept.copysign(excess)
}

/// Returns three heights for the bottom of a stem, at each of which an edge lies on a row. Those
/// that are nearest to `natural` come first.
#[inline(always)]
pub(crate) fn placements(natural: f32, thickness: f32) -> [f32; 3] {
    let by_bottom = nearest(natural);
    let by_top = nearest(natural + thickness) - thickness;
    let (first, second) = if (by_bottom - natural).abs() <= (by_top - natural).abs() {
        (by_bottom, by_top)
    } else {
        (by_top, by_bottom)
    };
    // The further of the two has the nearer twin on the other side.
    [first, second, second - 1.0_f32.copysign(second - natural)]
}

/// Returns the least that a gap or a stroke may shrink to.
#[inline(always)]
pub(crate) fn least_distance(before: f32) -> f32 {
    before * LEAST_SHARE
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thickness_near_a_whole_number_becomes_it_and_a_hairline_stays() {
        let fitted =
            [0.3, 0.5, 0.625, 0.8, 1.25, 1.375, 1.5, 2.1].map(|t| fitted_thickness(t, 0.25));
        assert_eq!(fitted, [0.3, 0.5, 0.75, 1.0, 1.0, 1.25, 1.5, 2.0]);
    }

    #[test]
    fn the_nearest_placement_comes_first() {
        assert_eq!(placements(3.125, 1.5), [3.0, 3.5, 2.5]);
        assert_eq!(placements(3.375, 1.5), [3.5, 3.0, 4.0]);
    }
}
