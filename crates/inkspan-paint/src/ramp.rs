//! The colours of a gradient, as a function of the position `t` along it.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::FloatLanes;

use crate::block::{self, Lanes};
use crate::pixel::{self, Color, Pixel};

/// Up to this many segments, every lane tries each of them. With more, a binary search is quicker.
const FEW_SEGMENTS: usize = 12;

/// The colour of a gradient at one position.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stop {
    /// The position.
    pub offset: f32,
    /// The colour there.
    pub color: Color,
}

/// What a gradient does before its first stop and after its last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extend {
    /// The nearest stop's colour goes on.
    Pad,
    /// The stops repeat.
    Repeat,
    /// The stops repeat, every other time backwards.
    Reflect,
}

/// A stretch in which the colour changes linearly. It lasts until the next one starts.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    start: f32,
    color: [f32; 4],
    slope: [f32; 4],
}

impl Segment {
    fn flat(stop: Stop) -> Self {
        Self {
            start: stop.offset,
            color: stop.color.0,
            slope: [0.0; 4],
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Ramp {
    /// Which of the scene's segments are this ramp's. The first also holds before its start.
    segments: Range<usize>,
    extend: Extend,
    first_offset: f32,
    period: f32,
}

impl Ramp {
    /// Appends the segments of `stops`, which are sorted by offset. Returns `None` if they paint
    /// nothing.
    pub(crate) fn new(stops: &[Stop], extend: Extend, segments: &mut Vec<Segment>) -> Option<Self> {
        let (first, last) = (*stops.first()?, *stops.last()?);
        let period = last.offset - first.offset;
        let extend = if stops.len() == 1 {
            Extend::Pad
        } else {
            extend
        };
        if period == 0.0 && extend != Extend::Pad {
            return None;
        }
        let start = segments.len();
        segments.push(Segment::flat(first));
        for (from, to) in stops.iter().zip(&stops[1..]) {
            let length = to.offset - from.offset;
            let slope = core::array::from_fn(|i| (to.color.0[i] - from.color.0[i]) / length);
            // Stops at one offset make a hard edge, with no segment between them.
            if slope.into_iter().all(f32::is_finite) {
                segments.push(Segment {
                    slope,
                    ..Segment::flat(*from)
                });
            }
        }
        segments.push(Segment::flat(last));
        Some(Self {
            segments: start..segments.len(),
            extend,
            first_offset: first.offset,
            period,
        })
    }

    /// Returns whether the pixels have to be coloured one at a time.
    pub(crate) fn is_slow(&self) -> bool {
        self.segments.len() > FEW_SEGMENTS
    }

    /// Returns the colour at `t`, which must be finite.
    pub(crate) fn color(&self, t: f32, segments: &[Segment]) -> Pixel {
        let segments = &segments[self.segments.clone()];
        let t = self.extended(t);
        let Segment {
            start,
            color,
            slope,
        } = segments[segments[1..].partition_point(|segment| t >= segment.start)];
        let channel = |index: usize| (t - start) * slope[index] + color[index];
        let alpha = channel(3).clamp(0.0, 255.0);
        pixel::pack(core::array::from_fn(|index| {
            channel(index).max(0.0).min(alpha)
        }))
    }

    /// Brings `t` between the first stop and the last, if the stops repeat.
    fn extended(&self, t: f32) -> f32 {
        let periods = (t - self.first_offset) / self.period;
        let share = match self.extend {
            Extend::Pad => return t,
            Extend::Repeat => periods - libm::floorf(periods),
            Extend::Reflect => (periods * 0.5 - libm::floorf(periods * 0.5 + 0.5)).abs() * 2.0,
        };
        // A tiny period can overflow. The comparison is false for the NaN that follows.
        let share = if share <= 1.0 { share } else { 0.0 };
        share * self.period + self.first_offset
    }

    /// The vector twin of [`color`](Self::color).
    #[inline(always)]
    pub(crate) fn colors<S: Simd>(&self, simd: S, t: S::f32s, segments: &[Segment]) -> Lanes<S> {
        let segments = &segments[self.segments.clone()];
        let t = self.extended_in_lanes(simd, t);
        let mut channels = [t; 4];
        for (channel, value) in channels.iter_mut().zip(segments[0].color) {
            *channel = S::f32s::splat(simd, value);
        }
        for Segment {
            start,
            color,
            slope,
        } in &segments[1..]
        {
            let has_started = t.simd_ge(*start);
            for (index, channel) in channels.iter_mut().enumerate() {
                *channel = has_started.select((t - *start) * slope[index] + color[index], *channel);
            }
        }
        let [red, green, blue, alpha] = channels;
        let alpha = alpha.greater(0.0).lesser(255.0);
        block::to_channel::<S>(red.greater(0.0).lesser(alpha), 0)
            | block::to_channel::<S>(green.greater(0.0).lesser(alpha), 1)
            | block::to_channel::<S>(blue.greater(0.0).lesser(alpha), 2)
            | block::to_channel::<S>(alpha, 3)
    }

    #[inline(always)]
    fn extended_in_lanes<S: Simd>(&self, simd: S, t: S::f32s) -> S::f32s {
        if self.extend == Extend::Pad {
            return t;
        }
        let periods = (t - self.first_offset) / self.period;
        let share = if self.extend == Extend::Repeat {
            periods - periods.floor()
        } else {
            (periods * 0.5 - (periods * 0.5 + 0.5).floor()).abs() * 2.0
        };
        let share = share.simd_le(1.0).select(share, S::f32s::splat(simd, 0.0));
        share * self.period + self.first_offset
    }
}
