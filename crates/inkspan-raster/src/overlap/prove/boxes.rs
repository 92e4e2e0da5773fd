//! The segments' boxes in 16 bits, so that one is compared with 32 others at once.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::{i16x32, prelude::*};
use inkspan_simd::Buffer;
use inkspan_simd::lanes::{lanes, load};

use crate::segments::{Hulls, PAGE, Segments, extent};

/// The segments whose boxes are compared at once.
pub(crate) const BLOCK: usize = 32;

/// The boxes that are compared with a block in one step of a loop.
const ROWS: usize = 4;

/// A box's sides run from about minus this to plus this.
const RANGE: f32 = 32_000.0;

/// How far each side is moved outwards: over a step, however it is truncated.
const MARGIN: f32 = 2.0;

/// Left, top, right and bottom.
type Sides<T> = [T; 4];

#[derive(Clone, Debug, Default)]
pub(crate) struct Boxes {
    pages: Buffer<BoxPage>,
    /// The box round each block. Within one page, skipping blocks costs more than it saves.
    blocks: Vec<Sides<i16>>,
    /// The box round each [`BLOCK`] blocks. With so few points allowed, a third tier would gain
    /// nothing.
    groups: Vec<Sides<i16>>,
    scale: Scale,
    len: usize,
}

/// Maps the outline's box onto 16 bits.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scale {
    origin: [f32; 2],
    factor: f32,
}

#[derive(Clone, Debug)]
#[repr(align(64))]
pub(crate) struct BoxPage(Sides<[i16; PAGE]>);

impl Default for BoxPage {
    fn default() -> Self {
        Self([[0; _]; 4])
    }
}

impl BoxPage {
    #[inline(always)]
    pub(crate) fn write<S: Simd, const N: usize>(
        &mut self,
        scale: Scale,
        hulls: Hulls<S, N>,
        at: usize,
    ) {
        for (axis, values) in [hulls.x, hulls.y].into_iter().enumerate() {
            let (low, high) = extent::<S>(&values);
            let low: S::i32s =
                ((low - scale.origin[axis]) * scale.factor + (-MARGIN - RANGE)).to_int();
            let high: S::i32s =
                ((high - scale.origin[axis]) * scale.factor + (MARGIN - RANGE)).to_int();
            let both = low.saturating_narrow(high);
            let (low, high) = both.as_slice().split_at(lanes::<S>());
            self.0[axis][at..at + lanes::<S>()].copy_from_slice(low);
            self.0[axis + 2][at..at + lanes::<S>()].copy_from_slice(high);
        }
    }
}

impl Boxes {
    /// Starts on the boxes of `segments`. Call [`finish`](Self::finish) when all are written.
    #[inline(always)]
    pub(crate) fn start(&mut self, segments: &Segments) -> (Scale, &mut [BoxPage]) {
        let factor = 2.0 * RANGE / segments.size().max(1e-30);
        (self.scale, self.len) = (
            Scale {
                origin: [segments.min.x, segments.min.y],
                factor,
            },
            segments.len,
        );
        (self.scale, self.pages.reserve(self.len.div_ceil(PAGE)))
    }

    #[inline(always)]
    pub(crate) fn finish(&mut self) {
        if self.len > PAGE {
            self.enclose_blocks();
        }
    }

    #[cold]
    fn enclose_blocks(&mut self) {
        let least = |sides: &[i16]| sides.iter().copied().fold(i16::MAX, i16::min);
        let most = |sides: &[i16]| sides.iter().copied().fold(i16::MIN, i16::max);
        self.blocks.clear();
        self.blocks
            .extend((0..self.len).step_by(BLOCK).map(|start| {
                let (BoxPage(sides), count) =
                    (&self.pages[start / PAGE], BLOCK.min(self.len - start));
                let [left, top, right, bottom] =
                    sides.each_ref().map(|side| &side[start % PAGE..][..count]);
                [least(left), least(top), most(right), most(bottom)]
            }));
        let join = |a: Sides<i16>, b: Sides<i16>| {
            [
                a[0].min(b[0]),
                a[1].min(b[1]),
                a[2].max(b[2]),
                a[3].max(b[3]),
            ]
        };
        self.groups.clear();
        self.groups.extend(
            self.blocks
                .chunks(BLOCK)
                .filter_map(|blocks| blocks.iter().copied().reduce(join)),
        );
    }

    /// Gives each of the `rows` of a `page` a bit for each box of `block` that meets its own.
    #[inline(always)]
    pub(crate) fn meet<S: Simd>(
        &self,
        simd: S,
        block: usize,
        page: usize,
        rows: Range<usize>,
        met: &mut [i32; PAGE],
    ) {
        let (BoxPage(own), at) = (&self.pages[block / PAGE], block % PAGE / BLOCK * BLOCK);
        let own: Sides<i16x32<S>> = [
            load(simd, &own[0], at),
            load(simd, &own[1], at),
            load(simd, &own[2], at),
            load(simd, &own[3], at),
        ];
        let BoxPage([left, top, right, bottom]) = &self.pages[page];
        for step in rows.start / ROWS..rows.end.min(PAGE).div_ceil(ROWS) {
            for row in step * ROWS..(step + 1) * ROWS {
                let across = own[0].simd_lt(right[row]) & own[2].simd_gt(left[row]);
                let both = across & own[1].simd_lt(bottom[row]) & own[3].simd_gt(top[row]);
                met[row] = both.to_bitmask() as i32;
            }
        }
    }

    /// The next run of segments, from `from` on, that may meet those of `block`.
    #[inline(always)]
    pub(crate) fn near_block(&self, block: usize, from: usize) -> Range<usize> {
        if self.len <= PAGE {
            from..self.len
        } else {
            self.first_block_in(from, self.blocks[block / BLOCK])
        }
    }

    /// Runs of segments that include all which cross the line on which coordinate `axis` is
    /// `value`.
    #[inline]
    pub(crate) fn near_line(
        &self,
        axis: usize,
        value: f32,
    ) -> impl Iterator<Item = Range<usize>> + '_ {
        let line = self.scale.line(axis, value);
        let next = move |from| {
            let run = if self.len <= PAGE {
                from..self.len
            } else {
                self.first_block_in(from, line)
            };
            (!run.is_empty()).then_some(run)
        };
        core::iter::successors(next(0), move |run| next(run.end))
    }

    /// The segments whose boxes meet that line.
    pub(crate) fn on_line(&self, axis: usize, value: f32) -> impl Iterator<Item = usize> + '_ {
        let at = self.scale.line(axis, value)[axis];
        self.near_line(axis, value)
            .flatten()
            .filter(move |&segment| {
                let BoxPage(sides) = &self.pages[segment / PAGE];
                (sides[axis][segment % PAGE] <= at) & (at <= sides[axis + 2][segment % PAGE])
            })
    }

    /// The segments of the first block from `from` on that meets `area`, or an empty run at the
    /// end.
    #[cold]
    fn first_block_in(&self, from: usize, area: Sides<i16>) -> Range<usize> {
        let meets = |sides: Sides<i16>| {
            (sides[0] <= area[2])
                & (sides[1] <= area[3])
                & (area[0] <= sides[2])
                & (area[1] <= sides[3])
        };
        let mut block = from.div_ceil(BLOCK);
        while block * BLOCK < self.len {
            if !meets(self.groups[block / BLOCK]) {
                block = (block + 1).next_multiple_of(BLOCK);
            } else if meets(self.blocks[block]) {
                return block * BLOCK..self.len.min((block + 1) * BLOCK);
            } else {
                block += 1;
            }
        }
        self.len..self.len
    }
}

impl Scale {
    /// The box of the line on which coordinate `axis` is `value`.
    fn line(self, axis: usize, value: f32) -> Sides<i16> {
        let mut sides = [i16::MIN, i16::MIN, i16::MAX, i16::MAX];
        sides[axis] = ((value - self.origin[axis]) * self.factor - RANGE) as i16;
        sides[axis + 2] = sides[axis];
        sides
    }
}
