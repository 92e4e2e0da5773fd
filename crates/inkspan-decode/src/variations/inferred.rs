//! Deltas for the points that a tuple leaves out, inferred from their neighbours on the contour.
//!
//! Specification:
//! <https://learn.microsoft.com/typography/opentype/spec/gvar#inferred-deltas-for-un-referenced-point-numbers>

use core::hint::select_unpredictable;

use super::Weight;

/// The stored points of a simple glyph, which may all have been moved by one offset. A composite
/// has no contours, so its points get only the deltas that a tuple lists.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StoredPoints<'a> {
    pub x: &'a [f32],
    pub y: &'a [f32],
    /// One past each contour's last point, plus `first_point`.
    pub contour_ends: &'a [u32],
    pub first_point: usize,
}

/// Fills in the `deltas` in x and y of the points that are not `listed`, which strictly ascends.
#[inline(always)]
pub(super) fn infer<W: Weight>(
    stored: &StoredPoints<'_>,
    mut listed: &[u16],
    deltas: [&mut [W]; 2],
) {
    let [dx, dy] = deltas;
    let mut start = 0;
    for &contour_end in stored.contour_ends {
        let end = contour_end as usize - stored.first_point;
        let (inside, rest) =
            listed.split_at(listed.partition_point(|&point| usize::from(point) < end));
        let mut before = inside.last().map_or(0, |&point| usize::from(point));
        // Each gap runs from one listed point to the next, and the first wraps round the contour.
        for after in inside.iter().map(|&point| usize::from(point)) {
            let next = |point: usize| select_unpredictable(point + 1 == end, start, point + 1);
            let mut point = next(before);
            if point != after {
                let x_ramp = Ramp::new(stored.x, dx, before, after);
                let y_ramp = Ramp::new(stored.y, dy, before, after);
                while point != after {
                    let x_delta = x_ramp.at(stored.x[point]);
                    let y_delta = y_ramp.at(stored.y[point]);
                    dx[point] = x_delta;
                    dy[point] = y_delta;
                    point = next(point);
                }
            }
            before = after;
        }
        start = end;
        listed = rest;
    }
}

/// A delta as a function of position: linear between two points, and constant beyond them.
struct Ramp<W> {
    low: f32,
    width: i32,
    /// The deltas at and below the low point, and at and above the high one.
    ends: [W; 2],
    slope: W,
}

impl<W: Weight> Ramp<W> {
    #[inline(always)]
    fn new(coords: &[f32], deltas: &[W], a: usize, b: usize) -> Self {
        let (low, high) = select_unpredictable(coords[a] <= coords[b], (a, b), (b, a));
        let ends = [deltas[low], deltas[high]];
        let width = distance(coords[low], coords[high]);
        // Two points in one place that move apart say nothing about their neighbours.
        let is_ambiguous = (width == 0) & (ends[0] != ends[1]);
        let ends = select_unpredictable(is_ambiguous, [W::ZERO; 2], ends);
        Self {
            low: coords[low],
            width,
            ends,
            slope: (ends[1] - ends[0]).slope(width.max(1)),
        }
    }

    #[inline(always)]
    fn at(&self, coord: f32) -> W {
        let distance = distance(self.low, coord);
        let is_beyond = distance >= self.width;
        let along_slope = select_unpredictable(is_beyond, 0, distance);
        self.ends[usize::from(is_beyond)] + self.slope.scaled(along_slope)
    }
}

/// How many whole units `high` lay above `low` as stored, or 0 if it lay below.
#[inline(always)]
fn distance(low: f32, high: f32) -> i32 {
    ((high - low + 0.5) as i32).max(0)
}
