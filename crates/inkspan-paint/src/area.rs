//! Rectangles of whole pixels, and the little geometry that painting needs.

use inkspan_outline::{Point, Transform};
use inkspan_raster::limits::{MAX_COORDINATE, MAX_SIDE};
use inkspan_raster::{Bounds, Error};

use crate::block::BLOCK;

/// An edge this close to a pixel's border lies on it. Otherwise 24.000002 would become 25.
const SNAP: f32 = 1.0 / 1024.0;

/// A rectangle of pixels with y down. The right and bottom edges are not part of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Area {
    pub(crate) left: i32,
    pub(crate) top: i32,
    pub(crate) right: i32,
    pub(crate) bottom: i32,
}

impl Area {
    /// The whole plane. Its edges lie beyond any coordinate that the rasterizer accepts.
    pub(crate) const UNBOUNDED: Self = {
        let far = 2 * MAX_COORDINATE as i32;
        Self {
            left: -far,
            top: -far,
            right: far,
            bottom: far,
        }
    };

    /// Returns the pixels that the box from `min` to `max` touches under a transform with y up.
    pub(crate) fn enclosing(min: Point, max: Point, transform: Transform) -> Result<Self, Error> {
        let mut low = Point::new(f32::MAX, f32::MAX);
        let mut high = Point::new(f32::MIN, f32::MIN);
        for corner in corners(min, max) {
            let Point { x, y } = transform.apply(corner);
            if !(x.abs() <= MAX_COORDINATE && y.abs() <= MAX_COORDINATE) {
                return Err(Error::TooFar);
            }
            low = Point::new(low.x.min(x), low.y.min(-y));
            high = Point::new(high.x.max(x), high.y.max(-y));
        }
        Ok(Self {
            left: floor(low.x + SNAP),
            top: floor(low.y + SNAP),
            right: -floor(SNAP - high.x),
            bottom: -floor(SNAP - high.y),
        })
    }

    pub(crate) fn of(bounds: Bounds) -> Self {
        Self {
            left: bounds.x,
            top: bounds.y,
            right: bounds.x + bounds.width as i32,
            bottom: bounds.y + bounds.height as i32,
        }
    }

    pub(crate) fn bounds(self) -> Bounds {
        if self.is_empty() {
            return Bounds::default();
        }
        Bounds {
            x: self.left,
            y: self.top,
            width: self.width() as u32,
            height: self.height() as u32,
        }
    }

    /// Returns the bounds, unless they are too large for a bitmap.
    pub(crate) fn checked_bounds(self, max_pixels: u64) -> Result<Bounds, Error> {
        let bounds @ Bounds { width, height, .. } = self.bounds();
        if width.max(height) > MAX_SIDE || self.pixel_count() > max_pixels {
            return Err(Error::TooLarge {
                width,
                height,
                max_pixels,
            });
        }
        Ok(bounds)
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    #[inline]
    pub(crate) fn width(self) -> usize {
        (self.right - self.left).max(0) as usize
    }

    #[inline]
    pub(crate) fn height(self) -> usize {
        (self.bottom - self.top).max(0) as usize
    }

    #[inline]
    pub(crate) fn pixel_count(self) -> u64 {
        self.width() as u64 * self.height() as u64
    }

    /// Returns the pixels that painting touches, since it works on whole blocks.
    #[inline]
    pub(crate) fn touched_pixels(self) -> u64 {
        self.width().next_multiple_of(BLOCK) as u64 * self.height() as u64
    }

    #[inline]
    pub(crate) fn intersection(self, other: Self) -> Self {
        let common = Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        };
        if common.is_empty() {
            Self::default()
        } else {
            common
        }
    }

    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        if self.is_empty() {
            return other;
        } else if other.is_empty() {
            return self;
        }
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Returns how far the corner of `inner` lies from this one's, in rows that are `stride` apart.
    #[inline]
    pub(crate) fn offset_of(self, inner: Self, stride: usize) -> usize {
        (inner.top - self.top) as usize * stride + (inner.left - self.left) as usize
    }
}

pub(crate) fn corners(min: Point, max: Point) -> [Point; 4] {
    [min, Point::new(min.x, max.y), max, Point::new(max.x, min.y)]
}

/// Returns whether a transform keeps horizontal lines horizontal, and vertical ones vertical.
pub(crate) fn is_upright(transform: Transform) -> bool {
    transform.xy == 0.0 && transform.yx == 0.0
}

/// Inverts a transform to pixels with y up. The result takes a pixel's column and row, with y down,
/// to the place of that pixel's centre.
pub(crate) fn from_pixel_centres(transform: Transform) -> Option<Transform> {
    let Transform {
        xx,
        yx,
        xy,
        yy,
        dx,
        dy,
    } = transform;
    let [xx, yx, xy, yy, dx, dy] = [xx, yx, xy, yy, dx, dy].map(f64::from);
    let determinant = xx * yy - xy * yx;
    let x = 0.5 - dx;
    let y = -0.5 - dy;
    let inverse = [yy, -yx, xy, -xx, yy * x - xy * y, xx * y - yx * x]
        .map(|value| (value / determinant) as f32);
    let [xx, yx, xy, yy, dx, dy] = inverse;
    let is_finite = inverse.into_iter().all(f32::is_finite);
    is_finite.then_some(Transform {
        xx,
        yx,
        xy,
        yy,
        dx,
        dy,
    })
}

/// Rounds down. `f32::floor` needs `std`.
#[inline]
pub(crate) fn floor(value: f32) -> i32 {
    let truncated = value as i32;
    truncated.saturating_sub(i32::from(value < truncated as f32))
}
