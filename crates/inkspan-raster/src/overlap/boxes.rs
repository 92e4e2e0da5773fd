//! The segments' boxes in 16 bits, so that one is compared with 32 others at once.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::{i16x32, prelude::*};

use crate::column::Column;
use crate::lanes::{load, store};
use crate::segments::{Hulls, Segments, extent};

/// The segments whose boxes are compared at once.
pub(super) const BLOCK: usize = 32;

/// Up to this many segments, skipping whole blocks costs more than it saves.
const FEW_SEGMENTS: usize = 256;

/// A box's sides run from about minus this to plus this.
const RANGE: f32 = 32_000.0;

/// How far each side is moved outwards: over a step, however it is truncated.
const MARGIN: f32 = 2.0;

/// Left, top, right and bottom.
type Sides<T> = [T; 4];

#[derive(Clone, Debug, Default)]
pub(super) struct Boxes {
    sides: Sides<Column<i16>>,
    /// The box round each block, unless there are few.
    blocks: Vec<Sides<i16>>,
    /// The box round each [`BLOCK`] blocks. With so few points allowed, a third level would gain nothing.
    groups: Vec<Sides<i16>>,
    scale: Scale,
    len: usize,
}

/// Maps the outline's box onto 16 bits.
#[derive(Clone, Copy, Debug, Default)]
struct Scale {
    origin: [f32; 2],
    factor: f32,
}

pub(super) struct Writer<'a> {
    sides: Sides<&'a mut [i16]>,
    scale: Scale,
}

impl Writer<'_> {
    #[inline(always)]
    pub(super) fn write<S: Simd, const N: usize>(&mut self, hulls: Hulls<S, N>, at: usize) {
        let ((left, right), (top, bottom)) = (extent::<S>(&hulls.x), extent::<S>(&hulls.y));
        for (index, side) in [left, top, right, bottom].into_iter().enumerate() {
            let outwards = if index < 2 { -MARGIN } else { MARGIN };
            let side = (side - self.scale.origin[index % 2]) * self.scale.factor + (outwards - RANGE);
            let side: S::i32s = side.to_int();
            store(side.saturating_narrow(side), self.sides[index], at);
        }
    }
}

/// The boxes of one block, in registers, and those of all segments to compare them with.
pub(super) struct Block<'a, S: Simd> {
    own: Sides<i16x32<S>>,
    all: Sides<&'a [i16]>,
}

impl<S: Simd> Block<'_, S> {
    /// Gives each segment from `first` on a bit for each box of the block that meets its own.
    #[inline(always)]
    pub(super) fn meet(&self, first: usize, met: &mut [i32]) {
        let [left, top, right, bottom] = self.all;
        let (left, top) = (&left[first..][..met.len()], &top[first..][..met.len()]);
        let (right, bottom) = (&right[first..][..met.len()], &bottom[first..][..met.len()]);
        for (row, bits) in met.iter_mut().enumerate() {
            let across = self.own[0].simd_lt(right[row]) & self.own[2].simd_gt(left[row]);
            let both = across & self.own[1].simd_lt(bottom[row]) & self.own[3].simd_gt(top[row]);
            *bits = both.to_bitmask() as i32;
        }
    }
}

impl Boxes {
    /// Starts on the boxes of `segments`. Call [`finish`](Self::finish) when all are written.
    #[inline(always)]
    pub(super) fn writer(&mut self, segments: &Segments) -> Writer<'_> {
        let factor = 2.0 * RANGE / segments.size().max(1e-30);
        (self.scale, self.len) = (Scale { origin: [segments.min.x, segments.min.y], factor }, segments.len);
        let ([left, top, right, bottom], length) = (&mut self.sides, self.len + BLOCK);
        let sides = [left.room(length), top.room(length), right.room(length), bottom.room(length)];
        Writer { sides, scale: self.scale }
    }

    #[inline(always)]
    pub(super) fn finish(&mut self) {
        self.blocks.clear();
        if self.len > FEW_SEGMENTS {
            self.enclose_blocks();
        }
    }

    #[cold]
    fn enclose_blocks(&mut self) {
        let [left, top, right, bottom] = self.sides.each_ref().map(|side| side[..self.len].chunks(BLOCK));
        let least = |sides: &[i16]| sides.iter().copied().fold(i16::MAX, i16::min);
        let most = |sides: &[i16]| sides.iter().copied().fold(i16::MIN, i16::max);
        let blocks = left.zip(top).zip(right.zip(bottom));
        self.blocks.extend(
            blocks.map(|((left, top), (right, bottom))| [least(left), least(top), most(right), most(bottom)]),
        );
        let join =
            |a: Sides<i16>, b: Sides<i16>| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])];
        self.groups.clear();
        self.groups
            .extend(self.blocks.chunks(BLOCK).filter_map(|blocks| blocks.iter().copied().reduce(join)));
    }

    #[inline(always)]
    pub(super) fn block<S: Simd>(&self, simd: S, start: usize) -> Block<'_, S> {
        let ([left, top, right, bottom], length) = (&self.sides, self.len + BLOCK);
        let all = [&left[..length], &top[..length], &right[..length], &bottom[..length]];
        let own = [
            load(simd, all[0], start),
            load(simd, all[1], start),
            load(simd, all[2], start),
            load(simd, all[3], start),
        ];
        Block { own, all }
    }

    /// Runs of the segments from `start` on that include all which meet the block that starts there.
    #[inline(always)]
    pub(super) fn near_block(&self, start: usize) -> impl Iterator<Item = Range<usize>> + '_ {
        self.runs(start, move || self.blocks[start / BLOCK])
    }

    /// Runs of segments that include all which cross the line on which coordinate `axis` is `value`.
    #[inline(always)]
    pub(super) fn near_line(&self, axis: usize, value: f32) -> impl Iterator<Item = Range<usize>> + '_ {
        self.runs(0, move || self.scale.line(axis, value))
    }

    /// The segments whose boxes meet that line.
    pub(super) fn on_line(&self, axis: usize, value: f32) -> impl Iterator<Item = usize> + '_ {
        let (low, high, at) = (&self.sides[axis], &self.sides[axis + 2], self.scale.line(axis, value)[axis]);
        self.near_line(axis, value)
            .flatten()
            .filter(move |&segment| (low[segment] <= at) & (at <= high[segment]))
    }

    /// If there are few segments, they are all one run, and `area` is never needed.
    #[inline(always)]
    fn runs<'a>(
        &'a self,
        start: usize,
        area: impl Fn() -> Sides<i16> + 'a,
    ) -> impl Iterator<Item = Range<usize>> + 'a {
        let (mut next, end) = (start, self.len);
        core::iter::from_fn(
            #[inline(always)]
            move || {
                let run =
                    if self.blocks.is_empty() { next..end } else { self.first_block_in(next..end, area()) };
                next = run.end;
                (!run.is_empty()).then_some(run)
            },
        )
    }

    /// The segments of the first block among `segments` that meets `area`.
    #[cold]
    fn first_block_in(&self, segments: Range<usize>, area: Sides<i16>) -> Range<usize> {
        let meets = |sides: Sides<i16>| {
            (sides[0] <= area[2]) & (sides[1] <= area[3]) & (area[0] <= sides[2]) & (area[1] <= sides[3])
        };
        let mut block = segments.start.div_ceil(BLOCK);
        while block * BLOCK < segments.end {
            if !meets(self.groups[block / BLOCK]) {
                block = (block + 1).next_multiple_of(BLOCK);
            } else if meets(self.blocks[block]) {
                return block * BLOCK..segments.end.min((block + 1) * BLOCK);
            } else {
                block += 1;
            }
        }
        segments.end..segments.end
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
