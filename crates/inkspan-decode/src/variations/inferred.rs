//! Deltas for the points that a tuple leaves out, inferred from their neighbours on the contour.

use super::Weight;

/// Fills in one axis of one contour. `listed` holds, in ascending order, the points whose `deltas`
/// are known; like `coords` and `deltas` it counts from the start of the glyph.
#[inline(always)]
pub(super) fn infer<W: Weight>(
    contour: core::ops::Range<usize>,
    listed: &[u16],
    coords: &[f32],
    deltas: &mut [W],
) {
    let (Some(&first), Some(&last)) = (listed.first(), listed.last()) else { return };
    let (first, last) = (usize::from(first), usize::from(last));
    for pair in listed.windows(2) {
        let (before, after) = (usize::from(pair[0]), usize::from(pair[1]));
        if before + 1 < after {
            Ramp::new(coords, deltas, before, after)
                .fill(&coords[before + 1..after], &mut deltas[before + 1..after]);
        }
    }
    let wrapping = Ramp::new(coords, deltas, last, first);
    for gap in [last + 1..contour.end, contour.start..first] {
        wrapping.fill(&coords[gap.clone()], &mut deltas[gap]);
    }
}

/// A delta as a function of position: linear between two points, and constant beyond them.
struct Ramp<W> {
    low: (i32, W),
    high: (i32, W),
    slope: W,
}

impl<W: Weight> Ramp<W> {
    #[inline(always)]
    fn new(coords: &[f32], deltas: &[W], a: usize, b: usize) -> Self {
        let (a, b) = ((coords[a] as i32, deltas[a]), (coords[b] as i32, deltas[b]));
        let (low, high) = if a.0 <= b.0 { (a, b) } else { (b, a) };
        if low.0 == high.0 {
            // Two points in one place that move apart say nothing about their neighbours.
            let end = (low.0, if low.1 == high.1 { low.1 } else { W::ZERO });
            return Self { low: end, high: end, slope: W::ZERO };
        }
        Self { low, high, slope: (high.1 - low.1).slope(high.0.wrapping_sub(low.0)) }
    }

    #[inline(always)]
    fn fill(&self, coords: &[f32], deltas: &mut [W]) {
        for (&coord, delta) in coords.iter().zip(deltas) {
            let coord = (coord as i32).max(self.low.0);
            let between = self.low.1 + self.slope.scaled(coord.wrapping_sub(self.low.0));
            *delta = if coord >= self.high.0 { self.high.1 } else { between };
        }
    }
}
