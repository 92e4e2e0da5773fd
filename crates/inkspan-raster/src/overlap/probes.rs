//! The winding number beside one point of each contour, by casting a ray from there.
//!
//! Winding numbers count counter-clockwise with y up, so the left side of a segment has one more
//! than its right.
//!
//! If a segment is no suspect, then straightening every curve to its chord moves nothing across it.
//! So a ray from its chord need only be tested against chords, in lanes. Only for a contour of
//! nothing but suspects does the ray have to follow the model's curves.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use fearless_simd::prelude::*;

use super::boxes::Boxes;
use super::budget::Budget;
use super::curve::Curve;
use super::model::Model;
use super::screen::Screen;
use crate::Error;
use crate::bezier::{Vector, range};
use crate::segments::PAGE;
use crate::segments::{Hull, Page, Segments};
use inkspan_simd::lanes::{lane_numbers, lanes, load, vectors};

/// Where along its segment a probe lies: at no simple fraction, since symmetric shapes cross at those.
pub(super) const PROBE_T: f64 = 0.381_966;

#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    pub(super) segment: usize,
    /// The winding number on the segment's left, at [`PROBE_T`].
    pub(super) winding: i32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Probes {
    /// For each contour that has a segment which is no suspect.
    by_chords: Vec<Option<Probe>>,
    /// Whether all of them have the winding number 1, or all have 0, as in a clean outline.
    pub(super) agree: bool,
    is_suspect: Vec<bool>,
}

impl Probes {
    #[inline(always)]
    pub(super) fn cast<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        screen: &Screen,
    ) {
        self.is_suspect.clear();
        if !screen.suspects.is_empty() {
            self.is_suspect.resize(segments.len, false);
            screen
                .suspects
                .as_flattened()
                .iter()
                .for_each(|&segment| self.is_suspect[usize::from(segment)] = true);
        }
        self.by_chords.clear();
        let (mut least, mut most) = (i32::MAX, i32::MIN);
        for mut contour in segments.contours() {
            let segment = match screen.suspects.is_empty() {
                true => Some(contour.start),
                false => contour.find(|&segment| !self.is_suspect[segment]),
            };
            let Some(segment) = segment else {
                self.by_chords.push(None);
                least = i32::MIN;
                continue;
            };
            let winding = cast_at_chords::<S, N>(simd, segments, &screen.survey.boxes, segment);
            self.by_chords.push(Some(Probe { segment, winding }));
            (least, most) = (least.min(winding), most.max(winding));
        }
        self.agree = least == most && (0..=1).contains(&least);
    }

    /// Makes every probe follow the model's curves.
    pub(super) fn distrust_chords(&mut self) {
        self.by_chords.fill(None);
    }

    /// The probe of the contour with the given number and segments.
    #[inline]
    pub(super) fn get<const N: usize>(
        &self,
        contour: usize,
        segments: &Range<usize>,
        model: &Model<'_, N>,
        budget: &mut Budget,
    ) -> Result<Probe, Error> {
        self.by_chords[contour].map_or_else(|| cast_at_curves(model, segments.start, budget), Ok)
    }
}

/// A ray runs towards lower x, in a plane that is transposed if it then leaves its segment more steeply.
#[derive(Clone, Copy)]
struct Ray {
    is_transposed: bool,
    /// Whether its own segment runs towards lower y.
    falls: bool,
}

impl Ray {
    #[inline(always)]
    fn leaving(dx: f32, dy: f32) -> Self {
        let is_transposed = dx.abs() > dy.abs();
        Self {
            is_transposed,
            falls: (is_transposed & (dx < 0.0)) | (!is_transposed & (dy < 0.0)),
        }
    }

    /// The outline's axis that is constant along the ray.
    #[inline(always)]
    fn level_axis(self) -> usize {
        usize::from(!self.is_transposed)
    }

    /// The winding number on the left of the ray's segment, given how many more of the segments
    /// that it crosses fall than rise.
    #[inline(always)]
    fn winding_on_left(self, crossed: i32) -> i32 {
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
    let start = [middle[1 - ray.level_axis()], middle[ray.level_axis()]];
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
    for run in boxes.near_line(ray.level_axis(), start[1]) {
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

#[cold]
fn cast_at_curves<const N: usize>(
    model: &Model<'_, N>,
    segment: usize,
    budget: &mut Budget,
) -> Result<Probe, Error> {
    let chord = model.curve(segment).chord_at(PROBE_T);
    let heading = (chord.chord() * (1.0 / chord.chord().size())).to_point();
    let ray = Ray::leaving(heading.x, heading.y);
    let orient = |point: Vector| {
        if ray.is_transposed {
            Vector::new(point.y, point.x)
        } else {
            point
        }
    };
    let start = chord
        .start()
        .towards(chord.end(), (PROBE_T - chord.t) / chord.share);
    let mut crossed = 0;
    for other in model
        .screen
        .survey
        .boxes
        .on_line(ray.level_axis(), orient(start + model.origin).y as f32)
    {
        let mut curve = model.curve(other);
        curve.points = curve.points.map(orient);
        crossed += cross(&curve, orient(start), other == segment, budget)?;
    }
    Ok(Probe {
        segment,
        winding: ray.winding_on_left(crossed),
    })
}

/// How many more of a curve's chords fall than rise across the ray from `start`.
fn cross<const N: usize>(
    curve: &Curve<N>,
    start: Vector,
    is_own: bool,
    budget: &mut Budget,
) -> Result<i32, Error> {
    budget.spend(1)?;
    let holds_start = is_own && (curve.t..curve.t + curve.share).contains(&PROBE_T);
    let (from, to) = (curve.start() - start, curve.end() - start);
    let falls = i32::from(from.y > 0.0) - i32::from(to.y > 0.0);
    if curve.depth == 0 {
        let is_crossed = !holds_start && (from.y > 0.0) == (from.cross(to) > 0.0);
        return Ok(if is_crossed { falls } else { 0 });
    }
    let ((left, right), (low, high)) = (
        range(&curve.points, |point| point.x),
        range(&curve.points, |point| point.y),
    );
    if !holds_start && (low > start.y || high <= start.y || left > start.x) {
        return Ok(0);
    } else if !holds_start && right < start.x {
        return Ok(falls);
    }
    let [first, second] = curve.halves();
    Ok(cross(&first, start, is_own, budget)? + cross(&second, start, is_own, budget)?)
}
