//! Moves the points that were appended last, by one offset or by a delta for each.

use alloc::vec::Vec;
use core::iter::repeat;

use fearless_simd::prelude::*;
use inkspan_outline::Points;
use inkspan_simd::lanes::{lanes, load, store};
use inkspan_simd::{CpuToken, dispatch};

/// Appends the contours of `glyph` to `points`, moved by `offset`.
pub(super) fn append_moved(
    cpu: CpuToken,
    glyph: &Points<f32>,
    offset: [f32; 2],
    points: &mut Points<f32>,
) {
    let start = points.len();
    let ends = glyph.contour_ends.iter().map(|end| start as u32 + end);
    points.contour_ends.extend(ends);
    points.flags.extend_from_slice(&glyph.flags);
    points.x.extend_from_slice(&glyph.x);
    points.y.extend_from_slice(&glyph.y);
    add_offset(cpu, points, start, offset);
}

/// Adds `offset` to the points from `start` on.
pub(super) fn add_offset(cpu: CpuToken, points: &mut Points<f32>, start: usize, offset: [f32; 2]) {
    dispatch!(
        cpu,
        simd => {
            add(simd, &mut points.x, start, repeat(&[offset[0]; MOST_STEP][..]));
            add(simd, &mut points.y, start, repeat(&[offset[1]; MOST_STEP][..]));
        },
        plain => for (x, y) in points.x[start..].iter_mut().zip(&mut points.y[start..]) {
            *x += offset[0];
            *y += offset[1];
        }
    )
}

/// Adds `deltas`, in x and in y, to the points from `start` on. Each list ends in a step of padding.
pub(super) fn add_deltas(
    cpu: CpuToken,
    points: &mut Points<f32>,
    start: usize,
    deltas: [&[f32]; 2],
) {
    dispatch!(
        cpu,
        simd => {
            add(simd, &mut points.x, start, deltas[0].chunks_exact(step(simd)));
            add(simd, &mut points.y, start, deltas[1].chunks_exact(step(simd)));
        },
        plain => {
            add_plainly(&mut points.x[start..], deltas[0]);
            add_plainly(&mut points.y[start..], deltas[1]);
        }
    )
}

#[inline]
fn add_plainly(coords: &mut [f32], deltas: &[f32]) {
    for (coord, delta) in coords.iter_mut().zip(deltas) {
        *coord += delta;
    }
}

const MOST_STEP: usize = 32;

/// Returns the number of coordinates that one turn of a loop adds to. Few glyphs take many turns.
#[inline(always)]
fn step<S: Simd>(_: S) -> usize {
    MOST_STEP.min(4 * lanes::<S>())
}

/// Adds to `coords` from `start` on, with one of `terms` for each step.
#[inline(always)]
fn add<'a, S: Simd>(
    simd: S,
    coords: &mut Vec<f32>,
    start: usize,
    terms: impl Iterator<Item = &'a [f32]>,
) {
    let end = coords.len();
    // The padding lets the last turn of the loop take whole vectors too.
    coords.extend_from_slice(&[0.0; MOST_STEP][..step(simd)]);
    let steps = coords[start..end + step(simd) - 1].chunks_exact_mut(step(simd));
    for (coords, terms) in steps.zip(terms) {
        for vector in 0..step(simd) / lanes::<S>() {
            let at = vector * lanes::<S>();
            let sums = load::<S, S::f32s>(simd, coords, at) + load::<S, S::f32s>(simd, terms, at);
            store(sums, coords, at);
        }
    }
    coords.truncate(end);
}

#[cfg(test)]
mod tests {
    use inkspan_simd::SimdLevel;

    use super::*;

    #[test]
    fn every_level_moves_the_points_from_the_start_on() {
        const START: usize = 3;
        let deltas: Vec<f32> = (0..200).map(|index| index as f32).collect();
        for cpu in SimdLevel::supported().filter_map(CpuToken::new) {
            for count in START..80 {
                let mut points = Points::default();
                let mut expected = Points::default();
                for index in 0..count {
                    points.push(1.0, 2.0, 0);
                    match index.checked_sub(START) {
                        Some(at) => expected.push(1.5 + deltas[at], -2.0 + deltas[at + 9], 0),
                        None => expected.push(1.0, 2.0, 0),
                    }
                }
                add_offset(cpu, &mut points, START, [0.5, -4.0]);
                add_deltas(cpu, &mut points, START, [&deltas, &deltas[9..]]);
                assert_eq!(points, expected);
            }
        }
    }
}
