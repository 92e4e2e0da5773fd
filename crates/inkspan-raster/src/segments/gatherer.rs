//! Chooses between the plain and the vector way to gather segments.

use alloc::boxed::Box;

use inkspan_outline::{Points, flag};
use inkspan_simd::{CpuToken, dispatch};

use super::gather::gather;
use super::gather_lanes::{CHUNK, Staging};
use super::store::Segments;
use crate::{Error, limits};

/// The scratch memory for gathering.
#[derive(Clone, Debug, Default)]
pub(crate) struct Gatherer {
    staging: Box<Staging>,
}

impl Gatherer {
    /// Fills `segments`. The points are mutable only because the vector pass pads their arrays
    /// while it runs.
    #[inline]
    pub(crate) fn gather(
        &mut self,
        cpu: CpuToken,
        points: &mut Points<f32>,
        segments: &mut Segments,
    ) -> Result<(), Error> {
        let is_done = Staging::can_hold(points)
            && dispatch!(
                cpu,
                simd => {
                    let count = points.len();
                    points.x.extend_from_slice(&[0.0; CHUNK]);
                    points.y.extend_from_slice(&[0.0; CHUNK]);
                    points.flags.extend_from_slice(&[0; CHUNK]);
                    let is_done = self.staging.gather(simd, points, segments);
                    points.x.truncate(count);
                    points.y.truncate(count);
                    points.flags.truncate(count);
                    is_done
                },
                plain => false
            );
        if is_done {
            Ok(())
        } else {
            gather_plainly(points, segments)
        }
    }
}

fn gather_plainly(points: &Points<f32>, segments: &mut Segments) -> Result<(), Error> {
    if points.len() > limits::MAX_POINTS as usize {
        return Err(Error::TooComplex {
            what: "points",
            limit: limits::MAX_POINTS,
        });
    }
    let is_cubic_control = |flags: &u8| flags & (flag::CUBIC | flag::ON_CURVE) == flag::CUBIC;
    let has_cubics = points
        .flags
        .iter()
        .fold(false, |found, flags| found | is_cubic_control(flags));
    let is_finite = if has_cubics {
        gather::<4>(points, segments)
    } else {
        gather::<3>(points, segments)
    };
    if is_finite {
        Ok(())
    } else {
        Err(Error::NotFinite)
    }
}
