//! The storage behind an outline, which the decoder fills and the rasterizer reads in lanes.

use alloc::vec::Vec;
use core::ops::Range;

/// The bits of a point's flag. They are those of `glyf`, so that decoded flags need no conversion;
/// any other bit is ignored. With neither bit set, a point is a quadratic control point.
pub mod flag {
    /// The contour passes through the point.
    pub const ON_CURVE: u8 = 0x01;
    /// The point, if off the curve, is one of a cubic's two control points.
    pub const CUBIC: u8 = 0x80;
}

/// Closed contours as parallel arrays of equal length.
///
/// Between two quadratic control points lies an implied point on the curve, at their midpoint.
/// Cubic control points come in pairs, with a point on the curve stored before and after each
/// pair (wrapping round the contour), and a contour that has them starts on the curve.
#[derive(Debug, Default, PartialEq)]
pub struct Points<T> {
    /// Each point's x.
    pub x: Vec<T>,
    /// Each point's y.
    pub y: Vec<T>,
    /// Each point's [`flag`] bits.
    pub flags: Vec<u8>,
    /// For each contour, one past its last point. The list never decreases, and ends at the
    /// number of points.
    pub contour_ends: Vec<u32>,
}

impl<T> Points<T> {
    /// The number of points.
    #[inline]
    pub fn len(&self) -> usize {
        self.flags.len()
    }

    /// Whether there is no point.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.flags.is_empty()
    }

    /// Removes every point, and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.x.clear();
        self.y.clear();
        self.flags.clear();
        self.contour_ends.clear();
    }

    /// Appends a point. The caller accounts for it in `contour_ends`.
    #[inline]
    pub fn push(&mut self, x: T, y: T, flag: u8) {
        self.x.push(x);
        self.y.push(y);
        self.flags.push(flag);
    }

    /// The points of each contour.
    #[inline]
    pub fn contour_ranges(&self) -> impl Iterator<Item = Range<usize>> + Clone + '_ {
        let mut start = 0;
        self.contour_ends
            .iter()
            .map(move |&end| core::mem::replace(&mut start, end as usize)..end as usize)
    }
}

impl<T: Clone> Clone for Points<T> {
    fn clone(&self) -> Self {
        Self {
            x: self.x.clone(),
            y: self.y.clone(),
            flags: self.flags.clone(),
            contour_ends: self.contour_ends.clone(),
        }
    }

    /// Unlike the derived one, this reuses the memory.
    fn clone_from(&mut self, source: &Self) {
        self.x.clone_from(&source.x);
        self.y.clone_from(&source.y);
        self.flags.clone_from(&source.flags);
        self.contour_ends.clone_from(&source.contour_ends);
    }
}
