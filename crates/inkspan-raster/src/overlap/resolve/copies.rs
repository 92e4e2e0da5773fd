//! Thins out an outline in which every contour is repeated.
//!
//! Some variable fonts build their glyphs from elements that coincide at most locations. Contours
//! that coincide are the worst case of resolving. But if the number of copies of each contour has a
//! common divisor, then dividing by it divides every winding number, and none of them becomes zero.

use alloc::vec::Vec;
use core::ops::Range;

use crate::segments::Segments;

/// A contour, with a key that its copies share.
#[derive(Clone, Copy, Debug)]
struct Entry {
    key: u64,
    start: u32,
    end: u32,
}

impl Entry {
    #[inline(always)]
    fn new<const N: usize>(segments: &Segments, contour: Range<usize>) -> Self {
        let key = contour.clone().fold(0_u64, |key, segment| {
            let hull = segments.get::<N>(segment);
            let point = (u64::from(hull.x[1].to_bits()) << 32) | u64::from(hull.y[1].to_bits());
            (key.rotate_left(29) ^ point).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        });
        Self {
            key,
            start: contour.start as u32,
            end: contour.end as u32,
        }
    }

    fn segments(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    fn is_copy_of<const N: usize>(self, other: Self, segments: &Segments) -> bool {
        let hulls = |entry: Self| entry.segments().map(|segment| segments.get::<N>(segment));
        hulls(self).eq(hulls(other))
    }
}

/// The scratch memory for finding copies.
#[derive(Clone, Debug, Default)]
pub(crate) struct Copies {
    entries: Vec<Entry>,
    kept: Vec<Range<usize>>,
}

impl Copies {
    /// Drops the copies that make no difference under the non-zero rule, and tells whether it did.
    #[inline(always)]
    pub(crate) fn thin_out<const N: usize>(&mut self, segments: &mut Segments) -> bool {
        may_repeat_first_contour(segments) && self.divide::<N>(segments)
    }

    #[inline(never)]
    fn divide<const N: usize>(&mut self, segments: &mut Segments) -> bool {
        self.entries.clear();
        let contours = segments.contours();
        self.entries
            .extend(contours.map(|contour| Entry::new::<N>(segments, contour)));
        self.entries
            .sort_unstable_by_key(|entry| (entry.key, entry.start));
        let groups = || self.entries.chunk_by(|a, b| a.key == b.key);
        let divisor = groups().map(<[_]>::len).fold(0, greatest_common_divisor);
        let are_copies = |group: &[Entry]| {
            let mut others = group[1..].iter();
            others.all(|other| other.is_copy_of::<N>(group[0], segments))
        };
        if divisor < 2 || !groups().all(are_copies) {
            return false;
        }
        self.kept.clear();
        let kept = self.entries.iter().step_by(divisor);
        self.kept.extend(kept.map(|entry| entry.segments()));
        self.kept.sort_unstable_by_key(|contour| contour.start);
        segments.keep_contours::<N>(&self.kept);
        true
    }
}

/// Whether another contour starts where the first does. That rules out nearly every outline.
#[inline(always)]
fn may_repeat_first_contour(segments: &Segments) -> bool {
    let start = |segment: usize| segments.get::<1>(segment);
    let mut others = segments.contours().skip(1);
    others.any(|contour| start(contour.start) == start(0))
}

fn greatest_common_divisor(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
