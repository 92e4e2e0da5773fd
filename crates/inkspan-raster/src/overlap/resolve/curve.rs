//! Curves in `f64`, each standing for one fixed polyline.
//!
//! A curve is halved a set number of times, and is exactly the chords of the halves that result.
//! Every question about it gets an answer for that same polyline, so answers never contradict each
//! other, as those about true curves would near a tangent.

use crate::bezier::{Vector, sag};

/// Halving further would gain nothing over the rounding of `f32` coordinates.
const MAX_DEPTH: u32 = 14;

/// How many binary digits `value` has before its point: 0 below 1, 1 below 2, 2 below 4, and so on.
#[inline(always)]
fn bits_before_point(value: f64) -> u32 {
    const EXPONENT_OF_HALF: u32 = 1022;
    let exponent = (value.to_bits() >> 52) & 0x7FF;
    (exponent as u32).saturating_sub(EXPONENT_OF_HALF)
}

/// One of the straight pieces that a [`Curve`] stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chord {
    pub(crate) start: Vector,
    pub(crate) end: Vector,
    /// The parameter at which it starts on its segment, and its share of that parameter.
    pub(crate) t: f64,
    pub(crate) share: f64,
}

/// A segment, or one of the pieces that halving it gives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Curve<const N: usize> {
    pub(crate) points: [Vector; N],
    /// The parameter at which the piece starts on its segment, from 0 to 1.
    pub(crate) t: f64,
    /// The piece's share of its segment's parameter.
    pub(crate) share: f64,
    /// The halvings that are left. At zero, the piece stands for its chord.
    pub(crate) depth: u32,
}

impl<const N: usize> Curve<N> {
    /// A whole segment, to be halved until it strays no more than 1 / `fineness` from its chords.
    #[inline(always)]
    pub(crate) fn new(points: [Vector; N], fineness: f64) -> Self {
        let excess = sag(&points) * fineness;
        // Each halving quarters the sag, so the depth is half the number of bits in the excess,
        // rounded up.
        let depth = bits_before_point(excess).div_ceil(2);
        Self {
            points,
            t: 0.0,
            share: 1.0,
            depth: depth.min(MAX_DEPTH),
        }
    }

    #[inline(always)]
    pub(crate) fn start(&self) -> Vector {
        self.points[0]
    }

    #[inline(always)]
    pub(crate) fn end(&self) -> Vector {
        self.points[N - 1]
    }

    #[inline(always)]
    pub(crate) fn chord(&self) -> Vector {
        self.end() - self.start()
    }

    /// Splits the piece in the middle by de Casteljau's construction. The depth must not be zero.
    #[inline(always)]
    pub(crate) fn halves(&self) -> [Self; 2] {
        let mut first = self.points;
        let mut second = self.points;
        for (step, point) in first.iter_mut().enumerate().skip(1) {
            for k in 0..N - step {
                second[k] = (second[k] + second[k + 1]) * 0.5;
            }
            *point = second[0];
        }
        let share = self.share * 0.5;
        let depth = self.depth - 1;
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

    /// The line between the piece's ends, which it stands for if its depth is zero.
    #[inline(always)]
    pub(crate) fn as_chord(&self) -> Chord {
        Chord {
            start: self.start(),
            end: self.end(),
            t: self.t,
            share: self.share,
        }
    }

    /// The chord with the given number, from 0 to 2^`depth` − 1. Its ends are those that halving
    /// gives, to within the rounding of `f64`, and exactly so at the ends of the piece.
    #[inline(always)]
    pub(crate) fn nth_chord(&self, number: i32) -> Chord {
        const EXPONENT_OF_ONE: u64 = 1023;
        let step = f64::from_bits((EXPONENT_OF_ONE - u64::from(self.depth)) << 52);
        let from = f64::from(number) * step;
        Chord {
            start: self.point_at(from),
            end: self.point_at(from + step),
            t: self.t + self.share * from,
            share: self.share * step,
        }
    }

    /// Bernstein's form is exact at both ends.
    #[inline(always)]
    fn point_at(&self, t: f64) -> Vector {
        let points = &self.points;
        let rest = 1.0 - t;
        if N == 3 {
            (points[0] * (rest * rest) + points[2] * (t * t)) + points[1] * (2.0 * rest * t)
        } else {
            let inner = (points[1] * rest + points[2] * t) * (3.0 * rest * t);
            (points[0] * (rest * rest * rest) + points[N - 1] * (t * t * t)) + inner
        }
    }

    /// The chord of a whole segment on which `t` falls, which is less than 1.
    #[inline(always)]
    pub(crate) fn chord_at(&self, t: f64) -> Chord {
        self.nth_chord((t * f64::from(1 << self.depth)) as i32)
    }

    /// Calls `take` with the start and end of each chord, in order.
    pub(crate) fn for_each_chord(&self, take: &mut impl FnMut(Vector, Vector)) {
        if self.depth == 0 {
            return take(self.start(), self.end());
        }
        for half in &self.halves() {
            half.for_each_chord(take);
        }
    }
}
