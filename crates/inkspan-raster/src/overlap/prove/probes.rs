//! The winding number beside one point of each contour, by casting a ray from there.
//!
//! If a segment is no candidate, then straightening every curve to its chord moves nothing across
//! it. So a ray from the middle of its chord need only be tested against chords. A contour of
//! nothing but candidates gets no probe here, and resolving casts a slower ray at the curves
//! themselves.

use alloc::vec::Vec;

use fearless_simd::prelude::*;

use super::ray::{Ray, count_page, count_page_in_lanes, crossing};
use crate::segments::{Hull, PAGE, Segments};

/// Where along its segment a probe is taken to lie. A segment that is no candidate has the same
/// winding number all along, so the ray from its chord's middle holds here too. The value is the
/// golden section, because symmetric shapes cross at simple fractions.
pub(crate) const PROBE_T: f64 = 0.381_966;

/// The winding number at one place of a contour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Probe {
    pub(crate) segment: usize,
    /// The winding number on the segment's left, at [`PROBE_T`].
    pub(crate) winding: i32,
}

/// The probes of an outline's contours.
#[derive(Clone, Debug, Default)]
pub(crate) struct Probes {
    pub(super) by_contour: Vec<Option<Probe>>,
    /// For each segment, whether it is a candidate. It is empty if none is.
    is_candidate: Vec<bool>,
}

/// A ray from the middle of a segment's chord, with coordinates in the ray's own plane.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cast {
    pub(super) ray: Ray,
    pub(super) start: [f32; 2],
    /// What the segment's own chord seems to add to the count. Rounding decides that, and taking it
    /// away again costs less than leaving that chord out.
    own_crossing: i32,
}

impl Cast {
    #[inline(always)]
    pub(super) fn from<const N: usize>(Hull { x, y }: Hull<f32, N>) -> Self {
        let ray = Ray::leaving(x[N - 1] - x[0], y[N - 1] - y[0]);
        Self::along(ray, ray.orient(x[0], y[0]), ray.orient(x[N - 1], y[N - 1]))
    }

    /// Takes the ends of the chord in the ray's plane.
    #[inline(always)]
    fn along(ray: Ray, from: [f32; 2], to: [f32; 2]) -> Self {
        let start = [(from[0] + to[0]) * 0.5, (from[1] + to[1]) * 0.5];
        Self {
            ray,
            start,
            own_crossing: crossing(start, from, to),
        }
    }

    /// The winding number, given the sum of [`crossing`] over all chords.
    #[inline(always)]
    pub(super) fn winding(self, crossed: i32) -> i32 {
        self.ray.winding_on_left(crossed - self.own_crossing)
    }
}

impl Probes {
    /// Forgets the probes, and notes which segments cannot have one.
    #[inline(always)]
    pub(super) fn start(&mut self, segment_count: usize, candidates: &[[u32; 2]]) {
        self.by_contour.clear();
        self.is_candidate.clear();
        if !candidates.is_empty() {
            self.is_candidate.resize(segment_count, false);
            for &segment in candidates.as_flattened() {
                self.is_candidate[segment as usize] = true;
            }
        }
    }

    #[inline(always)]
    pub(super) fn can_probe(&self, segment: usize) -> bool {
        self.is_candidate.get(segment) != Some(&true)
    }

    /// Probes each contour of an outline that fits one page.
    pub(super) fn cast<const N: usize>(&mut self, segments: &Segments) {
        self.cast_with::<N>(segments, |start, x, y| {
            count_page(start, x, y, segments.len.min(PAGE))
        });
    }

    /// The vector twin of [`cast`](Self::cast).
    #[inline(always)]
    pub(super) fn cast_in_lanes<S: Simd, const N: usize>(&mut self, simd: S, segments: &Segments) {
        self.cast_with::<N>(
            segments,
            #[inline(always)]
            |start, x, y| count_page_in_lanes(simd, start, x, y, segments.len.min(PAGE)),
        );
    }

    /// Calls `count` with each ray's start, and the columns of the chords' ends in the ray's plane.
    #[inline(always)]
    fn cast_with<const N: usize>(
        &mut self,
        segments: &Segments,
        count: impl Fn([f32; 2], [&[f32]; 2], [&[f32]; 2]) -> i32,
    ) {
        let page = &segments.pages[0];
        for mut contour in segments.contours() {
            let Some(segment) = contour.find(|&segment| self.can_probe(segment)) else {
                self.by_contour.push(None);
                continue;
            };
            let at = segment % PAGE;
            let Hull { x, y } = page.get::<N>(at);
            let ray = Ray::leaving(x[N - 1] - x[0], y[N - 1] - y[0]);
            // Swapping the columns takes no branch, where swapping the floats would on x86.
            let [x, y] = ray.orient(&page.x, &page.y);
            let cast = Cast::along(ray, [x[0][at], y[0][at]], [x[N - 1][at], y[N - 1][at]]);
            let crossed = count(cast.start, [&x[0], &x[N - 1]], [&y[0], &y[N - 1]]);
            let winding = cast.winding(crossed);
            self.by_contour.push(Some(Probe { segment, winding }));
        }
    }

    /// Whether every contour has the winding number 1 on its left, or every one has 0, as in an
    /// outline without overlaps. It is also true if no ray was needed.
    #[inline(always)]
    pub(crate) fn agree(&self) -> bool {
        let mut seen = 0_u32;
        for probe in &self.by_contour {
            // Bit 0 or 1 stands for that winding number, and bit 2 for any other and for no probe.
            seen |= 1 << probe.map_or(2, |probe| probe.winding.cast_unsigned().min(2));
        }
        seen <= 0b10
    }

    /// Makes resolving cast every ray at the curves.
    pub(super) fn distrust_chords(&mut self) {
        self.by_contour.fill(None);
    }

    /// The probe of the contour with the given number, unless its ray has to follow the curves.
    #[inline]
    pub(crate) fn get(&self, contour: usize) -> Option<Probe> {
        self.by_contour[contour]
    }
}
