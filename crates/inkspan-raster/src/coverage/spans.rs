//! Places the horizontal lines on the grid.

use fearless_simd::prelude::*;
use inkspan_simd::UnalignedBuffer;
use inkspan_simd::lanes::{MAX_LANES, load, store, vectors};

use super::edges::Edges;
use super::grid::{Grid, GridAxis};

/// A horizontal line on the grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    pub(super) from: i32,
    pub(super) to: i32,
    pub(super) y: i32,
}

/// A list of [`Span`]s, with a column for each field.
#[derive(Clone, Debug, Default)]
pub(super) struct Spans {
    columns: [UnalignedBuffer<i32>; 3],
    len: usize,
}

impl Spans {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn iter(&self) -> impl Iterator<Item = Span> + '_ {
        let [from, to, y] = &self.columns;
        let ends = from[..self.len].iter().zip(&to[..self.len]);
        ends.zip(&y[..self.len])
            .map(|((&from, &to), &y)| Span { from, to, y })
    }

    /// Adds the spans among `edges`.
    pub(super) fn add(&mut self, edges: &Edges<'_>, grid: Grid) {
        let count = edges.span_count;
        for ((column, values), axis) in self.columns.iter_mut().zip(edges.spans).zip(axes(grid)) {
            let column = &mut column.reserve(self.len + count)[self.len..];
            for (snapped, &value) in column.iter_mut().zip(values) {
                *snapped = axis.snap(axis.place(value));
            }
        }
        self.len += count;
    }

    /// The vector twin of [`add`](Self::add).
    #[inline(always)]
    pub(super) fn add_in_lanes<S: Simd>(&mut self, simd: S, edges: &Edges<'_>, grid: Grid) {
        // In 32 bits, adding a length cannot overflow, which halves the bounds checks.
        let start = self.len as u32 as usize;
        let count = edges.span_count as u32 as usize;
        let length = count + MAX_LANES;
        let [from, to, y] = &mut self.columns;
        let columns = [
            &mut from.reserve(start + length)[start..],
            &mut to.reserve(start + length)[start..],
            &mut y.reserve(start + length)[start..],
        ];
        let values = [
            &edges.spans[0][..length],
            &edges.spans[1][..length],
            &edges.spans[2][..length],
        ];
        for at in vectors::<S>(0..count) {
            for (index, axis) in axes(grid).into_iter().enumerate() {
                let placed = axis.place(load::<S, S::f32s>(simd, values[index], at));
                store(axis.snap_lanes::<S, _, S::i32s>(placed), columns[index], at);
            }
        }
        self.len += edges.span_count;
    }
}

/// The axis of each column.
#[inline(always)]
fn axes(grid: Grid) -> [GridAxis; 3] {
    [grid.x, grid.x, grid.y]
}
