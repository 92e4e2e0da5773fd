//! Fat lines: the strips along and across a segment's chord that hold the whole segment. They
//! separate slanted segments, whose boxes overlap.

use fearless_simd::prelude::*;

use crate::segments::{Hulls, extent};

/// The points whose dot product with the normal lies from `low` to `high`.
#[derive(Clone, Copy)]
pub(crate) struct FatLines<S: Simd> {
    normal_x: S::f32s,
    normal_y: S::f32s,
    low: S::f32s,
    high: S::f32s,
}

impl<S: Simd> FatLines<S> {
    /// The fat lines round `hulls` that run along their chords, `margin` wider on each side.
    #[inline(always)]
    pub(crate) fn along<const N: usize>(hulls: Hulls<S, N>, margin: f32) -> Self {
        Self::new(
            hulls,
            hulls.y[0] - hulls.y[N - 1],
            hulls.x[N - 1] - hulls.x[0],
            margin,
        )
    }

    /// The fat lines that run across the chords, which separate segments that lie end to end.
    #[inline(always)]
    pub(crate) fn across<const N: usize>(hulls: Hulls<S, N>, margin: f32) -> Self {
        Self::new(
            hulls,
            hulls.x[N - 1] - hulls.x[0],
            hulls.y[N - 1] - hulls.y[0],
            margin,
        )
    }

    #[inline(always)]
    fn new<const N: usize>(
        hulls: Hulls<S, N>,
        normal_x: S::f32s,
        normal_y: S::f32s,
        margin: f32,
    ) -> Self {
        let (low, high) = project::<S, N>(hulls, normal_x, normal_y);
        let margin = (normal_x.abs() + normal_y.abs()) * margin;
        Self {
            normal_x,
            normal_y,
            low: low - margin,
            high: high + margin,
        }
    }

    /// The lanes in which the segment lies wholly outside the fat line.
    #[inline(always)]
    pub(crate) fn miss<const N: usize>(self, hulls: Hulls<S, N>) -> S::mask32s {
        let (low, high) = project::<S, N>(hulls, self.normal_x, self.normal_y);
        low.simd_gt(self.high) | high.simd_lt(self.low)
    }
}

/// Bounds on the dot product of a segment's points with a normal.
#[inline(always)]
fn project<S: Simd, const N: usize>(
    hulls: Hulls<S, N>,
    normal_x: S::f32s,
    normal_y: S::f32s,
) -> (S::f32s, S::f32s) {
    let mut along = hulls.x;
    for (k, along) in along.iter_mut().enumerate() {
        *along = hulls.x[k] * normal_x + hulls.y[k] * normal_y;
    }
    let (low, high) = extent::<S>(&[along[0], along[N - 1]]);
    let (control_low, control_high) = extent::<S>(&along[1..N - 1]);
    // The control points never weigh more than this in a point of the curve.
    let pull = if N == 3 { 0.5 } else { 0.75 };
    (
        low.min(low + (control_low - low) * pull),
        high.max(high + (control_high - high) * pull),
    )
}
