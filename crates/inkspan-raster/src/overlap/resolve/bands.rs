//! An index of the segments by height, so that a ray is tested only against those near it.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::float::{greater, lesser};
use crate::overlap::prove::Ray;
use crate::segments::{Segments, extent};

/// The bands are as thin as they can be if a segment is to reach into about so many more than one.
const BORDERS_PER_SEGMENT: f32 = 1.0;

/// Horizontal bands of equal height in a ray's plane, each with the segments that reach into it.
#[derive(Clone, Debug, Default)]
pub(super) struct Bands {
    lowest: f32,
    per_unit: f32,
    count: usize,
    /// The bands that each segment reaches into.
    spans: Vec<RangeInclusive<u16>>,
    /// Where each band's segments start among the `members`. One more entry ends the last.
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Bands {
    /// Forgets the outline.
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.count = 0;
    }

    /// A list with all the segments that come within `margin` of the height `y`. The first call
    /// builds the index, and later ones must be for the same plane and margin.
    pub(super) fn near<const N: usize>(
        &mut self,
        segments: &Segments,
        ray: Ray,
        y: f32,
        margin: f32,
    ) -> impl ExactSizeIterator<Item = usize> {
        if self.count == 0 {
            self.build::<N>(segments, ray, margin);
        }
        let band = usize::from(self.band_of(y));
        let members = &self.members[self.starts[band] as usize..self.starts[band + 1] as usize];
        members.iter().map(|&segment| segment as usize)
    }

    #[inline(always)]
    fn band_of(&self, y: f32) -> u16 {
        (((y - self.lowest) * self.per_unit) as u16).min((self.count - 1) as u16)
    }

    fn build<const N: usize>(&mut self, segments: &Segments, ray: Ray, margin: f32) {
        let heights = (0..segments.len).map(|segment| {
            let hull = segments.get::<N>(segment);
            let (low, high) = extent(ray.orient(hull.x, hull.y)[1]);
            (low - margin, high + margin)
        });
        let total_height: f32 = heights.clone().map(|(low, high)| high - low).sum();
        let Segments { min, max, len, .. } = *segments;
        self.lowest = ray.orient(min.x, min.y)[1];
        let height = greater(ray.orient(max.x, max.y)[1] - self.lowest, margin);
        let count = BORDERS_PER_SEGMENT * len as f32 * (height / total_height);
        self.count = lesser(count, (len / 4) as f32) as usize + 1;
        self.per_unit = self.count as f32 / height;

        self.spans.clear();
        self.starts.clear();
        self.starts.resize(self.count + 1, 0);
        for (low, high) in heights {
            let span = self.band_of(low)..=self.band_of(high);
            for band in span.clone() {
                self.starts[usize::from(band)] += 1;
            }
            self.spans.push(span);
        }
        // Each entry becomes its band's end, and then counts down to its start as that is filled.
        let mut total = 0;
        for entry in &mut self.starts {
            total += *entry;
            *entry = total;
        }
        self.members.resize(total as usize, 0);
        for (segment, span) in self.spans.iter().enumerate() {
            for band in span.clone() {
                let place = &mut self.starts[usize::from(band)];
                *place -= 1;
                self.members[*place as usize] = segment as u32;
            }
        }
    }
}
