//! The boxes round a text's ink.

use crate::Bounds;

/// A box in pixels, with y down.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub(super) left: f64,
    pub(super) top: f64,
    pub(super) right: f64,
    pub(super) bottom: f64,
}

impl Extent {
    pub(super) fn of(bounds: Bounds) -> Self {
        let (left, top) = (f64::from(bounds.x), f64::from(bounds.y));
        Self {
            left,
            top,
            right: left + f64::from(bounds.width),
            bottom: top + f64::from(bounds.height),
        }
    }

    pub(super) fn around(points: impl IntoIterator<Item = (f64, f64)>) -> Option<Self> {
        points
            .into_iter()
            .map(|(x, y)| Self {
                left: x,
                top: y,
                right: x,
                bottom: y,
            })
            .reduce(Self::union)
    }

    pub(super) fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Returns the whole pixels that the box touches once it has grown on each side.
    pub(super) fn grown(self, [top, right, bottom, left]: [f64; 4]) -> Self {
        Self {
            left: (self.left - left).floor(),
            top: (self.top - top).floor(),
            right: (self.right + right).ceil(),
            bottom: (self.bottom + bottom).ceil(),
        }
    }

    pub(super) fn width(self) -> f64 {
        self.right - self.left
    }

    pub(super) fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub(super) fn area(self) -> f64 {
        self.width() * self.height()
    }

    pub(super) fn moved(self, (x, y): (f64, f64)) -> Self {
        Self {
            left: self.left + x,
            top: self.top + y,
            right: self.right + x,
            bottom: self.bottom + y,
        }
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}
