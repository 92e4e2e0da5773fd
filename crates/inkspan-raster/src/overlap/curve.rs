//! Curves in `f64`, each standing for one fixed polyline.
//!
//! A curve is halved a set number of times, and is exactly the chords of the halves that result.
//! Every question about it gets an answer for that same polyline, so answers never contradict each
//! other, as those about true curves would near a tangent.

use crate::bezier::{Vector, sag};

/// Halving further would gain nothing over the rounding of `f32` coordinates.
const MAX_DEPTH: u32 = 14;

/// A segment, or one of the parts that halving it gives.
#[derive(Clone, Copy, Debug)]
pub(super) struct Curve<const N: usize> {
    pub(super) points: [Vector; N],
    /// Where it starts on its segment, from 0 to 1.
    pub(super) t: f64,
    /// Its share of its segment.
    pub(super) share: f64,
    /// The halvings that are left. At zero it stands for its chord.
    pub(super) depth: u32,
}

impl<const N: usize> Curve<N> {
    /// A whole segment, to be halved until it strays no more than 1 / `fineness` from its chords.
    #[inline(always)]
    pub(super) fn new(points: [Vector; N], fineness: f64) -> Self {
        // Each halving quarters the sag, so the depth is half the exponent of the excess.
        let exponent = ((sag(&points) * fineness).to_bits() >> 52 & 0x7FF) as u32;
        Self {
            points,
            t: 0.0,
            share: 1.0,
            depth: (exponent.saturating_sub(1021) / 2).min(MAX_DEPTH),
        }
    }

    #[inline(always)]
    pub(super) fn start(&self) -> Vector {
        self.points[0]
    }

    #[inline(always)]
    pub(super) fn end(&self) -> Vector {
        self.points[N - 1]
    }

    #[inline(always)]
    pub(super) fn chord(&self) -> Vector {
        self.end() - self.start()
    }

    #[inline(always)]
    pub(super) fn halves(&self) -> [Self; 2] {
        let (mut first, mut second) = (self.points, self.points);
        for (step, point) in first.iter_mut().enumerate().skip(1) {
            for k in 0..N - step {
                second[k] = (second[k] + second[k + 1]) * 0.5;
            }
            *point = second[0];
        }
        let (share, depth) = (self.share * 0.5, self.depth - 1);
        [
            Self {
                points: first,
                t: self.t,
                share,
                depth,
            },
            Self {
                points: second,
                t: self.t + share,
                share,
                depth,
            },
        ]
    }

    /// The chord on which `t` falls.
    pub(super) fn chord_at(mut self, t: f64) -> Self {
        while self.depth > 0 {
            let [first, second] = self.halves();
            self = if t < second.t { first } else { second };
        }
        self
    }

    pub(super) fn for_each_chord(&self, take: &mut impl FnMut(Vector, Vector)) {
        match self.depth {
            0 => take(self.start(), self.end()),
            _ => self
                .halves()
                .iter()
                .for_each(|half| half.for_each_chord(take)),
        }
    }
}
