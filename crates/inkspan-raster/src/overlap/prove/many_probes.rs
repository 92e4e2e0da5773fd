//! Casts the probes of an outline of more than a page of segments.
//!
//! Testing each contour's ray against every chord would take time as the square of the outline's
//! size. So the rays are sorted by their height, and each chord is tested against only those rays
//! that pass between its ends, which lie side by side in that order.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{MAX_LANES, lanes, load, store, vectors};
use inkspan_simd::{CpuToken, dispatch};

use super::probes::{Cast, Probe, Probes};
use super::ray::{count_page, count_page_in_lanes, crossing, crossings};
use crate::Error;
use crate::float::{greater, lesser};
use crate::overlap::budget::Budget;
use crate::segments::{Hull, Segments};

/// The tests of a ray against a chord for one step of the budget.
const TESTS_PER_STEP: usize = 64;

/// Up to this many rays are each tested against every chord, which costs less than finding each
/// chord's rays.
const FEW_RAYS: usize = 12;

/// The scratch memory for casting many rays at once.
#[derive(Clone, Debug, Default)]
pub(super) struct ManyProbes {
    /// The rays that are cast together, which are all transposed or all not, with the number of
    /// each one's contour.
    casts: Vec<(usize, Cast)>,
    /// For each bucket of heights, where its rays start in sorted order. One more entry ends the
    /// last.
    bucket_starts: Vec<u32>,
    /// Where each of the `casts` stands in sorted order.
    places: Vec<u32>,
    /// In sorted order, the rays' starts and what they have crossed so far.
    x: Vec<f32>,
    y: Vec<f32>,
    crossed: Vec<i32>,
}

/// Maps heights onto buckets, in ascending order.
#[derive(Clone, Copy)]
struct Buckets {
    lowest: f32,
    per_unit: f32,
    last: usize,
}

impl Buckets {
    #[inline(always)]
    fn of(self, y: f32) -> usize {
        (((y - self.lowest) * self.per_unit) as u32 as usize).min(self.last)
    }
}

impl ManyProbes {
    /// Probes each contour that has a segment which is no candidate.
    pub(super) fn cast<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        probes: &mut Probes,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        // If most rays share a plane, the pass for the other is short, and often not needed at all.
        let preferred =
            segments.contour_ends.len() > FEW_RAYS && is_better_transposed::<N>(segments);
        let is_transposed =
            |segment: usize| Cast::from(segments.get::<N>(segment)).ray.is_transposed;
        for contour in segments.contours() {
            let mut possible = contour.filter(|&segment| probes.can_probe(segment));
            let suited = possible
                .clone()
                .find(|&segment| is_transposed(segment) == preferred);
            let segment = suited.or_else(|| possible.next());
            probes.by_contour.push(segment.map(|segment| Probe {
                segment,
                winding: 0,
            }));
        }
        for in_transposed_plane in [false, true] {
            self.casts.clear();
            for (contour, probe) in probes.by_contour.iter().enumerate() {
                let cast = probe.map(|probe| Cast::from(segments.get::<N>(probe.segment)));
                let cast = cast.filter(|cast| cast.ray.is_transposed == in_transposed_plane);
                self.casts.extend(cast.map(|cast| (contour, cast)));
            }
            if self.casts.len() <= FEW_RAYS {
                budget.spend(self.casts.len() * segments.len / TESTS_PER_STEP)?;
                for &(contour, cast) in &self.casts {
                    if let Some(probe) = &mut probes.by_contour[contour] {
                        probe.winding = cast_alone::<N>(cpu, segments, cast);
                    }
                }
                continue;
            }
            self.cast_in_one_plane::<N>(cpu, segments, budget)?;
            for (&(contour, cast), &place) in self.casts.iter().zip(&self.places) {
                if let Some(probe) = &mut probes.by_contour[contour] {
                    probe.winding = cast.winding(self.crossed[place as usize]);
                }
            }
        }
        Ok(())
    }

    fn cast_in_one_plane<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let buckets = self.sort();
        dispatch!(
            cpu,
            simd => self.for_each_chord::<N>(segments, buckets, budget, #[inline(always)] |probes, rays, from, to| {
                probes.count_in_lanes(simd, rays, from, to);
            }),
            plain => self.for_each_chord::<N>(segments, buckets, budget, Self::count)
        )
    }

    /// Sorts the rays into buckets by counting, with as many buckets as rays.
    fn sort(&mut self) -> Buckets {
        let heights = self.casts.iter().map(|(_, cast)| cast.start[1]);
        let lowest = heights.clone().fold(f32::MAX, lesser);
        let highest = heights.clone().fold(f32::MIN, greater);
        let count = self.casts.len();
        // The first and the last bucket stay empty, for the chords that pass below or above all
        // rays. So the lowest ray goes to the middle of the second bucket, 1.5 buckets up.
        let per_unit =
            count as f32 / greater(highest - lowest, f32::EPSILON * highest.abs().max(1e-9));
        let buckets = Buckets {
            lowest: lowest - 1.5 / per_unit,
            per_unit,
            last: count + 2,
        };
        self.bucket_starts.clear();
        self.bucket_starts.resize(buckets.last + 2, 0);
        for height in heights {
            self.bucket_starts[buckets.of(height)] += 1;
        }
        // Each entry becomes its bucket's end, and then counts down to its start as that is filled.
        let mut total = 0;
        for entry in &mut self.bucket_starts {
            total += *entry;
            *entry = total;
        }
        self.x.resize(count + MAX_LANES, 0.0);
        self.y.resize(count + MAX_LANES, 0.0);
        self.crossed.clear();
        self.crossed.resize(count + MAX_LANES, 0);
        self.places.clear();
        for (_, cast) in &self.casts {
            let place = &mut self.bucket_starts[buckets.of(cast.start[1])];
            *place -= 1;
            [self.x[*place as usize], self.y[*place as usize]] = cast.start;
            self.places.push(*place);
        }
        buckets
    }

    /// Calls `count` with each chord's ends, and a range of rays that includes all which cross it.
    #[inline(always)]
    fn for_each_chord<const N: usize>(
        &mut self,
        segments: &Segments,
        buckets: Buckets,
        budget: &mut Budget,
        count: impl Fn(&mut Self, Range<usize>, [f32; 2], [f32; 2]),
    ) -> Result<(), Error> {
        let ray = self.casts[0].1.ray;
        for columns in segments.columns() {
            let hulls = columns.split::<N>();
            let [x, y] = ray.orient(hulls.x, hulls.y);
            let mut tests = 0;
            for index in 0..columns.len {
                let from = [x[0][index], y[0][index]];
                let to = [x[N - 1][index], y[N - 1][index]];
                if from[1] == to[1] {
                    continue;
                }
                let first = self.bucket_starts[buckets.of(lesser(from[1], to[1]))] as usize;
                let end = self.bucket_starts[buckets.of(greater(from[1], to[1])) + 1] as usize;
                tests += end - first;
                count(self, first..end, from, to);
            }
            budget.spend(tests / TESTS_PER_STEP)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn count(&mut self, rays: Range<usize>, from: [f32; 2], to: [f32; 2]) {
        let starts = self.x[rays.clone()].iter().zip(&self.y[rays.clone()]);
        for ((&x, &y), crossed) in starts.zip(&mut self.crossed[rays]) {
            *crossed += crossing([x, y], from, to);
        }
    }

    /// The vector twin of [`count`](Self::count). The other rays in its vectors cross nothing.
    #[inline(always)]
    fn count_in_lanes<S: Simd>(
        &mut self,
        simd: S,
        rays: Range<usize>,
        from: [f32; 2],
        to: [f32; 2],
    ) {
        let from = [S::f32s::splat(simd, from[0]), S::f32s::splat(simd, from[1])];
        let to = [S::f32s::splat(simd, to[0]), S::f32s::splat(simd, to[1])];
        // Starting at a round index lets each load take its value straight from an earlier store.
        for at in vectors::<S>(rays.start / lanes::<S>() * lanes::<S>()..rays.end) {
            let start = [load(simd, &self.x, at), load(simd, &self.y, at)];
            let crossed =
                load::<S, S::i32s>(simd, &self.crossed, at) + crossings::<S>(start, from, to);
            store(crossed, &mut self.crossed, at);
        }
    }
}

/// The winding number that one ray finds, by testing every chord.
fn cast_alone<const N: usize>(cpu: CpuToken, segments: &Segments, cast: Cast) -> i32 {
    let crossed = segments.filled_pages().map(|(page, len)| {
        let [x, y] = cast.ray.orient(&page.x, &page.y);
        dispatch!(
            cpu,
            simd => count_page_in_lanes(simd, cast.start, [&x[0], &x[N - 1]], [&y[0], &y[N - 1]], len),
            plain => count_page(cast.start, [&x[0], &x[N - 1]], [&y[0], &y[N - 1]], len)
        )
    });
    cast.winding(crossed.sum())
}

/// Whether a vertical line crosses fewer chords than a horizontal one, on average.
fn is_better_transposed<const N: usize>(segments: &Segments) -> bool {
    /// A sample is enough, since only speed depends on the answer. An odd step does not meet the
    /// same one of every rectangle's four sides.
    const STEP: usize = 7;
    let mut widths = 0.0;
    let mut heights = 0.0;
    for segment in (0..segments.len).step_by(STEP) {
        let Hull { x, y } = segments.get::<N>(segment);
        widths += (x[N - 1] - x[0]).abs();
        heights += (y[N - 1] - y[0]).abs();
    }
    widths * (segments.max.y - segments.min.y) < heights * (segments.max.x - segments.min.x)
}
