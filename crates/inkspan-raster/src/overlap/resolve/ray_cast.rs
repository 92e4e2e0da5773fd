//! Finds a winding number by casting a ray at the model's curves.
//!
//! The proof casts its rays at chords, which is valid only from a segment that is no candidate.
//! A contour without such a segment needs this slower cast, unless it crosses a contour whose
//! winding numbers are known.

use alloc::vec::Vec;

use inkspan_simd::{CpuToken, dispatch};

use super::bands::Bands;
use super::curve::Curve;
use super::model::Model;
use super::scan::Scan;
use crate::Error;
use crate::bezier::{Vector, range};
use crate::overlap::budget::Budget;
use crate::overlap::prove::{PROBE_T, Probe, Ray};
use crate::segments::{PAGE, Segments};

/// How far a segment must lie from a ray's start for the nudges not to matter, as a share of the
/// largest coordinate.
const MARGIN: f32 = 1.0 / 65536.0;

/// The segments that are looked at for one step of the budget, in a scan and in a band.
const SCANNED_PER_STEP: usize = 16;
const LISTED_PER_STEP: usize = 4;

/// So many rays scan all segments, which together costs about as much as building an index.
const MOST_SCANS: u32 = 24;

/// The scratch memory for casting rays.
#[derive(Clone, Debug, Default)]
pub(super) struct RayCaster {
    /// An index for the upright plane and one for the transposed plane.
    bands: [Bands; 2],
    /// The rays that have been cast at this outline.
    ray_count: u32,
    /// The segments whose curves the ray at hand has to follow.
    doubtful: Vec<usize>,
}

impl RayCaster {
    /// Starts on another outline.
    #[inline(always)]
    pub(super) fn start(&mut self) {
        self.bands.iter_mut().for_each(Bands::clear);
        self.ray_count = 0;
    }

    /// The winding number on the left of `segment`, at [`PROBE_T`].
    #[inline(never)]
    pub(super) fn cast<const N: usize>(
        &mut self,
        cpu: CpuToken,
        model: &Model<'_, N>,
        segment: usize,
        budget: &mut Budget,
    ) -> Result<Probe, Error> {
        let piece = model.curve(segment).chord_at(PROBE_T);
        let along = piece.end - piece.start;
        let heading = (along * (1.0 / along.size())).to_point();
        let ray = Ray::leaving(heading.x, heading.y);
        let orient = |point: Vector| {
            let [x, y] = ray.orient(point.x, point.y);
            Vector::new(x, y)
        };
        let start = piece
            .start
            .towards(piece.end, (PROBE_T - piece.t) / piece.share);
        let scan = Scan {
            ray,
            start: orient(start + model.origin).to_point(),
            margin: model.segments.reach() * MARGIN,
        };
        let mut crossed = self.count_sure::<N>(cpu, model.segments, scan, budget)?;
        for &other in &self.doubtful {
            let mut curve = model.curve(other);
            curve.points = curve.points.map(orient);
            crossed += count_crossings(&curve, orient(start), other == segment, budget)?;
        }
        Ok(Probe {
            segment,
            winding: ray.winding_on_left(crossed),
        })
    }

    /// Counts the crossings that are sure, and lists the segments that are in doubt.
    fn count_sure<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        scan: Scan,
        budget: &mut Budget,
    ) -> Result<i32, Error> {
        let doubtful = &mut self.doubtful;
        doubtful.clear();
        self.ray_count += 1;
        if segments.len > PAGE && self.ray_count > MOST_SCANS {
            let bands = &mut self.bands[usize::from(scan.ray.is_transposed)];
            let near = bands.near::<N>(segments, scan.ray, scan.start.y, scan.margin);
            budget.spend(near.len() / LISTED_PER_STEP)?;
            return Ok(scan.count::<N>(segments, near, doubtful));
        }
        budget.spend(segments.len / SCANNED_PER_STEP)?;
        Ok(dispatch!(
            cpu,
            simd => scan.count_in_lanes::<_, N>(simd, segments, doubtful),
            plain => scan.count::<N>(segments, 0..segments.len, doubtful)
        ))
    }
}

/// How many more of a curve's chords fall than rise across the ray from `start` towards lower x.
///
/// If the curve `is_own`, the ray starts on one of its chords, and that chord does not count.
fn count_crossings<const N: usize>(
    curve: &Curve<N>,
    start: Vector,
    is_own: bool,
    budget: &mut Budget,
) -> Result<i32, Error> {
    budget.spend(1)?;
    let holds_start = is_own && (curve.t..curve.t + curve.share).contains(&PROBE_T);
    let from = curve.start() - start;
    let to = curve.end() - start;
    let falls = i32::from(from.y > 0.0) - i32::from(to.y > 0.0);
    if curve.depth == 0 {
        let is_crossed = !holds_start && (from.y > 0.0) == (from.cross(to) > 0.0);
        return Ok(if is_crossed { falls } else { 0 });
    }
    if holds_start {
        // A curve that only rises or only falls is at the ray's height nowhere but at its start.
        let heights = curve.points.map(|point| point.y);
        if heights.is_sorted() || heights.iter().rev().is_sorted() {
            return Ok(0);
        }
    } else {
        let (left, right) = range(&curve.points, |point| point.x);
        let (low, high) = range(&curve.points, |point| point.y);
        if low > start.y || high <= start.y || left > start.x {
            return Ok(0);
        }
        // The whole curve lies ahead of the ray's start, so its ends decide.
        if right < start.x {
            return Ok(falls);
        }
    }
    let [first, second] = curve.halves();
    Ok(count_crossings(&first, start, is_own, budget)?
        + count_crossings(&second, start, is_own, budget)?)
}
