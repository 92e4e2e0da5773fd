//! Finds the crossing of two curves that never run parallel, without halving them.
//!
//! Such curves are *transversal*. Imagine each one's polyline continued for ever along its first and
//! its last chord. Then the two cross exactly once, and Newton's method finds the chords that do. If
//! those cross only where they are continued, the curves do not cross at all.

use super::curve::{Chord, Curve};
use crate::float::{greater, lesser};

/// Newton's method needs two or three steps, unless the curves are nearly parallel somewhere.
const MOST_STEPS: u32 = 6;

/// Whether every chord of `b` turns the same way from every chord of `a`. A chord's direction is a
/// mean of the legs of its curve's control polygon, in which every leg has some weight.
#[inline(always)]
pub(super) fn are_transversal<const N: usize>(a: &Curve<N>, b: &Curve<N>) -> bool {
    let mut least = f64::MAX;
    let mut greatest = f64::MIN;
    for i in 1..N {
        for j in 1..N {
            let turn = (a.points[i] - a.points[i - 1]).cross(b.points[j] - b.points[j - 1]);
            least = lesser(least, turn);
            greatest = greater(greatest, turn);
        }
    }
    (least >= 0.0) != (greatest <= 0.0)
}

/// The only chords of two transversal curves that can cross, unless the search does not settle.
#[inline(always)]
pub(super) fn find_chords<const N: usize>(a: &Curve<N>, b: &Curve<N>) -> Option<[Chord; 2]> {
    let counts = [1_i32 << a.depth, 1 << b.depth];
    // A position along a polyline is measured in chords.
    let number_at =
        |position: f64, count: i32| lesser(greater(position, 0.0), f64::from(count - 1)) as i32;
    let shares = meeting(a.as_chord(), b.as_chord());
    let mut numbers = [0, 1].map(|k| number_at(shares[k] * f64::from(counts[k]), counts[k]));
    for _ in 0..MOST_STEPS {
        let chords = [a.nth_chord(numbers[0]), b.nth_chord(numbers[1])];
        let shares = meeting(chords[0], chords[1]);
        let next = [0, 1].map(|k| number_at(f64::from(numbers[k]) + shares[k], counts[k]));
        if (next[0] == numbers[0]) & (next[1] == numbers[1]) {
            // Rounding can make chords parallel that are nearly so.
            return shares[0].is_finite().then_some(chords);
        }
        numbers = next;
    }
    None
}

/// How far along each chord the lines through the two meet, as a share of its length.
#[inline(always)]
fn meeting(a: Chord, b: Chord) -> [f64; 2] {
    let along_a = a.end - a.start;
    let along_b = b.end - b.start;
    let between = b.start - a.start;
    let turn = along_a.cross(along_b);
    [between.cross(along_b) / turn, between.cross(along_a) / turn]
}
