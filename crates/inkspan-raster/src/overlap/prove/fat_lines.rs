//! The narrow phase: separates segments whose boxes meet, as those of slanted segments do.
//!
//! A *fat line* is the strip between two parallel lines that holds a segment. If one segment lies
//! wholly outside a fat line of another, they cannot meet. The strips along the two chords separate
//! segments that lie side by side, and the strips across them those that lie end to end.
//!
//! ```text
//!   - - - - - - .--. - - - - -
//!            .-'    '-.            along the chord
//!   - - - - o- - - - - -o - - -
//!           :           :          across it
//! ```

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use inkspan_simd::FloatLanes;
use inkspan_simd::lanes::{MAX_LANES, Shuffle, first_lanes, lanes, load, set_bits, vectors};

use crate::float::{Number, unpredictable_max, unpredictable_min};
use crate::segments::{Hull, Hulls, PAGE, Page};

/// The inner control points never weigh more than this in a point of a quadratic or of a cubic: it
/// is the peak of 2t(1 − t) or of 3t(1 − t). So a fat line can be narrower than the hull.
const fn inner_weight(control_points: usize) -> f32 {
    if control_points == 3 { 0.5 } else { 0.75 }
}

/// Whether a fat line shows that two segments are over `margin` apart.
#[inline(always)]
pub(super) fn separate<const N: usize>(a: Hull<f32, N>, b: Hull<f32, N>, margin: f32) -> bool {
    is_gap_along(a, b, chord_normal(a), margin)
        || is_gap_along(a, b, chord_normal(b), margin)
        || is_gap_along(a, b, chord(a), margin)
        || is_gap_along(a, b, chord(b), margin)
}

/// Whether the segments' fat lines with this normal are over `margin` apart.
#[inline(always)]
fn is_gap_along<const N: usize>(
    a: Hull<f32, N>,
    b: Hull<f32, N>,
    normal: [f32; 2],
    margin: f32,
) -> bool {
    let (a_low, a_high) = project(a, normal);
    let (b_low, b_high) = project(b, normal);
    // The normal is not of unit length. This sum bounds its length without a square root.
    let least_gap = (normal[0].abs() + normal[1].abs()) * margin;
    (b_low - a_high > least_gap) | (a_low - b_high > least_gap)
}

/// Bounds on the dot product of a segment's points with `normal`.
#[inline(always)]
fn project<const N: usize>(hull: Hull<f32, N>, normal: [f32; 2]) -> (f32, f32) {
    let along = dot_products(hull, normal);
    let low = unpredictable_min(along[0], along[N - 1]);
    let high = unpredictable_max(along[0], along[N - 1]);
    (
        unpredictable_min(
            low,
            low + (unpredictable_min(along[1], along[N - 2]) - low) * inner_weight(N),
        ),
        unpredictable_max(
            high,
            high + (unpredictable_max(along[1], along[N - 2]) - high) * inner_weight(N),
        ),
    )
}

#[inline(always)]
fn chord<T: Number, const N: usize>(hull: Hull<T, N>) -> [T; 2] {
    [hull.x[N - 1] - hull.x[0], hull.y[N - 1] - hull.y[0]]
}

#[inline(always)]
fn chord_normal<T: Number, const N: usize>(hull: Hull<T, N>) -> [T; 2] {
    [hull.y[0] - hull.y[N - 1], hull.x[N - 1] - hull.x[0]]
}

#[inline(always)]
fn dot_products<T: Number, const N: usize>(hull: Hull<T, N>, normal: [T; 2]) -> [T; N] {
    let mut products = hull.x;
    for (k, product) in products.iter_mut().enumerate() {
        *product = hull.x[k] * normal[0] + hull.y[k] * normal[1];
    }
    products
}

/// Adds to `candidates` those pairs of a page's segments that no fat line separates.
pub(super) fn check<const N: usize>(
    page: &Page,
    pairs: &[[u8; 2]],
    margin: f32,
    candidates: &mut Vec<[u32; 2]>,
) {
    for &[first, second] in pairs {
        if !separate::<N>(page.get(first.into()), page.get(second.into()), margin) {
            candidates.push([first.into(), second.into()]);
        }
    }
}

/// The vector twin of [`check`], for the first `count` of `pairs`. A vector of pairs follows those.
#[inline(always)]
pub(super) fn check_in_lanes<S: Simd, const N: usize>(
    simd: S,
    (page, len): (&Page, usize),
    (pairs, count): (&[[u8; 2]], usize),
    margin: f32,
    candidates: &mut Vec<[u32; 2]>,
) {
    for at in vectors::<S>(0..count) {
        let pairs = &pairs[at..at + lanes::<S>()];
        let [a, b] = if lanes::<S>() == MAX_LANES {
            pick_by_shuffling::<S, N>(simd, page, len, pairs)
        } else {
            [
                pick::<S, N>(simd, page, pairs, 0),
                pick::<S, N>(simd, page, pairs, 1),
            ]
        };
        let mut may_meet = first_lanes(simd, count - at)
            & !are_gaps_along::<S, N>(a, b, chord_normal(a), margin)
            & !are_gaps_along::<S, N>(a, b, chord_normal(b), margin);
        if may_meet.any_true() {
            may_meet &= !are_gaps_along::<S, N>(a, b, chord(a), margin)
                & !are_gaps_along::<S, N>(a, b, chord(b), margin);
            for lane in set_bits(may_meet.to_bitmask()) {
                candidates.push([pairs[lane][0].into(), pairs[lane][1].into()]);
            }
        }
    }
}

/// The first or the second segment of each of a vector of pairs.
#[inline(always)]
fn pick<S: Simd, const N: usize>(
    simd: S,
    page: &Page,
    pairs: &[[u8; 2]],
    which: usize,
) -> Hulls<S, N> {
    let mut hulls = Hull::filled(S::f32s::splat(simd, 0.0));
    for k in 0..N {
        let mut x = [0.0; MAX_LANES];
        let mut y = [0.0; MAX_LANES];
        for lane in 0..lanes::<S>() {
            x[lane] = page.x[k][usize::from(pairs[lane][which])];
            y[lane] = page.y[k][usize::from(pairs[lane][which])];
        }
        hulls.x[k] = S::f32s::from_slice(simd, &x[..lanes::<S>()]);
        hulls.y[k] = S::f32s::from_slice(simd, &y[..lanes::<S>()]);
    }
    hulls
}

/// Does what [`pick`] does, for both segments of each pair, on a page of `len` segments. The widest
/// vectors can take any lanes of two others in one instruction, which beats loading lane by lane.
#[inline(always)]
fn pick_by_shuffling<S: Simd, const N: usize>(
    simd: S,
    page: &Page,
    len: usize,
    pairs: &[[u8; 2]],
) -> [Hulls<S, N>; 2] {
    let mut words = [0; MAX_LANES];
    for lane in 0..lanes::<S>() {
        words[lane] = u16::from_le_bytes(pairs[lane]).into();
    }
    let words: S::i32s = load(simd, &words, 0);
    let numbers = [words & 0xFF, words >> 8];
    let window = 2 * lanes::<S>();
    let mut picked = [Hull::filled(S::f32s::splat(simd, 0.0)); 2];
    let mut first = 0;
    while first < len.min(PAGE) {
        let low = page.load::<S, N>(simd, first);
        let high = page.load::<S, N>(simd, first + lanes::<S>());
        for which in 0..2 {
            let is_reached = numbers[which].simd_ge(first as i32);
            let shuffle = Shuffle::<S>::new(numbers[which]);
            let Hull { x, y } = &mut picked[which];
            for k in 0..N {
                x[k] = is_reached.select(shuffle.apply(low.x[k], high.x[k]), x[k]);
                y[k] = is_reached.select(shuffle.apply(low.y[k], high.y[k]), y[k]);
            }
        }
        first += window;
    }
    picked
}

/// The vector twin of [`is_gap_along`].
#[inline(always)]
fn are_gaps_along<S: Simd, const N: usize>(
    a: Hulls<S, N>,
    b: Hulls<S, N>,
    normal: [S::f32s; 2],
    margin: f32,
) -> S::mask32s {
    let (a_low, a_high) = project_lanes::<S, N>(a, normal);
    let (b_low, b_high) = project_lanes::<S, N>(b, normal);
    let gap = (b_low - a_high).greater(a_low - b_high);
    gap.simd_gt((normal[0].abs() + normal[1].abs()) * margin)
}

/// The vector twin of [`project`].
#[inline(always)]
fn project_lanes<S: Simd, const N: usize>(
    hulls: Hulls<S, N>,
    normal: [S::f32s; 2],
) -> (S::f32s, S::f32s) {
    let along = dot_products(hulls, normal);
    let low = along[0].lesser(along[N - 1]);
    let high = along[0].greater(along[N - 1]);
    let (control_low, control_high) = if N == 3 {
        (along[1], along[1])
    } else {
        (along[1].lesser(along[2]), along[1].greater(along[2]))
    };
    (
        low.lesser(low + (control_low - low) * inner_weight(N)),
        high.greater(high + (control_high - high) * inner_weight(N)),
    )
}
