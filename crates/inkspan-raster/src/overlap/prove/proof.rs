//! Runs the steps of the proof, and holds what they find.

use alloc::boxed::Box;
use alloc::vec::Vec;

use inkspan_simd::{CpuToken, dispatch};

use super::boxes::{Boxes, Frame};
use super::fat_lines;
use super::joins::{self, FirstSegments};
use super::many_probes::ManyProbes;
use super::partition::{Partition, Search};
use super::probes::Probes;
use crate::Error;
use crate::overlap::budget::Budget;
use crate::segments::{PAGE, Segments};

/// How far apart segments must be for `f32` to prove it, as a share of the largest coordinate.
/// Resolving *nudges* every join to break ties, but by much less than this, so segments that were
/// proved apart stay apart.
const MARGIN: f32 = 1.0 / 65536.0;

/// What the proof has found, and its scratch memory.
#[derive(Clone, Debug, Default)]
pub(crate) struct Proof {
    /// The pairs of segments that may meet, lower first and in ascending order. A segment that may
    /// loop is paired with itself.
    pub(crate) candidates: Vec<[u32; 2]>,
    pub(crate) probes: Probes,
    /// The segment that follows each in its contour, once [`link`](Self::link) has been called.
    pub(crate) successors: Vec<u32>,
    first_segments: Box<FirstSegments>,
    boxes: Box<Boxes>,
    partition: Partition,
    many_probes: ManyProbes,
}

impl Proof {
    /// Finds the candidate pairs, and casts the probes.
    ///
    /// A single contour that crosses nothing needs no ray cast, because the kernel fills it in
    /// either direction. `must_probe` forces one.
    #[inline]
    pub(crate) fn run<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        must_probe: bool,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let margin = segments.reach() * MARGIN;
        self.candidates.clear();
        let fits_one_page = segments.len <= PAGE;
        if fits_one_page {
            self.compare_all_pairs::<N>(cpu, segments, margin);
        } else {
            self.compare_nearby_pairs::<N>(cpu, segments, margin, budget)?;
        }
        if self.candidates.len() > 1 {
            self.sort_candidates();
        }

        let Self {
            candidates, probes, ..
        } = self;
        probes.start(segments.len, candidates);
        if !must_probe && segments.contour_ends.len() == 1 && candidates.is_empty() {
            return Ok(());
        }
        if !fits_one_page {
            return self.many_probes.cast::<N>(cpu, segments, probes, budget);
        }
        dispatch!(
            cpu,
            simd => probes.cast_in_lanes::<_, N>(simd, segments),
            plain => probes.cast::<N>(segments)
        );
        Ok(())
    }

    /// Finds the candidate pairs of an outline that fits one page. That is too little work to take
    /// anything from the budget.
    #[inline(always)]
    fn compare_all_pairs<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        margin: f32,
    ) {
        let Self {
            candidates,
            boxes,
            first_segments,
            ..
        } = self;
        let page = &segments.pages[0];
        let frame = Frame::new(segments.min, segments.max, margin);
        dispatch!(
            cpu,
            simd => {
                boxes.start(segments.len);
                for contour in segments.contours() {
                    boxes.note_contour(contour);
                }
                boxes.enclose_in_lanes::<_, N>(simd, page, frame);
                // The joins are checked here to give the boxes time to reach the cache. Comparing
                // loads them at other offsets, which would stall on recent stores.
                first_segments.check_in_lanes::<_, N>(simd, segments, margin, candidates);
                boxes.compare_in_lanes(simd);
                fat_lines::check_in_lanes::<_, N>(simd, (page, segments.len), boxes.pairs(), margin, candidates);
            },
            plain => {
                boxes.start(segments.len);
                for contour in segments.contours() {
                    boxes.note_contour(contour);
                }
                boxes.enclose::<N>(page, frame);
                joins::check::<N>(segments, margin, candidates);
                boxes.compare();
                let (pairs, count) = boxes.pairs();
                fat_lines::check::<N>(page, &pairs[..count], margin, candidates);
            }
        );
    }

    /// Finds the candidate pairs of an outline of several pages.
    #[inline(never)]
    fn compare_nearby_pairs<const N: usize>(
        &mut self,
        cpu: CpuToken,
        segments: &Segments,
        margin: f32,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        let Self {
            candidates,
            first_segments,
            ..
        } = self;
        dispatch!(
            cpu,
            simd => first_segments.check_in_lanes::<_, N>(simd, segments, margin, candidates),
            plain => joins::check::<N>(segments, margin, candidates)
        );
        self.link(segments);
        self.partition.run::<N>(&mut Search {
            cpu,
            segments,
            successors: &self.successors,
            margin,
            boxes: &mut self.boxes,
            candidates: &mut self.candidates,
            budget,
        })
    }

    /// Sorts the pairs, so that every SIMD level resolves them in the same order.
    #[inline(never)]
    fn sort_candidates(&mut self) {
        let key = |&[lower, higher]: &[u32; 2]| (u64::from(lower) << 32) | u64::from(higher);
        self.candidates.sort_unstable_by_key(key);
        self.candidates.dedup();
    }

    /// Fills in the successors, which most outlines never need.
    pub(crate) fn link(&mut self, segments: &Segments) {
        self.successors.clear();
        self.successors
            .extend((1..segments.len + 1).map(|next| next as u32));
        for contour in segments.contours() {
            self.successors[contour.end - 1] = contour.start as u32;
        }
    }

    /// Makes candidates of all neighbours, and drops the probes, which rely on the joins. A retry
    /// needs this, because nudges can make two neighbours cross where they join in a cusp.
    pub(crate) fn distrust_joins(&mut self) {
        for (segment, &successor) in self.successors.iter().enumerate() {
            self.candidates.push([segment as u32; 2]);
            self.candidates
                .extend(joins::pair_at_join(segment, successor as usize));
        }
        self.sort_candidates();
        self.probes.distrust_chords();
    }
}
