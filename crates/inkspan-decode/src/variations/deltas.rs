//! The sum of a glyph's tuples: how far each of its points moves.

use alloc::vec::Vec;

use super::tuples::{Place, Tuple, TupleScratch, Tuples};
use super::{Weight, inferred};
use crate::Error;
use crate::limits::Budget;

/// The stored points of a simple glyph, from which missing deltas are inferred. The points of a
/// composite have no contours, and get no delta that is not listed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shape<'a> {
    pub x: &'a [f32],
    pub y: &'a [f32],
    /// One past each contour's last point, plus `first_point`.
    pub contour_ends: &'a [u32],
    pub first_point: usize,
}

/// A delta for each point of a glyph, with the four phantom points last.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deltas<W> {
    pub x: Vec<W>,
    pub y: Vec<W>,
    tuples: TupleScratch,
    sparse: Sparse<W>,
}

impl<W: Weight> Deltas<W> {
    pub(crate) fn sum(
        &mut self,
        tuples: &Tuples<'_>,
        shape: Shape<'_>,
        place: Place<'_, W>,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let Self { x, y, sparse, .. } = self;
        for sums in [&mut *x, &mut *y] {
            sums.clear();
            sums.resize(tuples.point_count, W::ZERO);
        }
        tuples.for_each(place, &mut self.tuples, budget, |tuple| {
            let (dx, dy) = tuple.deltas.split_at(tuple.deltas.len() / 2);
            for (sums, deltas, coords) in [(&mut *x, dx, shape.x), (&mut *y, dy, shape.y)] {
                if tuple.points.is_empty() {
                    sums.iter_mut()
                        .zip(deltas)
                        .for_each(|(sum, &delta)| *sum = *sum + tuple.weight.scaled(delta));
                } else {
                    sparse.add(Tuple { deltas, ..tuple }, shape, coords, sums);
                }
            }
        })
    }

    /// The deltas of the phantom points, in x and in y.
    #[inline]
    pub(crate) fn phantoms(&self) -> [[W; 4]; 2] {
        [&self.x, &self.y].map(|deltas| deltas.last_chunk().copied().unwrap_or_default())
    }
}

/// Working memory for a tuple that lists only some points.
#[derive(Clone, Debug, Default)]
struct Sparse<W> {
    deltas: Vec<W>,
    sorted: Vec<u16>,
}

impl<W: Weight> Sparse<W> {
    /// Adds one axis of `tuple` to `sums`.
    fn add(&mut self, tuple: Tuple<'_, W>, shape: Shape<'_>, coords: &[f32], sums: &mut [W]) {
        self.deltas.clear();
        self.deltas.resize(sums.len(), W::ZERO);
        for (&point, &delta) in tuple.points.iter().zip(tuple.deltas) {
            if let Some(sum) = self.deltas.get_mut(usize::from(point)) {
                *sum = *sum + tuple.weight.scaled(delta);
            }
        }
        let mut listed = tuple.points;
        if !listed.is_sorted() {
            self.sorted.clear();
            self.sorted.extend(listed);
            self.sorted.sort_unstable();
            listed = &self.sorted;
        }
        let mut start = 0;
        for end in shape.contour_ends.iter().map(|&end| end as usize - shape.first_point) {
            let (inside, rest) = listed.split_at(listed.partition_point(|&point| usize::from(point) < end));
            inferred::infer(start..end, inside, coords, &mut self.deltas);
            (start, listed) = (end, rest);
        }
        sums.iter_mut().zip(&self.deltas).for_each(|(sum, &delta)| *sum = *sum + delta);
    }
}
