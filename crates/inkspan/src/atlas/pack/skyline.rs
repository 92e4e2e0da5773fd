//! Fills one page from the top, by the best-fit skyline method.
//!
//! The skyline is the lower edge of what is filled, as a row of horizontal segments. The segment
//! nearest the top always gets the rectangle that suits it best. If none fits, the space is given
//! up: the segment moves down to its nearer neighbour.

use std::collections::{BTreeMap, BTreeSet};

use super::geometry::Size;
use super::stock::{Gap, Preference, Stock};

/// Takes what fits `page` out of `stock`, and tells `place` each rectangle's index, x and y.
pub(super) fn fill(
    page: Size,
    stock: &mut Stock,
    preference: Preference,
    mut place: impl FnMut(usize, u32, u32),
) {
    let mut skyline = Skyline::default();
    skyline.insert(0, 0);
    while let Some(&(y, left)) = skyline.by_y.first()
        && y < page.height
        && !stock.is_empty()
    {
        // The sides of the page count as neighbours that reach its bottom.
        let left_neighbour = skyline.by_x.range(..left).next_back();
        let right_neighbour = skyline.by_x.range(left + 1..).next();
        let left_y = left_neighbour.map_or(page.height, |(_, &y)| y);
        let (right, right_y) = right_neighbour.map_or((page.width, page.height), |(&x, &y)| (x, y));
        let walls = [left_y.max(right_y) - y, left_y.min(right_y) - y];
        let gap = Gap {
            size: Size {
                width: right - left,
                height: page.height - y,
            },
            walls,
        };
        let Some((index, size)) = stock.take(gap, preference) else {
            skyline.set(left..right, left_y.min(right_y), page.width);
            continue;
        };
        // The rectangle goes beside a wall of its own height if there is one, and otherwise beside
        // the longer wall.
        let bottom = y + size.height;
        let goes_left = bottom == left_y || (bottom != right_y && left_y >= right_y);
        let x = if goes_left { left } else { right - size.width };
        place(index, x, y);
        skyline.set(x..x + size.width, bottom, page.width);
    }
}

/// The segments, sorted both ways. Each reaches from its x to the next one's, and neighbours always
/// differ in y.
#[derive(Default)]
struct Skyline {
    by_x: BTreeMap<u32, u32>,
    by_y: BTreeSet<(u32, u32)>,
}

impl Skyline {
    fn y_at(&self, x: u32) -> Option<u32> {
        self.by_x.range(..=x).next_back().map(|(_, &y)| y)
    }

    fn insert(&mut self, x: u32, y: u32) {
        self.by_x.insert(x, y);
        self.by_y.insert((y, x));
    }

    /// Moves `span`, which lies within one segment, to `y`.
    fn set(&mut self, span: std::ops::Range<u32>, y: u32, page_width: u32) {
        let before = span.start.checked_sub(1).and_then(|x| self.y_at(x));
        let after = self.y_at(span.end).filter(|_| span.end < page_width);
        for x in [span.start, span.end] {
            if let Some(old_y) = self.by_x.remove(&x) {
                self.by_y.remove(&(old_y, x));
            }
        }
        if before != Some(y) {
            self.insert(span.start, y);
        }
        if let Some(after) = after.filter(|&after| after != y) {
            self.insert(span.end, after);
        }
    }
}
