//! The sum of a glyph's tuples: how far each of its points moves.
//!
//! Specification: <https://learn.microsoft.com/typography/opentype/spec/gvar>

use alloc::vec::Vec;

use inkspan_simd::{Buffer, CpuToken, dispatch};

use super::inferred::{self, StoredPoints};
use super::tuples::{Tuple, TupleLocation, TupleScratch, Tuples};
use super::{Weight, packed};
use crate::Error;
use crate::limits::Budget;

/// How many deltas are summed in one step of a loop.
const STEP: usize = packed::LONGEST_RUN;

/// A delta for each point of a glyph, with the four phantom points last.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deltas<W> {
    /// The x deltas, then the y deltas, and then at least [`STEP`] values of padding.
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
        self.count = tuples.point_count;
        self.sums.reserve(2 * self.count + STEP);
        let Self {
            sums,
            count,
            sparse,
            tuples: scratch,
        } = self;
        let mut has_sums = false;
        dispatch!(cpu, simd => tuples.for_each(simd, *place, scratch, budget, #[inline(always)] |tuple| {
            let steps = &mut sums.as_chunks_mut::<STEP>().0[..(2 * *count).div_ceil(STEP)];
            if tuple.points.is_empty() {
                add_dense(&tuple, steps, has_sums);
            } else {
                if !has_sums {
                    steps.fill([W::ZERO; STEP]);
                }
                sparse.add(tuple, stored, &mut sums[..2 * *count]);
            }
            has_sums = true;
        }))?;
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
fn add_dense<W: Weight>(tuple: &Tuple<'_, W>, steps: &mut [[W; STEP]], has_sums: bool) {
    for (sums, deltas) in steps
        .iter_mut()
        .zip(tuple.padded_deltas.as_chunks::<STEP>().0)
    {
        let weighted = sums
            .iter_mut()
            .zip(deltas)
            .map(|(sum, &delta)| (sum, tuple.weight.scaled(delta)));
        if has_sums {
            weighted.for_each(|(sum, delta)| *sum = *sum + delta);
        } else {
            weighted.for_each(|(sum, delta)| *sum = delta);
        }
    }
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
