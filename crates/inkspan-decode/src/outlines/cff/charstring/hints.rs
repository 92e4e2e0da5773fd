//! Records the horizontal stem hints of a glyph, and which of them apply to which points.
//!
//! Specification: <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>, "Hint
//! Operators".

use alloc::vec::Vec;
use core::ops::Range;

use inkspan_outline::Points;

use super::number::ONE;
use crate::Error;
use crate::limits::STEM_HINTS;

/// A set of horizontal stems, with bit `n` for stem `n`.
pub(crate) type StemSet = u128;

const _: () = assert!(STEM_HINTS.most <= StemSet::BITS as usize);

/// A stem of one of these widths stands for a single edge.
const TOP_EDGE: i32 = -20 * ONE;
const BOTTOM_EDGE: i32 = -21 * ONE;

/// A level stroke in charstring units. For a single edge, both heights are the same.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StemHint {
    pub bottom: f32,
    pub top: f32,
    pub has_bottom: bool,
    pub has_top: bool,
}

/// The stems that apply from one point on.
#[derive(Clone, Copy, Debug)]
struct Mask {
    first_point: usize,
    /// The contour that was open. It may yet lose its last point, and `first_point` is then one too high.
    contour: usize,
    stems: StemSet,
}

/// The hints of one glyph. An accented glyph has those of its base, and then those of its accent.
#[derive(Clone, Debug, Default)]
pub(crate) struct StemHints {
    subfont: usize,
    stems: Vec<StemHint>,
    masks: Vec<Mask>,
    /// The number of the charstring's first stem.
    first_stem: usize,
    /// The height of the charstring's origin, in 16.16.
    origin: i32,
    has_too_many: bool,
}

impl StemHints {
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.stems.clear();
        self.masks.clear();
        self.has_too_many = false;
    }

    /// Returns the number of the glyph's subfont.
    pub(crate) fn subfont(&self) -> usize {
        self.subfont
    }

    pub(in crate::outlines::cff) fn set_subfont(&mut self, number: usize) {
        self.subfont = number;
    }

    pub(crate) fn stems(&self) -> &[StemHint] {
        &self.stems
    }

    pub(crate) fn mask_count(&self) -> usize {
        self.masks.len()
    }

    /// Fails if the glyph had more stems than were recorded.
    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.has_too_many {
            Err(STEM_HINTS.exceeded())
        } else {
            Ok(())
        }
    }

    /// Lists the runs of the glyph's `points`, each with the stems that apply to it. There must be a stem.
    #[inline]
    pub(crate) fn runs<'a>(
        &'a self,
        points: &'a Points<f32>,
    ) -> impl Iterator<Item = (Range<usize>, StemSet)> + 'a {
        let all = StemSet::MAX >> (StemSet::BITS as usize - self.stems.len());
        let start = move |mask: &Mask| {
            let contour_end = points.contour_ends.get(mask.contour);
            mask.first_point
                .min(contour_end.map_or(points.len(), |&end| end as usize))
        };
        self.masks
            .iter()
            .enumerate()
            .filter_map(move |(index, mask)| {
                let run = start(mask)..self.masks.get(index + 1).map_or(points.len(), start);
                (!run.is_empty()).then_some((run, mask.stems & all))
            })
    }

    /// Starts a charstring that follows `points`. Until it has a mask, all its stems apply.
    pub(super) fn start_charstring(&mut self, origin: i32, points: &Points<f32>) {
        self.first_stem = self.stems.len();
        self.origin = origin;
        self.push_mask(StemSet::MAX, points);
    }

    /// Records the operands of `hstem` or `hstemhm`, which are the distances from each edge to the
    /// next. An odd one before them is the glyph's width.
    pub(super) fn add_stems(&mut self, operands: &[i32]) {
        let mut edge = self.origin;
        for &[gap, width] in operands.as_rchunks().1 {
            if self.stems.len() == STEM_HINTS.most {
                self.has_too_many = true;
                return;
            }
            let first = edge.wrapping_add(gap);
            edge = first.wrapping_add(width);
            let (bottom, top) = match width {
                TOP_EDGE => (first, first),
                BOTTOM_EDGE => (edge, edge),
                _ => (first.min(edge), first.max(edge)),
            };
            self.stems.push(StemHint {
                bottom: bottom as f32 / ONE as f32,
                top: top as f32 / ONE as f32,
                has_bottom: width != TOP_EDGE,
                has_top: width != BOTTOM_EDGE,
            });
        }
    }

    /// Records a `hintmask` that follows `points`. Its first bit, the highest of its first byte, is
    /// for the first horizontal stem, and the bits for vertical stems come last.
    pub(super) fn add_mask(&mut self, bytes: &[u8], points: &Points<f32>) {
        let mut stems = 0;
        for (index, byte) in bytes.iter().take(size_of::<StemSet>()).enumerate() {
            stems |= StemSet::from(byte.reverse_bits()) << (8 * index);
        }
        let count = (self.stems.len() - self.first_stem) as u32;
        self.push_mask(stems & !StemSet::MAX.unbounded_shl(count), points);
    }

    fn push_mask(&mut self, stems: StemSet, points: &Points<f32>) {
        let contour_start = points.contour_ends.last().map_or(0, |&end| end as usize);
        // A contour that has only its starting point is dropped if a move follows.
        let is_drawing = points.len() > contour_start + 1;
        let mask = Mask {
            first_point: if is_drawing {
                points.len()
            } else {
                contour_start
            },
            contour: points.contour_ends.len(),
            stems: stems.unbounded_shl(self.first_stem as u32),
        };
        // Dropping a mask that has no points bounds the list by the number of points.
        self.masks
            .pop_if(|last| last.first_point >= mask.first_point);
        self.masks.push(mask);
    }
}
