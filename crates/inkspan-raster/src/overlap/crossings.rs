//! Finds where the suspect segments cross, by halving them until they part or are chords.

use alloc::vec::Vec;

use inkspan_outline::Point;

use super::budget::Budget;
use super::curve::Curve;
use super::model::Model;
use crate::bezier::{Vector, range};
use crate::{Error, limits};

/// One of the two passages of the outline through a crossing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    pub(super) segment: usize,
    /// Where on the segment, from 0 to 1.
    pub(super) t: f64,
    pub(super) point: Point,
    /// The number that both cuts of the crossing share.
    pub(super) crossing: u32,
    /// By how much the winding number on the segment's left changes here: 1 or −1.
    pub(super) step: i32,
    /// The winding number on the left from here on, once the arrangement has found it.
    pub(super) winding: i32,
}

/// Fills `cuts`, in their order along the outline.
#[inline]
pub(super) fn find<const N: usize>(
    model: &Model<'_, N>,
    cuts: &mut Vec<Cut>,
    budget: &mut Budget,
) -> Result<(), Error> {
    cuts.clear();
    let mut finder = Finder {
        model,
        segments: [0; 2],
        cuts,
        budget,
    };
    for &[first, second] in &model.screen.suspects {
        finder.segments = [first, second].map(usize::from);
        let curve = model.curve(finder.segments[0]);
        match first == second {
            true => finder.within(&curve)?,
            false => finder.between(&curve, &model.curve(finder.segments[1]))?,
        }
    }
    // The bits of floats that are not negative are in the same order as they.
    cuts.sort_unstable_by_key(|cut| {
        (cut.segment as u128) << 96 | u128::from(cut.t.to_bits()) << 32 | u128::from(cut.crossing)
    });
    Ok(())
}

struct Finder<'a, const N: usize> {
    model: &'a Model<'a, N>,
    /// The segments that the curves at hand are parts of.
    segments: [usize; 2],
    cuts: &'a mut Vec<Cut>,
    budget: &'a mut Budget,
}

impl<const N: usize> Finder<'_, N> {
    fn within(&mut self, curve: &Curve<N>) -> Result<(), Error> {
        let advances = |k: usize| (curve.points[k] - curve.points[k - 1]).dot(curve.chord()) > 0.0;
        if curve.depth == 0 || (1..N).all(advances) {
            return Ok(());
        }
        let [first, second] = curve.halves();
        self.within(&first)?;
        self.within(&second)?;
        self.between(&first, &second)
    }

    fn between(&mut self, a: &Curve<N>, b: &Curve<N>) -> Result<(), Error> {
        self.budget.spend(1)?;
        if a.depth == 0 && b.depth == 0 {
            return self.between_chords(a, b);
        }
        if a.depth >= b.depth {
            for half in &a.halves() {
                if may_meet(half, b) {
                    self.between(half, b)?;
                }
            }
        } else {
            for half in &b.halves() {
                if may_meet(a, half) {
                    self.between(a, half)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn between_chords(&mut self, a: &Curve<N>, b: &Curve<N>) -> Result<(), Error> {
        let sides = |of: &Curve<N>, line: &Curve<N>| {
            [of.start(), of.end()].map(|end| line.chord().cross(end - line.start()))
        };
        let ([a_from, a_to], [b_from, b_to]) = (sides(a, b), sides(b, a));
        let are_joined = (a.end() == b.start()) | (a.start() == b.end());
        if ((a_from > 0.0) == (a_to > 0.0)) | ((b_from > 0.0) == (b_to > 0.0)) | are_joined {
            return Ok(());
        }
        let crossing = (self.cuts.len() / 2) as u32;
        if crossing == limits::MAX_CROSSINGS {
            return Err(Error::TooComplex {
                what: "crossings",
                limit: limits::MAX_CROSSINGS,
            });
        }
        let (along_a, along_b) = (a_from / (a_from - a_to), b_from / (b_from - b_to));
        let point = self.place(a.start().towards(a.end(), along_a));
        let cut = |segment, t: f64, step| Cut {
            segment,
            t: t.abs(),
            point,
            crossing,
            step,
            winding: 0,
        };
        let step = if a_to > 0.0 { 1 } else { -1 };
        self.cuts
            .push(cut(self.segments[0], a.t + a.share * along_a, step));
        self.cuts
            .push(cut(self.segments[1], b.t + b.share * along_b, -step));
        Ok(())
    }

    /// A crossing's place in the outline. Horizontal and vertical lines stay exactly so, which
    /// spares the kernel most of its work on them.
    #[inline(always)]
    fn place(&self, in_model: Vector) -> Point {
        let mut point = (in_model + self.model.origin).to_point();
        let keep_level = |values: [f32; N], value: f32| {
            let is_level = values
                .iter()
                .fold(true, |is_level, &other| is_level & (other == values[0]));
            core::hint::select_unpredictable(is_level, values[0], value)
        };
        for segment in self.segments {
            let hull = self.model.segments.get::<N>(segment);
            point = Point::new(keep_level(hull.x, point.x), keep_level(hull.y, point.y));
        }
        point
    }
}

/// Whether neither the boxes nor the strips of two curves part them.
#[inline(always)]
fn may_meet<const N: usize>(a: &Curve<N>, b: &Curve<N>) -> bool {
    let overlap = |measure: &dyn Fn(Vector) -> f64| {
        let ((a_low, a_high), (b_low, b_high)) =
            (range(&a.points, measure), range(&b.points, measure));
        (a_low <= b_high) & (b_low <= a_high)
    };
    let (along_a, along_b) = (a.chord(), b.chord());
    overlap(&|point| point.x)
        & overlap(&|point| point.y)
        & overlap(&|point| along_a.cross(point))
        & overlap(&|point| along_b.cross(point))
}
