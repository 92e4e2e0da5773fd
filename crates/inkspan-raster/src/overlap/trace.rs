//! Links the stretches of boundary into contours, with ink on the right.

use alloc::vec::Vec;

use inkspan_outline::Outline;

use super::arrangement::{Arrangement, Contour, Side};
use super::crossings::Cut;
use super::pen::Pen;
use crate::FillRule;
use crate::bezier::{Vector, points_of, subcurve};
use crate::segments::Segments;

/// A stretch of boundary from one cut of a contour to its next.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    contour: usize,
    from: usize,
    to: usize,
    /// Whether it has to be followed backwards.
    is_reversed: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Tracer {
    /// For each crossing, the stretches that lead away from it and are not yet traced.
    leaving: Vec<[Option<Stretch>; 2]>,
    pen: Pen,
}

impl Tracer {
    /// Writes the contours to `cleaned`. Tells whether some had to be turned round and others not.
    pub(super) fn trace<const N: usize>(
        &mut self,
        arrangement: &Arrangement,
        segments: &Segments,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> bool {
        let cuts = &arrangement.cuts;
        self.leaving.clear();
        self.leaving.resize(cuts.len() / 2, [None; 2]);
        self.pen.set_scale(segments);
        let mut directions = [false; 2];
        for (index, contour) in arrangement.contours.iter().enumerate() {
            if let (true, Some(ink)) =
                (contour.cuts.is_empty(), Side::of_ink(rule, contour.winding))
            {
                directions[usize::from(ink == Side::Left)] = true;
                self.draw_whole::<N>(segments, contour, ink == Side::Left);
                self.pen.close(cleaned);
            }
            for from in contour.cuts.clone() {
                let Some(ink) = Side::of_ink(rule, cuts[from].winding) else {
                    continue;
                };
                directions[usize::from(ink == Side::Left)] = true;
                let to = if from + 1 == contour.cuts.end {
                    contour.cuts.start
                } else {
                    from + 1
                };
                let stretch = Stretch {
                    contour: index,
                    from,
                    to,
                    is_reversed: ink == Side::Left,
                };
                let slots = &mut self.leaving
                    [cuts[if stretch.is_reversed { to } else { from }].crossing as usize];
                slots[usize::from(slots[0].is_some())] = Some(stretch);
            }
        }
        for start in 0..self.leaving.len() {
            // Where two stretches leave a crossing, ink touches ink at a point, and either will do.
            let mut crossing = start;
            while let Some(stretch) = self.leaving[crossing].iter_mut().find_map(Option::take) {
                self.draw_stretch::<N>(arrangement, segments, stretch);
                crossing = cuts[if stretch.is_reversed {
                    stretch.from
                } else {
                    stretch.to
                }]
                .crossing as usize;
                if crossing == start {
                    self.pen.close(cleaned);
                }
            }
        }
        directions == [true; 2]
    }

    fn draw_whole<const N: usize>(
        &mut self,
        segments: &Segments,
        contour: &Contour,
        is_reversed: bool,
    ) {
        for step in 0..contour.segments.len() {
            self.pen.add(points_of(match is_reversed {
                true => segments
                    .get::<N>(contour.segments.end - 1 - step)
                    .reversed(),
                false => segments.get::<N>(contour.segments.start + step),
            }));
        }
    }

    fn draw_stretch<const N: usize>(
        &mut self,
        arrangement: &Arrangement,
        segments: &Segments,
        stretch: Stretch,
    ) {
        let (from, to) = (
            &arrangement.cuts[stretch.from],
            &arrangement.cuts[stretch.to],
        );
        let round = &arrangement.contours[stretch.contour].segments;
        let last = to.segment
            + if stretch.to <= stretch.from {
                round.len()
            } else {
                0
            }
            - from.segment;
        for step in 0..=last {
            let step = if stretch.is_reversed {
                last - step
            } else {
                step
            };
            let segment = round.start + (from.segment - round.start + step) % round.len();
            let (start, end) = ((step == 0).then_some(from), (step == last).then_some(to));
            let mut points = self.cut_out(points_of(segments.get::<N>(segment)), start, end);
            if stretch.is_reversed {
                points.reverse();
            }
            self.pen.add(points);
        }
    }

    /// The part of a segment between two cuts, or its own ends where there are none.
    fn cut_out<const N: usize>(
        &self,
        whole: [Vector; N],
        start: Option<&Cut>,
        end: Option<&Cut>,
    ) -> [Vector; N] {
        let mut points = subcurve(
            &whole,
            start.map_or(0.0, |cut| cut.t),
            end.map_or(1.0, |cut| cut.t),
        );
        // The handles move with the ends, so that a line stays one.
        let shift = |cut: Option<&Cut>, from: Vector| {
            cut.map_or(Vector::default(), |cut| self.pen.tidy(cut.point) - from)
        };
        let (at_start, at_end) = (shift(start, points[0]), shift(end, points[N - 1]));
        for (k, point) in points.iter_mut().enumerate() {
            *point = *point + at_start.towards(at_end, k as f64 / (N - 1) as f64);
        }
        points
    }
}
