//! Sorts segments into the two kinds that the kernel draws in different ways.
//!
//! A *span* is a horizontal line, which adds to a run of adjacent cells. A *slanted* segment is a
//! curve or a sloping line, and is cut into chords. Together they are the *edges*. A vertical line
//! has no width, so it adds nothing to any cell, and is dropped.

use fearless_simd::prelude::*;
use inkspan_simd::lanes::{MAX_LANES, count_lanes, first_lanes, store, vectors};
use inkspan_simd::{CpuToken, dispatch};

use crate::segments::{Columns, PAGE, Page, all_equal, is_constant};

/// Some segments, sorted by kind. A whole vector can be read from the index of any segment or span.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edges<'a> {
    pub(crate) slanted: Columns<'a>,
    /// The x at which each span starts, the x at which it ends, and its y.
    pub(crate) spans: [&'a [f32]; 3],
    pub(crate) span_count: usize,
}

/// The sorted segments of one page.
#[derive(Clone, Debug)]
pub(crate) struct EdgePage {
    slanted: Page,
    spans: [[f32; PAGE + MAX_LANES]; 3],
}

impl Default for EdgePage {
    fn default() -> Self {
        Self {
            slanted: Page::default(),
            spans: [[0.0; _]; 3],
        }
    }
}

impl EdgePage {
    /// Sorts the first `len` segments of `page`, on the instructions of `cpu`.
    #[inline]
    pub(crate) fn sort_on(
        &mut self,
        cpu: CpuToken,
        page: &Page,
        len: usize,
        are_cubic: bool,
    ) -> Edges<'_> {
        let [slanted_count, span_count] = if are_cubic {
            dispatch!(cpu, simd => self.sort_in_lanes::<_, 4>(simd, page, len), plain => self.sort::<4>(page, len))
        } else {
            dispatch!(cpu, simd => self.sort_in_lanes::<_, 3>(simd, page, len), plain => self.sort::<3>(page, len))
        };
        Edges {
            slanted: self.slanted.columns(slanted_count, are_cubic),
            spans: [&self.spans[0], &self.spans[1], &self.spans[2]],
            span_count,
        }
    }

    /// Returns the numbers of slanted segments and of spans. Each segment is written to both lists
    /// and counted in at most one, which takes no unpredictable branch.
    fn sort<const N: usize>(&mut self, page: &Page, len: usize) -> [usize; 2] {
        let mut slanted_count = 0;
        let mut span_count = 0;
        for index in 0..len.min(PAGE) {
            let hull = page.get::<N>(index);
            let has_width = !is_constant(hull.x);
            let is_horizontal = is_constant(hull.y);
            self.slanted.set(slanted_count % PAGE, hull);
            self.spans[0][span_count % PAGE] = hull.x[0];
            self.spans[1][span_count % PAGE] = hull.x[N - 1];
            self.spans[2][span_count % PAGE] = hull.y[0];
            slanted_count += usize::from(has_width & !is_horizontal);
            span_count += usize::from(has_width & is_horizontal);
        }
        [slanted_count, span_count]
    }

    /// The vector twin of [`sort`](Self::sort).
    #[inline(always)]
    fn sort_in_lanes<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        page: &Page,
        len: usize,
    ) -> [usize; 2] {
        let mut slanted_count = 0;
        let mut span_count = 0;
        for at in vectors::<S>(0..len.min(PAGE)) {
            let hulls = page.load::<S, N>(simd, at);
            let has_width = first_lanes(simd, len - at) & !all_equal::<S, N>(hulls.x);
            let is_horizontal = all_equal::<S, N>(hulls.y);
            let is_slanted = has_width & !is_horizontal;
            for k in 0..N {
                store(
                    hulls.x[k].compress(is_slanted),
                    &mut self.slanted.x[k],
                    slanted_count % PAGE,
                );
                store(
                    hulls.y[k].compress(is_slanted),
                    &mut self.slanted.y[k],
                    slanted_count % PAGE,
                );
            }
            slanted_count += count_lanes::<S>(is_slanted);
            let is_span = has_width & is_horizontal;
            store(
                hulls.x[0].compress(is_span),
                &mut self.spans[0],
                span_count % PAGE,
            );
            store(
                hulls.x[N - 1].compress(is_span),
                &mut self.spans[1],
                span_count % PAGE,
            );
            store(
                hulls.y[0].compress(is_span),
                &mut self.spans[2],
                span_count % PAGE,
            );
            span_count += count_lanes::<S>(is_span);
        }
        [slanted_count, span_count]
    }
}
