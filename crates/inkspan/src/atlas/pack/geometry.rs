//! What the packer is given and what it returns, in pixels.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::atlas) struct Size {
    pub(in crate::atlas) width: u32,
    pub(in crate::atlas) height: u32,
}

impl Size {
    pub(super) const fn square(side: u32) -> Self {
        Self {
            width: side,
            height: side,
        }
    }

    pub(in crate::atlas) fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub(super) fn max(self, other: Self) -> Self {
        Self {
            width: self.width.max(other.width),
            height: self.height.max(other.height),
        }
    }

    pub(super) fn fits_in(self, other: Self) -> bool {
        self.width <= other.width && self.height <= other.height
    }

    pub(super) fn with_spacing(self, [across, down]: [u32; 2]) -> Self {
        Self {
            width: self.width + across,
            height: self.height + down,
        }
    }
}

/// The page of a rectangle, and its top left corner there.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::atlas) struct Place {
    pub(in crate::atlas) page: usize,
    pub(in crate::atlas) x: u32,
    pub(in crate::atlas) y: u32,
}

pub(in crate::atlas) struct Packing {
    pub(in crate::atlas) page_size: Size,
    pub(in crate::atlas) page_count: usize,
    /// The places are in the order in which the rectangles were given.
    pub(in crate::atlas) places: Vec<Place>,
}
