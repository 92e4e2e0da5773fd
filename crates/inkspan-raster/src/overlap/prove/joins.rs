//! Shows that a segment meets its successor only where they join, and that it does not loop.
//!
//! Seen from the join, one segment leads *back* and the other leads *on*. Each lies within the hull
//! of its control points, so a line through the join that separates those points proves the claim.
//!
//! ```text
//!    back   :   on          back \    / on
//!   o---.   :   .--o              \  /
//!        '--J--'                   \/
//!           : bisector             J
//! ```

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use inkspan_simd::FloatLanes;
use inkspan_simd::lanes::{first_lanes, load, set_bits, vectors};

use crate::float::{Number, greater, lesser};
use crate::segments::{Hull, Hulls, PAGE, Segments};

/// Adds to `candidates` each pair of neighbours that may meet elsewhere than at their join, and
/// each segment that may loop, paired with itself.
pub(super) fn check<const N: usize>(
    segments: &Segments,
    margin: f32,
    candidates: &mut Vec<[u32; 2]>,
) {
    for contour in segments.contours() {
        let mut own = contour.end - 1;
        let mut hull = segments.get::<N>(own);
        for successor in contour {
            let following = segments.get::<N>(successor);
            if !meet_only_at_join(hull, following, margin) {
                candidates.extend(pair_at_join(own, successor));
            }
            if may_loop(hull, margin) {
                candidates.push([own as u32; 2]);
            }
            own = successor;
            hull = following;
        }
    }
}

/// The pair that a segment makes with its successor, lower first. In a contour of fewer than three
/// segments, the join that closes it brings no new pair.
#[inline(always)]
pub(super) fn pair_at_join(segment: usize, successor: usize) -> Option<[u32; 2]> {
    let is_new = successor > segment || successor + 1 < segment;
    is_new.then_some([segment.min(successor) as u32, segment.max(successor) as u32])
}

#[inline(always)]
fn meet_only_at_join<const N: usize>(
    first: Hull<f32, N>,
    second: Hull<f32, N>,
    margin: f32,
) -> bool {
    let back = from_start(first.reversed());
    let on = from_start(second);

    // Most joins are no sharper than a right angle, which takes no square root to show. If no
    // control point of one has a positive dot product with any of the other, then the same holds
    // for all their points, so they share only the join.
    let is_long = |hull: Hull<f32, N>| hull.x[N - 1].abs() + hull.y[N - 1].abs() > 2.0 * margin;
    let mut is_blunt = is_long(back) & is_long(on);
    for i in 1..N {
        for j in 1..N {
            is_blunt &= dot(back, i, on, j) <= 0.0;
        }
    }
    // A segment that first backs away would pass through the join again, and a nudge could then make
    // it cross the other there.
    for k in 1..N - 1 {
        is_blunt &= (dot(back, k, back, N - 1) >= 0.0) & (dot(on, k, on, N - 1) >= 0.0);
    }
    if is_blunt {
        return true;
    }

    let back_length = libm::sqrtf(dot(back, N - 1, back, N - 1));
    let on_length = libm::sqrtf(dot(on, N - 1, on, N - 1));
    // This is how far a product of the two chords must be from zero, for rounding not to matter.
    let threshold = greater(back_length, on_length) * margin;

    // At a smooth join or an ordinary corner, the line that halves the angle of the chords
    // separates the segments.
    let [normal_x, normal_y] = bisector_normal(back, back_length, on, on_length);
    let mut is_bisected = back_length * on_length - dot(back, N - 1, on, N - 1) > threshold;
    for k in 1..N - 1 {
        is_bisected &= back.x[k] * normal_x + back.y[k] * normal_y <= 0.0;
        is_bisected &= on.x[k] * normal_x + on.y[k] * normal_y >= 0.0;
    }
    if is_bisected {
        return true;
    }

    // At a sharp corner, every control point of one lies well to one side of all those of the
    // other.
    let mut least_turn = f32::MAX;
    let mut most_turn = f32::MIN;
    for i in 1..N {
        for j in 1..N {
            least_turn = lesser(least_turn, cross(back, i, on, j));
            most_turn = greater(most_turn, cross(back, i, on, j));
        }
    }
    least_turn > threshold || most_turn < -threshold
}

/// A quadratic cannot loop, and nor can a cubic that only ever advances along its chord. It
/// advances if both inner control points project onto the chord, even if they do so in reverse
/// order. The chord must be longer than the margin, or a nudge could swap the ends of a hairpin.
#[inline(always)]
fn may_loop<const N: usize>(hull: Hull<f32, N>, margin: f32) -> bool {
    if N == 3 {
        return false;
    }
    let [first, second, whole] = advances(hull);
    let is_within = |advance: f32| (advance >= 0.0) & (advance <= whole);
    !(is_within(first) & is_within(second) & (whole > margin * margin))
}

/// Measures the other control points from the first, which is left as it is.
#[inline(always)]
fn from_start<T: Number, const N: usize>(mut hull: Hull<T, N>) -> Hull<T, N> {
    for k in 1..N {
        hull.x[k] = hull.x[k] - hull.x[0];
        hull.y[k] = hull.y[k] - hull.y[0];
    }
    hull
}

/// The dot product of control point `i` of `a` and control point `j` of `b`.
#[inline(always)]
fn dot<T: Number, const N: usize>(a: Hull<T, N>, i: usize, b: Hull<T, N>, j: usize) -> T {
    a.x[i] * b.x[j] + a.y[i] * b.y[j]
}

/// The cross product of control point `i` of `a` and control point `j` of `b`.
#[inline(always)]
fn cross<T: Number, const N: usize>(a: Hull<T, N>, i: usize, b: Hull<T, N>, j: usize) -> T {
    a.x[i] * b.y[j] - a.y[i] * b.x[j]
}

/// The difference of the two chords, each scaled by the other's length so that they are equally
/// long.
#[inline(always)]
fn bisector_normal<T: Number, const N: usize>(
    back: Hull<T, N>,
    back_length: T,
    on: Hull<T, N>,
    on_length: T,
) -> [T; 2] {
    [
        on.x[N - 1] * back_length - back.x[N - 1] * on_length,
        on.y[N - 1] * back_length - back.y[N - 1] * on_length,
    ]
}

/// How far along its chord a cubic's two control points and its end lie, times the chord's length.
#[inline(always)]
fn advances<T: Number, const N: usize>(hull: Hull<T, N>) -> [T; 3] {
    let hull = from_start(hull);
    [
        dot(hull, 1, hull, N - 1),
        dot(hull, 2, hull, N - 1),
        dot(hull, N - 1, hull, N - 1),
    ]
}

/// Each contour's first segment, stored at the index of its last. The vector pass takes that
/// segment's successor from here, so it need not stop between contours.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(super) struct FirstSegments {
    /// The first control point is left out, since it is the last segment's end.
    x: [[f32; PAGE]; 3],
    y: [[f32; PAGE]; 3],
}

impl Default for FirstSegments {
    fn default() -> Self {
        Self {
            x: [[0.0; _]; 3],
            y: [[0.0; _]; 3],
        }
    }
}

impl FirstSegments {
    /// The vector twin of [`check`].
    #[inline(always)]
    pub(super) fn check_in_lanes<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        margin: f32,
        candidates: &mut Vec<[u32; 2]>,
    ) {
        let mut contours = segments.contours().peekable();
        let mut first = 0;
        while first < segments.len {
            let mut last_bits = [0_u64; PAGE / 64];
            while let Some(contour) = contours.next_if(|contour| contour.end <= first + PAGE) {
                let first_segment = segments.get::<N>(contour.start);
                let last = (contour.end - 1) % PAGE;
                last_bits[last / 64] |= 1 << (last % 64);
                for k in 1..N {
                    self.x[k - 1][last] = first_segment.x[k];
                    self.y[k - 1][last] = first_segment.y[k];
                }
            }
            let page = &segments.pages[first / PAGE];
            let count = PAGE.min(segments.len - first);
            for at in vectors::<S>(0..count) {
                let is_last = S::mask32s::from_bitmask(simd, last_bits[at / 64] >> (at % 64));
                let hulls = page.load::<S, N>(simd, at);
                let mut following = page.load::<S, N>(simd, at + 1);
                following.x[0] = hulls.x[N - 1];
                following.y[0] = hulls.y[N - 1];
                for k in 1..N {
                    following.x[k] = is_last.select(load(simd, &self.x[k - 1], at), following.x[k]);
                    following.y[k] = is_last.select(load(simd, &self.y[k - 1], at), following.y[k]);
                }
                let present = first_lanes(simd, count - at);
                let is_doubtful = present & !is_clear_by_bisector::<S, N>(hulls, following, margin);
                if is_doubtful.any_true() {
                    check_closely::<N>(
                        segments,
                        first + at,
                        is_doubtful.to_bitmask(),
                        margin,
                        candidates,
                    );
                }
            }
            first += PAGE;
        }
    }
}

/// The lanes in which the bisector separates the two segments, and the first cannot loop.
#[inline(always)]
fn is_clear_by_bisector<S: Simd, const N: usize>(
    first: Hulls<S, N>,
    second: Hulls<S, N>,
    margin: f32,
) -> S::mask32s {
    let back = from_start(first.reversed());
    let on = from_start(second);
    let back_length = dot(back, N - 1, back, N - 1).sqrt();
    let on_length = dot(on, N - 1, on, N - 1).sqrt();
    let threshold = back_length.greater(on_length) * margin;
    let [normal_x, normal_y] = bisector_normal(back, back_length, on, on_length);
    let mut is_clear = (back_length * on_length - dot(back, N - 1, on, N - 1)).simd_gt(threshold);
    for k in 1..N - 1 {
        is_clear &= (back.x[k] * normal_x + back.y[k] * normal_y).simd_le(0.0);
        is_clear &= (on.x[k] * normal_x + on.y[k] * normal_y).simd_ge(0.0);
    }
    if N == 4 {
        let [first, second, whole] = advances(first);
        is_clear &= first.lesser(second).simd_ge(0.0)
            & first.greater(second).simd_le(whole)
            & whole.simd_gt(margin * margin);
    }
    is_clear
}

/// Runs all the tests of [`check`] on the few segments that the bisector left in doubt. Bit `i` of
/// `chosen` stands for segment `first + i`.
#[inline(never)]
fn check_closely<const N: usize>(
    segments: &Segments,
    first: usize,
    chosen: u64,
    margin: f32,
    candidates: &mut Vec<[u32; 2]>,
) {
    for lane in set_bits(chosen) {
        let own = first + lane;
        let successor = segments.successor(own);
        let hull = segments.get::<N>(own);
        if !meet_only_at_join(hull, segments.get(successor), margin) {
            candidates.extend(pair_at_join(own, successor));
        }
        if may_loop(hull, margin) {
            candidates.push([own as u32; 2]);
        }
    }
}
