//! Proofs, in lanes, that a segment meets its successor only where they join, and never itself.

use fearless_simd::prelude::*;

use crate::segments::{Hull, Hulls};

/// Includes the `present` lanes in which `first` and `second`, which starts where it ends, share
/// no other point.
#[inline(always)]
pub(crate) fn meet_only_at_join<S: Simd, const N: usize>(
    first: Hulls<S, N>,
    second: Hulls<S, N>,
    present: S::mask32s,
    margin: f32,
) -> S::mask32s {
    let (back, on) = (
        from_start::<S, N>(first.reversed()),
        from_start::<S, N>(second),
    );
    let (back_x, back_y, on_x, on_y) = (back.x[N - 1], back.y[N - 1], on.x[N - 1], on.y[N - 1]);
    let (back_length, on_length) = (
        (back_x * back_x + back_y * back_y).sqrt(),
        (on_x * on_x + on_y * on_y).sqrt(),
    );
    let least = back_length.max(on_length) * margin;

    // At a smooth join or a plain corner, the line that halves the angle of the chords separates
    // them.
    let (across_x, across_y) = (
        on_x * back_length - back_x * on_length,
        on_y * back_length - back_y * on_length,
    );
    let mut bisected = (back_length * on_length - (back_x * on_x + back_y * on_y)).simd_gt(least);
    for k in 1..N - 1 {
        bisected &= (back.x[k] * across_x + back.y[k] * across_y).simd_le(0.0);
        bisected &= (on.x[k] * across_x + on.y[k] * across_y).simd_ge(0.0);
    }

    if (bisected | !present).all_true() {
        return present;
    }

    // At a sharp corner, every control point of one lies well to one side of all those of the
    // other.
    let turn = back_x * on_y - back_y * on_x;
    let (mut least_turn, mut most_turn) = (turn, turn);
    for i in 1..N {
        for j in 1..N {
            let turn = back.x[i] * on.y[j] - back.y[i] * on.x[j];
            (least_turn, most_turn) = (least_turn.min(turn), most_turn.max(turn));
        }
    }
    bisected | least_turn.simd_gt(least) | most_turn.simd_lt(-least)
}

/// The lanes whose segment cannot loop. A cubic cannot if it only ever advances along its chord.
#[inline(always)]
pub(crate) fn cannot_loop<S: Simd, const N: usize>(simd: S, hulls: Hulls<S, N>) -> S::mask32s {
    if N == 3 {
        return S::mask32s::splat(simd, true);
    }
    let Hull { x, y } = from_start::<S, N>(hulls);
    let (first, second) = (
        x[1] * x[N - 1] + y[1] * y[N - 1],
        x[2] * x[N - 1] + y[2] * y[N - 1],
    );
    let whole = x[N - 1] * x[N - 1] + y[N - 1] * y[N - 1];
    // The middle leg may point backwards: with both controls within the chord, the ends outweigh
    // it.
    first.min(second).simd_ge(0.0) & first.max(second).simd_le(whole) & whole.simd_gt(0.0)
}

#[inline(always)]
fn from_start<S: Simd, const N: usize>(mut hulls: Hulls<S, N>) -> Hulls<S, N> {
    for k in 1..N {
        (hulls.x[k], hulls.y[k]) = (hulls.x[k] - hulls.x[0], hulls.y[k] - hulls.y[0]);
    }
    hulls
}
