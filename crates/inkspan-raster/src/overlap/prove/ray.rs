//! Counts the chords that a ray crosses, which gives a winding number.
//!
//! Winding numbers count counter-clockwise with y up, so the left side of a segment has one more
//! than its right.

use core::hint::select_unpredictable;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{load, vectors};

use crate::segments::PAGE;

/// A ray runs towards lower x. It may do so in the transposed plane, where x and y are swapped, so
/// that it never runs along the segment from which it starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ray {
    pub(crate) is_transposed: bool,
    /// Whether its own segment runs towards lower y.
    falls: bool,
}

impl Ray {
    /// The ray for a segment that runs by `dx` and `dy`. It takes the axis that is nearer to a
    /// right angle with the segment.
    #[inline(always)]
    pub(crate) fn leaving(dx: f32, dy: f32) -> Self {
        let is_transposed = dx.abs() > dy.abs();
        Self {
            is_transposed,
            falls: (is_transposed & (dx < 0.0)) | (!is_transposed & (dy < 0.0)),
        }
    }

    /// Swaps an x and a y if the ray runs in the transposed plane.
    #[inline(always)]
    pub(crate) fn orient<T: Copy>(self, x: T, y: T) -> [T; 2] {
        [
            select_unpredictable(self.is_transposed, y, x),
            select_unpredictable(self.is_transposed, x, y),
        ]
    }

    /// The winding number on the left of the ray's segment, given how many more of the other
    /// segments that it crosses fall than rise.
    #[inline(always)]
    pub(crate) fn winding_on_left(self, crossed: i32) -> i32 {
        // The ray leaves a falling segment on its right, and the left has one more. Transposing is
        // a reflection, which swaps the sides and negates the winding number.
        let on_left = crossed + i32::from(self.falls);
        select_unpredictable(self.is_transposed, 1 - on_left, on_left)
    }
}

/// Gives 1 if a chord falls across the ray from `start`, −1 if it rises across it, and otherwise 0.
#[inline(always)]
pub(super) fn crossing(start: [f32; 2], from: [f32; 2], to: [f32; 2]) -> i32 {
    let [x0, y0] = [from[0] - start[0], from[1] - start[1]];
    let [x1, y1] = [to[0] - start[0], to[1] - start[1]];
    let starts_above = y0 > 0.0;
    // The sign of the ends' cross product tells on which side of `start` the chord passes.
    let passes_on_left = starts_above ^ (x0 * y1 <= y0 * x1);
    (i32::from(starts_above) - i32::from(y1 > 0.0)) * i32::from(passes_on_left)
}

/// The vector twin of [`crossing`].
#[inline(always)]
pub(super) fn crossings<S: Simd>(
    start: [S::f32s; 2],
    from: [S::f32s; 2],
    to: [S::f32s; 2],
) -> S::i32s {
    let [x0, y0] = [from[0] - start[0], from[1] - start[1]];
    let [x1, y1] = [to[0] - start[0], to[1] - start[1]];
    let starts_above = y0.simd_gt(0.0);
    let passes_on_left = starts_above ^ (x0 * y1).simd_le(y0 * x1);
    // A set mask is −1.
    (y1.simd_gt(0.0).to_vector() - starts_above.to_vector()) & passes_on_left.to_vector()
}

/// Sums the crossings of the ray from `start` with `len` chords, whose ends are in `x` and `y`.
#[inline(always)]
pub(super) fn count_page(start: [f32; 2], x: [&[f32]; 2], y: [&[f32]; 2], len: usize) -> i32 {
    // Few chords reach from one side of the ray's line to the other. Listing those first takes no
    // unpredictable branch.
    let mut straddling = [0_u8; PAGE];
    let mut count = 0;
    for (at, (&from, &to)) in y[0][..len].iter().zip(&y[1][..len]).enumerate() {
        straddling[count % PAGE] = at as u8;
        count += usize::from((from > start[1]) != (to > start[1]));
    }
    let mut crossed = 0;
    for &at in &straddling[..count] {
        let at = usize::from(at);
        crossed += crossing(start, [x[0][at], y[0][at]], [x[1][at], y[1][at]]);
    }
    crossed
}

/// The vector twin of [`count_page`]. The last vector is filled up with chords of no length, which
/// cross nothing.
#[inline(always)]
pub(super) fn count_page_in_lanes<S: Simd>(
    simd: S,
    start: [f32; 2],
    x: [&[f32]; 2],
    y: [&[f32]; 2],
    len: usize,
) -> i32 {
    let start = [
        S::f32s::splat(simd, start[0]),
        S::f32s::splat(simd, start[1]),
    ];
    let mut crossed = S::i32s::splat(simd, 0);
    for at in vectors::<S>(0..len) {
        let from = [load(simd, x[0], at), load(simd, y[0], at)];
        let to = [load(simd, x[1], at), load(simd, y[1], at)];
        crossed += crossings::<S>(start, from, to);
    }
    crossed.reduce_sum()
}
