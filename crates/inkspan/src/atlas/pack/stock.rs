//! The rectangles that still need a place, sorted both ways so that the best for a gap is found
//! without looking at each.

use std::collections::BTreeSet;

use super::geometry::Size;

/// Which rectangle to take when none fits a gap snugly.
#[derive(Clone, Copy)]
pub(super) enum Preference {
    Tallest,
    Widest,
}

impl Preference {
    pub(super) const ALL: [Self; 2] = [Self::Tallest, Self::Widest];
}

/// The free space below one segment of the skyline.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) size: Size,
    /// How far the filled space on each side reaches below the segment, the longer first.
    pub(super) walls: [u32; 2],
}

/// A rectangle as a set sorts it: by its `major` side, and then by its `minor` side. The major side
/// is the width in `by_width`, and the height in `by_height`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    major: u32,
    minor: u32,
    index: usize,
}

impl Key {
    /// Returns the greatest key that has these sides.
    fn last_with(major: u32, minor: u32) -> Self {
        Self {
            major,
            minor,
            index: usize::MAX,
        }
    }

    /// Returns the same rectangle's key in the other set.
    fn flip(self) -> Self {
        Self {
            major: self.minor,
            minor: self.major,
            index: self.index,
        }
    }
}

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
            .map(|(size, index)| Key {
                major: size.width,
                minor: size.height,
                index,
            })
            .collect();
        Self {
            by_height: by_width.iter().copied().map(Key::flip).collect(),
            by_width,
            area: sizes.map(Size::area).sum(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.by_width.is_empty()
    }

    /// Returns the total area of the rectangles that there were at first.
    pub(super) fn area(&self) -> u64 {
        self.area
    }

    /// Removes the rectangle that leaves the smoothest skyline: one as wide as the gap, or else one
    /// as tall as a wall, or else whichever is preferred.
    pub(super) fn take(&mut self, gap: Gap, preference: Preference) -> Option<(usize, Size)> {
        let Size { width, height } = gap.size;
        let fills_to_wall =
            |wall| longest_with(&self.by_width, width, wall).filter(|key| key.minor == wall);
        let as_tall_as_wall = |wall| longest_with(&self.by_height, wall, width).map(Key::flip);
        let key = gap
            .walls
            .into_iter()
            .find_map(fills_to_wall)
            .or_else(|| longest_with(&self.by_width, width, height))
            .or_else(|| gap.walls.into_iter().find_map(as_tall_as_wall))
            .or_else(|| match preference {
                Preference::Tallest => {
                    largest_within(&self.by_height, height, width).map(Key::flip)
                }
                Preference::Widest => largest_within(&self.by_width, width, height),
            })?;
        self.by_width.remove(&key);
        self.by_height.remove(&key.flip());
        let size = Size {
            width: key.major,
            height: key.minor,
        };
        Some((key.index, size))
    }
}

/// Returns the last key whose major side is `major`, and whose minor side is at most `max_minor`.
fn longest_with(keys: &BTreeSet<Key>, major: u32, max_minor: u32) -> Option<Key> {
    let first = Key {
        major,
        minor: 0,
        index: 0,
    };
    let last = Key::last_with(major, max_minor);
    keys.range(first..=last).next_back().copied()
}

/// Returns the last key within both limits. It takes a search or two for each different major side.
fn largest_within(keys: &BTreeSet<Key>, mut max_major: u32, max_minor: u32) -> Option<Key> {
    loop {
        let last = Key::last_with(max_major, max_minor);
        let &key = keys.range(..=last).next_back()?;
        if key.minor <= max_minor {
            return Some(key);
        }
        max_major = key.major;
    }
}
