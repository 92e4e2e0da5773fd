//! The rectangles that still need a place, sorted both ways so that the best for a niche is found
//! without looking at each.

use std::collections::BTreeSet;

use super::Size;

/// Which rectangle to take when none fits a niche snugly.
#[derive(Clone, Copy)]
pub(super) enum Preference {
    Tallest,
    Widest,
}

impl Preference {
    pub(super) const ALL: [Self; 2] = [Self::Tallest, Self::Widest];
}

/// The room on a ledge.
#[derive(Clone, Copy)]
pub(super) struct Niche {
    pub(super) size: Size,
    /// How far its two sides reach, the longer first.
    pub(super) walls: [u32; 2],
}

/// One side, the other side, and the index.
type Key = (u32, u32, usize);

#[derive(Clone)]
pub(super) struct Stock {
    by_width: BTreeSet<Key>,
    by_height: BTreeSet<Key>,
    area: u64,
}

impl Stock {
    pub(super) fn new(sizes: impl Iterator<Item = Size> + Clone) -> Self {
        let by_width: BTreeSet<Key> = sizes
            .clone()
            .zip(0..)
            .map(|(size, index)| (size.width, size.height, index))
            .collect();
        Self {
            by_height: by_width.iter().copied().map(flip).collect(),
            by_width,
            area: sizes.map(Size::area).sum(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.by_width.is_empty()
    }

    /// Of all the rectangles that there were at first.
    pub(super) fn area(&self) -> u64 {
        self.area
    }

    /// Removes the rectangle that leaves the smoothest skyline: one as wide as the niche, or else one
    /// as tall as a wall, or else whichever is preferred.
    pub(super) fn take(&mut self, niche: Niche, preference: Preference) -> Option<(usize, Size)> {
        let Niche {
            size: Size { width, height },
            walls,
        } = niche;
        let plug = |wall| longest_with(&self.by_width, width, wall).filter(|key| key.1 == wall);
        let key = (walls.into_iter().find_map(plug))
            .or_else(|| longest_with(&self.by_width, width, height))
            .or_else(|| {
                walls
                    .into_iter()
                    .find_map(|wall| longest_with(&self.by_height, wall, width))
                    .map(flip)
            })
            .or_else(|| match preference {
                Preference::Tallest => largest_within(&self.by_height, height, width).map(flip),
                Preference::Widest => largest_within(&self.by_width, width, height),
            })?;
        self.by_width.remove(&key);
        self.by_height.remove(&flip(key));
        Some((
            key.2,
            Size {
                width: key.0,
                height: key.1,
            },
        ))
    }
}

fn flip((first, second, index): Key) -> Key {
    (second, first, index)
}

/// The last key whose first side is `first`, and whose second is at most `most_second`.
fn longest_with(keys: &BTreeSet<Key>, first: u32, most_second: u32) -> Option<Key> {
    keys.range((first, 0, 0)..=(first, most_second, usize::MAX))
        .next_back()
        .copied()
}

/// The last key within both limits. It takes a search or two for each different first side.
fn largest_within(keys: &BTreeSet<Key>, mut most_first: u32, most_second: u32) -> Option<Key> {
    loop {
        let &key = keys
            .range(..=(most_first, most_second, usize::MAX))
            .next_back()?;
        if key.1 <= most_second {
            return Some(key);
        }
        most_first = key.0;
    }
}
