//! One pass over the segments that finds each one's box and neighbours, and checks the joins.

use alloc::vec::Vec;

use fearless_simd::prelude::*;
use inkspan_simd::Buffer;
use inkspan_simd::lanes::{first_lanes, lane_numbers, lanes, load, set_bits, store, vectors};

use super::boxes::Boxes;
use super::joins;
use crate::segments::{Hulls, PAGE, Page, Segments};

#[derive(Clone, Debug, Default)]
pub(crate) struct Neighbours {
    pub(crate) boxes: Boxes,
    pub(crate) pages: Buffer<NeighbourPage>,
}

/// What is known of a page of segments.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub(crate) struct NeighbourPage {
    /// The segment after each in its contour.
    pub(crate) successors: [i32; PAGE],
    /// The segment before each, or its own number if it starts a contour.
    pub(crate) predecessors: [i32; PAGE],
    /// A bit for each segment that ends a contour, and in the same place the contour's first
    /// segment.
    lasts: [u64; PAGE / 64],
    openers: Page,
}

impl Default for NeighbourPage {
    fn default() -> Self {
        Self {
            successors: [0; _],
            predecessors: [0; _],
            lasts: [0; _],
            openers: Page::default(),
        }
    }
}

impl Neighbours {
    #[inline(always)]
    pub(crate) fn successor(&self, segment: usize) -> usize {
        self.pages[segment / PAGE].successors[segment % PAGE] as usize
    }

    /// Adds to `candidates` the neighbours that may meet elsewhere than at their join.
    #[inline(always)]
    pub(crate) fn run<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        segments: &Segments,
        margin: f32,
        candidates: &mut Vec<[u16; 2]>,
    ) {
        let page_count = segments.len.div_ceil(PAGE);
        let all_notes = &mut self.pages.reserve(page_count)[..page_count];
        note_contour_ends::<N>(segments, all_notes);
        let (scale, all_boxes) = self.boxes.start(segments);
        let mut follows_last = 1;
        for (number, notes) in all_notes.iter_mut().enumerate() {
            let (page, boxes, first) = (
                &segments.pages[number],
                &mut all_boxes[number],
                number * PAGE,
            );
            for at in vectors::<S>(0..PAGE.min(segments.len - first)) {
                let hulls = page.load(simd, at);
                boxes.write::<S, N>(scale, hulls, at);

                let lasts = notes.lasts[at / 64] >> (at % 64);
                let is_last = S::mask32s::from_bitmask(simd, lasts);
                let is_first = S::mask32s::from_bitmask(simd, lasts << 1 | follows_last);
                follows_last = lasts >> (lanes::<S>() - 1) & 1;
                let own = lane_numbers(simd) + (first + at) as i32;
                let successors = is_last.select(load(simd, &notes.successors, at), own + 1);
                store(successors, &mut notes.successors, at);
                store(is_first.select(own, own - 1), &mut notes.predecessors, at);

                let mut following = choose::<S, N>(
                    is_last,
                    notes.openers.load(simd, at),
                    page.load(simd, at + 1),
                );
                (following.x[0], following.y[0]) = (hulls.x[N - 1], hulls.y[N - 1]);
                let present = first_lanes(simd, segments.len - first - at);
                let joins =
                    present & !joins::meet_only_at_join::<S, N>(hulls, following, present, margin);
                let loops = present & !joins::cannot_loop::<S, N>(simd, hulls);
                if (joins | loops).any_true() {
                    let successors = &notes.successors[at..];
                    add_candidates(
                        candidates,
                        first + at,
                        successors,
                        joins.to_bitmask(),
                        loops.to_bitmask(),
                    );
                }
            }
        }
        self.boxes.finish();
    }
}

/// Makes candidates of the `joins` and `loops` of the segments that those bits stand for, from
/// `first` on.
#[cold]
fn add_candidates(
    candidates: &mut Vec<[u16; 2]>,
    first: usize,
    successors: &[i32],
    joins: u64,
    loops: u64,
) {
    candidates.extend(set_bits(loops).map(|lane| [(first + lane) as u16; 2]));
    candidates
        .extend(set_bits(joins).filter_map(|lane| join(first + lane, successors[lane] as usize)));
}

/// The pair that a segment makes with its successor, lower first. In a contour of fewer than three
/// segments, the last join brings no new pair.
#[inline(always)]
pub(crate) fn join(segment: usize, successor: usize) -> Option<[u16; 2]> {
    (successor > segment || successor + 1 < segment)
        .then_some([segment.min(successor) as u16, segment.max(successor) as u16])
}

/// With this much noted for each contour, the pass over the segments need not stop between them.
#[inline(always)]
fn note_contour_ends<const N: usize>(segments: &Segments, all_notes: &mut [NeighbourPage]) {
    all_notes.iter_mut().for_each(|notes| notes.lasts = [0; _]);
    for contour in segments.contours() {
        let (opener, last) = (segments.get::<N>(contour.start), contour.end - 1);
        let (notes, at) = (&mut all_notes[last / PAGE], last % PAGE);
        notes.lasts[at / 64] |= 1 << (at % 64);
        notes.successors[at] = contour.start as i32;
        for k in 1..N {
            (notes.openers.x[k][at], notes.openers.y[k][at]) = (opener.x[k], opener.y[k]);
        }
    }
}

#[inline(always)]
fn choose<S: Simd, const N: usize>(
    mask: S::mask32s,
    set: Hulls<S, N>,
    mut clear: Hulls<S, N>,
) -> Hulls<S, N> {
    for k in 0..N {
        (clear.x[k], clear.y[k]) = (
            mask.select(set.x[k], clear.x[k]),
            mask.select(set.y[k], clear.y[k]),
        );
    }
    clear
}
