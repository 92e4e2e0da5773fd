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
pub(super) const FEW_SEGMENTS: usize = 256;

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

    #[inline(always)]
    pub(super) fn can_skip_blocks(&self) -> bool {
        !self.blocks.is_empty()
    }

    /// Whether the blocks of two segments are known to lie apart.
    #[inline(always)]
    pub(super) fn blocks_are_apart(&self, first: usize, second: usize) -> bool {
        let (Some(a), Some(b)) = (self.blocks.get(first / BLOCK), self.blocks.get(second / BLOCK)) else {
            return false;
        };
        (a[0] >= b[2]) | (a[1] >= b[3]) | (b[0] >= a[2]) | (b[1] >= a[3])
    }

    /// Whether a segment's block is known to miss the line on which coordinate `axis` is `value`.
    #[inline(always)]
    pub(super) fn block_misses(&self, segment: usize, axis: usize, value: f32) -> bool {
        let Some(sides) = self.blocks.get(segment / BLOCK) else { return false };
        let value = self.scale.apply(axis, value);
        (value < sides[axis]) | (value > sides[axis + 2])
    }

    /// The segments that may cross the line on which coordinate `axis` is `value`.
    pub(super) fn on_line(&self, axis: usize, value: f32) -> impl Iterator<Item = usize> + '_ {
        let block = |start: usize| -> Range<usize> { start..self.len.min(start + BLOCK) };
        let blocks =
            (0..self.len).step_by(BLOCK).filter(move |&start| !self.block_misses(start, axis, value));
        let (low, high, value) = (&self.sides[axis], &self.sides[axis + 2], self.scale.apply(axis, value));
        blocks.flat_map(block).filter(move |&segment| (low[segment] <= value) & (value <= high[segment]))
    }
}

impl Scale {
    #[inline(always)]
    fn apply(self, axis: usize, value: f32) -> i16 {
        ((value - self.origin[axis]) * self.factor - RANGE) as i16
    }
}
