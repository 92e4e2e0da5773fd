//! Counts the segments that a ray surely crosses, and lists those that pass too near its start to
//! tell without their nudged curves.

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use inkspan_outline::Point;
use inkspan_simd::lanes::{first_lanes, set_bits, vectors};

use crate::overlap::prove::Ray;
use crate::segments::{Hull, PAGE, Segments, extent, extents};

/// A ray that is to be tested against the boxes and the ends of segments.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scan {
    pub(super) ray: Ray,
    /// It lies in the ray's own plane.
    pub(super) start: Point,
    /// What lies further than this from the ray is on the same side of it after the nudges.
    pub(super) margin: f32,
}

impl Scan {
    /// How many more of the `chosen` segments surely fall across the ray than rise. Those that are
    /// in doubt are added to `doubtful`.
    pub(super) fn count<const N: usize>(
        self,
        segments: &Segments,
        chosen: impl Iterator<Item = usize>,
        doubtful: &mut Vec<usize>,
    ) -> i32 {
        let Self { ray, start, margin } = self;
        let mut crossed = 0;
        for segment in chosen {
            let hull = segments.get::<N>(segment);
            let [x, y] = ray.orient(hull.x, hull.y);
            let (low, high) = extent(y);
            if (low > start.y + margin) | (high < start.y - margin) {
                continue;
            }
            let (left, right) = extent(x);
            let [from, to] = [y[0] - start.y, y[N - 1] - start.y];
            if (right < start.x - margin) & (from.abs() > margin) & (to.abs() > margin) {
                crossed += i32::from(from > 0.0) - i32::from(to > 0.0);
            } else if left <= start.x + margin {
                doubtful.push(segment);
            }
        }
        crossed
    }

    /// The vector twin of [`count`](Self::count), for all segments.
    #[inline(always)]
    pub(super) fn count_in_lanes<S: Simd, const N: usize>(
        self,
        simd: S,
        segments: &Segments,
        doubtful: &mut Vec<usize>,
    ) -> i32 {
        let Self { ray, start, margin } = self;
        let mut crossed = S::i32s::splat(simd, 0);
        for (number, columns) in segments.columns().enumerate() {
            let hulls = columns.split::<N>();
            let [x, y] = ray.orient(hulls.x, hulls.y);
            for at in vectors::<S>(0..columns.len) {
                let Hull { x, y } = Hull { x, y }.load(simd, at);
                let (low, high) = extents::<S, N>(y);
                let (left, right) = extents::<S, N>(x);
                let is_near = first_lanes(simd, columns.len - at)
                    & low.simd_le(start.y + margin)
                    & high.simd_ge(start.y - margin)
                    & left.simd_le(start.x + margin);
                let [from, to] = [y[0] - start.y, y[N - 1] - start.y];
                let is_sure = is_near
                    & right.simd_lt(start.x - margin)
                    & from.abs().min(to.abs()).simd_gt(margin);
                // A set mask is −1.
                let falls = to.simd_gt(0.0).to_vector() - from.simd_gt(0.0).to_vector();
                crossed += falls & is_sure.to_vector();
                for lane in set_bits((is_near & !is_sure).to_bitmask()) {
                    doubtful.push(number * PAGE + at + lane);
                }
            }
        }
        crossed.reduce_sum()
    }
}

#[cfg(test)]
mod tests {
    use inkspan_simd::dispatch;

    use super::*;
    use crate::overlap::resolve::bands::Bands;
    use crate::samples::{outlines, plain, segments_of, vector_levels};

    /// Casts a ray from the start of every seventh segment, in all three ways.
    fn check<const N: usize>(segments: &Segments, ray: Ray) {
        let mut bands = Bands::default();
        for segment in (0..segments.len).step_by(7) {
            let hull = segments.get::<N>(segment);
            let [x, y] = ray.orient(hull.x[0], hull.y[0]);
            let start = Point::new(x, y);
            let margin = 0.25;
            let scan = Scan { ray, start, margin };
            let mut expected = Vec::new();
            let crossed = scan.count::<N>(segments, 0..segments.len, &mut expected);
            assert!(expected.contains(&segment));
            for cpu in vector_levels() {
                let mut doubtful = Vec::new();
                let in_lanes = dispatch!(
                    cpu,
                    simd => scan.count_in_lanes::<_, N>(simd, segments, &mut doubtful),
                    plain => unreachable!()
                );
                assert_eq!((in_lanes, &doubtful), (crossed, &expected));
            }
            let mut doubtful = Vec::new();
            let near = bands.near::<N>(segments, ray, y, margin);
            let by_index = scan.count::<N>(segments, near, &mut doubtful);
            doubtful.sort_unstable();
            assert_eq!((by_index, doubtful), (crossed, expected));
        }
    }

    #[test]
    fn the_vector_pass_and_the_index_find_what_the_plain_loop_does() {
        for outline in outlines() {
            let segments = segments_of(&outline, plain());
            for ray in [Ray::leaving(0.0, 1.0), Ray::leaving(1.0, 0.0)] {
                if segments.are_cubic {
                    check::<4>(&segments, ray);
                } else {
                    check::<3>(&segments, ray);
                }
            }
        }
    }
}
