//! The winding number beside one point of each contour, by casting a ray from there.
//!
//! Winding numbers count counter-clockwise with y up, so the left side of a segment has one more
//! than its right.
//!
//! If a segment is no candidate, then straightening every curve to its chord moves nothing across
//! it. So a ray from its chord need only be tested against chords, in lanes. Only for a contour of
//! nothing but candidates does the ray have to follow the model's curves.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{lane_numbers, lanes, load, vectors};

use super::boxes::Boxes;
use super::broad_phase::BroadPhase;
use crate::segments::{Hull, PAGE, Page, Segments};

/// Where along its segment a probe lies: at no simple fraction, since symmetric shapes cross at
/// those.
pub(crate) const PROBE_T: f64 = 0.381_966;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Probe {
    pub(crate) segment: usize,
    /// The winding number on the segment's left, at [`PROBE_T`].
    pub(crate) winding: i32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Probes {
    /// For each contour that has a segment which is no candidate.
    by_chords: Vec<Option<Probe>>,
    /// Whether all of them have the winding number 1, or all have 0, as in a clean outline.
    pub(crate) agree: bool,
    is_candidate: Vec<bool>,
}

impl Probes {
    #[inline(always)]
    pub(crate) fn cast<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        broad_phase: &BroadPhase,
    ) {
        self.is_candidate.clear();
        if !broad_phase.candidates.is_empty() {
            self.is_candidate.resize(segments.len, false);
            broad_phase
                .candidates
                .as_flattened()
                .iter()
                .for_each(|&segment| self.is_candidate[usize::from(segment)] = true);
        }
        self.by_chords.clear();
        let (mut least, mut most) = (i32::MAX, i32::MIN);
        for mut contour in segments.contours() {
            let segment = match broad_phase.candidates.is_empty() {
                true => Some(contour.start),
                false => contour.find(|&segment| !self.is_candidate[segment]),
            };
            let Some(segment) = segment else {
                self.by_chords.push(None);
                least = i32::MIN;
                continue;
            };
            let winding =
                cast_at_chords::<S, N>(simd, segments, &broad_phase.neighbours.boxes, segment);
            self.by_chords.push(Some(Probe { segment, winding }));
            (least, most) = (least.min(winding), most.max(winding));
        }
        self.agree = least == most && (0..=1).contains(&least);
    }

    /// Makes every probe follow the model's curves.
    pub(crate) fn distrust_chords(&mut self) {
        self.by_chords.fill(None);
    }

    /// The probe of the contour with the given number, unless its ray has to follow the curves.
    #[inline]
    pub(crate) fn get(&self, contour: usize) -> Option<Probe> {
        self.by_chords[contour]
    }
}

/// A ray runs towards lower x, in a plane that is transposed if it then leaves its segment more
/// steeply.
#[derive(Clone, Copy)]
pub(crate) struct Ray {
    pub(crate) is_transposed: bool,
    /// Whether its own segment runs towards lower y.
    falls: bool,
}

impl Ray {
    #[inline(always)]
    pub(crate) fn leaving(dx: f32, dy: f32) -> Self {
        let is_transposed = dx.abs() > dy.abs();
        Self {
            is_transposed,
            falls: (is_transposed & (dx < 0.0)) | (!is_transposed & (dy < 0.0)),
        }
    }

    /// The outline's axis that is constant along the ray.
    #[inline(always)]
    pub(crate) fn constant_axis(self) -> usize {
        usize::from(!self.is_transposed)
    }

    /// The winding number on the left of the ray's segment, given how many more of the segments
    /// that it crosses fall than rise.
    #[inline(always)]
    pub(crate) fn winding_on_left(self, crossed: i32) -> i32 {
        let on_left = crossed + i32::from(self.falls);
        select_unpredictable(self.is_transposed, 1 - on_left, on_left)
    }
}

#[inline(always)]
fn cast_at_chords<S: Simd, const N: usize>(
    simd: S,
    segments: &Segments,
    boxes: &Boxes,
    own: usize,
) -> i32 {
    let Hull { x, y } = segments.get::<N>(own);
    let ray = Ray::leaving(x[N - 1] - x[0], y[N - 1] - y[0]);
    let middle = [(x[0] + x[N - 1]) * 0.5, (y[0] + y[N - 1]) * 0.5];
    let start = [middle[1 - ray.constant_axis()], middle[ray.constant_axis()]];
    if segments.len <= PAGE {
        return ray.winding_on_left(cross_chords::<S, N>(
            simd,
            &segments.pages[0],
            0..segments.len,
            ray,
            start,
            own as i32,
        ));
    }
    let mut crossed = 0;
    for run in boxes.near_line(ray.constant_axis(), start[1]) {
        let (page, first) = (&segments.pages[run.start / PAGE], run.start / PAGE * PAGE);
        crossed += cross_chords::<S, N>(
            simd,
            page,
            run.start - first..run.end - first,
            ray,
            start,
            own as i32 - first as i32,
        );
    }
    ray.winding_on_left(crossed)
}

/// How many more chords of a `run` fall than rise across the ray from `start`, but for its `own`.
#[inline(always)]
fn cross_chords<S: Simd, const N: usize>(
    simd: S,
    page: &Page,
    run: Range<usize>,
    ray: Ray,
    [start_x, start_y]: [f32; 2],
    own: i32,
) -> i32 {
    let (x, y) = select_unpredictable(ray.is_transposed, (&page.y, &page.x), (&page.x, &page.y));
    let (mut sum, mut to_own) = (
        S::i32s::splat(simd, 0),
        lane_numbers(simd) + (run.start as i32 - own),
    );
    // The last vector is filled up with points, which cross nothing.
    for at in vectors::<S>(run) {
        let (x0, x1): (S::f32s, S::f32s) = (load(simd, &x[0], at), load(simd, &x[N - 1], at));
        let (y0, y1): (S::f32s, S::f32s) = (load(simd, &y[0], at), load(simd, &y[N - 1], at));
        let (x0, x1, y0, y1) = (-x0 + start_x, -x1 + start_x, -y0 + start_y, -y1 + start_y);
        let starts_above = y0.simd_lt(0.0);
        let crosses =
            (starts_above ^ y1.simd_lt(0.0)) & (starts_above ^ (x0 * y1).simd_le(y0 * x1));
        sum = (crosses & to_own.simd_ne(0)).select(starts_above.select(sum + 1, sum - 1), sum);
        to_own += lanes::<S>() as i32;
    }
    sum.reduce_sum()
}
