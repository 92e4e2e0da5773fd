//! The broad phase: compares the bounding boxes of all pairs of up to a page of segments.
//!
//! The boxes' sides are rounded to 7 bits, so that a vector holds many and even a `u64` holds
//! eight. Box `i` is compared with box `i + d`, for a vector of `i` at once and for each distance
//! `d` in turn. That takes no shuffling, since the second vector is the first one loaded `d` bytes
//! on.
//!
//! The results for eight distances in a row fill one byte for each `i`. Nearly all those bytes are
//! zero, so only the words of eight bytes that are not are kept, and then read bit by bit.

use core::ops::Range;

use fearless_simd::prelude::*;
use inkspan_outline::Point;
use inkspan_simd::lanes::{MAX_LANES, lanes, load, store, vectors};
use inkspan_simd::{FloatLanes, UnalignedBuffer};

use crate::float::greater;
use crate::segments::{PAGE, Page, extent, extents};

/// The most boxes that are compared. Each one's number fits a byte.
pub(super) const MOST_BOXES: usize = PAGE;

/// The greatest coordinate of a box's side.
const LAST_STEP: u8 = 126;

/// A box is kept as its *gaps*: the steps from 0 to its lower side, and those from its higher side to
/// this one. The boxes that pad the list have gaps of this size, and so meet no other.
const FAR_STEP: u8 = LAST_STEP + 1;

/// One box lies wholly after another if the gap before it and the gap after the other add up to more
/// than [`FAR_STEP`], which sets the sum's top bit. No byte carries into the next, so one addition of
/// words compares eight sides.
const TOP_BITS: u64 = 0x8080_8080_8080_8080;

/// This is both the number of distances whose results share a byte, and the number of boxes whose
/// bytes share a word.
const EIGHT: usize = 8;

/// The widest vector's bytes.
const MOST_BYTES: usize = 4 * MAX_LANES;

/// The length of a column of sides, with slack for the padding and for loads that run past it.
const CAPACITY: usize = MOST_BOXES + 2 * MOST_BYTES;

/// A bound on the words of results, of which the widest vectors make up to 640. As a power of two,
/// it lets a mask replace the bounds check.
const MOST_WORDS: usize = 1024;

/// A frame is at least this wide and tall, which keeps its scale finite.
const LEAST_EXTENT: f32 = 1e-30;

/// Maps a region of the plane onto the steps from 0 to [`LAST_STEP`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    scale: [f32; 2],
    /// These offsets also move a box's low and high sides outwards by the margin.
    low_offset: [f32; 2],
    high_offset: [f32; 2],
}

impl Frame {
    /// A frame for boxes from `min` to `max`, each of which is to grow by `margin`.
    #[inline(always)]
    pub(super) fn new(min: Point, max: Point, margin: f32) -> Self {
        // Truncation takes all that is under `LAST_STEP + 1` to a valid step. Two margins on each
        // side of the region keep the grown boxes inside it despite rounding.
        let steps = f32::from(LAST_STEP) + 0.9;
        let scale = [
            steps / greater(max.x - min.x + 4.0 * margin, LEAST_EXTENT),
            steps / greater(max.y - min.y + 4.0 * margin, LEAST_EXTENT),
        ];
        let offset = |outwards: f32| {
            let shift = 2.0 * margin + outwards;
            [(shift - min.x) * scale[0], (shift - min.y) * scale[1]]
        };
        Self {
            scale,
            low_offset: offset(-margin),
            high_offset: offset(margin),
        }
    }
}

/// The scratch memory of the broad phase.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Boxes {
    /// The gaps before the boxes and after them, in x and in y.
    before: [[u8; CAPACITY]; 2],
    after: [[u8; CAPACITY]; 2],
    /// For each box, the mask for the results at the first eight distances. Its lowest bit is clear
    /// if the next box is that of the segment's successor, which always touches it.
    near_mask: [u8; CAPACITY],
    /// For the first segment of each contour, the number of the last. Those two are neighbours, so
    /// their pair is dropped. Other entries are zero, which no pair ends in.
    contour_lasts: [u8; MOST_BOXES],
    /// The words of results that are not zero, and where each belongs.
    words: [u64; MOST_WORDS + EIGHT],
    origins: [u64; MOST_WORDS + EIGHT],
    word_count: usize,
    len: usize,
    pairs: UnalignedBuffer<[u8; 2]>,
}

/// The pair of boxes that the lowest bit of a word of results stands for, with the first box in the
/// lowest byte and the second in the next. It is a `u64` like the word, so that one lane mask
/// selects both.
#[derive(Clone, Copy)]
struct WordOrigin(u64);

impl WordOrigin {
    #[inline(always)]
    const fn new(first: usize, second: usize) -> Self {
        Self((first + (second << 8)) as u64)
    }

    /// The pair that a bit of the word stands for. Each byte is one box further on, and each bit in
    /// it is one distance further.
    #[inline(always)]
    fn pair(self, bit: u32) -> [u8; 2] {
        const OFFSETS: [u16; 64] = {
            let mut steps = [0; 64];
            let mut bit = 0;
            while bit < 64 {
                steps[bit] = WordOrigin::new(bit / EIGHT, bit / EIGHT + bit % EIGHT).0 as u16;
                bit += 1;
            }
            steps
        };
        (self.0 as u16)
            .wrapping_add(OFFSETS[bit as usize % 64])
            .to_le_bytes()
    }
}

impl Default for Boxes {
    fn default() -> Self {
        Self {
            before: [[0; _]; 2],
            after: [[0; _]; 2],
            near_mask: [0; _],
            contour_lasts: [0; _],
            words: [0; _],
            origins: [0; _],
            word_count: 0,
            len: 0,
            pairs: UnalignedBuffer::default(),
        }
    }
}

impl Boxes {
    /// Starts on `len` boxes, each of whose segments is taken to join the next.
    #[inline(always)]
    pub(super) fn start(&mut self, len: usize) {
        self.len = len;
        self.near_mask[..MOST_BOXES].fill(!1);
        self.contour_lasts.fill(0);
    }

    /// Notes that the segment of box `index` is not followed by its successor.
    #[inline(always)]
    pub(super) fn end_run(&mut self, index: usize) {
        self.near_mask[index % MOST_BOXES] = !0;
    }

    /// Notes that these boxes belong to a whole contour.
    #[inline(always)]
    pub(super) fn note_contour(&mut self, contour: Range<usize>) {
        self.end_run(contour.end - 1);
        self.contour_lasts[contour.start % MOST_BOXES] = (contour.end - 1) as u8;
    }

    /// Sets the sides of a box along one axis. What lies outside the frame moves onto its border.
    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, axis: usize, (low, high): (f32, f32), frame: Frame) {
        let step = |value: f32| (value as i32).clamp(0, LAST_STEP.into()) as u8;
        self.before[axis][index] = step(low * frame.scale[axis] + frame.low_offset[axis]);
        self.after[axis][index] =
            FAR_STEP - step(high * frame.scale[axis] + frame.high_offset[axis]);
    }

    /// Sets the boxes of a page's segments, which lie within `frame`.
    pub(super) fn enclose<const N: usize>(&mut self, page: &Page, frame: Frame) {
        for index in 0..self.len.min(MOST_BOXES) {
            let hull = page.get::<N>(index);
            self.set(index, 0, extent(hull.x), frame);
            self.set(index, 1, extent(hull.y), frame);
        }
    }

    /// The vector twin of [`enclose`](Self::enclose).
    #[inline(always)]
    pub(super) fn enclose_in_lanes<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        page: &Page,
        frame: Frame,
    ) {
        for at in vectors::<S>(0..self.len.min(MOST_BOXES)) {
            let hulls = page.load::<S, N>(simd, at);
            let x = gaps::<S>(simd, extents::<S, N>(hulls.x), frame, 0);
            let y = gaps::<S>(simd, extents::<S, N>(hulls.y), frame, 1);
            let bytes = x.saturating_narrow(y).cast_unsigned();
            let [before_x, before_y] = &mut self.before;
            let [after_x, after_y] = &mut self.after;
            let count = lanes::<S>();
            before_x[at..at + count].copy_from_slice(&bytes.as_slice()[..count]);
            after_x[at..at + count].copy_from_slice(&bytes.as_slice()[count..2 * count]);
            before_y[at..at + count].copy_from_slice(&bytes.as_slice()[2 * count..3 * count]);
            after_y[at..at + count].copy_from_slice(&bytes.as_slice()[3 * count..]);
        }
    }

    /// Appends boxes that meet no other, so that `width` can be compared at once. Returns the
    /// number of real boxes.
    #[inline(always)]
    fn pad(&mut self, width: usize) -> usize {
        let len = self.len.min(MOST_BOXES);
        self.before[0][len..len + width + EIGHT].fill(FAR_STEP);
        self.after[0][len..len + width + EIGHT].fill(FAR_STEP);
        len
    }

    /// Compares all pairs, with eight boxes in each `u64`.
    pub(super) fn compare(&mut self) {
        let len = self.pad(EIGHT);
        let mut word_count = 0;
        let mut first = 0;
        while first < len {
            let own_before_x = word(window(&self.before[0], first), 0);
            let own_before_y = word(window(&self.before[1], first), 0);
            let own_after_x = word(window(&self.after[0], first), 0);
            let own_after_y = word(window(&self.after[1], first), 0);
            let mut mask = word(window(&self.near_mask, first), 0);
            let mut second = first + 1;
            while second < len {
                let before_x = window(&self.before[0], second);
                let before_y = window(&self.before[1], second);
                let after_x = window(&self.after[0], second);
                let after_y = window(&self.after[1], second);
                let mut are_apart = 0;
                for distance in 0..EIGHT {
                    let sums = own_after_x.wrapping_add(word(before_x, distance))
                        | own_after_y.wrapping_add(word(before_y, distance))
                        | own_before_x.wrapping_add(word(after_x, distance))
                        | own_before_y.wrapping_add(word(after_y, distance));
                    are_apart = (are_apart >> 1) | (sums & TOP_BITS);
                }
                let results = mask & !are_apart;
                // Only a word that is not zero is counted, so the next one overwrites any other.
                self.words[word_count % MOST_WORDS] = results;
                self.origins[word_count % MOST_WORDS] = WordOrigin::new(first, second).0;
                word_count += usize::from(results != 0);
                mask = !0;
                second += EIGHT;
            }
            first += EIGHT;
        }
        self.word_count = word_count;
    }

    /// The vector twin of [`compare`](Self::compare).
    #[inline(always)]
    pub(super) fn compare_in_lanes<S: Simd>(&mut self, simd: S) {
        let width = S::u8s::LEN;
        let word_offsets = load::<S, S::u64s>(simd, &[0, 1, 2, 3, 4, 5, 6, 7], 0)
            * WordOrigin::new(EIGHT, EIGHT).0;
        let top_bits = S::u64s::splat(simd, TOP_BITS);
        let len = self.pad(width);
        // Picking out the words that are not zero takes long, so it overlaps with the next comparisons.
        let mut results = S::u64s::splat(simd, 0);
        let mut origins = results;
        let mut word_count = 0;
        let mut first = 0;
        while first < len {
            let own_before_x = words(simd, &self.before[0], first);
            let own_before_y = words(simd, &self.before[1], first);
            let own_after_x = words(simd, &self.after[0], first);
            let own_after_y = words(simd, &self.after[1], first);
            let mut mask = words(simd, &self.near_mask, first);
            let mut second = first + 1;
            while second < len {
                word_count = self.keep_nonzero::<S>(word_count, results, origins);
                let mut are_apart = S::u64s::splat(simd, 0);
                for distance in 0..EIGHT {
                    let other = second + distance;
                    let sums = (own_after_x + words(simd, &self.before[0], other))
                        | (own_after_y + words(simd, &self.before[1], other))
                        | (own_before_x + words(simd, &self.after[0], other))
                        | (own_before_y + words(simd, &self.after[1], other));
                    are_apart = (are_apart >> 1) | (sums & top_bits);
                }
                results = mask & !are_apart;
                origins = word_offsets + WordOrigin::new(first, second).0;
                mask = S::u64s::splat(simd, !0);
                second += EIGHT;
            }
            first += width;
        }
        self.word_count = self.keep_nonzero::<S>(word_count, results, origins);
    }

    /// Adds the `words` that are not zero to the `count` so far, and returns how many there are then.
    #[inline(always)]
    fn keep_nonzero<S: Simd>(&mut self, count: usize, words: S::u64s, origins: S::u64s) -> usize {
        let is_kept = words.simd_ne(0);
        store(words.compress(is_kept), &mut self.words, count % MOST_WORDS);
        store(
            origins.compress(is_kept),
            &mut self.origins,
            count % MOST_WORDS,
        );
        count + is_kept.to_bitmask().count_ones() as usize
    }

    /// Lists the pairs of boxes that met, lower first, leaving out neighbours in a contour. Returns
    /// the list and the number of pairs. The list goes on for at least a vector of meaningless
    /// pairs, so that it can be read in whole vectors.
    #[inline(always)]
    pub(super) fn pairs(&mut self) -> (&[[u8; 2]], usize) {
        let pairs = self
            .pairs
            .reserve(self.word_count * u64::BITS as usize + MAX_LANES);
        let mut count = 0;
        let mut index = 0;
        let mut word = self.words[0];
        // One flat loop over all bits is mispredicted once, where a loop for each word would be
        // often.
        while index < self.word_count {
            let [first, second] =
                WordOrigin(self.origins[index % MOST_WORDS]).pair(word.trailing_zeros());
            pairs[count] = [first, second];
            count += usize::from(self.contour_lasts[usize::from(first)] != second);
            word &= word - 1;
            let next = self.words[index % MOST_WORDS + 1];
            index += usize::from(word == 0);
            word = core::hint::select_unpredictable(word == 0, next, word);
        }
        (pairs, count)
    }
}

/// The bytes from which the words at eight distances in a row are read.
#[inline(always)]
fn window(column: &[u8; CAPACITY], at: usize) -> &[u8; 2 * EIGHT] {
    column[at % MOST_BOXES..]
        .first_chunk()
        .expect("the columns have slack")
}

#[inline(always)]
fn word(window: &[u8; 2 * EIGHT], at: usize) -> u64 {
    u64::from_le_bytes(*window[at..].first_chunk().expect("a window has two words"))
}

/// The gaps before a vector of boxes along one axis, followed by the gaps after them.
#[inline(always)]
fn gaps<S: Simd>(simd: S, (low, high): (S::f32s, S::f32s), frame: Frame, axis: usize) -> S::i16s {
    let low: S::i32s = (low * frame.scale[axis] + frame.low_offset[axis]).small_to_int();
    let high: S::i32s = (high * frame.scale[axis] + frame.high_offset[axis]).small_to_int();
    low.saturating_narrow(S::i32s::splat(simd, FAR_STEP.into()) - high)
}

#[inline(always)]
fn words<S: Simd>(simd: S, column: &[u8; CAPACITY], at: usize) -> S::u64s {
    load::<S, S::u8s>(simd, column, at).bitcast()
}
