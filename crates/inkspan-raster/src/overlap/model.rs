//! The outline in general position: every joint is nudged by a different, tiny amount.
//!
//! Shared edges, coincident points and tangents are the common case in fonts. After the nudges there
//! are only plain crossings, which `f64` tells apart with bits to spare.

use alloc::vec::Vec;

use super::curve::Curve;
use super::screen::Screen;
use crate::bezier::{Vector, points_of};
use crate::segments::Segments;

/// How far the polylines may stray from the curves, in pixels. It moves a pixel by at most an
/// eighth of a level.
pub(super) const PIXEL_TOLERANCE: f64 = 1.0 / 2048.0;

/// The size of the nudges, as a share of the outline's: a few times the rounding of `f32`, and far
/// below the screen's margin.
const NUDGE: f64 = 1.0 / (1 << 21) as f64;

pub(super) struct Model<'a, const N: usize> {
    pub(super) segments: &'a Segments,
    pub(super) screen: &'a Screen,
    /// What the model's coordinates are measured from, to save precision for the nudges.
    pub(super) origin: Vector,
    /// For each segment, the way out of the ink at its start. Empty if it does not matter.
    swell: &'a [Vector],
    nudge: f64,
    /// The reciprocal of how far the polylines may stray from the curves.
    fineness: f64,
    seed: u32,
}

impl<'a, const N: usize> Model<'a, N> {
    #[inline]
    pub(super) fn for_pixels(segments: &'a Segments, screen: &'a Screen) -> Self {
        let nudge = (f64::from(segments.size()) * NUDGE).min(PIXEL_TOLERANCE / 4.0);
        Self {
            segments,
            screen,
            origin: segments.min.into(),
            swell: &[],
            nudge,
            fineness: 1.0 / PIXEL_TOLERANCE,
            seed: 0,
        }
    }

    /// A model whose ink swells a little, so that shapes which abut leave no hairline between them.
    pub(super) fn for_contours(
        segments: &'a Segments,
        screen: &'a Screen,
        swell: &'a [Vector],
        seed: u32,
    ) -> Self {
        let nudge = f64::from(segments.size()) * NUDGE;
        Self {
            segments,
            screen,
            origin: segments.min.into(),
            swell,
            nudge,
            fineness: 0.5 / nudge,
            seed,
        }
    }

    #[inline(always)]
    pub(super) fn curve(&self, segment: usize) -> Curve<N> {
        let mut curve = Curve::new(points_of(self.segments.get::<N>(segment)), self.fineness);
        let successor = self.screen.survey.successor(segment);
        let (at_start, at_end) = (self.joint_shift(segment), self.joint_shift(successor));
        for (k, point) in curve.points.iter_mut().enumerate() {
            // A handle moves with its end, so that one of no length gains no hook.
            let shift = match (2 * k).cmp(&(N - 1)) {
                core::cmp::Ordering::Less => at_start,
                core::cmp::Ordering::Equal => (at_start + at_end) * 0.5,
                core::cmp::Ordering::Greater => at_end,
            };
            *point = *point - self.origin + shift;
        }
        // With fewer than three joints, a contour could still lie on itself. A retry takes no chances.
        if self.screen.survey.successor(successor) == segment || self.seed > 0 {
            curve.depth = curve.depth.max(2);
            for k in 1..N - 1 {
                curve.points[k] = curve.points[k] + self.jitter(segment | k << 16) * self.nudge;
            }
        }
        curve
    }

    #[inline(always)]
    fn joint_shift(&self, segment: usize) -> Vector {
        let jitter = self.jitter(segment);
        self.swell
            .get(segment)
            .map_or(jitter, |&swell| swell + jitter * 0.125)
            * self.nudge
    }

    /// A fixed, patternless vector within ±1.
    #[inline(always)]
    fn jitter(&self, key: usize) -> Vector {
        let mut bits =
            (key as u64 + 1 + (u64::from(self.seed) << 20)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        bits = (bits ^ bits >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
        bits ^= bits >> 29;
        Vector::new(f64::from(bits as i32), f64::from((bits >> 32) as i32))
            * (1.0 / 2_147_483_648.0)
    }
}

/// Finds, for each segment's start, the step that moves both segments there out of the ink by one to
/// two units. Each contour gets another distance, so that shared edges run side by side.
pub(super) fn find_swell<const N: usize>(segments: &Segments, swell: &mut Vec<Vector>) {
    let points = |segment| points_of(segments.get::<N>(segment));
    let origin = Vector::from(segments.min);
    let sweep = |points: [Vector; N]| {
        (1..N).map(move |k| (points[k - 1] - origin).cross(points[k] - origin))
    };
    let ink_is_on_left = (0..segments.len).map(points).flat_map(sweep).sum::<f64>() > 0.0;
    swell.clear();
    for (index, contour) in segments.contours().enumerate() {
        let distance =
            (1.0 + (index * 5 % 13) as f64 / 13.0) * if ink_is_on_left { -1.0 } else { 1.0 };
        let mut previous = contour.end - 1;
        for segment in contour {
            let arriving = heading(points_of(segments.get::<N>(previous).reversed())) * -1.0;
            let leaving = heading(points(segment));
            let mitre = (arriving + leaving) * (distance / (1.0 + arriving.dot(leaving)).max(0.5));
            swell.push(Vector::new(-mitre.y, mitre.x));
            previous = segment;
        }
    }
}

/// The unit vector along which a curve sets out.
fn heading<const N: usize>(points: [Vector; N]) -> Vector {
    let step = points[1..]
        .iter()
        .map(|&point| point - points[0])
        .find(|step| step.size() > 0.0);
    step.map_or(Vector::default(), |step| {
        step * (1.0 / libm::sqrt(step.dot(step)))
    })
}
