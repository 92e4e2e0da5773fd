//! The sum of a glyph's tuples: how far each of its points moves.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gvar>

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use inkspan_simd::{Buffer, CpuToken, dispatch};

use super::inferred::{self, StoredPoints};
use super::tuples::{Tuple, TupleLocation, TupleScratch, Tuples};
use super::{Weight, packed};
use crate::Error;
use crate::limits::Budget;

/// The padding after the sums, which lets a loop over them take whole steps.
const PADDING: usize = packed::LONGEST_RUN;

/// A delta for each point of a glyph, with the four phantom points last.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deltas<W> {
    /// The x deltas, then the y deltas, and then at least [`PADDING`] values of padding.
    sums: Buffer<W>,
    count: usize,
    tuples: TupleScratch,
    sparse: Sparse<W>,
}

impl<W: Weight> Deltas<W> {
    /// Sums the tuples that apply at `place`, and tells whether any does.
    pub(crate) fn sum(
        &mut self,
        cpu: CpuToken,
        tuples: &Tuples<'_>,
        stored: &StoredPoints<'_>,
        place: &TupleLocation<'_, W>,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        dispatch!(
            cpu,
            simd => {
                let read_values = packed::vector_reader(simd);
                match lanes(simd) {
                    4 => self.sum_with::<16>(read_values, tuples, stored, place, budget),
                    8 => self.sum_with::<32>(read_values, tuples, stored, place, budget),
                    _ => self.sum_with::<PADDING>(read_values, tuples, stored, place, budget),
                }
            },
            plain => self.sum_with::<8>(packed::read_values_plainly, tuples, stored, place, budget)
        )
    }

    /// `STEP` is the number of deltas that are summed in one turn of a loop.
    #[inline(always)]
    fn sum_with<const STEP: usize>(
        &mut self,
        read_values: impl packed::Reader,
        tuples: &Tuples<'_>,
        stored: &StoredPoints<'_>,
        place: &TupleLocation<'_, W>,
        budget: &mut Budget,
    ) -> Result<bool, Error> {
        self.count = tuples.point_count;
        let Self {
            sums,
            count,
            sparse,
            tuples: scratch,
        } = self;
        let mut has_sums = false;
        let sums = sums.reserve(2 * *count + PADDING);
        tuples.for_each(
            read_values,
            *place,
            scratch,
            budget,
            #[inline(always)]
            |tuple| {
                if tuple.points.is_empty() {
                    add_dense::<W, STEP>(&tuple, sums, has_sums);
                } else {
                    let sums = &mut sums[..2 * *count];
                    if !has_sums {
                        sums.fill(W::ZERO);
                    }
                    sparse.add(tuple, stored, sums);
                }
                has_sums = true;
            },
        )?;
        Ok(has_sums)
    }

    #[inline(always)]
    pub(crate) fn x(&self) -> &[W] {
        &self.sums[..self.count]
    }

    #[inline(always)]
    pub(crate) fn y(&self) -> &[W] {
        &self.sums[self.count..][..self.count]
    }

    /// The deltas in x and in y, each followed by padding for vector loads.
    #[inline(always)]
    pub(crate) fn padded(&self) -> [&[W]; 2] {
        [&self.sums, &self.sums[self.count..]]
    }

    /// The deltas of the phantom points, in x and in y.
    #[inline(always)]
    pub(crate) fn phantoms(&self) -> [[W; 4]; 2] {
        [self.x(), self.y()].map(|deltas| deltas.last_chunk().copied().unwrap_or_default())
    }
}

/// Adds a tuple that has a delta for every point. The first tuple overwrites, which saves clearing.
#[inline(always)]
fn add_dense<W: Weight, const STEP: usize>(tuple: &Tuple<'_, W>, sums: &mut [W], has_sums: bool) {
    let step_count = tuple.deltas.len().div_ceil(STEP);
    let steps = &mut sums.as_chunks_mut::<STEP>().0[..step_count];
    for (sums, deltas) in steps
        .iter_mut()
        .zip(tuple.padded_deltas.as_chunks::<STEP>().0)
    {
        // With a copy, the compiler knows that the sums do not overlap the deltas, and uses vectors.
        let deltas = *deltas;
        let mut index = 0;
        if has_sums {
            while index < STEP {
                sums[index] = sums[index] + tuple.weight.scaled(deltas[index]);
                index += 1;
            }
        } else {
            while index < STEP {
                sums[index] = tuple.weight.scaled(deltas[index]);
                index += 1;
            }
        }
    }
}

#[inline(always)]
fn lanes<S: Simd>(_: S) -> usize {
    S::f32s::LEN
}

/// Working memory for a tuple that lists only some points.
#[derive(Clone, Debug, Default)]
struct Sparse<W> {
    deltas: Vec<W>,
    sorted: Vec<u16>,
}

impl<W: Weight> Sparse<W> {
    /// Adds `tuple` to `sums`, which hold x and then y.
    #[inline(never)]
    fn add(&mut self, tuple: Tuple<'_, W>, stored: &StoredPoints<'_>, sums: &mut [W]) {
        // A composite has no contours, so no deltas are inferred for it.
        if stored.contour_ends.is_empty() {
            return add_listed(&tuple, sums);
        }
        self.deltas.clear();
        self.deltas.resize(sums.len(), W::ZERO);
        add_listed(&tuple, &mut self.deltas);
        let mut listed = tuple.points;
        if !listed.is_sorted_by(|a, b| a < b) {
            self.sorted.clear();
            self.sorted.extend(listed);
            self.sorted.sort_unstable();
            self.sorted.dedup();
            listed = &self.sorted;
        }
        let (dx, dy) = self.deltas.split_at_mut(sums.len() / 2);
        inferred::infer(stored, listed, [dx, dy]);
        for (sum, &delta) in sums.iter_mut().zip(&self.deltas) {
            *sum = *sum + delta;
        }
    }
}

/// Adds the deltas of the points that `tuple` lists, and skips any point that the glyph lacks.
#[inline(always)]
fn add_listed<W: Weight>(tuple: &Tuple<'_, W>, sums: &mut [W]) {
    let (x_sums, y_sums) = sums.split_at_mut(sums.len() / 2);
    let deltas = tuple.deltas.iter().zip(&tuple.deltas[tuple.points.len()..]);
    for (&point, (&dx, &dy)) in tuple.points.iter().zip(deltas) {
        let point = usize::from(point);
        if let (Some(x), Some(y)) = (x_sums.get_mut(point), y_sums.get_mut(point)) {
            *x = *x + tuple.weight.scaled(dx);
            *y = *y + tuple.weight.scaled(dy);
        }
    }
}
