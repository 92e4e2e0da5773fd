//! Fills one page from the top. The edge of what is filled is a row of ledges; the highest ledge
//! always gets the rectangle that suits it best, and is given up if none fits.

use std::collections::{BTreeMap, BTreeSet};

use super::Size;
use super::stock::{Niche, Preference, Stock};

/// Takes what fits `page` out of `stock`, and tells `place` each rectangle's index, x and y.
pub(super) fn fill(
    page: Size,
    stock: &mut Stock,
    preference: Preference,
    mut place: impl FnMut(usize, u32, u32),
) {
    let mut skyline = Skyline::default();
    skyline.insert(0, 0);
    while let Some(&(y, left)) = skyline
        .by_height
        .first()
        .filter(|&&(y, _)| y < page.height && !stock.is_empty())
    {
        // The sides of the page are walls that reach its bottom.
        let left_y = skyline
            .by_place
            .range(..left)
            .next_back()
            .map_or(page.height, |(_, &y)| y);
        let (right, right_y) = skyline
            .by_place
            .range(left + 1..)
            .next()
            .map_or((page.width, page.height), |(&x, &y)| (x, y));
        let walls = [left_y.max(right_y) - y, left_y.min(right_y) - y];
        let niche = Niche {
            size: Size {
                width: right - left,
                height: page.height - y,
            },
            walls,
        };
        let Some((index, size)) = stock.take(niche, preference) else {
            skyline.set(left..right, left_y.min(right_y), page.width);
            continue;
        };
        // Beside a wall of its own height if there is one, and else beside the longer.
        let bottom = y + size.height;
        let goes_left = bottom == left_y || bottom != right_y && left_y >= right_y;
        let x = if goes_left { left } else { right - size.width };
        place(index, x, y);
        skyline.set(x..x + size.width, bottom, page.width);
    }
}

/// Each ledge reaches from its x to the next one's. Neighbours differ in y.
#[derive(Default)]
struct Skyline {
    by_place: BTreeMap<u32, u32>,
    by_height: BTreeSet<(u32, u32)>,
}

impl Skyline {
    fn y_at(&self, x: u32) -> Option<u32> {
        self.by_place.range(..=x).next_back().map(|(_, &y)| y)
    }

    fn insert(&mut self, x: u32, y: u32) {
        self.by_place.insert(x, y);
        self.by_height.insert((y, x));
    }

    /// Moves `span`, which lies within one ledge, to `y`.
    fn set(&mut self, span: std::ops::Range<u32>, y: u32, page_width: u32) {
        let before = span.start.checked_sub(1).and_then(|x| self.y_at(x));
        let after = self.y_at(span.end).filter(|_| span.end < page_width);
        for x in [span.start, span.end] {
            self.by_place
                .remove(&x)
                .map(|y| self.by_height.remove(&(y, x)));
        }
        if before != Some(y) {
            self.insert(span.start, y);
        }
        if let Some(after) = after.filter(|&after| after != y) {
            self.insert(span.end, after);
        }
    }
}
