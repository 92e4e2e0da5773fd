//! Winding numbers by casting a ray, in lanes, against the segments' chords.
//!
//! Winding numbers count counter-clockwise with y up, so the left side of a segment has one more
//! than its right.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use fearless_simd::prelude::*;

use super::screen::{BLOCK, Screen};
use crate::lanes::{first_lanes, lane_numbers, lanes, set_bits};
use crate::segments::{Hulls, Segments, extent};

/// Up to this many segments, skipping the blocks that a ray misses costs more than it saves.
const FEW_SEGMENTS: usize = 256;

/// A ray from a point on a segment towards lower x, in a plane that is transposed if that makes it
/// leave the segment more steeply.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub(super) is_transposed: bool,
    pub(super) x: f32,
    pub(super) y: f32,
    /// Whether its own segment runs towards lower y.
    pub(super) falls: bool,
}

impl Ray {
    /// The ray from the point `(x, y)` of a segment that runs along `(dx, dy)` there.
    #[inline(always)]
    pub(super) fn new(x: f32, y: f32, dx: f32, dy: f32) -> Self {
        let is_transposed = dx.abs() > dy.abs();
        let (x, y, dy) = select_unpredictable(is_transposed, (y, x, dx), (x, y, dy));
        Self { is_transposed, x, y, falls: dy < 0.0 }
    }

    /// The winding number on the left of the ray's own segment, given the sum over what it crosses.
    #[inline(always)]
    pub(super) fn winding_on_left(self, crossed: i32) -> i32 {
        let on_left = crossed + i32::from(self.falls);
        select_unpredictable(self.is_transposed, 1 - on_left, on_left)
    }

    /// Adds 1 to `sum` for each chosen chord that falls across the ray, and −1 for each that rises.
    #[inline(always)]
    fn count<S: Simd, const N: usize>(self, hulls: Hulls<S, N>, chosen: S::mask32s, sum: S::i32s) -> S::i32s {
        let (x0, y0, x1, y1) =
            (hulls.x[0] - self.x, hulls.y[0] - self.y, hulls.x[N - 1] - self.x, hulls.y[N - 1] - self.y);
        let (starts_above, ends_above) = (y0.simd_gt(0.0), y1.simd_gt(0.0));
        let crosses = chosen & (starts_above ^ ends_above) & (starts_above ^ (x0 * y1).simd_le(y0 * x1));
        crosses.select(starts_above.select(sum + 1, sum - 1), sum)
    }

    /// The segments whose chords need not tell how they cross the ray, if they move by `margin`.
    #[inline(always)]
    fn doubts<S: Simd, const N: usize>(self, hulls: Hulls<S, N>, margin: f32) -> S::mask32s {
        let ((left, right), (low, high)) = (extent::<S>(&hulls.x), extent::<S>(&hulls.y));
        let in_reach =
            left.simd_le(self.x + margin) & low.simd_le(self.y + margin) & high.simd_ge(self.y - margin);
        let nearest_end = (hulls.y[0] - self.y).abs().min((hulls.y[N - 1] - self.y).abs());
        in_reach & (right.simd_ge(self.x - margin) | nearest_end.simd_le(margin))
    }

    /// Whether the vector of segments from `at` on can be left out.
    #[inline(always)]
    fn misses_block(self, segments: &Segments, screen: &Screen, at: usize) -> bool {
        segments.len > FEW_SEGMENTS
            && !screen.block_may_cross(segments, at / BLOCK, usize::from(!self.is_transposed), self.y)
    }

    /// The sum over the segments that the ray clearly crosses. Those in doubt go to `doubtful`.
    #[inline(always)]
    pub(super) fn cast<S: Simd, const N: usize>(
        self,
        simd: S,
        segments: &Segments,
        screen: &Screen,
        doubtful: &mut Vec<u16>,
    ) -> i32 {
        let columns = segments.columns::<N>();
        let columns = select_unpredictable(self.is_transposed, columns.transposed(), columns);
        let mut sum = S::i32s::splat(simd, 0);
        for at in (0..segments.len).step_by(lanes::<S>()) {
            if self.misses_block(segments, screen, at) {
                continue;
            }
            let (hulls, present) = (columns.load(simd, at), first_lanes(simd, segments.len - at));
            let doubts = self.doubts::<S, N>(hulls, screen.margin) & present;
            sum = self.count::<S, N>(hulls, present & !doubts, sum);
            doubtful.extend(set_bits(doubts.to_bitmask()).map(|lane| (at + lane) as u16));
        }
        sum.reduce_sum()
    }
}

/// Whether all contours have the winding number 1 on their left, or all have 0.
///
/// No segment may be a suspect. Then each can be straightened to its chord without touching
/// another, so the chords have the same winding numbers.
#[inline(always)]
pub(super) fn directions_agree<S: Simd, const N: usize>(
    simd: S,
    segments: &Segments,
    screen: &Screen,
) -> bool {
    if segments.contour_ends.len() == 1 {
        return true;
    }
    let upright = segments.columns::<N>();
    let (mut least, mut most) = (i32::MAX, i32::MIN);
    for contour in segments.contours() {
        let own = contour.start;
        let (x0, y0, x1, y1) =
            (upright.x[0][own], upright.y[0][own], upright.x[N - 1][own], upright.y[N - 1][own]);
        let ray = Ray::new((x0 + x1) * 0.5, (y0 + y1) * 0.5, x1 - x0, y1 - y0);
        let columns = select_unpredictable(ray.is_transposed, upright.transposed(), upright);
        let mut sum = S::i32s::splat(simd, 0);
        for at in (0..segments.len).step_by(lanes::<S>()) {
            if !ray.misses_block(segments, screen, at) {
                let others =
                    first_lanes(simd, segments.len - at) & lane_numbers(simd).simd_ne(own as i32 - at as i32);
                sum = ray.count::<S, N>(columns.load(simd, at), others, sum);
            }
        }
        let winding = ray.winding_on_left(sum.reduce_sum());
        (least, most) = (least.min(winding), most.max(winding));
    }
    least == most && (0..=1).contains(&least)
}
