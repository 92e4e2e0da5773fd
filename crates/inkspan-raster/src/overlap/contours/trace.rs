//! Links the stretches of boundary into contours, with ink on the right.

use alloc::vec::Vec;

use inkspan_outline::Outline;

use super::pen::Pen;
use crate::FillRule;
use crate::bezier::{Vector, points_of, subcurve};
use crate::overlap::resolve::{Arrangement, Contour, Cut, Side};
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

impl Stretch {
    /// The cut at which the traced contour enters the stretch.
    fn entry(self) -> usize {
        if self.is_reversed { self.to } else { self.from }
    }

    /// The cut at which the traced contour leaves the stretch.
    fn exit(self) -> usize {
        if self.is_reversed { self.from } else { self.to }
    }
}

/// The scratch memory for tracing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tracer {
    /// For each crossing, the stretches that lead away from it and are not yet traced.
    leaving: Vec<[Option<Stretch>; 2]>,
    pen: Pen,
}

impl Tracer {
    /// Writes the contours to `cleaned`. Tells whether some had to be turned round and others not.
    pub(crate) fn trace<const N: usize>(
        &mut self,
        arrangement: &Arrangement,
        segments: &Segments,
        rule: FillRule,
        cleaned: &mut Outline,
    ) -> bool {
        let cuts = &arrangement.cuts;
        self.leaving.clear();
        self.leaving.resize(cuts.len() / 2, [None; 2]);
        self.pen.begin(segments);
        let mut has_ink_on_left = false;
        let mut has_ink_on_right = false;
        let mut note_side = |ink| match ink {
            Side::Left => has_ink_on_left = true,
            Side::Right => has_ink_on_right = true,
        };
        for (index, contour) in arrangement.contours.iter().enumerate() {
            if contour.cuts.is_empty()
                && let Some(ink) = Side::of_ink(rule, contour.winding)
            {
                note_side(ink);
                self.draw_whole::<N>(segments, contour, ink == Side::Left);
                self.pen.close(cleaned);
            }
            for from in contour.cuts.clone() {
                let Some(ink) = Side::of_ink(rule, cuts[from].winding) else {
                    continue;
                };
                note_side(ink);
                let is_last = from + 1 == contour.cuts.end;
                let stretch = Stretch {
                    contour: index,
                    from,
                    to: if is_last {
                        contour.cuts.start
                    } else {
                        from + 1
                    },
                    is_reversed: ink == Side::Left,
                };
                let slots = &mut self.leaving[cuts[stretch.entry()].crossing as usize];
                let free_slot = usize::from(slots[0].is_some());
                slots[free_slot] = Some(stretch);
            }
        }
        self.link_stretches::<N>(arrangement, segments, cleaned);
        self.pen.finish(cleaned);
        has_ink_on_left && has_ink_on_right
    }

    /// Follows the stretches from crossing to crossing, until none is left.
    fn link_stretches<const N: usize>(
        &mut self,
        arrangement: &Arrangement,
        segments: &Segments,
        cleaned: &mut Outline,
    ) {
        for start in 0..self.leaving.len() {
            // Where two stretches leave a crossing, ink touches ink at a point, and either will do.
            let mut crossing = start;
            while let Some(stretch) = self.leaving[crossing].iter_mut().find_map(Option::take) {
                self.draw_stretch::<N>(arrangement, segments, stretch);
                crossing = arrangement.cuts[stretch.exit()].crossing as usize;
                if crossing == start {
                    self.pen.close(cleaned);
                }
            }
        }
    }

    /// Draws a contour that has no cut.
    fn draw_whole<const N: usize>(
        &mut self,
        segments: &Segments,
        contour: &Contour,
        is_reversed: bool,
    ) {
        for step in 0..contour.segments.len() {
            let hull = if is_reversed {
                segments
                    .get::<N>(contour.segments.end - 1 - step)
                    .reversed()
            } else {
                segments.get::<N>(contour.segments.start + step)
            };
            self.pen.add(points_of(hull));
        }
    }

    fn draw_stretch<const N: usize>(
        &mut self,
        arrangement: &Arrangement,
        segments: &Segments,
        stretch: Stretch,
    ) {
        let from = &arrangement.cuts[stretch.from];
        let to = &arrangement.cuts[stretch.to];
        let contour = &arrangement.contours[stretch.contour].segments;
        // The stretch from a contour's last cut runs on past the contour's start.
        let wrap = if stretch.to <= stretch.from {
            contour.len()
        } else {
            0
        };
        let last = to.segment + wrap - from.segment;
        for step in 0..=last {
            let step = if stretch.is_reversed {
                last - step
            } else {
                step
            };
            let segment = contour.start + (from.segment - contour.start + step) % contour.len();
            let start = (step == 0).then_some(from);
            let end = (step == last).then_some(to);
            let mut points = self.cut_out(points_of(segments.get::<N>(segment)), start, end);
            if stretch.is_reversed {
                points.reverse();
            }
            self.pen.add(points);
        }
    }

    /// The piece of a segment between two cuts, or its own ends where there are none.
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
        let at_start = shift(start, points[0]);
        let at_end = shift(end, points[N - 1]);
        for (k, point) in points.iter_mut().enumerate() {
            *point = *point + at_start.towards(at_end, k as f64 / (N - 1) as f64);
        }
        points
    }
}
