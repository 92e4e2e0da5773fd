//! The narrow phase: finds where the candidate pairs cross, by halving their curves until the
//! halves are separated, are transversal or are chords.

use alloc::vec::Vec;

use inkspan_outline::Point;

use super::curve::{Chord, Curve};
use super::model::Model;
use super::transversal::{are_transversal, find_chords};
use crate::bezier::Vector;
use crate::float::{greater, lesser};
use crate::overlap::budget::Budget;
use crate::{Error, limits};

/// One of the two passages of the outline through a crossing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cut {
    pub(crate) segment: usize,
    /// The parameter on the segment, from 0 to 1.
    pub(crate) t: f64,
    pub(crate) point: Point,
    /// The number that both cuts of the crossing share.
    pub(crate) crossing: u32,
    /// By how much the winding number on the segment's left changes here: 1 or −1.
    pub(crate) step: i32,
    /// The winding number on the left from here on, once the arrangement has found it.
    pub(crate) winding: i32,
}

impl Cut {
    /// A number that orders cuts by segment, then by `t`, then by crossing.
    #[inline(always)]
    fn sort_key(&self) -> u128 {
        // `t` is never negative, and the bits of such floats are in the same order as their values.
        let t = u128::from(self.t.to_bits());
        ((self.segment as u128) << 96) | (t << 32) | u128::from(self.crossing)
    }
}

/// Fills `cuts`, in their order along the outline.
#[inline]
pub(crate) fn find_crossings<const N: usize>(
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
    for &[first, second] in &model.proof.candidates {
        finder.segments = [first as usize, second as usize];
        let curve = model.curve(finder.segments[0]);
        if first == second {
            finder.within(&curve)?;
        } else {
            finder.between(&curve, &model.curve(finder.segments[1]))?;
        }
    }
    cuts.sort_unstable_by_key(Cut::sort_key);
    Ok(())
}

/// Searches one candidate pair at a time.
struct Finder<'a, const N: usize> {
    model: &'a Model<'a, N>,
    /// The segments that the curves at hand are pieces of.
    segments: [usize; 2],
    cuts: &'a mut Vec<Cut>,
    budget: &'a mut Budget,
}

impl<const N: usize> Finder<'_, N> {
    /// Finds where `curve` crosses itself.
    fn within(&mut self, curve: &Curve<N>) -> Result<(), Error> {
        let advances = |k: usize| (curve.points[k] - curve.points[k - 1]).dot(curve.chord()) > 0.0;
        // A curve that only advances along its chord cannot loop.
        if curve.depth == 0 || (1..N).all(advances) {
            return Ok(());
        }
        let [first, second] = curve.halves();
        self.within(&first)?;
        self.within(&second)?;
        self.between(&first, &second)
    }

    /// Finds where `a` crosses `b`, by halving the one that has more halvings left.
    fn between(&mut self, a: &Curve<N>, b: &Curve<N>) -> Result<(), Error> {
        self.budget.spend(1)?;
        if a.depth == 0 && b.depth == 0 {
            return self.between_chords(a.as_chord(), b.as_chord());
        }
        if are_transversal(a, b) {
            // Neighbours have met at their join, so they can meet nowhere else.
            if (a.end() == b.start()) | (a.start() == b.end()) {
                return Ok(());
            } else if let Some([of_a, of_b]) = find_chords(a, b) {
                return self.between_chords(of_a, of_b);
            }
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
    fn between_chords(&mut self, a: Chord, b: Chord) -> Result<(), Error> {
        // The result is positive for each end of `of` that lies on the left of `line`.
        let sides = |of: Chord, line: Chord| {
            [of.start, of.end].map(|end| (line.end - line.start).cross(end - line.start))
        };
        let [a_from, a_to] = sides(a, b);
        let [b_from, b_to] = sides(b, a);
        let a_keeps_to_one_side = (a_from > 0.0) == (a_to > 0.0);
        let b_keeps_to_one_side = (b_from > 0.0) == (b_to > 0.0);
        let are_joined = (a.end == b.start) | (a.start == b.end);
        if a_keeps_to_one_side | b_keeps_to_one_side | are_joined {
            return Ok(());
        }
        let crossing = (self.cuts.len() / 2) as u32;
        if crossing == limits::MAX_CROSSINGS {
            return Err(Error::TooComplex {
                what: "crossings",
                limit: limits::MAX_CROSSINGS,
            });
        }
        let along_a = a_from / (a_from - a_to);
        let along_b = b_from / (b_from - b_to);
        let point = self.place(a.start.towards(a.end, along_a));
        let cut = |segment, t: f64, step| Cut {
            segment,
            // A negative zero would sort last.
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
        let keep_constant = |values: [f32; N], value: f32| {
            let is_constant = values
                .iter()
                .fold(true, |so_far, &other| so_far & (other == values[0]));
            core::hint::select_unpredictable(is_constant, values[0], value)
        };
        for segment in self.segments {
            let hull = self.model.segments.get::<N>(segment);
            point = Point::new(
                keep_constant(hull.x, point.x),
                keep_constant(hull.y, point.y),
            );
        }
        point
    }
}

/// Whether neither the boxes nor the fat lines of two curves separate them.
#[inline(always)]
fn may_meet<const N: usize>(a: &Curve<N>, b: &Curve<N>) -> bool {
    let overlap = |measure: &dyn Fn(Vector) -> f64| {
        let (a_low, a_high) = project(&a.points, measure);
        let (b_low, b_high) = project(&b.points, measure);
        (a_low <= b_high) & (b_low <= a_high)
    };
    let along_a = a.chord();
    let along_b = b.chord();
    overlap(&|point| along_a.cross(point))
        && overlap(&|point| along_b.cross(point))
        && overlap(&|point| point.x) & overlap(&|point| point.y)
}

/// Bounds on a linear `measure` of a curve's points. The inner control points never weigh more than
/// a half in a point of a quadratic, or three quarters in one of a cubic.
#[inline(always)]
fn project<const N: usize>(points: &[Vector; N], measure: &dyn Fn(Vector) -> f64) -> (f64, f64) {
    let pull = if N == 3 { 0.5 } else { 0.75 };
    let [start, end] = [measure(points[0]), measure(points[N - 1])];
    let [first, second] = [measure(points[1]), measure(points[N - 2])];
    let low = lesser(start, end);
    let high = greater(start, end);
    (
        lesser(low, low + (lesser(first, second) - low) * pull),
        greater(high, high + (greater(first, second) - high) * pull),
    )
}
