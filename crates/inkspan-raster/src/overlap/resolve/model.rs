//! The outline in general position: every joint is nudged by a different, tiny amount.
//!
//! Shared edges, coincident points and tangents are the common case in fonts. After the nudges
//! there are only plain crossings, which `f64` tells apart with bits to spare.

use core::cmp::Ordering;

use super::curve::Curve;
use crate::bezier::{Vector, points_of};
use crate::overlap::prove::Proof;
use crate::segments::Segments;

/// How far the polylines may stray from the curves, in pixels. It moves a pixel by at most an
/// eighth of a grey value.
pub(crate) const PIXEL_TOLERANCE: f64 = 1.0 / 2048.0;

/// The size of the nudges, as a share of the outline's: a few times the rounding of `f32`, and far
/// below the proof's margin.
const NUDGE: f64 = 1.0 / (1 << 21) as f64;

/// Gives each segment as a nudged [`Curve`], on demand.
pub(crate) struct Model<'a, const N: usize> {
    pub(crate) segments: &'a Segments,
    pub(crate) proof: &'a Proof,
    /// The model's coordinates are measured from this point, to save precision for the nudges.
    pub(crate) origin: Vector,
    /// For each segment, the way out of the ink at its start. A model for pixels needs none.
    outsets: &'a [Vector],
    /// The size of the nudges, in the outline's units.
    nudge: f64,
    /// The reciprocal of how far the polylines may stray from the curves.
    fineness: f64,
    /// The number of the attempt, which picks the nudges.
    seed: u32,
}

impl<'a, const N: usize> Model<'a, N> {
    /// A model that is as fine as a bitmap can show, in which a pixel is `pixel` units wide.
    #[inline]
    pub(crate) fn for_pixels(segments: &'a Segments, proof: &'a Proof, pixel: f32) -> Self {
        let tolerance = f64::from(pixel) * PIXEL_TOLERANCE;
        let nudge = (f64::from(segments.size()) * NUDGE).min(tolerance / 4.0);
        Self {
            segments,
            proof,
            origin: segments.min.into(),
            outsets: &[],
            nudge,
            fineness: 1.0 / tolerance,
            seed: 0,
        }
    }

    /// A model whose ink grows a little, so that shapes which abut leave no hairline between them.
    pub(crate) fn for_contours(
        segments: &'a Segments,
        proof: &'a Proof,
        outsets: &'a [Vector],
        seed: u32,
    ) -> Self {
        let nudge = f64::from(segments.size()) * NUDGE;
        Self {
            segments,
            proof,
            origin: segments.min.into(),
            outsets,
            nudge,
            fineness: 0.5 / nudge,
            seed,
        }
    }

    #[inline(always)]
    pub(crate) fn curve(&self, segment: usize) -> Curve<N> {
        let mut curve = Curve::new(points_of(self.segments.get::<N>(segment)), self.fineness);
        let successor = self.proof.successors[segment] as usize;
        let at_start = self.joint_shift(segment);
        let at_end = self.joint_shift(successor);
        for (k, point) in curve.points.iter_mut().enumerate() {
            // A handle moves with its end, so that one of no length gains no hook.
            let shift = match (2 * k).cmp(&(N - 1)) {
                Ordering::Less => at_start,
                Ordering::Equal => (at_start + at_end) * 0.5,
                Ordering::Greater => at_end,
            };
            *point = *point - self.origin + shift;
        }
        // With fewer than three joints, a contour could still lie on itself, so its handles are
        // nudged as well. A retry does that to every contour.
        let has_few_joints = self.proof.successors[successor] as usize == segment;
        if has_few_joints || self.seed > 0 {
            curve.depth = curve.depth.max(2);
            for k in 1..N - 1 {
                curve.points[k] = curve.points[k] + self.jitter(segment, k) * self.nudge;
            }
        }
        curve
    }

    /// How far the joint at the start of `segment` moves.
    #[inline(always)]
    fn joint_shift(&self, segment: usize) -> Vector {
        let jitter = self.jitter(segment, 0);
        let direction = match self.outsets.get(segment) {
            Some(&outset) => outset + jitter * 0.125,
            None => jitter,
        };
        direction * self.nudge
    }

    /// A vector within ±1 that is a hash of the seed, a segment and one of its control points.
    #[inline(always)]
    fn jitter(&self, segment: usize, control_point: usize) -> Vector {
        // The key has 16 bits of the segment, 4 of the point, 12 of the seed, and the rest.
        let low_bits = (segment & 0xFFFF) | (control_point << 16);
        let key =
            low_bits as u64 + 1 + (u64::from(self.seed) << 20) + ((segment as u64 >> 16) << 32);
        let mut hash = key.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        hash = (hash ^ (hash >> 32)).wrapping_mul(0xD6E8_FEB8_6659_FD93);
        hash ^= hash >> 29;
        let low_half = f64::from(hash as i32);
        let high_half = f64::from((hash >> 32) as i32);
        Vector::new(low_half, high_half) * (1.0 / 2_147_483_648.0)
    }
}
