//! Links the loose lines that the slow method leaves into contours.
//!
//! That method gives no vertical line. But every vertical through the plane enters the ink as often
//! as it leaves it, so at each x as many lines start as end. Pairing them in order of y, with a
//! vertical step where they differ, therefore always closes up.

use alloc::vec::Vec;

use inkspan_outline::Outline;

use super::pen::Pen;
use crate::bezier::{Vector, points_of};
use crate::segments::Segments;

/// The scratch memory for stitching.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stitcher {
    /// The lines in order of their starts, and in order of their ends.
    sorted: [Vec<u32>; 2],
    /// The line that follows each, until that has been drawn.
    successors: Vec<Option<u32>>,
    pen: Pen,
}

impl Stitcher {
    /// Writes the contours of `lines`, which have the ink on their left, with it on their right.
    #[cold]
    pub(crate) fn stitch(&mut self, lines: &Segments, cleaned: &mut Outline) {
        let line = |index: u32| points_of(lines.get::<3>(index as usize).reversed());
        for (order, end) in self.sorted.iter_mut().zip([0, 2]) {
            order.clear();
            order.extend(0..lines.len as u32);
            // Adding zero turns a negative zero into a positive one.
            let place = |index: u32| line(index)[end] + Vector::default();
            order.sort_unstable_by(|&first, &second| {
                let [a, b] = [place(first), place(second)];
                (a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y))).then(first.cmp(&second))
            });
        }
        self.successors.resize(lines.len, None);
        let [by_start, by_end] = &self.sorted;
        for (&arriving, &leaving) in by_end.iter().zip(by_start) {
            self.successors[arriving as usize] = Some(leaving);
        }
        self.pen.begin(lines);
        for first in 0..lines.len as u32 {
            let mut index = first;
            while let Some(next) = self.successors[index as usize].take() {
                self.pen.add(line(index));
                let [from, to] = [line(index)[2], line(next)[0]];
                self.pen.add([from, from.towards(to, 0.5), to]);
                index = next;
            }
            self.pen.close(cleaned);
        }
        self.pen.finish(cleaned);
    }
}
